"""The probability of developing a disease, and of dying of it, as it builds up with age."""

import math
from contextlib import suppress

import numpy as np

import riskcore as rc
from riskcore import Array
from riskcore.registry import usable_ages
from riskui import wording
from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly
from riskui.state.registry_options import Options
from riskui.wording import probabilities
from riskui.wording.tables import Table

_USUAL = Options()
_STYLES = {False: (chart.BLUE, "solid"), True: (chart.ORANGE, "dash")}


def cumulative(
    population: rc.Population,
    start: float | None = None,
    end: float = math.inf,
    options: Options = _USUAL,
    *,
    height: int = 380,
) -> Chart:
    """From `start`, or the population's first age. A finite `end` is marked on each curve."""
    start = population.first_age if start is None else start
    curves = {False: _curve(population, start, end, options, dying=False)}
    if True in probabilities.events(population):
        # The life table may lack the start age among the deaths' age groups.
        with suppress(rc.InputError):
            curves[True] = _curve(population, start, end, options, dying=True)
    ages = np.unique(np.concatenate([at for at, _ in curves.values()]))
    highest = max(values[-1] for _, values in curves.values())
    top = min(100.0, chart.ceiling(1.1 * highest)) if highest else 1.0

    traces, notes, columns = [], [], {}
    for dying, (at, values) in curves.items():
        name = wording.capital(probabilities.subject(population, dying))
        colour, dash = _STYLES[dying]
        traces.append(
            chart.line(name, at, values, colour, width=3, dash=dash)
            | {"hovertemplate": "By age %{x}: %{y:.3~r}%<extra>%{fullData.name}</extra>"}
        )
        if end in at:
            traces.append(_marker(name, end, values[at == end], colour))
        # The lower curve is labelled underneath if the two end close together.
        below = highest - 0.1 * top < values[-1] < highest
        side = {"yanchor": "top", "yshift": -18} if below else {"yanchor": "bottom", "yshift": 3}
        notes.append(chart.note(name, at[-1], values[-1], colour, xanchor="right", **side))
        columns[f"{name} (%)"] = np.where(np.isin(ages, at), np.interp(ages, at, values), np.nan)

    kind = "Net probability" if options.net else "Probability"
    subjects = " and of ".join(probabilities.subject(population, dying) for dying in curves)
    return Chart(
        name="cumulative-probability",
        description=f"{kind} of {subjects} by each age, for "
        f"{wording.people(population, start)} aged {start:g}.",
        traces=traces,
        layout=chart.layout(
            chart.axis("By age", range=[start, max(ages[-1], start + 1)]),
            chart.axis(
                f"{kind} from age {start:g}", range=[0, top], ticksuffix="%", exponentformat="none"
            ),
            height=height,
            margin={"l": 76, "r": 16, "t": 20, "b": 48},
            annotations=notes,
        ),
        table=Table(
            ["By age", *columns],
            chart.points(np.column_stack([ages, *columns.values()])),
            {
                "Population": wording.population_name(population),
                "Start age": f"{start:g}",
                "Model": probabilities.model(options)
                + ("; net of other deaths" if options.net else ""),
                "Rates": wording.rates(population),
            },
        ),
    )


def _curve(
    population: rc.Population, start: float, end: float, options: Options, *, dying: bool
) -> tuple[Array, Array]:
    """Ages and per cents. Where old age makes the cohort impossible, it stops at `end`."""

    def up_to(oldest: float) -> tuple[Array, Array]:
        wanted = [start, *np.arange(math.ceil(start), oldest), min(end, oldest), oldest]
        ages = usable_ages(population, wanted, dying=dying, model=options.model)
        ages = np.union1d(start, ages)
        return ages, chart.percents(options.chance(population, start, ages, dying=dying))

    try:
        return up_to(max(rc.LIFETIME_AGE, start + 10, end if math.isfinite(end) else 0))
    except rc.InputError:
        if math.isinf(end):
            raise
        return up_to(end)


def _marker(name: str, age: float, value: Array, colour: str) -> Plotly:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": chart.label(f"{name} by {age:g}"),
        "x": [age],
        "y": chart.points(value),
        "marker": {"size": 13, "color": colour, "line": {"color": "white", "width": 2}},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }
