"""Dupont's family of curves: absolute risk against entry age (his Figures 1, 4, 5 and 7)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

import riskcore as rc
from riskcore import Array
from riskui import wording
from riskui.figures import chart, entry_age
from riskui.figures.chart import Chart, Plotly
from riskui.figures.entry_age import Room
from riskui.state.scenario import RANGES, YOUNGEST_RISING
from riskui.wording import patients
from riskui.wording.tables import Table

# With more curves than this, only the highest dashed one has room for a label.
_FEW = 4
# The axis leaves room for a curve at the slider's end, or for this much more than the family.
_SLIDERS_END, _HEADROOM = 20.0, 1.25
# Dense enough for a label to be read on this person's thick curve.
_HALO = ", ".join(f"{x}px {y}px 0 white" for x in (-2, 0, 2) for y in (-1, 0, 1))


def family(
    patient: rc.Patient,
    rrs: Sequence[float],
    *,
    marked: bool = True,
    height: int = 430,
    average: bool = False,
    room: Room = entry_age.ANY_ROOM,
) -> Chart:
    """A curve for each of `rrs`, and the patient's own unless `marked` is off.

    The curve labelled R is the patient's answer had they entered R. A rising relative risk adds
    dashed curves beside the solid ones. `average` adds the average person.
    """
    # Neither the age nor the patient's own ratio moves the family, so it is worked out without.
    anyone, rrs = replace(patient, age=0, rr=1.0), tuple(rrs)
    ages, label_age = _ages(anyone.average(), max(rrs))
    lines, values, peak = _family(anyone, rrs, ages)
    traces, columns, notes = list(lines), dict(values), []
    if average:
        name, risks = patients.average(patient), _risks(anyone.average(), (1.0,), ages)[0]
        traces.append(entry_age.curve(name, ages, risks, chart.GREEN, 2.5, "dash"))
        under = {"yanchor": "top", "yshift": -6} | entry_age.MOVABLE
        notes.append(chart.note(name, label_age, risks[ages.index(label_age)], chart.GREEN) | under)
        columns[name], peak = risks, max(peak, risks.max())
    top = room.top(peak, 0)
    if marked:
        lines, values = _own(replace(patient, age=0), ages)
        point = 100 * patient.risk()
        top = room.top(max(peak, np.nanmax(list(values.values()))), point)
        traces += [*lines, entry_age.dot(patient.age, point)]
        notes.insert(0, _named_point(patient, ages, list(values.values())[-1], top))
        columns |= values

    population, span = patient.population, patients.span(patient)
    return Chart(
        name="risk-curves",
        description=f"{span} that {wording.people(population)} {wording.event(population)}, "
        f"by entry age, with a curve for each relative risk (RR)."
        + (" Solid: constant. Dashed: rising with age." if patient.power else ""),
        traces=traces,
        layout=chart.layout(
            chart.axis("Age now (entry age)", range=[ages[0], ages[-1]]),
            chart.axis(span, range=[0, top], ticksuffix="%", exponentformat="none"),
            height=height,
            margin={"l": 72, "r": 16, "t": 42 if _is_dose(patient) else 24, "b": 48},
            annotations=[*_headings(patient), *notes, *_labels(anyone, rrs, ages, label_age)],
        ),
        table=Table(
            ["Entry age", *(f"{name} (%)" for name in columns)],
            chart.points(np.column_stack([ages, *columns.values()])),
            _about(patient, span),
        ),
    )


@rc.remembered(512)
def _ages(average: rc.Patient, highest_rr: float) -> tuple[tuple[float, ...], float]:
    """The ages to draw, and the one at which the curves lie furthest apart, for their labels."""
    oldest = RANGES["age"].high
    if isinstance(average.years, rc.ToAge):
        oldest = min(oldest, math.floor(average.years.age))
    ages = np.arange(min(math.ceil(average.population.first_age), oldest), oldest + 1.0)
    risks = average.curves(ages, [highest_rr])[0]
    # Where curves saturate near 100% they crowd again, so labels go no higher than 70%.
    widest, edge = np.argmax(risks >= min(0.7, 0.995 * risks.max())), len(ages) // 7
    return tuple(ages.tolist()), float(ages[np.clip(widest, edge, len(ages) - 1 - edge)])


@rc.remembered(512)
def _risks(patient: rc.Patient, rrs: tuple[float, ...], ages: tuple[float, ...]) -> Array:
    """In per cent. A rising relative risk has none for a child."""
    known = np.array(ages) >= (YOUNGEST_RISING if patient.power else 0)
    risks = np.full((len(rrs), len(ages)), np.nan)
    risks[:, known] = chart.percents(patient.curves(np.array(ages)[known], rrs, as_entered=True))
    return risks


def _kinds(patient: rc.Patient) -> list[tuple[rc.Patient, str, str]]:
    """The patient with a constant ratio, then any rising one: each with its name's end and dash."""
    constant = (replace(patient, power=0), "", "solid")
    return [constant, (patient, ", rising", "dash")] if patient.power else [constant]


