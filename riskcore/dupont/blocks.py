"""Arranging any number of people into blocks for `follow`, in bounded memory."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
from numpy.typing import NDArray

from riskcore.common.checks import Array
from riskcore.dupont.baseline import Baseline
from riskcore.dupont.follow_up import follow
from riskcore.dupont.ratios import Ratios

# People in one block: enough to hide Python's overhead, few enough to stay in the CPU's cache.
_BLOCK = 1024
# With fewer people than this to a span of ages, a block for each span costs more than it saves.
_WORTH_SHARING = 300


def in_blocks(
    hazards: Baseline,
    ratios: Ratios,
    shape: tuple[int, ...],
    spans: tuple[Array, Array, Array],
    risks: tuple[Array, Array],
) -> Array:
    """`follow` for start, end and power, and for the two relative risks, of any `shape`.

    Axes along which only the relative risks vary go first, so a family of curves is integrated
    on one set of nodes. So are people whose spans are equal.
    """
    if not math.prod(shape):
        return np.empty((3, *shape))
    span_shape = np.broadcast_shapes((1,) * len(shape), *(part.shape for part in spans))
    order = sorted(range(len(shape)), key=lambda axis: span_shape[axis] != 1)
    size = math.prod(span_shape)
    start, end, power = (
        np.broadcast_to(part, span_shape).transpose(order).reshape(size) for part in spans
    )
    rr, competing = (np.broadcast_to(r, shape).transpose(order).reshape(-1, size) for r in risks)
    if risks[1].size == 1:
        competing = risks[1].reshape(1, 1)
    chances = np.empty((3, *rr.shape))
    # `follow` refuses an overflow itself, in plainer words than NumPy's warning.
    with np.errstate(over="ignore", invalid="ignore"):
        for rows, people, own in _blocks(len(rr), start, end, power):
            block = rr[rows, people]
            width = start[own].size
            multiplier = competing
            if competing.size > 1:
                multiplier = competing[rows, people].reshape(-1, width)
            found = follow(
                hazards,
                ratios,
                start[own],
                end[own],
                power[own],
                block.reshape(-1, width),
                multiplier,
            )
            # One outcome at a time, since NumPy is slow to scatter across a slice.
            for chance, part in zip(chances, found, strict=True):
                chance[rows, people] = part.reshape(block.shape)
    arranged = chances.reshape(3, *(shape[axis] for axis in order))
    return arranged.transpose(0, *(order.index(axis) + 1 for axis in range(len(shape))))


def _blocks(
    rows: int, start: Array, end: Array, power: Array
) -> Iterator[tuple[int | slice, slice | NDArray[np.intp], slice]]:
    """Each block's rows, its people, and those of its people whose spans stand for them all."""
    if groups := _equal_spans(start, end, power):
        for row, group in product(range(rows), groups):
            for left in range(0, group.size, 2 * _BLOCK):
                people = group[left : left + 2 * _BLOCK]
                yield row, people, slice(group[0], group[0] + 1)
        return
    height = max(1, 2 * _BLOCK // start.size)
    for top, left in product(range(0, rows, height), range(0, start.size, _BLOCK)):
        part = slice(left, left + _BLOCK)
        yield slice(top, top + height), part, part


def _equal_spans(start: Array, end: Array, power: Array) -> list[NDArray[np.intp]]:
    """The people in groups that share a span, or no groups where too few do."""
    if start.size < _WORTH_SHARING:
        return []
    # One key sorts faster than three. Two spans with the same key are still told apart below.
    order = np.argsort(start + math.pi * end + math.e * power)
    differs = np.logical_or.reduce([np.diff(part[order]) != 0 for part in (start, end, power)])
    cuts = np.flatnonzero(differs) + 1
    return np.split(order, cuts) if (cuts.size + 1) * _WORTH_SHARING <= start.size else []
