"""A study as the page's inputs, which are its link."""

import riskcore as rc
from riskui.state.inputs import FieldError, Inputs, Range, choice
from riskui.study import designs, sheet
from riskui.study.designs import BOXES, DESIGNS, Design

# What was said about one study, and is untrue of another.
ABOUT = ("incidence", "study_dataset", "study_prevalence", "_among_exposed", "_among_unexposed")
# All that belongs to one study. `example` is the one that its counts started from.
ONE_STUDY = ("example", *BOXES, *ABOUT)
NAMES = tuple(name for name in ("design", "confidence", *ONE_STUDY) if name[0] != "_")
LEVELS = ("90", "95", "99")
USUAL_LEVEL = "95"

_FIRST_EXAMPLE = "lung"
_INCIDENCE = Range("overall incidence", 0, 100, "%")


def of(example: rc.ExampleStudy) -> dict[str, str]:
    return {"design": designs.of(example).id, "example": example.id, **sheet.of(example)}


def spelt_out(inputs: Inputs) -> Inputs:
    """A link with no design and no counts stands for its example, or else for the first."""
    example = rc.example_studies().get(inputs.get("example", _FIRST_EXAMPLE))
    if example and inputs.keys().isdisjoint(("design", *BOXES)):
        return {**inputs, **of(example)}
    return inputs


def design(inputs: Inputs) -> Design:
    return DESIGNS[choice(inputs, "design", DESIGNS, "case_control")]


def takes_incidence(design: Design) -> bool:
    return design.kind == "case-control" and not design.stratified


def check(design: Design, inputs: Inputs) -> None:
    """Refuse what the page would otherwise silently leave out."""
    if "example" in inputs:
        choice(inputs, "example", rc.example_studies(), "")
    unusable = {*BOXES} - design.boxes.keys() | (
        set() if takes_incidence(design) else {"incidence"}
    )
    if strays := [name for name in inputs if name in unusable]:
        raise FieldError(
            "\n".join(strays),
            f"The design “{design.name}” has no place for the link's {', '.join(strays[:4])}.",
        )


def level(inputs: Inputs) -> float:
    return int(choice(inputs, "confidence", LEVELS, USUAL_LEVEL)) / 100


def incidence(inputs: Inputs) -> float | None:
    """As a fraction."""
    if not inputs.get("incidence", "").strip():
        return None
    if not 0 < (share := _INCIDENCE.read("incidence", inputs["incidence"]) / 100) < 1:
        raise FieldError("incidence", "The overall incidence must be above 0% and below 100%.")
    return share


def source(inputs: Inputs) -> rc.ExampleStudy | None:
    """The example that the counts started from."""
    return rc.example_studies().get(inputs.get("example", ""))


def intact_example(design: Design, inputs: Inputs) -> rc.ExampleStudy | None:
    """The example whose counts these all still are."""
    if not (example := source(inputs)) or designs.of(example) != design:
        return None
    return example if _counts(design, sheet.of(example)) == _counts(design, inputs) else None


def left_over(design: Design, inputs: Inputs) -> list[str]:
    """The boxes that still hold the example's text, if any count is among them."""
    if not (example := source(inputs)):
        return []
    theirs = sheet.of(example)
    same = {name: text for name, text in inputs.items() if theirs.get(name) == text.strip()}
    return list(same) if _counts(design, same) else []


def _counts(design: Design, inputs: Inputs) -> dict[str, str]:
    texts = sheet.filled(design, inputs)
    return {name: text for name, text in texts.items() if design.boxes[name].holds != "name"}
