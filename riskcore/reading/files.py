"""`read_rates`: a file in, a series of rates out, by way of the four stages."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, cast

from riskcore.common.checks import numbers, one_of
from riskcore.common.errors import InputError
from riskcore.populations.rates import Rates
from riskcore.reading.cells import delimited, frames, workbook
from riskcore.reading.cells.sheet import Sheet
from riskcore.reading.layout.table import Table, long_table
from riskcore.reading.limits import USUAL, File, Limits, contents
from riskcore.reading.meaning import age_codes as codes
from riskcore.reading.meaning import selection
from riskcore.reading.problems import ReadingNote, listed
from riskcore.reading.rates.entries import Mends
from riskcore.reading.rates.series import Answers, read_series
from riskcore.reading.room import ROOM
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.headings import FIGURES

if TYPE_CHECKING:
    import pandas as pd

SHEET = "Sheet"
_ROWS_TO_JUDGE_A_SHEET = 120
_TABLES_KEPT = 6
# The most memory that it takes to split a byte of text, and to lay out a cell and a row. Cells of
# three letters that all differ cost the most.
_PER_BYTE, _PER_CELL, _PER_ROW = 28, 24, 200


class RateFile:
    """A file's sheets, each read only when it is asked for. A text file's one sheet is named "".

    It keeps its latest few tables, since a page asks for them again after every answer.
    """

    def __init__(
        self, source: bytes | pd.DataFrame, encoding: str | None = None, limits: Limits = USUAL
    ) -> None:
        self._limits = limits
        self._book: workbook.Workbook | None = None
        self._sheet: Sheet | None = None
        self._tables: dict[object, Table] = {}
        if not isinstance(source, bytes):
            self._sheet = frames.read(source, limits)
        else:
            limits.check_size(source)
            ROOM.keep(self, len(source))
            if workbook.is_workbook(source):
                self._book = workbook.Workbook(source, limits)
            else:
                with ROOM.lending(_PER_BYTE * len(source)):
                    self._sheet = delimited.read(source, encoding, limits)
                    ROOM.keep(self._sheet, self._sheet.weight)
        self.all_sheets = self._book.names if self._book else [""]
        self.guessed_encoding = bool(self._sheet and self._sheet.notes)
        if not self.all_sheets:
            raise InputError("The file is empty.")

    @cached_property
    def sheets(self) -> list[str]:
        """Those that begin with a table of ages; if none does, the longest, to say why not."""
        if not self._book or len(self.all_sheets) == 1:
            return self.all_sheets
        beginnings = self._book.beginnings(_ROWS_TO_JUDGE_A_SHEET)
        found = [sheet.name for sheet in beginnings if _has_a_table(sheet)]
        return found or [max(beginnings, key=lambda sheet: len(sheet.rows)).name]

    def table(self, sheet: str = "", columns: Mapping[str, str] | None = None) -> Table:
        """The long table of one sheet. `columns` is as in `read_rates`."""
        key = (sheet, *((str(name), str(meaning)) for name, meaning in (columns or {}).items()))
        table = self._tables.pop(key, None) or _laid_out(self._cells(sheet), columns, self._limits)
        self._tables = dict([*self._tables.items(), (key, table)][-_TABLES_KEPT:])
        return table

    def _cells(self, name: str) -> Sheet:
        held = (table.sheet for table in self._tables.values() if table.sheet.name == name)
        sheet = self._sheet or next(held, None)
        if self._book and not sheet:
            one_of("The sheet", name, tuple(self.all_sheets))
            sheet = self._book.sheet(name)
        if not sheet or sheet.is_empty:
            raise InputError("The file is empty.")
        return sheet


def read_rates(
    path: File | pd.DataFrame,
    *,
    select: Mapping[str, object] | None = None,
    per: float | None = None,
    carry_on: bool | None = None,
    columns: Mapping[str, str] | None = None,
    mend: Mends | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    age_codes: codes.AgeCodes | None = None,
) -> Rates:
    """Rates by age from a path, an open file or a DataFrame: CSV, text, xlsx, xls or ods.

    What the file leaves open raises an `InputError` that names the argument to pass. What was
    assumed or set aside comes as a `ReadingNote` warning.

    select: {"Sex": "Female"}, in the file's own words. A list of values pools them by summing
        counts. "Sheet" chooses a workbook's sheet, and "Column" one of several series side by side.
    per: the unit of the rates, such as 100_000, where the file does not state it.
    carry_on: whether a closed last group's rate holds at older ages (True) or is zero there.
    columns: corrects a guess, as in {"N": "population"}. A column is "age", "age start",
        "age end", "count", "population", "rate", "group" or "ignore".
    mend: {12: {"Deaths": 5}} changes row 12, {12: None} sets it aside, and
        {"45-49": {"Deaths": 5, "Population": 9000}} fills a gap. Where ages run across the top,
        a place is named as its message names it: "12 at 45-49".
    decimal: "." or ",", where nothing in the file settles a number such as 1,234.
    encoding: of a text file that is neither Unicode nor Western European.
    age_codes: what ages such as 0 to 18 stand for: "seer", "iarc", another name that the message
        offers, "years", or a dictionary such as {1: "0-14", 2: "15-39"}.

    >>> import io
    >>> rc.read_rates(io.StringIO("Age,Cases,Population\\n0-49,2,1000\\n50+,9,500\\n")).rates
    array([0.002, 0.018])
    """
    _check_mappings(select=select, columns=columns, mend=mend)
    for values in (mend or {}).values():
        _check_mappings(**{"Each value of mend": values})
    if per is not None and numbers("per", per, low=1).ndim:
        raise InputError(f"per must be one number; got {per!r:.60}.")
    if carry_on not in (None, True, False):
        raise InputError(f"carry_on must be True or False; got {carry_on!r:.60}.")
    if decimal is not None:
        one_of("decimal", decimal, (".", ","))
    if age_codes is not None and not isinstance(age_codes, Mapping):
        one_of("age_codes", age_codes, (*codes.SCHEMES, codes.YEARS))
    wanted = dict(select or {})
    file = RateFile(
        cast("pd.DataFrame", path) if frames.is_frame(path) else contents(cast(File, path)),
        encoding,
    )
    table = file.table(_sheet(file, wanted), columns)
    unit = None if per is None else float(per)
    reading = read_series(table, Answers(wanted, unit, carry_on, decimal, mend or {}, age_codes))
    aside = listed((f"row {place} ({reason})" for place, reason in reading.set_aside), 25)
    for note in [*reading.cautions, *reading.notes, *([f"Set aside: {aside}."] if aside else [])]:
        warnings.warn(note, ReadingNote, stacklevel=2)
    return reading.rates


def _laid_out(sheet: Sheet, columns: Mapping[str, str] | None, limits: Limits) -> Table:
    # Where ages run across the top, each cell may become a row.
    height, width = len(sheet.rows), max(map(len, sheet.rows))
    rows = min(height * width, limits.rows)
    cells = min(rows * (width + 2), limits.cells)
    with ROOM.lending(_PER_CELL * cells + _PER_ROW * rows):
        table = long_table(sheet, columns, limits)
        notes = sum(map(sys.getsizeof, table.footnotes))
        ROOM.keep(table, notes + int(table.cells.memory_usage().sum()))
    return table


def _has_a_table(beginning: Sheet) -> bool:
    with suppress(InputError):
        if not beginning.is_empty:
            table = _laid_out(beginning, None, USUAL)
            return not table.cells.empty and bool(table.having(*FIGURES))
    return False


def _sheet(file: RateFile, select: dict[str, object]) -> str:
    """Takes the choice of sheet out of `select`. A sheet's full name spares reading the others."""
    for key in [key for key in select if file.all_sheets[0] and names.words(str(key)) == "sheet"]:
        wanted = select.pop(key)
        if (
            len(
                named := [
                    n for n in file.all_sheets if names.folded(n) == names.folded(str(wanted))
                ]
            )
            != 1
        ):
            named = selection.pick(SHEET, wanted, file.sheets)
        if len(named) > 1:
            raise InputError("Sheets cannot be pooled. Choose one.")
        return named[0]
    if len(file.sheets) > 1:
        selection.ask({SHEET: file.sheets}, pools=False)
    return file.sheets[0]


def _check_mappings(**arguments: object) -> None:
    for name, value in arguments.items():
        if value is not None and not isinstance(value, Mapping):
            raise InputError(f"{name} must be a dictionary; got {value!r:.60}.")
