"""The forest plot: ratios and their confidence intervals, on a log scale."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import riskcore as rc
from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly
from riskui.wording import estimates
from riskui.wording.tables import Cell, Table

Kind = Literal["plain", "main", "crude"]

_LOOKS: dict[Kind, tuple[str, str, str]] = {
    "plain": (chart.INK, "square", "solid"),
    "main": (chart.BLUE, "diamond", "solid"),
    "crude": (chart.ORANGE, "circle", "dot"),
}
_LONGEST_LABEL = 28
_LONGEST_LINE = 46
_CHARACTER = 7  # pixels


@dataclass(frozen=True)
class Row:
    """A row without an `estimate` keeps its place. "main" is the estimate to use, and "crude" one
    that ignores strata or matching."""

    label: str
    estimate: rc.Estimate[float] | None
    kind: Kind = "plain"


def plot(
    rows: Sequence[Row], measure: str, *, about: Mapping[str, str] = {}, name: str = "forest-plot"
) -> Chart:
    """`measure` names the ratio, as in "Odds ratio". An arrow marks a limit of 0 or infinity."""
    known = [row.estimate for row in rows if row.estimate]
    left, right = _span(known)
    labels = [_shortened(row.label) for row in rows]
    values = [_value(row.estimate) for row in rows]
    traces = [chart.line("No association", [1, 1], [-1, len(rows)], chart.GREY, width=1.5)]
    notes, above = [], []
    for place, (row, label, value) in enumerate(zip(rows, labels, values, strict=True)):
        colour = _LOOKS[row.kind][0]
        notes += [
            chart.note(label, 0, place, colour, xref="paper", xanchor="right", xshift=-8),
            chart.note(value, 1, place, colour, xref="paper", xanchor="left", xshift=8),
        ]
        raised = {"xref": "paper", "xanchor": "left", "yanchor": "bottom", "yshift": 7}
        # The label gives way, since a number cut off by the screen's edge would be misread.
        line = f"{_shortened(label, max(_LONGEST_LINE - len(value), 6))}: {value}"
        above.append(chart.note(line, 0, place, colour, **raised))
        if row.estimate:
            traces += _interval(row.estimate, row.kind, place, left, right)
    interval = f", with {estimates.interval_name(known[0].level)}" if known else ""
    short = f" ({100 * known[0].level:g}% limits)" if known else ""
    ticks = _ticks(left, right)
    return Chart(
        name=name,
        description=f"{measure}, exposed against unexposed{interval}. "
        + "; ".join(f"{label}: {value}" for label, value in zip(labels, values, strict=True))
        + ".",
        traces=traces,
        layout=chart.layout(
            chart.axis(
                f"{measure}{interval}",
                type="log",
                range=[math.log10(left), math.log10(right)],
                tickvals=ticks,
                ticktext=list(map(estimates.number, ticks)),
            ),
            chart.axis("", range=[len(rows) - 0.4, -0.6], visible=False),
            height=70 + max(28 * len(rows), 100),
            margin={"l": _width(labels), "r": _width(values), "t": 10, "b": 48},
            annotations=notes,
            hovermode=False,
            # Where the margins would leave the plot no room, assets/chart.js lays this over it.
            meta={
                "narrow": {
                    "height": 80 + 48 * len(rows),
                    "margin": {"l": 12, "r": 12, "t": 20, "b": 48},
                    "annotations": above,
                    "xaxis": {"title": {"text": chart.label(measure + short)}},
                }
            },
        ),
        table=Table(
            ["Estimate", measure, "Lower limit", "Upper limit", "Interval"],
            [_numbers(row) for row in rows],
            about,
        ),
    )


def _interval(
    estimate: rc.Estimate[float], kind: Kind, place: int, left: float, right: float
) -> list[Plotly]:
    colour, symbol, dash = _LOOKS[kind]
    ends = [max(estimate.low, left), min(estimate.high, right)]
    marks = [(left, "triangle-left")] * (estimate.low == 0)
    marks += [(right, "triangle-right")] * math.isinf(estimate.high)
    marks += [(estimate.value, symbol)] * (0 < estimate.value < math.inf)
    return [
        chart.line("", ends, [place] * 2, colour, width=3 if kind == "main" else 2, dash=dash),
        {
            "type": "scatter",
            "mode": "markers",
            "x": [x for x, _ in marks],
            "y": [place] * len(marks),
            "marker": {
                "symbol": [shape for _, shape in marks],
                "color": colour,
                "size": 14 if kind == "main" else 10,
            },
            "cliponaxis": False,
        },
    ]


def _span(known: Sequence[rc.Estimate[float]]) -> tuple[float, float]:
    """Room for 1 and every finite limit, and more on a side where an interval has no end."""
    numbers = [number for each in known for number in (each.low, each.value, each.high)]
    finite = [1.0, *(number for number in numbers if 0 < number < math.inf)]
    margin = max((max(finite) / min(finite)) ** 0.06, 1.2)
    return (
        min(finite) / margin / (2 if 0 in numbers else 1),
        max(finite) * margin * (2 if math.inf in numbers else 1),
    )


def _ticks(left: float, right: float) -> list[float]:
    """The finest set of round numbers that leaves room for its labels."""
    powers = range(math.floor(math.log10(left)), math.ceil(math.log10(right)) + 1)
    for steps in ((1, 1.2, 1.5, 2, 3, 5, 7, 9), (1, 2, 5), (1, 3)):
        ticks = [float(f"{step}e{power}") for power in powers for step in steps]
        if len(ticks := [tick for tick in ticks if left <= tick <= right]) <= 7:
            return ticks
    stride = math.ceil(len(powers) / 7)
    return [10.0**power for power in powers if power % stride == 0]


def _value(estimate: rc.Estimate[float] | None) -> str:
    return "{} ({})".format(*estimates.texts(estimate)) if estimate else "no estimate"


def _numbers(row: Row) -> list[Cell]:
    if not (estimate := row.estimate):
        return [row.label, None, None, None, "no estimate"]
    numbers = map(estimates.cell, (estimate.value, estimate.low, estimate.high))
    return [row.label, *numbers, f"{100 * estimate.level:g}%, {estimate.method}"]


def _shortened(label: str, longest: int = _LONGEST_LABEL) -> str:
    return label if len(label) <= longest else f"{label[: longest - 1]}…"


def _width(texts: Sequence[str]) -> int:
    return 20 + _CHARACTER * max(map(len, texts), default=0)
