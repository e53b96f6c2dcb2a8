"""Dupont's integral for a block of people at once.

Arrays run piece × node × relative risk × span of ages. With the long axis last, NumPy works
several times faster than with the eight nodes there.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.common.memo import remembered
from riskcore.common.quadrature import ALL_GONE, MAX_PIECE_HAZARD, NODES, RUNNING, WEIGHTS
from riskcore.dupont.baseline import Baseline
from riskcore.dupont.ratios import Ratios, Term
from riskcore.dupont.steps import Steps

# By then a piece is as short as floating point allows.
_MOST_HALVINGS = 60
# The most entry ages in a family of curves.
_FAMILY = 128
# The fewest people of one span for whom a series is quicker, and the size of its last term.
_WORTH_A_SERIES, _NEGLIGIBLE = 256, 1e-17


class _Integrals(NamedTuple):
    """A hazard in each piece: its terms in the quadrature, and its integral to each node and to
    the end."""

    weighted: Array
    running: Array
    whole: Array


class _Nodes(NamedTuple):
    """The pieces, and h and o times all that varies within a piece."""

    edges: Array
    disease: _Integrals
    other: _Integrals


class _Pieces(NamedTuple):
    """The chances of leaving in each piece, by the disease and by another death, and the
    cumulative hazard of both at each edge."""

    edges: Array
    disease: Array
    other_death: Array
    hazard: Array


def follow(
    baseline: Baseline,
    ratios: Ratios,
    start: Array,
    end: Array,
    power: Array,
    rr: Array,
    competing_rr: Array,
) -> Array:
    """The chances of the disease, of another death first, and of neither, stacked.

    `start`, `end` and `power` have one entry for each span of ages. The constant relative risks
    have a column for each span and any number of rows, which share that span's nodes.
    """
    edges = _cut(baseline, ratios, start, end)
    if 1 < start.size <= _FAMILY:
        nodes = _family_nodes(baseline, ratios.smooth, edges.tobytes(), power.tobytes())
    else:
        nodes = _nodes(baseline, ratios.smooth, edges, power)
    _, disease, other, hazard = _integrate(baseline, ratios, nodes, power, rr, competing_rr)
    return np.array([disease.sum(axis=0), other.sum(axis=0), np.exp(-hazard[-1])]).clip(0, 1)


def follow_one(
    baseline: Baseline, ratios: Ratios, ages: Array, power: Array, rr: Array, competing_rr: Array
) -> Array:
    """The same three chances by each of the rising `ages`, for one who enters at the first."""
    corners, years = ratios.corners
    edges = np.concatenate([ages, baseline.edges, corners, ages[0] + years])
    edges = np.array(
        [ages[0], *sorted({*edges[(edges >= ages[0]) & (edges <= ages[-1])].tolist()})]
    )
    nodes = _own_nodes(baseline, ratios.smooth, edges.tobytes(), power.tobytes())
    edges, disease, other, hazard = _integrate(baseline, ratios, nodes, power, rr, competing_rr)
    # The first piece has no width, so that even the entry age is the end of a piece.
    chances = np.array([disease.cumsum(), other.cumsum(), np.exp(-hazard[1:, 0, 0])])
    return chances[:, edges[1:, 0].searchsorted(ages)].clip(0, 1)


def _integrate(
    baseline: Baseline, ratios: Ratios, nodes: _Nodes, power: Array, rr: Array, competing_rr: Array
) -> _Pieces:
    """Survival is carried from the entry age: differences of an integral from birth would lose
    all digits."""
    for _ in range(_MOST_HALVINGS):
        r = _in_pieces(rr, ratios.disease, nodes.edges)
        m = _in_pieces(competing_rr, ratios.other, nodes.edges)
        mass = r * nodes.disease.whole + m * nodes.other.whole
        hazard = _running_total(mass)
        before, total = hazard[:-1], hazard[-1]
        if not np.isfinite(total).all():
            raise InputError("The relative risk grows too large to compute; lower it or its power.")
        rough = mass > MAX_PIECE_HAZARD
        if power.any():
            rough |= ((nodes.edges[1:] > 1.5 * nodes.edges[:-1]) & (power > 0))[:, None]
        rough &= before < ALL_GONE
        if not rough.any():
            break
        finer = _halve(nodes.edges, np.asarray(rough.any(axis=1)))
        nodes = _nodes(baseline, ratios.smooth, finer, power)

    few = rr.size < _WORTH_A_SERIES or nodes.edges.shape[1] > 1 or m.shape[1] > 1
    if few or mass.max() > MAX_PIECE_HAZARD or not rr.any():
        cases, deaths = _at_nodes(nodes, r, m, total.max() < ALL_GONE)
    else:
        cases, deaths = _by_series(nodes, r, m, rr)
    cases *= r
    exits = cases + m * deaths

    # How many leave in a piece is known exactly; quadrature only divides them between the two
    # causes. So the three chances always sum to 1, and none can leave [0, 1].
    leaving = np.exp(-before) * -np.expm1(-mass)
    ill = leaving * np.divide(cases, exits, out=np.zeros(cases.shape), where=exits > 0)
    return _Pieces(nodes.edges, ill, leaving - ill, hazard)


def _at_nodes(nodes: _Nodes, r: Array, m: Array, moderate: bool) -> Sequence[Array]:
    """Σ w exp(−r H − m O) over each piece's nodes, with the weights w of h and then of o."""
    # In place, because this is the largest array.
    staying = -r[:, None] * nodes.disease.running
    staying -= m[:, None] * nodes.other.running
    if not moderate:
        staying.clip(-ALL_GONE, 0, out=staying)
    np.exp(staying, out=staying)
    return [np.einsum("pnrs,pns->prs", staying, e.weighted) for e in (nodes.disease, nodes.other)]


