"""A consultation's answer, what it rests on and how sure it is, for both pages and the handout."""

from collections.abc import Callable

import riskcore as rc
from riskui import wording
from riskui.state.consultation import Consultation
from riskui.wording import gail, patients

# Writes a chance: as a percentage for a clinician, or as whole people for a patient.
Amount = Callable[[float], str]

AVERAGE = "This is the average risk: no risk factor has been entered."
ODDS_RATIO = (
    "This relative risk is an odds ratio, which stands in for one only when the disease is rare."
)
_ONE_HORIZON = "The years between are unknown, so no other horizon is shown."
_NO_RANGE = {
    "rr": "no confidence limits were given.",
    "factors": "no confidence limits are held for these figures.",
    "model": "the other model's result came without one.",
    "gail": "the model's figures come without one.",
}


def in_people(case: Consultation) -> Amount:
    return lambda chance: wording.frequency(chance, case.out_of)


def headline(case: Consultation) -> str:
    patient = case.patient
    who = f"aged {patient.age:g}" if case.is_average else f"like you, aged {patient.age:g},"
    return wording.capital(
        f"{wording.about(in_people(case)(patient.risk()))} {patients.people(patient)} {who} will "
        f"{wording.event(patient.population)} {wording.period(patient.years)}."
    )


def basis(case: Consultation) -> str:
    """What sets this person apart, with no formula."""
    scenario, patient = case.scenario, case.patient
    if case.is_average:
        return AVERAGE
    if scenario.gail:
        return f"From the Gail model: {gail.answers(scenario.gail)}."
    if scenario.source == "factors":
        return f"Risk factors: {patients.factors(patient)}."
    if scenario.source == "model":
        return (
            f"From {scenario.model_name or 'another model'}: {scenario.model_risk:g}% "
            f"{wording.period(patient.years)}."
        )
    preset = scenario.preset_in_use()
    name = "A made-up example" if scenario.example else scenario.rr_name
    name = name or (preset.label if preset else "")
    said = patients.relative_risk(patient)
    return f"{name}: a {said}." if name else wording.capital(f"{said}.")


def workings(case: Consultation) -> list[str]:
    """How the inputs became a relative risk, and each option that is in use."""
    scenario, patient = case.scenario, case.patient
    said = [] if case.is_average else [patients.conversion(patient)]
    if scenario.source == "model":
        said.append(
            f"On these rates that takes a constant {wording.ratio(patient.converted_rr)} times the "
            "average risk."
        )
    return [*said, *patients.assumptions(patient)]


def cautions(case: Consultation) -> list[str]:
    """What must stand beside the result."""
    scenario, patient = case.scenario, case.patient
    said = [ODDS_RATIO] if scenario.odds_ratio else []
    if scenario.gail:
        said += [gail.NOT_FOR, gail.OWN_RATES, gail.OURS]
    if scenario.source == "model":
        said.append(_ONE_HORIZON)
    if len(patient.exposures) > 1:
        said.append("The factors are multiplied as if they were independent.")
    if patient.exposures:
        said.append("The result is not a validated model.")
    if patient.population.region != "United States" and any(
        each.shares(patient.population) for each in patient.exposures
    ):
        said.append("The library's figures for how common a factor is are mostly American.")
    if patient.age + patient.span > rc.LIFETIME_AGE:
        said.append(f"Hardly anyone lives beyond {rc.LIFETIME_AGE:g}, so later years add little.")
    return said


def warnings(case: Consultation) -> list[str]:
    """Why the result is not quite what was asked for."""
    answers = case.scenario.gail
    said = [case.cut.reason if case.cut else "", gail.too_low(answers) if answers else ""]
    return list(filter(None, said))


def origin(case: Consultation) -> str:
    """Where a published relative risk came from."""
    preset = case.scenario.preset_in_use()
    return wording.sentences([f"{preset.label} ({preset.source}).", preset.note]) if preset else ""


def reference_name(reference: rc.Patient) -> str:
    return patients.factors(reference) or "Without the risk factor"


def comparison(case: Consultation, amount: Amount) -> str:
    patient, reference = case.patient, case.reference
    if case.is_average:
        return ""
    said = (
        f"For the average {wording.person(patient.population, patient.age)} of that age it is "
        f"{amount(patient.average().risk())}"
    )
    if reference and reference.exposures:
        said += f", and for “{reference_name(reference)}” {amount(reference.risk())}"
    elif reference:
        said += f", and without the risk factor {amount(reference.risk())}"
    return f"{said}."


def any_death(case: Consultation, amount: Amount) -> str:
    """So that dying sooner of something else never looks like protection."""
    patient, person = case.patient, case.any_death
    if person:
        others = [f"{patients.average(person).lower()}: {amount(person.average().risk())}"]
        if reference := person.unexposed():
            others.append(f"“{reference_name(reference)}”: {amount(reference.risk())}")
        return (
            f"Death from any cause {wording.period(person.years)}: {amount(person.risk())} "
            f"({'; '.join(others)})."
        )
    if not case.could_seem_to_protect:
        return ""
    own, average = (course.final[1] for course in (case.result.person, case.result.average))
    return (
        "There are no rates here for death from any cause. Death from something else comes first "
        f"for {amount(own)} ({patients.average(patient).lower()}: {amount(average)})."
    )


def risk_range(case: Consultation, amount: Amount, *, beside_change: bool = True) -> str:
    """The range from the confidence limits, or that there is none."""
    scenario, change = case.scenario, beside_change and case.change
    if case.is_average:
        return ""
    whose = "For the risk without the change, the" if change else "The"
    if limits := scenario.limits():
        low, high = (each.risk() for each in rc.at_limits(case.patient, limits))
        whose += f" relative risk's confidence limits, {limits[0]:g} to {limits[1]:g},"
        return _between(whose, amount(low), amount(high))
    if found := rc.risk_range(case.patient):
        said = _between(f"{whose} studies' {found.method}", amount(found.low), amount(found.high))
        return wording.sentences([said, *found.notes])
    if scenario.rr_low is not None or scenario.rr_high is not None:
        return "Give both confidence limits to see a range."
    which = " for the risk without the change" if change else ""
    return f"There is no range{which}, because {_NO_RANGE[scenario.source]}"


def about(case: Consultation) -> dict[str, str]:
    """For whom a download's numbers hold."""
    patient = case.patient
    period = wording.period(patient.years)
    if patient.years == "lifetime":
        period = f"to age {rc.LIFETIME_AGE:g}"
    who = f"{wording.population_name(patient.population)}; age {patient.age:g}; {period}."
    return {
        "Inputs": wording.sentences([who, basis(case), *workings(case)]),
        "Rates": wording.rates(patient.population),
    }


def _between(whose: str, least: str, most: str) -> str:
    given = f"both give {wording.about(least)}" if least == most else f"give {least} to {most}"
    return f"{whose} {given}. That allows only for chance in the research."
