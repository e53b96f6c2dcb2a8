"""Ages that are the middles of their groups: 2, 7, 12 or 2.5, 7.5, 12.5."""

import re
from collections import Counter
from itertools import pairwise

from riskcore.common.errors import InputError
from riskcore.reading.layout.columns import Column
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.vocabulary import ages
from riskcore.reading.vocabulary.age_schemes import MIDPOINTS, STARTS, YEARS
from riskcore.reading.vocabulary.headings import START

_NUMBER = re.compile(r"\d{1,3}([.,]\d{1,2})?", re.ASCII)
_CHOICES = {MIDPOINTS: "The middle of each group", STARTS: "The first age of each group"}


def check_not_spaced(column: Column, labels: list[str]) -> None:
    """Ask about numbers that are years apart, and not at the usual starts of groups."""
    values = sorted(set(_values(labels).values()))
    usual = all(value % 5 == 0 or value == 1 for value in values)
    if len(values) > 3 and not usual and column.meaning != START and _step(values) > 2:
        raise Question(
            f"{quoted(column.name)} runs {listed(f'{v:g}' for v in values[:4])} and so on. Are "
            "these the midpoints of age groups, or their starts?",
            f"Pass ages={MIDPOINTS!r} or ages={STARTS!r}; or ages={YEARS!r} for single years.",
            "ages",
            choices=list(_CHOICES),
            labels=_CHOICES,
        )


def groups(labels: list[str]) -> tuple[dict[str, str], str]:
    """Each label's group, and a caution. A last group of another width than most is open."""
    values = _values(labels)
    middles = sorted(set(values.values()))
    if len(middles) < 3:
        raise InputError("The ages cannot be midpoints: fewer than three are plain numbers.")
    width = _step(middles)
    at = next(at for at, (one, after) in enumerate(pairwise(middles)) if after - one == width)
    # 52 is the middle of the whole years 50 to 54, and 52.5 that of the exact ages 50 to 55.
    shift = (middles[at] - width / 2) % 1
    edges = [middles[at] + shift - width / 2]
    for middle in reversed(middles[:at]):
        edges.insert(0, 2 * (middle + shift) - edges[0])
    for middle in middles[at:-1]:
        edges.append(2 * (middle + shift) - edges[-1])
    if edges[0] < 0 or any(
        one >= after or one % 1 for one, after in pairwise([*edges, middles[-1] + 1])
    ):
        raise InputError("These ages are not the midpoints of groups that follow one another.")
    closed = middles[-1] - middles[-2] == width
    spans = [
        ages.Span(*ends)
        for ends in pairwise([*edges, edges[-1] + width if closed else float("inf")])
    ]
    by_middle = dict(zip(middles, spans, strict=True))
    caution = (
        f"The ages were read as midpoints: {middles[at]:g} is {spans[at]}, and {middles[-1]:g} is "
        f"{spans[-1]}."
    )
    return {label: str(by_middle[value]) for label, value in values.items()}, caution


def _values(labels: list[str]) -> dict[str, float]:
    plain = (label for label in labels if _NUMBER.fullmatch(label.strip()))
    return {label: float(label.replace(",", ".")) for label in plain}


def _step(values: list[float]) -> float:
    return Counter(after - one for one, after in pairwise(values)).most_common(1)[0][0]
