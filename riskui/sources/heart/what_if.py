"""The controls for a statin, lower pressure and stopping smoking, and their names in a link."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import riskcore as rc
from riskcore.models import LOWEST_PRESSURE, PRESSURE_FALL
from riskui.sources.common import library_changes
from riskui.sources.common.case import Case
from riskui.sources.common.source import Changes
from riskui.sources.heart import plan
from riskui.sources.heart.plan import FALL, PRESSURE, SMOKING, STATIN
from riskui.sources.heart.questions import LDL, ON_STATIN, SYSTOLIC
from riskui.sources.measured import asking
from riskui.sources.measured.asking import SMOKER
from riskui.state import switches
from riskui.state.inputs import (
    DROP,
    Edit,
    FieldError,
    Inputs,
    Refusal,
    Unanswered,
    as_text,
    changed,
    without,
)
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph

_USUAL_FALL = 10.0


class _HeartChanges(Changes):
    id = "heart"
    questions = (LDL, FALL)
    more_names = ("change", STATIN)
    # An emptied box must not untick its change.
    needed = (FALL.name,)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        name, wanted = edit.name, edit.value not in ("", "no")
        if name not in plan.ORDER:
            return super().edited(inputs, edit)
        others = set(plan.chosen(inputs)) - {name}
        ticked = [each for each in plan.ORDER if each in others or (wanted and each == name)]
        inputs = changed(inputs, change=",".join(ticked))
        if name == STATIN:
            return changed(inputs, statin=edit.value)
        if name == PRESSURE:
            fall = min(_USUAL_FALL, max(_room(inputs), PRESSURE_FALL.low))
            return {FALL.name: as_text(fall), **inputs} if wanted else without(inputs, FALL.name)
        return inputs

    def uses(self, inputs: Inputs) -> Iterator[switches.Use]:
        for each in plan.chosen(inputs):
            if each in plan.ORDER:
                yield library_changes.use(rc.change(each), ("Leave it out", each, ""))

    def controls(self, frame: Frame, case: Case | None) -> str:
        obstacle = case.obstacle if isinstance(case, plan.Changeable) else None
        # The obstacle marks its control, so it is drawn first.
        said = _obstacle(frame, obstacle) if obstacle else ""
        chosen = plan.chosen(frame.inputs)
        asked = {
            STATIN: _statin(frame, STATIN in chosen),
            PRESSURE: _pressure(frame, PRESSURE in chosen),
        }
        if SMOKING in chosen or frame.inputs.get(SMOKER.name) != "no":
            tick = controls.checkbox(frame, SMOKING, "Stopping smoking", SMOKING in chosen)
            asked[SMOKING] = [tick]
        lines = [line for each in switches.offered("change", asked).values() for line in each]
        if case:
            known = [each for each in plan.ORDER if each in chosen]
            statin = rc.statins().get(frame.inputs.get(STATIN, ""))
            said += library_changes.reminder(plan.facts_of(known, case.subject, statin))
            said += paragraph(plan.TEN_YEARS, "small") if case.change else ""
        return asking.what_if(*lines) * bool(lines) + said


def _statin(frame: Frame, chosen: bool) -> list[str]:
    doses: dict[str, dict[str, str]] = {}
    for key, each in rc.statins().items():
        doses.setdefault(each.drug.capitalize(), {})[key] = each.name
    menu = asking.line(STATIN, controls.menu(frame, STATIN, "A statin", {"": "None", **doses}))
    if not chosen:
        taken = frame.inputs.get(ON_STATIN.name) == "yes"
        return [asking.disabled(menu, "Takes one already.") if taken else menu]
    return [menu, LDL.control(frame)]


def _pressure(frame: Frame, chosen: bool) -> list[str]:
    tick = controls.checkbox(frame, PRESSURE, "Lower blood pressure", chosen)
    most = min(_room(frame.inputs), PRESSURE_FALL.high)
    if not chosen:
        reason = f"No fall is counted to below {LOWEST_PRESSURE} mmHg."
        return [tick if most >= PRESSURE_FALL.low else asking.disabled(tick, reason)]
    allowed = replace(PRESSURE_FALL, high=most)
    return [tick, replace(FALL, measure=allowed, slides=most > allowed.low).control(frame)]


def _room(inputs: Inputs) -> float:
    """By how many whole mmHg the pressure may fall."""
    with suppress(rc.InputError):
        return (SYSTOLIC.value(inputs) - LOWEST_PRESSURE) // 1
    return PRESSURE_FALL.high


def _obstacle(frame: Frame, error: rc.InputError) -> str:
    if isinstance(error, Unanswered):
        return notice(str(error), kind="hint")
    ways_out = error.ways_out if isinstance(error, Refusal) else ()
    if isinstance(error, FieldError) and error.field == "change":
        ways_out = (("Clear it", DROP, "change"),)
    return frame.refusal(error, *(controls.button(*each) for each in ways_out))


CHANGES: Changes = _HeartChanges()
