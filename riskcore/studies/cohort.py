"""Cohort studies: risks, their ratio and difference, and attributable fractions."""

import math
from dataclasses import replace

from riskcore.common.checks import one_of
from riskcore.common.estimate import Estimate
from riskcore.studies import score
from riskcore.studies.counts import FOR_RISK_RATIO, FOR_RISKS, TwoByTwo, require
from riskcore.studies.inference import difference, log_interval, quantile, quotient, unbounded


def cohort_risks(
    table: TwoByTwo, *, level: float = 0.95
) -> tuple[Estimate[float], Estimate[float]]:
    """The risks of the exposed, a / (a + c), and of the unexposed, b / (b + d).

    `table` counts a cohort's people. The risks are fractions over its follow-up, with Wilson's
    limits. `level` is the confidence level, as a fraction.

    >>> exposed, unexposed = rc.cohort_risks(rc.TwoByTwo(1000, 500, 99000, 99500))
    >>> exposed.value, unexposed.value
    (0.01, 0.005)
    """
    require(table, "pair of risks to compare", FOR_RISKS)
    a, b, c, d = table.cells
    return _risk(a, c, level), _risk(b, d, level)


def risk_ratio(table: TwoByTwo, *, level: float = 0.95) -> Estimate[float]:
    """The relative risk in a cohort: (a / n₁) / (b / n₀), of n₁ exposed and n₀ unexposed.

    The variance of its log is 1/a − 1/n₁ + 1/b − 1/n₀ (Katz et al. 1978). A cell of 0 makes that
    infinite, or treats one group's risk as certain, so the score interval is given instead.

    `table` counts a cohort's people. `level` is the confidence level, as a fraction.

    >>> ratio = rc.risk_ratio(rc.TwoByTwo(1000, 500, 99000, 99500))
    >>> round(ratio.value, 2), round(ratio.low, 2), round(ratio.high, 2)
    (2.0, 1.8, 2.23)
    """
    require(table, "relative risk", FOR_RISK_RATIO)
    a, b, c, d = table.cells
    value = quotient(a * table.unexposed, b * table.exposed)
    if all(table.cells):
        variance = c / (a * table.exposed) + d / (b * table.unexposed)
        return log_interval(value, variance, "Katz log", level)
    notes = (
        *unbounded("relative risk", value, "one group has no cases"),
        "Katz's interval fails with a cell of 0, so Koopman's score interval is given.",
    )
    return Estimate(value, *score.limits([table], level), "Koopman score", level, notes)


def risk_difference(table: TwoByTwo, *, level: float = 0.95) -> Estimate[float]:
    """The exposed's risk less the unexposed's.

    Each limit adds in quadrature the distances to the two risks' Wilson limits (Newcombe 1998).

    `table` counts a cohort's people. The difference is a fraction, over its follow-up. `level` is
    the confidence level, as a fraction.

    >>> gap = rc.risk_difference(rc.TwoByTwo(20, 10, 81, 95))
    >>> round(gap.value, 3), round(gap.low, 3), round(gap.high, 3)
    (0.103, 0.006, 0.201)
    """
    return difference(*cohort_risks(table, level=level), "Newcombe hybrid score")


def attributable_fraction(
    table: TwoByTwo, *, among: str = "exposed", level: float = 0.95
) -> Estimate[float]:
    """The share of cases that the exposure accounts for, if it is their cause: 1 − 1/T.

    T is the risk `among` the "exposed", or in the whole cohort ("population"), over the risk of
    the unexposed. It is negative for a protective factor: see `prevented_fraction`.

    `table` counts a cohort's people. `level` is the confidence level, as a fraction.

    >>> rc.attributable_fraction(rc.TwoByTwo(1000, 500, 99000, 99500)).value
    0.5
    """
    ratio = _over_unexposed(table, among, level)
    value, low, high = (1 - quotient(1, each) for each in (ratio.value, ratio.low, ratio.high))
    return replace(ratio, value=value, low=low, high=high)


def prevented_fraction(
    table: TwoByTwo, *, among: str = "exposed", level: float = 0.95
) -> Estimate[float]:
    """The share of would-be cases that a protective exposure prevents: 1 − T.

    `table` counts a cohort's people. T is the risk `among` the "exposed", or in the whole cohort
    ("population"), over the risk of the unexposed. `level` is the confidence level, as a fraction.

    >>> rc.prevented_fraction(rc.TwoByTwo(10, 40, 90, 60)).value
    0.75
    """
    ratio = _over_unexposed(table, among, level)
    return replace(ratio, value=1 - ratio.value, low=1 - ratio.high, high=1 - ratio.low)


def _over_unexposed(table: TwoByTwo, among: str, level: float) -> Estimate[float]:
    """T. For the cohort it is 1 + p(R − 1), where p is the share exposed (Levin 1953)."""
    one_of("among", among, ("exposed", "population"))
    ratio = risk_ratio(table, level=level)
    if among == "exposed":
        return replace(ratio, method=f"from the relative risk's {ratio.method} limits")
    share = table.overall_exposure
    value, low, high = (1 + share * (each - 1) for each in (ratio.value, ratio.low, ratio.high))
    if not all(table.cells):
        method = f"from the relative risk's {ratio.method} limits, share exposed taken as known"
        return replace(ratio, value=value, low=low, high=high, method=method)
    # ln T = ln(a + b) + ln(b + d) − ln b − ln N, and its variance is Σ cell × slope².
    cases, unexposed = 1 / table.cases, 1 / table.unexposed
    slopes = (cases, cases + unexposed - 1 / table.unexposed_cases, 0, unexposed)
    variance = sum(
        cell * (slope - 1 / table.total) ** 2
        for cell, slope in zip(table.cells, slopes, strict=True)
    )
    return log_interval(value, variance, "delta method on the log scale", level)


def _risk(ill: int, well: int, level: float) -> Estimate[float]:
    """Wilson's (1927) limits for x of n: (x + z²/2 ± z √(x(n − x)/n + z²/4)) / (n + z²)."""
    z, people = quantile(level), ill + well
    centre, spread = ill + z**2 / 2, z * math.sqrt(ill * well / people + z**2 / 4)
    low = (centre - spread) / (people + z**2) if ill else 0.0
    high = (centre + spread) / (people + z**2) if well else 1.0
    return Estimate(ill / people, low, high, "Wilson score", level)
