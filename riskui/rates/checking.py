"""A new population beside the nearest built-in one, and the user's word on any doubt."""

import streamlit as st

import riskcore as rc
from riskcore.reading import Comparison
from riskui import wording
from riskui.figures import rates
from riskui.rates.state import kept
from riskui.widgets import charts, text


def show(population: rc.Population, comparison: Comparison) -> None:
    st.html(text.paragraph(summary(population, comparison)))
    chart = rates.by_age(population, log=True, height=280, beside=comparison.reference)
    charts.show(chart, key="rates_preview")


def summary(population: rc.Population, comparison: Comparison) -> str:
    ours, theirs, reference = comparison.ours, comparison.theirs, comparison.reference
    whom = f"From age {ours.first_age:g}" if ours.first_age else "From birth"
    other = f"{wording.population_name(reference)} ({reference.region})"
    return wording.sentences(
        [
            f"{wording.rates(population)}.",
            f"{whom}, they live to {ours.age_at_death:.0f} on average, and "
            f"{wording.percent(ours.lifetime_risk)} {wording.event(population)}.",
            f"Thin lines: the built-in {other}, who live to {theirs.age_at_death:.0f}, and of whom "
            f"{wording.percent(theirs.lifetime_risk)} {wording.event(reference)}."
            if comparison.same_disease
            else f"Thin lines, for scale only: {other}. No built-in disease has the name under "
            "Disease, so check the size of your rates against their source.",
        ]
    )


def confirmed(population: rc.Population, comparison: Comparison) -> bool:
    """A confirmation holds for these doubts about these rates, and for no others."""
    if not comparison.doubts:
        return True
    st.error("\n\n".join(map(text.literal, comparison.doubts)))
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    return st.checkbox(
        "I have checked these rates against their source, and they are right",
        **kept("confirmed", comparison.doubts, hash(series)),
    )
