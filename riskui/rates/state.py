"""What the Rates page keeps for a session: its files, and the keys of its widgets."""

import hashlib
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import streamlit as st

import riskcore as rc
from riskcore.reading import files, limits, sheets, table
from riskcore.reading.sheets import Sheet
from riskcore.reading.table import Table

BROWSE, BUILD = "Browse", "Build your own"
VIEW = "rates_view"

_MOST_FILES = 6
_MOST_BYTES = 2 * limits.MOST_BYTES


class Upload:
    """A file's bytes. It remembers its latest parsings, as each widget reruns the page."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.size, self.digest = name, len(data), hashlib.sha256(data).hexdigest()
        self.sheets = lru_cache(maxsize=2)(partial(_sheets, data))
        self.table = lru_cache(maxsize=4)(_table)


@dataclass
class Draft:
    """`problems` wait to be shown beside the uploader, which `round` makes anew."""

    files: dict[str, Upload] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    round: int = 0

    def add(self, name: str, data: bytes) -> Upload:
        """Keep a file under a name of its own, unless it is unreadable or there is no room."""
        limits.check_bytes(data)
        numbered = (f"{name} ({number})" for number in range(2, _MOST_FILES + 3))
        upload = Upload(next(each for each in (name, *numbered) if each not in self.files), data)
        for kept in self.files.values():
            if kept.digest == upload.digest:
                return kept
        held = sum(kept.size for kept in self.files.values())
        if len(self.files) >= _MOST_FILES or held + upload.size > _MOST_BYTES:
            raise rc.InputError(
                f"This page holds {_MOST_FILES} files, of {_MOST_BYTES >> 20} MB in all. Remove "
                "one first."
            )
        upload.table(upload.sheets(None)[0], ())
        self.files[upload.name] = upload
        return upload


def draft() -> Draft:
    kept: Draft = st.session_state.setdefault("_rates_draft", Draft())
    return kept


def kept(name: str, *about: object) -> dict[str, Any]:
    """Arguments for a widget whose value outlives a visit to another page.

    An answer holds only for what it was `about`: a row mended for women is not mended for men.
    """
    suffix = f"_{hashlib.sha256(repr(about).encode()).hexdigest()[:12]}" if about else ""
    return {"key": f"rates_{name}{suffix}", "persist_state": "session"}


def _sheets(data: bytes, encoding: str | None) -> list[Sheet]:
    return files.tabular(sheets.read_sheets(data, encoding))


def _table(sheet: Sheet, corrections: tuple[tuple[str, str], ...]) -> Table:
    return table.understand(sheet, dict(corrections))
