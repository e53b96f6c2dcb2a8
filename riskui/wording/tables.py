"""Tables, for the page and for a spreadsheet."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

from riskcore.common import in_order

Cell = str | float | None

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?%?")


@dataclass(frozen=True)
class Table:
    """`about` says for whom the numbers hold. A download repeats it in columns of their own,
    so that it survives sorting and pasting."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    about: Mapping[str, str] = field(default_factory=dict)

    def csv(self) -> str:
        file = io.StringIO()
        writer = csv.writer(file)
        writer.writerow(map(_inert, [*self.columns, *self.about]))
        about = [_inert(value) for value in self.about.values()]
        writer.writerows(
            [_inert(cell) if isinstance(cell, str) else cell for cell in row] + about
            for row in self.rows
        )
        return file.getvalue()

    def html(self, name: str, *, words: Sequence[int] = ()) -> str:
        """`name` is for screen readers. Columns listed in `words` are aligned left."""

        def line(row: Sequence[Cell], heading: bool = False) -> str:
            cells = []
            for index, cell in enumerate(row):
                tag = "th" if heading or index == 0 else "td"
                scope = f' scope="{"col" if heading else "row"}"' if tag == "th" else ""
                style = ' class="words"' if index in words else ""
                cells.append(f"<{tag}{scope}{style}>{escape(in_order(_shown(cell)))}</{tag}>")
            return f"<tr>{''.join(cells)}</tr>"

        return (
            f'<div class="table" role="group" tabindex="0" aria-label="{escape(name)}"><table>'
            f"<thead>{line(self.columns, heading=True)}</thead>"
            f"<tbody>{''.join(map(line, self.rows))}</tbody></table></div>"
        )


def _inert(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    # A cell that is only a name needs no mark at its end, and so still matches that name.
    text = in_order(text).removesuffix("\u200e")
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _shown(cell: Cell) -> str:
    return "" if cell is None else cell if isinstance(cell, str) else f"{cell:,.10g}"
