"""The names that a link may hold, and which of them cannot stand together."""

from functools import cache

from riskui.sources.common import catalogue
from riskui.sources.common.source import Source
from riskui.state import link
from riskui.state.inputs import FieldError, Inputs, as_text, check_rivals, choice

# Set while the age is only the default, which a model must not take for an answer.
AGE_ASSUMED = "_age_assumed"


@cache
def of_scenario() -> tuple[str, ...]:
    forms = [form for each in catalogue.sources().values() for form in (each, each.changes)]
    own = (name for form in forms for name in form.names)
    return tuple(dict.fromkeys((*link.PERSON, "source", *own, "entered_for")))


def source(inputs: Inputs) -> Source:
    """The one that the link names, or else the last of those that hold most of its inputs."""
    sources = catalogue.sources()
    if named := sources.get(inputs.get("source", "").strip()):
        return named
    held = {each: len(inputs.keys() & each.names) for each in reversed(sources.values())}
    return max(held, key=held.__getitem__) if any(held.values()) else catalogue.first()


def spelt_out(inputs: Inputs) -> dict[str, str]:
    """With the main inputs written in, so that a link shows them."""
    chosen = source(inputs)
    main = {"dataset": chosen.dataset(inputs)}
    if "age" not in inputs and not chosen.asks_age:
        main |= {"age": link.DEFAULTS["age"], AGE_ASSUMED: "yes"}
    main |= chosen.defaults(inputs)
    if "to_age" not in inputs:
        main["years"] = as_text(chosen.horizons[0]) if chosen.horizons else link.DEFAULTS["years"]
    return main | dict(inputs)


def check_agreement(inputs: Inputs) -> None:
    """Refuse a link that contradicts itself, or that leaves its source to be guessed."""
    sources, chosen = catalogue.sources(), source(inputs)
    choice(inputs, "source", sources, chosen.id)
    own = (*chosen.names, *chosen.changes.names)
    others = [name for name in of_scenario() if name not in (*own, *link.PERSON, "entered_for")]
    check_rivals(inputs, [name for name in others if name != "source"], (*chosen.names, "source"))
    check_rivals(inputs, ["years"], ["to_age"])
    held = inputs.keys() & chosen.names
    alike = [each.id for each in sources.values() if held and held <= set(each.names)]
    if "source" not in inputs and len(alike) > 1:
        raise FieldError("source", f"The link must give its source: {' or '.join(alike)}.")
