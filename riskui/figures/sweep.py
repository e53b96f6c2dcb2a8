"""A ratio as one input runs through its range, beside the level that it should be read against."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from riskcore import Array
from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly
from riskui.wording import estimates
from riskui.wording.tables import Table

RATIO_TICKS = (0.1, 0.2, 0.5, 1, 2, 5, 10)


def log_axis(title: str, ticks: tuple[float, ...] = RATIO_TICKS) -> Plotly:
    return chart.axis(title, **log_scale(ticks))


def log_scale(ticks: tuple[float, ...]) -> Plotly:
    """The settings of a log axis that runs from the first of `ticks` to the last."""
    return {
        "type": "log",
        "range": np.log10([ticks[0], ticks[-1]]).tolist(),
        "tickvals": list(ticks),
        "ticktext": [f"{tick:,g}" for tick in ticks],
    }


def sweep(
    name: str,
    ratio: Callable[[Array], ArrayLike],
    *,
    inputs: Array,
    marked: float | None,
    level: tuple[str, float],
    x: Plotly,
    y: Plotly,
    about: Mapping[str, str],
    unmarked: str = "",
) -> Chart:
    """The curve `name` is `ratio` at `inputs`, with a dot at `marked`. `level` is a named line.

    With no dot, its label ends in `unmarked`.
    """
    values = chart.significant(np.asarray(ratio(inputs), dtype=np.float64))
    level_name, height = level
    hover = {"hovertemplate": "%{x:.3~r}: %{y:.3~r}<extra>%{fullData.name}</extra>"}
    traces = [
        chart.line(level_name, inputs[[0, -1]], [height] * 2, chart.MUTED, dash="dash") | hover,
        chart.line(name, inputs, values, chart.BLUE, width=3.5) | hover,
    ]

    def note(text: str, along: float, up: float, colour: str, left: bool, above: bool) -> Plotly:
        place = {"xanchor": "left" if left else "right", "yanchor": "bottom" if above else "top"}
        shift = {"xshift": 8 if left else -8, "yshift": 6 if above else -6}
        return chart.note(text, _place(x, along), _place(y, up), colour, **place, **shift)

    at = float(inputs[-1]) if marked is None else marked
    value = float(np.asarray(ratio(np.array(at))))
    # The two labels take opposite halves, each on the side that the curve leaves free.
    on_left = bool(_place(x, at) < np.mean(x["range"]))
    low, high = y["range"]
    above = on_left == (values[-1] < values[0]) or _place(y, value) < low + 0.12 * (high - low)
    far = -1 if on_left else 0
    words = name + (unmarked if marked is None else f": {estimates.number(value)}")
    notes = [
        note(level_name, inputs[far], height, chart.MUTED, not on_left, values[far] <= height),
        note(words, at, value, chart.BLUE, on_left, above),
    ]
    if marked is not None:
        dot = {"size": 15, "color": chart.ORANGE, "line": {"color": "white", "width": 2}}
        point = {"mode": "markers", "marker": dot, "cliponaxis": False, "hoverinfo": "skip"}
        traces.append({"type": "scatter", "x": [at], "y": [value]} | point)
    along = x["title"]["text"]
    return Chart(
        name=name.lower().replace(" ", "-"),
        description=f"{name}, by {along[0].lower()}{along[1:]}. Dashed: {level_name}.",
        traces=traces,
        layout=chart.layout(x, y, annotations=notes, margin={"l": 64, "r": 22, "t": 10, "b": 48}),
        table=Table(
            [along + " (%)" * (x.get("ticksuffix") == "%"), name],
            chart.points(np.column_stack([chart.significant(inputs), values])),
            about,
        ),
    )


def _place(axis: Plotly, value: float) -> float:
    """Plotly places annotations on a log axis by their logarithms."""
    return float(np.log10(value) if axis.get("type") == "log" else value)
