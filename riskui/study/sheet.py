"""Reading the grid of counts, which is text by the names of its boxes."""

import re
from collections.abc import Mapping
from dataclasses import astuple

import riskcore as rc
from riskcore.studies import ExampleStudy, count
from riskui.state.inputs import FieldError, Inputs, Range, blaming
from riskui.study import designs
from riskui.study.designs import Box, Design

# Each table's numbers in the order of `Design.cells`, by the stratum's name.
Counts = Mapping[str, tuple[float, ...]]

_GROUPED = re.compile(r"[1-9]\d{0,2}([, \u00a0\u2009\u202f]\d{3})+")
_NUMBER = re.compile(r"[+\-−]?\d{1,30}(\.\d{0,9})?")
# One in some countries, a thousand in others.
AMBIGUOUS = re.compile(r"([1-9]\d{0,2})[.,](\d{3})")


class Unfinished(rc.InputError):
    """A box is still empty, which while typing is no mistake."""


def of(example: ExampleStudy) -> dict[str, str]:
    design = designs.of(example)
    if design.stratified:
        named = zip(example.strata, example.tables, strict=True)
        texts = [str(text) for name, table in named for text in (name, *table.cells)]
        return dict(zip(design.boxes, texts, strict=False))
    cells = astuple(example.pairs or example.tables[0])
    return dict(zip(design.cells, map(str, cells), strict=True))


def filled(design: Design, inputs: Inputs) -> dict[str, str]:
    """The text in each box that has any."""
    return {name: text for name in design.boxes if (text := inputs.get(name, "").strip())}


def read(design: Design, inputs: Inputs) -> Counts:
    if not (texts := filled(design, inputs)):
        raise Unfinished("Type or paste the study's counts, or load an example.")
    boxes = design.boxes
    # A mistake is reported at once, without waiting for the empty boxes to be filled.
    found = {
        name: number(boxes[name], texts[name]) for name in texts if boxes[name].holds != "name"
    }
    tables = _strata(design, texts) if design.stratified else {"": list(design.cells)}
    needed = {name for table in tables.values() for name in table}
    if missing := [box for name, box in boxes.items() if name in needed and name not in found]:
        if missing[0].holds == "time":
            raise Unfinished(f"Type the {missing[0].label.lower()}.")
        raise Unfinished(
            f"The count of “{missing[0].label}” is missing. Type 0 if there were none."
        )
    return {stratum: tuple(found[name] for name in table) for stratum, table in tables.items()}


def number(box: Box, text: str) -> float:
    """What a box for a count or a time holds."""
    if box.holds == "time":
        if parts := AMBIGUOUS.fullmatch(text):
            raise FieldError(
                box.name,
                f"The {box.label.lower()} “{text}” could be thousands or a decimal. Type "
                f"{parts[1]}{parts[2]} or {parts[1]}.{parts[2]}0.",
            )
        return Range(box.label.lower(), 0.001, 1e12).read(box.name, text.replace(" ", "\u00a0"))
    if _GROUPED.fullmatch(text):
        text = re.sub(r"\D", "", text)
    with blaming(box.name):
        if not _NUMBER.fullmatch(text) or AMBIGUOUS.fullmatch(text):
            raise rc.InputError(
                f"The count of “{box.label}” must be a whole number, such as 1250; got "
                f"“{text[:30]}”."
            )
        text = text.replace("−", "-")
        return count(f"“{box.label}”", float(text) if "." in text else int(text))


def _strata(design: Design, texts: Inputs) -> dict[str, list[str]]:
    """The count boxes of each row that is in use, under a name of its own."""
    strata: dict[str, list[str]] = {}
    for place, row in enumerate(design.grid, 1):
        if any(box.name in texts for box in row):
            name = texts.get(row[0].name, f"Stratum {place}")
            while name in strata:
                name += f" (row {place})"
            strata[name] = [box.name for box in row[1:]]
    return strata
