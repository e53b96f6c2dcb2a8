"""The levels that are another level given up, and how fast that one's excess risk then fades."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from riskcore.populations.catalogue import read_table


class Stopping(NamedTuple):
    """`was` is the level that was given up. The `half_lives`, by outcome, are those of the change
    that ends it, so that stopping today has one answer however it is entered."""

    was: str
    name: str
    half_lives: Mapping[str, float]


@cache
def stoppings() -> dict[tuple[str, str], Stopping]:
    """By factor and level."""
    effects = read_table("library/change_effects.csv")
    return {
        (row["factor"], row["level"]): Stopping(
            row["was"],
            row["name"],
            {e["outcome"]: float(e["half_life"]) for e in effects if e["change"] == row["change"]},
        )
        for row in read_table("library/stopping.csv")
    }
