"""How each factor moves the risk, and the published figures behind a consultation."""

from html import escape

import riskcore as rc
from riskui import wording
from riskui.figures import levels
from riskui.state.consultation import Consultation
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import consultations, evidence, patients
from riskui.wording.tables import Table


def html(frame: Frame, case: Consultation, amount: consultations.Amount) -> str:
    """Empty for a relative risk that is one number."""
    patient = case.patient
    if not (patient.exposures or case.scenario.bands):
        return ""
    by_age = frame.chart(levels.relative_risk(patient, consultations.about(case)))
    if not patient.exposures:
        return f"<h2>The relative risk by age</h2>{by_age}"
    steps = Table(
        ["Each in turn", wording.capital(wording.period(patient.years))],
        [
            [patients.average(patient), amount(patient.average().risk())],
            *([f"+ {each.name}", amount(risk)] for each, risk in patient.factor_by_factor()),
        ],
    ).html("How each factor moves the risk")
    if len(patient.exposures) > 1:
        steps += paragraph("In another order the steps differ, but the last is the same.", "small")
    figures = _figures(tuple(patient.exposures), patient.population)
    return (
        "<h2>How each factor moves the risk</h2>"
        + controls.row(frame.result("steps", steps), by_age, style="halves")
        + "<h2>The figures, their sources and cautions</h2>"
        + frame.result("figures", figures)
    )


def entry(found: evidence.Entry) -> str:
    said = "".join(paragraph(each, "small") for each in found.paragraphs)
    return f"<h3>{escape(found.heading)}</h3>{said}"


@rc.remembered(128)
def _figures(exposures: tuple[rc.Exposure, ...], population: rc.Population) -> str:
    entries = (entry(evidence.of_exposure(each, population)) for each in exposures)
    return paragraph(rc.LIBRARY_CAUTION, "small") + "".join(entries)
