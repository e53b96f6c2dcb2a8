"""The registry page's own inputs, kept in step with the session and the address."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

import riskcore as rc
from riskui.figures.rate_models import SERIES
from riskui.registry import choices as registry_choices
from riskui.registry.choices import PARAMETERS, Choices
from riskui.registry.words import MODEL_NAMES, events
from riskui.state import session
from riskui.widgets import text

_KEY = "registry"


@dataclass
class _State:
    choices: Choices
    # A link with a bad value stays in the address until an edit, so a reload repeats its notice.
    notices: list[str]
    # The scenario's ages when they were last looked at. If those change, these follow.
    followed: tuple[float, float | str]


def begin() -> Choices:
    """Read the address once for each patient, and from then on write the choices to it."""
    scenario = session.scenario()
    followed = (scenario.age, scenario.horizon)
    if _KEY not in session.memory():
        query = session.in_address(PARAMETERS)
        session.memory()[_KEY] = _State(*registry_choices.read(query, scenario), followed)
    state: _State = session.memory()[_KEY]
    if state.followed != followed:
        state.choices = replace(
            registry_choices.read({}, scenario)[0], options=state.choices.options
        )
        state.followed, state.notices = followed, []
    with st.container(key="registry_notices"):
        for notice in state.notices:
            text.warn(notice)
    if not state.notices:
        session.write_address(registry_choices.write(state.choices))
    return state.choices


def ages(choices: Choices) -> None:
    with st.container(horizontal=True):
        st.number_input("Start age", value=choices.start, step=1.0, format="%g", **_sets("start"))
        st.number_input(
            "End age",
            value=choices.end_age,
            step=1.0,
            format="%g",
            disabled=choices.ever,
            help="Ages are exact: 40 to 50 runs from the 40th birthday to the 50th.",
            **_sets("end_age"),
        )
    st.checkbox("Ever (no end age)", choices.ever, **_sets("ever"))


def lifetime_start(choices: Choices) -> None:
    # A box can be emptied only if it has no default, so its value must come from its state.
    st.session_state.setdefault("registry_remaining_from", choices.remaining_from)
    st.number_input(
        "From age",
        value=None,
        step=1.0,
        format="%g",
        placeholder=f"{choices.start:g} (start age)",
        width=220,
        **_sets("remaining_from"),
    )


def more_options(choices: Choices) -> None:
    """The expert options; call it inside an expander."""
    options = choices.options
    st.radio(
        "Rate model",
        list(MODEL_NAMES),
        list(MODEL_NAMES).index(options.model),
        format_func=MODEL_NAMES.__getitem__,
        help="How a rate runs within an age group. DevCan uses the stepped joinpoint, and the "
        "risk curves the joinpoint. The life table works only at the age groups' first ages.",
        **_sets("model"),
    )
    st.number_input(
        "Step of the stepped joinpoint (years)",
        value=options.step,
        step=0.25,
        format="%g",
        **_sets("step"),
    )
    st.checkbox(
        "Net probability (no other deaths)",
        options.net,
        help="As if nobody died of anything else. It compares populations whose other deaths "
        "differ, and is higher than anyone's real chance. It needs an end age.",
        **_sets("net"),
    )
    st.radio(
        "Confidence interval",
        ["gamma", "delta"],
        int(options.method == "delta"),
        format_func=str.capitalize,
        horizontal=True,
        help="DevCan uses the gamma interval. The delta interval is poor when cases are few.",
        **_sets("method"),
    )
    st.number_input(
        "Confidence level (%)", value=options.level, step=1.0, format="%g", **_sets("level")
    )


def event(key: str, population: rc.Population | None = None) -> bool:
    """Whether a table is to show dying. Nothing is asked if `population` has one event only."""
    if population and events(population) == (False,):
        return False
    dying: bool = st.radio(
        "Probability of",
        [False, True],
        format_func=lambda dying: "Dying of it" if dying else "Developing the disease",
        horizontal=True,
        width="content",
        **kept(key),
    )
    return dying


def series(population: rc.Population) -> str:
    """Which of the population's series to draw."""
    left_out = {
        "incidence": population.outcome == "death",
        "disease_deaths": not population.disease_deaths_known,
    }
    names = [name for name in SERIES if not left_out.get(name)]
    chosen: str = st.radio(
        "Rates of", names, format_func=SERIES.__getitem__, horizontal=True, **kept("series")
    )
    return chosen


def kept(key: str) -> dict[str, Any]:
    """Keyword arguments for a widget that changes only a view, and so stays out of the link."""
    return {"key": f"registry_{key}", "persist_state": "session"}


def _sets(name: str) -> dict[str, Any]:
    key = f"registry_{name}"

    def record() -> None:
        state = session.memory()[_KEY]
        state.choices, state.notices = state.choices.changed(name, st.session_state[key]), []

    return {"key": key, "on_change": record}
