"""Rounding chances to whole people."""

import math
from collections.abc import Sequence


def denominator(risk: float, *compared: float) -> int:
    """One denominator for a page: 100, or 1,000 when a figure is small.

    A person's own `risk` is small below 2 in 100, where a whole person could be off by a third.
    The figures that it is `compared` with are small below 1 in 100.

    All are fractions.

    >>> rc.frequencies.denominator(0.2, 0.1), rc.frequencies.denominator(0.2, 0.005)
    (100, 1000)
    """
    return 1000 if risk < 0.02 or min(compared, default=1) < 0.01 else 100


def count(chance: float, out_of: int) -> int:
    """The nearest whole number of people; halves round up.

    `chance` is a fraction of `out_of` people.

    >>> rc.frequencies.count(0.125, 100)
    13
    """
    return math.floor(chance * out_of + 0.5)


def counts(disease: float, other_death: float, neither: float, out_of: int) -> tuple[int, int, int]:
    """Whole people who total `out_of`, each count less than 1 from its exact value.

    The disease is rounded by itself, so that it reads the same wherever it appears. The other
    two take equal shares of what that rounding gained or lost.

    The three chances are fractions that sum to 1.

    >>> rc.frequencies.counts(0.124, 0.331, 0.545, 100)
    (12, 33, 55)
    """
    ill = count(disease, out_of)
    rest = out_of - ill
    dead = math.floor((rest + (other_death - neither) * out_of) / 2 + 0.5)
    dead = min(max(dead, 0), rest)
    return ill, dead, rest - dead


def moved(chance: float, changed: float, out_of: int) -> int:
    """The count for `changed`, such that it differs from that for `chance` by their own rounded
    difference. Both are fractions.

    >>> rc.frequencies.count(0.083, 100), rc.frequencies.moved(0.083, 0.057, 100)
    (8, 5)
    """
    gap = count(abs(changed - chance), out_of)
    return min(max(count(chance, out_of) + (gap if changed > chance else -gap), 0), out_of)


def as_told(
    chances: Sequence[float],
    out_of: int,
    before: Sequence[float] | None = None,
    fatal: bool = False,
) -> tuple[int, int, int]:
    """The three outcomes as the pages tell them: two are rounded by themselves, so that they read
    the same wherever they appear, and the third is the rest.

    Those two are the disease and other deaths; or, where the disease is itself a death (`fatal`),
    it and the living. With the chances `before` a change, their differences are what is rounded.

    >>> rc.frequencies.as_told((0.057, 0.2, 0.743), 100, before=(0.083, 0.19, 0.727))
    (5, 20, 75)
    """
    ill, dead, well = (
        moved(*each, out_of) for each in zip(before or chances, chances, strict=True)
    )
    if fatal and chances[1]:
        dead = max(out_of - ill - well, 0)
    dead = min(dead, out_of - ill)
    return ill, dead, out_of - ill - dead
