"""Her view on the screen, and the rest of her page for the browser's Print."""

from collections.abc import Sequence
from html import escape

from riskui.counselling import picture
from riskui.counselling.effects import Listing, Row
from riskui.counselling.sheet import Sheet
from riskui.counselling.view import Picture
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph


def html(frame: Frame, sheet: Sheet, english: Sheet | None) -> str:
    """`english` is printed behind a translation. Each part is sent only when it changes."""
    shown = (
        frame.part("answer", _opening(sheet))
        + f'<div class="printed">{_condition(sheet)}</div>'
        + frame.part("picture", _pictures(sheet))
        + frame.part("effects", _closing(sheet))
    )
    lang = f'lang="{escape(sheet.language)}"'
    behind = ""
    if english:
        page = [_title, _opening, _condition, _pictures, _closing, _rest]
        behind = f'<div class="behind-it" lang="en">{"".join(each(english) for each in page)}</div>'
    return frame.result(
        "sheet",
        f'<div class="printed" {lang}>{_title(sheet)}</div>'
        f'<section class="patient-view" {lang}>{shown}</section>'
        f'<div class="printed" {lang}>{frame.part("printed", _rest(sheet) + behind)}</div>',
    )


def _title(sheet: Sheet) -> str:
    return paragraph(sheet.title, "dated")


def _opening(sheet: Sheet) -> str:
    view = sheet.view
    return (
        f"<h1>{escape(view.question)}</h1>"
        + paragraph(view.purpose, "purpose") * bool(view.purpose)
        + f'<div role="status">{paragraph(view.answer, "answer", strong=view.stress)}'
        + paragraph(" ".join(view.cautions), "mind") * bool(view.cautions)
        + "</div>"
    )


def _condition(sheet: Sheet) -> str:
    return paragraph(sheet.condition, "sure")


def _pictures(sheet: Sheet) -> str:
    return f'<div class="icon-arrays">{"".join(map(_figure, sheet.view.pictures))}</div>'


def _figure(each: Picture) -> str:
    side = "harm" if each.array.changed > 0 else "benefit" * bool(each.array.changed)
    changed = f'<b class="{side}">{escape(each.changed)}</b> ' * bool(each.changed)
    return (
        f"<figure><h2>{escape(each.title)}</h2>{picture.svg(each.array)}<figcaption>"
        f'<b class="ill">{escape(each.ill)}</b> {changed}<span>{escape(each.rest)}</span>'
        "</figcaption></figure>"
    )


def _closing(sheet: Sheet) -> str:
    said = " ".join(filter(None, [*sheet.view.closing, sheet.notice]))
    return _listings(sheet.view.listings) + paragraph(said, "sure")


def _rest(sheet: Sheet) -> str:
    return _listings(sheet.sections)


def _listings(listings: Sequence[Listing]) -> str:
    lists = "".join(
        f"<div><h2>{escape(each.heading)}</h2><ul>{''.join(map(_item, each.rows))}</ul></div>"
        for each in listings
    )
    return f'<div class="listings">{lists}</div>' * bool(lists)


def _item(row: Row) -> str:
    if row.leads:
        return f'<li class="leads">{escape(row.text)}</li>'
    before, figure, after = row.text.rpartition(row.figure) if row.figure else (row.text, "", "")
    stressed = f'<b class="{row.side}">{escape(figure)}</b>' * bool(figure)
    return f"<li>{escape(before)}{stressed}{escape(after)}</li>"
