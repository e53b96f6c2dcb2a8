"""Quantities inside Dupont's and Fay's integrals, each by itself, for teaching."""

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Numbers, common_shape, numbers, plain
from riskcore.common.errors import InputError
from riskcore.dupont.absolute import DOLL_POWER, OLDEST_ENTRY
from riskcore.populations.population import Population
from riskcore.populations.rate_models import joinpoint
from riskcore.populations.rates import Rates
from riskcore.registry.cohort import fay_cohort


def rate_at(series: Rates, age: ArrayLike) -> Numbers:
    """The rate on straight lines between the groups' midpoints (Dupont 1989, Appendix III).

    `age` is in years, and `series` and the result are per person-year.

    >>> round(rc.ingredients.rate_at(rc.Rates([0, 10], [0.01, 0.03]), 10), 6)
    0.02
    """
    return plain(np.asarray(joinpoint(series).at(numbers("The age", age))))


def cumulative_hazard(series: Rates, start: ArrayLike, end: ArrayLike) -> Numbers:
    """H, the integral of `rate_at` from `start` to `end`.

    Both are ages in years, and `series` is per person-year.

    >>> round(rc.ingredients.cumulative_hazard(rc.Rates([0], [0.01]), 40, 60), 6)
    0.2
    """
    first, last = numbers("The start age", start), numbers("The end age", end)
    common_shape(start=first, end=last)
    if (last < first).any():
        raise InputError("The end age must not be below the start age.")
    hazard = joinpoint(series)
    return plain(np.asarray(hazard.cumulative(last) - hazard.cumulative(first)))


def net_risk(hazard: ArrayLike) -> Numbers:
    """1 − exp(−H): what a cumulative hazard would give if nobody died of anything else.

    `hazard` is H, which has no units. The result is a fraction.

    >>> round(rc.ingredients.net_risk(0.2), 4)
    0.1813
    """
    return plain(-np.expm1(-numbers("The cumulative hazard", hazard)))


def risen_rr(
    rr: ArrayLike, entry_age: ArrayLike, age: ArrayLike, *, power: ArrayLike = DOLL_POWER
) -> Numbers:
    """R (t/a)^k: at age t, a relative risk that was R at entry age a (Dupont 1989, after Doll).

    R is `rr` and k is `power`; a is `entry_age` and t is `age`, in years.

    >>> rc.ingredients.risen_rr(3, 20, 80)
    384.0
    """
    level, rise = numbers("The relative risk", rr), numbers("The power", power)
    start, end = numbers("The entry age", entry_age, low=1), numbers("The age", age)
    common_shape(rr=level, entry_age=start, age=end, power=rise)
    return plain(level * (end / start) ** rise)


def ever_diagnosed(population: Population, age: float) -> float:
    """1 − G / S_d: the share of those alive at `age` who have had the disease (Fay et al. 2003).

    `age` is in years, and the result is a fraction of `population`.

    >>> round(rc.ingredients.ever_diagnosed(rc.load("breast-female"), 70), 2)
    0.08
    """
    at = numbers("The age", [age], high=OLDEST_ENTRY)
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    cases, deaths, other = (joinpoint(each, each.rates[None]) for each in series)
    cohort = fay_cohort(cases, deaths, other, at)
    free = cohort.at_risk[0, np.searchsorted(cohort.edges, age)]
    if np.isnan(free):
        raise InputError(f"By age {age:g} these rates give more cases than people.")
    return float(1 - free)


def among_disease_free(rate: float, diagnosed: float) -> float:
    """c / (1 − D): a rate per person alive, when a share D of the living is no longer at risk.

    c is `rate`, per person-year, and D is `diagnosed`, a fraction.

    >>> round(rc.ingredients.among_disease_free(0.009, 0.1), 6)
    0.01
    """
    share = numbers("The share who have had the disease", diagnosed, high=1)
    if share == 1:
        raise InputError("There is no rate among the disease-free if everybody has the disease.")
    return float(numbers("The rate", rate) / (1 - share))
