"""Finding a table's header among titles, and naming its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Cells
from riskcore.reading.layout import ages_across
from riskcore.reading.vocabulary import ages, headings, life_symbols, names, numerals

Row = tuple[int, list[str]]

_SEARCHED_ROWS = 300
_SEARCHED_FOR_AGES_ACROSS = 20
_SEARCHED_COLUMNS = 60
_MOST_LEVELS = 3


@dataclass(frozen=True)
class Header:
    """`levels` holds each column's headings from the top down; `cells` is the main row of them.

    `top` and `body` are the numbers of the header's first row and of the first row below it.
    `age_headings` are the headings that hold age groups, where those run across the top.
    """

    levels: list[tuple[str, ...]]
    cells: list[str]
    top: int
    body: int
    age_headings: set[str] = field(default_factory=set)


def find(all_rows: list[Cells]) -> Header:
    filled = ((number, row) for number, row in enumerate(all_rows, 1) if "".join(row).strip())
    rows = [
        (number, _tidied(row[: limits.MOST_COLUMNS + 1]))
        for number, row in islice(filled, _SEARCHED_ROWS)
    ]
    left = [(number, row[:_SEARCHED_COLUMNS]) for number, row in rows]
    down = _by_age_name(left)
    across = _by_ages_across(
        left[: min(down[1] if down else len(left), _SEARCHED_FOR_AGES_ACROSS)], left
    )
    main, first = across or down or _by_figures(left)
    if main is None:
        width = max(len(row) for _, row in rows[first:])
        return Header([()] * width, [], rows[first][0], rows[first][0])
    below = [row for row in rows[main + 1 : first] if _continues_header(row[1], rows[main][1])]
    stack = [rows[main], *below[:_MOST_LEVELS]]
    for above in reversed(rows[max(main - _MOST_LEVELS, 0) : main]):
        if not _heads_columns(above, stack):
            break
        stack.insert(0, above)
    aged = {cell for cell in rows[main][1] if ages_across.split(cell)[1]} if across else set()
    return Header(_levels(stack), rows[main][1], stack[0][0], stack[-1][0] + 1, aged)


def _tidied(row: Sequence[str]) -> list[str]:
    """An unquoted "Rate per 100,000" arrives as two cells, of which the first says per 100."""
    cells: list[str] = []
    for cell in (" ".join(cell.split()) for cell in row):
        if (
            cells
            and re.match(r"000\b", cell)
            and re.search(r"[^\d.,]10{0,2}(,000)?$", cells[-1][-12:])
        ):
            cells[-1] += f",{cell}"
        else:
            cells.append(cell)
    return cells


def _by_ages_across(candidates: list[Row], rows: list[Row]) -> tuple[int, int] | None:
    """The first row that holds a run of age groups, and the first row of figures below it."""
    for main, (_, row) in enumerate(candidates):
        if ages_across.heads(row):
            numbers = (at for at in range(main + 1, len(rows)) if _has_data_across(rows[at][1]))
            first = next(numbers, main + 1)
            return None if _has_ages_down(rows, main, first) else (main, first)
    return None


def _has_ages_down(rows: list[Row], main: int, first: int) -> bool:
    """Then the run across the top is of something else, such as stages or years since diagnosis."""
    across = [at for at, cell in enumerate(rows[main][1]) if ages_across.split(cell)[1]]
    for _, row in rows[first : first + 3]:
        for at, cell in enumerate(row[: across[0]]):
            named = any(_names_ages(above[at]) for _, above in rows[:first] if at < len(above))
            if ages.is_age(cell) and (named or not numerals.is_figure(cell)):
                return True
    return False


def _has_data_across(row: list[str]) -> bool:
    return sum(numerals.is_figure(cell) and not headings.is_period(cell) for cell in row) > 1


def _by_age_name(rows: list[Row]) -> tuple[int, int] | None:
    """The nearest row that names an age column, above the first age in that column."""
    named: dict[int, int] = {}
    for index, (_, row) in enumerate(rows):
        for at, main in named.items():
            if at < len(row) and _is_age_cell(row[at]) and _has_figures(row, at):
                return main, _first_with_figures(rows, main, index)
        found = {at: index for at, cell in enumerate(row) if _names_ages(cell)}
        if not (found or named) and any(map(life_symbols.written, row)):
            found = {at: index for at, cell in enumerate(row) if cell.lower() == "x"}
        # A title may mention age too, but it stands alone or has the real header below it.
        if found and sum(map(bool, row)) > 1:
            named = found
    return None


def _by_figures(rows: list[Row]) -> tuple[int | None, int]:
    """Failing that, the row above the first age group, or above the first two rows of numbers."""
    groups = (
        index
        for index, (_, row) in enumerate(rows)
        for at, cell in enumerate(row)
        if ages.is_age(cell) and not numerals.is_figure(cell) and _has_figures(row, at)
    )
    numbers = [index for index, (_, row) in enumerate(rows) if _count_numbers(row) > 1]
    first = next(groups, numbers[0] if numbers else None)
    if first is None:
        raise InputError(
            "No table of ages was found. It needs a column of ages, and beside it either rates "
            "or counts with a population."
        )
    width = len(rows[first][1])
    while first and len(rows[first - 1][1]) == width and _is_data(rows[first - 1][1]):
        first -= 1
    above = first - 1
    # A period or a sex may stand alone between the header and its rows.
    if above > 0 and not any(rows[above][1][1:]) and not rows[above - 1][1][0]:
        above -= 1
    headed = first and sum(map(bool, rows[above][1])) >= sum(map(bool, rows[first][1])) - 1
    return above if headed else None, first


def _first_with_figures(rows: list[Row], main: int, last: int) -> int:
    """Years may head the columns, so a row of them is not yet data."""
    for index in range(main + 1, last):
        numbers = [cell for cell in rows[index][1] if numerals.readings(cell)]
        if any(not (len(cell) == 4 and "1900" <= cell <= "2100") for cell in numbers):
            return index
    return last


def _names_ages(cell: str) -> bool:
    return headings.of(cell) in (headings.AGE, headings.START) and not _is_age_cell(cell)


def _is_age_cell(cell: str) -> bool:
    return ages.is_age(cell) or bool(ages.reason_to_set_aside(cell))


def _is_data(row: list[str]) -> bool:
    return any(_is_age_cell(cell) and _has_figures(row, at) for at, cell in enumerate(row))


def _has_figures(row: list[str], beside: int) -> bool:
    return any(numerals.is_figure(cell) for at, cell in enumerate(row) if at != beside)


def _count_numbers(row: list[str]) -> int:
    return sum(bool(numerals.readings(cell)) for cell in row)


def _continues_header(row: list[str], main: list[str]) -> bool:
    """A row of units or of sub-headings does; a section's heading in the first column does not."""
    aged = any(
        ages.is_age(cell) and _names_ages(name) for cell, name in zip(row, main, strict=False)
    )
    return not aged and any(cell.strip("-:= ") for cell in row[1:])


