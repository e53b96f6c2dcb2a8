"""From a page's inputs, which are its link, to the scenario."""

from typing import Literal

import riskcore as rc
from riskui.state.inputs import FieldError, Inputs, as_text, choice
from riskui.state.offer import Populations
from riskui.state.scenario import RANGES, Scenario

_DEFAULT = Scenario()
# The curves that are kept to compare with. Each holds a link of its own.
KEPT = ("keep_a", "keep_b", "keep_c")
# The language of the patient's own page.
LANGUAGE = "language"
# The names that belong to no source of risk.
PERSON = ("dataset", "age", "years", "to_age", "baseline", "curves", LANGUAGE, "carrier", *KEPT)
# An empty box for one of these is refused.
NEEDED = ("dataset", "age", "years", "to_age")
DEFAULTS = {
    "dataset": _DEFAULT.dataset,
    "age": as_text(_DEFAULT.age),
    "years": as_text(_DEFAULT.horizon),
}


def read(inputs: Inputs) -> Scenario:
    """Nothing takes the place of a bad value."""
    age = RANGES["age"].read("age", inputs.get("age", DEFAULTS["age"]))
    baseline = choice(inputs, "baseline", rc.BASELINES, _DEFAULT.baseline)
    return Scenario(dataset(inputs), age, _horizon(inputs, age), baseline)


def is_lifetime(inputs: Inputs) -> bool:
    return inputs.get("years", "").strip().lower() == "lifetime"


def dataset(inputs: Inputs) -> str:
    return inputs.get("dataset", _DEFAULT.dataset).strip()


def population(wanted: str, known: Populations) -> rc.Population:
    if wanted not in known:
        raise FieldError(
            "dataset",
            f"This server has no population “{wanted[:80]}”. If it was an upload, open its saved "
            "file on the Rates page. Otherwise choose a disease and sex from the list.",
        )
    return known[wanted]


def _horizon(inputs: Inputs, age: float) -> float | Literal["lifetime"] | rc.ToAge:
    if "to_age" in inputs:
        if (end := RANGES["to_age"].read("to_age", inputs["to_age"])) <= age:
            raise FieldError("to_age", f"The end age, {end:g}, must be above the age now, {age:g}.")
        return rc.ToAge(end)
    if is_lifetime(inputs):
        return "lifetime"
    return RANGES["years"].read("years", inputs.get("years", DEFAULTS["years"]))
