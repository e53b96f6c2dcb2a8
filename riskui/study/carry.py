"""Carrying a study's estimate to the curves and counselling pages."""

import math
from html import escape
from urllib.parse import urlencode

import riskcore as rc
from riskui import wording
from riskui.sources import typed_ratio
from riskui.sources.typed_ratio import ratio
from riskui.state.inputs import FieldError, Inputs, as_text
from riskui.state.scenario import RANGES
from riskui.study import study_link
from riskui.study.report import Report
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph
from riskui.wording import estimates

_PREVALENCE = {
    "case-control": "The prevalence starts as the share of controls who were exposed. Change it if "
    "they are not like your population.",
    "matched": "The prevalence starts as the share of controls who were exposed. Matched controls "
    "resemble their cases, not the population, so replace it if you can.",
    "cohort": "The prevalence starts as the share of the cohort who were exposed. The study's "
    "design may have fixed that share, so replace it with your population's if you can.",
    "person-time": "The prevalence starts as the share of the person-years that were exposed. The "
    "study's design may have fixed that share, so replace it with your population's if you can.",
}
_CHOOSE = (
    "To go on, choose the disease and sex that the study is about. If it is not listed, add its "
    "rates on the Rates page."
)
_RARE = "An odds ratio stands in for a relative risk only when the disease is rare."


def obstacle(report: Report) -> str:
    """Why the estimate cannot be carried, or "" if it can."""
    estimate, allowed = estimates.rounded(report.relative_risk), RANGES["rr"]
    if not 0 < estimate.value < math.inf:
        size, side = (
            ("An infinite estimate", "lower") if estimate.value else ("An estimate of 0", "upper")
        )
        limit = estimate.low if estimate.value else estimate.high
        return (
            f"{size} cannot be carried to the risk curves. It comes from a count of 0, and all "
            f"that the study supports is its {side} confidence limit, {estimates.number(limit)}."
        )
    if not allowed.low <= estimate.value <= allowed.high:
        return (
            f"The estimate, {estimates.texts(estimate)[0]}, cannot be carried to the risk curves, "
            f"which take relative risks from {allowed.low:g} to {allowed.high:g}."
        )
    return ""


def scenario(before: Inputs, report: Report, dataset: str, prevalence: float) -> dict[str, str]:
    """The patient's inputs with the study's relative risk. `prevalence` is in per cent."""
    estimate, limits = estimates.rounded(report.relative_risk), _limits_fit(report)
    return typed_ratio.with_new_risk(
        before,
        dataset=dataset,
        rr=as_text(estimate.value),
        rr_low=as_text(estimate.low if limits else None),
        rr_high=as_text(estimate.high if limits else None),
        prevalence=as_text(prevalence),
        odds_ratio="yes" if report.stands_in else "",
    )


def panel(frame: Frame, report: Report) -> str:
    if reason := obstacle(report):
        return frame.result("offer", notice(reason))
    example = study_link.intact_example(report.design, frame.inputs)
    suggested, start = example.dataset if example else "", f"{100 * report.exposure:.3g}"
    button, remark = "", paragraph(_PREVALENCE[report.design.kind], "small")
    try:
        button = _button(frame, report, {"study_dataset": suggested, "study_prevalence": start})
    except rc.InputError as error:
        remark = frame.refusal(error)
    else:
        remark = remark if button else paragraph(_CHOOSE, "small") + remark
    names = {key: wording.population_name(each) for key, each in frame.populations.items()}
    offered = names if suggested else {"": "Choose the study's disease"} | names
    menu = controls.menu(frame, "study_dataset", "Disease and sex", offered, suggested)
    prevalence = controls.box(frame, "study_prevalence", "Prevalence of the factor (%)", start)
    return (
        '<div class="carry stack">'
        + frame.result("offer", paragraph(_offer(report)))
        + frame.part("carry", controls.row(menu, prevalence, frame.result("go", button)))
        + frame.result("remark", remark)
        + "</div>"
    )


def _button(frame: Frame, report: Report, defaults: Inputs) -> str:
    """Empty until the disease is chosen."""
    given = {**defaults, **frame.inputs}
    prevalence = RANGES["prevalence"].read("study_prevalence", given["study_prevalence"])
    if not (dataset := given["study_dataset"]):
        return ""
    if dataset not in frame.populations:
        raise FieldError(
            "study_dataset", f"This server has no population “{dataset[:80]}”. {_CHOOSE}"
        )
    query = escape(urlencode(scenario(frame.inputs, report, dataset, prevalence)))
    return f'<a class="button primary" data-go href="./?{query}">Show the absolute risk</a>'


def _offer(report: Report) -> str:
    value, limits = estimates.texts(report.relative_risk)
    highest, fit = ratio.HIGH.allowed.high, _limits_fit(report)
    return wording.sentences(
        [
            f"Take a relative risk of {value}{f' ({limits})' if fit else ''}, compared with "
            "the unexposed (those without the factor), to the curves and counselling pages.",
            _RARE if report.stands_in else "",
            "It is the exact relative risk at the incidence you gave."
            if report.known_ratio
            else "",
            f"Its limits are left behind, because those pages take none above {highest:,g}."
            if not fit
            else "",
        ]
    )


def _limits_fit(report: Report) -> bool:
    return report.relative_risk.high <= ratio.HIGH.allowed.high