@rc.remembered(512)
def _family(
    anyone: rc.Patient, rrs: tuple[float, ...], ages: tuple[float, ...]
) -> tuple[list[Plotly], dict[str, Array], float]:
    """The grey lines, their values by name, and the height that the axis should reach."""
    lines, values, peak = [], {}, 0.0
    for person, kind, dash in _kinds(anyone):
        *rows, last = _risks(person, (*rrs, _SLIDERS_END), ages)
        peak = max(peak, np.nanmax(rows), min(np.nanmax(last), _HEADROOM * np.nanmax(rows)))
        for rr, risks in zip(rrs, rows, strict=True):
            values[f"RR {rr:g}{kind}"] = risks
            name = f"Relative risk {rr:g}{kind}"
            # A line one pixel wide is painted several times faster than a wider one.
            lines.append(entry_age.curve(name, ages, risks, chart.GREY, 1, dash))
    return lines, values, peak


@rc.remembered(512)
def _own(patient: rc.Patient, ages: tuple[float, ...]) -> tuple[list[Plotly], dict[str, Array]]:
    """The patient's lines, and their values by name. The answer lies on the last."""
    rr, lines, values = float(np.asarray(patient.rr)), [], {}
    for person, kind, dash in _kinds(patient):
        name = f"This person, RR {rr:g}{kind}"
        values[name] = _risks(person, (rr,), ages)[0]
        lines.append(entry_age.curve(name, ages, values[name], chart.BLUE, 4, dash))
    share = patient.prevalence
    whom = "against everyone" if share is None else f"prevalence {100 * share:g}%"
    return [*lines[:-1], entry_age.own(lines[-1], f"RR {rr:g}{kind}, {whom}")], values


@rc.remembered(512)
def _labels(
    anyone: rc.Patient, rrs: tuple[float, ...], ages: tuple[float, ...], label_age: float
) -> list[Plotly]:
    """One above another. Where curves crowd, the highest and then the lowest keep theirs."""
    notes = []
    for person, kind, _ in _kinds(anyone):
        # Dashed curves part furthest from the solid ones on the way up.
        age = min(max(label_age - 13, YOUNGEST_RISING, ages[0]), ages[-1]) if kind else label_age
        heights = _risks(person, (*rrs, _SLIDERS_END), ages)[:, ages.index(age)]
        highest, *others = sorted(zip(rrs, heights, strict=False), reverse=True)
        for rr, height in [highest] if kind and len(rrs) > _FEW else [highest, *others[::-1]]:
            note = chart.note(f"{rr:g}{'↑' * bool(kind)}", age, height, bgcolor="rgba(0,0,0,0)")
            note["font"] |= {"size": 12.5, "shadow": _HALO}
            notes.append(note | {"yshift": 1} | entry_age.SPARE)
    return notes


def _named_point(patient: rc.Patient, ages: tuple[float, ...], risks: Array, top: float) -> Plotly:
    """The label goes on the side where the curve is lower, unless the chart ends there."""
    risk, at = patient.risk(), int(patient.age - ages[0])
    before, after = np.nan_to_num(risks.take([at - 8, at + 8], mode="clip"))
    to_the_right = at < 0.25 * len(ages) or (after < before and at < 0.8 * len(ages))
    return chart.note(
        f"This person: {wording.decimal(risk)}",
        patient.age,
        100 * risk,
        font={"color": chart.ORANGE, "size": 15, "weight": 600},
        xanchor="left" if to_the_right else "right",
        xshift=8 if to_the_right else -8,
        yshift=-18 if 100 * risk > 0.88 * top else 18,
    )


def _is_dose(patient: rc.Patient) -> bool:
    return patient.prevalence is not None and patient.exposed_rr is not None


def _divisor(patient: rc.Patient) -> str:
    return wording.ratio(1 / replace(patient, rr=1.0).converted_rr)


def _headings(patient: rc.Patient) -> list[Plotly]:
    lines = [f"Labels: relative risk against {_compared(patient)}"]
    lines[0] += "; ↑ rising" * bool(patient.power)
    if _is_dose(patient):
        lines.append(f"They are dose levels, and share one divisor, {_divisor(patient)}")
    return [
        chart.heading(line, chart.MUTED) | {"yshift": 18 * row}
        for row, line in enumerate(reversed(lines))
    ]


def _compared(patient: rc.Patient) -> str:
    return "everyone" if patient.prevalence is None else "those without the factor"


def _about(patient: rc.Patient, span: str) -> dict[str, str]:
    about = {
        "Population": wording.population_name(patient.population),
        "Risk": span.removesuffix(" risk"),
        "Compared with": _compared(patient),
        "Rates": wording.rates(patient.population),
    }
    if exposure := patients.exposure(patient):
        about["Conversion"] = exposure
    if _is_dose(patient):
        about["Curves"] = f"Dose levels of one factor. All share one divisor, {_divisor(patient)}."
    if assumptions := patients.assumptions(patient):
        about["Options"] = wording.sentences(assumptions)
    return about
