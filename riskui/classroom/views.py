"""A lesson on the page: the guess first, and then everything else."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

import riskcore as rc
from riskui.classroom import playground
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson
from riskui.figures import retouch
from riskui.figures.chart import Chart
from riskui.widgets import charts, provenance, shell
from riskui.widgets.text import literal, paragraph


def lesson(slug: str, lesson: Lesson, *, presenting: bool) -> None:
    guesses: dict[str, str] = st.session_state.setdefault("_classroom_guesses", {})
    if slug not in guesses:
        _ask(slug, lesson.guess, guesses)
        return
    # Starting again gives the sliders a new key, under which the browser holds nothing.
    rounds: Counter[str] = st.session_state.setdefault("_classroom_rounds", Counter())
    inputs = playground.start(slug, guesses[slug], presenting)
    shell.embed(playground.PAGE, f"lesson_{slug}_{rounds[slug]}", inputs)
    st.button("Start again", on_click=_restart, args=(slug, guesses, rounds))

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


def show_chart(figure: Chart, key: str, *, presenting: bool) -> None:
    charts.show(retouch.projected(figure) if presenting else figure, key)


def _ask(slug: str, guess: Guess, guesses: dict[str, str]) -> None:
    with st.container(key="classroom_guess"):
        st.header("Guess first")
        st.html(paragraph(guess.question, "answer"))
        with st.container(horizontal=True):
            for choice in guess.choices:
                st.button(literal(choice), on_click=guesses.update, args=({slug: choice},))
        skipped = {slug: playground.SKIPPED}
        st.button("Go straight on", type="tertiary", on_click=guesses.update, args=(skipped,))


def _restart(slug: str, guesses: dict[str, str], rounds: Counter[str]) -> None:
    guesses.pop(slug, None)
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
