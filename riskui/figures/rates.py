"""Incidence and mortality by age (Dupont's Figures 2, 3 and 6)."""

import math

import numpy as np

import riskcore as rc
from riskcore.registry import joinpoint
from riskui import wording
from riskui.figures import chart
from riskui.figures.chart import Chart
from riskui.state.scenario import RANGES
from riskui.wording.tables import Table

_PER = 100_000
_ABOVE = {"xanchor": "right", "yanchor": "bottom"}


def by_age(
    population: rc.Population,
    *,
    log: bool = False,
    top: float | None = None,
    height: int = 380,
    beside: rc.Population | None = None,
) -> Chart:
    """The rates as the curves use them. `top` cuts the linear axis off, per 100,000.

    The rates of `beside` are drawn as thin lines of the same colours.
    """
    oldest = max(RANGES["age"].high, math.ceil(population.first_age) + 5)
    ages = np.arange(math.ceil(population.first_age), oldest + 0.25, 0.5)
    series = _series(population, ages)

    # Each label has ages of its own, since on a linear scale the lower curves coincide.
    places = {"solid": 0.9, "dash": 0.72, "dot": 0.99}
    if log or top:
        places |= {"dash": 0.95 if log else 0.6, "dot": 0.62}
    traces, notes = [], []
    for name, values, colour, dash in series:
        traces.append(_line(name, values, colour, dash, ages, log=log, width=2.5))
        drawn = values > 0 if log else np.isfinite(values)
        visible = np.flatnonzero(drawn & (values <= (top or math.inf)))
        if visible.size:
            at = visible[int((visible.size - 1) * places[dash])]
            y = math.log10(values[at]) if log else values[at]
            below = bool(log or top) and dash == "dot"
            side = {"xanchor": "left", "yanchor": "top"} if below else _ABOVE
            if dash == "dot" and not below and values[at] > 0.2 * series[0][1].max():
                y = 0  # A leading cause leaves no room above its curve, and plenty below.
            notes.append(chart.note(name, ages[at], y, colour, **side))
    others = _series(beside, ages, " (built-in)") if beside else []
    others = [each for each in others if each[2] in {colour for _, _, colour, _ in series}]
    traces[:0] = [_line(*each, ages, log=log, width=1) | {"opacity": 0.7} for each in others]
    series += others
    scale = (
        {"type": "log", "dtick": 1, "tickformat": ",~r"}
        if log
        else {"rangemode": "tozero", "tickformat": ",~r"} | ({"range": [0, top]} if top else {})
    )
    whole_years = np.column_stack([ages, *(values for _, values, _, _ in series)])[::2]
    return Chart(
        name="rates-by-age",
        description=f"{wording.population_name(population)}: "
        f"{', '.join(name.lower() for name, *_ in series)}, per 100,000 a year, by age.",
        traces=traces,
        layout=chart.layout(
            chart.axis("Age", range=[ages[0], ages[-1]]),
            chart.axis("Per 100,000 a year", **scale),
            height=height,
            margin={"l": 80, "r": 16, "t": 10, "b": 48},
            annotations=notes,
        ),
        table=Table(
            ["Age", *(f"{name} per 100,000" for name, *_ in series)],
            chart.points(whole_years.round(4)),
            {"Population": wording.population_name(population), "Rates": wording.rates(population)},
        ),
    )


def _series(
    population: rc.Population, ages: rc.Array, tag: str = ""
) -> list[tuple[str, rc.Array, str, str]]:
    """The name, rates, colour and dash of each series that the population has."""
    cases, deaths, other = (
        _PER * joinpoint(series).at(ages)
        for series in (population.incidence, population.disease_deaths, population.other_deaths)
    )
    series = [(f"All deaths{tag}", deaths + other, chart.INK, "solid")]
    if not population.incidence_is_death:
        series.append((f"New cases{tag}", cases, chart.BLUE, "dash"))
    if population.disease_deaths_known:
        series.append((f"Deaths from the disease{tag}", deaths, chart.ORANGE, "dot"))
    return series


def _line(
    name: str, values: rc.Array, colour: str, dash: str, ages: rc.Array, *, log: bool, width: float
) -> chart.Plotly:
    shown = np.where(values > 0, values, np.nan) if log else values
    return chart.line(name, ages, shown, colour, width=width, dash=dash) | {
        "hovertemplate": "Age %{x}: %{y:,.3~r}<extra>%{fullData.name}</extra>"
    }
