"""The files in `assets/`, as Streamlit components."""

from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import streamlit as st

if TYPE_CHECKING:
    from streamlit.components.v2.types import ComponentRenderer

ASSETS = Path(__file__).resolve().parent.parent / "assets"


@lru_cache(maxsize=16)
def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


@lru_cache(maxsize=16)
def component(name: str) -> "ComponentRenderer":
    """The component whose script is `assets/<name>.js`. It takes the page's styles."""
    return st.components.v2.component(f"risk_{name}", js=asset(f"{name}.js"), isolate_styles=False)
