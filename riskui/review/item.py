"""One thing to approve, and the pieces that its HTML is made of."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from riskui.state import switches
from riskui.wording.tables import Cell, Table


class Item(NamedTuple):
    """`body` is HTML."""

    kind: switches.Kind
    key: str
    name: str
    body: str

    def html(self) -> str:
        heading = f"<h3>{escape(self.name)} {tag(self.kind, self.key)}</h3>"
        return f'<section id="{escape(self.anchor)}">{heading}{self.body}</section>'

    @property
    def anchor(self) -> str:
        return switches.id_of(self.kind, self.key)


def tag(kind: switches.Kind, key: str) -> str:
    off = ' <b class="off">switched off</b>' * switches.is_off(kind, key)
    return f"<code>{escape(switches.id_of(kind, key))}</code>{off}"


def said(*texts: str, lead: str = "") -> str:
    """A paragraph, or nothing if there is no text."""
    opening = f"<b>{escape(lead)}:</b> " * bool(lead)
    body = " ".join(filter(None, texts))
    return f"<p>{opening}{escape(body)}</p>" * bool(body)


def table(name: str, columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Without its empty columns, or nothing if it has no rows."""
    filled = [each for each in zip(columns, *rows, strict=True) if any(each[1:])]
    if not filled:
        return ""
    headings, *lines = zip(*filled, strict=True)
    return f"<h4>{escape(name)}</h4>{Table(headings, lines).html(name)}"
