"""A lesson on the page: the guess first, and then everything else."""

from collections.abc import Sequence

import streamlit as st

import riskcore as rc
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import retouch
from riskui.figures.chart import Chart
from riskui.widgets import charts, live, sources, text
from riskui.widgets.text import literal, paragraph

_SKIPPED = ""
# With large type, this leaves the chart's foot on a screen 720 pixels high.
_HEIGHT = 365


def lesson(slug: str, lesson: Lesson, *, presenting: bool) -> None:
    guesses: dict[str, str] = st.session_state.setdefault("_classroom_guesses", {})
    if slug not in guesses:
        _ask(slug, lesson.guess, guesses)
        return
    inputs, result = st.columns([1, 2.7], gap="medium")

    @st.fragment
    def live_result() -> None:
        sliders = {f"classroom_{slug}_{slider.name}": slider for slider in lesson.sliders}
        values = {key: _slider(key, slider) for key, slider in sliders.items()}
        values |= live.dragged({key: (each.low, each.high) for key, each in sliders.items()})
        with result:
            try:
                view = lesson.view(**{sliders[key].name: value for key, value in values.items()})
            except rc.InputError as error:
                text.refuse(error)
                return
            _result(slug, view, presenting)

    with inputs, st.container(gap="xsmall"):
        live_result()
        st.html(_verdict(lesson.guess, guesses[slug]))
        st.button("Start again", on_click=_restart, args=(slug, lesson, guesses))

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
            sources.show(population)


def show_chart(figure: Chart, key: str, *, presenting: bool) -> None:
    charts.show(retouch.projected(figure) if presenting else figure, key)


def _ask(slug: str, guess: Guess, guesses: dict[str, str]) -> None:
    with st.container(key="classroom_guess"):
        st.header("Guess first")
        st.html(paragraph(guess.question, "answer"))
        with st.container(horizontal=True):
            for choice in guess.choices:
                st.button(literal(choice), on_click=guesses.update, args=({slug: choice},))
        st.button(
            "Go straight on", type="tertiary", on_click=guesses.update, args=({slug: _SKIPPED},)
        )


def _verdict(guess: Guess, chosen: str) -> str:
    if chosen == _SKIPPED:
        opening = "The answer:"
    elif chosen == guess.right:
        opening = "You guessed right:"
    else:
        opening = f"You guessed “{chosen}”. The answer:"
    said = paragraph(f"{opening} “{guess.right}”. {guess.reveal}", strong=opening)
    return f'<div class="verdict">{paragraph(guess.question, "small")}{said}</div>'


def _restart(slug: str, lesson: Lesson, guesses: dict[str, str]) -> None:
    guesses.pop(slug, None)
    st.session_state[f"classroom_answer_{slug}"] = ""
    for slider in lesson.sliders:
        st.session_state[f"classroom_{slug}_{slider.name}"] = float(slider.start)


def _slider(key: str, slider: Slider) -> float:
    low, high, start, step = map(float, (slider.low, slider.high, slider.start, slider.step))
    shown = f"%g{slider.unit.replace('%', '%%')}"
    return st.slider(
        literal(slider.label), low, high, start, step, shown, key=key, persist_state="session"
    )


def _result(slug: str, view: View, presenting: bool) -> None:
    with st.container(gap="xsmall"):
        words = paragraph(view.answer, "answer") + paragraph(view.detail)
        st.html(f'<div class="outcome" role="status">{words}</div>')
        with st.container(key="classroom_charts", horizontal=True):
            for index, figure in enumerate(view.charts):
                key = f"classroom_chart_{slug}_{index}"
                show_chart(retouch.sized(figure, _HEIGHT), key, presenting=presenting)
        st.html(paragraph(view.basis, "small"))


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
