"""Integrals of a rate against survival, for `absolute_risk` and the registry alike."""

import math

import numpy as np

from riskcore.common.checks import Array
from riskcore.common.quadrature import ALL_GONE, MAX_PIECE_HAZARD, NODES, WEIGHTS
from riskcore.populations.rate_models import Hazard, running_total

# Below this share of the cohort, G is lost in rounding and counts as zero.
NOBODY = 1e-9


def years_lived(hazard: Array, widths: Array) -> Array:
    """φ = (1 − e^{−λw}) / λ, the time spent in a piece of constant hazard λ (Fay 2004)."""
    whole = widths + np.zeros_like(hazard)
    return np.asarray(np.divide(-np.expm1(-hazard * widths), hazard, out=whole, where=hazard > 0))


def events(rate: Hazard, leaving: Hazard) -> Array:
    """∫ rate exp(−∫ leaving) over each closed piece, for one person present at its start.

    This is the R function of Fay 2004. The two hazards must be on the same edges.
    """
    widths = np.diff(rate.edges)
    start, slope = rate.starts[..., :-1], rate.slopes[..., :-1]
    loss, rise = leaving.starts[..., :-1], leaving.slopes[..., :-1]
    total = start * years_lived(loss, widths)
    sloped = ((slope != 0) | (rise != 0)).reshape(-1, widths.size or 1).any(axis=0)
    if sloped.any():
        lines = (part[..., sloped] for part in (start, slope, loss, rise, widths))
        total[..., sloped] = _by_quadrature(*lines)
    return total


def disease_free(cases: Hazard, deaths: Hazard) -> Array:
    """G = 1 − ∫₀ᵗ c S_d (Fay et al. 2003) at the edges that the two hazards share.

    It is computed as S_d + ∫₀ᵗ (d − c) S_d, which keeps its digits when nearly every case is fatal.
    """
    surviving = np.exp(-deaths.cumulative(deaths.edges))
    return surviving + running_total(surviving[..., :-1] * events(deaths.plus(cases, -1), deaths))


def _by_quadrature(start: Array, slope: Array, loss: Array, rise: Array, widths: Array) -> Array:
    # Stopping where nobody is left bounds the work, however large the hazard.
    emptied = widths * (loss + rise * widths / 2) > ALL_GONE
    speed = loss + np.sqrt((loss**2 + 2 * ALL_GONE * rise).clip(min=0))
    spans = np.divide(2 * ALL_GONE, speed, out=widths + np.zeros_like(speed), where=emptied)
    steepest = np.nan_to_num(spans * (loss + rise.clip(min=0) * spans), posinf=0).max()
    panels = max(1, math.ceil(steepest / MAX_PIECE_HAZARD))
    start, slope, loss, rise = (part[..., None] for part in (start, slope, loss, rise))
    total = np.zeros_like(spans)
    for panel in range(panels):
        into = spans[..., None] * ((panel + NODES) / panels)
        total += ((start + slope * into) * np.exp(-into * (loss + rise * into / 2))) @ WEIGHTS
    return np.asarray(total * spans / panels)
