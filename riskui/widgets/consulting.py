"""From a page's inputs to its consultation, or to the reason that there is none."""

import riskcore as rc
from riskui import wording
from riskui.state import edits, link, lists, names, population_folder
from riskui.state.consultation import Consultation
from riskui.state.inputs import FieldError
from riskui.state.scenario import Scenario, check_gail_fits
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.live import DROP
from riskui.wording import consultations

_EXAMPLE = "An example, with a made-up relative risk. Change any input, or press New patient."


def consult(frame: Frame) -> tuple[Consultation | None, str]:
    """The consultation if there is one, and the notices that go above it or in its place."""
    try:
        population = link.population(frame.inputs, frame.populations)
        if names.source(frame.inputs) == "gail":
            check_gail_fits(population)
            if carrier := _carrier_set_aside(frame):
                return None, carrier
        scenario, notices = link.read(frame.inputs), ""
        if scenario.entered_for and (scenario.has_bare_rr or scenario.has_figures):
            notices = _carried_over(frame, scenario, population)
            if scenario.has_figures:
                return None, notices
        case = Consultation.of(scenario, population, frame.populations)
        if limits := scenario.limits():
            rc.at_limits(case.patient, limits)
    except rc.InputError as error:
        return None, frame.refusal(error, *_ways_out(frame, error))
    if scenario.example:
        notices = notice(_EXAMPLE, kind="hint")
    return case, notices


def warnings(case: Consultation) -> str:
    return "".join(map(notice, consultations.warnings(case)))


def _carrier_set_aside(frame: Frame) -> str:
    """The Gail model would give a carrier far too low a risk."""
    name, library = f"{edits.ASIDE}factors", population_folder.current().factors
    for factor, level, _ in lists.rows(frame.inputs.get(name, ""), 3):
        if factor in library and library[factor].gene and level != "reference":
            return notice(
                f"“{library[factor].name}” was entered under Risk factors, and the Gail model is "
                "not for carriers. Go back to Risk factors, or use a family model.",
                controls.button("She is not a carrier", DROP, name),
                kind="refusal",
            )
    return ""


def _ways_out(frame: Frame, error: rc.InputError) -> list[str]:
    """Some of a link's inputs have no control to mend them in."""
    if isinstance(error, names.Contradiction):
        return [
            controls.button(f"Remove “{side[0]}”", DROP, "\n".join(side)) for side in error.sides
        ]
    if isinstance(error, FieldError) and error.field in frame.inputs.keys() - set(names.NEEDED):
        return [controls.button("Clear it", DROP, error.field)]
    return []


def _carried_over(frame: Frame, scenario: Scenario, population: rc.Population) -> str:
    first = frame.populations.get(scenario.entered_for)
    figures = [f"the relative risk of {scenario.rr:g}"] if scenario.has_bare_rr else []
    if scenario.bands:
        figures = ["the relative risk in bands"]
    if scenario.model_risk:
        figures = [f"the risk of {scenario.model_risk:g}%"]
    if isinstance(scenario.change, rc.Treatment):
        figures.append("the typed change")
    return notice(
        f"The page holds {wording.listed(figures) or 'figures'} for "
        f"{f'“{wording.population_name(first)}”' if first else 'another disease'}. Is that right "
        f"for “{wording.population_name(population)}” too?",
        controls.button("No: clear it", "average"),
        controls.button("Yes: keep it", DROP, "entered_for\npreset"),
    )
