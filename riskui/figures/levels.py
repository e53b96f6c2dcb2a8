"""One person beside those they are compared with: by entry age, or at one horizon alone."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

import riskcore as rc
from riskcore import Array
from riskui import wording
from riskui.figures import chart, entry_age
from riskui.figures.chart import Chart, Plotly
from riskui.state.inputs import Range
from riskui.state.scenario import RANGES
from riskui.wording import patients
from riskui.wording.subjects import Subject
from riskui.wording.tables import Table

CENTILES = (1, 10, 50, 90, 99)
_MARGIN = {"l": 72, "r": 215, "t": 12, "b": 48}
_LINE = 16  # pixels
_LETTERS_A_LINE = 30
# The key above a narrow chart: the pixels and the letters of a line.
_KEY_LINE, _KEY_LETTERS = 14, 58
_QUIET = {"hoverinfo": "skip"}
_LEADER = _QUIET | {"legendgroup": "leaders"}
_CLEAR = "rgba(0,0,0,0)"


class Curve(NamedTuple):
    name: str
    person: rc.Patient
    colour: str = chart.MUTED
    width: float = 1.5
    dash: str = "solid"


class Line(NamedTuple):
    """A curve, worked out: its `risks` by entry age, with NaN for none, and `here` at this age."""

    name: str
    risks: Array
    here: float
    colour: str = chart.MUTED
    width: float = 1.5
    dash: str = "solid"


class Ages(NamedTuple):
    """The ends of the axis, the ages `drawn` on it, and any at which the curves start afresh."""

    youngest: float
    oldest: float
    drawn: tuple[float, ...]
    breaks: tuple[float, ...] = ()


def curves_for(patient: rc.Patient, drawn: rc.Exposure | None) -> list[Curve]:
    """The other levels of the factor `drawn`, the average person, and last this person.

    A gene's levels are kinds of study, not kinds of people, so they are not set side by side.
    """
    others = []
    if drawn and drawn.factor.is_score:
        for centile in CENTILES:
            z = rc.z_from_centile(centile)
            if abs(z - (drawn.z or 0)) > 0.01:
                person = patient.at_level(drawn.factor.id, drawn.level, z=z)
                others.append(Curve(f"Centile {centile}", person))
    elif drawn and not drawn.factor.gene:
        others = [
            Curve(name, patient.at_level(drawn.factor.id, level))
            for level, name in drawn.factor.levels_for(patient.population).items()
            if level != drawn.level
        ]
    average = Curve(patients.average(patient), patient.average(), chart.GREEN, 2, "dash")
    level = drawn and (drawn.name if drawn.z is None else drawn.name.rpartition(", ")[2])
    own = Curve(f"This person: {level}" if level else "This person", patient, chart.BLUE, 4)
    return [*others, average, own]


def by_entry_age(
    curves: Sequence[Curve],
    about: dict[str, str],
    height: int = 400,
    top: float = 0,
    allowed: Range = RANGES["age"],
    room: entry_age.Room = entry_age.ANY_ROOM,
) -> Chart:
    """The last of `curves` is this person's. `allowed` are the entry ages that the source takes."""
    patient, lines = curves[-1].person, []
    ages = Ages(*_ages(patient, allowed))
    for name, person, colour, width, dash in curves:
        risks = _risks(replace(person, age=ages.youngest), ages.drawn)
        here = risks[ages.drawn.index(patient.age)] if patient.age in ages.drawn else person.risk()
        lines.append(Line(name, risks, float(here), colour, width, dash))
    own = patients.factors(patient)
    return labelled(Subject.of(patient), lines, ages, own, about, height, top, room)


