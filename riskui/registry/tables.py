"""One population's tables. Each has a form to read, and a long form to download."""

import math
from dataclasses import dataclass

import numpy as np

import riskcore as rc
from riskcore.registry import by_model, percent_difference, usable_ages
from riskui import wording
from riskui.registry import words
from riskui.state.registry_options import Options
from riskui.wording import probabilities
from riskui.wording.probabilities import MODEL_NAMES, decimals
from riskui.wording.tables import Cell, Table

_DEVCAN_AGES = range(0, 91, 5)
_MOST_ROWS = 22
# The rows of Table 2 in Fay 2004.
_FAY_RANGES = ((0, 20), (0, 50), (40, 50), (0, math.inf), (60, 61), (64, 65), (60, 65))
NONE = "–"
_by_model = rc.remembered(256)(by_model)


@dataclass(frozen=True)
class Tables:
    shown: Table
    saved: Table


@rc.remembered(64)
def by_ages(
    population: rc.Population, options: Options, dying: bool, limits: bool, age: float = 0
) -> Tables:
    """DevCan's table of start age by end age. The form to read opens on `age`."""
    wanted = [population.first_age, *_DEVCAN_AGES]
    starts = usable_ages(population, wanted, dying=dying, model=options.model).tolist()
    # The life table on single years of age would have thousands of cells.
    starts = starts[:: max(1, math.ceil(len(starts) / _MOST_ROWS))]
    between = starts and starts[0] < age < starts[-1]
    if between and age in usable_ages(population, [age], dying=dying, model=options.model):
        starts = sorted({*starts, age})
    ends = starts[1:] + [math.inf] * (not options.net)
    pairs = [(start, end) for start in starts for end in ends if end > start]
    first, last = np.reshape(pairs, (-1, 2)).T
    estimate = options.interval(population, first, last, dying=dying) if limits else None
    columns = {"Probability (%)": options.chance(population, first, last, dying=dying)}
    about = words.about(population, dying, options.net) | {"Model": probabilities.model(options)}
    if estimate:
        columns |= {"Lower limit (%)": estimate.low, "Upper limit (%)": estimate.high}
        about["Interval"] = f"{options.level:g}% {options.method}"
    if cautions := words.cautions(population, options):
        about["Cautions"] = wording.sentences(cautions)
    found = dict(zip(pairs, np.column_stack(list(columns.values())).tolist(), strict=True))

    def cell(chance: float, *interval: float) -> str:
        extra = f" ({', '.join(map(decimals, interval))})" if interval else ""
        return decimals(chance) + extra

    starts = starts[: len(ends)]
    younger = sum(start <= age for start in starts[1:])
    starts, ends = starts[younger:], ends[younger:]
    return Tables(
        Table(
            ["Start age", *("Ever" if math.isinf(end) else f"By {end:g}" for end in ends)],
            [
                [start, *(cell(*found[start, end]) if end > start else None for end in ends)]
                for start in starts
            ],
        ),
        Table(
            ["Start age", "End age", *columns],
            [[*map(_age, pair), *map(saved_percent, chances)] for pair, chances in found.items()],
            about,
        ),
    )


@rc.remembered(64)
def by_models(
    population: rc.Population, chosen: tuple[float, float] | None, options: Options, dying: bool
) -> Tables:
    """The `chosen` ages, if any, and Fay's, under every model."""
    fays = [(max(start, population.first_age), end) for start, end in _FAY_RANGES]
    ranges = [chosen, *fays] if chosen else fays
    models = ("constant", "pmaj", "maj", "wun")
    shown: list[list[Cell]] = []
    saved: list[list[Cell]] = []
    for start, end in dict.fromkeys(ranges):
        found = _by_model(population, start, end, dying=dying, step=options.step, net=options.net)
        if found and end > start:
            chances = [found.get(model) for model in models]
            difference = percent_difference(found.get("pmaj"), found.get("wun"))
            cells = (NONE if chance is None else decimals(chance, 4) for chance in chances)
            shown.append([_age(start), _age(end), *cells, signed(difference)])
            saved.append(
                [_age(start), _age(end), *map(saved_percent, chances), saved_difference(difference)]
            )
    names = [f"{MODEL_NAMES[model]} (%)".replace(") (", ", ") for model in models]
    columns = ["Start age", "End age", *names, "PMAJ against life table (%)"]
    about = words.about(population, dying, options.net) | {"PMAJ step": f"{options.step:g} years"}
    return Tables(Table(columns, shown), Table(columns, saved, about))


def _age(age: float) -> str:
    return "Ever" if math.isinf(age) else f"{age:g}"


def saved_percent(chance: float | None) -> float | None:
    """Significant digits, so that a small chance never becomes 0."""
    return None if chance is None else float(f"{100 * chance:.7g}")


def saved_difference(difference: float | None) -> float | None:
    return None if difference is None else round(difference, 4) + 0.0


def signed(difference: float | None) -> str:
    return NONE if difference is None else f"{difference:+z.2f}".replace("-", "−")
