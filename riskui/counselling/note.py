"""A few lines for the clinical note, with each risk to one decimal."""

from datetime import date

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, facts, words
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case


def text(case: Case, today: date) -> str:
    estimate = [
        f"Estimated risk: {wording.decimal(case.risk)} "
        f"({case_words.in_people(case)(case.risk)}) will "
        f"{case.subject.event} {case.subject.period}.",
        case_words.comparison(case, wording.decimal),
        case.also(wording.decimal),
        case_words.usual_risks(case),
        case_words.risk_range(case, wording.decimal),
    ]
    cited = [*case.citations(), *(case.change.citations if case.change else ())]
    cited += [each.text for row in case.other_cancers for each in row.sources]
    cited = list(dict.fromkeys(cited))
    lines = [
        wording.sentences(estimate),
        facts.other_cancers(case, wording.decimal),
        _change(case),
        f"Inputs: {case_words.about(case)['Inputs']}",
        wording.sentences([*case.warnings(), *case.cautions()]),
        case_words.rates(case),
        case.origin(),
        f"Sources (model-read, not reviewed by a clinician): {'; '.join(cited)}." if cited else "",
        f"An estimate for a group, not a diagnosis. {stamp(today)}.",
    ]
    return "\n".join(filter(None, lines))


def stamp(today: date) -> str:
    return f"Risk dashboard {rc.__version__}, {today.day} {today:%B %Y}"


def _change(case: Case) -> str:
    if not (treated := case.result.treated):
        return ""
    needed, aim = case.result.number_needed, "harm" if case.result.difference > 0 else "treat"
    return wording.sentences(
        [
            change_words.inputs(case),
            f"With it: {wording.decimal(treated.risk)} ({words.amount(case, treated)}).",
            f"Number needed to {aim}: {needed:,}." if needed else "",
            change_words.effect_range(case, lambda gap: f"{100 * gap:.1f} points"),
            change_words.other_deaths(case),
            *balance.sentences(case),
            *facts.for_note(case),
            change_words.tested_in(case),
            *change_words.warnings(case),
            balance.SEPARATE if case.others else "",
        ]
    )
