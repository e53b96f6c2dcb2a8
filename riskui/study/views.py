"""The study page's chart, and the sections below its answer."""

import math

import riskcore as rc
from riskcore import studies
from riskui import wording
from riskui.figures import forest
from riskui.figures.chart import Chart
from riskui.state.inputs import Range
from riskui.study import results, tables, words
from riskui.study.report import Report
from riskui.widgets import controls, downloads
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import estimates

_FRACTIONS = (
    "Attributable and prevented fractions assume that the exposure is the cause. The one for the "
    "whole cohort holds elsewhere only if the same share is exposed. Its interval has a method of "
    "its own, and near no effect can disagree with the ratio's."
)
_BRESLOW_DAY = (
    "Breslow–Day tests whether the strata share one odds ratio; the others, for no association."
)
_CONDITIONAL = (
    "The conditional odds ratio is the likeliest one given the table's totals. With small counts "
    "it lies nearer to 1 than the ratio worked from the table."
)
_SHARE = Range("confounder's prevalence", 0, 100, "%")
_STRATA_IN_A_ROW = 2
_GROUPS = ("exposed", "unexposed")


def forest_plot(report: Report) -> Chart:
    measure = "Ratio" if report.known_ratio else wording.capital(report.measure)
    return forest.plot(report.forest, measure, about={"Design": report.design.name})


def counts(frame: Frame, report: Report) -> tuple[str, str]:
    """The tables, to stand above the chart, or else below if there are too many for that."""
    html = frame.result("tables", tables.observed(report))
    if len(report.counts) <= _STRATA_IN_A_ROW:
        return html, ""
    return "", _section("The tables", html)


def all_results(frame: Frame, report: Report) -> str:
    parts = [results.measures(report).html("Estimates", words=[3])]
    if report.cohort_risks:
        parts.append(paragraph(_FRACTIONS, "small"))
    if any(finding.name.startswith("Conditional") for finding in report.findings):
        parts.append(paragraph(_CONDITIONAL, "small"))
    if report.tests:
        parts.append(results.tests(report).html("Tests"))
    if report.unreliable:
        parts.append(paragraph(wording.sentences(report.unreliable.notes), "small"))
    parts.append(tables.expected(report))
    if report.homogeneity:
        parts.append(paragraph(_BRESLOW_DAY, "small"))
    button = frame.download(
        "results",
        "Download the results (CSV)",
        lambda: downloads.csv(results.download(report), "study-results"),
    )
    html = f'<div class="stack">{"".join(parts)}{controls.row(button)}</div>'
    return _section("All results", frame.result("results", html))


def confounding(frame: Frame, report: Report) -> str:
    rr, suspect = report.relative_risk.value, ""
    if estimates.rounded(report.relative_risk).value == 1:
        said = "The estimate is 1, so there is no association to explain."
    elif not 0 < rr < math.inf:
        limit = estimates.number(studies.limit_e_value(report.relative_risk))
        said = f"Only the confidence limit can be judged. Its E-value is {limit}."
    else:
        said, suspect = words.cornfield(report), _suspect(frame, rr)
    needs = frame.result("cornfield", paragraph(said))
    return _section("Could a confounder explain it?", needs + suspect)


def _suspect(frame: Frame, rr: float) -> str:
    names, verdict = [f"_among_{group}" for group in _GROUPS], ""
    try:
        typed = [name for name in names if frame.inputs.get(name, "").strip()]
        shares = [_SHARE.read(name, frame.inputs[name]) / 100 for name in typed]
        if typed == names:
            result = studies.cornfield(rr, among_exposed=shares[0], among_unexposed=shares[1])
            verdict = f'<div role="status">{paragraph(words.suspect(rr, result))}</div>'
    except rc.InputError as error:
        verdict = frame.refusal(error)
    boxes = (controls.box(frame, f"_among_{group}", f"Among the {group} (%)") for group in _GROUPS)
    return (
        paragraph("If you suspect a confounder, how common is it?")
        + controls.row(*boxes)
        + frame.result("verdict", verdict)
    )


def _section(title: str, html: str) -> str:
    return f'<section class="stack"><h2>{title}</h2>{html}</section>'
