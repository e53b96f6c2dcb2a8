"""Matched pairs, where only the pairs that differ in exposure tell anything."""

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.studies import binomial
from riskcore.studies.counts import MatchedPairs
from riskcore.studies.inference import (
    Significance,
    chi_square,
    departure,
    quotient,
    unbounded,
)


def matched_odds_ratio(
    case_only: int, control_only: int, *, level: float = 0.95
) -> Estimate[float]:
    """Pairs with only the case exposed, over pairs with only the control exposed (Kraus 1958).

    Given their sum the first is binomial, so the limits are Clopper and Pearson's, as odds.

    `case_only` and `control_only` count those pairs. `level` is the confidence level, as a
    fraction.

    >>> ratio = rc.matched_odds_ratio(8, 3)
    >>> round(ratio.value, 2), round(ratio.low, 2), round(ratio.high, 2)
    (2.67, 0.64, 15.61)
    """
    top, bottom = _discordant(case_only, control_only)
    value = quotient(top, bottom)
    low, high = binomial.odds_limits(top, bottom, level)
    cause = f"no pair has only the {'control' if top else 'case'} exposed"
    return Estimate(
        value, low, high, "exact binomial", level, unbounded("odds ratio", value, cause)
    )


def mcnemar_test(case_only: int, control_only: int, *, method: str = "exact") -> Significance:
    """McNemar's (1947) test that the two kinds of discordant pair, x and y, are equally likely.

    "exact" doubles the smaller binomial tail. "chi_square" is (x − y)² / (x + y), and
    "corrected" is the same with the continuity correction.

    `case_only` is x and `control_only` is y, in pairs. `method` is one of those three.

    >>> round(rc.mcnemar_test(8, 3).p, 4)
    0.2266
    """
    one_of("The method", method, ("exact", "chi_square", "corrected"))
    fewer, more = sorted(_discordant(case_only, control_only))
    if method == "exact":
        return Significance(binomial.two_sided_p(more, fewer, 0.5), "McNemar's exact test")
    corrected = method == "corrected"
    statistic = departure((more - fewer) / 2, (more + fewer) / 4, corrected=corrected)
    return chi_square(statistic, "McNemar's test" + ", continuity corrected" * corrected)


def _discordant(case_only: int, control_only: int) -> tuple[int, int]:
    pairs = MatchedPairs(case_only, control_only, both=0, neither=0)
    if not pairs.case_only + pairs.control_only:
        raise InputError(
            "There is no odds ratio or test, because no pair has just one of its two exposed."
        )
    return pairs.case_only, pairs.control_only
