"""Counselling: this person's chance as a picture, what could change it, and a handout."""

from functools import partial
from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, note, picture, what_if, words, years_ahead
from riskui.state.consultation import Consultation
from riskui.widgets import (
    consulting,
    controls,
    downloads,
    factor_details,
    patient_panel,
    provenance,
)
from riskui.widgets.frame import Frame, Page, notice
from riskui.widgets.text import paragraph
from riskui.wording import consultations, evidence, gail, patients


def draw(frame: Frame) -> str:
    case, above = consulting.consult(frame)
    consequences = below = ""
    if case:
        try:
            above += frame.result("answer", _answer(case))
            above += frame.result("picture", picture.html(case))
            consequences = frame.result("consequences", _consequences(frame, case))
            below = _details(frame, case)
        except rc.InputError as error:
            case, above, consequences = None, frame.refusal(error), ""
    main = above + frame.part("what-if", what_if.html(frame, case)) + consequences
    return controls.columns(patient_panel.html(frame), main) + below


def _answer(case: Consultation) -> str:
    patient, amount = case.patient, consultations.in_people(case)
    basis = [consultations.basis(case), "" if case.is_average else patients.exposure(patient)]
    basis += [*patients.assumptions(patient), *consultations.cautions(case)]
    change = wording.sentences([change_words.effect(case), balance.other_side(case)])
    said = (
        paragraph(consultations.headline(case), "answer", strong=amount(patient.risk()))
        + paragraph(words.other_framing(case))
        + paragraph(consultations.any_death(case, amount))
        + paragraph(gail.usual_risks_sentence(patient) if case.scenario.gail else "")
        + paragraph(change)
        + paragraph(
            wording.sentences([*basis, wording.rates_sentence(patient.population)]), "small"
        )
    )
    return f'<div role="status">{said}</div>{consulting.warnings(case)}'


def _consequences(frame: Frame, case: Consultation) -> str:
    said = ""
    if case.change:
        effect = [change_words.number_needed(case), change_words.effect_range(case)]
        said = (
            "".join(map(notice, change_words.warnings(case)))
            + balance.html(case)
            + paragraph(wording.sentences([balance.SEPARATE, *balance.cautions(case)]), "small")
            + paragraph(wording.sentences([*effect, change_words.other_deaths(case)]))
        )
    sure = [consultations.risk_range(case, consultations.in_people(case)), words.ESTIMATE]
    said += paragraph(wording.sentences(sure), "small")
    if case.scenario.change and not case.change:
        # A handout would leave out the change that is on the screen.
        return said
    handouts = (
        frame.download(
            f"handout_{paper}",
            f"Handout ({paper} PDF)",
            partial(_handout, frame, case, paper),
            "primary",
        )
        for paper in ("A4", "Letter")
    )
    return said + controls.row(*handouts)


def _details(frame: Frame, case: Consultation) -> str:
    amount, about = consultations.in_people(case), change_words.about(case)
    table = words.table(case, about)
    compared = paragraph(consultations.comparison(case, amount))
    files = [frame.download("outcomes", "Download CSV", partial(downloads.csv, table, "outcomes"))]
    if case.change:
        files.append(
            frame.download(
                "balance",
                "Benefits and harms (CSV)",
                lambda: downloads.csv(balance.table(case), "benefits-and-harms"),
            )
        )
    html = "<h2>Side by side</h2>" + frame.result(
        "table", compared + table.html("The outcomes for each group") + controls.row(*files)
    )
    if case.scenario.source != "model":
        charts = (years_ahead.three_outcomes(case, about), years_ahead.comparison(case, about))
        html += "<h2>Over the coming years</h2>"
        html += controls.row(*map(frame.chart, charts), style="halves")
    lines = f'<pre class="note">{escape(note.text(case, frame.today))}</pre>'
    html += "<h2>For the clinical note</h2>"
    html += frame.result("note", lines + controls.row('<button data-copy=".note">Copy</button>'))
    html += factor_details.html(frame, case, amount)
    if isinstance(case.change, rc.Change):
        found = factor_details.entry(evidence.of_change(case.change, case.patient.population.sex))
        html += "<h2>The change's figures and sources</h2>"
        html += frame.result("change-figures", paragraph(rc.LIBRARY_CAUTION, "small") + found)
    rates = frame.result("sources", provenance.html(case.patient.population))
    return html + controls.folded("Sources of the rates", rates)


def _handout(frame: Frame, case: Consultation, paper: str) -> downloads.File:
    # ReportLab is slow to import, and most sessions never print.
    from riskui.counselling import handout

    contents = handout.pdf(case, frame.today, paper)
    return downloads.File(f"risk-handout-{paper.lower()}.pdf", "application/pdf", contents)


PAGE = Page("counselling", draw, quick=True)
