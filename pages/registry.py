"""Registry probabilities: of those free of a disease at one age, how many develop it by another."""

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.figures.rate_models import CLOSE_UP, rate_models
from riskui.registry import inputs, views, words
from riskui.registry.choices import PARAMETERS
from riskui.state import populations
from riskui.widgets import charts, controls, frame, sources, text

frame.begin("Registry", parameters=PARAMETERS)
choices = inputs.begin()
left, right = st.columns([1, 2.2], gap="medium")

with left, st.container(gap="xsmall"):
    population = controls.population_menu()
    inputs.ages(choices)
    with st.expander("More options"):
        inputs.more_options(choices)

with right:
    try:
        choices.options.check()
    except rc.InputError as error:
        text.refuse(error)
        st.stop()
    views.answers(population, choices)

with left:
    for caution in (
        *words.cautions(population, choices.options),
        *wording.own_cautions(population),
    ):
        text.warn(caution)

st.header("Start age by end age")
views.by_ages(population, choices.options)

st.header("The three rate models")
st.caption(words.MODELS)
whole, part = st.columns(2, gap="large", vertical_alignment="bottom")
with whole:
    series = inputs.series(population)
    charts.show(rate_models(population, series, step=choices.options.step))
with part:
    ages = st.slider("Close-up of ages", 0, 105, CLOSE_UP, 5, **inputs.kept("close_up"))
    if ages[0] < ages[1]:
        charts.show(rate_models(population, series, ages=ages, step=choices.options.step))
    else:
        text.refuse("The close-up needs two different ages.")

st.header("How much the model matters")
views.by_models(population, choices)

st.header("Remaining lifetime risk in every population")
views.lifetimes(list(populations.available().values()), choices)

st.header("Sources of the rates")
sources.show(population)
