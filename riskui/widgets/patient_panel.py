"""The column of inputs that the curves and counselling pages share, and their notices."""

import math
from collections.abc import Callable

import riskcore as rc
from riskui import wording
from riskui.state import link
from riskui.state.inputs import FieldError
from riskui.state.scenario import RANGES, Scenario
from riskui.widgets import controls, population_menu
from riskui.widgets.frame import Frame, notice
from riskui.widgets.live import DROP

# Round numbers, about as far apart on a logarithmic track wherever they are.
RR_STOPS = (
    *controls.steps(0.1, 0.19, 0.01),
    *controls.steps(0.2, 0.38, 0.02),
    *controls.steps(0.4, 0.95, 0.05),
    *controls.steps(1, 4.9, 0.1),
    *controls.steps(5, 9.5, 0.5),
    *controls.steps(10, 20),
)
_PREVALENCE_STOPS = controls.steps(0, 100, 0.5)
_EXAMPLE = "An example, with a made-up relative risk. Change any input, or press New patient."
_OPTIONS = ("exposed_rr", "power", "competing_rr", "baseline", "curves", link.TYPED_CURVES)


def answer(frame: Frame, draw: Callable[[Scenario, rc.Population], str]) -> str:
    """What `draw` makes of the inputs, or why there is no result. Call it before `inputs`."""
    try:
        scenario = link.read(frame.inputs)
        population = link.population(frame.inputs, frame.populations)
        if scenario.entered_for and not scenario.is_average:
            # A published figure, or one with limits, was surely measured for the other disease.
            warning = _carried_over(frame, scenario, population)
            return warning if scenario.has_details else warning + draw(scenario, population)
        example = notice(_EXAMPLE, kind="hint") if link.is_example(frame.inputs) else ""
        return example + draw(scenario, population)
    except rc.InputError as error:
        if isinstance(error, FieldError) and error.field not in link.ALWAYS:
            return frame.refusal(error, controls.button("Clear it", DROP, error.field))
        return frame.refusal(error)


def _carried_over(frame: Frame, scenario: Scenario, population: rc.Population) -> str:
    first = frame.populations.get(scenario.entered_for)
    return notice(
        f"The relative risk of {scenario.rr:g}, and all that goes with it, was entered for "
        f"{f'“{wording.population_name(first)}”' if first else 'another disease'}. Does it hold "
        f"for “{wording.population_name(population)}”?",
        controls.button("No: start from the average person", "average"),
        controls.button("Yes: keep it", DROP, "entered_for\npreset"),
    )


def inputs(frame: Frame, *more_options: str) -> str:
    unexposed = frame.inputs.get("compared") != "population"
    limits = ("rr_low", "rr_high")
    return frame.part(
        "inputs",
        population_menu.html(frame)
        + controls.menu(frame, "use_preset", _PRESETS, _presets(), prompt=_PRESETS)
        + _comparison(frame)
        + _age(frame)
        + _risk(frame, unexposed)
        + _horizon(frame)
        + controls.folded(
            "Confidence limits",
            controls.box(frame, "rr_low", "Lower limit of the relative risk"),
            controls.box(frame, "rr_high", "Upper limit of the relative risk"),
            opened=any(name in frame.inputs for name in limits),
        )
        + controls.folded(
            "More options",
            _more_options(frame, unexposed),
            *more_options,
            opened=any(name in frame.faults for name in _OPTIONS),
        ),
    )


_PRESETS = "Use a published relative risk"


@rc.remembered(1)
def _presets() -> dict[str, str]:
    return {
        preset.id: f"{preset.label} ({wording.people(rc.load(preset.dataset))})"
        for preset in rc.presets()
    }


def _comparison(frame: Frame) -> str:
    return controls.radios(
        frame,
        "compared",
        "The relative risk is compared with",
        {"unexposed": "Those without the factor", "population": "Everyone"},
        Scenario().compared,
        help="Most studies compare people who have a risk factor with people who do not (the "
        "unexposed). The rates describe everyone, so such a relative risk is converted, using how "
        "common the factor is.",
    )


def _age(frame: Frame) -> str:
    population, oldest = frame.populations.get(link.dataset(frame.inputs)), RANGES["age"].high
    youngest = min(math.ceil(population.first_age), oldest - 1) if population else 0
    stops = controls.steps(youngest, oldest)
    label = "Age now (entry age)"
    return controls.slider(frame, "age", label, link.ALWAYS["age"], stops, exact="Exact age")


def _risk(frame: Frame, unexposed: bool) -> str:
    return controls.slider(
        frame,
        "rr",
        "Relative risk",
        link.ALWAYS["rr"],
        RR_STOPS,
        exact="Exact relative risk",
        log=True,
    ) + controls.slider(
        frame,
        "prevalence",
        "Prevalence of the factor",
        link.ALWAYS["prevalence"],
        _PREVALENCE_STOPS,
        exact="Exact prevalence",
        unit="%",
        disabled=not unexposed,
        help="The share of people who have the risk factor. It is taken to be the same at every "
        "age, and matters only when the comparison is with those without the factor.",
    )


def _horizon(frame: Frame) -> str:
    lifetime, allowed = link.is_lifetime(frame.inputs), RANGES["years"]
    slider = controls.slider(
        frame,
        "years",
        "Years ahead",
        link.ALWAYS["years"],
        controls.steps(allowed.low, allowed.high),
        exact="Exact years ahead",
        disabled=lifetime,
    )
    label = f"Lifetime (to age {rc.LIFETIME_AGE:g})"
    return slider + controls.checkbox(frame, "lifetime", label, lifetime)


def _more_options(frame: Frame, unexposed: bool) -> str:
    population = frame.populations.get(link.dataset(frame.inputs))
    correctable = not population or population.disease_deaths_known
    dose = controls.box(
        frame,
        "exposed_rr",
        "For a dose level: relative risk of everyone with the factor",
        placeholder="The same as this person's",
        help="If this smoker's relative risk is 19 and that of all smokers is 9.2, enter 9.2 "
        "here. Leave it empty for a yes/no factor.",
    )
    rising = controls.checkbox(
        frame,
        "rising",
        "The relative risk rises with age",
        frame.inputs.get("power", "0") != "0",
        help=f"Doll's model of continued smoking: the relative risk grows as age to the power "
        f"{rc.DOLL_POWER:g}.",
    )
    competing = controls.box(
        frame,
        "competing_rr",
        "Relative risk of other deaths",
        placeholder="1",
        help="Compared with everyone. Smokers, for one, also die sooner of other things, which "
        "leaves less time to develop this disease.",
    )
    baseline = controls.radios(
        frame,
        "baseline",
        "Baseline incidence",
        {"disease_free": "Among the disease-free", "as_published": "As published"},
        Scenario().baseline,
        disabled=not correctable,
        help="A registry divides new cases by everyone alive, those who already have the disease "
        "included, so its rate is a little low for a person who is free of it. Dupont used the "
        "published rate. Correcting it needs the deaths from the disease.",
    )
    if not correctable:
        frame.values["baseline"] = "as_published"
    return (dose if unexposed else "") + rising + competing + baseline
