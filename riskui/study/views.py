"""The study page's options, and the sections below its answer."""

import math

import streamlit as st

import riskcore as rc
from riskcore import studies
from riskui import wording
from riskui.figures import forest
from riskui.figures.chart import Chart
from riskui.study import results, words
from riskui.study.designs import Design
from riskui.study.report import Report
from riskui.widgets import text
from riskui.wording import estimates, tables

_FRACTIONS = (
    "Attributable and prevented fractions assume that the exposure is the cause. The one for the "
    "whole cohort holds elsewhere only if the same share is exposed."
)
_BRESLOW_DAY = (
    "Breslow–Day tests whether the strata share one odds ratio; the others, for no association."
)


def source(example: studies.ExampleStudy | None) -> None:
    if example:
        about = f"{example.label}. {example.note} Source: {example.source}."
        st.html(text.paragraph(about, "small", strong=example.label))


def incidence(design: Design, prefix: str) -> float | None:
    """The overall incidence as a fraction, for the one design that can use it."""
    if design.kind != "case-control" or design.stratified:
        return None
    typed = _per_cent(
        "Overall incidence, if known (%)",
        f"{prefix}_incidence",
        help="The share of the whole population who fall ill in some period; 75 per 100,000 is "
        "0.075%. With it, the table gives both groups' risks and the exact relative risk, which "
        "shows how well the odds ratio stands in for it.",
    )
    if typed is not None and not 0 < typed / 100 < 1:
        text.refuse(f"The overall incidence must be above 0% and below 100%; got {typed:g}%.")
        return None
    return None if typed is None else typed / 100


def level() -> float:
    with st.expander("More options"):
        return st.radio(
            "Confidence level",
            [0.9, 0.95, 0.99],
            1,
            format_func="{:.0%}".format,
            horizontal=True,
            key="study_level",
            persist_state="session",
        )


def forest_plot(report: Report) -> Chart:
    measure = "Ratio" if report.known_ratio else wording.capital(report.measure)
    return forest.plot(report.forest, measure, about={"Design": report.design.name})


def all_results(report: Report) -> None:
    st.header("All results")
    st.html(results.measures(report).html("Estimates", words=[3]))
    if report.cohort_risks:
        st.html(text.paragraph(_FRACTIONS, "small"))
    if report.tests:
        st.html(results.tests(report).html("Tests"))
    if report.homogeneity:
        st.html(text.paragraph(_BRESLOW_DAY, "small"))
    tables.download(results.download(report), "study-results", "Download the results (CSV)")


def confounding(report: Report, prefix: str) -> None:
    st.header("Could a confounder explain it?")
    rr = report.relative_risk.value
    if estimates.rounded(report.relative_risk).value == 1:
        st.html(text.paragraph("The estimate is 1, so there is no association to explain."))
        return
    if not 0 < rr < math.inf:
        limit = estimates.number(studies.limit_e_value(report.relative_risk))
        only = f"Only the confidence limit can be judged. Its E-value is {limit}."
        st.html(text.paragraph(only))
        return
    st.html(text.paragraph(words.cornfield(report)))
    st.html(text.paragraph("If you suspect a confounder, how common is it?"))
    with st.container(horizontal=True):
        shares = [
            _per_cent(f"Among the {group} (%)", f"{prefix}_confounder_{group}")
            for group in ("exposed", "unexposed")
        ]
    exposed, unexposed = shares
    if exposed is None or unexposed is None:
        return
    try:
        if not (0 <= exposed <= 100 and 0 <= unexposed <= 100):
            raise rc.InputError("A confounder's prevalence must be from 0% to 100%.")
        result = studies.cornfield(rr, among_exposed=exposed / 100, among_unexposed=unexposed / 100)
    except rc.InputError as error:
        text.refuse(error)
        return
    st.html(f'<div role="status">{text.paragraph(words.suspect(rr, result))}</div>')


def _per_cent(label: str, key: str, help: str | None = None) -> float | None:
    return st.number_input(
        label, value=None, step=1.0, format="%g", help=help, key=key, persist_state="session"
    )
