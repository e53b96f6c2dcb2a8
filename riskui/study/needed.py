"""The number needed to treat or harm, in words that never read as one range across no effect."""

import math

from riskcore.studies import NumberNeeded
from riskui.wording import estimates


def name(needed: NumberNeeded) -> str:
    if math.isinf(needed.value):
        return "Number needed to treat or harm"
    return f"Number needed to {'harm' if needed.harm else 'treat'}"


def spans(needed: NumberNeeded) -> dict[str, tuple[float, float]]:
    """The parts of the interval, by "treat" and "harm"."""
    both = {"treat": needed.to_treat, "harm": needed.to_harm}
    return {way: span for way, span in both.items() if span}


def interval(needed: NumberNeeded) -> str:
    parts = spans(needed)
    if len(parts) == 1:
        ((fewest, most),) = parts.values()
        return f"{estimates.number(fewest)} to {estimates.number(most)}"
    treat, harm = (estimates.number(fewest) for fewest, _ in parts.values())
    return f"{treat} to treat, through infinity (no effect), to {harm} to harm"


def sentence(needed: NumberNeeded) -> str:
    size = estimates.number(needed.value)
    said = "The risks are equal, so the number needed to treat or harm is infinite."
    if math.isfinite(needed.value):
        said = (
            f"{name(needed)}: {size}. If the exposure is the cause, that many people exposed gave "
            f"one case {'more' if needed.harm else 'fewer'} over the study's follow-up."
        )
    level = estimates.interval_name(needed.level)
    if len(parts := spans(needed)) == 1:
        return f"{said} Its {level} is {interval(needed)}."
    treat, harm = (estimates.number(fewest) for fewest, _ in parts.values())
    return (
        f"{said} Its {level} runs from one case fewer for every {treat} exposed, through no "
        f"effect, to one case more for every {harm}."
    )
