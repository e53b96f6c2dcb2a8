"""Everything else that a change does, beside its effect on the disease that was asked about."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from riskcore.common.errors import InputError
from riskcore.consultation.change import Change, ChangeEffect
from riskcore.consultation.counselling import course
from riskcore.consultation.other_rates import local_rates, same_person
from riskcore.consultation.patient import Patient
from riskcore.consultation.treatment import Treatment
from riskcore.library.evidence import ANY_DEATH, for_sex, name_of, outcome_of
from riskcore.populations.population import Population


@dataclass(frozen=True)
class OtherOutcome:
    """One other thing that a change does. Rows are separate questions, and cannot be added.

    name: such as "Uterine cancer". harm: whether the change makes it more likely.
    effects: the change's figures for it: a ratio with limits, a half-life, or only a note.
    patient: whose risks these are, with the rates and the exposures that were used. With no
        exposures it is the average person. None where there are no rates.
    risk, treated_risk: without and with the change, by the horizon. None where there are no rates.
    """

    name: str
    harm: bool
    effects: tuple[ChangeEffect, ...]
    patient: Patient | None = None
    risk: float | None = None
    treated_risk: float | None = None


def other_outcomes(
    patient: Patient, change: Change | Treatment, populations: Iterable[Population] | None = None
) -> list[OtherOutcome]:
    """A row for every other outcome of `change`: first those with rates, then those without.

    The rates are those of the first of `populations` (by default the built-in ones) that has the
    outcome, the patient's region and sex, and their ages; current rates come before historical.
    A row uses only the exposures that have a ratio for its outcome, and never the patient's `rr`,
    `power` or `competing_rr`. A harm that the exposures show the person to have is left out.
    Where the patient's own outcome is a death, death from any cause is the sum of that and their
    other deaths, on their own rates.
    A typed `Treatment` has no other outcomes. `other_effects` has the counts that a page shows.

    >>> woman = rc.Patient(rc.load("breast-female"), 55, 20, rr=3)
    >>> uterus, stroke, clots = rc.other_outcomes(woman, rc.change("tamoxifen"))
    >>> uterus.name, uterus.harm, round(uterus.risk, 4), round(uterus.treated_risk, 4)
    ('Uterine cancer', True, 0.017, 0.0231)
    >>> clots.risk, clots.effects[0].rr
    (None, 2.26)
    """
    if isinstance(change, Treatment):
        return []
    patient.risk()  # Whoever has no risk of their own gets no others either.
    if refusal := change.refusal(patient):
        raise InputError(refusal)
    own, local = patient.population, local_rates(patient, populations)
    has = {f"{each.factor.id}:{each.level}" for each in change.answers(patient)}
    by_outcome: dict[str, list[ChangeEffect]] = {}
    for effect in for_sex(change.effects, own.sex):
        if effect.outcome != outcome_of(own) and effect.unless not in has:
            by_outcome.setdefault(effect.outcome, []).append(effect)
    rows = [_row(patient, change, tuple(effects), local) for effects in by_outcome.values()]
    return sorted(rows, key=lambda row: row.patient is None)


def _row(
    patient: Patient, change: Change, effects: tuple[ChangeEffect, ...], local: list[Population]
) -> OtherOutcome:
    outcome, harm = effects[0].outcome, effects[0].harm
    if outcome == ANY_DEATH and patient.population.outcome == "death":
        times = [0, patient.span]
        alive = [course(patient, times, each).final[2] for each in (None, change.ratios(patient))]
        return OtherOutcome(name_of(outcome), harm, effects, patient, 1 - alive[0], 1 - alive[1])
    # The average person's figure would mislead a carrier, wherever their own risk came from.
    exposures = [e for e in change.answers(patient) if e.is_carrier or e in patient.exposures]
    for person in same_person(patient, exposures, outcome, local):
        with suppress(InputError):
            treated = course(person, [0, person.span], change.ratios(person))
            return OtherOutcome(
                name_of(outcome), harm, effects, person, person.risk(), treated.risk
            )
    return OtherOutcome(name_of(outcome), harm, effects)
