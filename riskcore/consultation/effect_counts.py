"""A change's counts and facts for one person, whatever the source of their risk."""

from collections.abc import Iterable
from dataclasses import replace

from riskcore.consultation import change_files
from riskcore.consultation.change import Change
from riskcore.consultation.patient import Patient
from riskcore.consultation.side_effects import OtherOutcome, other_outcomes
from riskcore.library.counts import ChangeFact, EffectCount, Person
from riskcore.library.evidence import outcome_of, plain_name
from riskcore.populations.population import Population


def effect_counts(
    change: str | Change,
    age: float,
    sex: str,
    *,
    uterus: bool | None = None,
    diabetes: bool | None = None,
    ldl_fall: float | None = None,
) -> list[EffectCount]:
    """Each effect of a change, as its studies counted it in people of this `age` and `sex`.

    change: an id from `changes`, or a change from `read_changes`.
    uterus, diabetes: whether the person has one, or has it. An effect that they cannot have is
        left out. With None it stays, and its `only` names the condition.
    ldl_fall: the fraction by which a statin's dose lowers LDL. From 0.5 it is a strong dose.

    A row that is not `counted` is to be told in words. A count belongs to its own people and
    years: do not stretch it over another time, add rows up, or rank drugs by it.

    >>> womb, *others = rc.effect_counts("tamoxifen", 65, "female", uterus=True)
    >>> womb.plain, womb.side, womb.difference, womb.years
    ('Cancer of the womb', 'harm', 0.021, 5.0)
    >>> strong = rc.effect_counts("statin", 64, "male", diabetes=False, ldl_fall=0.55)
    >>> [(each.name, round(1000 * each.difference, 1)) for each in strong if each.counted]
    [('Muscle pain or weakness', 11.0), ('New diabetes', 15.7)]
    """
    return Person(age, sex, uterus, diabetes, ldl_fall).counts(_named(change).counts)


def change_facts(
    change: str | Change,
    age: float,
    sex: str,
    *,
    uterus: bool | None = None,
    statin: str | None = None,
) -> list[ChangeFact]:
    """A change's purpose, what it is like, who must not have it and its cautions, for this person.

    `statin`, such as "atorvastatin", leaves out what holds for other statins only. `uterus` is
    as in `effect_counts`. No list is complete.

    >>> facts = rc.change_facts("tamoxifen", 50, "female")
    >>> next(each.plain for each in facts if each.kind == "must not")
    'You have had a blood clot in a leg or lung.'
    """
    return Person(age, sex, uterus, statin=statin).facts(_named(change).facts)


def other_effects(
    patient: Patient,
    change: Change,
    populations: Iterable[Population] | None = None,
    *,
    uterus: bool | None = None,
) -> list[EffectCount]:
    """All that `change` does besides its effect on the patient's own outcome, each effect once.

    An effect that a study counted is as in `effect_counts`. Any other is worked out on rates, as
    in `other_outcomes`, and is then `personal`. With neither, it is to be told in words.

    >>> woman = rc.Patient(rc.load("breast-female"), 55, 20, rr=2)
    >>> rows = {e.name: e for e in rc.other_effects(woman, rc.change("hormone_therapy"))}
    >>> [(rows[name].personal, rows[name].years) for name in ("Stroke", "Colorectal cancer")]
    [(False, 5.0), (True, 20.0)]
    """
    own, sex = outcome_of(patient.population), patient.population.sex
    answers = {each.factor.id: not each.is_reference for each in change.answers(patient)}
    counts = effect_counts(
        change, patient.age, sex, uterus=uterus, diabetes=answers.get("diabetes")
    )
    rows = {each.outcome: each for each in counts if each.outcome != own}
    # Where a study's count does not hold for this person, rates do not stand in for it.
    rest = change.ratios_used(patient.population)
    for other in other_outcomes(patient, replace(change, effects=rest), populations):
        outcome = other.effects[0].outcome
        rows[outcome] = _on_rates(other, rows.get(outcome))
    return list(rows.values())


def _on_rates(other: OtherOutcome, named: EffectCount | None) -> EffectCount:
    first = other.effects[0]
    side = "harm" if other.harm else "benefit"
    row = named or EffectCount(first.outcome, side, plain=plain_name(first.outcome))
    row = replace(row, source=first.source)
    if other.patient is None or other.risk is None or other.treated_risk is None:
        return row
    return replace(
        row,
        side="harm" if other.treated_risk > other.risk else "benefit",
        years=other.patient.span,
        risk=other.risk,
        treated_risk=other.treated_risk,
        difference=other.treated_risk - other.risk,
        personal=True,
        allows_for=tuple(each.name for each in other.patient.exposures),
        population=other.patient.population,
        note=first.note,
    )


def _named(change: str | Change) -> Change:
    return change if isinstance(change, Change) else change_files.change(change)
