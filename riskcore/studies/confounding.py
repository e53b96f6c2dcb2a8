"""What an unmeasured confounder would have to be like to explain a relative risk."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcore.common.checks import Array, Numbers, common_shape, numbers, plain
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.studies.frames import frame

if TYPE_CHECKING:
    import pandas as pd

# 0.9 / 0.1 must count as nine times, however the division rounds.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Cornfield:
    """`ratio` is how many times as common the confounder is in the group at higher risk, and
    `met` whether that is enough. `needed_rr` is the relative risk that the confounder itself would
    need; it is infinite where none would do.

    >>> verdict = rc.cornfield(2, among_exposed=0.5, among_unexposed=0.3)
    >>> round(verdict.ratio, 2), verdict.met, verdict.needed_rr
    (1.67, False, inf)
    """

    ratio: Numbers
    met: bool | NDArray[np.bool_]
    needed_rr: Numbers

    def to_frame(self) -> "pd.DataFrame":
        """A column for each field, and a row for each element of the arguments.

        >>> rc.cornfield(2, among_exposed=0.5, among_unexposed=[0.2, 0.3]).to_frame().round(2)
           ratio    met  needed_rr
        0   2.50   True       11.0
        1   1.67  False        inf
        """
        return frame(**vars(self))


def cornfield_ratio(rr: ArrayLike) -> Numbers:
    """Cornfield's condition: how many times as common a confounder must be, at the least.

    It is R among the exposed (Cornfield et al. 1959), or for R below 1, 1/R among the unexposed.

    `rr` is R, the relative risk to explain, and may be an array.

    >>> rc.cornfield_ratio(0.25)
    4.0
    """
    return plain(_away_from_one(rr))


def cornfield(rr: ArrayLike, *, among_exposed: ArrayLike, among_unexposed: ArrayLike) -> Cornfield:
    """Whether a confounder with these prevalences, f₁ and f₀, could explain all of `rr`.

    One that multiplies the risk by G gives R = (1 + f₁(G − 1)) / (1 + f₀(G − 1)), so it needs
    G = 1 + (R − 1) / (f₁ − R f₀). For R below 1 the two groups change places.

    `rr` is R. `among_exposed` is f₁ and `among_unexposed` f₀, as fractions. All may be arrays.

    >>> round(rc.cornfield(2, among_exposed=0.5, among_unexposed=0.2).needed_rr, 2)
    11.0
    """
    given = numbers("The relative risk", rr, infinite=True)
    exposed = numbers("The confounder's prevalence among the exposed", among_exposed, high=1)
    unexposed = numbers("The confounder's prevalence among the unexposed", among_unexposed, high=1)
    shape = common_shape(rr=given, among_exposed=exposed, among_unexposed=unexposed)
    if not (exposed + unexposed).all():
        raise InputError(
            "A confounder that nobody has explains nothing. Give a prevalence above 0."
        )
    size = _away_from_one(given)
    higher, lower = np.where(given < 1, unexposed, exposed), np.where(given < 1, exposed, unexposed)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        ratio = np.broadcast_to(higher / lower, shape)
        exceeds = ratio > size * (1 + _ROUNDING)
        needed = np.where(exceeds, 1 + (size - 1) / (higher - size * lower), np.inf)
    met = (ratio >= size * (1 - _ROUNDING)) | (size == 1)
    return Cornfield(
        plain(ratio), met if met.ndim else bool(met), plain(np.where(size == 1, 1.0, needed))
    )


def e_value(rr: ArrayLike) -> Numbers:
    """R + √(R(R − 1)), with 1/R for R below 1 (VanderWeele and Ding 2017).

    A confounder tied less strongly than this to both exposure and disease cannot explain R.

    `rr` is R, and may be an array.

    >>> round(rc.e_value(2), 2)
    3.41
    """
    size = _away_from_one(rr)
    return plain(size + np.sqrt(size) * np.sqrt(size - 1))


def limit_e_value(estimate: Estimate[float]) -> float:
    """The E-value of the confidence limit nearer to 1. It is 1 if the interval includes 1.

    `estimate` is a relative risk with its limits.

    >>> round(rc.limit_e_value(rc.risk_ratio(rc.TwoByTwo(1000, 500, 99000, 99500))), 2)
    2.99
    """
    return float(e_value(min(max(1.0, estimate.low), estimate.high)))


def _away_from_one(rr: ArrayLike) -> Array:
    given = np.abs(numbers("The relative risk", rr, infinite=True))  # 1/−0.0 would be negative
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(np.maximum(given, 1 / given))
