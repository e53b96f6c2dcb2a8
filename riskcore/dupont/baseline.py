"""The average person's hazards, prepared once for each population."""

from dataclasses import dataclass

import numpy as np

from riskcore.common.checks import Array
from riskcore.common.memo import remembered
from riskcore.common.quadrature import NODES, TO_POWERS
from riskcore.populations.population import Population
from riskcore.populations.rate_models import Hazard, constant, joinpoint
from riskcore.populations.survival import NOBODY, disease_free

BASELINES = ("disease_free", "as_published")
RATE_MODELS = {"maj": joinpoint, "constant": constant}
LAST_AGE = 1000.0

_ENDS = np.column_stack([1 - NODES, NODES])


@dataclass(frozen=True, eq=False)
class Baseline:
    """The disease hazard h and the competing hazard o, smooth between `edges`.

    h is the incidence times `correction`, which holds one polynomial for each piece, or is None
    where h is the incidence itself. The cohort is impossible beyond the last edge.
    """

    edges: Array
    incidence: Hazard
    other_deaths: Hazard
    correction: Array | None

    def across(self, starts: Array, widths: Array) -> tuple[Array, Array]:
        """h and o, times the width, at the nodes of intervals that each lie within one piece.

        The nodes become the second of three axes.
        """
        pieces = self.edges[:-1].searchsorted(starts, side="right") - 1
        into = starts - self.edges[pieces]

        def line(hazard: Hazard) -> Array:
            slopes = hazard.slopes[pieces]
            first = hazard.starts[pieces] + slopes * into
            last = first + slopes * widths
            return _between(np.maximum(first, 0) * widths, np.maximum(last, 0) * widths)

        disease = line(self.incidence)
        if self.correction is not None:
            scale = 2 / (self.edges[pieces + 1] - self.edges[pieces])
            x = _between(into * scale - 1, (into + widths) * scale - 1)
            highest, *lower = self.correction[::-1].take(pieces[:, None], axis=1)
            factor = highest.repeat(len(NODES), axis=1)
            for coefficients in lower:
                factor *= x
                factor += coefficients
            disease *= np.abs(factor, out=factor)
        return disease, line(self.other_deaths)


def _between(first: Array, last: Array) -> Array:
    """A straight line's values at the nodes."""
    return np.asarray(_ENDS @ np.concatenate([first[:, None], last[:, None]], axis=1))


@remembered(128)
def baseline_hazards(population: Population, form: str, model: str) -> Baseline:
    """`as_published`: h = c. `disease_free`: h = c S_d / G, with G(t) = 1 − ∫₀ᵗ c S_d.

    A registry's rate c is per person alive. G / S_d is the share of the living who are still
    free of the disease (Fay et al. 2003), so dividing by it gives the rate among those at risk.
    """
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    cases, deaths, other = (RATE_MODELS[model](each) for each in series)
    edges = np.unique(np.concatenate([cases.edges, deaths.edges, other.edges, [150.0, LAST_AGE]]))
    edges = edges[edges <= LAST_AGE]
    # Other deaths make the oldest pieces too long for everyone; cutting them here is done once.
    for _ in range(4):
        long = (np.diff(other.cumulative(edges)) > 1.5) & (edges[1:] <= 150)
        edges = np.union1d(edges, (edges[:-1] + np.diff(edges) / 2)[long])
    correction = None
    if form == "disease_free" and not population.incidence_is_death:
        edges, correction = _disease_free_correction(cases, deaths, edges)
    return Baseline(edges, cases.on(edges), other.on(edges), correction)


def _disease_free_at(cases: Hazard, deaths: Hazard, edges: Array, ages: Array) -> Array:
    """G at `ages`. The rates must be smooth between `edges`."""
    cuts = np.union1d(edges, ages)
    return disease_free(cases.on(cuts), deaths.on(cuts))[np.searchsorted(cuts, ages)]


def _disease_free_correction(cases: Hazard, deaths: Hazard, edges: Array) -> tuple[Array, Array]:
    """Halve the pieces until S_d / G is a polynomial on each, and stop where G reaches 0."""
    while True:
        lost = deaths.cumulative(edges)
        # Once S_d is below exp(−70) no case remains to be counted, however rough the piece.
        rough = (np.diff(lost) > 0.25) & (lost[:-1] < 70)
        if not rough.any():
            free = _disease_free_at(cases, deaths, edges, edges)
            possible = np.logical_and.accumulate(free[:-1] > NOBODY)
            rough = possible & (free[1:] < 0.9 * free[:-1])
        finer = np.union1d(edges, (edges[:-1] + np.diff(edges) / 2)[rough])
        if finer.size == edges.size:
            break
        edges = finer
    free = _disease_free_at(cases, deaths, edges, edges)
    edges = edges[np.logical_and.accumulate(free > NOBODY)]
    nodes = edges[:-1, None] + np.diff(edges)[:, None] * NODES
    ratio = np.exp(-deaths.cumulative(nodes)) / _disease_free_at(cases, deaths, edges, nodes)
    return edges, np.ascontiguousarray((ratio @ TO_POWERS).T)
