"""The widgets that overrule the reader's guesses about a file."""

from typing import TypeVar

import streamlit as st

from riskcore.reading import MEANINGS, RateFile, Table
from riskui.rates.state import Upload, kept
from riskui.widgets import text

Value = TypeVar("Value")

TITLE = "Correct columns, units or rows"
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
_MEANINGS = {
    "age": "Age group",
    "age start": "First age of the group",
    "age end": "Last age of the group",
    "count": "Count of cases or deaths",
    "population": "Population (person-years)",
    "rate": "Yearly rate",
    "group": "Group to choose from",
    "ignore": "Not used",
    "probability of dying": "Probability of dying (qx)",
    "count or rate": "Figures of no stated kind",
    "unknown": "Choose what it holds",
    "other": "Not used unless needed",
}
_MOST_COLUMNS = 60
_WIDTH = 220


def encoding(upload: Upload, about: object) -> str | None:
    """Offered only where the encoding had to be guessed."""
    guessed = upload.file().guessed_encoding
    return _optional("Encoding", _ENCODINGS, about) if guessed else None


def unit(about: object) -> float | None:
    return _optional("Unit of the rates", UNITS, about)


def decimal(about: object) -> str | None:
    return _optional("Decimal mark", MARKS, about)


def table(file: RateFile, sheet: str, about: object) -> Table:
    """A menu of meanings for each column; returns the table as corrected."""
    changed = {}
    for column in file.table(sheet).columns[:_MOST_COLUMNS]:
        # The column of section headings is the reader's own, and has no header to correct.
        if column.name == "Section" and not column.headings:
            continue
        options = list(dict.fromkeys([column.meaning, *MEANINGS]))
        meaning = st.selectbox(
            text.literal(column.name[-70:]),
            options,
            format_func=_MEANINGS.__getitem__,
            width=_WIDTH,
            **kept("column", about, column.at),
        )
        if meaning != column.meaning:
            changed[column.name] = meaning
    return file.table(sheet, changed)


def _optional(label: str, options: dict[Value, str], about: object) -> Value | None:
    chosen: Value | None = st.selectbox(
        label,
        list(options),
        index=None,
        format_func=options.__getitem__,
        placeholder="As the file has it",
        width=_WIDTH,
        **kept("correction", about, label),
    )
    return chosen
