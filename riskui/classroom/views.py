"""A lesson on the page: the guess first, and then everything else."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

import riskcore as rc
from riskui.classroom import place, playground
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Lesson
from riskui.widgets import provenance, shell
from riskui.widgets.text import literal, paragraph


def lesson(here: place.Place, lesson: Lesson) -> None:
    if not here.guess:
        _ask(lesson)
        return
    slug = here.slug
    # Starting again gives the sliders a new key, under which the browser holds nothing.
    rounds: Counter[str] = st.session_state.setdefault("_classroom_rounds", Counter())
    key = f"lesson_{slug}_{rounds[slug]}"
    shell.embed(playground.PAGE, key, playground.given(here), playground.linked(lesson))
    st.button("Start again", on_click=_restart, args=(slug, rounds))

    why, task = st.columns([1.7, 1], gap="large")
    with why:
        st.header("Why")
        for formula in lesson.formulas:
            st.latex(formula)
        words = "".join(map(paragraph, lesson.explanation))
        st.html(f'<div class="prose">{words}{paragraph(f"After {lesson.credit}.", "small")}</div>')
    with task:
        st.header("Exercise")
        _exercise(slug, lesson.exercise)
    if lesson.populations:
        show_sources(lesson.populations)


def show_sources(populations: Sequence[rc.Population]) -> None:
    with st.expander("Sources of the rates"):
        for population in populations:
            provenance.show(population)


def _ask(lesson: Lesson) -> None:
    with st.container(key="classroom_guess"):
        st.header("Guess first")
        st.html(paragraph(lesson.guess.question, "answer"))
        with st.container(horizontal=True):
            for number, choice in place.guesses(lesson).items():
                st.button(literal(choice), on_click=place.answer, args=(number,))
        st.button("Go straight on", type="tertiary", on_click=place.answer, args=(place.SKIPPED,))


def _restart(slug: str, rounds: Counter[str]) -> None:
    place.go(slug, guess="")
    rounds[slug] += 1
    st.session_state[f"classroom_answer_{slug}"] = ""


def _exercise(slug: str, exercise: Exercise) -> None:
    st.html(paragraph(exercise.prompt))
    with st.form(f"classroom_exercise_{slug}", border=False):
        typed = st.text_input(
            literal(f"Your answer ({exercise.unit})" if exercise.unit else "Your answer"),
            key=f"classroom_answer_{slug}",
            max_chars=30,
            autocomplete="off",
            persist_state="session",
        )
        submitted = st.form_submit_button("Check")
    if not (typed or submitted):
        return
    mark = exercise.mark(typed)
    (st.success if mark.right else st.info)(literal(mark.feedback))
    if not mark.right:
        with st.expander("Show the working"):
            st.html(paragraph(exercise.working))
