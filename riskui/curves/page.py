"""The risk curves: absolute risk against entry age, for a family of relative risks."""

import riskcore as rc
from riskui import wording
from riskui.curves import handling, keeping, picture, words
from riskui.figures import rates
from riskui.figures.chart import Chart
from riskui.sources.common import consulting, edits, panel
from riskui.sources.common.case import Case
from riskui.state.inputs import Edit, Inputs, changed
from riskui.state.offer import Populations
from riskui.widgets import controls, provenance
from riskui.widgets.frame import Frame, Page
from riskui.widgets.text import paragraph


def draw(frame: Frame) -> str:
    case, main = consulting.consult(frame)
    below = ""
    if case:
        try:
            main += (
                frame.result("answer", words.answer(case) + consulting.warnings(case))
                + picture.html(frame, case)
                + frame.result("footnote", words.footnote(case))
            )
            below = case.details(frame, wording.decimal)
            below += frame.part("background", _background(frame, case))
        except rc.InputError as error:
            main = frame.refusal(error)
    inputs = panel.html(frame, curves=True)
    if case and case.is_example:
        inputs += paragraph(words.PURPOSE, "small")
    return controls.columns(inputs, f'<h1 class="unseen">Risk curves</h1>{main}') + below


def _background(frame: Frame, case: Case) -> str:
    if not (population := case.population):
        return ""
    shape = f"<h2>Why the curves have this shape</h2>{paragraph(words.SHAPE, 'small')}"
    scales = {"log": "Log", "linear": "Linear"}
    return (
        (shape if case.has_course else "<h2>The rates by age</h2>")
        + controls.radios(frame, "_scale", "Scale", scales, "log")
        + frame.chart(_rates(population, frame.values["_scale"] == "log"))
        + controls.row(
            f"<div><h2>Five cautions</h2>{words.CAUTIONS}</div>",
            f'<div class="result"><h2>Sources of the rates</h2>{provenance.html(population)}</div>',
            style="halves",
        )
    )


@rc.remembered(64)
def _rates(population: rc.Population, log: bool) -> Chart:
    return rates.by_age(population, log=log)


def _edited(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    match edit.name:
        case handling.POINT:
            return handling.moved(inputs, edit.value, known)
        case handling.TOP:
            return changed(inputs, **{edit.name: edit.value})
        case keeping.KEEP:
            return keeping.kept(inputs, known)
    return edits.apply(inputs, edit, known)


PAGE = Page("curves", draw, _edited, quick=True)
