"""The three rate models drawn over one another (Figures 1 and 2 of Fay 2004)."""

import numpy as np

import riskcore as rc
from riskcore import Array, registry
from riskui import wording
from riskui.figures import chart
from riskui.figures.chart import Chart
from riskui.wording.probabilities import MODEL_NAMES
from riskui.wording.tables import Table

SERIES = {
    "incidence": "New cases",
    "disease_deaths": "Deaths from the disease",
    "other_deaths": "Other deaths",
}
# The ages of Fay's Figure 2, where the short steps can be told from the line.
CLOSE_UP = (70, 90)

_PER = 100_000
_ARROW = {"showarrow": True, "arrowwidth": 1, "arrowhead": 2, "ax": -6, "xanchor": "right"}
# Colour, width, dash, and how far along the axis the label points.
_STYLES = {
    "constant": (chart.MUTED, 2.0, "dot", 0.4),
    "maj": (chart.ORANGE, 5.0, "solid", 0.62),
    "pmaj": (chart.BLUE, 1.5, "solid", 0.84),
}


def rate_models(
    population: rc.Population,
    series: str = "incidence",
    *,
    ages: tuple[float, float] | None = None,
    step: float = registry.DEVCAN_STEP,
    height: int = 380,
) -> Chart:
    """`series` is one of `SERIES`. `ages` gives a close-up, whose axis need not start at 0."""
    rates: rc.Rates = getattr(population, series)
    youngest, oldest = ages or (rates.ages[0], max(100.0, rates.ages[-1] + rates.widths[-1]))
    models = {
        "constant": registry.constant(rates),
        "maj": registry.joinpoint(rates),
        "pmaj": registry.stepped_joinpoint(rates, step=step),
    }
    outlines = {model: _outline(hazard, youngest, oldest) for model, hazard in models.items()}
    drawn = np.concatenate([values for _, values in outlines.values()])
    low = drawn.min() if ages else 0.0
    spread = (drawn.max() - low) or low or 1.0
    traces, notes = [], []
    for place, (model, hazard) in enumerate(models.items()):
        colour, width, dash, along = _STYLES[model]
        traces.append(
            chart.line(MODEL_NAMES[model], *outlines[model], colour, width=width, dash=dash)
            | {"hovertemplate": "Age %{x:.4~r}: %{y:,.4~r}<extra>%{fullData.name}</extra>"}
            | {"opacity": 0.45 if model == "maj" else 1}
        )
        age = youngest + (along + 0.013) * (oldest - youngest)
        rate = _PER * hazard.at(np.array(age))
        # The curves all but coincide, so each label stands above them all, at its own height.
        level = float(low + (1.07 + 0.1 * place) * spread)
        arrow = _ARROW | {"ayref": "y", "ay": level, "arrowcolor": colour}
        notes.append(chart.note(MODEL_NAMES[model], age, float(rate), colour, **arrow))

    fatal = series == "incidence" and population.outcome == "death"
    what = SERIES["disease_deaths" if fatal else series]
    listed = np.arange(youngest, oldest + 0.125, 0.25)
    values = [_PER * hazard.at(listed) for hazard in models.values()]
    return Chart(
        name="rate-models-close-up" if ages else "rate-models",
        description=f"{wording.population_name(population)}: {what.lower()} per 100,000 a year, "
        f"from age {youngest:g} to {oldest:g}, under the three rate models.",
        traces=traces,
        layout=chart.layout(
            chart.axis("Age", range=[float(youngest), float(oldest)]),
            chart.axis(
                f"{what} per 100,000 a year",
                # With room above the curves for their labels.
                range=chart.points([max(0, low - 0.05 * spread), low + 1.33 * spread]),
                tickformat=",~r",
            ),
            height=height,
            margin={"l": 80, "r": 16, "t": 10, "b": 48},
            annotations=notes,
        ),
        table=Table(
            ["Age", *(f"{MODEL_NAMES[model]} per 100,000" for model in models)],
            chart.points(np.column_stack([listed, *values]).round(4)),
            {
                "Population": wording.population_name(population),
                "Series": what,
                "Rates": wording.rates(population),
            },
        ),
    )


def _outline(hazard: registry.Hazard, youngest: float, oldest: float) -> tuple[Array, Array]:
    """Both ends of every piece, per 100,000, so that a jump is drawn upright."""
    edges = np.unique(np.append(hazard.edges, oldest).clip(youngest, oldest))
    pieces = hazard.on(edges)
    ends = pieces.starts[:-1] + pieces.slopes[:-1] * np.diff(edges)
    return np.repeat(edges, 2)[1:-1], _PER * np.column_stack([pieces.starts[:-1], ends]).ravel()
