"""Guessing where a table lies among titles: its heading, its rows and its blocks."""

from dataclasses import replace
from itertools import islice, pairwise

from riskcore.reading.cells.sheet import Cells
from riskcore.reading.description import (
    AGES,
    ALL_COLUMNS,
    NO_HEADING,
    NOTHING,
    Description,
    letters,
)
from riskcore.reading.layout import ages_across, outline
from riskcore.reading.problems import Question
from riskcore.reading.vocabulary import ages, headings, life_symbols, numerals

Row = tuple[int, list[str]]

_SEARCHED_ROWS = 300
_SEARCHED_FOR_AGES_ACROSS = 20
_SEARCHED_COLUMNS = 60
_MOST_LEVELS = 3


def guess(all_rows: list[Cells], given: Description) -> Description:
    """`given`, with all of its outline filled in."""
    numbers = given.heading_rows
    start = numbers[0] if numbers else 1
    filled = (
        row for row in islice(enumerate(all_rows, 1), start - 1, None) if "".join(row[1]).strip()
    )
    rows = [(number, outline.tidied(row)) for number, row in islice(filled, _SEARCHED_ROWS)]
    left = [(number, row[:_SEARCHED_COLUMNS]) for number, row in rows]
    if given.heading is None:
        numbers, first, across = _found(rows, left, given.across)
        if given.rows:
            numbers = [number for number in numbers if number < given.row_ranges[0][0]]
    else:
        first = numbers[-1] + 1 if numbers else 1
        across = bool(_by_ages_across([row for row in left if row[0] in numbers], left))
    heading = [row for number, row in rows if number in numbers]
    body = next((row for number, row in rows if number >= first), [])
    return replace(
        given,
        heading=", ".join(map(str, numbers)) or NO_HEADING,
        rows=given.rows or f"{first}-",
        across=given.across or (AGES if across else NOTHING),
        blocks=given.blocks or (ALL_COLUMNS if across or not heading else _blocks(heading, body)),
    )


def _found(rows: list[Row], left: list[Row], told: str | None) -> tuple[list[int], int, bool]:
    """The heading's rows, the first row below them, and whether ages run across."""
    down = _by_age_name(left)
    searched = min(down[1] if down else len(left), _SEARCHED_FOR_AGES_ACROSS)
    across = _by_ages_across(left[:searched], left) if told in (None, AGES) else None
    main, first = across or down or _by_figures(left)
    if main is None:
        return [], rows[first][0], False
    below = [row for row in rows[main + 1 : first] if _continues_header(row[1], rows[main][1])]
    if across:
        below = [row for row in below if not _lacks_only_figures(row[1], rows[main][1])]
    stack = [rows[main], *below[:_MOST_LEVELS]]
    for above in reversed(rows[max(main - _MOST_LEVELS, 0) : main]):
        if not _heads_columns(above, stack):
            break
        stack.insert(0, above)
    return [number for number, _ in stack], stack[-1][0] + 1, bool(across)


def _blocks(heading: list[list[str]], row: list[str]) -> str:
    """A table folded to fit a page repeats its headings, and each block begins at another age."""
    levels = outline.levels(heading)
    starts = [at for at, own in enumerate(levels) if own and own == levels[0]]
    blocks = {tuple(filter(None, levels[a:b])) for a, b in pairwise([*starts, len(levels)])}
    firsts = {ages.meanings(row[at]) for at in starts if at < len(row)} - {()}
    if len(blocks) != 1 or not 1 < len(firsts) == len(starts) < 10:
        return ALL_COLUMNS
    width = max(at for at in range(starts[1]) if levels[at]) + 1
    return ", ".join(f"{letters(at + 1)}-{letters(at + width)}" for at in starts)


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
    numbers = [index for index, (_, row) in enumerate(rows) if outline.holds_figures(row)]
    numbers = numbers or [index for index, (_, row) in enumerate(rows) if _count_numbers(row) > 1]
    first = next(groups, numbers[0] if numbers else None)
    if first is None:
        raise Question(
            "No table of ages was found. It needs a column of ages, and beside it either rates "
            "or counts with a population.",
            'If it has them, pass description=rc.reading.Description(heading="its row").',
            "columns",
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
    levels = [level for level in outline.levels([cells for _, cells in stack]) if level]
    if len(set(levels)) < len(levels):
        return any(row[1:])
    return number == stack[0][0] - 1 and not row[0]


def _lacks_only_figures(row: list[str], main: list[str]) -> bool:
    """A year without figures fills the named columns, and none of those of the ages."""
    under = [name for name, cell in zip(main, row, strict=False) if cell]
    return all(name and not ages_across.split(name)[1] for name in under)
