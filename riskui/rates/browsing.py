"""A population's rates, chart, sources and cautions."""

from dataclasses import replace
from functools import partial

import streamlit as st

import riskcore as rc
from riskcore.reading import DISEASE_DEATHS, INCIDENCE, OTHER_DEATHS
from riskui import wording
from riskui.figures import rates
from riskui.rates import choosing, saving, understood
from riskui.rates.state import kept
from riskui.state import link, population_folder
from riskui.widgets import charts, downloads, session, text

_UPLOADED = (
    "These rates are now in use on every page, in this browser tab alone. They go when it is "
    "closed, so save them as a file to open later."
)


def actions(population: rc.Population) -> None:
    if not (original := session.shelf().original(population.id)):
        return
    uploaded = session.shelf().is_uploaded(population.id)
    if uploaded:
        st.success(_UPLOADED)
    with st.container(horizontal=True, gap="xsmall"):
        saving.button(original)
        if uploaded:
            st.button("Remove", on_click=_remove, args=(population.id,))


def folder_problems() -> None:
    for problem in population_folder.current().problems:
        text.warn(problem)


def chart(population: rc.Population) -> None:
    st.html(
        text.paragraph(wording.population_name(population), "answer")
        + text.paragraph(f"{wording.rates(population)}.")
    )
    drawing = st.container()
    scale = st.radio("Scale", ["Log", "Linear"], horizontal=True, **kept("scale"))
    with drawing:
        charts.show(rates.by_age(population, log=scale == "Log"))


def series_tables(population: rc.Population) -> None:
    series = {
        INCIDENCE: population.incidence if population.outcome == "diagnosis" else None,
        DISEASE_DEATHS: population.disease_deaths if population.disease_deaths_known else None,
        OTHER_DEATHS: population.other_deaths,
    }
    shown = {role: found for role, found in series.items() if found}
    about = {"Population": wording.population_name(population), "Rates": wording.rates(population)}
    for tab, (role, found) in zip(st.tabs(list(shown)), shown.items(), strict=True):
        with tab:
            exact = understood.table(found, exact=True)
            file = role.lower().replace(" ", "-")
            make = partial(downloads.csv, replace(exact, about={"Series": role} | about), file)
            downloads.button("Download CSV", f"download_{file}", make)
            st.html(understood.table(found).html(role))


def _remove(dataset: str) -> None:
    choosing.look_at(link.dataset({}))
    session.shelf().remove(dataset)
