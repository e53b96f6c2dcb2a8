"""Spans of calendar years, and the periods of a file that make one up."""

import re
from collections.abc import Iterable
from numbers import Integral
from typing import TypeAlias

from riskcore.common.errors import InputError
from riskcore.reading.vocabulary.names import folded

# The first and the last year, both included.
Years: TypeAlias = tuple[int, int]

_PERIOD = re.compile(r"\b((?:19|20)\d\d)(?:[.,]0|(?: ?(?:-|/|to) ?)((?:19|20)?\d\d))?\b")


def span_of(text: str) -> Years | None:
    """The first and last year of the period that `text` is, or None if it is no period.

    >>> rc.importing.span_of("2015–17"), rc.importing.span_of("2016")
    ((2015, 2017), (2016, 2016))
    """
    found = _PERIOD.fullmatch(folded(text))
    return _span(found) if found else None


def mentioned(text: str) -> set[Years]:
    return {span for found in _PERIOD.finditer(folded(text)) if (span := _span(found))}


def in_words(years: Years) -> str:
    return str(years[0]) if years[0] == years[1] else f"{years[0]}–{years[1]}"


def checked(name: str, years: object) -> Years | None:
    if years is None:
        return None
    match (years, years) if isinstance(years, Integral) else years:
        case [Integral() as first, Integral() as last] if 1900 <= int(first) <= int(last) < 2100:
            return int(first), int(last)
    raise InputError(
        f"{name} must be a first and a last year, such as (2015, 2017); got {years!r:.60}."
    )


def making_up(years: Years, held: Iterable[Years]) -> list[Years]:
    """The fewest of `held` that cover each of the `years` once, or none if they cannot.

    An agency's own five-year rows stand beside its yearly ones, and have fewer cells withheld.
    """
    ways: dict[int, list[Years]] = {years[0]: []}
    for first, last in sorted(set(held)):
        if first in ways:
            way = [*ways[first], (first, last)]
            ways[last + 1] = min(ways.get(last + 1, way), way, key=len)
    return ways.get(years[1] + 1, [])


def _span(found: re.Match[str]) -> Years | None:
    first, end = int(found[1]), found[2] or found[1]
    last = int(end) if len(end) == 4 else first + (int(end) - first) % 100
    return (first, last) if first <= last < 2100 else None
