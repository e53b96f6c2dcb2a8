"""From a study's counts to a relative risk, and on to the curves."""

import streamlit as st

import riskcore as rc
from riskui.study import carry, grid, sheet, views, words
from riskui.study.report import analyse
from riskui.widgets import charts, frame, text
from riskui.widgets.components import asset

frame.begin("Study")
st.html(f"<style>{asset('study.css')}</style>")
inputs, result = st.columns([1, 1.7], gap="medium")

with inputs, st.container(gap="xsmall"):
    grid.example_buttons()
    design = grid.design_menu()
    typed = grid.boxes(design)
    example = grid.example_in(design, typed)
    prefix = grid.prefix(design, example)
    views.source(example)
    incidence = views.incidence(design, prefix)
    level = views.level()

with result, st.container(gap="xsmall"):
    try:
        report = analyse(design, sheet.read(design, typed), level=level, incidence=incidence)
    except sheet.Unfinished as prompt:
        st.info(text.literal(str(prompt)))
        st.stop()
    except rc.InputError as error:
        text.refuse(error)
        st.stop()
    st.html(words.answer(report))
    if warning := words.heterogeneity(report):
        text.warn(warning)
    charts.show(views.forest_plot(report))
    carry.panel(report, prefix, example.dataset if example else "")

left, right = st.columns([1.7, 1], gap="large")
with left:
    views.all_results(report)
with right:
    views.confounding(report, prefix)
