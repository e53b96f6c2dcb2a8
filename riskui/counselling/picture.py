"""An icon array as SVG."""

from functools import lru_cache
from itertools import pairwise

from riskui.counselling.icon_array import BODY, HEAD, LOOKS, IconArray, Look, Point

_STEPS = "".join(f"l{x - a:.2f} {y - b:.2f}" for (a, b), (x, y) in pairwise(BODY))
_X, _Y, _R = HEAD
# From a cell's corner. One path draws many, which is far quicker than an element each.
_PERSON = (
    f"m{_X - _R:.2f} {_Y}a{_R} {_R} 0 1 0 {2 * _R} 0a{_R} {_R} 0 1 0 {-2 * _R} 0z"
    f"m{BODY[0][0] - _X + _R:.2f} {BODY[0][1] - _Y:.2f}{_STEPS}z"
)


@lru_cache(maxsize=256)
def svg(array: IconArray) -> str:
    kinds, first = "", 0
    for kind, cells in array.kinds().items():
        drawn = _tenths(array, cells, first, LOOKS[kind])
        kinds += f'<g class="{kind}" data-count="{len(cells)}">{drawn}</g>'
        first += len(cells)
    width, height = array.size
    return (
        f'<svg viewBox="0 0 {width:g} {height:g}" preserveAspectRatio="xMinYMin" '
        f'aria-hidden="true">{kinds}</svg>'
    )


def _tenths(array: IconArray, cells: tuple[Point, ...], first: int, look: Look) -> str:
    """Each row of people or block of dots stands alone, so that a drag repaints only one or two."""
    draw, size = _people if array.of_people else _dots, array.total // 10
    cuts = [0, *range(size - first % size, len(cells), size), len(cells)]
    return "".join(
        f'<g data-key="{(first + start) // size}">{draw(cells[start:end], look)}</g>'
        for start, end in pairwise(cuts)
    )


@lru_cache(maxsize=1024)
def _people(cells: tuple[Point, ...], look: Look) -> str:
    path = "".join(f"M{x:g} {y:g}{_PERSON}" for x, y in cells)
    return (
        f'<path d="{path}" fill="{look.fill}" stroke="{look.edge or look.fill}" '
        'stroke-width="0.08" stroke-linejoin="round"/>'
    )


@lru_cache(maxsize=1024)
def _dots(cells: tuple[Point, ...], look: Look) -> str:
    """Each dot is the round cap of a very short line. With no length, Poppler would print none."""
    path = "".join(f"M{x + 0.5:g} {y + 0.5:g}h.001" for x, y in cells)
    rings = [(look.edge, 0.9), (look.fill, 0.5)] if look.edge else [(look.fill, 0.76)]
    return "".join(
        f'<path d="{path}" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>'
        for colour, width in rings
    )
