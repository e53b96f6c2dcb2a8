"""Counselling: this person's chance as a picture, what could change it, and a handout."""

from functools import partial
from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, facts, note, picture, words, years_ahead
from riskui.sources.common import consulting, edits, panel
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.widgets import (
    controls,
    downloads,
    provenance,
)
from riskui.widgets.frame import Frame, Page, notice
from riskui.widgets.text import paragraph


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
    main = above + panel.what_if(frame, case) + consequences
    return controls.columns(panel.html(frame), main) + below


def _answer(case: Case) -> str:
    amount = case_words.in_people(case)
    basis = [case.basis(), *case.assumptions(), *case.cautions()]
    change = [
        facts.purpose(case) * _harms(case),
        change_words.effect(case),
        balance.other_side(case),
    ]
    said = (
        paragraph(case_words.headline(case), "answer", strong=amount(case.risk))
        + paragraph(words.other_framing(case))
        + paragraph(case.also(amount))
        + paragraph(case_words.usual_risks(case))
        + paragraph(wording.sentences(change))
        + paragraph(wording.sentences([*basis, case_words.rates(case)]), "small")
    )
    return f'<div role="status">{said}</div>{consulting.warnings(case)}'


def _harms(case: Case) -> bool:
    """A change that raises this risk is made for another purpose, which then comes first."""
    return case.result.difference > 0


def _consequences(frame: Frame, case: Case) -> str:
    said = ""
    if case.change:
        effect = [change_words.number_needed(case), change_words.effect_range(case)]
        said = (
            "".join(map(notice, change_words.warnings(case)))
            + paragraph(facts.purpose(case) * (not _harms(case)))
            + balance.html(case)
            + paragraph(balance.SEPARATE, "small")
            + paragraph(facts.experience(case))
            + paragraph(wording.sentences([*effect, change_words.other_deaths(case)]))
        )
    said += paragraph(facts.other_cancers(case, case_words.in_people(case)))
    sure = [case_words.risk_range(case, case_words.in_people(case)), words.ESTIMATE]
    said += paragraph(wording.sentences(sure), "small")
    if case.change_withheld:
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


def _details(frame: Frame, case: Case) -> str:
    amount, about = case_words.in_people(case), change_words.about(case)
    table = words.table(case, about)
    compared = paragraph(case_words.comparison(case, amount))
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
    if case.has_course:
        charts = (years_ahead.three_outcomes(case, about), years_ahead.comparison(case, about))
        html += "<h2>Over the coming years</h2>"
        html += controls.row(*map(frame.chart, charts), style="halves")
    lines = f'<pre class="note">{escape(note.text(case, frame.today))}</pre>'
    html += "<h2>For the clinical note</h2>"
    html += frame.result("note", lines + controls.row('<button data-copy=".note">Copy</button>'))
    html += case.details(frame, amount)
    if case.change and case.change.evidence:
        html += "<h2>The change's figures and sources</h2>"
        html += frame.result("change-figures", provenance.entries([case.change.evidence]))
    if case.population:
        rates = frame.result("sources", provenance.html(case.population))
        html += controls.folded("Sources of the rates", rates)
    return html


def _handout(frame: Frame, case: Case, paper: str) -> downloads.File:
    # ReportLab is slow to import, and most sessions never print.
    from riskui.counselling import handout

    contents = handout.pdf(case, frame.today, paper)
    return downloads.File(f"risk-handout-{paper.lower()}.pdf", "application/pdf", contents)


PAGE = Page("counselling", draw, edits.apply, quick=True)
