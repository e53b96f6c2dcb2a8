"""When the counts that an agency withheld for being small may be taken as zero."""

import numpy as np
from numpy.typing import NDArray

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.reading.problems import listed
from riskcore.reading.rates.entries import FEW
from riskcore.reading.vocabulary.ages import Span

_YOUNG = 40
# Beside a count as large as this, a withheld one is more likely missing than small.
_MANY = 5 * FEW
_MOST_HIDDEN = 0.2


def caution(spans: list[Span], counts: Array, people: Array, hidden: NDArray[np.bool_]) -> str:
    """What taking the `hidden` cells as zero does, or a refusal if it could do much.

    The arrays have a row for each period and a column for each of the age groups `spans`.
    """
    shown = np.where(hidden, 0, counts)
    last_seen = 0.0
    for at, span in enumerate(spans):
        if not hidden[:, at].all():
            last_seen = shown[:, at].max()
        early = span.end <= _YOUNG or not shown[:, :at].any()
        if hidden[:, at].any() and (not early or last_seen >= _MANY):
            raise InputError(f"A count at ages {span} is suppressed or missing.")
    # A group's rate counts for as many years as it is wide; the open one, like five.
    widths = np.array([span.end - span.start if span.end < np.inf else 5 for span in spans])
    per_event = widths / people.sum(axis=0)
    most, seen = FEW * hidden.sum(axis=0) @ per_event, shown.sum(axis=0) @ per_event
    if not most <= _MOST_HIDDEN * seen:
        raise InputError(
            "So many counts are suppressed that they could hide more than a fifth of the rate."
        )
    ages = [span for span, cells in zip(spans, hidden.T, strict=True) if cells.any()]
    return (
        f"Suppressed counts at ages {listed(_joined(ages))} are taken as zero, so risks at those "
        f"ages are too low. If each is under {FEW}, the rate summed over life is low by under "
        f"{np.ceil(100 * most / seen):.0f}%."
    )


def _joined(spans: list[Span]) -> list[Span]:
    runs = spans[:1]
    for span in spans[1:]:
        if span.start == runs[-1].end:
            runs[-1] = Span(runs[-1].start, span.end)
        else:
            runs.append(span)
    return runs