def labelled(
    subject: Subject,
    curves: Sequence[Line],
    ages: Ages,
    own: str,
    about: dict[str, str],
    height: int = 400,
    top: float = 0,
    room: entry_age.Room = entry_age.ANY_ROOM,
) -> Chart:
    """Each curve is labelled in the margin, with its value at the `subject`'s age.

    The last is theirs, and a kept copy of it is called `own`. `top` fixes the axis, in per cent.
    """
    youngest, oldest, span = ages.youngest, ages.oldest, patients.span(subject)
    values, here = chart.percents([each.risks for each in curves]), [each.here for each in curves]
    top = top or room.top(np.nanmax(values, initial=100 * max(here)), 100 * here[-1])
    labels = [f"{wording.decimal(each.here)}  {each.name}" for each in curves]
    wrapped = [_wrapped(each, _LETTERS_A_LINE, 3) for each in labels]
    tall = height - _MARGIN["t"] - _MARGIN["b"]
    places = _apart([100 * risk / top * tall for risk in here], list(map(len, wrapped)), tall)

    traces, notes, key = [], [], list[Plotly]()
    for index in np.argsort(here):
        each, up, lines = curves[index], 100 * here[index], wrapped[index]
        bend = max(subject.age, oldest - 0.03 * (oldest - youngest))
        leader = ([subject.age, bend, oldest], [up, up, places[index] / tall * top])
        traces.append(chart.line("", *leader, chart.GREY, width=0.7, dash="dot") | _LEADER)
        look: Plotly = {"xref": "paper", "yref": "paper", "xanchor": "left"}
        look["font"] = {"color": each.colour, "size": 13, "weight": 600 if each.width > 2 else 400}
        for row, line in enumerate(lines):
            shift = {"xshift": 2, "yshift": _LINE * ((len(lines) - 1) / 2 - row), "bgcolor": _CLEAR}
            notes.append(chart.note(line, 1, places[index] / tall, yanchor="middle") | look | shift)
        # Only the name is wrapped, so that the key keeps its height as the value changes.
        first, *rest = _wrapped(each.name, _KEY_LETTERS) or [""]
        look |= {"font": look["font"] | {"size": 12}, "yanchor": "bottom", "bgcolor": _CLEAR}
        for line in reversed([f"{wording.decimal(here[index])}  {first}", *rest]):
            shift = {"xshift": -54 if line not in rest else -22, "yshift": _KEY_LINE * len(key) + 8}
            key.append(chart.note(line, 0, 1) | look | shift)
    x, broken = np.array(ages.drawn), values
    if ages.breaks:
        gaps = x.searchsorted(ages.breaks)
        x = np.insert(x, gaps, np.subtract(ages.breaks, 0.5))
        broken = np.insert(values, gaps, np.nan, axis=1)
    for each, risks in zip(curves, broken, strict=True):
        traces.append(entry_age.curve(each.name, x, risks, each.colour, each.width, each.dash))
    traces[-1] = entry_age.own(traces[-1], own)
    traces += [
        entry_age.dot(subject.age, 100 * risk, each.colour, 7)
        for each, risk in zip(curves, here[:-1], strict=False)
    ]
    traces.append(entry_age.dot(subject.age, 100 * here[-1]))
    above = {"l": 60, "r": 14, "t": _KEY_LINE * len(key) + 14, "b": 48}
    narrow = {"margin": above, "annotations": key, "height": 280 + above["t"], "omit": "leaders"}
    return Chart(
        "risk-curves",
        f"{span} that {wording.people(subject)} {subject.event}, by entry age. At {subject.age:g}: "
        f"{'; '.join(labels)}.",
        traces,
        chart.layout(
            chart.axis("Age now (entry age)", range=[youngest, oldest]),
            chart.axis(span, range=[0, top], ticksuffix="%", exponentformat="none"),
            height=height,
            margin=_MARGIN,
            annotations=notes,
            meta={"narrow": narrow},
        ),
        Table(
            ["Entry age", *(f"{each.name} (%)" for each in curves)],
            chart.points(np.column_stack([ages.drawn, *values])),
            about,
        ),
    )


