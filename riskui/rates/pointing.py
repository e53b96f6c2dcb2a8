"""A file's own cells, and the widgets that say where its table is and what it holds.

Each widget is empty until the user sets it, and shows the guess in grey.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

import riskcore as rc
from riskcore import reading
from riskcore.reading import Description, RateFile, Table, quoted
from riskui.rates import cells
from riskui.rates.state import LONGEST_TYPED, kept
from riskui.widgets import components, downloads, text

TITLE = "The file's cells"
UNITS = {10.0**power: f"Per {10**power:,} people a year" for power in (5, 3, 4, 6, 2)}
UNITS[1.0] = "Per person a year"
MARKS = {".": "A point: 1,234.5", ",": "A comma: 1.234,5"}

_ENCODINGS = {
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "gb18030": "Chinese (simplified)",
    "cp950": "Chinese (traditional)",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_ACROSS = {"ages": "Ages", "years": "Years", "nothing": "Neither"}
_FIGURES = {
    "counts": "Counts",
    "rates": "Yearly rates",
    "probabilities": "Probabilities of dying",
    "survivors": "Survivors",
}
_AGES = {"years": "Single years", "starts": "Starts of groups", "midpoints": "Midpoints of groups"}
_AGES |= {name: f"Codes: {scheme}" for name, scheme in reading.SCHEMES.items()}
_WORDS = {
    "sex": {"Female": "Women", "Male": "Men", "Both sexes": "Both sexes"},
    "event": {
        role: role for role in (reading.INCIDENCE, reading.DISEASE_DEATHS, reading.ALL_DEATHS)
    },
}
_MOST_COLUMNS, _MOST_WORDS = 60, 8
# Laying out more rows than this takes long enough to notice, so their cells are shown first.
_MANY_ROWS = 20_000
_WIDTH = 195


@dataclass
class Pointed:
    """What the user `said`, and the `table` that it gives or the `problem` with it.

    Neither is there while a sheet waits to be chosen.
    """

    said: Description
    table: Table | None = None
    problem: rc.InputError | None = None


def encoding(opened: Callable[[str | None], RateFile], about: object) -> str | None:
    """Offered only where it had to be guessed."""
    if not opened(None).guessed_encoding:
        return None
    chosen: str | None = _menu("Encoding", _ENCODINGS, about, _ENCODINGS["cp1252"])
    return chosen


def sheet(file: RateFile, likely: str | None, about: object) -> str | None:
    """The user's choice among every sheet. `likely` is the one that is read without a choice."""
    if len(file.all_sheets) == 1:
        return None
    return st.selectbox(
        "Sheet", file.all_sheets, None, placeholder=likely or "Choose one", **kept("sheet", about)
    )


def show(file: RateFile, start: Description, about: object) -> Pointed:
    """`start` names the sheet."""
    components.style("cells.css")
    grid, found, marked = st.empty(), Pointed(start), None
    about = (about, start.sheet, start.encoding)
    try:
        rows = file.cells(start.sheet or file.all_sheets[0])
    except rc.InputError as error:
        return replace(found, problem=error)
    first = st.session_state.get(kept("first_row", about)["key"])
    try:
        found.said, marked = _outline(file, start, about, len(rows.rows))
        if len(rows.rows) > _MANY_ROWS:
            grid.html(cells.html(rows, marked, first))
        found.said = _roles(file, found.said, marked, about)
        marked = file.sketch(found.said)
        found.said = _words(file.table(found.said), found.said, about)
        found.table = marked = file.table(found.said)
    except rc.InputError as error:
        # Its traceback would keep the attempt's cells in memory.
        found.problem = error.with_traceback(None)
    grid.html(cells.html(rows, marked, first))
    return found


def saving(description: Description | Mapping[str, Description], key: str) -> None:
    def file() -> downloads.File:
        data = reading.description_bytes(description)
        return downloads.File("description.json", "application/json", data)

    downloads.button("Save the description", key, file)


