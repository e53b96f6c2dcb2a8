"""Counselling: this person's chance as a picture, what could change it, and a handout."""

import streamlit as st

import riskcore as rc
from riskui.counselling import views
from riskui.state import session
from riskui.state.scenario import Scenario
from riskui.widgets import controls, frame, sources, text

frame.begin("Counselling")
population = session.population()
inputs, main = st.columns([1, 2.2], gap="medium")
with main.container(gap="xsmall"):
    top = st.container(gap="xsmall")
    views.what_if_inputs()
    middle = st.container(gap="xsmall")
below = st.container()


def counsel(scenario: Scenario) -> rc.Counselling:
    patient = scenario.patient(population)
    return rc.counsel(patient, treatment=scenario.treatment(), limits=scenario.limits())


@st.fragment
def live_result() -> None:
    scenario = controls.sliders(lambda moved: views.draw(counsel(moved), moved))
    try:
        result = counsel(scenario)
    except rc.InputError as error:
        with top:
            text.refuse(error)
        # A fragment can later write only to containers that it has written to from the start.
        middle.empty()
        below.empty()
        return
    drawn = views.draw(result, scenario)
    with top:
        views.answer(drawn)
    with middle:
        st.html(drawn.consequences)
        views.handouts(result, scenario)
    with below:
        views.details(result, drawn)
        views.note(result, scenario)


with inputs:
    controls.panel(live_result)

with st.expander("Sources of the rates"):
    sources.show(population)
