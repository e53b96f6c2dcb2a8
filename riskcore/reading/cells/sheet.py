"""Rows of text cells, whatever kind of file they came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from riskcore.reading import limits

# Tuples of text drop out of the garbage collector's rounds, which stop every thread.
Cells: TypeAlias = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows[0]` is row 1, as a spreadsheet counts. Only a text file has a `separator`.

    `ends_abruptly` means that no line end follows the last row. `hides_percent` means that a
    cell shown as 1.5% may have arrived as 0.015.
    """

    name: str
    rows: list[Cells]
    separator: str = ""
    ends_abruptly: bool = False
    notes: tuple[str, ...] = ()
    hides_percent: bool = False

    @property
    def is_empty(self) -> bool:
        return not any("".join(row).strip() for row in self.rows)


def kept(rows: Iterable[Iterable[str]]) -> list[Cells]:
    """`rows` with one copy of each text, since labels repeat, and no cell of endless length."""
    once = _Texts().__getitem__
    return [tuple(map(once, row)) for row in rows]


class _Texts(dict[str, str]):
    def __missing__(self, text: str) -> str:
        # A dictionary grows in one step, which no other thread can interrupt.
        if len(self) > 100_000:
            self.clear()
        self[text] = short = text[: limits.LONGEST_CELL]
        return short
