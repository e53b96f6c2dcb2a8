"""A sheet as a long table: its columns, a row for each age group, and the text around them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from operator import itemgetter
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Cells, Sheet
from riskcore.reading.description import AGES, YEARS, Description
from riskcore.reading.layout import ages_across, columns, header, labels, outline, rows
from riskcore.reading.layout.columns import SAMPLE_ROWS, SECTION, Column
from riskcore.reading.layout.outline import Outline
from riskcore.reading.limits import USUAL, Limits
from riskcore.reading.problems import Place, Question, quoted
from riskcore.reading.vocabulary import ages, events, headings, names, numerals, units
from riskcore.reading.vocabulary.headings import AGE, FIGURES, GROUP, IGNORED, OTHER, START

if TYPE_CHECKING:
    import pandas as pd

Row: TypeAlias = tuple[Place, Cells]

_MOST_LABELS = 3_000


@dataclass(frozen=True, eq=False)
class Table:
    """`cells` holds text. Its columns are labelled by `Column.at`, and its rows by their numbers
    in the file, which repeat where a row of the file holds several ages.

    Any part of it is a table too: `replace(table, cells=group)`. `overlong` numbers the rows that
    had more cells than the header. `description` is filled in, and `dropped` are the columns that
    have no cells here.
    """

    sheet: Sheet
    description: Description
    columns: list[Column]
    cells: pd.DataFrame
    titles: list[str]
    footnotes: list[str] = field(default_factory=list)
    overlong: set[int] = field(default_factory=set)
    dropped: list[Column] = field(default_factory=list)
    notes: tuple[str, ...] = ()

    @property
    def across(self) -> bool:
        return self.description.across == AGES

    @cached_property
    def unit(self) -> float | None:
        """The unit of the rates, if the text around the table states just one for them."""
        return units.of_the_rates(self.titles, self.footnotes[:SAMPLE_ROWS])

    @property
    def age(self) -> Column:
        return self.having(AGE, START)[0]

    def having(self, *wanted: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in wanted]

    def labelled(self, role: str) -> Column | None:
        """The column of the site, the sex or the like."""
        return next((column for column in self.columns if column.label == role), None)

    def unread(self, column: Column) -> list[str]:
        """The labels of the ages, the sex or the event that mean nothing to the reader."""
        reads: dict[str, Callable[[str], object]] = {
            AGE: lambda cell: ages.is_age(cell) or ages.reason_to_set_aside(cell),
            headings.SEX: lambda cell: names.sex_of(cell) or names.is_total(cell),
            headings.EVENT: events.role_named_by,
        }
        if column.role == AGE and self.across:
            lone = [each for each in self.having(*FIGURES) if len(each.sources) == 1]
            found = [own for each in self.dropped for own in each.headings]
            heading = (self.sheet.rows[number - 1] for number in self.description.heading_rows)
            found += [
                " ".join(row[c.sources[0] - 1].split())
                for row in heading
                for c in lone
                if row[c.sources[0] - 1 :]
            ]
            return [own for own in dict.fromkeys(found) if re.search(r"\d", own)]
        cells = self.cells[column.at].unique()[:_MOST_LABELS] if column.role in reads else ()
        return [c for c in dict.fromkeys(map(str.strip, cells)) if c and not reads[column.role](c)]

    def given(self, **said: object) -> Table:
        """With more said of it that moves no cell: `per`, `decimal`, `ages` or `figures`."""
        description = self.description.given(**said)
        found = columns.with_figures(self.columns, description.figures)
        return replace(self, description=description, columns=found)

    def rows(self, cells: pd.DataFrame) -> list[Row]:
        """Some of `cells`, each with the place by which a message names it."""
        found = zip(cells.index.tolist(), map(tuple, cells.to_numpy().tolist()), strict=True)
        if not self.across and len(self.description.column_ranges) < 2:
            return list(found)
        return [(f"{number} at {_group(row[self.age.at])}", row) for number, row in found]


def long_table(sheet: Sheet, given: Description, allowed: Limits = USUAL) -> Table:
    """A table without an age column has no rows, and waits for one to be pointed out."""
    head, table, body = _begun(sheet, given, allowed, None)
    if not table.having(AGE, START):
        return _described(replace(table, cells=table.cells.iloc[:0]), given)
    if body is None:
        plain = _plain_ages(head, table.age)
        body = rows.with_ages_down(head, table.columns, plain)
        telling = dict.fromkeys([*plain][:1] + [k for k in plain if plain[k].endswith("+")][:3])
        notes = [
            f"The age {quoted(label)} was read as {quoted(plain[label])}." for label in telling
        ]
        table = replace(table, cells=_frame(body), notes=tuple(notes))
    table = replace(table, footnotes=body.footnotes, overlong=body.overlong)
    _check_one_list_of_ages(table)
    table = _reworded(_with_sections(table, body.sections, given))
    if not given.guessed:
        table = replace(table, columns=labels.guess(table.columns, table.cells, table.age))
    return _described(_filled_down(table), given)


def sketch(sheet: Sheet, given: Description) -> Table:
    """The outline and the columns, from the first rows alone. Its cells are not to be read."""
    return _begun(sheet, given, USUAL, SAMPLE_ROWS)[1]


def _begun(
    sheet: Sheet, given: Description, allowed: Limits, most: int | None
) -> tuple[Outline, Table, rows.Body | None]:
    """Ages that run across are turned first, since that makes the columns."""
    head = outline.of(sheet, description := header.guess(sheet.rows, given))
    width, blocks = len(head.levels), max(len(description.column_ranges), 1)
    if most is None:
        allowed.check_extent((len(sheet.rows) - description.row_ranges[0][0]) * blocks, width)
        limits.check_filled(sum(map(len, sheet.rows)), len(sheet.rows) * width)
    if head.age_headings:
        body = rows.with_ages_across(head, most)
        allowed.check_extent(len(body.rows) * len(head.age_headings))
        return head, _turned(head, _frame(body), allowed), body
    below = (row for _, row, _ in islice(head.rows(), 4 * SAMPLE_ROWS))
    sample = list(islice((r for r in below if any(map(numerals.is_figure, r[:40]))), SAMPLE_ROWS))
    blank = columns.unknown(head.levels, [head.sources(at) for at in range(width)])
    found = _with_roles(columns.guess(blank, sample, head.titles), description)
    return head, Table(sheet, description, found, _frame(rows.Body(width)), head.titles), None


def _with_roles(guessed: list[Column], description: Description) -> list[Column]:
    """Whether there are sections is not yet known, so `_with_sections` gives them their role."""
    if SECTION not in description.columns or any(c.name == SECTION for c in guessed):
        return columns.as_described(guessed, description)
    return columns.as_described([*guessed, Column(len(guessed), SECTION, OTHER)], description)[:-1]


def _turned(head: Outline, wide: pd.DataFrame, allowed: Limits) -> Table:
    levels, made_of, cells = ages_across.turned(head.levels, wide, head.age_headings, allowed)
    blank = columns.unknown(levels, [tuple(head.sources(at)[0] for at in own) for own in made_of])
    guessed = columns.guess(blank, cells.iloc[:SAMPLE_ROWS].to_numpy().tolist(), head.titles)
    # Only what stands under an age is a figure: "Year at death" counts nothing.
    stubs = made_of.index([])
    guessed = [c.taken_as(GROUP) if c.at < stubs and c.meaning in FIGURES else c for c in guessed]
    used, taken = {at for own in made_of for at in own}, {c.name for c in guessed}
    rest = [at for at in range(len(head.levels)) if at not in used]
    rest = [at for at in rest if head.levels[at] or wide[at].iloc[:SAMPLE_ROWS].any()]
    for c in columns.unknown([head.levels[at] for at in rest], list(map(head.sources, rest))):
        name = f"{c.name} (column {c.sources[0]})" if c.name in taken else c.name
        guessed.append(replace(c, at=len(guessed), name=name, meaning=IGNORED))
    found = _with_roles(guessed, head.description)
    kept, dropped = found[: len(blank)], []
    for at, column in zip(rest, found[len(blank) :], strict=True):
        if column.meaning == IGNORED:
            dropped.append(column)
        elif column.meaning in FIGURES:
            raise InputError(f"Ages run across the top, and {quoted(column.name)} is of no age.")
        else:
            allowed.check_extent(len(cells), len(kept) + 1)
            kept.append(replace(column, at=len(kept)))
            cells[kept[-1].at] = wide[at].loc[cells.index].astype(object).array
    return Table(head.sheet, head.description, kept, cells, head.titles, dropped=dropped)


def _plain_ages(head: Outline, age: Column) -> dict[str, str]:
    said = head.description.words.get(age.name, {})
    if not (age.corrected or said):
        return {}
    found = dict.fromkeys(row[age.at] for _, row, _ in head.rows())
    plain = outline.plain_ages(islice(found, _MOST_LABELS), {})
    return plain | {cell: said[cell.strip()] for cell in found if cell.strip() in said}


def _reworded(table: Table) -> Table:
    cells = table.cells.copy(deep=False)
    for column in table.having(GROUP, OTHER):
        if said := table.description.words.get(column.name):
            meant = {cell: said.get(cell.strip(), cell) for cell in cells[column.at].unique()}
            cells[column.at] = cells[column.at].map(meant).astype(object)
    return replace(table, cells=cells)


def _described(table: Table, given: Description) -> Table:
    """With a description that would give this same table, and leaves nothing to guess."""
    found, description = [*table.columns, *table.dropped], table.description
    dated = {c.name for c in table.having(*FIGURES) if columns.without_years(c.name) != c.name}
    years = not (given.across or table.across) and 1 < len(dated) == len(table.having(*FIGURES))
    filled = replace(
        description,
        sheet=table.sheet.name or None,
        across=YEARS if years else description.across,
        columns={c.name: c.role for c in found if c.corrected},
        guessed={c.name: c.role for c in found if not c.corrected},
        length=len(table.sheet.rows) if description.stops_early else None,
    )
    return replace(table, description=filled)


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
                    raise Question(
                        f"Row {number} has two ages, {quoted(ours)} and {quoted(theirs)}. Say "
                        "which columns are in use.",
                        'Pass description=rc.reading.Description(blocks="A-C"), for instance.',
                        "columns",
                    )


def _filled_down(table: Table) -> Table:
    """A merged cell, or a label given once for its block, holds for the rows below it."""
    groups, cells = table.having(GROUP), table.cells.copy(deep=False)
    for column in [*groups, *(table.having(AGE) if groups else ())]:
        blank = cells[column.at].to_numpy() == ""
        if not blank[0] and blank.mean() >= 0.5:
            cells[column.at] = cells[column.at].mask(blank).ffill()
    return replace(table, cells=cells)


def _with_sections(table: Table, sections: dict[int, str], given: Description) -> Table:
    """Headings such as "Men" and "Women" above blocks of rows become one more column."""
    numbers = table.cells.index.to_numpy()
    if not any(numbers[0] < number < numbers[-1] for number in sections):
        return table
    texts = np.array([table.titles[-1] if table.titles else "First", *sections.values()], object)
    role = given.columns.get(SECTION) or given.guessed.get(SECTION, OTHER)
    if role in (AGE, START, *FIGURES):
        raise InputError(f"The headings between the rows cannot be the {role}.")
    column = Column(len(table.columns), SECTION, OTHER, corrected=SECTION in given.columns)
    column, cells = column.taken_as(role), table.cells.copy(deep=False)
    cells[column.at] = texts[np.searchsorted(list(sections), numbers)]
    return replace(table, columns=[*table.columns, column], cells=cells)
