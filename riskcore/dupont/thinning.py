"""Shares at birth thin out: those at high risk leave the disease-free first."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.common.quadrature import NODES, RUNNING, TO_POWERS, WEIGHTS
from riskcore.dupont.baseline import Baseline

_OLDEST = 150.0
# How far a piece's polynomial may miss at its ends, where it misses most, relative to the value.
_TOLERANCE = 1e-9
_MOST_ROUNDS = 60
_TOO_EXTREME = "These relative risks are too extreme to compute with shares that hold at birth."


@dataclass(frozen=True, eq=False)
class Thinning:
    """The term 1 / D(t), as one polynomial (a column of `powers`) between each pair of `edges`."""

    edges: Array
    powers: Array

    def corners(self) -> tuple[ArrayLike, ArrayLike]:
        return self.edges, ()

    def at(self, ages: Array, entry: Array) -> Array:
        if ages.max(initial=0) > self.edges[-1]:
            raise InputError(f"With a gene or a score, risks end at age {self.edges[-1]:g}.")
        piece = np.searchsorted(self.edges[:-1], ages, side="right") - 1
        x = 2 * (ages - self.edges[piece]) / np.diff(self.edges)[piece] - 1
        return np.asarray(polynomial.polyval(x, self.powers.take(piece, axis=1), tensor=False))


def thinning(baseline: Baseline, shares: Array, starts: Array, ratios: Array) -> Thinning:
    """1 / D, with D(t) = Σ p_j S_j R_j / Σ p_j S_j and S_j = exp(−∫₀ᵗ R_j h / D).

    Group j has `shares[j]` of all births, and the ratio `ratios[i, j]` from the age `starts[i]`.
    The first of `starts` is 0.
    """
    edges = np.union1d(baseline.edges, starts)
    edges = edges[edges <= min(_OLDEST, baseline.edges[-1])]
    log_shares, ratios = np.log(shares[shares > 0]), ratios[:, shares > 0]
    for _ in range(_MOST_ROUNDS):
        values = 1 / _divisors(baseline, edges, log_shares, starts, ratios)
        powers = (values[:, 1:-1] @ TO_POWERS).T
        missed = polynomial.polyval(np.array([-1.0, 1.0]), powers) / values[:, [0, -1]] - 1
        rough = np.abs(missed).max(axis=1) > _TOLERANCE
        if not rough.any():
            return Thinning(edges, np.ascontiguousarray(powers))
        if edges.size > 2000:
            break
        edges = np.union1d(edges, (edges[:-1] + np.diff(edges) / 2)[rough])
    raise InputError(_TOO_EXTREME)


def _divisors(
    baseline: Baseline, edges: Array, log_shares: Array, starts: Array, ratios: Array
) -> Array:
    """D at the start, the nodes and the end of each piece."""
    hazard = baseline.across(edges[:-1, None], np.diff(edges)[:, None])[0][..., 0]
    within = np.column_stack([np.zeros(len(hazard)), hazard @ RUNNING, hazard @ WEIGHTS])
    bands = np.searchsorted(starts, edges[:-1], side="right") - 1
    divisors = np.empty((len(hazard), len(NODES) + 2))
    for band in np.unique(bands):
        gained = within[bands == band]
        gained[1:] += np.cumsum(gained[:-1, -1])[:, None]
        left = _log_shares_after(gained, log_shares, ratios[band])
        divisors[bands == band] = np.exp(left) @ ratios[band]
        log_shares = left[-1, -1]
    return divisors


def _log_shares_after(hazard: Array, log_shares: Array, ratios: Array) -> Array:
    """The groups' shares of the disease-free, once the population has met a cumulative `hazard`.

    While the ratios stand still, S_j = exp(−R_j u) for one u, and Σ p_j S_j = exp(−hazard).
    The logarithm of that sum is convex in u, so Newton's method from 0 cannot overshoot.
    """
    u = np.zeros_like(hazard)
    for _ in range(_MOST_ROUNDS):
        logs = log_shares - u[..., None] * ratios
        top = logs.max(axis=-1)
        total = top + np.log(np.exp(logs - top[..., None]).sum(axis=-1))
        logs -= total[..., None]
        if (np.abs(total + hazard) < 1e-13 * (1 + hazard)).all():
            return np.asarray(logs)
        u += (total + hazard) / (np.exp(logs) @ ratios)
    raise InputError(_TOO_EXTREME)
