"""A Streamlit session's uploads. It holds no scenario: that is in the browser's address."""

import streamlit as st

from riskui.state.populations import Shelf

_SHELF = "_shelf"


def shelf() -> Shelf:
    """The populations on offer, with this session's uploads."""
    if _SHELF not in st.session_state:
        st.session_state[_SHELF] = Shelf()
    kept: Shelf = st.session_state[_SHELF]
    return kept
