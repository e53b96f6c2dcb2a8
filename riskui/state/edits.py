"""What each edit does to the scenario's inputs. Most set one text; some reach further."""

from collections.abc import Mapping
from contextlib import suppress

import riskcore as rc
from riskui.state import link, typed
from riskui.state.inputs import Edit, Inputs, as_text, changed, tidied, without
from riskui.state.scenario import ABOUT_THE_PERSON, RANGES, Scenario

Populations = Mapping[str, rc.Population]

# What says where a relative risk came from, and so is untrue of another one.
_CREDITS = ("preset", "odds_ratio", "entered_for")


def apply(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name, value = edit.name, edit.value
    if name == "new_patient":
        return link.write(Scenario(rr=1.0))
    # From the first edit on, the link spells out the main inputs.
    inputs = {**link.ALWAYS, **inputs}
    match name:
        case "dataset":
            return _with_population(inputs, value, known)
        case "use_preset":
            return _with_preset(inputs, value)
        case "average":
            return with_new_risk(inputs, rr="1")
        case "rr":
            return _with_rr(inputs, edit)
        case "lifetime" if value == "yes":
            return changed(inputs, years="lifetime", _years=inputs["years"])
        case "lifetime":
            return changed(inputs, years=inputs.get("_years", link.ALWAYS["years"]), _years="")
        case "rising":
            return changed(inputs, power=as_text(rc.DOLL_POWER) if value == "yes" else "")
        case link.TYPED_CURVES:
            return _with_curves(inputs, edit)
    text = tidied(edit, RANGES[name].unit) if name in RANGES else value
    return {**inputs, name: text} if name in link.ALWAYS else changed(inputs, **{name: text})


def with_new_risk(inputs: Inputs, **risk: str) -> dict[str, str]:
    """The person and their horizon stay; whatever belonged to the last relative risk goes."""
    person = {name: inputs[name] for name in ABOUT_THE_PERSON if name in inputs}
    return changed(link.ALWAYS | person, **risk)


def _with_population(inputs: Inputs, dataset: str, known: Populations) -> Inputs:
    """A relative risk belongs to a disease and a sex. The link says so when those change."""
    first = inputs.get("entered_for", link.dataset(inputs))
    before, after = known.get(first), known.get(dataset)
    same = not (before and after) or (
        (before.disease, before.outcome, before.sex) == (after.disease, after.outcome, after.sex)
    )
    with suppress(rc.InputError):
        same = same or link.read(inputs).is_average
    return changed(inputs, dataset=dataset, entered_for="" if same else first)


def _with_preset(inputs: Inputs, chosen: str) -> Inputs:
    for preset in rc.presets():
        if preset.id == chosen:
            prevalence = preset.prevalence and round(100 * preset.prevalence, 9)
            return with_new_risk(
                inputs,
                dataset=preset.dataset,
                rr=as_text(preset.rr),
                compared=preset.compared,
                prevalence=as_text(prevalence) or inputs["prevalence"],
                exposed_rr=as_text(preset.exposed_rr),
                years=as_text(preset.years),
                preset=preset.id,
            )
    return inputs


def _with_rr(inputs: Inputs, edit: Edit) -> Inputs:
    """A pasted "0.62 (0.50–0.77)" fills the limits too."""
    pasted = typed.ratio(edit.value) if edit.done else None
    text = as_text(pasted.value) if pasted else tidied(edit)
    if text != inputs["rr"]:
        inputs = {**without(inputs, "preset"), "rr": text}
    if pasted and pasted.low is not None:
        limits = {"rr_low": as_text(pasted.low), "rr_high": as_text(pasted.high)}
        inputs = changed(without(inputs, *_CREDITS), **limits)
    return changed(inputs, odds_ratio="yes") if pasted and pasted.odds else inputs


def _with_curves(inputs: Inputs, edit: Edit) -> Inputs:
    inputs = {**inputs, link.TYPED_CURVES: edit.value}
    with suppress(rc.InputError):
        curves = link.curves(inputs)
        inputs = changed(inputs, curves="" if curves == Scenario().curves else as_text(curves))
        if edit.done:
            return without(inputs, link.TYPED_CURVES)
    return inputs
