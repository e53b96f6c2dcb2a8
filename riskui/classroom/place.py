"""The reader's place in the Classroom, which is its link: the lesson, the guess and the sliders."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from urllib.parse import urlencode

import streamlit as st

from riskui.classroom.lesson import Lesson
from riskui.classroom.syllabus import CONTENTS, Syllabus
from riskui.widgets import components, presenting, text

LESSON, GUESS = "lesson", "guess"
SKIPPED = "skipped"
# A slider's own name may be one of the patient's, such as "age".
SLIDER = "slider_"

_MENU, _SWITCH = "classroom_lesson", "classroom_present"


@dataclass(frozen=True)
class Place:
    """`guess` is one of `guesses`, or empty while the question is still open."""

    slug: str
    guess: str = ""


def names(course: Syllabus) -> list[str]:
    """Those in the link that are the Classroom's own."""
    sliders = (name for lesson in course.lessons.values() for name in _sliders(lesson))
    return [LESSON, GUESS, *dict.fromkeys(sliders)]


def guesses(lesson: Lesson) -> dict[str, str]:
    """Each choice, by its number in a link."""
    return {str(number): choice for number, choice in enumerate(lesson.guess.choices, 1)}


def toolbar(course: Syllabus) -> Place:
    """The lessons' menu and the presentation switch."""
    place, notices = _linked(course)
    _guessed()[place.slug] = place.guess
    slugs = list(course.menu)
    at = slugs.index(place.slug)
    st.session_state[_MENU], st.session_state[_SWITCH] = place.slug, presenting.is_on()
    components.style("classroom.css", "worked.css")
    with st.container(key="classroom_bar", horizontal=True, vertical_alignment="center"):
        st.selectbox(
            "Lesson",
            slugs,
            format_func=course.menu.__getitem__,
            key=_MENU,
            on_change=lambda: go(st.session_state[_MENU]),
            label_visibility="collapsed",
        )
        for label, to in (("Previous", at - 1), ("Next", at + 1)):
            there = slugs[to] if 0 <= to < len(slugs) else None
            st.button(label, on_click=go, args=(there,), disabled=there is None)
        st.toggle("Presentation", key=_SWITCH, on_change=_switch)
    with st.container(key="classroom_notices"):
        for notice in notices:
            text.warn(notice)
    return place


def go(slug: str, guess: str | None = None) -> None:
    """To a lesson, with this `guess` or else the one made there before.

    The browser remembers its sliders, and puts them back in the link.
    """
    kept = {
        name: st.query_params.get_all(name)
        for name in st.query_params
        if name not in (LESSON, GUESS) and not name.startswith(SLIDER)
    }
    place = Place(slug, _guessed().get(slug, "") if guess is None else guess)
    st.query_params.from_dict({**kept, **_query(place)})


def answer(guess: str) -> None:
    """Get past the open lesson's question. Sliders that the link has set stay set."""
    st.query_params[GUESS] = guess


def link(place: Place, more: Mapping[str, str] = {}) -> str:
    """HTML for a link that, unlike the address, carries nothing of the patient."""
    address = f"classroom?{urlencode({**_query(place), **more})}".removesuffix("?")
    return f'<p class="small"><a href="{escape(address)}">Link to this page</a></p>'


def _query(place: Place) -> dict[str, str]:
    return {name: value for name, value in ((LESSON, place.slug), (GUESS, place.guess)) if value}


def _sliders(lesson: Lesson) -> list[str]:
    return [SLIDER + slider.name for slider in lesson.sliders]


def _guessed() -> dict[str, str]:
    """By slug, for the lessons that this session has seen."""
    kept: dict[str, str] = st.session_state.setdefault("_classroom_guesses", {})
    return kept


def _switch() -> None:
    if st.session_state[_SWITCH]:
        st.query_params[presenting.NAME] = "1"
    else:
        st.query_params.pop(presenting.NAME, None)


def _linked(course: Syllabus) -> tuple[Place, list[str]]:
    """The link's place, and a notice for each part of it that could not be used."""
    slug, guess = (" and ".join(st.query_params.get_all(name)) for name in (LESSON, GUESS))
    if slug in course.off:
        return Place(CONTENTS), ["That lesson uses figures that are switched off on this server."]
    if slug not in course.menu:
        return Place(CONTENTS), [f"There is no lesson “{slug[:60]}”. Choose one from the contents."]
    lesson, notices = course.lessons.get(slug), []
    if guess and not (lesson and guess in (SKIPPED, *guesses(lesson))):
        notices.append(f"The link's guess={guess[:60]} is no choice here, and was not used.")
        guess = ""
    notices += [
        f"The link's “{name[:40]}” is no slider here, and was not used."
        for name in st.query_params
        if name.startswith(SLIDER) and not (lesson and name in _sliders(lesson))
    ]
    return Place(slug, guess), notices[:5]
