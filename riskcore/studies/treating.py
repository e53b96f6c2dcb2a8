"""The number needed to treat, or to harm."""

from dataclasses import dataclass

from riskcore.studies.cohort import risk_difference
from riskcore.studies.counts import TwoByTwo
from riskcore.studies.inference import quotient
from riskcore.studies.strata import Strata, mantel_haenszel_risk_difference


@dataclass(frozen=True)
class NumberNeeded:
    """How many people are exposed, or treated, for one case more (`harm`) or one case fewer.

    `value` is infinite if the risks are equal. The confidence interval, at `level`, is the span
    `to_treat` together with the span `to_harm`; each is (fewest, most) people, or None. Where the
    difference may be 0 there are both, and each runs to infinity: the numbers between their
    finite ends lie outside the interval.

    >>> needed = rc.studies.number_needed(rc.TwoByTwo(10, 14, 90, 86))
    >>> round(needed.value), needed.harm
    (25, False)
    >>> [(round(fewest, 1), most) for fewest, most in (needed.to_treat, needed.to_harm)]
    [(7.5, inf), (19.1, inf)]
    """

    value: float
    harm: bool
    to_treat: tuple[float, float] | None
    to_harm: tuple[float, float] | None
    method: str
    level: float


def number_needed(table: TwoByTwo | Strata, *, level: float = 0.95) -> NumberNeeded:
    """1 / |`risk_difference`|, with the inverses of its limits, over the study's follow-up.

    `table` counts a cohort, or a trial whose treated are the exposed. Its cases had a bad outcome.
    Given strata, it inverts `mantel_haenszel_risk_difference`. `level` is a fraction.

    >>> needed = rc.studies.number_needed(rc.TwoByTwo(20, 10, 81, 95))
    >>> round(needed.value, 2), needed.harm, [round(each) for each in needed.to_harm]
    (9.73, True, [5, 177])
    """
    if isinstance(table, TwoByTwo):
        gap = risk_difference(table, level=level)
    else:
        gap = mantel_haenszel_risk_difference(table, level=level)
    return NumberNeeded(
        quotient(1, abs(gap.value)),
        gap.value > 0,
        _inverses(-gap.high, -gap.low),
        _inverses(gap.low, gap.high),
        f"inverse of the {gap.method} limits",
        level,
    )


def _inverses(low: float, high: float) -> tuple[float, float] | None:
    """Of the differences above 0 in this span."""
    return (1 / high, quotient(1, max(low, 0.0))) if high > 0 else None
