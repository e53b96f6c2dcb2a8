"""`read_rates`: a file in, a series of rates out, by way of the four stages."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
from riskcore.populations.rates import Rates
from riskcore.reading.cells import delimited, frames, workbook
from riskcore.reading.cells.sheet import Sheet
from riskcore.reading.description import Description, check_mapping, misfit
from riskcore.reading.description_files import open_descriptions
from riskcore.reading.layout import outline
from riskcore.reading.layout.columns import SAMPLE_ROWS
from riskcore.reading.layout.table import Table, long_table, sketch
from riskcore.reading.limits import USUAL, File, Limits, contents
from riskcore.reading.meaning import account, selection
from riskcore.reading.problems import ReadingNote, listed, quoted
from riskcore.reading.rates.entries import Mends
from riskcore.reading.rates.series import Answers, read_series
from riskcore.reading.room import ROOM
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.age_schemes import AgesAre
from riskcore.reading.vocabulary.headings import FIGURES

if TYPE_CHECKING:
    import pandas as pd

SHEET = "Sheet"
_ROWS_TO_JUDGE_A_SHEET = 120
_FEWEST_ROWS = 5
_TABLES_KEPT = 6
# The most memory that it takes to split a byte of text, and to lay out a cell and a row. Cells of
# three letters that all differ cost the most.
_PER_BYTE, _PER_CELL, _PER_ROW = 28, 24, 200
_MOVE_NO_CELL = ("figures", "ages", "per", "decimal", "names")
_UNTOLD = Description()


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
        """Those that could be meant: all but empty ones, and notes that stand beside a table."""
        if not self._book or len(self.all_sheets) == 1:
            return self.all_sheets
        beginnings = self._book.beginnings(_ROWS_TO_JUDGE_A_SHEET)
        found = [sheet.name for sheet in beginnings if _has_a_table(sheet)]
        return (
            found or [sheet.name for sheet in beginnings if not sheet.is_empty] or self.all_sheets
        )

    def table(self, description: Description = _UNTOLD) -> Table:
        """The long table, with its description filled in. It asks if several sheets could be it."""
        name = self._name(description)
        later, unsaid = ({k: getattr(d, k) for k in _MOVE_NO_CELL} for d in (description, _UNTOLD))
        laying = replace(description, sheet=name, **unsaid)
        key = repr(laying)
        table = self._tables.pop(key, None) or _laid_out(self.cells(name), laying, self._limits)
        self._tables = dict([*self._tables.items(), (key, table)][-_TABLES_KEPT:])
        return table.given(**later)

    def sketch(self, description: Description) -> Table:
        """The outline and the columns of `table`, in the same short time for any size of file."""
        sheet = self.cells(self._name(description))
        cells = SAMPLE_ROWS * max(map(len, sheet.rows[: 2 * SAMPLE_ROWS]))
        with ROOM.lending((_PER_CELL + _PER_ROW) * cells):
            return sketch(sheet, description)

    def cells(self, name: str) -> Sheet:
        held = (self._sheet, *(table.sheet for table in self._tables.values()))
        sheet = next((each for each in held if each and each.name == name), None)
        if self._book and not sheet:
            one_of("The sheet", name, tuple(self.all_sheets))
            sheet = self._sheet = self._book.sheet(name)
        if not sheet or sheet.is_empty:
            raise InputError(f"The {'sheet' if len(self.all_sheets) > 1 else 'file'} is empty.")
        return sheet

    def _name(self, description: Description) -> str:
        """A sheet's full name spares reading the others. A lone sheet may have any name."""
        wanted, sheets = description.sheet, self.all_sheets
        if not self._book or (len(sheets) == 1 and description.guessed):
            return sheets[0]
        if wanted is None:
            if len(self.sheets) > 1:
                selection.ask({SHEET: list(dict.fromkeys([*self.sheets, *sheets]))}, pools=False)
            return self.sheets[0]
        if wanted not in sheets and description.guessed:
            raise misfit(f"it has no sheet {quoted(wanted)}, but {listed(map(quoted, sheets), 8)}")
        return wanted if wanted in sheets else _picked(self, wanted)


