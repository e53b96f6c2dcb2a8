"""A counselling result over the coming years, in the page's one denominator."""

import textwrap

import numpy as np

import riskcore as rc
from riskcore import Array
from riskui import wording
from riskui.counselling import words
from riskui.figures import chart, retouch
from riskui.figures.chart import Chart, Plotly
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.wording.tables import Table

_HEIGHT = 280
_LABEL_GAP = 0.09


def three_outcomes(case: Case, about: dict[str, str]) -> Chart:
    """This person's outcomes, stacked to the whole."""
    result, names = case.result, words.outcomes(case)
    person, ages = result.person, case.subject.age + result.times
    disease, dying = (wording.capital(names.get(kind, "")) for kind in ("disease", "other_death"))
    living = "Alive" if case.subject.fatal else "Alive without it"
    living = living if case.tells_survival else "Will not"
    bands = {
        disease: (_people(result, person.disease), chart.BLUE, ""),
        living: (_people(result, person.neither), "#f4f6f8", ""),
        dying: (_people(result, person.other_death), "#b4bdc7", "/"),
    }
    bands.pop("", None)
    traces = [
        chart.line(name, ages, values, chart.MUTED, width=1)
        | {
            "stackgroup": "all",
            "fillcolor": colour,
            "fillpattern": {"shape": hatch, "solidity": 0.1},
        }
        for name, (values, colour, hatch) in bands.items()
    ]
    whole = result.out_of
    ill, dead, well = person.final
    notes = _margin_labels(
        [
            (ill / 2, disease, chart.BLUE),
            (ill + well / 2, living, chart.INK),
            (1 - dead / 2, dying, chart.MUTED),
        ][: len(bands)]
    )
    stacked = _chart(
        case,
        about,
        "outcomes-by-age",
        f"What happens first to {whole:,} such {case.subject.people}, by each age. "
        f"{case_words.headline(case)} {words.other_framing(case)}",
        {name: values for name, (values, _, _) in bands.items()},
        traces,
        whole,
        notes,
    )
    # On a phone, two pinned charts would leave the first too low for its labels.
    return retouch.unpinned(stacked)


def comparison(case: Case, about: dict[str, str]) -> Chart:
    """The chance of the disease for each group, with the range from the confidence limits."""
    result = case.in_full
    ages = case.subject.age + result.times
    looks = {
        result.person: (chart.BLUE, "solid"),
        result.treated: (chart.ORANGE if result.difference > 0 else chart.GREEN, "dash"),
        result.average: (chart.MUTED, "dot"),
        result.unexposed: (chart.INK, "dashdot"),
    }
    groups = words.groups(case)
    columns = {group.name: _people(result, group.course.disease) for group in groups}
    traces = []
    if result.low and result.high:
        for name, course in (("Lower limit", result.low), ("Upper limit", result.high)):
            columns[name] = _people(result, course.disease)
            traces.append(chart.line(name, ages, columns[name], "#cfe0ef", width=0))
        traces[-1] |= {"fill": "tonexty", "fillcolor": "rgba(11,92,158,0.13)"}
    top = min(result.out_of, chart.ceiling(max(1, *(values[-1] for values in columns.values()))))

    labels = []
    for group in groups:
        colour, dash = looks[group.course]
        traces.append(
            chart.line(
                group.name, ages, _people(result, group.course.disease), colour, width=3, dash=dash
            )
        )
        labels.append((group.course.risk * result.out_of / top, group.name, colour))
    return _chart(
        case,
        about,
        "risk-by-age",
        f"How many in {result.out_of:,} will {case.subject.event} by each "
        + "age. "
        + " ".join(f"{group.name}: {words.amount(case, group.course)}." for group in groups)
        + " The band is the range from the confidence limits." * bool(result.low),
        columns,
        traces,
        top,
        _margin_labels(labels),
    )


def _chart(
    case: Case,
    about: dict[str, str],
    name: str,
    description: str,
    columns: dict[str, Array],
    traces: list[Plotly],
    top: float,
    notes: list[Plotly],
) -> Chart:
    ages, unit = case.subject.age + case.result.times, f"in {case.out_of:,}"
    hover = {
        "hovertemplate": f"By %{{x:.3~r}}: %{{y:.3~r}} {unit}<extra>%{{fullData.name}}</extra>"
    }
    return Chart(
        name,
        description,
        [trace | hover for trace in traces],
        chart.layout(
            chart.axis("By age", range=[ages[0], ages[-1]]),
            chart.axis(f"How many {unit}", range=[0, top], tickformat=",~r"),
            height=_HEIGHT,
            margin={"l": 64, "r": 150, "t": 16, "b": 48},
            annotations=notes,
        ),
        Table(
            ["By age", *(f"{column} ({unit})" for column in columns)],
            chart.points(np.column_stack([ages.round(2), *columns.values()])),
            about,
        ),
    )


def _people(result: rc.Outlook, chances: Array) -> Array:
    return chart.significant(chances * result.out_of)


def _margin_labels(labels: list[tuple[float, str, str]]) -> list[Plotly]:
    """(height from 0 to 1, text, colour) in the right margin, pushed apart where they crowd."""
    notes, floor = [], 0.0
    for index, (height, text, colour) in enumerate(sorted(labels)):
        height = min(max(height, floor), 1 - _LABEL_GAP * (len(labels) - 1 - index))
        floor = height + _LABEL_GAP
        note = chart.note("", 1, height, colour, xref="paper", yref="paper", align="left")
        lines = textwrap.wrap(text, 23, max_lines=2, placeholder="…")
        place = {"xanchor": "left", "yanchor": "middle", "xshift": 3, "bgcolor": "rgba(0,0,0,0)"}
        notes.append(note | place | {"text": "<br>".join(map(chart.label, lines))})
    return notes