def _by_series(nodes: _Nodes, r: Array, m: Array, rr: Array) -> Sequence[Array]:
    """The same sums for people who differ only in `rr`, by the series of exp(−r H) in powers of it.

    They share its coefficients, and so need no exponential each. Without AVX-512, NumPy takes
    those one at a time.
    """
    exponent = -r.max(axis=1, keepdims=True) * nodes.disease.running[:, :, 0]
    largest, count = float(np.abs(exponent).max()), 2
    while largest**count > _NEGLIGIBLE * math.factorial(count):
        count += 1
    terms = np.cumprod(exponent / np.arange(1, count), axis=2)
    weights = np.array([nodes.disease.weighted, nodes.other.weighted])
    weights *= np.exp(-m * nodes.other.running[:, :, 0])
    powers = np.empty((count - 1, rr.size))
    powers[0] = rr.ravel() / rr.max()
    for row in range(1, count - 1):
        np.multiply(powers[row - 1], powers[0], out=powers[row])
    sums = (weights * terms).sum(axis=2) @ powers
    sums += weights.sum(axis=2)
    return list(sums[..., None])


def _in_pieces(constant: Array, terms: tuple[Term, ...], edges: Array) -> Array:
    """A constant relative risk times the terms that step, as piece × relative risk × span."""
    ratio = constant[None] if constant.ndim else constant.reshape(1, 1, 1)
    for term in terms:
        if isinstance(term, Steps):
            ratio = ratio * term.at((edges[:-1] + edges[1:]) / 2, edges[0])[:, None]
    return ratio


def _running_total(mass: Array) -> Array:
    """The sum before each edge. `cumsum` is slow along a short first axis."""
    sums = np.zeros((len(mass) + 1, *mass.shape[1:]))
    if mass[0].size < _FAMILY:
        mass.cumsum(axis=0, out=sums[1:])
    else:
        for piece, row in enumerate(mass):
            np.add(sums[piece], row, out=sums[piece + 1])
    return sums


def _cut(baseline: Baseline, ratios: Ratios, start: Array, end: Array) -> Array:
    """Each span cut at every corner. Short spans are padded with pieces of no width."""
    ages, years = ratios.corners
    grid = np.union1d(baseline.edges, ages) if ages.size else baseline.edges
    first = np.searchsorted(grid, start, side="right") - 1
    pieces = max(1, int((np.searchsorted(grid, end) - first).max()))
    edges = grid.take(first + np.arange(pieces + 1)[:, None], mode="clip")
    if years.size:
        inside = years[(years > 0) & (years < (end - start).max())]
        edges = np.sort(np.concatenate([edges, start + inside[:, None]]), axis=0)
    return edges.clip(start, end)


def _halve(edges: Array, rough: NDArray[np.bool_]) -> Array:
    middles = np.where(rough, (edges[:-1] + edges[1:]) / 2, edges[-1])
    finer = np.sort(np.concatenate([edges, middles]), axis=0)
    return finer[: (finer < edges[-1]).sum(axis=0).max() + 1]


def _nodes_by_key(baseline: Baseline, smooth: Ratios, edges: bytes, power: bytes) -> _Nodes:
    powers = np.frombuffer(power)
    return _nodes(baseline, smooth, np.frombuffer(edges).reshape(-1, powers.size), powers)


# A dragged slider asks for the same ages again and again, at other relative risks.
_family_nodes = remembered(32)(_nodes_by_key)
# A person, the average person and those at the confidence limits mostly have the same pieces.
_own_nodes = remembered(128)(_nodes_by_key)


def _nodes(baseline: Baseline, smooth: Ratios, edges: Array, power: Array) -> _Nodes:
    starts, widths = edges[:-1], edges[1:] - edges[:-1]
    disease, other = baseline.across(starts, widths)
    if smooth.disease or smooth.other or power.any():
        ages = starts[:, None] + widths[:, None] * NODES[:, None]
        if power.any():
            disease *= (ages / np.where(power > 0, edges[0], 1.0)) ** power
        for hazard, terms in ((disease, smooth.disease), (other, smooth.other)):
            for term in terms:
                hazard *= term.at(ages, edges[0])
    return _Nodes(edges, _integrals(disease), _integrals(other))


def _integrals(values: Array) -> _Integrals:
    running = (RUNNING.T @ values)[:, :, None]
    values *= WEIGHTS[:, None]
    return _Integrals(values, running, values.sum(axis=1, keepdims=True))
