"""Cohorts followed in person-time: rates, their ratio and their difference."""

from riskcore.common.checks import numbers
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.studies import binomial
from riskcore.studies.counts import count
from riskcore.studies.inference import Significance, difference, quotient, tail, unbounded

# Wider than any study in any unit, and narrow enough that no ratio overflows.
_SHORTEST, _LONGEST = 1e-9, 1e15


def incidence_rate(cases: int, time: float, *, level: float = 0.95) -> Estimate[float]:
    """Cases per unit of person-time, with the exact limits of a Poisson count.

    `cases` is a count, and `time` the person-time at risk, above 0. `level` is a fraction.

    >>> rate = rc.studies.incidence_rate(8, 1200)
    >>> [round(1000 * each, 2) for each in (rate.value, rate.low, rate.high)]
    [6.67, 2.88, 13.14]
    """
    from scipy.special import gammainccinv, gammaincinv

    cases, time = count("cases", cases), _time("The person-time", time)
    low = float(gammaincinv(cases, tail(level))) if cases else 0.0
    high = float(gammainccinv(cases + 1, tail(level)))
    return Estimate(cases / time, low / time, high / time, "exact Poisson", level)


def rate_ratio(
    exposed_cases: int,
    exposed_time: float,
    unexposed_cases: int,
    unexposed_time: float,
    *,
    level: float = 0.95,
) -> Estimate[float]:
    """The rate among the exposed over that among the unexposed: (a / T₁) / (b / T₀).

    Given a + b, a is binomial with odds of R T₁ / T₀. So the exact limits of R are Clopper and
    Pearson's, as odds, times T₀ / T₁. This is the ratio that `absolute_risk` takes, once
    `population_rr` has compared it with everyone.

    The cases are counts. The times are person-time at risk, above 0 and in one unit. `level` is
    a fraction.

    >>> ratio = rc.studies.rate_ratio(15, 1000.5, 8, 1200)
    >>> round(ratio.value, 3), round(ratio.low, 3), round(ratio.high, 3)
    (2.249, 0.895, 6.125)
    """
    a, t1, b, t0 = _checked(exposed_cases, exposed_time, unexposed_cases, unexposed_time)
    _require_cases(a + b, "rate ratio")
    low, high = binomial.odds_limits(a, b, level)
    value = quotient(a * t0, b * t1)
    notes = unbounded("rate ratio", value, "one group has no cases")
    return Estimate(value, low * t0 / t1, high * t0 / t1, "exact conditional", level, notes)


def rate_difference(
    exposed_cases: int,
    exposed_time: float,
    unexposed_cases: int,
    unexposed_time: float,
    *,
    level: float = 0.95,
) -> Estimate[float]:
    """The rate among the exposed less that among the unexposed, per unit of person-time.

    Each limit adds in quadrature the distances to the two rates' exact limits (the method of
    variance estimates recovery, MOVER), so it holds with no cases too. The parameters are those
    of `rate_ratio`.

    >>> gap = rc.studies.rate_difference(15, 1000.5, 8, 1200)
    >>> [round(1000 * each, 1) for each in (gap.value, gap.low, gap.high)]
    [8.3, -0.9, 18.8]
    """
    a, t1, b, t0 = _checked(exposed_cases, exposed_time, unexposed_cases, unexposed_time)
    exposed, unexposed = incidence_rate(a, t1, level=level), incidence_rate(b, t0, level=level)
    return difference(exposed, unexposed, "MOVER, from exact Poisson limits")


def rate_test(
    exposed_cases: int, exposed_time: float, unexposed_cases: int, unexposed_time: float
) -> Significance:
    """The exact test that two rates are equal. It doubles the smaller binomial tail, and so agrees
    with the limits of `rate_ratio`, whose parameters it takes.

    >>> round(rc.studies.rate_test(15, 1000.5, 8, 1200).p, 2)
    0.09
    """
    a, t1, b, t0 = _checked(exposed_cases, exposed_time, unexposed_cases, unexposed_time)
    _require_cases(a + b, "test")
    return Significance(binomial.two_sided_p(a, b, t1 / (t1 + t0)), "Exact binomial test")


def _checked(a: int, t1: float, b: int, t0: float) -> tuple[int, float, int, float]:
    return (
        count("exposed cases (exposed_cases)", a),
        _time("The person-time of the exposed", t1),
        count("unexposed cases (unexposed_cases)", b),
        _time("The person-time of the unexposed", t0),
    )


def _time(name: str, value: float) -> float:
    time = numbers(name, value)
    if isinstance(value, bool) or time.ndim or not time:
        raise InputError(f"{name} must be one number above 0; got {value!r:.40}.")
    return float(numbers(name, time, low=_SHORTEST, high=_LONGEST))


def _require_cases(cases: int, measure: str) -> None:
    if not cases:
        raise InputError(f"There is no {measure}, because nobody has the disease.")
