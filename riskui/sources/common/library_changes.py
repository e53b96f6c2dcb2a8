"""A change from the library, for one person: what it asks, who must not have it, and its words."""

from collections.abc import Sequence
from html import escape

import riskcore as rc
from riskui import wording
from riskui.sources.common.case import Applied
from riskui.sources.common.questions import Choice
from riskui.state.inputs import Inputs
from riskui.state.switches import Use
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import evidence

UTERUS = Choice(
    "uterus", "Does she have a uterus?", {"yes": "Yes", "no": "No"}, placeholder="Not asked"
)
_NEEDS_UTERUS = "She has a uterus"
_MIXED_RATES = (
    "These rates count women with no uterus too. For a woman who has one, the risk and its rise "
    "are larger than shown."
)


def uterus(inputs: Inputs) -> bool | None:
    return UTERUS.read(inputs) == "yes" if inputs.get(UTERUS.name, "").strip() else None


def use(change: rc.Change, way_out: tuple[str, str, str]) -> Use:
    return Use("change", change.id, f"The change “{change.plain}”", way_out=way_out)


def obstacle(change: rc.Change, patient: rc.Patient, has_uterus: bool | None) -> str:
    needed = _NEEDS_UTERUS in change.needs or _is_about_the_uterus(change, patient)
    if has_uterus is False and needed:
        return f"These figures for “{change.name}” are for women who have a uterus."
    return change.refusal(patient)


def applied(
    change: rc.Change,
    patient: rc.Patient,
    others: Sequence[rc.EffectCount],
    has_uterus: bool | None,
) -> Applied:
    sex = patient.population.sex
    facts = rc.change_facts(change, patient.age, sex, uterus=has_uterus)
    ratios = change.ratios_used(patient.population)
    answers = [f"Confirmed: {need}." for need in change.needs]
    if has_uterus is not None and _asks_uterus(change):
        answers.append("She has a uterus." if has_uterus else "She has no uterus.")
    untested = change.warnings(patient)
    warnings = [*untested, change.assumption]
    warnings.append(_MIXED_RATES * _is_about_the_uterus(change, patient))
    own = change.effects_on(patient.population)
    reservations = {
        "mind.untested": untested,
        "mind.with_a_womb": _is_about_the_uterus(change, patient),
        "mind.perhaps_nothing": all(e.low and e.high and e.low <= 1 <= e.high for e in own),
    }
    return Applied(
        change.name.partition(",")[0],
        wording.sentences([f"The change: {change.name}.", *answers]),
        plain=change.plain,
        ids=(change.id,),
        reservations=tuple(key for key, applies in reservations.items() if applies),
        assumptions=("sure.longer",) * bool(change.assumption),
        facts=tuple(facts),
        studied_in=change.for_whom,
        warnings=tuple(filter(None, warnings)),
        evidence=evidence.of_change(change, ratios, others, facts),
        citations=tuple(evidence.citations([*ratios, *others])),
    )


def html(frame: Frame, change: rc.Change, patient: rc.Patient | None) -> str:
    """What stands under the menu as soon as the change is chosen."""
    facts = (
        rc.change_facts(change, patient.age, patient.population.sex) if patient else change.facts
    )
    parts = []
    if _asks_uterus(change) or (_NEEDS_UTERUS in change.needs and UTERUS.name in frame.inputs):
        parts.append(controls.row(UTERUS.control(frame), style="inline"))
    if change.continued_name:
        parts.append(controls.checkbox(frame, "continued", "Continued throughout (an assumption)"))
    if change.needs:
        label = f"I confirm: {'. '.join(change.needs)}."
        # Named for its change, so that a tick that comes late cannot confirm the next one.
        name, ticked = f"confirmed:{change.id}", frame.inputs.get("confirmed", "").strip() == "yes"
        parts.append(controls.checkbox(frame, name, label, ticked))
    return "".join([*parts, reminder(facts), paragraph(f"Studied in: {change.for_whom}.", "small")])


def reminder(facts: Sequence[rc.ChangeFact]) -> str:
    """Who must not take it, for the clinician. It is no gate."""
    said = []
    for kind, title in (("must not", "Not to be taken:"), ("avoid", "Avoid, or take care:")):
        if texts := [each.text for each in facts if each.kind == kind]:
            said.append(f"<strong>{title}</strong> {escape(' '.join(texts))}")
    if not said:
        return ""
    return f'<p class="small reminder">{" ".join(said)} This is not complete: check the label.</p>'


def _asks_uterus(change: rc.Change) -> bool:
    return any("uterus" in each.only for each in change.counts)


def _is_about_the_uterus(change: rc.Change, patient: rc.Patient) -> bool:
    own = {each.outcome for each in change.effects_on(patient.population)}
    return any("uterus" in each.only and each.outcome in own for each in change.counts)
