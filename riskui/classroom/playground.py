"""The live part of a lesson: its sliders, and the result that follows them."""

import riskcore as rc
from riskui.classroom import place, syllabus
from riskui.classroom.lesson import Guess, Lesson, Slider
from riskui.figures import retouch
from riskui.state.inputs import Edit, Inputs, Range, as_text, tidied
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame, Page, notice
from riskui.widgets.text import paragraph
from riskui.wording import worked

# With large type, this leaves the chart's foot on a screen 720 pixels high.
_HEIGHT, _UNDER_TABLES = 365, 200


def given(here: place.Place) -> dict[str, str]:
    """The inputs that the page gives it."""
    return {"_lesson": here.slug, "_guess": here.guess}


def linked(lesson: Lesson) -> dict[str, str]:
    """Each slider's name in the link."""
    return {_control(slider): place.SLIDER + slider.name for slider in lesson.sliders}


def draw(frame: Frame) -> str:
    here = place.Place(frame.inputs.get("_lesson", ""), frame.inputs.get("_guess", place.SKIPPED))
    if not (lesson := syllabus.find().lessons.get(here.slug)):
        return notice("This lesson is no longer on the server. Reload the page.", kind="refusal")
    try:
        result = _result(frame, lesson)
    except rc.InputError as error:
        result = frame.refusal(error)
    sliders = "".join(_slider(frame, slider) for slider in lesson.sliders)
    verdict = _verdict(lesson.guess, place.guesses(lesson).get(here.guess))
    moved = {name: frame.inputs[at] for at, name in linked(lesson).items() if at in frame.inputs}
    link = frame.result("link", place.link(here, moved))
    return controls.columns(sliders + verdict + link, result, "lesson")


def _result(frame: Frame, lesson: Lesson) -> str:
    view = lesson.view(**{slider.name: _value(frame, slider) for slider in lesson.sliders})
    height = _UNDER_TABLES if len(view.tables) > 1 else _HEIGHT
    figures = "".join(
        frame.chart(retouch.sized(figure, height), str(index))
        for index, figure in enumerate(view.charts)
    )
    tables = (
        frame.result("tables", worked.html(view.tables, view.conclusion)) if view.tables else ""
    )
    words = paragraph(view.answer, "answer") + paragraph(view.detail)
    return (
        frame.result("answer", f'<div class="outcome" role="status">{words}</div>')
        + controls.row(tables, figures)
        + frame.result("basis", paragraph(view.basis, "small"))
    )


def _control(slider: Slider) -> str:
    return f"_slider_{slider.name}"


def _value(frame: Frame, slider: Slider) -> float:
    allowed = Range(f"value of “{slider.label}”", slider.low, slider.high, slider.unit.strip())
    text = frame.inputs.get(_control(slider), as_text(slider.start))
    return allowed.read(_control(slider), text)


def _slider(frame: Frame, slider: Slider) -> str:
    return controls.slider(
        frame,
        _control(slider),
        slider.label,
        as_text(slider.start),
        controls.steps(slider.low, slider.high, slider.step),
        exact=f"Exact value: {slider.label}",
        unit=slider.unit,
    )


def _verdict(guess: Guess, chosen: str | None) -> str:
    if chosen is None:
        opening = "The answer:"
    elif chosen == guess.right:
        opening = "You guessed right:"
    else:
        opening = f"You guessed “{chosen}”. The answer:"
    said = paragraph(f"{opening} “{guess.right}”. {guess.reveal}", strong=opening)
    return f'<div class="verdict">{paragraph(guess.question, "small")}{said}</div>'


def _edit(inputs: Inputs, edit: Edit, _known: Populations) -> Inputs:
    return {**inputs, edit.name: tidied(edit)}


PAGE = Page("lesson", draw, _edit, quick=True)
