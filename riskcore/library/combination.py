"""A person's exposures as ratios against the population: r(t) = R(t) / D(t) (Dupont 1989)."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.polynomial.hermite_e import hermegauss

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.common.memo import remembered
from riskcore.dupont.absolute import average_hazards
from riskcore.dupont.baseline import Baseline
from riskcore.dupont.ratios import Fading, Ratios, Term
from riskcore.dupont.steps import ByAge
from riskcore.dupont.thinning import Thinning, thinning
from riskcore.library.evidence import ANY_DEATH, outcome_of
from riskcore.library.exposure import Exposure, check_exposures, left_out
from riskcore.library.factor import REFERENCE, Factor
from riskcore.populations.population import Population

_SCORE_NODES = 32
_MOST_GROUPS = 10_000


class _Mixture(NamedTuple):
    """The levels that make up a divisor: a factor's, or the one that is a normal score."""

    factor: Factor
    levels: tuple[str, ...]


@remembered(1024)
def exposure_ratios(
    population: Population, baseline: str, model: str, exposures: tuple[Exposure, ...]
) -> Ratios:
    """The factors multiply, as if independent. Those with shares at birth thin out together.

    A factor's ratio for any death stands in for its ratio on other deaths.
    """
    hazards = average_hazards(population, baseline, model)
    check_exposures(population, exposures)
    exposures = tuple(each for each in exposures if each not in left_out(exposures))
    outcome, sex = outcome_of(population), population.sex
    steps, at_birth = _against_population(exposures, outcome, sex)
    disease = (*steps, _thinning(hazards, at_birth, outcome, sex)) if at_birth else steps
    if outcome == ANY_DEATH:
        return Ratios(disease)
    deadly = [
        each for each in exposures if any(e.outcome == ANY_DEATH for e in each.factor.effects)
    ]
    other, at_birth = _against_population(deadly, ANY_DEATH, sex)
    if at_birth:
        raise InputError(
            f"“{at_birth[0].factor.name}” has shares at birth, so its ratio for any death can be "
            "put on other deaths only if it is against the whole population."
        )
    return Ratios(disease, other)


@remembered(256)
def level_ratio(factor: Factor, level: str, outcome: str, sex: str) -> ByAge:
    """R(t) as published. It is 1 for the reference level."""
    bands = factor.bands(level, outcome, sex)
    return ByAge([each.age_from for each in bands] or [0], [each.rr for each in bands] or [1])


def _against_population(
    exposures: Iterable[Exposure], outcome: str, sex: str
) -> tuple[tuple[Term, ...], tuple[_Mixture, ...]]:
    """The steps as one term, any fading, and the mixtures whose divisor is yet to be applied."""
    parts, at_birth, fading = [], [], []
    for each in exposures:
        factor = each.factor
        ratio = level_ratio(factor, each.rated_level, outcome, sex)
        parts.append((ratio, 1 if each.z is None else each.z))
        if each.stopping and each.stopped is not None:
            fading.append(Fading(ratio, each.stopping.half_lives[outcome], each.stopped))
        levels = (each.level,) if factor.is_score else tuple(factor.against_reference(outcome, sex))
        if levels and each.level in (REFERENCE, *levels):
            if factor.basis == "at_birth":
                at_birth.append(_Mixture(factor, levels))
            else:
                parts.append((_divisor(_Mixture(factor, levels), outcome, sex), -1))
    if not parts:
        return (), ()
    ages = sorted({age for steps, _ in parts for age in steps.starts})
    product = ByAge(ages, math.prod(steps.value_at(ages) ** power for steps, power in parts))
    return (product, *fading), tuple(at_birth)


@remembered(128)
def _divisor(mixture: _Mixture, outcome: str, sex: str) -> ByAge:
    """D(t) = 1 + Σ p_j(t) (R_j(t) − 1), for shares that are observed by age."""
    factor, levels = mixture
    ages = sorted({each.age_from for each in factor.effects} | {s.age_from for s in factor.shares})
    excess = (
        np.array([factor.share_at(level, sex, age) for age in ages])
        * (level_ratio(factor, level, outcome, sex).value_at(ages) - 1)
        for level in levels
    )
    divisor = np.asarray(1 + sum(excess))
    # Each step is a corner of the integral, so those that change nothing are left out.
    needed = np.diff(divisor, prepend=0) != 0
    return ByAge(np.array(ages)[needed], divisor[needed])


@remembered(256)
def _thinning(
    hazards: Baseline, mixtures: tuple[_Mixture, ...], outcome: str, sex: str
) -> Thinning:
    """One joint factor, with a group for every combination of levels."""
    corners = (
        level_ratio(f, each, outcome, sex).starts for f, levels in mixtures for each in levels
    )
    ages = np.unique(np.concatenate([[0.0], *corners]))
    shares, ratios = np.ones(1), np.ones((ages.size, 1))
    for mixture in mixtures:
        own_shares, own_ratios = _groups(mixture, outcome, sex, ages)
        if shares.size * own_shares.size > _MOST_GROUPS:
            raise InputError("There are too many genes and scores to combine. Remove one.")
        shares = np.outer(shares, own_shares).ravel()
        ratios = (ratios[:, :, None] * own_ratios[:, None]).reshape(ages.size, -1)
    return thinning(hazards, shares / shares.sum(), ages, ratios)


def _groups(mixture: _Mixture, outcome: str, sex: str, ages: Array) -> tuple[Array, Array]:
    """The groups' weights at birth, and their ratios with a row for each of `ages`."""
    factor, levels = mixture
    ratios = np.column_stack([level_ratio(factor, j, outcome, sex).value_at(ages) for j in levels])
    if factor.is_score:
        z, weights = hermegauss(_SCORE_NODES)
        return weights, ratios**z
    shares = [factor.share_at(level, sex, 0) for level in levels]
    return np.array([*shares, max(0, 1 - sum(shares))]), np.insert(ratios, len(levels), 1, axis=1)


@remembered(128)
def factor_at_limits(
    factor: Factor, level: str, outcome: str, sex: str
) -> tuple[Factor, Factor, tuple[float, ...]] | None:
    """The factor with one level's ratios at their lower limits, and at their upper, and those
    limits' confidence levels. None unless every band has limits."""
    bands = factor.bands(level, outcome, sex)
    limits = {e: (e.low, e.high, e.confidence) for e in bands if e.low and e.high and e.confidence}
    if not bands or len(limits) < len(bands):
        return None
    low, high = (
        replace(
            factor,
            effects=[replace(e, rr=limits[e][side]) if e in limits else e for e in factor.effects],
        )
        for side in (0, 1)
    )
    return low, high, tuple(confidence for *_, confidence in limits.values())
