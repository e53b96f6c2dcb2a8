"""Which lesson is open and whether it is being presented, kept in step with the address."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from riskui.widgets import components, text

PARAMETERS = ("lesson", "present")

_KEY = "_classroom"
_MENU, _SWITCH = "classroom_lesson", "classroom_present"


@dataclass
class Place:
    slug: str
    presenting: bool
    notices: list[str] = field(default_factory=list)


def toolbar(menu: Mapping[str, str]) -> Place:
    """The lessons' menu and the presentation switch. The address is read once a session."""
    if _KEY not in st.session_state:
        st.session_state[_KEY] = _linked(menu)
    place: Place = st.session_state[_KEY]
    slugs = list(menu)
    at = slugs.index(place.slug)
    st.session_state[_MENU], st.session_state[_SWITCH] = place.slug, place.presenting

    def move(slug: str | None = None) -> None:
        st.session_state[_KEY] = Place(slug or st.session_state[_MENU], st.session_state[_SWITCH])

    components.style("classroom.css", *(["present.css"] if place.presenting else []))
    with st.container(key="classroom_bar", horizontal=True, vertical_alignment="center"):
        st.selectbox(
            "Lesson",
            slugs,
            format_func=menu.__getitem__,
            key=_MENU,
            on_change=move,
            label_visibility="collapsed",
        )
        for label, to in (("Previous", at - 1), ("Next", at + 1)):
            there = slugs[to] if 0 <= to < len(slugs) else None
            st.button(label, on_click=move, args=(there,), disabled=there is None)
        st.toggle("Presentation", key=_SWITCH, on_change=move)
    with st.container(key="classroom_notices"):
        for notice in place.notices:
            text.warn(notice)
    # A link with a bad value stays in the address, so that a reload repeats its notice.
    if not place.notices:
        _write(place)
    return place


def link(slug: str) -> str:
    """HTML for a link that, unlike the address, carries nothing of the session's patient."""
    return f'<p class="small"><a href="classroom?lesson={slug}">Link to this page</a></p>'


def _linked(menu: Mapping[str, str]) -> Place:
    slug, present = (" and ".join(st.query_params.get_all(name)) for name in PARAMETERS)
    place = Place(slug if slug in menu else next(iter(menu)), present == "1")
    if slug and slug not in menu:
        place.notices.append(
            f"There is no lesson “{slug[:60]}”, so the first is shown. Choose one from the list."
        )
    if present not in ("", "0", "1"):
        place.notices.append(
            f"The link's present={present[:60]} could not be used. It must be 1 or 0."
        )
    return place


def _write(place: Place) -> None:
    if st.query_params.get("lesson") != place.slug:
        st.query_params["lesson"] = place.slug
    if not place.presenting:
        st.query_params.pop("present", None)
    elif st.query_params.get("present") != "1":
        st.query_params["present"] = "1"
