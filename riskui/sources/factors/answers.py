"""The answers for named factors in a link, as in `smoking:current,score_breast:prs313:1.5`."""

from contextlib import suppress

import riskcore as rc
from riskui.state import lists, population_folder, typed
from riskui.state.inputs import ASIDE, Edit, Inputs, Range, as_text, blaming, changed, tidied

# Below 1 it is more likely a fraction than a centile. Such a score can be given as a z.
_CENTILE = Range("centile", 1, 99.999, typed.CENTILE)
_Z = Range("score's z", -5, 5)
# Where the answers wait while another source is in use.
SET_ASIDE = f"{ASIDE}factors"


def read(inputs: Inputs) -> tuple[rc.Exposure, ...]:
    return tuple(_exposure(inputs, *row) for row in lists.rows(inputs.get("factors", ""), 3))


def genes_set_aside(inputs: Inputs) -> list[rc.Factor]:
    """Those that the person was said to carry, before another source was chosen."""
    library = population_folder.current().factors
    return [
        library[factor]
        for factor, level, _ in lists.rows(inputs.get(SET_ASIDE, ""), 3)
        if factor in library and library[factor].gene and level != "reference"
    ]


def edited(inputs: Inputs, edit: Edit) -> Inputs | None:
    """A factor's level, or a score's z or centile. The link holds the z."""
    kind, _, factor = edit.name.partition(":")
    if kind not in ("factor", "z", "_centile"):
        return None
    table = lists.rows(inputs.get("factors", ""), 3)
    row = next((each for each in table if each[0].strip() == factor), [factor, "", ""])
    centile = ""
    if kind == "factor":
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
    return changed(inputs, source="factors", factors=answers, **{f"_centile:{factor}": centile})


def _exposure(inputs: Inputs, name: str, level: str, z: str) -> rc.Exposure:
    name, level = name.strip(), level.strip()
    with blaming(f"factor:{name}"):
        if not (factor := population_folder.current().factors.get(name)):
            raise rc.InputError(f"This server has no risk factor called “{name[:40]}”.")
        if (centile := inputs.get(f"_centile:{name}")) is not None:
            _CENTILE.read(f"_centile:{name}", centile)
        return rc.exposure(factor, level[:40], z=_Z.read(f"z:{name}", z) if z.strip() else None)
