"""The scenario as the query string of a link, and back."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

import riskcore as rc
from riskcore import BASELINES
from riskcore.checks import one_of
from riskui.state.scenario import MOST_CURVES, RANGES, Scenario

# "lifetime" travels as a value of "years".
NAMES = tuple(field.name for field in fields(Scenario) if field.name != "lifetime")
_ALWAYS = ("dataset", "age", "rr", "prevalence", "years")
_CHOICES = {"compared": ("unexposed", "population"), "baseline": BASELINES}
_DEFAULT = Scenario()


def write(scenario: Scenario) -> dict[str, str]:
    query = {
        name: as_text(value)
        for name in NAMES
        if (value := getattr(scenario, name)) != getattr(_DEFAULT, name) or name in _ALWAYS
    }
    if scenario.lifetime:
        query["years"] = "lifetime"
    if not scenario.preset_in_use():
        query.pop("preset", None)
    return query


def read(
    query: Mapping[str, Sequence[str]], others: Collection[str] = ()
) -> tuple[Scenario, list[str]]:
    """The scenario in a link, and a notice for each part that could not be used.

    `others` are names that the page reads for itself.
    """
    changes: dict[str, Any] = {}
    notices = []
    for name, texts in query.items():
        if name in others:
            continue
        if name not in NAMES:
            notices.append(
                f"The link's “{name[:40]}” is no setting of this page, and was not used."
            )
            continue
        try:
            if len(set(texts)) > 1:
                raise rc.InputError("It is given more than once.")
            changes |= _field(name, texts[0].strip())
        except rc.InputError as error:
            default = as_text(getattr(_DEFAULT, name))
            outcome = f"{default} was used instead" if default else "It was left out"
            given = " and ".join(texts)[:60]
            notices.append(f"The link's {name}={given} could not be used. {error} {outcome}.")
    return replace(_DEFAULT, **changes), notices


def as_text(value: object) -> str:
    """A value with all its digits, so that a link gives back the very same scenario."""
    if isinstance(value, tuple):
        return ",".join(map(as_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value).removesuffix(".0" * isinstance(value, float))


def read_curves(text: str) -> tuple[float, ...]:
    """A list of relative risks, such as "0.5, 1, 2"."""
    values = {RANGES["rr"].check(read_number(part)) for part in text.replace(",", " ").split()}
    if not 1 <= len(values) <= MOST_CURVES:
        raise rc.InputError(f"Give from 1 to {MOST_CURVES} relative risks; got {len(values)}.")
    return tuple(sorted(values))


def _field(name: str, text: str) -> dict[str, Any]:
    if name == "years" and text.lower() == "lifetime":
        return {"lifetime": True}
    if name in RANGES:
        return {name: RANGES[name].check(read_number(text))}
    if name == "curves":
        return {name: read_curves(text)}
    if name == "odds_ratio":
        one_of("It", text, ("yes", "no"))
        return {name: text == "yes"}
    if name in _CHOICES:
        one_of("It", text, _CHOICES[name])
    if name == "preset":
        one_of("It", text, [preset.id for preset in rc.presets()])
    return {name: text}


def read_number(text: str) -> float:
    try:
        # Python would read "4_4" as 44.
        return float(text.replace("_", " "))
    except ValueError:
        raise rc.InputError(f"“{text[:40]}” is not a number.") from None
