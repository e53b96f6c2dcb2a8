"""Carrying a study's estimate to the curves and counselling pages."""

import math

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.state import populations, session
from riskui.state.scenario import RANGES, Scenario
from riskui.study.report import Report
from riskui.widgets import frame, text
from riskui.wording import estimates

_PREVALENCE = {
    "case-control": "The prevalence starts as the share of controls who were exposed. Change it if "
    "they are not like your population.",
    "matched": "The prevalence starts as the share of controls who were exposed. Matched controls "
    "resemble their cases, not the population, so replace it if you can.",
    "cohort": "The prevalence starts as the share of the cohort who were exposed. The study's "
    "design may have fixed that share, so replace it with your population's if you can.",
}
_RARE = "An odds ratio stands in for a relative risk only when the disease is rare."


def obstacle(report: Report) -> str:
    """Why the estimate cannot be carried, or "" if it can."""
    estimate, allowed = estimates.rounded(report.relative_risk), RANGES["rr"]
    if not 0 < estimate.value < math.inf:
        size, side = (
            ("An infinite estimate", "lower") if estimate.value else ("An estimate of 0", "upper")
        )
        limit = estimate.low if estimate.value else estimate.high
        return (
            f"{size} cannot be carried to the risk curves. It comes from a count of 0, and all "
            f"that the study supports is its {side} confidence limit, {estimates.number(limit)}."
        )
    if not allowed.low <= estimate.value <= allowed.high:
        return (
            f"The estimate, {estimates.texts(estimate)[0]}, cannot be carried to the risk curves, "
            f"which take relative risks from {allowed.low:g} to {allowed.high:g}."
        )
    return ""


def scenario(before: Scenario, report: Report, dataset: str, prevalence: float) -> Scenario:
    estimate, limits = estimates.rounded(report.relative_risk), _limits_fit(report)
    return before.with_new_risk(
        dataset=dataset,
        rr=estimate.value,
        rr_low=estimate.low if limits else None,
        rr_high=estimate.high if limits else None,
        compared="unexposed",
        prevalence=RANGES["prevalence"].check(prevalence),
        odds_ratio=report.stands_in,
    )


def panel(report: Report, prefix: str, suggested: str) -> None:
    """`suggested` is the population that the study is known to be about, or ""."""
    if reason := obstacle(report):
        text.warn(reason)
        return
    known, start = populations.available(), float(f"{100 * report.exposure:.3g}")
    with st.container(border=True, gap="xsmall"):
        st.html(text.paragraph(_offer(report)))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            dataset = st.selectbox(
                "Disease and sex",
                list(known),
                list(known).index(suggested) if suggested in known else None,
                format_func=lambda dataset: wording.population_name(known[dataset]),
                placeholder="Choose the study's disease",
                key=f"{prefix}_dataset",
                persist_state="session",
            )
            prevalence = st.number_input(
                "Prevalence of the factor (%)",
                value=start,
                step=1.0,
                format="%g",
                width=190,
                # Other counts bring their own starting value.
                key=f"{prefix}_prevalence_{start}",
                persist_state="session",
            )
            pressed = st.button("Show the absolute risk", type="primary", key="study_go")
        if pressed:
            _go(report, dataset, prevalence)
        st.html(text.paragraph(_PREVALENCE[report.design.kind], "small"))


def _go(report: Report, dataset: str | None, prevalence: float) -> None:
    if dataset is None:
        text.refuse(
            "Choose the disease and sex that the study is about. If it is not listed, add its "
            "rates on the Rates page."
        )
        return
    try:
        session.change_to(scenario(session.scenario(), report, dataset, prevalence))
    except rc.InputError as error:
        text.refuse(error)
        return
    frame.go_to("Risk curves")


def _offer(report: Report) -> str:
    value, limits = estimates.texts(report.relative_risk)
    highest = RANGES["rr_high"].high
    return wording.sentences(
        [
            f"Take a relative risk of {value}{f' ({limits})' * _limits_fit(report)}, compared with "
            "the unexposed (those without the factor), to the curves and counselling pages.",
            _RARE * report.stands_in,
            "It is the exact relative risk at the incidence you gave." * bool(report.known_ratio),
            f"Its limits are left behind, because those pages take none above {highest:,g}."
            * (not _limits_fit(report)),
        ]
    )


def _limits_fit(report: Report) -> bool:
    return report.relative_risk.high <= RANGES["rr_high"].high
