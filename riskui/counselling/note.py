"""A few lines for the clinical note, with each risk to one decimal."""

from datetime import date

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, facts
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case

_UNVALIDATED = {"sure.rough", "sure.average"}


def text(case: Case, today: date) -> str:
    subject, average = case.subject, None if case.is_average else case.average
    estimate = [
        f"Estimated risk: {wording.decimal(case.risk)} ({case_words.in_people(case)(case.risk)}) "
        f"will {subject.event} {subject.period}.",
        "" if average is None else f"Average {subject.person}: {wording.decimal(average)}.",
        facts.other_cancers(case, wording.decimal),
    ]
    basis = [wording.capital(f"{subject.person} aged {subject.age:g}."), case.basis()]
    lines = [
        wording.sentences([*basis, *case.assumptions()]),
        wording.sentences(estimate),
        _change(case),
        wording.sentences([*case.warnings(), *change_words.warnings(case)]),
        f"An estimate for a group{', from no validated model' * (case.sureness in _UNVALIDATED)}. "
        f"{stamp(today)}.",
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
            f"With it: {wording.decimal(treated.risk)} ({change_words.own_difference(case)}).",
            f"Number needed to {aim}: {needed:,}." if needed else "",
            balance.other_side(case),
        ]
    )
