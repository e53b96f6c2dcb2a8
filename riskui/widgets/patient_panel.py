"""The column of inputs that the curves and counselling pages share."""

import math

import riskcore as rc
from riskui.state import link, names
from riskui.state.scenario import GAIL_AGES, RANGES, Scenario
from riskui.widgets import controls, population_menu, risk_inputs
from riskui.widgets.frame import Frame

_OPTIONS = ("rr_name", "rr_low", "rr_high", "exposed_rr", "power", "competing_rr", "baseline")
_STEPS = {"": "The same at every age", "rr_by_age": "By age band", "rr_by_years": "By years ahead"}


def html(frame: Frame, curve_list: str = "") -> str:
    """Draw it after the result, so that it can mark the control at fault."""
    population = frame.populations.get(link.dataset(frame.inputs))
    source, options = names.source(frame.inputs), []
    if source == "rr":
        options += [*_rr_options(frame), "" if risk_inputs.banded(frame) else curve_list]
    if source != "gail":
        options.append(_baseline(frame, population))
    in_use = any(name in frame.inputs for name in ("rr_low", "rr_high", "exposed_rr"))
    at_fault = any(name in frame.faults for name in (*_OPTIONS, "curves", link.TYPED_CURVES))
    return frame.part(
        "inputs",
        population_menu.html(frame)
        + _age(frame, population)
        + ("" if source == "model" else _horizon(frame))
        + risk_inputs.html(frame, population)
        + (controls.folded("More options", *options, opened=in_use or at_fault) if options else ""),
    )


def _age(frame: Frame, population: rc.Population | None) -> str:
    _, youngest, oldest, _ = GAIL_AGES if names.source(frame.inputs) == "gail" else RANGES["age"]
    if population:
        youngest = min(max(youngest, math.ceil(population.first_age)), oldest - 1)
    stops, start = controls.steps(youngest, oldest), names.DEFAULTS["age"]
    return controls.slider(frame, "age", "Age now (entry age)", start, stops, exact="Exact age")


def _horizon(frame: Frame) -> str:
    name = "to_age" if "to_age" in frame.inputs else "years"
    lifetime = name == "years" and link.is_lifetime(frame.inputs)
    kinds = {
        "years": "Years ahead",
        "to_age": "To age",
        "lifetime": f"Lifetime (to {rc.LIFETIME_AGE:g})",
    }
    kind = controls.radios(frame, "horizon", "Horizon", kinds, "lifetime" if lifetime else name)
    stops = controls.steps(RANGES[name].low, RANGES[name].high)
    exact = "Exact years ahead" if name == "years" else "Exact end age"
    slider = controls.slider(frame, name, kinds[name], names.DEFAULTS["years"], stops, exact=exact)
    return f'<div class="horizon" data-key="horizon">{kind}{"" if lifetime else slider}</div>'


def _rr_options(frame: Frame) -> list[str]:
    bands = risk_inputs.banded(frame)
    name = controls.box(
        frame, "rr_name", "Name of the risk factor", placeholder="For the handout", keyboard="text"
    )
    steps = controls.menu(frame, "steps", "The relative risk is", _STEPS, bands)
    competing = controls.box(
        frame,
        "competing_rr",
        "Relative risk of other deaths",
        placeholder="1",
        help="Compared with everyone. Smokers, for one, also die sooner of other things, which "
        "leaves less time to develop this disease.",
    )
    if bands:
        return [name, steps, competing]
    limits = controls.row(
        controls.box(frame, "rr_low", "Lower limit of the relative risk"),
        controls.box(frame, "rr_high", "Upper limit of the relative risk"),
    )
    dose = controls.box(
        frame,
        "exposed_rr",
        "For a dose level: relative risk of everyone with the factor",
        placeholder="The same as this person's",
        disabled=frame.inputs.get("compared") == "population",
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
    odds = controls.checkbox(frame, "odds_ratio", "It is an odds ratio")
    return [limits, odds, name, steps, dose, rising, competing]


def _baseline(frame: Frame, population: rc.Population | None) -> str:
    correctable = not population or population.disease_deaths_known
    choice = controls.radios(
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
    return choice
