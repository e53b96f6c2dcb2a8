"""Dupont's graphs as a table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import numbers
from riskcore.common.errors import InputError
from riskcore.dupont.absolute import ToAge, absolute_risk
from riskcore.populations.population import Population

if TYPE_CHECKING:
    import pandas as pd

Horizon = float | Literal["lifetime"] | ToAge


def risk_table(
    population: Population,
    ages: ArrayLike,
    years: Horizon | Sequence[Horizon],
    rrs: ArrayLike,
    *,
    baseline: str = "disease_free",
) -> "pd.DataFrame":
    """`absolute_risk` as fractions: a row for each entry age and horizon, and a column for each
    relative risk (Dupont 1989).

    ages: the entry ages, in years.
    years: one horizon or several, each a number of years, "lifetime" or a `ToAge`.
    rrs: relative risks against the whole population.

    >>> table = rc.risk_table(rc.load("breast-female-1996"), [40, 49], [10, 20], [1, 4.4])
    >>> table.shape, round(float(table.loc[(49, 20), 4.4]), 4)
    ((4, 2), 0.2403)
    """
    import pandas as pd

    starts, ratios = numbers("The entry age", ages).ravel(), numbers("A relative risk", rrs).ravel()
    horizons = np.array(years, dtype=object).ravel().tolist()
    if not horizons:
        raise InputError("Give at least one horizon.")
    risks = [
        absolute_risk(population, starts[:, None], each, ratios, baseline=baseline)
        for each in horizons
    ]
    labels = [f"to age {each.age:g}" if isinstance(each, ToAge) else each for each in horizons]
    return pd.DataFrame(
        np.stack(risks, axis=1).reshape(len(starts) * len(horizons), len(ratios)),
        pd.MultiIndex.from_tuples(
            [(age, label) for age in starts.tolist() for label in labels], names=["age", "years"]
        ),
        pd.Index(ratios, name="rr"),
    )
