"""The heading, titles and rows at which a description points."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Cells, Sheet
from riskcore.reading.description import AGES, Description, misfit
from riskcore.reading.layout import ages_across
from riskcore.reading.layout.ages_across import AGE_COLUMN, Levels
from riskcore.reading.problems import Question
from riskcore.reading.vocabulary import ages, headings, names, numerals, units

_AROUND_DIGITS = re.compile(r"(\D*)\d(?:.*\d)?(\D*)", re.DOTALL)


@dataclass(frozen=True)
class Outline:
    """`levels` holds each column's headings from the top down, and `heading` the rows of them.

    `age_headings` maps the headings that hold age groups, if those run across, to plain labels.
    """

    sheet: Sheet
    description: Description
    heading: list[list[str]]
    levels: list[Levels]
    age_headings: dict[str, str]
    titles: list[str]

    def rows(self) -> Iterator[tuple[int, Cells, Cells]]:
        """Each row in use: its number, its cells cut or filled to the heading's, and all."""
        width = len(self.levels)
        for number, given in _in_use(self.sheet, self.description):
            yield number, given if len(given) == width else (given + ("",) * width)[:width], given

    def sources(self, at: int) -> tuple[int, ...]:
        """The file's columns, numbered from 1, that make the table's column `at`."""
        return tuple(block[0] + at for block in self.description.column_ranges) or (at + 1,)


def of(sheet: Sheet, description: Description) -> Outline:
    numbers, blocks = description.heading_rows, description.column_ranges
    if description.length not in (None, len(sheet.rows)):
        raise misfit(
            f"it uses rows {description.rows} of {description.length}, and the file has "
            f"{len(sheet.rows)} rows"
        )
    top = [*numbers, description.row_ranges[0][0]][0]
    if (last := max([top, *numbers])) > len(sheet.rows):
        raise InputError(f"There is no row {last:,}: the last is {len(sheet.rows):,}.")
    columns = slice(blocks[0].start - 1, blocks[0].stop - 1) if blocks else slice(None)
    heading = [tidied(sheet.rows[number - 1])[columns] for number in numbers]
    if heading:
        found = levels(heading)
    else:
        widths = (len(row) for _, row in islice(_in_use(sheet, description), 300))
        found = [()] * max(widths, default=0)
    if not found:
        raise InputError("The rows and columns pointed at are empty.")
    aged = _age_headings(heading, description) if description.across == AGES else {}
    return Outline(sheet, description, heading, found, aged, _titles(sheet, top))


def tidied(row: Sequence[str]) -> list[str]:
    """An unquoted "Rate per 100,000" arrives as two cells, of which the first says per 100."""
    cells: list[str] = []
    for cell in (" ".join(cell.split()) for cell in row[: limits.MOST_COLUMNS + 1]):
        if (
            cells
            and re.match(r"000\b", cell)
            and re.search(r"[^\d.,]10{0,2}(,000)?$", cells[-1][-12:])
        ):
            cells[-1] += f",{cell}"
        else:
            cells.append(cell)
    return cells


def levels(heading: list[list[str]]) -> list[Levels]:
    """A heading above others spans the blanks to its right, as a merged cell does."""
    width = max(map(len, heading))
    limits.check_width(width)
    grid = [row + [""] * (width - len(row)) for row in heading]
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


def line(row: Sequence[str], sheet: Sheet) -> str:
    """Text that a separator happened to split is put together again: "per 100,000"."""
    between = sheet.separator if sheet.separator in (",", ";") else " "
    return between.join(cell for cell in row[:60] if cell.strip()).strip()[:2000]


def holds_figures(row: Sequence[str]) -> bool:
    """Years may head the columns, so a row of them is not yet data."""
    return sum(numerals.is_number(cell) and not headings.is_period(cell) for cell in row[:60]) > 1


def plain_ages(
    labels: Iterable[str], said: Mapping[str, str], is_age: Callable[[str], object] = ages.is_age
) -> dict[str, str]:
    """The labels that are ages once the text common to them is gone, as "50세" is, or as `said`.

    One that says more, and follows all the rest, is the open group: "90세 이상".
    """
    around = {label: found for label in labels if (found := _AROUND_DIGITS.fullmatch(label[:90]))}
    unread = Counter(found.groups() for label, found in around.items() if not is_age(label))
    plain = {}
    for (before, after), times in unread.most_common(1):
        if 2 * times > len(around) and not units.NOT_YEARS.search(names.words(f"{before} {after}")):
            for label in around:
                if ages.is_age(bare := label.removeprefix(before).replace(after, "", 1).strip()):
                    plain[label] = bare
    spans = [ages.meanings(bare)[0] for bare in plain.values()]
    rest = {label: re.findall(r"\d+", label[:90]) for label in around if label not in plain}
    # The last of a list of starts is a group's width, and not one year, after the one before.
    next_ones = {max(spans).end, max(spans).start + 5} if spans else set()
    last = [label for label, own in rest.items() if len(own) == 1 and int(own[0]) in next_ones]
    if len(last) == 1 and not is_age(last[0]):
        plain[last[0]] = f"{rest[last[0]][0]}+"
    return plain | dict(said)


def _in_use(sheet: Sheet, description: Description) -> Iterator[tuple[int, Cells]]:
    blocks = [slice(block.start - 1, block.stop - 1) for block in description.column_ranges]
    for rows in description.row_ranges:
        for number, row in enumerate(islice(sheet.rows, rows.start - 1, rows.stop - 1), rows.start):
            for cells in [row[block] for block in blocks] if blocks else (row,):
                if any(cells):
                    yield number, cells


def _age_headings(heading: list[list[str]], description: Description) -> dict[str, str]:
    """Those of the heading's row that has the most."""

    def found(row: list[str]) -> dict[str, str]:
        plain = plain_ages(row, description.words.get(AGE_COLUMN, {}), _age_in)
        return {cell: plain.get(cell, cell) for cell in row if _age_in(plain.get(cell, cell))}

    if len(description.column_ranges) > 1:
        raise InputError("Where ages run across the top, the columns in use are one block.")
    if not (most := max(map(found, heading), key=len, default={})):
        raise Question("No cell of the heading is an age group.", keyword="columns")
    return most


def _age_in(heading: str) -> str:
    return ages_across.split(heading)[1]


def _titles(sheet: Sheet, top: int) -> list[str]:
    """Those above an earlier table are that table's, and may give another sex or unit."""
    first = max(top - 1000, 0)
    above = sheet.rows[first : top - 1]
    figures = [at for at, row in enumerate(above) if holds_figures(row)]
    own = above[figures[-1] + 1 :] if len(figures) > 1 else above
    return [text for row in own if (text := line(row, sheet))]


def _alike(one: str, other: str) -> bool:
    return any(kind(one) and kind(other) for kind in (headings.is_period, names.sex_of))
