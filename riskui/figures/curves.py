"""Dupont's family of curves: absolute risk against entry age (his Figures 1, 4, 5 and 7)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

import riskcore as rc
from riskcore import Array
from riskui import wording
from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly
from riskui.state.scenario import RANGES, YOUNGEST_RISING
from riskui.wording import patients
from riskui.wording.tables import Cell, Table

# With more curves than this, only the highest dashed one has room for a label.
_FEW = 4
# A relative risk below 1 has a divisor below 1, which lifts the other curves a little.
_HEADROOM = 1.1


def family(
    patient: rc.Patient, rrs: Sequence[float], *, marked: bool = True, height: int = 430
) -> Chart:
    """A curve for each of `rrs`, and the patient's own unless `marked` is off.

    A rising relative risk adds dashed curves beside the solid ones.
    """
    curves = _curves(replace(patient, age=0), tuple(rrs), marked)
    traces, notes = list(curves.traces), list(curves.layout["annotations"])
    if marked:
        marker, note = _marker(patient, curves.table)
        traces.append(marker)
        notes.append(note)
    layout = curves.layout | {"height": height, "annotations": notes}
    return replace(curves, traces=traces, layout=layout)


@rc.remembered(128)
def _curves(patient: rc.Patient, rrs: tuple[float, ...], marked: bool) -> Chart:
    """All but the marker, which is the only part that depends on the patient's age."""
    population = patient.population
    top, label_age, ages = _frame(patient.average(), max(rrs), patient.power, patient.competing_rr)
    own = float(np.asarray(patient.rr))
    drawn = [*rrs, own] if marked else list(rrs)
    names = [f"RR {rr:g}" for rr in rrs] + [f"This person, RR {own:g}"] * marked
    values = chart.percents(replace(patient, power=0).curves(ages, drawn))
    traces = [*_lines(ages, values, marked, "solid"), _labels(rrs, "", ages, values, label_age)]
    if patient.power:
        adult = ages >= YOUNGEST_RISING
        dashed = np.full_like(values, np.nan)
        dashed[:, adult] = chart.percents(patient.curves(ages[adult], drawn))
        # They part furthest from the solid curves on the way up.
        earlier = max(label_age - 13, ages[adult][0])
        named = slice(None if len(rrs) <= _FEW else len(rrs) - 1, len(rrs))
        traces += _lines(ages, dashed, marked, "dash")
        traces.append(_labels(rrs[named], "↑", ages, dashed[named], earlier))
        names, values = names + [f"{name}, rising" for name in names], np.vstack([values, dashed])
    if np.nanmax(values) > _HEADROOM * top:
        top = chart.ceiling(np.nanmax(values))

    key = f"Labels: relative risk against {_compared(patient)}{'; ↑ rising' * bool(patient.power)}"
    span = patients.span(patient)
    rows: list[list[Cell]] = chart.points(np.vstack([ages, values]).T)
    return Chart(
        name="risk-curves",
        description=f"{span} that {wording.people(population)} {wording.event(population)}, "
        f"by entry age, with a curve for each relative risk (RR)."
        + (" Solid: constant. Dashed: rising with age." if patient.power else ""),
        traces=traces,
        layout=chart.layout(
            chart.axis("Age now (entry age)", range=[ages[0], ages[-1]]),
            chart.axis(
                span,
                range=[0, min(_HEADROOM * top, 102)],
                ticksuffix="%",
                exponentformat="none",
            ),
            margin={"l": 72, "r": 16, "t": 24, "b": 48},
            annotations=[chart.heading(key, chart.MUTED)],
        ),
        table=Table(["Entry age", *(f"{name} (%)" for name in names)], rows, _about(patient, span)),
    )


@rc.remembered(256)
def _frame(
    average: rc.Patient, highest_rr: float, power: float, competing_rr: rc.RelativeRisk
) -> tuple[float, float, Array]:
    """The axis's top, the age at which to label the curves, and the ages to draw.

    They come from the highest curve before any conversion, so that no drag of the age, the
    relative risk or the prevalence moves them.
    """
    oldest = RANGES["age"].high
    if isinstance(average.years, rc.ToAge):
        oldest = min(oldest, math.floor(average.years.age))
    ages = np.arange(min(math.ceil(average.population.first_age), oldest), oldest + 1.0)
    highest = replace(average, competing_rr=competing_rr)
    risks = highest.curves(ages, [highest_rr])[0]
    # Where curves saturate near 100% they crowd again, so labels go no higher than 70%.
    label_age = ages[np.argmax(risks >= min(0.7, 0.9 * risks.max()))]
    if power:
        risks = replace(highest, power=power).curves(ages[ages >= YOUNGEST_RISING], [highest_rr])
    return chart.ceiling(100 * risks.max()), float(label_age), ages


def _lines(ages: Array, values: Array, marked: bool, dash: str) -> list[Plotly]:
    """The family is one trace with gaps, because Plotly's time goes by the trace."""
    others = values[:-1] if marked else values
    apart = np.column_stack([others, np.full(len(others), np.nan)])
    x = np.tile(np.append(ages, ages[-1]), len(others))
    traces = [chart.line("Family", x, apart.ravel(), chart.GREY, width=1.2, dash=dash)]
    if marked:
        traces.append(chart.line("This person", ages, values[-1], chart.BLUE, width=4, dash=dash))
    return [trace | {"hovertemplate": "Age %{x}: %{y:.2~r}%<extra></extra>"} for trace in traces]


def _labels(
    rrs: Sequence[float], mark: str, ages: Array, values: Array, label_age: float
) -> Plotly:
    """Neighbouring labels are staggered, so that they stay apart when the curves are close."""
    stagger = max(1, len(ages) // 25)
    first = min(int(label_age - ages[0]) + stagger, len(ages) - 1 - 3 * stagger)
    at = (first + stagger * (np.arange(len(rrs)) % 3)).clip(0, len(ages) - 1)
    return {
        "type": "scatter",
        "mode": "text",
        "name": "Labels",
        "x": chart.points(ages[at]),
        "y": chart.points(values[np.arange(len(rrs)), at]),
        "text": [f"{rr:g}{mark}" for rr in rrs],
        "textfont": {"color": chart.INK, "size": 13, "shadow": chart.HALO},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }


def _marker(patient: rc.Patient, table: Table) -> tuple[Plotly, Plotly]:
    risk = patient.risk()
    height = float(chart.percents(risk))
    marker = {
        "type": "scatter",
        "mode": "markers",
        "name": "This person",
        "x": [patient.age],
        "y": [height],
        "marker": {"size": 15, "color": chart.ORANGE, "line": {"color": "white", "width": 2}},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }
    # The label goes on the side where the curve is lower, unless the chart ends there.
    at = int(patient.age) - int(table.rows[0][0] or 0)
    before, after = (
        table.rows[min(max(at + step, 0), len(table.rows) - 1)][-1] for step in (-8, 8)
    )
    falling = float(after or 0) < float(before or 0)
    to_the_right = at < 0.25 * len(table.rows) or (falling and at < 0.8 * len(table.rows))
    return marker, chart.note(
        f"This person: {wording.decimal(risk)}",
        patient.age,
        height,
        font={"color": chart.ORANGE, "size": 15, "weight": 600},
        xanchor="left" if to_the_right else "right",
        xshift=8 if to_the_right else -8,
        yshift=-18 if risk > 0.9 else 18,
    )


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
    if assumptions := patients.assumptions(patient):
        about["Options"] = wording.sentences(assumptions)
    return about
