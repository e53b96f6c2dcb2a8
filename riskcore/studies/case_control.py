"""Case-control studies: the odds ratio, and the risks that a known incidence adds."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Numbers, common_shape, numbers, one_of, plain
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.studies import exact
from riskcore.studies.counts import FOR_ODDS_RATIO, TwoByTwo, require
from riskcore.studies.frames import frame
from riskcore.studies.inference import fraction, log_interval, quotient, unbounded

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class GroupRisks:
    """The risks of the exposed and the unexposed, and the first over the second.

    `exposed` and `unexposed` are fractions, over the period of the overall incidence.

    >>> risks = rc.risks_from_incidence(0.75, 1 / 3, 0.4)
    >>> round(risks.exposed, 2), round(risks.unexposed, 2), round(risks.risk_ratio, 2)
    (0.6, 0.2, 3.0)
    """

    exposed: Numbers
    unexposed: Numbers
    risk_ratio: Numbers

    def to_frame(self) -> "pd.DataFrame":
        """A column for each field, and a row for each element of the arguments.

        >>> rc.risks_from_incidence(0.75, 1 / 3, [0.01, 0.4]).to_frame().round(3)
           exposed  unexposed  risk_ratio
        0    0.022      0.004       5.889
        1    0.600      0.200       3.000
        """
        return frame(**vars(self))


def odds_ratio(table: TwoByTwo, *, method: str = "woolf", level: float = 0.95) -> Estimate[float]:
    """The sample odds ratio, ad / bc.

    "woolf" takes the variance of its log as 1/a + 1/b + 1/c + 1/d (Woolf 1955). "exact" is
    conditional on the margins. With a cell of 0 the ratio is 0 or infinite and the interval is
    the exact one; nothing is ever added to a cell.

    `table` counts people, and `method` is one of those two. `level` is the confidence level, as a
    fraction.

    >>> ratio = rc.odds_ratio(rc.TwoByTwo(499, 19, 462, 56))
    >>> round(ratio.value, 2), round(ratio.low, 2), round(ratio.high, 2)
    (3.18, 1.86, 5.44)
    """
    one_of("The method", method, ("woolf", "exact"))
    require(table, "odds ratio", FOR_ODDS_RATIO)
    a, b, c, d = table.cells
    value = quotient(a * d, b * c)
    if method == "woolf" and all(table.cells):
        return log_interval(value, 1 / a + 1 / b + 1 / c + 1 / d, "Woolf", level)
    notes = unbounded("odds ratio", value, "a cell is 0")
    if method == "woolf":
        notes += ("Woolf's interval does not exist with a cell of 0, so the exact one is given.",)
    return Estimate(value, *exact.limits([table], level), "exact conditional", level, notes)


def conditional_odds_ratio(table: TwoByTwo, *, level: float = 0.95) -> Estimate[float]:
    """The odds ratio under which the table is likeliest, given its margins, with exact limits.

    With small counts it lies nearer to 1 than ad / bc does.

    `table` counts people. `level` is the confidence level, as a fraction.

    >>> round(rc.studies.conditional_odds_ratio(rc.TwoByTwo(4, 1, 12, 175)).value, 3)
    54.919
    """
    sample = odds_ratio(table, method="exact", level=level)
    return replace(sample, value=exact.likeliest(table)) if all(table.cells) else sample


def risks_from_incidence(
    case_exposure: ArrayLike, control_exposure: ArrayLike, incidence: ArrayLike
) -> GroupRisks:
    """Both groups' risks, from the shares p₁ of cases and p₂ of controls who were exposed.

    With P the risk in the whole population, a share q = p₁P + p₂(1 − P) of it is exposed. The
    risks are p₁P / q and (1 − p₁)P / (1 − q), over the same period as P (Haenszel, after
    Cornfield 1951). Their ratio is p₁(1 − q) / ((1 − p₁)q), which at P = 0 is the odds ratio.

    `case_exposure` is p₁, `control_exposure` p₂ and `incidence` P. All are fractions, and may be
    arrays.

    >>> round(rc.risks_from_incidence(0.75, 1 / 3, incidence=0.4).risk_ratio, 2)
    3.0
    """
    p1 = numbers("The share of cases exposed", case_exposure, high=1)
    p2 = numbers("The share of controls exposed", control_exposure, high=1)
    overall = numbers("The overall incidence", incidence, high=1)
    common_shape(case_exposure=p1, control_exposure=p2, incidence=overall)
    exposed = p1 * overall + p2 * (1 - overall)
    unexposed = (1 - p1) * overall + (1 - p2) * (1 - overall)
    if not (exposed.all() and unexposed.all()):
        raise InputError("There are no two risks to compare if everybody or nobody is exposed.")
    with np.errstate(divide="ignore", over="ignore"):
        ratio = p1 / exposed * unexposed / (1 - p1)
    return GroupRisks(
        plain(p1 * overall / exposed), plain((1 - p1) * overall / unexposed), plain(ratio)
    )


def risk_ratio_from_incidence(
    table: TwoByTwo, incidence: float, *, level: float = 0.95
) -> Estimate[float]:
    """The ratio of `risks_from_incidence`, with an interval that takes the incidence as known.

    Its log is logit p₁ − logit q. The delta method, with p₁ and p₂ binomial, gives a variance
    that tends to Woolf's as P falls.

    `table` counts cases and controls. `incidence` is the share of the whole population who fall ill
    in some period, as a fraction. `level` is the confidence level, as a fraction.

    >>> ratio = rc.risk_ratio_from_incidence(rc.TwoByTwo(60, 20, 20, 40), 0.4)
    >>> round(ratio.value, 2), round(ratio.low, 2), round(ratio.high, 2)
    (3.0, 1.9, 4.73)
    """
    require(table, "relative risk", FOR_ODDS_RATIO)
    overall = fraction("The overall incidence", incidence)
    if not all(table.cells):
        raise InputError(
            "With a cell of 0, the relative risk at a known incidence has no interval."
        )
    p1, p2 = table.case_exposure, table.control_exposure
    q = p1 * overall + p2 * (1 - overall)
    by_cases = 1 / (p1 * (1 - p1)) - overall / (q * (1 - q))
    by_controls = (1 - overall) / (q * (1 - q))
    variance = (
        by_cases**2 * p1 * (1 - p1) / table.cases + by_controls**2 * p2 * (1 - p2) / table.controls
    )
    value = float(risks_from_incidence(p1, p2, overall).risk_ratio)
    return log_interval(value, variance, "delta method, incidence taken as known", level)
