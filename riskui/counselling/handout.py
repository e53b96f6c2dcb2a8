"""The PDF that she takes home: her page, the English one if that is another, then the workings."""

import io
from collections.abc import Sequence
from datetime import date
from itertools import chain
from threading import Lock

from reportlab.lib import pagesizes
from reportlab.platypus import Flowable, PageBreak, SimpleDocTemplate

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, facts, handout_page, note
from riskui.counselling import handout_pictures as pictures
from riskui.counselling.sheet import Sheet
from riskui.counselling.typesetting import SMALLEST, text
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.wording import evidence

PAPERS = {"A4": pagesizes.A4, "Letter": pagesizes.LETTER}

_MARGIN, _FRAME_PADDING = 30, 6
# ReportLab's fonts keep state while a document is built, and sessions share them.
_ONE_AT_A_TIME = Lock()


def pdf(case: Case, sheets: Sequence[Sheet], today: date, paper: str) -> bytes:
    file = io.BytesIO()
    document = SimpleDocTemplate(
        file,
        pagesize=PAPERS[paper],
        title=sheets[0].title,
        author="",
        lang=sheets[0].language,
        leftMargin=_MARGIN,
        rightMargin=_MARGIN,
        topMargin=_MARGIN,
        bottomMargin=_MARGIN,
    )
    width, height = (side - 2 * (_MARGIN + _FRAME_PADDING) for side in PAPERS[paper])
    with _ONE_AT_A_TIME:
        pages = [[*handout_page.flowables(each, width, height), PageBreak()] for each in sheets]
        document.build([*chain(*pages), *_workings(case, today, width)])
    return file.getvalue()


def _workings(case: Case, today: date, width: float) -> list[Flowable]:
    amount = case_words.in_people(case)
    sure = [
        *case.warnings(),
        *change_words.warnings(case),
        case_words.risk_range(case, amount),
        change_words.number_needed(case),
        change_words.effect_range(case),
        "No range allows for bias in the studies, errors in the rates, or all else that makes one "
        "person differ from another.",
        *case.cautions(),
    ]
    inputs = [
        case_words.about(case)["Inputs"],
        case.also(amount),
        case_words.usual_risks(case),
        facts.other_cancers(case, amount),
        case.origin(),
        change_words.inputs(case),
        change_words.tested_in(case),
    ]
    entries = [*case.evidence(), *facts.sources_of_cancers(case), *facts.sources_of_change(case)]
    if entries:
        sure.append(rc.LIBRARY_CAUTION)
    used = [case.population, *(row.population for row in case.others)]
    used += [row.population for row in case.other_cancers]
    rates = dict.fromkeys(filter(None, used))
    cited = dict.fromkeys(source.citation for each in rates for source in each.sources)
    said = [f"{wording.population_name(each)}: {wording.rates(each)}." for each in rates]
    said += [f"Sources: {'; '.join(cited)}."] if cited else []
    cautions = [caution for each in rates for caution in each.cautions]
    content: list[Flowable] = [
        text("Workings and sources", 14, bold=True),
        pictures.outcomes(case, width),
    ]
    if case.change:
        content += [pictures.benefits_and_harms(case, width), text(balance.SEPARATE, SMALLEST)]
    for heading, paragraphs in [
        evidence.Entry("How sure is this?", (wording.sentences(sure),)),
        evidence.Entry("What it is based on", (wording.sentences(inputs),)),
        *entries,
        *[evidence.Entry("Rates", (wording.sentences(said), *dict.fromkeys(cautions)))]
        * bool(rates),
    ]:
        content.append(text(heading, 10, bold=True, after=1))
        content += [text(each, SMALLEST, after=2) for each in paragraphs]
    method = (
        f"{note.stamp(today)}. {f'Method: {case.method}. ' * bool(case.method)}Not clinically "
        "validated, and not a certified medical device."
    )
    return [*content, text(method, SMALLEST, after=0)]
