"""Gamma and delta confidence intervals, from independent Poisson counts (Fay et al. 2003)."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcore.common.checks import Array, Numbers, one_of, plain
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.populations.population import Population
from riskcore.populations.rate_models import DEVCAN_STEP
from riskcore.registry.cautions import cohort_cautions, missing_counts
from riskcore.registry.question import Question, ask, one_number

if TYPE_CHECKING:
    import pandas as pd

METHODS = ("gamma", "delta")
CUT = "The counts are too few for a good interval: a limit was cut at 0% or 100%."

# Ranges in one block, which bounds the memory used.
_BLOCK = 2000


@dataclass(frozen=True)
class AgeRanges(Estimate[Numbers]):
    """An `Estimate` of probabilities, with the ages in years that each runs from and to.

    >>> chance = rc.developing_interval(rc.load("breast-female-1996"), 50, 70)
    >>> chance.start, chance.end, round(chance.value, 3)
    (50.0, 70.0, 0.062)
    """

    start: Numbers = field(kw_only=True, compare=False, repr=False)
    end: Numbers = field(kw_only=True, compare=False, repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each range of ages.

        >>> women = rc.load("breast-female-1996")
        >>> rc.developing_interval(women, [30, 50], [50, 70], model="constant").to_frame().round(4)
           start   end   value     low    high
        0   30.0  50.0  0.0188  0.0185  0.0191
        1   50.0  70.0  0.0625  0.0618  0.0632
        """
        import pandas as pd

        names = ("start", "end", "value", "low", "high")
        return pd.DataFrame({name: np.ravel(getattr(self, name)) for name in names})


def developing_interval(
    population: Population,
    start: ArrayLike,
    end: ArrayLike = math.inf,
    *,
    model: str = "pmaj",
    method: str = "gamma",
    level: float = 0.95,
    step: float = DEVCAN_STEP,
    net: bool = False,
) -> AgeRanges:
    """`developing`, with the interval that chance in the counts gives it.

    `method` is "gamma", as in DevCan, or "delta", which is poor when cases are few. The incidence
    must have counts. The result's `notes` name any other series without them, any limit that was
    cut at 0 or 1, and the `cohort_cautions`.

    `population` holds the rates. `start` and `end` are exact ages in years, and may be arrays.
    `model`, `step` and `net` are as in `developing`. `level` is the confidence level, as a
    fraction.

    >>> women = rc.load("breast-female-1996")
    >>> chance = rc.developing_interval(women, 50, 70, model="constant")
    >>> round(chance.value, 6), round(chance.low, 6), round(chance.high, 6)
    (0.062505, 0.061793, 0.063224)
    """
    question = ask(population, start, end, dying=False, model=model, step=step, net=net)
    notes = (*missing_counts(population, net=net), *cohort_cautions(population))
    return _estimate(question, method, level, notes)


def dying_interval(
    population: Population,
    start: ArrayLike,
    end: ArrayLike = math.inf,
    *,
    model: str = "pmaj",
    method: str = "gamma",
    level: float = 0.95,
    step: float = DEVCAN_STEP,
    net: bool = False,
) -> AgeRanges:
    """`dying`, with an interval as in `developing_interval`. The deaths must have counts.

    `population` holds the rates. `start` and `end` are exact ages in years, and may be arrays.
    `model`, `method`, `level`, `step` and `net` are as there.

    >>> women = rc.load("breast-female-1996")
    >>> chance = rc.dying_interval(women, 0)
    >>> round(chance.value, 4), round(chance.low, 4), round(chance.high, 4)
    (0.0319, 0.0314, 0.0325)
    """
    question = ask(population, start, end, dying=True, model=model, step=step, net=net)
    return _estimate(question, method, level, missing_counts(population, dying=True, net=net))