def describe(path: File | pd.DataFrame, **said: Any) -> Description:
    """The description of a file's table: what is `said`, as in `Description`, and a guess at the
    rest. `save_description` keeps it for the next download.

    >>> import io
    >>> found = rc.reading.describe(io.StringIO("Age,N\\n0-49,2\\n"), columns={"N": "rate"})
    >>> found.heading, found.guessed
    ('1', {'Age': 'age'})
    """
    given = Description(**said)
    return _opened(path, given.encoding).table(given).description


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
    age_codes: AgesAre | None = None,
    ages: AgesAre | None = None,
    figures: str | None = None,
    description: Description | File | None = None,
) -> Rates:
    """Rates by age from a path, an open file or a DataFrame: CSV, text, xlsx, xls or ods.

    What the file leaves open raises an `InputError` that names the argument to pass. What was
    assumed or set aside comes as a `ReadingNote` warning.

    select: {"Sex": "Female"}, in the file's own words. A list of values pools them by summing
        counts. "Sheet" chooses a workbook's sheet, and "Column" one of several series side by side.
    per: the unit of the rates, such as 100_000, where the file does not state it.
    carry_on: whether a closed last group's rate holds at older ages (True) or is zero there.
    columns: corrects a guess, as in {"N": "population"}. A column is "age", "age start",
        "age end", "count", "population", "rate", "probability", "survivors", "site", "site code",
        "sex", "year", "event", "group" or "ignore".
    mend: {12: {"Deaths": 5}} changes row 12, {12: None} sets it aside, and
        {"45-49": {"Deaths": 5, "Population": 9000}} fills a gap. Where ages run across the top,
        a place is named as its message names it: "12 at 45-49".
    decimal: "." or ",", where nothing in the file settles a number such as 1,234.
    encoding: of a text file that is neither Unicode nor Western European.
    age_codes: what ages such as 0 to 18 stand for: "seer", "iarc", another name that the message
        offers, "years", or a dictionary such as {1: "0-14", 2: "15-39"}.
    ages: the same, or "starts" or "midpoints" of groups.
    figures: what figures of no stated kind are: "counts", "rates", "probabilities" of dying, or
        "survivors".
    description: a `rc.reading.Description` or its saved file. The other arguments overrule it.

    >>> import io
    >>> rc.read_rates(io.StringIO("Age,Cases,Population\\n0-49,2,1000\\n50+,9,500\\n")).rates
    array([0.002, 0.018])
    """
    for name, value in {"select": select, "columns": columns, "mend": mend}.items():
        check_mapping(name, {} if value is None else value)
    for values in (mend or {}).values():
        check_mapping("Each value of mend", {} if values is None else values)
    if carry_on not in (None, True, False):
        raise InputError(f"carry_on must be True or False; got {carry_on!r:.60}.")
    given, *others = open_descriptions(description).values() or [_UNTOLD]
    if others:
        raise InputError("This description is of a registry's several files, not of one table.")
    given = given.given(per=per, decimal=decimal, encoding=encoding, figures=figures)
    given = given.given(ages=age_codes).given(ages=ages)
    file, wanted = _opened(path, given.encoding), dict(select or {})
    for key in [key for key in wanted if file.all_sheets[0] and names.words(str(key)) == "sheet"]:
        given = given.given(sheet=_picked(file, wanted.pop(key)))
    table = file.table(given.given(columns=columns))
    reading = read_series(table, Answers(wanted, carry_on, mend or {}))
    if len(file.all_sheets) > 1 or table.dropped or table.description.column_ranges:
        warnings.warn(account.account(table, reading.columns), ReadingNote, stacklevel=2)
    aside = listed((f"row {place} ({reason})" for place, reason in reading.set_aside), 25)
    for note in [*reading.cautions, *reading.notes, *([f"Set aside: {aside}."] if aside else [])]:
        warnings.warn(note, ReadingNote, stacklevel=2)
    return reading.rates


def _opened(path: File | pd.DataFrame, encoding: str | None) -> RateFile:
    source = cast("pd.DataFrame", path) if frames.is_frame(path) else contents(cast(File, path))
    return RateFile(source, encoding)


def _laid_out(sheet: Sheet, description: Description, limits: Limits) -> Table:
    # Where ages run across the top, each cell may become a row.
    height, width = len(sheet.rows), max(map(len, sheet.rows))
    rows = min(height * width, limits.rows)
    cells = min(rows * (width + 2), limits.cells)
    with ROOM.lending(_PER_CELL * cells + _PER_ROW * rows):
        table = long_table(sheet, description, limits)
        notes = sum(map(sys.getsizeof, table.footnotes))
        ROOM.keep(table, notes + int(table.cells.memory_usage().sum()))
    return table


def _has_a_table(beginning: Sheet) -> bool:
    """Rows of figures count even where no ages are found, since the user can point those out."""
    if sum(map(outline.holds_figures, beginning.rows)) >= _FEWEST_ROWS:
        return True
    with suppress(InputError):
        if not beginning.is_empty:
            table = _laid_out(beginning, _UNTOLD, USUAL)
            return not table.cells.empty and bool(table.having(*FIGURES))
    return False


def _picked(file: RateFile, wanted: object) -> str:
    named = [name for name in file.all_sheets if names.folded(name) == names.folded(str(wanted))]
    if len(named) != 1:
        likely = len(names.matches(str(wanted), file.sheets)) == 1
        named = selection.pick(SHEET, wanted, file.sheets if likely else file.all_sheets)
    if len(named) > 1:
        raise InputError("Sheets cannot be pooled. Choose one.")
    return named[0]
