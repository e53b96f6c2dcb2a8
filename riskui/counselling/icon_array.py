"""Where each icon goes and how it looks. The page and the handout both draw from this."""

from dataclasses import dataclass
from functools import lru_cache

import riskcore as rc
from riskcore import Course
from riskui import wording
from riskui.counselling import change_words, words
from riskui.figures import chart
from riskui.sources.common.case import Case

Cell = tuple[int, int]


@dataclass(frozen=True)
class Stamp:
    """A filled disc or square. `size` is its width as a share of the cell."""

    round: bool
    size: float
    colour: str


@dataclass(frozen=True)
class Layer:
    """One kind of icon: its stamps, laid over one another in each of its cells."""

    kind: str
    stamps: tuple[Stamp, ...]
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class IconArray:
    columns: int
    rows: int
    layers: tuple[Layer, ...]


# A dark disc, a mid-grey square and an open ring stay apart without colour.
LOOKS = {
    "disease": (Stamp(True, 0.8, chart.BLUE),),
    "other_death": (Stamp(False, 0.64, "#8793a0"),),
    "neither": (Stamp(True, 0.74, "#8793a0"), Stamp(True, 0.58, "#ffffff")),
    "changed": (Stamp(False, 1.0, chart.ORANGE), Stamp(False, 0.84, "#ffd9a8")),
    "speck": (Stamp(True, 0.56, "#ffffff"), Stamp(True, 0.4, chart.BLUE)),
}


def arrange(result: rc.Outlook, course: Course) -> IconArray:
    """Cases come first and other deaths last, so that both can be counted from a corner.

    Frames ("changed") and the "speck" of a risk that rounds to nobody mark icons; they add none.
    """
    columns = 10 if result.out_of == 100 else 40
    ill, _, well = result.counts(course)
    changed = result.people_changed if course is result.treated else 0
    places = {
        "changed": range(*sorted((ill, ill - changed))),
        "disease": range(ill),
        "neither": range(ill, ill + well),
        "other_death": range(ill + well, result.out_of),
        "speck": range(ill == 0 and course.risk > 0),
    }
    layers = tuple(
        Layer(kind, LOOKS[kind], _grid(columns, result.out_of)[span.start : span.stop])
        for kind, span in places.items()
        if span
    )
    return IconArray(columns, result.out_of // columns, layers)


@lru_cache(maxsize=2)
def _grid(columns: int, count: int) -> tuple[Cell, ...]:
    return tuple((place % columns, place // columns) for place in range(count))


def key(case: Case) -> dict[str, str]:
    """What each kind of icon that is in use means."""
    result = case.result
    meanings = {kind: f"Will {name}" for kind, name in words.outcomes(case).items()}
    if result.people_changed:
        meanings["changed"] = wording.capital(change_words.own_difference(case))
    courses = [group.course for group in words.pictured(case)]
    if any(course.risk > 0 and not result.counts(course)[0] for course in courses):
        meanings["speck"] = f"Fewer than 1 in {result.out_of:,}"
    return meanings
