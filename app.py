"""The risk curves: absolute risk against entry age, for a family of relative risks."""

import streamlit as st

import riskcore as rc
from riskui.curves import curves_wording
from riskui.figures import curves, rates
from riskui.figures.chart import Chart
from riskui.state import session
from riskui.state.scenario import Scenario
from riskui.widgets import charts, controls, frame, sources, text

frame.begin("Risk curves")
population = session.population()
inputs, result = st.columns([1, 2.2], gap="medium")


def draw(scenario: Scenario) -> tuple[str, Chart, str]:
    patient = scenario.patient(population)
    return (
        curves_wording.answer(patient),
        curves.family(patient, scenario.curves),
        curves_wording.footnote(patient, scenario),
    )


@st.fragment
def live_result() -> None:
    scenario = controls.sliders(draw)
    try:
        answer, family, footnote = draw(scenario)
    except rc.InputError as error:
        with result:
            text.refuse(error)
        return
    with result:
        st.html(answer)
        charts.show(family)
        if footnote:
            st.html(footnote)


with inputs:
    controls.panel(live_result, controls.curve_list)

st.header("Why the curves have this shape")
st.caption(curves_wording.SHAPE)
scale = st.radio("Scale", ["Log", "Linear"], horizontal=True, key="scale")
charts.show(rates.by_age(population, log=scale == "Log"))

left, right = st.columns(2, gap="large")
with left:
    st.header("Five cautions")
    st.markdown(curves_wording.CAUTIONS)
with right:
    st.header("Sources of the rates")
    sources.show(population)
