"""Rounding chances to whole people."""

import math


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
