"""The widgets that set the shared scenario."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.state import address, populations, session
from riskui.state.scenario import RANGES, Scenario
from riskui.widgets import binding, live, text
from riskui.widgets.binding import bound

# The relative risk's slider spans the usual values, and widens for one typed outside them.
_USUAL_RR = (0.1, 20.0)


def panel(live_result: Callable[[], None], *extra_options: Callable[[], None]) -> None:
    """The column of inputs. `live_result` is the page's fragment, which calls `sliders`."""
    with st.container(gap="xsmall"):
        population_menu()
        _preset_menu()
        _comparison()
        live_result()
        _lifetime()
        with st.expander("Confidence limits"):
            number("rr_low", "Lower limit of the relative risk")
            number("rr_high", "Upper limit of the relative risk")
        with st.expander("More options"):
            _more_options()
            for option in extra_options:
                option()


def population_menu() -> rc.Population:
    known, current = populations.available(), session.population()
    st.selectbox(
        "Disease and sex",
        list(known),
        list(known).index(current.id),
        format_func=lambda dataset: wording.population_name(known[dataset]),
        **bound("dataset", current.id, _with_population),
    )
    return current


def _with_population(dataset: str) -> dict[str, Any]:
    """A dose level's overall relative risk is folded away, so it must not outlive its disease."""
    overall, new = session.scenario().exposed_rr, populations.available().get(dataset)
    if overall is None or new is None or new.disease == session.population().disease:
        return {"dataset": dataset}
    session.notices().append(
        f"The relative risk of everyone with the factor ({overall:g}, under More options) belonged "
        "to the last disease, and was cleared. Check the relative risk and the prevalence too."
    )
    return {"dataset": dataset, "exposed_rr": None}


def _preset_menu() -> None:
    by_label = {
        f"{preset.label} ({wording.people(rc.load(preset.dataset))})": preset
        for preset in rc.presets()
    }

    def choose() -> None:
        binding.supersede_edits()
        session.change_to(session.scenario().with_preset(by_label[st.session_state["preset"]]))

    st.menu_button(
        "Use a published relative risk",
        list(by_label),
        key="preset",
        on_click=choose,
        width="stretch",
    )


def _comparison() -> None:
    scenario = session.scenario()
    choices = {"unexposed": "Those without the factor", "population": "Everyone"}
    st.radio(
        "The relative risk is compared with",
        list(choices),
        list(choices).index(scenario.compared),
        format_func=choices.__getitem__,
        horizontal=True,
        help="Most studies compare people who have a risk factor with people who do not (the "
        "unexposed). The rates describe everyone, so such a relative risk is converted, using how "
        "common the factor is.",
        **bound("compared", scenario.compared),
    )


def sliders(draw: Callable[[Scenario], live.Frame]) -> Scenario:
    """The four sliders; call it inside a fragment. Returns the scenario to show, mid-drag too.

    `draw` gives the parts of the page that a drag changes.
    """
    binding.apply_edits()
    session.write_address()
    scenario = session.scenario()
    oldest = RANGES["age"].high
    bounds = {
        "age": (min(math.ceil(session.population().first_age), scenario.age, oldest - 1), oldest),
        "rr": _rr_bounds(scenario.rr),
        "prevalence": RANGES["prevalence"][1:],
        "years": RANGES["years"][1:],
    }

    def slider(key: str, label: str, step: float, **options: Any) -> None:
        low, high = map(float, bounds[key])
        value = min(max(getattr(scenario, key), low), high)
        options.setdefault("format", "%g")
        st.slider(label, low, high, value, step, **options, **bound(key, value))

    slider("age", "Age now (entry age)", 1.0)
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        slider("rr", "Relative risk", bounds["rr"][0])
        st.number_input(
            "Exact relative risk",
            value=scenario.rr,
            format="%g",
            step=0.1,
            label_visibility="collapsed",
            width=76,
            **bound("rr_typed", scenario.rr, lambda typed: {"rr": typed}),
        )
    slider(
        "prevalence",
        "Prevalence of the factor",
        0.5,
        format="%g%%",
        disabled=scenario.compared != "unexposed",
        help="The share of people who have the risk factor. It is taken to be the same at every "
        "age, and matters only when the comparison is with those without the factor.",
    )
    slider("years", "Years ahead", 1.0, disabled=scenario.lifetime)

    def moved(dragged: dict[str, Any]) -> Scenario:
        return replace(scenario, **dragged)

    return moved(live.dragged(bounds, lambda dragged: draw(moved(dragged))))


