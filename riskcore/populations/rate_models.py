"""Rate models: how a series of age groups becomes a rate at every age.

Each model takes a series and, optionally, other `rates` for its groups. Those may have leading
axes, so that many versions of one series are modelled at once.
"""

from dataclasses import dataclass

import numpy as np

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.populations.rates import Rates

DEVCAN_STEP = 0.5

# Far more than accuracy needs, and few enough to fit in memory.
_MOST_STEPS = 200_000


@dataclass(frozen=True, eq=False)
class Hazard:
    """A rate that is a straight line from each of `edges` to the next. It may jump at an edge.

    The first edge is age 0, and the last piece is flat and has no end. The last axis of `starts`
    and `slopes` runs over the pieces.
    """

    edges: Array
    starts: Array
    slopes: Array

    def at(self, ages: Array) -> Array:
        piece = np.searchsorted(self.edges, ages, side="right") - 1
        return self.starts[..., piece] + self.slopes[..., piece] * (ages - self.edges[piece])

    def cumulative(self, ages: Array) -> Array:
        """The exact integral from birth to each of the finite `ages`."""
        widths = np.diff(self.edges)
        areas = widths * (self.starts[..., :-1] + self.slopes[..., :-1] * widths / 2)
        piece = np.searchsorted(self.edges, ages, side="right") - 1
        into = ages - self.edges[piece]
        before = running_total(areas)[..., piece]
        return before + into * (self.starts[..., piece] + self.slopes[..., piece] * into / 2)

    def on(self, edges: Array) -> "Hazard":
        """The same rate on finer edges, which must include all of its own that they span."""
        piece = np.searchsorted(self.edges, edges, side="right") - 1
        return Hazard(edges, self.at(edges), self.slopes[..., piece])

    def plus(self, other: "Hazard", times: float = 1.0) -> "Hazard":
        """This rate and `times` another, which must be on the same edges."""
        return Hazard(
            self.edges, self.starts + times * other.starts, self.slopes + times * other.slopes
        )


def constant(series: Rates, rates: Array | None = None) -> Hazard:
    """The `constant` model: a step for each age group (Fay et al. 2003)."""
    rates = series.rates if rates is None else rates
    return _from_birth(series.ages, rates, np.zeros_like(rates))


def joinpoint(series: Rates, rates: Array | None = None) -> Hazard:
    """The `maj` model: lines between the groups' midpoints, flat before the first and after
    the last (Dupont 1989, Appendix III; Fay 2004)."""
    rates = series.rates if rates is None else rates
    midpoints = series.ages + series.widths / 2
    flat = np.zeros_like(rates[..., :1])
    return _from_birth(
        np.append(series.ages[0], midpoints),
        np.concatenate([rates[..., :1], rates], axis=-1),
        np.concatenate([flat, np.diff(rates) / np.diff(midpoints), flat], axis=-1),
    )


def stepped_joinpoint(
    series: Rates, rates: Array | None = None, step: float = DEVCAN_STEP
) -> Hazard:
    """The `pmaj` model: each `maj` line cut into equal steps at its mean (Fay 2004).

    A line that `step` does not divide gets the fewest steps that are no longer than it.
    """
    lines = joinpoint(series, rates)
    widths = np.diff(lines.edges)
    if widths.sum() > step * _MOST_STEPS:
        raise InputError(
            f"A step of {step:g} years is too short for these age groups. Use a longer one, or "
            'the model "maj", which is its limit.'
        )
    # The margin keeps 5 / 0.1 at 50 steps, whichever way it was rounded.
    cuts = np.ceil(widths / step - 1e-9).clip(min=1).astype(np.intp)
    cuts[: widths.size - (series.ages.size - 1)] = 1  # Flat, up to the first midpoint.
    line = np.repeat(np.arange(cuts.size), cuts)
    within = np.arange(line.size) - (np.cumsum(cuts) - cuts)[line]
    edges = np.append(lines.edges[line] + within * (widths / cuts)[line], lines.edges[-1])
    means = lines.at(edges + np.append(np.diff(edges), 0.0) / 2)
    return Hazard(edges, means, np.zeros_like(means))


def running_total(amounts: Array) -> Array:
    """The sum of the pieces before each edge, from 0 at the first."""
    totals = np.zeros((*amounts.shape[:-1], amounts.shape[-1] + 1))
    np.cumsum(amounts, axis=-1, out=totals[..., 1:])
    return totals


def _from_birth(edges: Array, starts: Array, slopes: Array) -> Hazard:
    """A series is zero before its first age."""
    if edges[0] == 0:
        return Hazard(edges, starts, slopes)
    return Hazard(
        np.append(0.0, edges), np.insert(starts, 0, 0.0, -1), np.insert(slopes, 0, 0.0, -1)
    )
