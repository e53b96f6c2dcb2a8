"""Dupont's worked examples: the paper's number, ours, and why they differ."""

from html import escape
from urllib.parse import urlencode

import streamlit as st

import riskcore as rc
from riskcore import WorkedExample, worked_examples
from riskui import wording
from riskui.classroom import papers, views
from riskui.state.inputs import as_text
from riskui.widgets import downloads
from riskui.widgets.text import paragraph
from riskui.wording import patients, tables

_COLUMNS = ("Example", "The paper", "Ours", "Why they differ")
_WIDTHS = (4.2, 1.3, 0.9, 4.4, 1.2)


def inputs(patient: rc.Patient) -> dict[str, str]:
    """The link that gives the curves page this same patient."""
    return {
        "dataset": patient.population.id,
        "age": as_text(patient.age),
        "rr": as_text(patient.rr),
        "years": as_text(patient.years),
        "compared": "population",
        "baseline": patient.baseline,
    }


def table() -> tables.Table:
    return tables.Table(
        ["Example", "Question", "The paper (%)", "Ours (%)", "Why they differ", "Rates", "Source"],
        [
            [
                example.label,
                _question(example.patient),
                round(100 * example.published),
                round(100 * example.patient.risk(), 2),
                example.difference,
                wording.rates(example.patient.population),
                example.source,
            ]
            for example in worked_examples()
        ],
    )


def show() -> None:
    st.html(
        paragraph(
            "Dupont's own rates were never published. Ours are the nearest public US rates of the "
            "1980s, used by his method, and nothing is adjusted to close the gap. Opening a row "
            "replaces the scenario on the curves page."
        )
    )
    with st.container(key="classroom_examples", gap=None):
        for column, heading in zip(st.columns(_WIDTHS), _COLUMNS, strict=False):
            column.html(paragraph(heading, strong=heading))
        for example in worked_examples():
            _row(example)
    downloads.button("Download CSV", "download", lambda: downloads.csv(table(), "worked-examples"))
    st.html(paragraph(f"After {papers.DUPONT}.", "small"))
    views.show_sources(papers.DUPONTS_POPULATIONS)


def _row(example: WorkedExample) -> None:
    what, theirs, ours, why, action = st.columns(_WIDTHS, vertical_alignment="center")
    what.html(paragraph(example.label) + paragraph(_question(example.patient), "small"))
    risks = (example.published, example.patient.risk())
    for column, heading, risk in zip((theirs, ours), _COLUMNS[1:3], risks, strict=True):
        # Streamlit's columns are no table, so each number names its own heading.
        named = f'<span class="heading">{heading}: </span>{wording.percent(risk)}'
        column.html(f'<p class="figure">{named}</p>')
    why.html(paragraph(example.difference, "small"))
    query = escape(urlencode(inputs(example.patient)))
    named = escape(f"Open {example.label} on the curves page")
    action.html(f'<a class="button" data-go href="./?{query}" aria-label="{named}">Open</a>')


def _question(patient: rc.Patient) -> str:
    population = patient.population
    return (
        f"The chance that {wording.people(population)} aged {patient.age:g} "
        f"{wording.event(population)} {wording.period(patient.years)}, at a "
        f"{patients.relative_risk(patient)}."
    )