def _lifetime() -> None:
    whole_life = session.scenario().lifetime
    st.checkbox(
        f"Lifetime (to age {rc.LIFETIME_AGE:g})", whole_life, **bound("lifetime", whole_life)
    )


def number(field: str, label: str, *, placeholder: str = "", help: str | None = None) -> None:
    """A box for one of the scenario's numbers. Emptying it restores the default."""
    scenario, default = session.scenario(), getattr(Scenario(), field)
    value = getattr(scenario, field)
    shown = None if value == default else value
    key = f"{field}_typed"
    # A box can be emptied only if it has no default, so its value must come from its state.
    st.session_state.setdefault(key, shown)
    st.number_input(
        label,
        value=None,
        step=0.1,
        format="%g",
        placeholder=placeholder or address.as_text(default),
        help=help,
        **bound(key, shown, lambda typed: {field: default if typed is None else typed}),
    )


def _more_options() -> None:
    scenario, population = session.scenario(), session.population()
    if scenario.compared == "unexposed":
        number(
            "exposed_rr",
            "For a dose level: relative risk of everyone with the factor",
            placeholder="The same as this person's",
            help="If this smoker's relative risk is 19 and that of all smokers is 9.2, enter 9.2 "
            "here. Leave it empty for a yes/no factor.",
        )
    st.checkbox(
        "The relative risk rises with age",
        bool(scenario.power),
        help=f"Doll's model of continued smoking: the relative risk grows as age to the power "
        f"{rc.DOLL_POWER:g}.",
        **bound("rising", bool(scenario.power), lambda on: {"power": rc.DOLL_POWER * on}),
    )
    number(
        "competing_rr",
        "Relative risk of other deaths",
        help="Compared with everyone. Smokers, for one, also die sooner of other things, which "
        "leaves less time to develop this disease.",
    )
    forms = {"disease_free": "Among the disease-free", "as_published": "As published"}
    form = scenario.baseline if population.disease_deaths_known else "as_published"
    st.radio(
        "Baseline incidence",
        list(forms),
        list(forms).index(form),
        format_func=forms.__getitem__,
        disabled=not population.disease_deaths_known,
        help="A registry divides new cases by everyone alive, those who already have the disease "
        "included, so its rate is a little low for a person who is free of it. Dupont used the "
        "published rate. Correcting it needs the deaths from the disease.",
        **bound("baseline", form),
    )


def curve_list() -> None:
    """The relative risks to draw. A list that cannot be read stays in its box, with the reason."""
    curves = session.scenario().curves

    def read(typed: str) -> dict[str, Any]:
        session.memory().pop("curves", None)
        try:
            return {"curves": address.read_curves(typed)}
        except rc.InputError as error:
            session.memory()["curves"] = (typed, str(error))
            return {}

    shown, problem = session.memory().get("curves", (", ".join(map(address.as_text, curves)), ""))
    st.text_input(
        "Relative risks to draw",
        shown,
        help="Separate them with commas, and write decimals with a point: 0.5, 1, 2.",
        **bound("curves_typed", shown, read),
    )
    if problem:
        text.refuse(problem)


def _rr_bounds(rr: float) -> tuple[float, float]:
    low, high = _USUAL_RR
    return (low if rr >= low else RANGES["rr"].low, high if rr <= high else RANGES["rr"].high)
