"""Counselling: this person's chance as a picture, what could change it, and a handout."""

from functools import partial
from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import picture, words, years_ahead
from riskui.state.scenario import Scenario
from riskui.widgets import controls, downloads, patient_panel, sources
from riskui.widgets.frame import Frame, Page
from riskui.widgets.text import paragraph
from riskui.wording import patients


def draw(frame: Frame) -> str:
    # Those parts stay empty unless there is a result.
    consequences, details = frame.result("consequences", ""), frame.part("details", "")
    answer = patient_panel.answer(frame, partial(_answer, frame))
    main = answer + frame.part("what-if", _what_if(frame)) + consequences
    return controls.columns(patient_panel.inputs(frame), main) + details


def _answer(frame: Frame, scenario: Scenario, population: rc.Population) -> str:
    patient = scenario.patient(population)
    result = rc.counsel(patient, treatment=scenario.treatment(), limits=scenario.limits())
    basis = [
        patients.basis(patient),
        *patients.assumptions(patient),
        patients.ODDS_RATIO if scenario.odds_ratio else "",
        wording.rates_sentence(population),
    ]
    answer = (
        paragraph(words.headline(result), "answer", strong=words.amount(result, result.person))
        + paragraph(words.other_framing(result))
        + paragraph(wording.sentences(basis), "small")
    )
    frame.result("consequences", _consequences(frame, result, scenario))
    frame.part("details", _details(frame, result, scenario))
    return frame.result("answer", f'<div role="status">{answer}</div>') + frame.result(
        "picture", picture.html(result)
    )


def _what_if(frame: Frame) -> str:
    return controls.row(
        controls.box(
            frame,
            "treatment_rr",
            "What if? Relative risk with a change",
            placeholder="No change",
            help="A treatment or a change of habit, compared with carrying on as now. 0.5 halves "
            "the rate of the disease, and 2 doubles it. Take the figure from a trial.",
        ),
        controls.box(
            frame,
            "treatment_years",
            "Years it lasts",
            placeholder="Throughout",
            help="Its effect starts now, and stops altogether after this many years.",
        ),
        controls.box(
            frame,
            "treatment_competing_rr",
            "Its effect on other deaths",
            placeholder="1 (none)",
            help="A relative risk too: stopping smoking, for one, also prevents other deaths.",
        ),
    )


def _consequences(frame: Frame, result: rc.Counselling, scenario: Scenario) -> str:
    said = (
        paragraph(words.what_if(result), strong=words.change_amount(result))
        + paragraph(words.uncertainty(result) or patients.lone_limit(scenario))
        + paragraph(words.ESTIMATE, "small")
    )
    handouts = (
        frame.download(
            f"handout_{paper}",
            f"Handout ({paper} PDF)",
            partial(_handout, frame, result, scenario, paper),
            "primary",
        )
        for paper in ("A4", "Letter")
    )
    return f'<div role="status">{said}</div>{controls.row(*handouts)}'


def _details(frame: Frame, result: rc.Counselling, scenario: Scenario) -> str:
    table = words.table(result)
    side_by_side = paragraph(words.comparison(result)) + table.html(
        "The three outcomes for each group"
    )
    note = f'<pre class="note">{escape(words.note(result, scenario, frame.today))}</pre>'
    return (
        "<h2>Side by side</h2>"
        + frame.result("table", side_by_side)
        + controls.row(
            frame.download("outcomes", "Download CSV", lambda: downloads.csv(table, "outcomes"))
        )
        + "<h2>Over the coming years</h2>"
        + controls.row(
            frame.chart(years_ahead.three_outcomes(result)),
            frame.chart(years_ahead.comparison(result)),
            style="halves",
        )
        + "<h2>For the clinical note</h2>"
        + frame.result("note", note + controls.row('<button data-copy=".note">Copy</button>'))
        + controls.folded("Sources of the rates", sources.html(result.patient.population))
    )


def _handout(
    frame: Frame, result: rc.Counselling, scenario: Scenario, paper: str
) -> downloads.File:
    # ReportLab is slow to import, and most sessions never print.
    from riskui.counselling import handout

    contents = handout.pdf(result, scenario, frame.today, paper)
    return downloads.File(f"risk-handout-{paper.lower()}.pdf", "application/pdf", contents)


PAGE = Page("counselling", draw, quick=True)
