"""The answers for named factors in a link, as in `smoking:current,score_breast:prs313:1.5`."""

from collections.abc import Iterator
from contextlib import suppress

import riskcore as rc
from riskui.sources.common import genes
from riskui.sources.common.questions import Number
from riskui.state import lists, population_folder, switches, typed
from riskui.state.inputs import (
    DROP,
    Edit,
    FieldError,
    Inputs,
    Range,
    as_text,
    blaming,
    changed,
    tidied,
    without,
)

# Below 1 it is more likely a fraction than a centile. Such a score can be given as a z.
_CENTILE = Range("centile", 1, 99.999, typed.CENTILE)
_Z = Range("score's z", -5, 5)
# The answers that have no figure for this disease. They stay in view, and come back with theirs.
UNFIT = genes.UNFIT
STOPPED = Number(
    "stopped",
    "Age at stopping",
    Range("age at stopping", 10, 100, "years"),
    placeholder="Not known",
)

# The change whose half-lives an age at stopping uses.
STOPPING = "stop_smoking"
_CARRIER = (
    "The average risk does not hold for a carrier. Use a family model, and enter its answer as "
    "another model's result."
)


def uses(inputs: Inputs) -> Iterator[switches.Use]:
    """A carrier gets no button that would take her gene away."""
    library = population_folder.current().factors
    for name, level, _ in lists.rows(inputs.get("factors", ""), 3):
        if factor := library.get(name.strip()):
            use = switches.Use("factor", factor.id, f"The risk factor “{factor.name}”")
            carrier = factor.gene and level.strip() != "reference"
            yield use._replace(advice=_CARRIER) if carrier else use
    if inputs.get(STOPPED.name, "").strip():
        way_out = ("Clear the age at stopping", DROP, STOPPED.name)
        yield switches.Use("change", STOPPING, "The effect of stopping smoking", way_out=way_out)


def read(inputs: Inputs) -> tuple[rc.Exposure, ...]:
    found = given(inputs, "factors")
    if genes.NAME in inputs:
        raise FieldError(genes.NAME, "With named factors, a link gives a gene among its “factors”.")
    if STOPPED.optional(inputs) and not any(e.stopping for e in (*found, *given(inputs, UNFIT))):
        raise FieldError(STOPPED.name, "An age at stopping is only for someone who used to smoke.")
    return found


def given(inputs: Inputs, name: str) -> tuple[rc.Exposure, ...]:
    return tuple(_exposure(inputs, *row) for row in lists.rows(inputs.get(name, ""), 3))


def sorted_for(inputs: Inputs, population: rc.Population) -> Inputs:
    """An answer that cannot be read stays where its refusal is seen."""
    library = population_folder.current().factors
    sides: dict[str, list[list[str]]] = {"factors": [], UNFIT: []}
    for row in [row for name in sides for row in lists.rows(inputs.get(name, ""), 3)]:
        factor, level = library.get(row[0].strip()), row[1].strip()
        real = factor and level in ("reference", *factor.levels)
        fits = factor.levels_for(population) if factor else {}
        unfit = real and level not in fits and not (fits and level == "reference")
        sides[UNFIT if unfit else "factors"].append(row)
    return changed(inputs, **{name: lists.text(rows) for name, rows in sides.items()})


def edited(inputs: Inputs, edit: Edit) -> Inputs | None:
    """A factor's level, or a score's z or centile. The link holds the z."""
    kind, _, factor = edit.name.partition(":")
    if kind not in ("factor", "z", "_centile"):
        return None
    table = [row for name in ("factors", UNFIT) for row in lists.rows(inputs.get(name, ""), 3)]
    row = next((each for each in table if each[0].strip() == factor), [factor, "", ""])
    centile = ""
    if kind == "factor":
        if _stops(*row[:2]) and edit.value != row[1]:
            inputs = without(inputs, STOPPED.name)
        row[1:] = [edit.value, ""]
    elif kind == "z":
        row[2] = tidied(edit)
    else:
        row[2], centile = "", tidied(edit, _CENTILE.unit)
        with suppress(rc.InputError):
            row[2] = as_text(round(rc.z_from_centile(_CENTILE.read("", centile)), 6) + 0.0)
    if row not in table:
        table.append(row)
    answers = lists.text(each for each in table if each is not row or row[1])
    inputs = without(inputs, UNFIT)
    return changed(inputs, source="factors", factors=answers, **{f"_centile:{factor}": centile})


def _stops(factor: str, level: str) -> bool:
    with suppress(rc.InputError):
        return bool(rc.exposure(factor.strip(), level.strip()).stopping)
    return False


def asks_when(inputs: Inputs, factor: str = "") -> bool:
    """Whether an answer, or that for `factor`, is one that an age at stopping goes with."""
    rows = [row for name in ("factors", UNFIT) for row in lists.rows(inputs.get(name, ""), 3)]
    return any(_stops(name, level) for name, level, _ in rows if factor in ("", name))


def _exposure(inputs: Inputs, name: str, level: str, z: str) -> rc.Exposure:
    name, level = name.strip(), level.strip()
    with blaming(f"factor:{name}"):
        if not (factor := population_folder.current().factors.get(name)):
            raise rc.InputError(f"This server has no risk factor called “{name[:40]}”.")
        if (centile := inputs.get(f"_centile:{name}")) is not None:
            _CENTILE.read(f"_centile:{name}", centile)
        score = _Z.read(f"z:{name}", z) if z.strip() else None
        stopped = STOPPED.optional(inputs) if _stops(name, level) else None
        return rc.exposure(factor, level[:40], z=score, stopped=stopped)
