"""The parts of the counselling page."""

from base64 import b64encode
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple
from uuid import uuid4

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.counselling import picture, words, years_ahead
from riskui.figures.chart import Chart
from riskui.state.scenario import Scenario
from riskui.widgets import binding, charts, controls, live
from riskui.widgets.components import component
from riskui.widgets.text import paragraph
from riskui.wording import patient_wording, tables


def what_if_inputs() -> None:
    first, second, third = st.columns([1.35, 1, 1.1], vertical_alignment="bottom")
    with first:
        controls.number(
            "treatment_rr",
            "**What if?** Relative risk with a change",
            placeholder="No change",
            help="A treatment or a change of habit, compared with carrying on as now. 0.5 halves "
            "the rate of the disease, and 2 doubles it. Take the figure from a trial.",
        )
    with second:
        controls.number(
            "treatment_years",
            "Years it lasts",
            placeholder="Throughout",
            help="Its effect starts now, and stops altogether after this many years.",
        )
    with third:
        controls.number(
            "treatment_competing_rr",
            "Its effect on other deaths",
            placeholder="1 (none)",
            help="A relative risk too: stopping smoking, for one, also prevents other deaths.",
        )


class Drawn(NamedTuple):
    """The parts of the page that follow a drag."""

    answer: str
    picture: str
    consequences: str
    table: str
    outcomes: Chart
    comparison: Chart


def draw(result: rc.Counselling, scenario: Scenario) -> Drawn:
    patient = result.patient
    basis = [
        wording.capital(f"{patient_wording.relative_risk(patient)}."),
        patient_wording.exposure(patient),
        *patient_wording.assumptions(patient),
        patient_wording.ODDS_RATIO * scenario.odds_ratio,
        wording.rates_sentence(patient.population),
    ]
    answer = (
        paragraph(words.headline(result), "answer", strong=words.amount(result, result.person))
        + paragraph(words.other_framing(result))
        + paragraph(wording.sentences(basis), "small")
    )
    consequences = (
        paragraph(words.what_if(result), strong=words.change_amount(result))
        + paragraph(words.uncertainty(result) or patient_wording.lone_limit(scenario))
        + paragraph(words.ESTIMATE, "small")
    )
    table = words.table(result).html("The three outcomes for each group")
    return Drawn(
        live.part("answer", answer, 'role="status"'),
        picture.html(result),
        live.part("consequences", consequences, 'role="status"'),
        live.part("table", paragraph(words.comparison(result)) + table),
        years_ahead.three_outcomes(result),
        years_ahead.comparison(result),
    )


def answer(drawn: Drawn) -> None:
    st.html(drawn.answer)
    # st.html strips SVG, and an image would blink as it changed.
    component("markup")(key="icon_arrays", data={"html": drawn.picture})


def details(result: rc.Counselling, drawn: Drawn) -> None:
    st.header("Side by side")
    st.html(drawn.table)
    tables.download(words.table(result), "outcomes")
    st.header("Over the coming years")
    with st.container(horizontal=True, gap="large", key="pair"):
        charts.show(drawn.outcomes)
        charts.show(drawn.comparison)


def handouts(result: rc.Counselling, scenario: Scenario) -> None:
    """A download button would save what was on the page before a value just typed took effect.
    So the press comes to the server, after that value, and the PDF is made then."""
    with st.container(horizontal=True):
        pressed = [
            paper
            for paper in ("A4", "Letter")
            if st.button(
                f"Handout ({paper} PDF)",
                key=f"handout_{paper}",
                on_click=binding.note_activity,
                type="primary",
            )
        ]
        for paper in pressed:
            file = {
                "id": uuid4().hex,
                "name": f"risk-handout-{paper.lower()}.pdf",
                "type": "application/pdf",
                "contents": b64encode(_handout(result, scenario, _today(), paper)).decode(),
            }
            component("save")(key=f"save_{paper}", data=file)


def note(result: rc.Counselling, scenario: Scenario) -> None:
    st.header("For the clinical note")
    st.code(words.note(result, scenario, _today()), language=None, wrap_lines=True)


def _handout(result: rc.Counselling, scenario: Scenario, today: date, paper: str) -> bytes:
    # ReportLab is slow to import, and most sessions never print.
    from riskui.counselling import handout

    return handout.pdf(result, scenario, today, paper)


def _today() -> date:
    """The date where the browser is, which the server's clock may not share."""
    minutes_west = st.context.timezone_offset
    if minutes_west is None:
        return date.today()
    return (datetime.now(UTC) - timedelta(minutes=minutes_west)).date()
