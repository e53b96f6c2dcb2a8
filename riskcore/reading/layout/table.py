"""A sheet as a long table: its columns, a row for each age group, and the text around them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import itemgetter
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Cells, Sheet
from riskcore.reading.layout import ages_across, columns, header, rows
from riskcore.reading.layout.columns import Column
from riskcore.reading.limits import USUAL, Limits
from riskcore.reading.problems import Place, quoted
from riskcore.reading.vocabulary import ages, headings, numerals, units
from riskcore.reading.vocabulary.headings import AGE, GROUP, IGNORED, OTHER, START, UNKNOWN

if TYPE_CHECKING:
    import pandas as pd

Row: TypeAlias = tuple[Place, Cells]

_SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False)
class Table:
    """`cells` holds text. Its columns are labelled by `Column.at`, and its rows by their numbers
    in the file, which repeat where the file's ages run `across` the top.

    Any part of it is a table too: `replace(table, cells=group)`. `overlong` numbers the rows that
    had more cells than the header.
    """

    sheet: Sheet
    columns: list[Column]
    cells: pd.DataFrame
    titles: list[str]
    footnotes: list[str] = field(default_factory=list)
    overlong: set[int] = field(default_factory=set)
    across: bool = False

    @cached_property
    def unit(self) -> float | None:
        """The unit of the rates, if the text around the table states just one for them."""
        return units.of_the_rates(self.titles, self.footnotes[:_SAMPLE_ROWS])

    @property
    def age(self) -> Column:
        return self.having(AGE, START)[0]

    def having(self, *wanted: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in wanted]

    def rows(self, cells: pd.DataFrame) -> list[Row]:
        """Some of `cells`, each with the place by which a message names it."""
        found = zip(cells.index.tolist(), map(tuple, cells.to_numpy().tolist()), strict=True)
        if not self.across:
            return list(found)
        return [(f"{number} at {_group(row[self.age.at])}", row) for number, row in found]


def long_table(
    sheet: Sheet, corrections: Mapping[str, str] | None = None, allowed: Limits = USUAL
) -> Table:
    """A table without an age column has no rows, and waits for a correction."""
    head = header.find(sheet.rows)
    allowed.check_extent(len(sheet.rows) - head.body, len(head.levels))
    limits.check_filled(sum(map(len, sheet.rows)), len(sheet.rows) * len(head.levels))
    titles = [text for row in sheet.rows[: head.top - 1] if (text := rows.line(row, sheet))]
    if head.age_headings:
        body = rows.with_ages_across(sheet, head)
        allowed.check_extent(len(body.rows) * len(head.age_headings))
        levels, cells = ages_across.turned(head.levels, _frame(body), head.age_headings, allowed)
        guessed = columns.guess(levels, cells.iloc[:_SAMPLE_ROWS].to_numpy().tolist(), titles)
        found = columns.corrected(guessed, corrections or {})
    else:
        below = sheet.rows[head.body - 1 : head.body + 4 * _SAMPLE_ROWS]
        sample = [row for row in below if any(map(numerals.is_figure, row[:40]))][:_SAMPLE_ROWS]
        found = columns.corrected(columns.guess(head.levels, sample, titles), corrections or {})
    if not any(column.meaning in (AGE, START) for column in found):
        return Table(sheet, found, _frame(rows.Body(len(found))), titles)
    if not head.age_headings:
        body = rows.with_ages_down(sheet, head, found)
        cells = _frame(body)
    across = bool(head.age_headings)
    table = Table(sheet, found, cells, titles, body.footnotes, body.overlong, across)
    _check_one_list_of_ages(table)
    return _with_sections(_filled_down(_without_false_groups(table)), body.sections)


def _frame(body: rows.Body) -> pd.DataFrame:
    import pandas as pd

    cells = np.empty((body.width, len(body.rows)), dtype=object)
    # A column at a time, so that other threads run in between.
    for at in range(body.width):
        cells[at] = np.fromiter(map(itemgetter(at), body.rows), object, len(body.rows))
    return pd.DataFrame(cells.T, np.array(body.numbers, dtype=np.int64), dtype=object, copy=False)


def _group(label: str) -> str:
    return str(spans[0]) if (spans := ages.meanings(label)) else label


def _check_one_list_of_ages(table: Table) -> None:
    """Tables side by side may each have an age column, and only one of them is read."""
    age = table.age
    for other in table.having(IGNORED):
        if age.headings and other.headings[-1:] == age.headings[-1:] and not other.corrected:
            pairs = table.cells[[age.at, other.at]].drop_duplicates().iloc[:1000]
            for number, (ours, theirs) in table.rows(pairs) if not table.across else ():
                if theirs.strip() and ages.meanings(ours) != ages.meanings(theirs):
                    raise InputError(
                        f"Row {number} has two ages, {quoted(ours)} and {quoted(theirs)}. Put each "
                        "table in a file or sheet of its own."
                    )


def _without_false_groups(table: Table) -> Table:
    """A group has rows at many ages. Numbers that change with age are figures, whatever their
    heading: "first_cancers" names no cancer."""

    def holds_figures(column: Column) -> bool:
        if column.corrected or "icd" in column.name.lower() or headings.is_code(column.name):
            return False
        sample = set(table.cells[column.at].iloc[:_SAMPLE_ROWS])
        if not all(map(numerals.is_figure, sample)) or all(map(headings.is_period, sample)):
            return False
        by_age = table.cells[table.age.at]
        spread = by_age.groupby(table.cells[column.at].to_numpy()).nunique()
        return len(spread) > 1 and spread.median() <= by_age.nunique() / 2

    false = [column for column in table.having(GROUP) if holds_figures(column)]
    return replace(
        table, columns=[replace(c, meaning=UNKNOWN) if c in false else c for c in table.columns]
    )


def _filled_down(table: Table) -> Table:
    """A merged cell, or a label given once for its block, holds for the rows below it."""
    groups, cells = table.having(GROUP), table.cells.copy(deep=False)
    for column in [*groups, *(table.having(AGE) if groups else ())]:
        blank = cells[column.at].to_numpy() == ""
        if not blank[0] and blank.mean() >= 0.5:
            cells[column.at] = cells[column.at].mask(blank).ffill()
    return replace(table, cells=cells)


def _with_sections(table: Table, sections: dict[int, str]) -> Table:
    """Headings such as "Men" and "Women" above blocks of rows become one more column."""
    numbers = table.cells.index.to_numpy()
    if not any(numbers[0] < number < numbers[-1] for number in sections):
        return table
    texts = np.array([table.titles[-1] if table.titles else "First", *sections.values()], object)
    column, cells = Column(len(table.columns), "Section", OTHER), table.cells.copy(deep=False)
    cells[column.at] = texts[np.searchsorted(list(sections), numbers)]
    return replace(table, columns=[*table.columns, column], cells=cells)
