"""What every page starts with: its title, the menu, the scenario and any notices."""

from collections.abc import Collection

import streamlit as st

from riskui.server import tuning
from riskui.server.launcher import HOME
from riskui.state import address, session
from riskui.widgets import binding, text
from riskui.widgets.components import asset, component

PAGES = {
    "Risk curves": "app.py",
    "Counselling": "pages/counselling.py",
    "Registry": "pages/registry.py",
    "Study": "pages/study.py",
    "Classroom": "pages/classroom.py",
    "Rates": "pages/data.py",
}


def begin(page: str, *, parameters: Collection[str] = ()) -> None:
    """Set up one of `PAGES`. `parameters` are names in the address that it reads for itself.

    Each page calls this, because a deep link runs a page without running `app.py`.
    """
    tuning.apply()
    st.set_page_config(f"{page} · Risk dashboard", asset("icon.svg"), layout="wide")
    st.html(f"<style>{asset('page.css')}</style>")
    session.start(parameters)
    binding.apply_edits()
    session.population()
    session.write_address()
    _menu(page)
    # Always there, so that a notice coming or going does not remount the page below it.
    with st.container(key="notices"):
        for notice in session.notices():
            text.warn(notice)
        if session.notices():
            st.button("Dismiss", on_click=session.dismiss_notices)


def go_to(page: str) -> None:
    """Open one of `PAGES`, with the session's scenario."""
    st.switch_page(HOME / PAGES[page])


def _menu(current: str) -> None:
    with st.container(key="menu", horizontal=True, vertical_alignment="center", gap="xsmall"):
        component("frame")(key="frame_script", data={"names": address.NAMES})
        for page, script in PAGES.items():
            st.page_link(HOME / script, label=page)
        st.space("stretch")
        if current in ("Risk curves", "Counselling"):
            st.button("New patient", on_click=_new_patient)


def _new_patient() -> None:
    binding.supersede_edits()
    session.new_patient()
