"""The risk curves: absolute risk against entry age, for a family of relative risks."""

import riskcore as rc
from riskui import wording
from riskui.curves import words
from riskui.figures import curves, levels, rates
from riskui.figures.chart import Chart
from riskui.state import link
from riskui.state.consultation import Consultation
from riskui.state.inputs import as_text
from riskui.state.scenario import Scenario
from riskui.widgets import consulting, controls, factor_details, patient_panel, provenance
from riskui.widgets.frame import Frame, Page
from riskui.widgets.text import paragraph
from riskui.wording import consultations


def draw(frame: Frame) -> str:
    case, main = consulting.consult(frame)
    below = ""
    if case:
        try:
            main += (
                frame.result("answer", words.answer(case) + consulting.warnings(case))
                + _chart(frame, case)
                + frame.result("footnote", words.footnote(case))
            )
            below = factor_details.html(frame, case, wording.decimal)
            below += frame.part("background", _background(frame, case))
        except rc.InputError as error:
            main = frame.refusal(error)
    return controls.columns(patient_panel.html(frame, _curve_list(frame)), main) + below


def _chart(frame: Frame, case: Consultation) -> str:
    scenario, patient = case.scenario, case.patient
    if scenario.source == "rr" and not scenario.bands:
        return frame.chart(curves.family(patient, scenario.curves))
    about = consultations.about(case)
    if scenario.source == "model":
        return frame.chart(levels.at_one_horizon(patient, about))
    answers = {each.factor.id: each for each in patient.exposures}
    drawn = answers.get(frame.inputs.get("_draw", "")) or next(iter(answers.values()), None)
    people = levels.curves_for(patient, drawn)
    height = 330 if scenario.gail else 400
    chart = frame.chart(
        levels.by_entry_age(people[-2:-1] if case.is_average else people, about, height)
    )
    if not drawn or len(answers) == 1:
        return chart
    choices = {name: each.factor.name for name, each in answers.items()}
    menu = controls.menu(frame, "_draw", "With the other factors as they are, vary", choices)
    frame.values["_draw"] = drawn.factor.id
    return chart + controls.row(menu, style="inline")


def _curve_list(frame: Frame) -> str:
    return controls.box(
        frame,
        link.TYPED_CURVES,
        "Relative risks to draw",
        frame.inputs.get("curves", as_text(Scenario().curves)).replace(",", ", "),
        keyboard="text",
        help="Up to twelve, such as 0.5, 1, 2.",
    )


def _background(frame: Frame, case: Consultation) -> str:
    population = case.patient.population
    shape = f"<h2>Why the curves have this shape</h2>{paragraph(words.SHAPE, 'small')}"
    scales = {"log": "Log", "linear": "Linear"}
    return (
        ("<h2>The rates by age</h2>" if case.scenario.source == "model" else shape)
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


PAGE = Page("curves", draw, quick=True)
