"""The live part of a lesson: its sliders, and the result that follows them."""

import riskcore as rc
from riskui.classroom import syllabus
from riskui.classroom.lesson import Guess, Lesson, Slider
from riskui.figures import retouch
from riskui.state.edits import Populations
from riskui.state.inputs import Edit, Inputs, Range, as_text, tidied
from riskui.widgets import controls
from riskui.widgets.frame import Frame, Page, notice
from riskui.widgets.text import paragraph

SKIPPED = ""
# With large type, this leaves the chart's foot on a screen 720 pixels high.
_HEIGHT = 365


def start(slug: str, guess: str, presenting: bool) -> dict[str, str]:
    """The inputs that the page gives it."""
    return {"_lesson": slug, "_guess": guess, "_presenting": as_text(presenting)}


def draw(frame: Frame) -> str:
    if not (lesson := syllabus.find().lessons.get(frame.inputs.get("_lesson", ""))):
        return notice("This lesson is no longer on the server. Reload the page.", kind="refusal")
    try:
        result = _result(frame, lesson)
    except rc.InputError as error:
        result = frame.refusal(error)
    sliders = "".join(_slider(frame, slider) for slider in lesson.sliders)
    verdict = _verdict(lesson.guess, frame.inputs.get("_guess", SKIPPED))
    return controls.columns(sliders + verdict, result, "lesson")


def _result(frame: Frame, lesson: Lesson) -> str:
    view = lesson.view(**{slider.name: _value(frame, slider) for slider in lesson.sliders})
    figures = [retouch.sized(figure, _HEIGHT) for figure in view.charts]
    if frame.inputs.get("_presenting") == "yes":
        figures = [retouch.projected(figure) for figure in figures]
    words = paragraph(view.answer, "answer") + paragraph(view.detail)
    return (
        frame.result("answer", f'<div class="outcome" role="status">{words}</div>')
        + controls.row(*(frame.chart(each, str(index)) for index, each in enumerate(figures)))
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


def _verdict(guess: Guess, chosen: str) -> str:
    if chosen == SKIPPED:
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
