"""A patient's inputs and answer in words, for the curves, the counselling page and the handout."""

import riskcore as rc
from riskui import wording
from riskui.state.scenario import Scenario

ODDS_RATIO = (
    "This relative risk is an odds ratio, which stands in for one only when the disease is rare."
)
AVERAGE = "This is the average risk: no risk factor has been entered."


def is_average(patient: rc.Patient) -> bool:
    unexposed_to_a_dose = patient.prevalence is not None and patient.overall_rr != 1
    return (patient.rr, patient.power, patient.competing_rr) == (
        1,
        0,
        1,
    ) and not unexposed_to_a_dose


def headline(patient: rc.Patient, amount: str) -> str:
    """The answer in one sentence. `amount` is a natural frequency, such as "19 in 100"."""
    who = f"aged {patient.age:g}" if is_average(patient) else f"like you, aged {patient.age:g},"
    return wording.capital(
        f"{wording.about(amount)} {_people(patient)} {who} will "
        f"{wording.event(patient.population)} {wording.period(patient.years)}."
    )


def compared_with(patient: rc.Patient) -> str:
    people = _people(patient)
    return f"all {people}" if patient.prevalence is None else f"{people} without the risk factor"


def relative_risk(patient: rc.Patient) -> str:
    return f"relative risk of {patient.rr:g} compared with {compared_with(patient)}"


def basis(patient: rc.Patient) -> str:
    """What sets this person apart."""
    if is_average(patient):
        return AVERAGE
    return wording.sentences([wording.capital(f"{relative_risk(patient)}."), exposure(patient)])


def exposure(patient: rc.Patient) -> str:
    """What the conversion rests on; empty where none is needed."""
    return "" if patient.prevalence is None else f"{_exposure(patient.prevalence, patient)}."


def conversion(patient: rc.Patient) -> str:
    """Dupont's equation (1) with this patient's numbers; empty where none is needed."""
    if patient.prevalence is None:
        return ""
    return (
        f"{_exposure(patient.prevalence, patient)}, so the relative risk compared with all "
        f"{_people(patient)} is {patient.rr:g} ÷ (1 + {patient.prevalence:g} × "
        f"({patient.overall_rr:g} − 1)) = {wording.ratio(patient.converted_rr)}."
    )


def assumptions(patient: rc.Patient) -> list[str]:
    """The folded-away options that are in use. None may change a number unseen."""
    found = []
    if patient.power:
        found.append(f"The relative risk rises with age, to the power {patient.power:g}.")
    if patient.competing_rr != 1:
        found.append(f"Other deaths are at {patient.competing_rr:g} times the average rate.")
    if patient.baseline == "as_published" and not patient.population.incidence_is_death:
        found.append("Incidence is taken as published, which makes the risk a little low.")
    return found


def risk_range(limits: tuple[float, float], low: float, high: float, out_of: int) -> str:
    least, most = wording.frequency(low, out_of), wording.frequency(high, out_of)
    given = f"give a range from {least} to {most}"
    if least == most:
        given = f"both give {wording.about(least)}"
    return f"The relative risk's confidence limits, {limits[0]:g} to {limits[1]:g}, {given}."


def lone_limit(scenario: Scenario) -> str:
    one_given = (scenario.rr_low is None) != (scenario.rr_high is None)
    return "Give both confidence limits to see a range." if one_given else ""


def origin(scenario: Scenario) -> str:
    """Where the relative risk came from, when that is known."""
    if preset := scenario.preset_in_use():
        return wording.sentences([f"{preset.label} ({preset.source}).", preset.note])
    return ODDS_RATIO if scenario.odds_ratio else ""


def _people(patient: rc.Patient) -> str:
    return wording.people(patient.population, patient.age)


def _exposure(prevalence: float, patient: rc.Patient) -> str:
    said = f"The factor's prevalence is {100 * prevalence:g}%"
    if patient.exposed_rr is not None:
        said += f", and those who have it average a relative risk of {patient.exposed_rr:g}"
    return said
