"""For a page made of Streamlit's own widgets: the session's uploads, and the link's population.

The session holds no scenario. That is in the browser's address, and Streamlit is told it with
each change of page.
"""

import streamlit as st

import riskcore as rc
from riskui.state import edits, link
from riskui.state.inputs import Edit
from riskui.state.populations import Shelf
from riskui.widgets import text
from riskui.wording import population_steps

_SHELF = "_shelf"


def shelf() -> Shelf:
    """The populations on offer, with this session's uploads."""
    if _SHELF not in st.session_state:
        st.session_state[_SHELF] = Shelf()
    kept: Shelf = st.session_state[_SHELF]
    return kept


def choose(dataset: str) -> None:
    """Make this the population of every page. Call it before `population_menu` is drawn."""
    edited = edits.apply(_linked(), Edit("dataset", dataset), shelf().available())
    st.query_params.from_dict(edited)


def population_menu() -> rc.Population | None:
    """The menu and its choice. None, with the reason shown, if the link's is not on offer."""
    known, dataset = shelf().available(), link.dataset(_linked())
    for step in population_steps.steps(known, dataset):
        _menu(step, dataset)
    try:
        return link.population(_linked(), known)
    except rc.InputError as error:
        text.refuse(error)
        return None


def _menu(step: population_steps.Step, dataset: str) -> None:
    """Typing in one of Streamlit's menus searches it."""
    st.session_state[step.key] = dataset if dataset in step.options else None
    st.selectbox(
        step.label,
        list(step.options),
        format_func=step.options.__getitem__,
        key=step.key,
        on_change=lambda: choose(st.session_state[step.key] or dataset),
    )


def _linked() -> dict[str, str]:
    """As assets/address.js reads it: a name that is given two values keeps both, and is refused."""
    query = st.query_params
    return {name: " and ".join(dict.fromkeys(query.get_all(name))) for name in query}