def _heads_columns(above: Row, stack: list[Row]) -> bool:
    number, row = above
    levels = [level for level in _levels(stack) if level]
    if len(set(levels)) < len(levels):
        return any(row[1:])
    return number == stack[0][0] - 1 and not row[0]


def _levels(stack: list[Row]) -> list[tuple[str, ...]]:
    """A heading above others spans the blanks to its right, as a merged cell does."""
    width = max(len(row) for _, row in stack)
    limits.check_width(width)
    grid = [row + [""] * (width - len(row)) for _, row in stack]
    for depth, row in enumerate(grid[:-1]):
        for at in range(1, width):
            if not row[at] and any(lower[at] for lower in grid[depth + 1 :]):
                row[at] = row[at - 1]
    # A unit under one of several years, or sexes, is that of them all.
    if len(grid) > 1 and len(filled := [at for at in range(1, width) if grid[-1][at]]) == 1:
        for at in range(1, width):
            if _alike(grid[-2][filled[0]], grid[-2][at]):
                grid[-1][at] = grid[-1][filled[0]]
    return [tuple(dict.fromkeys(filter(None, column))) for column in zip(*grid, strict=True)]


def _alike(one: str, other: str) -> bool:
    return any(kind(one) and kind(other) for kind in (headings.is_period, names.sex_of))
