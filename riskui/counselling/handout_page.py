"""Her page of the handout. Type never shrinks: only the pictures give way."""

from collections.abc import Sequence
from typing import Any

from reportlab.platypus import Flowable, Spacer, Table

from riskui.counselling import handout_pictures as pictures
from riskui.counselling.effects import Listing
from riskui.counselling.sheet import Sheet
from riskui.counselling.typesetting import text
from riskui.counselling.view import Picture
from riskui.figures import chart

SIZE = 11
_GAP, _TALLEST, _SHORTEST, _APART, _TO_WRITE = 26, 110, 55, 9, 26
_COLOURS = {"harm": chart.ORANGE, "benefit": chart.GREEN}


def flowables(sheet: Sheet, width: float, height: float) -> list[Flowable]:
    view = sheet.view
    above: list[Flowable] = [
        text(" ".join([f"{sheet.title}.", sheet.notice]) if sheet.notice else sheet.title, SIZE),
        text(view.question, 18, bold=True, after=4),
        text(view.purpose, 12, after=2),
        text(view.answer, 13, stress=view.stress, colour=chart.BLUE, after=2),
        text(" ".join(view.cautions), SIZE, bold=True, after=2),
        text(sheet.condition, SIZE, after=6),
    ]
    *sections, matters = sheet.sections
    closing: list[Flowable] = [text(" ".join(view.closing), SIZE, after=6)]
    blocks = [_listings(view.listings, width), closing]
    blocks = [*filter(None, blocks), *(_listing(each, bullets=True) for each in sections)]
    below = [part for block in blocks for part in block]

    def spare(parts: Sequence[Flowable]) -> float:
        return height - sum(part.wrap(width, height)[1] + part.getSpaceAfter() for part in parts)

    asked = _listing(matters)
    room = spare([*above, _pictures(view.pictures, width, 1), *below, *asked])
    page = [*above, _pictures(view.pictures, width, min(max(room, _SHORTEST), _TALLEST))]
    # What is left over sets the parts apart, and is room to write under each question.
    gap = min(max(spare([*page, *below, *asked]), 0) / 2 / (len(blocks) + 1), _APART)
    page += [Spacer(0, gap), *(part for block in blocks for part in (*block, Spacer(0, gap)))]
    lines = min(max(spare([*page, *asked]) - 2, 0) / len(matters.rows), _TO_WRITE)
    return [*page, asked[0], *(part for each in asked[1:] for part in (each, Spacer(0, lines)))]


def _pictures(shown: Sequence[Picture], width: float, tallest: float) -> Table:
    def caption(each: Picture) -> Flowable:
        side = "harm" if each.array.changed > 0 else "benefit" * bool(each.array.changed)
        said = " ".join(filter(None, [each.ill, each.changed]))
        return text(said, SIZE, stress=each.changed, colour=_COLOURS.get(side, chart.INK), after=0)

    cells = [
        [
            text(each.title, 12, bold=True, after=2),
            pictures.array(each.array, width / 2 - _GAP, tallest),
            caption(each),
            text(each.rest, SIZE, after=0),
        ]
        for each in shown
    ]
    return _beside(cells, width / 2)


def _listings(listings: Sequence[Listing], width: float) -> list[Flowable]:
    """The first on the left, and any others on the right."""
    if len(listings) < 2:
        return [part for each in listings for part in _listing(each)]
    first, *others = map(_listing, listings)
    return [_beside([first, [part for each in others for part in each]], width / 2)]


def _listing(listing: Listing, *, bullets: bool = False) -> list[Flowable]:
    rows = [
        text(
            row.text,
            SIZE,
            stress=row.text if row.leads else row.figure,
            colour=_COLOURS.get(row.side, chart.INK),
            bullet=bullets,
            after=5 if row is listing.rows[-1] else 1,
        )
        for row in listing.rows
    ]
    return [text(listing.heading, 12, bold=True, after=1), *rows]


def _beside(cells: Sequence[Sequence[Flowable]], width: float) -> Table:
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP")]
    style += [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "TOP", "BOTTOM")]
    style.append(("RIGHTPADDING", (0, 0), (0, -1), _GAP / 2))
    return Table([list(cells)], colWidths=width, style=style, hAlign="LEFT", spaceAfter=7)
