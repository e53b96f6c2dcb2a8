"""Combining tables across the strata of another variable."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.studies import exact, score
from riskcore.studies.counts import FOR_ODDS_RATIO, FOR_RISK_RATIO, FOR_RISKS, TwoByTwo, lack
from riskcore.studies.inference import (
    Significance,
    chi_square,
    departure,
    log_interval,
    quantile,
    quotient,
    unbounded,
)

# Given by name, the strata are called by it in notes; otherwise they are numbered from 1.
Strata: TypeAlias = Iterable[TwoByTwo] | Mapping[str, TwoByTwo]


def pooled(tables: Strata) -> TwoByTwo:
    """The table that ignores the strata. Its ratio, the crude one, can lie outside all theirs.

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name.

    >>> strata = rc.example_studies()["ille-et-vilaine"].tables
    >>> rc.pooled(strata).cells
    (96, 104, 109, 666)
    """
    everyone, _ = _informative(tables, ())
    return TwoByTwo(*map(sum, zip(*(table.cells for table in everyone), strict=True)))


def mantel_haenszel(tables: Strata, *, level: float = 0.95) -> Estimate[float]:
    """The common odds ratio ΣR / ΣS, with R = ad/N and S = bc/N (Mantel and Haenszel 1959).

    With P = (a + d)/N and Q = (b + c)/N, the variance of its log is
    ΣPR / 2(ΣR)² + Σ(PS + QR) / 2ΣRΣS + ΣQS / 2(ΣS)² (Robins, Breslow and Greenland 1986).
    A stratum with an empty row or column is set aside, with a note.

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name. `level` is the confidence
    level, as a fraction.

    >>> strata = rc.example_studies()["ille-et-vilaine"].tables
    >>> ratio = rc.mantel_haenszel(strata)
    >>> round(ratio.value, 2), round(ratio.low, 2), round(ratio.high, 2)
    (5.16, 3.56, 7.47)
    """
    used, notes = _informative(tables, FOR_ODDS_RATIO)
    r = s = pr = mixed = qs = 0.0
    for table in used:
        (a, b, c, d), n = table.cells, table.total
        r += a * d / n
        s += b * c / n
        pr += (a + d) * a * d / n**2
        mixed += ((a + d) * b * c + (b + c) * a * d) / n**2
        qs += (b + c) * b * c / n**2
    value = quotient(r, s)
    if r and s:
        variance = (pr / r**2 + mixed / (r * s) + qs / s**2) / 2
        return log_interval(value, variance, "Robins–Breslow–Greenland", level, notes)
    notes += (
        *unbounded("odds ratio", value, "every stratum has a cell of 0"),
        "The Robins–Breslow–Greenland interval does not exist then, so the exact one is given.",
    )
    return Estimate(value, *exact.limits(used, level), "exact conditional", level, notes)


def mantel_haenszel_risk_ratio(tables: Strata, *, level: float = 0.95) -> Estimate[float]:
    """A cohort's common relative risk ΣR / ΣS, with R = a n₀/N and S = b n₁/N.

    The variance of its log is Σ(a d n₁ + b c n₀)/N² / ΣRΣS (Greenland and Robins 1985).

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name. `level` is the confidence
    level, as a fraction.

    >>> made_up = {"young": rc.TwoByTwo(10, 5, 90, 95), "old": rc.TwoByTwo(40, 20, 60, 80)}
    >>> rc.mantel_haenszel_risk_ratio(made_up).value
    2.0
    """
    used, notes = _informative(tables, FOR_RISK_RATIO)
    r = s = spread = 0.0
    for table in used:
        (a, b, c, d), n = table.cells, table.total
        r += a * table.unexposed / n
        s += b * table.exposed / n
        spread += (a * d * table.exposed + b * c * table.unexposed) / n**2
    value = quotient(r, s)
    if all(any(cell) for cell in zip(*(table.cells for table in used), strict=True)):
        return log_interval(value, spread / (r * s), "Greenland–Robins", level, notes)
    notes += (
        *unbounded("relative risk", value, "one group has no cases in any stratum that counts"),
        "The Greenland–Robins interval fails when the same cell is 0 in every stratum, so a score "
        "interval is given.",
    )
    return Estimate(value, *score.limits(used, level), "stratified score", level, notes)


def mantel_haenszel_risk_difference(tables: Strata, *, level: float = 0.95) -> Estimate[float]:
    """A cohort's common risk difference D = Σ(a n₀ − b n₁)/N / ΣW, with W = n₁n₀/N.

    Its variance is (DΣP + ΣQ) / (ΣW)², with P = (n₁²b − n₀²a + n₁n₀(n₀ − n₁)/2)/N² and
    Q = (ad + bc)/2N (Sato 1989). A stratum without cases counts, with a difference of 0.

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name. `level` is the confidence
    level, as a fraction.

    >>> made_up = [rc.TwoByTwo(16, 5, 11, 20), rc.TwoByTwo(12, 7, 16, 19)]
    >>> gap = rc.studies.mantel_haenszel_risk_difference(made_up)
    >>> round(gap.value, 3), round(gap.low, 3), round(gap.high, 3)
    (0.274, 0.097, 0.451)
    """
    used, notes = _informative(tables, FOR_RISKS)
    # Exact fractions, since DΣP and ΣQ nearly cancel when the risks are near 0 and 1.
    excess = weight = p = q = Fraction()
    for table in used:
        (a, b, c, d), n1, n0, n = table.cells, table.exposed, table.unexposed, table.total
        excess += Fraction(a * n0 - b * n1, n)
        weight += Fraction(n1 * n0, n)
        p += Fraction(2 * (n1**2 * b - n0**2 * a) + n1 * n0 * (n0 - n1), 2 * n**2)
        q += Fraction(a * d + b * c, 2 * n)
    if (variance := (excess / weight * p + q) / weight**2) <= 0:
        raise InputError(
            "The risk difference across the strata has no interval, because the risks leave its "
            "variance at 0."
        )
    value, reach = float(excess / weight), quantile(level) * math.sqrt(variance)
    return Estimate(value, max(value - reach, -1.0), min(value + reach, 1.0), "Sato", level, notes)


def mantel_haenszel_test(tables: Strata, *, corrected: bool = False) -> Significance:
    """The test of no association in any stratum: χ² = (Σa − ΣE)² / ΣV.

    a − E = (ad − bc)/N, and V is the product of the four margins over N²(N − 1).
    `corrected` applies the continuity correction.

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name.

    >>> strata = rc.example_studies()["ille-et-vilaine"].tables
    >>> round(rc.mantel_haenszel_test(strata).statistic, 1)
    85.0
    """
    used, notes = _informative(tables, FOR_ODDS_RATIO)
    excess = variance = 0.0
    for table in used:
        (a, b, c, d), n = table.cells, table.total
        excess += (a * d - b * c) / n
        variance += table.cases * table.controls * table.exposed * table.unexposed / (n**3 - n**2)
    method = "Mantel–Haenszel test" + ", continuity corrected" * corrected
    return chi_square(departure(excess, variance, corrected=corrected), method, notes=notes)


def breslow_day_test(tables: Strata, *, tarone: bool = True) -> Significance:
    """The test that the strata share one odds ratio: χ² = Σ(a − A)²/V (Breslow and Day 1980).

    A, B, C and D are the cells fitted at the Mantel–Haenszel odds ratio, and
    1/V = 1/A + 1/B + 1/C + 1/D. Tarone (1985) subtracts (Σ(a − A))² / ΣV.

    `tables` holds a `TwoByTwo` for each stratum, in a list or by name. `tarone` applies that
    correction.

    >>> strata = rc.example_studies()["ille-et-vilaine"].tables
    >>> test = rc.breslow_day_test(strata)
    >>> round(test.statistic, 4), test.df
    (9.2993, 5)
    """
    used, notes = _informative(tables, FOR_ODDS_RATIO)
    if len(used) < 2:
        raise InputError("Comparing strata needs at least two that have an odds ratio.")
    ratio = mantel_haenszel(used).value
    if not 0 < ratio < math.inf:
        raise InputError("The strata cannot be compared when their odds ratio is 0 or infinite.")
    residuals = [_residual(table, ratio) for table in used]
    # Tarone's subtraction is the same as centring, which cannot round to a negative χ².
    centre = sum(gap for gap, _ in residuals) / sum(variance for _, variance in residuals) * tarone
    statistic = sum((gap - centre * variance) ** 2 / variance for gap, variance in residuals)
    method = "Breslow–Day test" + " with Tarone's correction" * tarone
    return chi_square(statistic, method, df=len(used) - 1, notes=notes)


def _residual(table: TwoByTwo, ratio: float) -> tuple[float, float]:
    """a − A and V. The smallest fitted cell gives the first with the least rounding."""
    a, b, c, d = table.cells
    cells = [
        (_fitted(a, b, c, d, ratio), a, 1),
        (_fitted(b, a, d, c, 1 / ratio), b, -1),
        (_fitted(c, d, a, b, 1 / ratio), c, -1),
        (_fitted(d, c, b, a, ratio), d, 1),
    ]
    smallest, observed, sign = min(cells)
    return sign * (observed - smallest), 1 / sum(1 / fitted for fitted, _, _ in cells)


def _fitted(a: int, b: int, c: int, d: int, ratio: float) -> float:
    """A, the root of A(d − a + A) = ψ(a + b − A)(a + c − A), in forms that hold at ψ = 1 too."""
    linear = d - a + ratio * (2 * a + b + c)
    root = math.sqrt(
        (a - d) ** 2
        + (ratio * (b - c)) ** 2
        + 2 * ratio * ((a + d) * (b + c) + 2 * (a * d + b * c))
    )
    if linear > 0:
        return 2 * ratio * (a + b) * (a + c) / (linear + root)
    return (root - linear) / (2 * (1 - ratio))


def _informative(tables: Strata, margins: Sequence[str]) -> tuple[list[TwoByTwo], tuple[str, ...]]:
    """The strata with somebody in each of `margins`, and a note on each of the others."""
    named: dict[str, TwoByTwo] = {}
    if isinstance(tables, Mapping):
        named = {f"“{name}”": table for name, table in tables.items()}
    elif isinstance(tables, Iterable):
        named = {f"Stratum {number}": table for number, table in enumerate(tables, 1)}
    if not named:
        raise InputError("Give the strata as a list of one or more tables.")
    reasons = {name: lack(table, margins) for name, table in named.items()}
    if all(reasons.values()):
        raise InputError(
            "No stratum allows a comparison of the exposed with the unexposed: in the first, "
            f"{next(iter(reasons.values()))}."
        )
    used = [table for name, table in named.items() if not reasons[name]]
    notes = [f"{name} was set aside, because {why}." for name, why in reasons.items() if why]
    return used, tuple(notes)
