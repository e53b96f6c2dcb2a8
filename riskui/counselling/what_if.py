"""Choosing a change, or typing one."""

import riskcore as rc
from riskui.state import edits, names
from riskui.state.consultation import Consultation
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph


def html(frame: Frame, case: Consultation | None) -> str:
    """The changes that fit are offered, and so is the chosen one, which may have ceased to."""
    library, chosen = rc.changes(), frame.inputs.get("change", "")
    if not chosen and not frame.inputs.keys().isdisjoint((*names.TYPED_CHANGE, "_typed")):
        chosen = edits.TYPED
    offered = {
        name: change.name
        for name, change in library.items()
        if name == chosen or (case and _fits(case, change))
    }
    options = {"": "No change"} | offered | {edits.TYPED: "Another change, typed in…"}
    parts = [
        controls.row(controls.menu(frame, "what_if", "What if?", options, chosen), style="inline")
    ]
    if chosen == edits.TYPED:
        parts.append(_typed(frame))
    elif change := library.get(chosen):
        parts += _named(frame, change)
    if case and case.scenario.change and (obstacle := case.obstacle(case.scenario.change)):
        parts.append(notice(obstacle, kind="refusal"))
    elif case and case.scenario.change and not case.change:
        parts.append(notice("Its benefits and harms are shown once that is confirmed."))
    return "".join(parts)


def _fits(case: Consultation, change: rc.Change) -> bool:
    ways = [change, change.continued()] if change.continued_name else [change]
    return not all(map(case.obstacle, ways))


def _named(frame: Frame, change: rc.Change) -> list[str]:
    parts = [paragraph(f"Studied in: {change.for_whom}.", "small")]
    if change.continued_name:
        parts.append(controls.checkbox(frame, "continued", "Continued throughout (an assumption)"))
    if change.needs:
        parts.append(
            controls.checkbox(frame, "confirmed", f"I confirm: {'. '.join(change.needs)}.")
        )
    return parts


def _typed(frame: Frame) -> str:
    return controls.row(
        controls.box(
            frame,
            "treatment_rr",
            "Relative risk with the change",
            help="Compared with carrying on as now: 0.5 halves the rate of the disease, and 2 "
            "doubles it. Take the figure from a trial. Pasting 0.62 (0.50–0.77) fills the limits.",
        ),
        controls.box(frame, "treatment_low", "Its lower limit"),
        controls.box(frame, "treatment_high", "Its upper limit"),
    ) + controls.row(
        controls.box(frame, "treatment_name", "Name of the change", keyboard="text"),
        controls.box(
            frame,
            "treatment_years",
            "Years it lasts",
            placeholder="Throughout",
            help="Its effect starts now, and stops altogether after this many years.",
        ),
        controls.box(
            frame,
            "treatment_competing_rr",
            "Its effect on other deaths",
            placeholder="1 (none)",
            help="A relative risk too: stopping smoking, for one, also prevents other deaths.",
        ),
    )
