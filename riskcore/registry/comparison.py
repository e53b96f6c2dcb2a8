"""The rate models side by side (Table 2 of Fay 2004, and of his 2003 technical report)."""

from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.populations.population import Population
from riskcore.populations.rate_models import DEVCAN_STEP
from riskcore.registry.question import MODELS, ask


def by_model(
    population: Population,
    start: float,
    end: float,
    *,
    dying: bool = False,
    step: float = DEVCAN_STEP,
    net: bool = False,
    models: tuple[str, ...] = MODELS,
) -> dict[str, float]:
    """One probability under each of `models` that can give it.

    `population` holds the rates, and `start` and `end` are ages in years. `dying` asks for the
    chance of dying of the disease. `step` and `net` are as in `developing`.

    >>> chances = rc.registry.by_model(rc.load("breast-female-1996"), 60, 61)
    >>> list(chances), round(chances["pmaj"], 4)
    (['constant', 'maj', 'pmaj'], 0.0035)
    """
    chances = {}
    for model in models:
        with suppress(InputError):
            question = ask(population, start, end, dying=dying, model=model, step=step, net=net)
            chances[model] = question.answer().item()
    return chances


def percent_difference(chance: float | None, life_table: float | None) -> float | None:
    """100 (A − WMF) / WMF, as in the technical report, where both are known and WMF is not 0.

    `chance` is A and `life_table` is WMF, both fractions. The result is in per cent, or None.

    >>> rc.registry.percent_difference(0.25, 0.125)
    100.0
    """
    return 100 * (chance - life_table) / life_table if life_table and chance is not None else None


def usable_ages(population: Population, wanted: ArrayLike, *, dying: bool, model: str) -> Array:
    """The `wanted` ages that the rates cover. The life table has its own, within their span.

    `population` holds the rates, and ages are in years. `dying` and `model` say which probability
    they are for.

    >>> women = rc.load("breast-female-1996")
    >>> rc.registry.usable_ages(women, [42, 56], dying=False, model="wun").tolist()
    [45.0, 50.0, 55.0]
    """
    ages = np.unique(np.asarray(wanted, dtype=np.float64))
    if model == "wun":
        groups = (population.disease_deaths if dying else population.incidence).ages
        ages = groups[(groups >= ages[0]) & (groups <= ages[-1])]
    return ages[ages >= population.first_age]
