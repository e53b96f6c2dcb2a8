"""Reading a series' age labels together, since neighbours settle what one label leaves open."""

import math
from collections.abc import Collection
from itertools import pairwise, product

from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import ages
from riskcore.reading.vocabulary.ages import Span

_MOST_DOUBTFUL = 8


def settle(labels: Collection[str], *, starts: bool) -> tuple[dict[str, Span], list[str]]:
    """The group of each label that can be read, and notes. `starts`: they are first ages."""
    options = {label: found for label in labels if (found := ages.meanings(label))}
    spans = {label: found[0] for label, found in options.items() if len(found) == 1}
    spans |= _best_fit({label: options[label] for label in options if label not in spans}, spans)
    notes = []
    if dates := [f"{quoted(label)} as {spans[label]}" for label in spans if ages.is_date(label)]:
        notes.append(f"Ages that a spreadsheet had turned into dates were read: {listed(dates)}.")
    # In "0-, 5-, 10-", each group runs to the next.
    if len(dashed := [label for label in spans if label.rstrip().endswith(tuple("-–~～"))]) > 1:
        spans |= {label: Span(spans[label].start, spans[label].start + 1) for label in dashed}
    order = sorted(set(spans.values()))
    bare = all(
        label in dashed or ages.is_bare(label) or spans[label].end == math.inf for label in spans
    )
    stepped = len(order) > 1 and all(span.start % 5 == 0 or span.start == 1 for span in order)
    if order and bare and (starts or (stepped and order[-1].start > 1)):
        changed = _from_starts(order, trusted=starts)
        notes.append(
            f"Each age was read as the start of its group, and the last as {changed[order[-1]]}."
        )
    elif _share_their_ends(order):
        changed = {span: Span(span.start, max(span.end - 1, span.start + 1)) for span in order}
        notes.append(
            f"Each age group ends where the next begins, so {order[1]} was read as "
            f"{changed[order[1]]}, and likewise the others."
        )
    else:
        return spans, notes
    return {label: changed[span] for label, span in spans.items()}, notes


def _best_fit(doubtful: dict[str, tuple[Span, ...]], sure: dict[str, Span]) -> dict[str, Span]:
    """The one reading of the doubtful labels that leaves the fewest gaps and overlaps."""
    if not doubtful or len(doubtful) > _MOST_DOUBTFUL:
        return {}
    known = set(sure.values())

    def breaks(choice: tuple[Span, ...]) -> int:
        return sum(one.end != after.start for one, after in pairwise(sorted({*known, *choice})))

    best, second, *_ = sorted(product(*doubtful.values()), key=breaks)
    return dict(zip(doubtful, best, strict=True)) if breaks(best) < breaks(second) else {}


def _from_starts(order: list[Span], *, trusted: bool) -> dict[Span, Span]:
    widths = [after.start - one.start for one, after in pairwise(order)]
    if not trusted:
        # In 40, 45, 55, 60 a row is missing: a group wider than both neighbours leaves a gap.
        for at in range(1, len(widths) - 1):
            widths[at] = min(widths[at], max(widths[at - 1], widths[at + 1]))
    return {
        span: span if span.end == math.inf else Span(span.start, span.start + width)
        for span, width in zip(order, [*widths, math.inf], strict=True)
    }


def _share_their_ends(order: list[Span]) -> bool:
    """Whether the groups run 40–45, 45–50, 50–55 throughout."""
    touching = [one.end - 1 == after.start for one, after in pairwise(order)]
    return len(touching) > 1 and all(touching)
