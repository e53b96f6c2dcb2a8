"""The clinician's tabs: the course over time, and all that the result rests on."""

from functools import partial
from html import escape

from riskui import wording
from riskui.counselling import balance, change_words, facts, note, words, years_ahead
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.widgets import controls, downloads, provenance
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph


def over_time(frame: Frame, case: Case) -> str:
    about = change_words.about(case)
    charts = (years_ahead.comparison(case, about), years_ahead.three_outcomes(case, about))
    return _opening(frame, case, "Over the coming years") + "".join(map(frame.chart, charts))


def html(frame: Frame, case: Case) -> str:
    said = _opening(frame, case, "Workings") + frame.result("basis", _basis(case))
    said += "<h2>Side by side</h2>" + frame.result("table", _groups(frame, case))
    if case.change:
        said += "<h2>Benefits and harms</h2>" + frame.result("consequences", _change(frame, case))
    said += case.details(frame, case_words.in_people(case))
    if entries := [*facts.sources_of_cancers(case), *facts.sources_of_change(case)]:
        said += "<h2>Further figures and sources</h2>"
        said += frame.result("change-figures", provenance.entries(entries))
    lines = f'<pre class="note">{escape(note.text(case, frame.today))}</pre>'
    said += "<h2>The note</h2>" + frame.result("shown-note", lines)
    if case.population:
        rates = frame.result("sources", provenance.html(case.population))
        said += controls.folded("Sources of the rates", rates)
    return said


def _opening(frame: Frame, case: Case, heading: str) -> str:
    stress = case_words.in_people(case)(case.risk)
    said = paragraph(case_words.headline(case), "answer", strong=stress)
    said += paragraph(words.other_framing(case))
    return f'<h1 class="unseen">{heading}</h1>' + frame.result(
        "answer", f'<div role="status">{said}</div>'
    )


def _basis(case: Case) -> str:
    amount = case_words.in_people(case)
    small = [
        case.basis(),
        *case.workings(),
        *case.cautions(),
        case.origin(),
        case_words.rates(case),
    ]
    said = [
        case.also(amount),
        case_words.usual_risks(case),
        facts.other_cancers(case, wording.decimal),
        f"That is {wording.decimal(case.risk)}. {case_words.risk_range(case, wording.decimal)}",
    ]
    return "".join(map(paragraph, said)) + paragraph(wording.sentences(small), "small")


def _groups(frame: Frame, case: Case) -> str:
    table = words.table(case, change_words.about(case))
    save = frame.download("outcomes", "Download CSV", partial(downloads.csv, table, "outcomes"))
    return table.html("The outcomes for each group") + controls.row(save)


def _change(frame: Frame, case: Case) -> str:
    effect = [change_words.effect(case), change_words.number_needed(case)]
    effect += [change_words.effect_range(case), change_words.other_deaths(case)]
    save = frame.download(
        "balance",
        "Benefits and harms (CSV)",
        lambda: downloads.csv(balance.table(case), "benefits-and-harms"),
    )
    return (
        paragraph(wording.sentences(effect))
        + balance.html(case)
        + paragraph(balance.SEPARATE, "small")
        + controls.row(save)
    )
