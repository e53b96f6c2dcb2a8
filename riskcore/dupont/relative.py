"""Changing whom a relative risk is compared with."""

from numpy.typing import ArrayLike

from riskcore.common.checks import Numbers, common_shape, numbers, plain
from riskcore.common.errors import InputError


def population_rr(
    rr: ArrayLike, *, prevalence: ArrayLike, exposed_rr: ArrayLike | None = None
) -> Numbers:
    """Turn a risk relative to the unexposed into one relative to the whole population.

    R* / (1 + p (R − 1)), from Dupont 1989, equation (1). R* is `rr` and p is `prevalence`.
    R is `exposed_rr`, the relative risk of the exposed as a whole; for a yes/no exposure it is
    `rr` itself. p is taken to be the same at every age.

    The prevalence is a fraction, and all three broadcast as in NumPy.

    >>> round(rc.population_rr(19, prevalence=0.315, exposed_rr=9.2), 3)
    5.303
    """
    level = numbers("The relative risk", rr)
    share = numbers("The prevalence", prevalence, high=1)
    overall = level
    if exposed_rr is not None:
        overall = numbers("The relative risk of all the exposed", exposed_rr)
    common_shape(rr=level, prevalence=share, exposed_rr=overall)
    divisor = (1 - share) + share * overall
    if not divisor.all():
        raise InputError(
            "A prevalence of 1 with a relative risk of 0 leaves nobody who can get the disease."
        )
    return plain(level / divisor)
