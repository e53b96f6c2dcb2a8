"""From a study's counts to a relative risk, and on to the curves."""

import riskcore as rc
from riskui.state.inputs import DROP, FieldError
from riskui.study import carry, editing, grid, questions, sheet, study_link, views, words
from riskui.study.designs import Design
from riskui.study.report import analyse
from riskui.widgets import controls
from riskui.widgets.frame import Frame, Page, notice


def draw(frame: Frame) -> str:
    frame.inputs = study_link.spelt_out(frame.inputs)
    design, details = None, ""
    try:
        design = study_link.design(frame.inputs)
        answer, details = _result(frame, design)
    except sheet.Unfinished as prompt:
        answer = frame.result("answer", notice(str(prompt), kind="hint"))
    except rc.InputError as error:
        # A value with no box of its own can be mended in no other way.
        at = error.field if isinstance(error, FieldError) else ""
        boxed = not at or not design or at in design.boxes
        buttons = [] if boxed else [controls.button("Clear it", DROP, at)]
        answer = frame.result("answer", frame.refusal(error, *buttons))
    return controls.columns(grid.html(frame, design), answer, "study") + details


def _result(frame: Frame, design: Design) -> tuple[str, str]:
    """What stands beside the counts, and what stands below them."""
    inputs = frame.inputs
    study_link.check(design, inputs)
    if questions.pending(design, inputs):
        raise sheet.Unfinished("There is no result until the question under the counts is settled.")
    level, incidence = study_link.level(inputs), study_link.incidence(inputs)
    report = analyse(design, sheet.read(design, inputs), level=level, incidence=incidence)
    warning = words.heterogeneity(report)
    answer = frame.result("answer", words.answer(report) + (warning and notice(warning)))
    above, below = views.counts(frame, report)
    return (
        answer + above + frame.chart(views.forest_plot(report)) + carry.panel(frame, report),
        below
        + controls.row(
            views.all_results(frame, report), views.confounding(frame, report), style="below"
        ),
    )


PAGE = Page("study", draw, editing.apply, own=study_link.NAMES)
