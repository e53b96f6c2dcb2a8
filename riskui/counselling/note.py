"""A few lines for the clinical note, with each risk to one decimal."""

from datetime import date

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, words
from riskui.state.consultation import Consultation
from riskui.wording import consultations, evidence, gail


def text(case: Consultation, today: date) -> str:
    patient = case.patient
    estimate = [
        f"Estimated risk: {wording.decimal(patient.risk())} "
        f"({consultations.in_people(case)(patient.risk())}) will "
        f"{wording.event(patient.population)} {wording.period(patient.years)}.",
        consultations.comparison(case, wording.decimal),
        consultations.any_death(case, wording.decimal),
        gail.usual_risks_sentence(patient) if case.scenario.gail else "",
        consultations.risk_range(case, wording.decimal),
    ]
    figures = [each for one in patient.exposures for each in one.effects(patient.population)]
    cited = evidence.citations(figures)
    if isinstance(case.change, rc.Change):
        cited += evidence.citations(case.change.effects)
    lines = [
        wording.sentences(estimate),
        _change(case),
        f"Inputs: {consultations.about(case)['Inputs']}",
        wording.sentences([*consultations.warnings(case), *consultations.cautions(case)]),
        wording.rates_sentence(patient.population),
        consultations.origin(case),
        f"Sources (model-read, not reviewed by a clinician): {'; '.join(cited)}." if cited else "",
        f"An estimate for a group, not a diagnosis. {stamp(today)}.",
    ]
    return "\n".join(filter(None, lines))


def stamp(today: date) -> str:
    return f"Risk dashboard {rc.__version__}, {today.day} {today:%B %Y}"


def _change(case: Consultation) -> str:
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
            change_words.tested_in(case),
            *change_words.warnings(case),
            balance.SEPARATE if case.others else "",
        ]
    )
