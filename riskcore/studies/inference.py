"""What the intervals and tests of every design share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist

from riskcore.common.checks import numbers
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate

# No limit of a ratio of admissible counts lies beyond e to this power, or below its inverse.
_WIDEST_LOG = 100.0
_LOG_PRECISION = 1e-13


@dataclass(frozen=True)
class Significance:
    """A test's two-sided p-value. An exact test has no χ² `statistic` and no `df`.

    `p` is a fraction, `method` names the test, and `notes` are sentences to show beside it.

    >>> test = rc.mcnemar_test(30, 10, method="chi_square")
    >>> test.statistic, test.df, round(test.p, 4)
    (10.0, 1, 0.0016)
    """

    p: float
    method: str
    statistic: float | None = None
    df: int | None = None
    notes: tuple[str, ...] = ()


def chi_square(
    statistic: float, method: str, *, df: int = 1, notes: tuple[str, ...] = ()
) -> Significance:
    from scipy.special import chdtrc

    return Significance(float(chdtrc(df, statistic)), method, statistic, df, notes)


def departure(excess: float, variance: float, *, corrected: bool) -> float:
    """χ² = (|O − E| − ½)² / V, the ½ only if `corrected`. It never takes |O − E| below 0."""
    return max(abs(excess) - 0.5 * corrected, 0.0) ** 2 / variance


def fraction(name: str, value: float) -> float:
    """One number strictly between 0 and 1."""
    array = numbers(name, value, high=1)
    if array.ndim or array in (0, 1):
        raise InputError(f"{name} must be one number above 0 and below 1; got {value!r:.40}.")
    return float(array)


def tail(level: float) -> float:
    """The chance left outside an interval on each side."""
    return (1 - fraction("The confidence level", level)) / 2


def quantile(level: float) -> float:
    return -NormalDist().inv_cdf(tail(level))


def quotient(top: float, bottom: float) -> float:
    """A ratio that may be infinite. Callers have ruled out 0/0."""
    return top / bottom if bottom else math.inf


def log_interval(
    value: float, variance: float, method: str, level: float, notes: tuple[str, ...] = ()
) -> Estimate[float]:
    """value × exp(±z √V), where V is the variance of ln(value)."""
    factor = math.exp(quantile(level) * math.sqrt(variance))
    return Estimate(value, value / factor, value * factor, method, level, notes)


def difference(first: Estimate[float], second: Estimate[float], method: str) -> Estimate[float]:
    """Of two independent estimates. Each limit adds in quadrature the distances to theirs."""
    value = first.value - second.value
    below = math.hypot(first.value - first.low, second.high - second.value)
    above = math.hypot(first.high - first.value, second.value - second.low)
    return Estimate(value, value - below, value + above, method, first.level)


def lowest_ratio(rejected: Callable[[float], bool]) -> float:
    """The lower limit of a ratio, given a test of whether a value is too low for the data.

    This bisects by itself, since importing scipy.optimize takes longer than the largest table.
    """
    low, high = -_WIDEST_LOG, _WIDEST_LOG
    if not rejected(math.exp(low)):
        return 0.0
    while high - low > _LOG_PRECISION:
        middle = (low + high) / 2
        low, high = (middle, high) if rejected(math.exp(middle)) else (low, middle)
    return math.exp(high)


def unbounded(measure: str, value: float, cause: str) -> tuple[str, ...]:
    """The note for a ratio of 0 or infinity; none for any other."""
    if 0 < value < math.inf:
        return ()
    size, side = ("infinite", "lower") if value else ("0", "upper")
    return (f"The {measure} is {size} because {cause}. Only its {side} limit is informative.",)
