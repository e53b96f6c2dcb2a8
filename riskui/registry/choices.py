"""What is asked on the registry page, read from its inputs, and what each edit does to them."""

import math
from contextlib import suppress
from dataclasses import asdict

import riskcore as rc
from riskcore.registry import METHODS, MODELS
from riskui.sources.common import looking
from riskui.state import link
from riskui.state.inputs import (
    Edit,
    FieldError,
    Inputs,
    Range,
    as_text,
    changed,
    choice,
    tidied,
    without,
)
from riskui.state.offer import Populations
from riskui.state.registry_options import Options
from riskui.state.scenario import RANGES

AGES = ("start", "end", "remaining_from")
# Each option's text where the link leaves it out.
USUAL = {name: as_text(value) for name, value in asdict(Options()).items()}
EVER = "ever"

_RANGES = {
    "start": Range("start age", 0, rc.OLDEST_ENTRY, "years"),
    "end": Range("end age", 0, rc.OLDEST_ENTRY, "years"),
    "remaining_from": Range("age", 0, rc.OLDEST_ENTRY, "years"),
    "step": Range("step, in years,", 0.05, 10, "years"),
    "level": Range("confidence level", 50, 99.9, "%"),
}


def options(inputs: Inputs) -> Options:
    texts = {**USUAL, **inputs}
    return Options(
        choice(inputs, "model", MODELS, USUAL["model"]),
        _RANGES["step"].read("step", texts["step"]),
        choice(inputs, "net", ("yes", "no"), USUAL["net"]) == "yes",
        choice(inputs, "method", METHODS, USUAL["method"]),
        _RANGES["level"].read("level", texts["level"]),
    )


def start(inputs: Inputs) -> float:
    """The start age, or else the scenario's age."""
    allowed = _RANGES["start"] if "start" in inputs else RANGES["age"]
    return allowed.read("start", start_text(inputs))


def end(inputs: Inputs) -> float:
    """The end age, or else the scenario's horizon from the start age. "Ever" is infinite."""
    if "end" in inputs:
        ever = inputs["end"].strip().lower() in (EVER, "inf")
        return math.inf if ever else _RANGES["end"].read("end", inputs["end"])
    if inputs.get("to_age", "").strip():
        if "years" in inputs:
            raise FieldError("end", "The link gives both years and to_age. Type the end age.")
        return _RANGES["end"].read("end", inputs["to_age"])
    if link.is_lifetime(inputs):
        return math.inf
    years = RANGES["years"].read("end", inputs.get("years", link.DEFAULTS["years"]))
    return min(round(start(inputs) + years, 9), rc.OLDEST_ENTRY)


def ages(inputs: Inputs) -> tuple[float, float]:
    first, last = start(inputs), end(inputs)
    if last <= first:
        raise FieldError(
            "end", f"The end age must be above the start age; got {first:g} to {last:g}."
        )
    return first, last


def remaining_from(inputs: Inputs) -> float:
    """The age for the table of all populations."""
    text = inputs.get("remaining_from", "")
    return _RANGES["remaining_from"].read("remaining_from", text) if text.strip() else start(inputs)


def start_text(inputs: Inputs) -> str:
    return inputs.get("start", inputs.get("age", link.DEFAULTS["age"]))


def end_text(inputs: Inputs) -> str:
    """Empty if there is no good end age."""
    with suppress(rc.InputError):
        return EVER if math.isinf(age := end(inputs)) else as_text(age)
    return ""


def edited(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name = edit.name
    text = tidied(edit, _RANGES[name].unit) if name in _RANGES else edit.value
    if name == "start":
        # The end age on screen stays, though it had been following the start age.
        return {"end": end_text(inputs), **inputs, "start": text}
    if name == "ever":
        if text == "yes":
            return changed(inputs, end=EVER, _end=end_text(inputs))
        usual = end_text({"start": start_text(inputs)})
        return {**without(inputs, "_end"), "end": inputs.get("_end", usual)}
    if name in USUAL and edit.done and text == USUAL[name]:
        return without(inputs, name)
    if name == "remaining_from":
        return changed(inputs, remaining_from=text)
    if name in USUAL or name == "end" or name.startswith("_"):
        return {**inputs, name: text}
    return looking.moved(inputs, text) if name == "dataset" else inputs
