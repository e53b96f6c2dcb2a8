"""The edits of a typed relative risk that reach beyond their own box."""

from contextlib import suppress

import riskcore as rc
from riskui.sources.common import genes, names, rate_changes, ratio_boxes
from riskui.sources.typed_ratio import ratio
from riskui.state import link, lists, typed
from riskui.state.inputs import Edit, Inputs, as_text, changed, swapped, tidied, without
from riskui.state.scenario import Scenario

_LIMITS = (ratio.LOW.name, ratio.HIGH.name)


def edited(inputs: Inputs, edit: Edit) -> Inputs | None:
    if ratio.banded(inputs) and edit.name in (*ratio.CONSTANT, "rising"):
        # It comes from a control that the bands have just replaced.
        constant = _with_steps(inputs, "")
        return _with_steps(edited(constant, edit) or constant, ratio.banded(inputs))
    match edit.name.split(":"):
        case ["use_preset"]:
            return _with_preset(inputs, edit.value)
        case ["rr"]:
            return _with_rr(inputs, edit)
        case ["rr_low" | "rr_high"]:
            return ratio_boxes.edited(inputs, edit, "rr", _LIMITS)
        case ["steps"]:
            return _with_steps(inputs, edit.value)
        case ["band", row, "0" | "1" as column] if row.isdecimal():
            return _with_band(inputs, int(row), int(column), tidied(edit))
        case ["rising"]:
            return changed(inputs, power=as_text(rc.DOLL_POWER) if edit.value == "yes" else "")
        case ["odds_ratio"]:
            return changed(inputs, odds_ratio="yes" if edit.value == "yes" else "")
        case [ratio.TYPED_CURVES]:
            return _with_curves(inputs, edit)
    return None


def with_new_risk(inputs: Inputs, **risk: str) -> dict[str, str]:
    """The person and their horizon stay; whatever belonged to the last relative risk goes."""
    person = {name: inputs[name] for name in link.PERSON if name in inputs}
    person |= genes.of_person(inputs)
    if "years" in risk:
        person.pop("to_age", None)
    return names.spelt_out(changed(person, **risk))


def _with_preset(inputs: Inputs, chosen: str) -> Inputs:
    for preset in rc.presets():
        if preset.id == chosen:
            prevalence = preset.prevalence and round(100 * preset.prevalence, 9)
            same = preset.dataset == inputs.get("entered_for", link.dataset(inputs))
            change = rate_changes.CHANGES.names if same else ()
            return with_new_risk(
                inputs,
                **{name: inputs[name] for name in change if name in inputs},
                dataset=preset.dataset,
                rr=as_text(preset.rr),
                compared=preset.compared,
                prevalence=as_text(prevalence) or inputs.get("prevalence", ""),
                exposed_rr=as_text(preset.exposed_rr),
                years=as_text(preset.years),
                preset=preset.id,
            )
    return inputs


def _with_rr(inputs: Inputs, edit: Edit) -> Inputs:
    edited = ratio_boxes.edited(inputs, edit, "rr", _LIMITS)
    if edited["rr"] != inputs.get("rr"):
        edited = without(edited, "preset", "_preset")
        with suppress(rc.InputError):
            if not (ratio.read(inputs).has_figures or rate_changes.CHANGES.figures(inputs).firm):
                edited = without(edited, "entered_for")
    # A figure from a journal says for itself whether it is an odds ratio.
    pasted = typed.ratio(edit.value) if edit.done else None
    if pasted and (pasted.low is not None or edit.value.strip()[0].isalpha()):
        return changed(edited, odds_ratio="yes" if pasted.odds else "")
    return edited


def _with_steps(inputs: Inputs, kind: str) -> Inputs:
    """`kind` is one of the names for bands, or "" for a constant relative risk."""
    wanted = (kind,) if kind in ratio.BANDS else ratio.CONSTANT
    held = [name for name in (*ratio.CONSTANT, *ratio.BANDS) if name in inputs.keys() - wanted]
    start = {kind: f"0:{inputs.get('rr', '')}"} if kind in ratio.BANDS else {"rr": "1"}
    return inputs if kind == ratio.banded(inputs) else start | swapped(inputs, held, wanted)


def _with_band(inputs: Inputs, row: int, column: int, text: str) -> Inputs:
    if not (name := ratio.banded(inputs)) or row >= lists.MOST_ROWS:
        return inputs
    table = lists.rows(inputs[name], 2)
    table += [["", ""] for _ in range(row + 1 - len(table))]
    table[row][column] = text
    while len(table) > 1 and not any(table[-1]):
        table.pop()
    return {**inputs, name: lists.text(table)}


def _with_curves(inputs: Inputs, edit: Edit) -> Inputs:
    inputs = {**inputs, ratio.TYPED_CURVES: edit.value}
    with suppress(rc.InputError):
        curves = ratio.curves(inputs)
        inputs = changed(inputs, curves="" if curves == Scenario().curves else as_text(curves))
        if edit.done:
            return without(inputs, ratio.TYPED_CURVES)
    return inputs
