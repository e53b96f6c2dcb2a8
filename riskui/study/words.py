"""A study's result in sentences."""

import math

from riskcore import studies
from riskui import wording
from riskui.study import needed, verdict
from riskui.study.report import Report
from riskui.widgets.text import paragraph
from riskui.wording import estimates

_SIGNIFICANT = 0.05
_SUBJECTS = {
    "relative risk": "the risk of the disease was",
    "odds ratio": "the odds of the disease were",
    "rate ratio": "the rate of the disease was",
}


def answer(report: Report) -> str:
    """The HTML above the chart."""
    value, limits = estimates.texts(report.main)
    interval = (
        f"The {estimates.interval_name(report.main.level)} of this {report.measure} is {limits} "
        f"({report.main.method})."
    )
    parts = [
        paragraph(_headline(report, value), "answer", strong=f"{value} times"),
        paragraph(wording.sentences([interval, verdict.sentences(report)])),
        *(paragraph(words) for words in (_risks(report), _crude(report)) if words),
    ]
    if report.needed:
        label = f"{needed.name(report.needed)}: {estimates.number(report.needed.value)}"
        parts.append(paragraph(needed.sentence(report.needed), strong=label))
    if report.notes:
        parts.append(paragraph(wording.sentences(report.notes), "small"))
    return f'<div role="status">{"".join(parts)}</div>'


def heterogeneity(report: Report) -> str:
    """A warning, if one number does not fit all the strata."""
    if not report.homogeneity or report.homogeneity.p >= _SIGNIFICANT:
        return ""
    return (
        "The strata's odds ratios differ by more than chance would explain (Breslow–Day, "
        f"{estimates.p_value(report.homogeneity.p)}), so one combined figure may fit none of them."
    )


def cornfield(report: Report) -> str:
    """What a confounder would need, for a finite estimate other than 1."""
    estimate = report.relative_risk
    needed = estimates.number(float(studies.cornfield_ratio(estimate.value)))
    higher, lower = _groups(estimate.value)
    limit = studies.limit_e_value(estimate)
    return wording.sentences(
        [
            f"To explain a relative risk of {estimates.texts(estimate)[0]} by itself, a confounder "
            f"must be at least {needed} times as common among the {higher} as among the {lower} "
            "(Cornfield's condition).",
            f"The E-value is {estimates.number(float(studies.e_value(estimate.value)))}: a "
            "confounder tied to both exposure and disease by smaller relative risks cannot do it.",
            "The confidence interval includes 1 already, so its E-value is 1."
            if limit == 1
            else f"For the confidence limit nearer to 1 it is {estimates.number(limit)}.",
            "These take the odds ratio as a relative risk, so are too high for a common disease."
            if report.stands_in
            else "",
        ]
    )


def suspect(rr: float, result: studies.Cornfield) -> str:
    """The verdict on a confounder whose prevalences the user gave."""
    higher, lower = _groups(rr)
    ratio, needed = float(result.ratio), float(result.needed_rr)
    found = f"It is {estimates.number(ratio)} times as common among the {higher}."
    if math.isinf(ratio):
        found = f"It is absent among the {lower}."
    if not result.met:
        return f"{found} That is not enough: it cannot explain the whole association."
    if math.isinf(needed):
        return f"{found} That is just enough, but only if nobody without it gets the disease."
    return (
        f"{found} It could explain the whole association if it multiplies the risk of the disease "
        f"by {estimates.number(needed)}."
    )


def _groups(rr: float) -> tuple[str, str]:
    """The group at higher risk, and the other."""
    return ("exposed", "unexposed") if rr >= 1 else ("unexposed", "exposed")


def _headline(report: Report, value: str) -> str:
    within = "allowing for the strata, " if report.design.stratified else ""
    if report.design.kind == "matched":
        within = "within the pairs, "
    if not 0 < report.main.value < math.inf:
        size, way = ("infinite", "higher") if report.main.value else ("0", "lower")
        return wording.capital(
            f"{within}the {report.measure} is {size}: the counts point to a {way} risk among the "
            "exposed, but cannot say by how much."
        )
    subject = _SUBJECTS[report.measure]
    size = "the same" if value == "1" else f"{value} times as high"
    return wording.capital(f"{within}{subject} {size} among the exposed as among the unexposed.")


def _rates(report: Report) -> str:
    exposed, unexposed, gap = report.rates
    first, second = (estimates.number(each.estimate.value) for each in (exposed, unexposed))
    value, limits = estimates.texts(gap.estimate)
    return (
        f"There were {first} cases{gap.unit} among the exposed, and {second} among the unexposed: "
        f"a difference of {value} ({limits})."
    )


def _risks(report: Report) -> str:
    if report.rates:
        return _rates(report)
    if report.cohort_risks:
        exposed, unexposed = (
            estimates.texts(estimates.in_per_cent(risk), "%")[0] for risk in report.cohort_risks
        )
        return f"In the study, {exposed} of the exposed and {unexposed} of the unexposed fell ill."
    if report.known_risks and report.incidence:
        risks = report.known_risks
        overall, exposed, unexposed = (
            estimates.number(100 * float(risk), "%")
            for risk in (report.incidence, risks.exposed, risks.unexposed)
        )
        ratio = estimates.number(float(risks.risk_ratio))
        if report.known_ratio:
            ratio = estimates.texts(report.known_ratio)[0]
        return (
            f"If {overall} of the whole population fall ill in a period, {exposed} of the exposed "
            f"do, and {unexposed} of the unexposed. The exact relative risk is then {ratio}, "
            f"against the odds ratio of {estimates.texts(report.main)[0]}."
        )
    if report.difference:
        gap, limits = estimates.texts(estimates.in_per_cent(report.difference), " per 100")
        return f"Allowing for the strata, the risk difference was {gap} ({limits})."
    if report.design.kind == "cohort" or report.crude:
        return ""
    return "The table gives no risks, since the investigators chose how many controls to take."


def _crude(report: Report) -> str:
    if not report.crude:
        return ""
    crude = estimates.texts(report.crude)[0]
    if report.design.kind == "matched":
        return (
            "Only the pairs that differ in exposure count. Pooling everyone as if unmatched gives "
            f"{crude}, which is misleading."
        )
    agreement = ""
    if report.homogeneity and not heterogeneity(report):
        p = estimates.p_value(report.homogeneity.p)
        agreement = f"The strata's odds ratios do not clearly differ (Breslow–Day, {p})."
    return wording.sentences(
        [f"Ignoring the strata gives a crude {report.measure} of {crude}.", agreement]
    )
