"""A library's CSV file as rows of cells, however a spreadsheet saved it."""

import codecs
import csv
import io
from contextlib import suppress
from pathlib import Path

from riskcore.common.direction import undirected
from riskcore.common.errors import InputError

_SEPARATORS = ",;\t|"


def find(path: Path) -> Path | None:
    """The file of this name, whatever its capitals: Windows does not tell them apart."""
    try:
        if path.exists():
            return path
        beside = sorted(path.parent.iterdir()) if path.parent.exists() else []
    except OSError as error:
        raise _unreadable(path, error) from None
    return next((each for each in beside if each.name.lower() == path.name), None)


def heading(cell: str) -> str:
    return "_".join(cell.lower().split())


def read_cells(path: Path, headings: list[str]) -> tuple[list[list[str]], int, str]:
    """The rows, the place of the one with most of these `headings`, and the separator."""
    text = _text(path)
    best, separator = -1, ","
    for each in _SEPARATORS:
        with suppress(csv.Error):
            found = max((_held(row, headings) for row in _rows(text, each, False)), default=0)
            if found > best:
                best, separator = found, each
    try:
        rows = _rows(text, separator, True) or [[]]
    except csv.Error:
        raise InputError(f"{path.name} is not a CSV file: check its quotation marks.") from None
    return rows, max(range(len(rows)), key=lambda at: _held(rows[at], headings)), separator


def _held(row: list[str], headings: list[str]) -> int:
    return len(set(map(heading, row)) & set(headings))


def _rows(text: str, separator: str, strict: bool) -> list[list[str]]:
    lines = io.StringIO(text, newline=None)
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    return [[" ".join(undirected(cell).split()) for cell in row] for row in rows]


def _text(path: Path) -> str:
    try:
        data = (find(path) or path).read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Excel's plain "CSV" is in the Windows code page.
    for encoding in ["utf-16"] if wide else ["utf-8-sig", "cp1252"]:
        with suppress(UnicodeError):
            if "\0" not in (text := data.decode(encoding)):
                return text.lstrip("\ufeff")
    raise InputError(f"{path.name} is not a CSV file in UTF-8.")


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path.name} cannot be read: {error.strerror}.")
