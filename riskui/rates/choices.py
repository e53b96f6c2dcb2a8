"""Where each series comes from, and what the population is called."""

from contextlib import suppress
from dataclasses import dataclass

import streamlit as st

import riskcore as rc
from riskcore import reading
from riskcore.reading import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE, OTHER_DEATHS
from riskui import wording
from riskui.rates import state
from riskui.rates.state import Upload, kept

BORROW, UNKNOWN = "Borrow from a built-in population", "Not known"
_SLOTS = {
    INCIDENCE: "incidence",
    DISEASE_DEATHS: "disease_deaths",
    ALL_DEATHS: "deaths",
    OTHER_DEATHS: "deaths",
}
_SEXES = {"female": "Women", "male": "Men", "both": "Both sexes"}
_LONGEST = 80


@dataclass(frozen=True)
class Choice:
    """A series comes from `upload`, or from the built-in `lender`, or is not yet chosen."""

    role: str
    upload: Upload | None = None
    lender: str | None = None


def sources() -> list[Choice]:
    """One for each series that the population is to have."""
    outcome = st.radio(
        "The outcome is", ["A diagnosis", "A death"], horizontal=True, **kept("outcome")
    )
    diagnosis = outcome == "A diagnosis"
    found = [_source(INCIDENCE)] if diagnosis else []
    found.append(_source(DISEASE_DEATHS, optional=diagnosis))
    found.append(_source(ALL_DEATHS, label="Deaths from all causes, or other deaths"))
    return [choice for choice in found if choice]


def details(likely_sex: str | None) -> dict[str, str]:
    """The keywords of `reading.build`. The sex is empty until it is known."""
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        disease = _line("Disease", "disease", "breast cancer")
        sex = st.selectbox(
            "Sex",
            list(_SEXES),
            index=None,
            format_func=_SEXES.__getitem__,
            placeholder=_SEXES.get(likely_sex or "", "Choose"),
            **kept("sex"),
        )
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        region, periods = _line("Place", "region", "Wales"), _line("Years", "periods", "2020–2022")
    return {
        "disease": disease or reading.UNNAMED,
        "sex": sex or likely_sex or "",
        "region": region,
        "periods": periods,
    }


def suggest(upload: Upload) -> None:
    """Put a new file to the uses that it seems made for, where nothing is chosen yet."""
    offered = [INCIDENCE]
    with suppress(rc.InputError):
        offered = reading.roles_offered(upload.first_table(), upload.name)
    for role in offered:
        if st.session_state.get(key := _key(role)) in (None, UNKNOWN):
            st.session_state[key] = upload.name
            if role in (ALL_DEATHS, OTHER_DEATHS):
                st.session_state[kept("deaths_are")["key"]] = role


def forget(name: str) -> None:
    for key in map(_key, _SLOTS):
        if st.session_state.get(key) == name:
            st.session_state[key] = None


def _key(role: str) -> str:
    return str(kept(_SLOTS[role])["key"])


def _source(role: str, *, label: str = "", optional: bool = False) -> Choice | None:
    files, slot = state.draft().files, _SLOTS[role]
    picked = st.selectbox(
        label or role,
        [*files, BORROW, *([UNKNOWN] if optional else [])],
        index=None,
        placeholder=UNKNOWN if optional else "Choose a file, or borrow",
        **kept(slot),
    )
    if picked == BORROW:
        return Choice(role, lender=_lender(role))
    if picked not in files:
        return None if optional else Choice(role)
    if role == ALL_DEATHS:
        role = st.radio(
            "These deaths are",
            [ALL_DEATHS, OTHER_DEATHS],
            format_func={ALL_DEATHS: "From all causes", OTHER_DEATHS: "Other deaths"}.__getitem__,
            horizontal=True,
            label_visibility="collapsed",
            **kept("deaths_are"),
        )
    return Choice(role, files[picked])


def _lender(role: str) -> str | None:
    lenders = [d for d in rc.datasets() if role != INCIDENCE or rc.load(d).outcome == "diagnosis"]
    return st.selectbox(
        f"{role}: borrow from",
        lenders,
        index=None,
        format_func=lambda dataset: wording.population_name(rc.load(dataset)),
        placeholder="Choose the population",
        label_visibility="collapsed",
        **kept(f"{_SLOTS[role]}_lender"),
    )


def _line(label: str, name: str, example: str) -> str:
    typed = st.text_input(label, max_chars=_LONGEST, placeholder=f"e.g. {example}", **kept(name))
    return " ".join(typed.split())
