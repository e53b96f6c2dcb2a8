"""The rates: browse every population, build one from your own files, or import a registry."""

import streamlit as st

from riskui.rates import (
    browsing,
    building,
    choices,
    choosing,
    intake,
    registry_files,
    state,
    whole_registry,
)
from riskui.sources.common import looking
from riskui.widgets import provenance, shell

shell.begin("Rates", own=[looking.NAME], fleeting=[looking.NAME])
left, result = st.columns([1, 2.2], gap="medium")
inputs = left.container(gap="xsmall")

with inputs:
    view = state.view_menu()
if view != state.IMPORT:
    registry_files.forget()

if view == state.BROWSE:
    with inputs:
        population = choosing.population_menu()
        if population:
            browsing.actions(population)
        intake.uploader("Open a saved population")
        browsing.folder_problems()
    if population is None:
        st.stop()
    with result:
        browsing.chart(population)
        st.header("Sources and cautions")
        provenance.show(population)
        st.header("Rates by age group")
        browsing.series_tables(population)
elif view == state.IMPORT:
    whole_registry.show(inputs, result)
else:
    with inputs:
        intake.uploader("Your files: CSV, text, xlsx, xls or ods, up to 20 MB")
        intake.other_ways()
        chosen = choices.sources()
    preview = result.container(gap="xsmall")
    with result:
        series, conflict = building.read(chosen)
    with inputs:
        details = choices.details(building.likely_sex(series))
    with preview:
        building.preview(series, conflict, details)
