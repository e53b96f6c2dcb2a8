"""Rows of text cells, whatever kind of file they came from."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from riskcore.common.direction import undirected
from riskcore.reading import limits

# Tuples of text drop out of the garbage collector's rounds, which stop every thread.
Cells: TypeAlias = tuple[str, ...]
# Python rounds each object's size up.
_OVERHEAD = 16


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows[0]` is row 1, as a spreadsheet counts. Only a text file has a `separator`.

    `ends_abruptly` means that no line end follows the last row. `hides_percent` means that a
    cell shown as 1.5% may have arrived as 0.015. `weight` is the bytes that the rows hold.
    """

    name: str
    rows: list[Cells]
    separator: str = ""
    ends_abruptly: bool = False
    notes: tuple[str, ...] = ()
    hides_percent: bool = False
    weight: int = 0

    @property
    def is_empty(self) -> bool:
        return not any("".join(row).strip() for row in self.rows)


class Keeper(dict[str, str]):
    """Keeps rows with one copy of each text, since labels repeat, and no cell of endless length.

    Beyond a `weight` of `most` bytes it raises a MemoryError.
    """

    def __init__(self, most: float = math.inf) -> None:
        self.weight, self._most = 0, most

    def rows(self, rows: Iterable[Iterable[str]]) -> list[Cells]:
        return list(map(self._row, rows))

    def _row(self, row: Iterable[str]) -> Cells:
        cells = tuple(map(self.__getitem__, row))
        self.weight += sys.getsizeof(cells) + _OVERHEAD
        if self.weight > self._most:
            raise MemoryError
        return cells

    def __missing__(self, text: str) -> str:
        # A dictionary grows in one step, which no other thread can interrupt.
        if len(self) > 100_000:
            self.clear()
        self[text] = short = undirected(text[: limits.LONGEST_CELL])
        self.weight += sys.getsizeof(short) + _OVERHEAD
        return short
