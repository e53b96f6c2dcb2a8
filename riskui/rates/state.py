"""What the Rates page keeps for a session: its files, and the keys of its widgets."""

import hashlib
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

import riskcore as rc
from riskcore import reading

BROWSE, BUILD, IMPORT = "Browse", "Build your own", "Whole registry"
# Far beyond any number or span of years that would be read, so that cutting changes none.
LONGEST_TYPED = 300

_NEXT_VIEW = "_rates_next_view"
_MOST_FILES = 6
_MOST_BYTES = 2 * reading.MOST_BYTES


class Upload:
    """A file's bytes, and what has been read from them. All of it goes with the session."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.size, self.digest = name, len(data), hashlib.sha256(data).hexdigest()
        self._data = data
        self._files: dict[str | None, reading.RateFile] = {}

    def file(self, encoding: str | None = None) -> reading.RateFile:
        if encoding not in self._files:
            guessed = {key: file for key, file in self._files.items() if key is None}
            self._files = guessed | {encoding: reading.RateFile(self._data, encoding)}
        return self._files[encoding]

    def first_table(self) -> reading.Table:
        return self.file().table(reading.Description(self.file().sheets[0]))


@dataclass
class Draft:
    """`problems` wait to be shown beside the uploader, which `round` makes anew."""

    files: dict[str, Upload] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    round: int = 0

    def add(self, name: str, data: bytes) -> Upload:
        """Keep a file under a name of its own, unless it is unreadable or there is no room."""
        reading.Limits().check_size(data)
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
        # Cells are enough: where no table is found in them, the user can point at it.
        upload.file().cells(upload.file().sheets[0])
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


def view_menu() -> str | None:
    widget = kept("view")
    if wanted := st.session_state.pop(_NEXT_VIEW, None):
        st.session_state[widget["key"]] = wanted
    st.session_state.setdefault(widget["key"], BROWSE)
    view: str | None = st.segmented_control(
        "Task",
        [BROWSE, BUILD, IMPORT],
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **widget,
    )
    return view


def show_next(view: str) -> None:
    """Streamlit lets nobody set a widget once it is drawn, so this waits until it next is."""
    st.session_state[_NEXT_VIEW] = view
