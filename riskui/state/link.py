"""The scenario as the query string of a link, and back."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import riskcore as rc
from riskui.state import typed
from riskui.state.inputs import FieldError, Inputs, as_text, blaming, choice
from riskui.state.scenario import MOST_CURVES, RANGES, Scenario

_DEFAULT = Scenario()
# "lifetime" travels as a value of "years".
NAMES = tuple(field.name for field in fields(Scenario) if field.name != "lifetime")
ALWAYS = {
    name: as_text(getattr(_DEFAULT, name))
    for name in ("dataset", "age", "rr", "prevalence", "years")
}
# The list of curves as it was typed. In a link a comma always parts two numbers; in a box it
# may be a decimal mark.
TYPED_CURVES = "_curves"


def write(scenario: Scenario) -> dict[str, str]:
    query = {
        name: as_text(value)
        for name in NAMES
        if (value := getattr(scenario, name)) != getattr(_DEFAULT, name) or name in ALWAYS
    }
    if scenario.lifetime:
        query["years"] = "lifetime"
    return query


def read(inputs: Inputs) -> Scenario:
    """The scenario that these inputs describe. Nothing takes the place of a bad value."""
    compared = choice(inputs, "compared", ("unexposed", "population"), _DEFAULT.compared)
    values: dict[str, Any] = {
        "dataset": dataset(inputs),
        "lifetime": is_lifetime(inputs),
        "compared": compared,
        "baseline": choice(inputs, "baseline", rc.BASELINES, _DEFAULT.baseline),
        "odds_ratio": choice(inputs, "odds_ratio", ("yes", "no"), "no") == "yes",
        "curves": curves(inputs),
        "entered_for": inputs.get("entered_for", ""),
    }
    if inputs.get("preset"):
        values["preset"] = choice(inputs, "preset", [each.id for each in rc.presets()], "")
    unused = ["years"] if values["lifetime"] else []
    if compared == "population":
        unused += ["prevalence", "exposed_rr"]
    for name, allowed in RANGES.items():
        if name in inputs and name not in unused and (inputs[name].strip() or name in ALWAYS):
            values[name] = allowed.read(name, inputs[name])
    return Scenario(**values)


def is_example(inputs: Inputs) -> bool:
    """Whether the scenario is still the made-up one of the bare address."""
    return inputs.keys().isdisjoint(NAMES)


def is_lifetime(inputs: Inputs) -> bool:
    return inputs.get("years", "").strip().lower() == "lifetime"


def dataset(inputs: Inputs) -> str:
    return inputs.get("dataset", _DEFAULT.dataset).strip()


def population(inputs: Inputs, known: Mapping[str, rc.Population]) -> rc.Population:
    if (wanted := dataset(inputs)) not in known:
        raise FieldError(
            "dataset",
            f"This server has no population “{wanted[:80]}”. If it was an upload, open its saved "
            "file on the Rates page. Otherwise choose a disease and sex from the list.",
        )
    return known[wanted]


def curves(inputs: Inputs) -> tuple[float, ...]:
    with blaming(TYPED_CURVES if TYPED_CURVES in inputs else "curves"):
        if (text := inputs.get(TYPED_CURVES)) is None:
            text = inputs.get("curves", "")
            if " " not in text.strip():
                text = text.replace(",", " ")
        values = {RANGES["rr"].check(value) for value in typed.numbers(text)}
        if len(values) > MOST_CURVES:
            raise rc.InputError(f"Give up to {MOST_CURVES} relative risks; got {len(values)}.")
    return tuple(sorted(values)) or _DEFAULT.curves
