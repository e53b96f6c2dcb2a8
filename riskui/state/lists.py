"""Several rows in one input, as in `smoking:current,diabetes:yes` or `20:9,50:4`.

A cell keeps whatever was typed into it, so its own commas and colons are escaped.
"""

from collections.abc import Iterable
from urllib.parse import quote, unquote

MOST_ROWS = 40


def rows(text: str, width: int) -> list[list[str]]:
    """Each row has `width` cells. The last takes any that are left over, so none is lost."""
    found = [row.split(":", width - 1) for row in text.split(",", MOST_ROWS) if row.strip()]
    return [[*map(unquote, row), *[""] * (width - len(row))] for row in found]


def text(table: Iterable[Iterable[str]]) -> str:
    return ",".join(
        ":".join(quote(cell, safe="") for cell in row).rstrip(":") or ":" for row in table
    )
