"""The scenario of this browser session, kept in step with its widgets and its address."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.state import address, populations
from riskui.state.scenario import RANGES, Scenario

_KEY = "_session"
_OWN_PARAMETERS = "_own_parameters"


@dataclass
class _Session:
    scenario: Scenario
    notices: list[str]
    # A link with a bad value stays in the address, so that a reload repeats its notice.
    faulty_link: dict[str, list[str]] = field(default_factory=dict)
    memory: dict[str, Any] = field(default_factory=dict)


def start(own_parameters: Collection[str] = ()) -> None:
    """Read the address, once a session. From then on the session is what counts."""
    st.session_state[_OWN_PARAMETERS] = own_parameters
    if _KEY in st.session_state:
        return
    query = in_address(st.query_params)
    linked, notices = address.read(query, own_parameters)
    session = st.session_state[_KEY] = _Session(linked, notices)
    change_to(linked)
    if session.notices:
        session.faulty_link = {name: query[name] for name in query if name not in own_parameters}


def scenario() -> Scenario:
    return _session().scenario


def population() -> rc.Population:
    known = populations.available()
    if scenario().dataset not in known:
        change_to(scenario())
    return known[scenario().dataset]


def update(**changes: Any) -> None:
    """Change some fields of the scenario."""
    change_to(replace(scenario(), **changes))


def change_to(wanted: Scenario) -> None:
    """Make `wanted` the scenario. Where the rates do not allow that, a notice says so."""
    session, known = _session(), populations.available()
    if wanted.dataset not in known:
        stand_in = known[Scenario().dataset]
        session.notices.append(
            f"This server has no population “{wanted.dataset[:80]}”. If it was an upload, open its "
            f"saved file on the Rates page. “{wording.population_name(stand_in)}” was used instead."
        )
        wanted = replace(wanted, dataset=stand_in.id)
    first_age = known[wanted.dataset].first_age
    if wanted.age < first_age:
        youngest = float(min(math.ceil(first_age), RANGES["age"].high))
        session.notices.append(
            f"The rates for “{wording.population_name(known[wanted.dataset])}” begin at age "
            f"{first_age:g}, so the age was changed from {wanted.age:g} to {youngest:g}."
        )
        wanted = replace(wanted, age=youngest)
    session.scenario, session.faulty_link = wanted, {}


def new_patient() -> None:
    st.session_state[_KEY] = _Session(Scenario(), [])


def notices() -> list[str]:
    return _session().notices


def dismiss_notices() -> None:
    _session().notices, _session().faulty_link = [], {}


def memory() -> dict[str, Any]:
    """A place for whatever else concerns this patient, and must go with a new one."""
    return _session().memory


def in_address(names: Iterable[str]) -> dict[str, list[str]]:
    return {name: st.query_params.get_all(name) for name in names if name in st.query_params}


def write_address(own: Mapping[str, str] | None = None) -> None:
    """Put the scenario in the address. The page's own parameters become `own`, or else stay."""
    session = _session()
    wanted = session.faulty_link or _as_lists(address.write(session.scenario))
    wanted = wanted | (
        in_address(st.session_state[_OWN_PARAMETERS]) if own is None else _as_lists(own)
    )
    if wanted != in_address(st.query_params):
        st.query_params.from_dict(wanted)


def _as_lists(query: Mapping[str, str]) -> dict[str, list[str]]:
    return {name: [text] for name, text in query.items()}


def _session() -> _Session:
    session: _Session = st.session_state[_KEY]
    return session
