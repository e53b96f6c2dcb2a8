"""A hypothetical cohort that lives through a registry's rates."""

from dataclasses import dataclass

import numpy as np

from riskcore.common.checks import Array
from riskcore.populations.rate_models import Hazard
from riskcore.populations.survival import NOBODY, disease_free, events


@dataclass(frozen=True, eq=False)
class Cohort:
    """Each array has a row for each version of the rates, and a column for each of `edges`.

    `lost` is the cumulative hazard of leaving the cohort. `cases` are those from an edge to the
    next, or for ever from the last, for one person present at that edge. `at_risk` is the share
    of those present who are free of the disease; it is NaN once there are more cases than people.
    """

    edges: Array
    lost: Array
    cases: Array
    at_risk: Array

    def chances(self, start: Array, end: Array) -> Array:
        """The cases from `start` to `end`, for one person at risk at `start`.

        The ages must be edges, or an infinite end. Cases are summed from the oldest age down, as
        logarithms: differences of a sum from birth would lose all digits at old ages.
        """
        first = np.searchsorted(self.edges, start)
        last = np.searchsorted(self.edges, end).clip(max=self.edges.size - 1)
        closed = np.log(self.cases.clip(min=0)) - self.lost
        closed[:, -1] = -np.inf
        to_come = np.logaddexp.accumulate(closed[:, ::-1], axis=1)[:, ::-1]
        before, after, lost = to_come[:, first], to_come[:, last], self.lost[:, first]
        cases = np.where(before == after, 0.0, np.exp(before + lost) * -np.expm1(after - before))
        in_open_group = self.cases[:, -1:] * np.exp(lost - self.lost[:, -1:])
        cases += np.where(np.isinf(end), in_open_group, 0.0)
        return np.asarray(cases / self.at_risk[:, first])


def fay_cohort(cases: Hazard, deaths: Hazard, other: Hazard, ages: Array) -> Cohort:
    """A(x, y) = ∫ₓʸ c S_d S_o / (S_o(x) G(x)) (Fay et al. 2003), with an edge at each of `ages`.

    That is the cases for one person alive at x, over G(x) / S_d(x), the share of the living who
    are free of the disease. The 2003 technical report misprints S_a for S_d inside G.
    """
    edges = np.unique(np.concatenate([cases.edges, deaths.edges, other.edges, ages]))
    fatal = cases is deaths
    cases, deaths = cases.on(edges), deaths.on(edges)
    leaving = deaths.plus(other.on(edges))
    at_risk = np.ones_like(cases.starts)
    if not fatal:
        free = disease_free(cases, deaths)
        at_risk = np.where(free > NOBODY, free * np.exp(deaths.cumulative(edges)), np.nan)
    last = for_ever(cases.starts[:, -1], leaving.starts[:, -1])
    counted = np.column_stack([events(cases, leaving), last])
    return Cohort(edges, leaving.cumulative(edges), counted, at_risk)


def for_ever(cases: Array, deaths: Array) -> Array:
    """The cases in the open group, for one person alive at its start: c / (d + o)."""
    return np.where(cases > 0, cases / deaths, 0.0)
