"""Files to save. Each is made after its button is pressed, from the inputs as they then are."""

from base64 import b64encode
from collections.abc import Callable
from typing import NamedTuple
from uuid import uuid4

import streamlit as st

from riskui.widgets import components
from riskui.wording.tables import Table


class File(NamedTuple):
    name: str
    type: str
    contents: bytes

    def packed(self) -> dict[str, str]:
        """What `assets/saving.js` saves."""
        return {"name": self.name, "type": self.type, "base64": b64encode(self.contents).decode()}


def csv(table: Table, name: str) -> File:
    """`name`.csv. The byte-order mark tells Excel that it is UTF-8."""
    return File(f"{name}.csv", "text/csv", table.csv().encode("utf-8-sig"))


def button(label: str, key: str, make: Callable[[], File]) -> None:
    """Among Streamlit's own widgets. `st.download_button` would save what the page held before a
    value typed just before the press had arrived."""
    if st.button(label, key=key):
        components.mount("saving", f"saving_{key}", id=uuid4().hex, **make().packed())
