"""DevCan's earlier life table (Wun, Merrill and Feuer 1998)."""

import numpy as np

from riskcore.common.checks import Array
from riskcore.common.memo import remembered
from riskcore.populations.rate_models import running_total
from riskcore.populations.rates import Rates
from riskcore.populations.survival import NOBODY, years_lived
from riskcore.registry.cohort import Cohort, for_ever


def wun_cohort(edges: Array, cases: Array, deaths: Array, other: Array) -> Cohort:
    """Follow l (alive) and f (alive and disease-free) through the groups that begin at `edges`.

    In a group of width w, h = −ln(1 − (1 − e^{−wc}) l/f) / w, and the new cases are
    f (1 − e^{−w(h+o)}) h / (h + o). Then f falls by e^{−w(h+o)} and l by e^{−w(d+o)}. The open
    group adds l c / (d + o).
    """
    widths = np.diff(edges)
    hazard = np.empty_like(cases[:, :-1])
    at_risk = np.ones_like(cases)
    alive_per_free = np.ones(len(cases))
    for group, width in enumerate(widths):
        diagnosed = -np.expm1(-width * cases[:, group]) * alive_per_free
        at_risk[~(diagnosed < 1 - NOBODY), group + 1 :] = np.nan
        hazard[:, group] = -np.log1p(-np.fmin(diagnosed, 1 - NOBODY)) / width
        alive_per_free *= np.exp(width * (hazard[:, group] - deaths[:, group]))
    leaving = hazard + other[:, :-1]
    last = alive_per_free * for_ever(cases[:, -1], deaths[:, -1] + other[:, -1])
    counted = np.column_stack([hazard * years_lived(leaving, widths), last])
    return Cohort(edges, running_total(leaving * widths), counted, at_risk)


def boundaries(series: Rates) -> Array:
    """The life table's groups: those of `series`, and one before them if it starts late."""
    return np.union1d(0.0, series.ages)


@remembered(256)
def averaging(series: Rates, cases: Rates) -> Array:
    """The matrix that takes any rates on the groups of `series` to the life table for `cases`."""
    edges = boundaries(cases)
    groups = Rates(edges, np.zeros_like(edges))
    ages, people = series.ages, series.person_years
    alone = (
        Rates(ages, unit) if people is None else Rates.from_counts(ages, unit * people, people)
        for unit in np.eye(ages.size)
    )
    return np.array([group.averaged_over(groups) for group in alone])
