"""The risk curves: absolute risk against entry age, for a family of relative risks."""

from functools import partial

import riskcore as rc
from riskui.curves import words
from riskui.figures import curves, rates
from riskui.figures.chart import Chart
from riskui.state import link
from riskui.state.inputs import as_text
from riskui.state.scenario import Scenario
from riskui.widgets import controls, patient_panel, sources
from riskui.widgets.frame import Frame, Page
from riskui.widgets.text import paragraph


def draw(frame: Frame) -> str:
    answer = patient_panel.answer(frame, partial(_answer, frame))
    inputs = patient_panel.inputs(frame, _curve_list(frame))
    return controls.columns(inputs, answer) + frame.part("background", _background(frame))


def _answer(frame: Frame, scenario: Scenario, population: rc.Population) -> str:
    patient = scenario.patient(population)
    return (
        frame.result("answer", words.answer(patient))
        + frame.chart(curves.family(patient, scenario.curves))
        + frame.result("footnote", words.footnote(patient, scenario))
    )


def _curve_list(frame: Frame) -> str:
    return controls.box(
        frame,
        link.TYPED_CURVES,
        "Relative risks to draw",
        frame.inputs.get("curves", as_text(Scenario().curves)).replace(",", ", "),
        keyboard="text",
        help="Up to twelve, such as 0.5, 1, 2.",
    )


def _background(frame: Frame) -> str:
    if not (population := frame.populations.get(link.dataset(frame.inputs))):
        return ""
    scales = {"log": "Log", "linear": "Linear"}
    return (
        "<h2>Why the curves have this shape</h2>"
        + paragraph(words.SHAPE, "small")
        + controls.radios(frame, "_scale", "Scale", scales, "log")
        + frame.chart(_rates(population, frame.values["_scale"] == "log"))
        + controls.row(
            f"<div><h2>Five cautions</h2>{words.CAUTIONS}</div>",
            f'<div class="result"><h2>Sources of the rates</h2>{sources.html(population)}</div>',
            style="halves",
        )
    )


@rc.remembered(64)
def _rates(population: rc.Population, log: bool) -> Chart:
    return rates.by_age(population, log=log)


PAGE = Page("curves", draw, quick=True)
