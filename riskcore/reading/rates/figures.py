"""Reading a column's cells as numbers, with the rest of the table as witness."""

import re
from dataclasses import dataclass, field

from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.problems import Place, Question, quoted
from riskcore.reading.vocabulary import headings, numerals
from riskcore.reading.vocabulary.headings import FIGURES, IGNORED
from riskcore.reading.vocabulary.numerals import OTHER_MARK

_WITNESS_ROWS = 2_000


@dataclass
class Figures:
    """The description has the last word on cells such as "1,234"."""

    table: Table
    _marks: dict[int, set[str]] = field(default_factory=dict)
    _settled: dict[tuple[int, str], str | None] = field(default_factory=dict)

    def number(self, place: Place, column: Column, cell: str) -> float | None:
        """None if `cell` is no number."""
        if cell.isascii() and cell.isdigit() and len(cell) < 16:
            return float(cell)
        values, decimal = numerals.readings(cell), self.table.description.decimal
        if len(set(values.values())) < 2:
            # Among "1,234,567" and "12.5", a "1,23" is a slip and no decimal comma.
            stray = list(values) == [","] and "." in self._proven(column) and "," in cell
            return None if stray and decimal != "," else next(iter(values.values()), None)
        mark = "," if "," in cell else "."
        if (column.at, mark) not in self._settled:
            self._settled[column.at, mark] = decimal or self._decimal_mark(column, mark)
        if point := self._settled[column.at, mark]:
            return values[point]
        small, large = sorted(values.values(), key=abs)
        raise Question(
            f"In row {place}, is {quoted(cell)} about {small:.0f}, or {large:.0f}? The file does "
            "not show which mark is its decimal one.",
            'Pass decimal="." or decimal=",".',
            "decimal",
        )

    def _decimal_mark(self, column: Column, mark: str) -> str | None:
        """The decimal mark, given that `column` has a cell with three digits after `mark`."""
        if own := self._proven(column):
            return next(iter(own)) if len(own) == 1 else None
        separator = self.table.sheet.separator
        whole = _is_whole(column)
        alike = filter(_is_whole, self.table.having(*FIGURES)) if whole else [column]
        grouped = any(self._is_grouped(each, mark) for each in alike)
        others = {
            point for each in self.table.having(*FIGURES, IGNORED) for point in self._proven(each)
        }
        if len(others) == 1:
            return None if grouped and mark in others else others.pop()
        if others:
            return None
        if separator == "," and mark == ".":
            return None if grouped or whole else "."
        # Semicolons separate the cells where the comma is the decimal mark.
        usual = mark == ("." if separator == ";" else ",")
        return OTHER_MARK[mark] if grouped or (whole and usual) else None

    def _is_grouped(self, column: Column, mark: str) -> bool:
        """Beside 87 and 640, a 1.234 has a thousands mark: decimals would show in all three."""
        cells = self._cells(column)
        longest = max((len(cell) for cell in cells if re.fullmatch(r"[1-9]\d*", cell)), default=0)
        marked = any(mark in cell for cell in cells)
        return marked and longest in ((1, 2, 3) if _is_whole(column) else (3,))

    def _proven(self, column: Column) -> set[str]:
        if column.at not in self._marks:
            self._marks[column.at] = numerals.decimal_marks(self._cells(column))
        return self._marks[column.at]

    def _cells(self, column: Column) -> set[str]:
        cells = self.table.cells[column.at]
        # An odd step, so that alternating rows (women, men) are both seen.
        return {cell.strip() for cell in cells.iloc[:: len(cells) // _WITNESS_ROWS | 1]}


def _is_whole(column: Column) -> bool:
    counted = column.meaning in (headings.COUNT, headings.POPULATION)
    return counted and headings.multiplier(column.name) == 1
