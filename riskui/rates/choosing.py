"""The Rates page's menu of populations. Streamlit is told the link at each change of page."""

import streamlit as st

import riskcore as rc
from riskui.sources.common import edits, looking
from riskui.state import link
from riskui.state.inputs import Edit, without
from riskui.widgets import session, text
from riskui.wording import population_steps


def choose(dataset: str) -> None:
    """Make this the population of every page. Call it before `population_menu` is drawn."""
    before = without(_linked(), looking.NAME)
    edited = edits.apply(before, Edit("dataset", dataset), session.shelf().available())
    st.query_params.from_dict({name: text for name, text in edited.items() if name[0] != "_"})


def look_at(dataset: str) -> None:
    st.query_params.from_dict(looking.moved(_linked(), dataset))


def population_menu() -> rc.Population | None:
    """The menu and its choice. None, with the reason shown, if the link's is not on offer."""
    known, dataset = session.shelf().available(), looking.at(_linked())
    for step in population_steps.steps(known, dataset):
        _menu(step, dataset)
    try:
        return link.population(dataset, known)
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
        on_change=lambda: look_at(st.session_state[step.key] or dataset),
    )


def _linked() -> dict[str, str]:
    """As assets/address.js reads it: a name that is given two values keeps both, and is refused."""
    query = st.query_params
    return {name: " and ".join(dict.fromkeys(query.get_all(name))) for name in query}