@dataclass(frozen=True, eq=False)
class _Counts:
    """All counts z of a question, with their person-years and their places among its rates."""

    observed: Array
    person_years: Array
    places: NDArray[np.intp]

    def chances(self, question: Question, counts: Array) -> Array:
        """A for each row of `counts`."""
        versions = np.tile(question.rates, (len(counts), 1))
        versions[:, self.places] = counts / self.person_years
        return question.chances(versions)

    def variance(self, question: Question, counts: Array, *, zero_as: float = 0.0) -> Array:
        """V = Σ (A(z + one more of count i) − A(z))² zᵢ."""
        weights = np.where(counts > 0, counts, zero_as)
        more = counts + np.eye(counts.size)[weights > 0]
        chances = self.chances(question, np.vstack([counts, more]))
        return np.asarray(weights[weights > 0] @ (chances[1:] - chances[0]) ** 2)


def _estimate(question: Question, method: str, level: float, notes: tuple[str, ...]) -> AgeRanges:
    one_of("The method", method, METHODS)
    level = one_number("The confidence level", level)
    if not 0 < level < 1:
        raise InputError(f"The confidence level must be above 0 and below 1; got {level:g}.")
    if question.series[0].counts is None:
        # `missing_counts` puts the event's own series first.
        raise InputError(notes[0])
    value, counts = question.answer(), _counts(question)
    limits = np.empty((2, value.size))
    for top in range(0, value.size, _BLOCK):
        block = np.arange(top, min(top + _BLOCK, value.size))
        # One event more or fewer can make a tiny cohort impossible, which shows as NaN or ∞.
        with np.errstate(all="ignore"):
            limits[:, block] = (_gamma if method == "gamma" else _delta)(
                question.part(block), counts, value[block], (1 - level) / 2
            )
    # Rounding alone must not give a certainty an interval, or the note that one was cut.
    limits[question.certain & np.isclose(limits, 1)] = 1
    if not ((limits >= 0) & (limits <= 1)).all():
        notes += (CUT,)
    low, high = np.fmax(limits[0], 0), np.fmin(limits[1], 1)
    parts = (value, low, high, question.start.copy(), question.end.copy())
    chance, lower, upper, start, end = (plain(part.reshape(question.shape)) for part in parts)
    return AgeRanges(chance, lower, upper, method, level, notes, start=start, end=end)


def _counts(question: Question) -> _Counts:
    counts, person_years, places, first = [], [], [], 0
    for series in question.series:
        if series.counts is not None and series.person_years is not None:
            counts.append(series.counts)
            person_years.append(series.person_years)
            places.append(first + np.arange(series.ages.size))
        first += series.ages.size
    return _Counts(np.concatenate(counts), np.concatenate(person_years), np.concatenate(places))


def _delta(question: Question, counts: _Counts, value: Array, tail: float) -> tuple[Array, Array]:
    """A ± q√V, with zero counts taken as 0.5."""
    from scipy.special import ndtri

    margin = -ndtri(tail) * np.sqrt(counts.variance(question, counts.observed, zero_as=0.5))
    return value - margin, value + margin


def _gamma(question: Question, counts: _Counts, value: Array, tail: float) -> tuple[Array, Array]:
    """The lower limit is a quantile of the gamma distribution with mean A and variance V. For the
    upper, both are recomputed at whichever change of one count by ±1 makes A largest."""
    observed = counts.observed
    change = np.eye(observed.size)
    neighbours = np.vstack([observed + change, (observed - change).clip(min=0)])
    chances = counts.chances(question, neighbours)
    largest = chances.argmax(axis=0)
    variance = np.empty_like(value)
    for neighbour in np.unique(largest):
        ranges = np.flatnonzero(largest == neighbour)
        variance[ranges] = counts.variance(question.part(ranges), neighbours[neighbour])
    return (
        _gamma_quantile(tail, value, counts.variance(question, observed)),
        _gamma_quantile(1 - tail, chances.max(axis=0), variance),
    )


def _gamma_quantile(share: float, mean: Array, variance: Array) -> Array:
    from scipy.special import gammaincinv

    quantile = gammaincinv(mean**2 / variance, share) * variance / mean
    return np.where((mean == 0) | (variance == 0), mean, quantile)