def _outline(
    file: RateFile, start: Description, about: object, height: int
) -> tuple[Description, Table]:
    """The boxes are drawn whether or not their values can be used, so that they can be changed."""
    labels = {"heading": "Heading rows", "rows": "Rows in use", "blocks": "Columns in use"}

    def key(name: str) -> dict[str, Any]:
        return kept("pointed", about, name)

    typed = {name: st.session_state.get(key(name)["key"], "").strip() or None for name in labels}
    guess = Description()
    try:
        said = start.given(**typed, across=_value("Across the top", about))
        begun = file.sketch(said)
        guess = begun.description
    finally:
        with st.container(horizontal=True, gap="xsmall"):
            for name, label in labels.items():
                st.text_input(
                    label,
                    max_chars=LONGEST_TYPED,
                    placeholder=getattr(guess, name) or "",
                    width=125,
                    **key(name),
                )
            _menu("Across the top", _ACROSS, about, _ACROSS.get(guess.across or ""), width=150)
            st.number_input(
                "Show from row", 1, height, None, placeholder=f"1 to {height:,}", width=150,
                **kept("first_row", about),
            )  # fmt: skip
    return said, begun


def _roles(file: RateFile, said: Description, begun: Table, about: object) -> Description:
    outline = begun.description
    about = (about, outline.heading, outline.blocks, outline.across)
    dropped = [column.name for column in begun.dropped]
    wanted = kept("also_use", about)
    revived = [name for name in st.session_state.get(wanted["key"], []) if name in dropped]
    # Where ages run across, their column is the reader's own.
    names = [*(c.name for c in begun.columns if c.sources), *revived][:_MOST_COLUMNS]
    told = {name: role for name in names if (role := _value(name, (about, "role")))}
    said = said.given(
        columns=dict.fromkeys(revived, "group") | told,
        figures=_value("The figures are", about),
        ages=_value("Plain ages are", about),
        per=_value("Unit of the rates", about),
        decimal=_value("Decimal mark", about),
    )
    try:
        begun = file.table(said)
    finally:
        guessed = {column.name: cells.ROLES[column.role] for column in begun.columns}
        roles = {role: cells.ROLES[role] for role in reading.MEANINGS}
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
            for name in names:
                _menu(name, roles, (about, "role"), guessed.get(name), label=_label(begun, name))
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
            for label, options in (
                ("The figures are", _FIGURES),
                ("Plain ages are", _AGES),
                ("Unit of the rates", UNITS),
                ("Decimal mark", MARKS),
            ):
                _menu(label, options, about)
        if dropped:
            st.multiselect(
                "Columns of no age are dropped. Use as a group:",
                dropped,
                select_all=False,
                **wanted,
            )
    return said


def _label(table: Table, name: str) -> str:
    """With the letters of its cells, since many columns have no heading to know them by."""
    sources = next((c.sources for c in (*table.columns, *table.dropped) if c.name == name), ())
    ends = [reading.letters(at) for at in dict.fromkeys(sources[:1] + sources[-1:])]
    return f"{('–' if table.across else ' and ').join(ends)} · {name[-60:]}"


def _words(table: Table, said: Description, about: object) -> Description:
    """A box for each label that the reader does not know, such as 2 for women."""
    words: dict[str, dict[str, str]] = {}
    unread = [(c, cell) for c in table.columns for cell in _few(table.unread(c))]
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
        for column, cell in unread:
            label, here = f"{quoted(cell)} means", (about, column.name, column.role, cell)
            if column.role in _WORDS:
                meant = _menu(label, _WORDS[column.role], here, "Choose")
            else:
                meant = st.text_input(
                    text.literal(label),
                    max_chars=LONGEST_TYPED,
                    placeholder="e.g. 85+, or total",
                    width=_WIDTH,
                    **kept("pointed", here),
                ).strip()
            if meant:
                words.setdefault(column.name, {})[cell] = meant
    return said.given(words=words)


def _few(labels: Sequence[str]) -> Sequence[str]:
    """Many more mean that the column has the wrong role."""
    return labels if len(labels) <= _MOST_WORDS else ()


def _value(name: str, about: object) -> Any:
    """That of a menu still to be drawn. What it shows as a guess depends on all the others."""
    return st.session_state.get(kept("pointed_menu", about, name)["key"])


def _menu(
    name: str,
    options: Mapping[Any, str],
    about: object,
    guess: str | None = None,
    *,
    label: str = "",
    width: int = _WIDTH,
) -> Any:
    return st.selectbox(
        text.literal(label or name),
        list(options),
        index=None,
        format_func=options.__getitem__,
        placeholder=guess or "As the file has it",
        width=width,
        **kept("pointed_menu", about, name),
    )
