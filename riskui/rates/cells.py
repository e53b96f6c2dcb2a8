"""A file's own cells as HTML, with its description marked on them."""

from html import escape

from riskcore.common import in_order
from riskcore.reading import Sheet, Table, letters

ROLES = {
    "age": "Age group",
    "age start": "First age",
    "age end": "Last age",
    "count": "Cases or deaths",
    "population": "Population",
    "rate": "Yearly rate",
    "probability": "Probability of dying",
    "survivors": "Survivors",
    "site": "Site or disease",
    "site code": "Code of the site",
    "sex": "Sex",
    "year": "Year",
    "event": "Kind of event",
    "group": "Other group",
    "ignore": "Not used",
    "count or rate": "Figures",
    "unknown": "Not known",
    "other": "Not used yet",
}
_STYLES = (
    dict.fromkeys(("age", "age start", "age end"), "ages")
    | dict.fromkeys(("count", "population", "rate", "count or rate"), "figures")
    | dict.fromkeys(("probability", "survivors"), "figures")
    | dict.fromkeys(("site", "site code", "sex", "year", "event", "group"), "labels")
)
_ROWS, _LAST_ROWS, _COLUMNS = 30, 3, 130
_LONGEST_CELL, _LONGEST_TITLE = 32, 120


def html(sheet: Sheet, table: Table | None, first: int | None = None) -> str:
    """A window from row `first`, with the heading and the last rows. Nothing else is looked at, so
    the size of the file does not matter. Without a `table`, nothing is marked."""
    heading = table.description.heading_rows if table else []
    in_use = table.description.row_ranges if table else []
    columns = [*table.columns, *table.dropped] if table else []
    roles = {source: column.role for column in columns for source in column.sources}
    height = len(sheet.rows)
    first = min(first or max(min(heading, default=1) - 4, 1), height)
    window = range(first, min(first + _ROWS, height + 1))
    numbers = sorted({*heading, *window, *range(max(height - _LAST_ROWS, 0) + 1, height + 1)})
    widest = max(len(sheet.rows[number - 1]) for number in numbers)
    places = range(1, min(widest, _COLUMNS) + 1)

    def style(number: int, at: int) -> str:
        own = _STYLES.get(roles.get(at, ""), "")
        if number in heading:
            return "heading ages" if table and table.across and own == "figures" else "heading"
        return own if any(number in rows for rows in in_use) else ""

    def line(number: int) -> str:
        row = sheet.rows[number - 1][:_COLUMNS]
        if number not in heading and not any(row[1:]):
            title = _text("".join(row), _LONGEST_TITLE)
            cells = f'<td colspan="{len(places) or 1}">{title}</td>'
        else:
            cells = "".join(
                f'<td class="{style(number, at)}">{_text("".join(row[at - 1 : at]))}</td>'
                for at in places
            )
        return f'<tr><th scope="row">{number:,}{" heading" * (number in heading)}</th>{cells}</tr>'

    gap = f'<tr><th scope="row">…</th><td colspan="{len(places) or 1}"></td></tr>'
    body = "".join(
        (gap if number - 1 != before else "") + line(number)
        for before, number in zip([0, *numbers], numbers, strict=False)
    )
    top = "".join(
        f'<th scope="col">{letters(at)}<b>{ROLES.get(roles.get(at, ""), "")}</b></th>'
        for at in places
    )
    more = f'<th scope="col">and {widest - _COLUMNS:,} more</th>' if widest > _COLUMNS else ""
    return (
        '<div class="table cells" role="group" tabindex="0" aria-label="The file\'s cells"><table>'
        f'<thead><tr><th scope="col">Row</th>{top}{more}</tr></thead><tbody>{body}</tbody>'
        "</table></div>"
    )


def _text(cell: str, most: int = _LONGEST_CELL) -> str:
    return escape(in_order(cell if len(cell) <= most else f"{cell[: most - 1]}…"))
