"""Putting a population to use in this session, and saving it as a file."""

import re

import streamlit as st

import riskcore as rc
from riskcore.reading import names, saved
from riskui.rates import state
from riskui.state import populations, session


def use(population: rc.Population) -> None:
    """Call it from a widget's callback, since it changes the view."""
    populations.add(population)
    # A link's notice that this population is missing would now be untrue.
    notices = session.notices()
    notices[:] = [notice for notice in notices if population.id not in notice]
    session.update(dataset=population.id)
    st.session_state[state.VIEW] = state.BROWSE


def button(population: rc.Population) -> None:
    stem = "-".join(re.findall("[a-z0-9]+", names.words(population.title)))[:50] or "population"
    st.download_button(
        "Save as a file",
        saved.to_bytes(population),
        f"{stem}-{population.sex}.json",
        "application/json",
        on_click="ignore",
        key="rates_save",
    )