def at_one_horizon(
    subject: Subject, risk: float, average: float | None, about: dict[str, str]
) -> Chart:
    """A bar for this person and for any average one, where nothing is known of other ages."""
    risks = {"This person": risk} | (
        {} if average is None else {f"Average {subject.person}": average}
    )
    span = patients.span(subject)
    labels = [f"{name}: {wording.decimal(each)}" for name, each in risks.items()]
    traces, notes = [], []
    for place, (each, colour) in enumerate(
        zip(risks.values(), (chart.BLUE, chart.GREEN), strict=False)
    ):
        traces.append(chart.line("", [0, 100 * each], [place] * 2, colour, width=34) | _QUIET)
        notes.append(chart.note(labels[place], 0, place, colour, xanchor="left", yshift=30))
    return Chart(
        "risk-at-one-horizon",
        f"{span} that they {subject.event}. {'; '.join(labels)}.",
        traces,
        chart.layout(
            chart.axis(span, range=[0, 100], ticksuffix="%"),
            chart.axis("", range=[1.5, -0.7], visible=False),
            height=250,
            margin={"l": 16, "r": 24, "t": 10, "b": 48},
            annotations=notes,
        ),
        Table(
            ["Person", f"{span} (%)"],
            [[name, float(chart.percents(each))] for name, each in risks.items()],
            about,
        ),
    )


def relative_risk(patient: rc.Patient, about: dict[str, str]) -> Chart:
    """This person's rate over the population's, through their years ahead."""
    end = patient.age + patient.span
    years = sorted({patient.age, *range(math.ceil(patient.age), math.ceil(end)), end})
    # Both ends of each year, so that a step at a birthday is upright.
    ages = np.column_stack([years[:-1], np.subtract(years[1:], 1e-6)]).ravel()
    ratios = chart.significant(np.asarray(patient.relative_risk(ages)))
    name = f"Times the risk of all {patients.people(patient)}"
    return Chart(
        "relative-risk-by-age",
        f"This person's relative risk against all {patients.people(patient)}, by age: "
        f"{wording.ratio(ratios[0])} now, and {wording.ratio(ratios[-1])} at the end.",
        [
            chart.line("Average", [patient.age, end], [1, 1], chart.GREEN, dash="dash") | _QUIET,
            chart.line(name, ages, ratios, chart.BLUE, width=3)
            | {"hovertemplate": "Age %{x:.0f}: %{y:.3~r}<extra></extra>"},
        ],
        chart.layout(
            chart.axis("Age", range=[patient.age, end]),
            chart.axis("Relative risk", range=[0, 1.05 * chart.ceiling(max(1, ratios.max()))]),
            height=260,
            margin={"l": 64, "r": 16, "t": 26, "b": 48},
            annotations=[chart.heading(f"{name}; dashed: average", chart.MUTED)],
        ),
        Table(["Age", name], chart.points(np.column_stack([ages, ratios])[::2]), about),
    )


def _ages(patient: rc.Patient, allowed: Range) -> tuple[float, float, tuple[float, ...]]:
    """The ends of the axis, and the entry ages on it that have a risk."""
    youngest, oldest = max(allowed.low, patient.population.first_age), allowed.high
    end = patient.oldest_end.age if patient.oldest_end else math.inf
    if window := patient.window:
        youngest, oldest = (
            max(youngest, window.youngest),
            min(oldest, max(window.oldest, patient.age)),
        )
        if not isinstance(patient.years, rc.ToAge):
            youngest = max(youngest, window.earliest_end - patient.span)
    last = oldest = min(oldest, end)
    if isinstance(patient.years, rc.ToAge):
        last = min(last, patient.years.age)
    elif patient.oldest_end:
        last = min(last, end - patient.span)
    whole = range(math.ceil(youngest), math.ceil(last))
    return youngest, oldest, tuple(sorted(map(float, {youngest, *whole, last})))


@rc.remembered(4096)
def _wrapped(text: str, letters: int, most: int | None = None) -> Sequence[str]:
    return textwrap.wrap(text, letters, max_lines=most, placeholder="…")


@rc.remembered(2048)
def _risks(person: rc.Patient, ages: tuple[float, ...]) -> Array:
    return person.risk_by_age(ages)


def _apart(heights: list[float], lines: list[int], room: float) -> list[float]:
    """The middles of labels that want to be at `heights`, moved until none covers another."""
    halves = [_LINE * count / 2 + 2 for count in lines]
    order, places, floor = np.argsort(heights), list(heights), 0.0
    for index in order:
        places[index] = max(places[index], floor + halves[index])
        floor = places[index] + halves[index]
    for index in order[::-1]:
        places[index] = min(places[index], room - halves[index])
        room = places[index] - halves[index]
    return places
