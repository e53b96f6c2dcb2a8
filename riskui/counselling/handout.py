"""The PDF that the patient takes home: their page first, and then the workings and sources.

Type never shrinks. The picture and the room for questions give way, and the workings run on.
"""

import io
from datetime import date
from threading import Lock

from reportlab.lib import pagesizes
from reportlab.platypus import Flowable, PageBreak, SimpleDocTemplate

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, facts, note, words
from riskui.counselling import handout_pictures as pictures
from riskui.counselling.typesetting import SMALLEST, text
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.wording import evidence

PAPERS = {"A4": pagesizes.A4, "Letter": pagesizes.LETTER}

_MARGIN, _FRAME_PADDING = 34, 6
_TALLEST_ARRAY, _SHORTEST_ARRAY = 190, 70
_FEWEST_LINES, _MOST_LINES, _LINE = 2, 8, 20
# ReportLab's fonts keep state while a document is built, and sessions share them.
_ONE_AT_A_TIME = Lock()


def pdf(case: Case, today: date, paper: str) -> bytes:
    file = io.BytesIO()
    document = SimpleDocTemplate(
        file,
        pagesize=PAPERS[paper],
        title="Your estimated risk",
        author="",
        lang="en",
        leftMargin=_MARGIN,
        rightMargin=_MARGIN,
        topMargin=_MARGIN,
        bottomMargin=_MARGIN,
    )
    width, height = (side - 2 * (_MARGIN + _FRAME_PADDING) for side in PAPERS[paper])
    with _ONE_AT_A_TIME:
        first = _patients_page(case, today, width, height)
        document.build([*first, PageBreak(), *_workings(case, today, width)])
    return file.getvalue()


def _patients_page(case: Case, today: date, width: float, height: float) -> list[Flowable]:
    amount = case_words.in_people(case)
    framing = [words.other_framing(case), case_words.comparison(case, amount)]
    basis = [case.basis(), *case.warnings()]
    basis += [case_words.usual_risks(case), *case.exclusions()]
    above: list[Flowable] = [
        text(f"Your estimated risk, {today.day} {today:%B %Y}", 11, bold=True, after=2),
        text(case_words.headline(case), 17, bold=True),
        text(wording.sentences([*framing, case.also(amount)]), 11),
        text(wording.sentences(basis), 10),
    ]
    below: list[Flowable] = [pictures.key(case, width)]
    below.append(text(facts.other_cancers(case, amount), 10))
    if case.change:
        said = [balance.SEPARATE, change_words.other_deaths(case), *change_words.warnings(case)]
        below += [
            text(f"{words.change_name(case)}: benefits and harms", 12, bold=True, after=1),
            text(facts.purpose(case), 10),
            pictures.benefits_and_harms(case, width),
            text(wording.sentences(said), 10),
            text(facts.experience(case), 10),
            text(facts.to_mention(case), 10),
        ]
    below += [
        text(f"{words.ESTIMATE} The last part says how sure it is, and what to beware of.", 10),
        text("Your questions", 12, bold=True, after=0),
    ]

    def spare(parts: list[Flowable]) -> float:
        return height - sum(part.wrap(width, height)[1] + part.getSpaceAfter() for part in parts)

    room = spare([*above, pictures.arrays(case, width, 1), *below]) - _LINE * _FEWEST_LINES
    tallest = min(max(room - 2, _SHORTEST_ARRAY), _TALLEST_ARRAY)
    page = [*above, pictures.arrays(case, width, tallest), *below]
    lines = min(max(int(spare(page) // _LINE), _FEWEST_LINES), _MOST_LINES)
    return [*page, pictures.writing_lines(width, lines)]


def _workings(case: Case, today: date, width: float) -> list[Flowable]:
    amount = case_words.in_people(case)
    sure = [
        case_words.risk_range(case, amount),
        change_words.number_needed(case),
        change_words.effect_range(case),
        "No range allows for bias in the studies, errors in the rates, or all else that makes one "
        "person differ from another.",
        *case.cautions(),
    ]
    inputs = [
        case_words.about(case)["Inputs"],
        case.origin(),
        change_words.inputs(case),
        change_words.tested_in(case),
    ]
    entries = [*case.evidence(), *facts.sources_of_cancers(case)]
    if case.change and case.change.evidence:
        entries.append(case.change.evidence)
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
