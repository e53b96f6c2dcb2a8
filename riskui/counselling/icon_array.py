"""Where each person in a picture stands, and how they look. The page and the handout share it."""

from dataclasses import dataclass
from functools import cache

from riskui.figures import chart

Point = tuple[float, float]


@dataclass(frozen=True)
class Look:
    fill: str
    edge: str = ""


# Dark, hollow, dark with an edge, and pale: they stay apart in grey, too. Green is always a gain,
# and orange a harm.
LOOKS = {
    "ill": Look(chart.BLUE),
    "spared": Look("#ffffff", chart.GREEN),
    "extra": Look(chart.ORANGE, chart.INK),
    "rest": Look("#c3ccd5"),
}
# A person in a cell 1 wide: the head's centre and radius, and the body's outline.
HEAD = (0.5, 0.22, 0.17)
BODY: tuple[Point, ...] = (
    *((0.2, 0.46), (0.8, 0.46), (0.8, 0.86), (0.66, 0.86)),
    *((0.66, 1.24), (0.34, 1.24), (0.34, 0.86), (0.2, 0.86)),
)
_PERSON_HEIGHT, _GAP = 1.36, 0.6


@dataclass(frozen=True)
class IconArray:
    """`total` people. The `changed` ones are spared if that is negative, and else among the `ill`.

    100 stand as two blocks with rows of ten, and 1,000 as dots in ten blocks of 100.
    """

    total: int
    ill: int
    changed: int = 0

    @property
    def of_people(self) -> bool:
        return self.total == 100

    @property
    def size(self) -> Point:
        x, y = _places(self.total)[-1]
        return x + 1, y + (_PERSON_HEIGHT if self.of_people else 1)

    def kinds(self) -> dict[str, tuple[Point, ...]]:
        """The top left corners of each kind's cells."""
        places, sure = _places(self.total), self.ill - max(self.changed, 0)
        marked = sure + abs(self.changed)
        found = {
            "ill": places[:sure],
            "extra" if self.changed > 0 else "spared": places[sure:marked],
            "rest": places[marked:],
        }
        return {kind: cells for kind, cells in found.items() if cells}


@cache
def _places(total: int) -> tuple[Point, ...]:
    rows, across, height = (5, 2, _PERSON_HEIGHT) if total == 100 else (10, 5, 1)
    return tuple(
        (
            round(block % across * (10 + _GAP) + column, 2),
            round(block // across * (rows + _GAP) + row * height, 2),
        )
        for block in range(total // (10 * rows))
        for row in range(rows)
        for column in range(10)
    )
