"""The genes that a person carries but that take no part in their risk.

A carrier is still one when the risk comes from another source, or is of another disease. Other
answers leave the link while another source is in use. These stay in it, as `carrier`, so that no
reloaded or copied link takes a carrier for anyone else.

For the same reason, switching a gene off takes away its figures and never the question. Its carrier
keeps every warning and refusal, and is told in words whatever those figures would have counted.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

import riskcore as rc
from riskui.state import lists, population_folder, switches
from riskui.state.inputs import ASIDE, Inputs, blaming, changed
from riskui.widgets import controls
from riskui.widgets.frame import Frame

NAME = "carrier"
# The answers for named factors that have no figure for this disease.
UNFIT = "factors_aside"
# Where those and the others wait while another source is in use.
_WAITING = (f"{ASIDE}factors", ASIDE + UNFIT)
EVERYWHERE = (NAME, UNFIT, *_WAITING)


def read(inputs: Inputs) -> tuple[rc.Exposure, ...]:
    with blaming(NAME):
        linked = [_gene(*row) for row in _answers(inputs, NAME).items()]
    found = {each.factor.id: each for each in (*linked, *_carried(inputs, UNFIT, *_WAITING))}
    return tuple(each for each in found.values() if each.is_carrier)


def edited(inputs: Inputs, edit: Callable[[Inputs], Inputs], *, answered_here: bool) -> Inputs:
    """The inputs after any `edit`, with `carrier` kept in step with the answers that wait.

    `answered_here`: the source in use is the named factors, so that none waits.
    """
    try:
        carried = read(inputs)
    except rc.InputError:
        # It stays where its refusal is seen.
        return edit(inputs)
    held = _answers(inputs, "factors", UNFIT, *_WAITING)
    if more := [[each.factor.id, each.level] for each in carried if each.factor.id not in held]:
        place = "factors" if answered_here else _WAITING[0]
        inputs = {**inputs, place: lists.text([*lists.rows(inputs.get(place, ""), 3), *more])}
    after = edit(inputs)
    return changed(after, **{NAME: _linked(after, *_WAITING)})


def of_person(inputs: Inputs) -> dict[str, str]:
    """What keeps a carrier one, in a scenario that starts afresh for the same person."""
    waiting = {name: inputs[name] for name in _WAITING if name in inputs}
    return changed(waiting, **{NAME: _linked(inputs, "factors", *EVERYWHERE)})


def menus(frame: Frame, genes: list[rc.Factor], *, opened: bool) -> str:
    """For a source that does not ask about them itself."""
    given = _answers(frame.inputs, NAME, *_WAITING)
    parts = [
        controls.menu(
            frame,
            f"factor:{gene.id}",
            gene.name,
            {"": "Not asked", "reference": gene.reference, **gene.levels},
            given.get(gene.id, ""),
        )
        for gene in genes
    ]
    opened = opened or any(gene.id in given for gene in genes)
    return controls.folded("Gene tests", controls.row(*parts), opened=opened) if parts else ""


def cancer_as_shown(row: rc.OtherCancer) -> rc.OtherCancer:
    if not switches.is_off("factor", row.gene.factor.id):
        return row
    return rc.OtherCancer(row.name, plain=row.plain, gene=row.gene, sources=row.sources)


def effect_as_shown(row: rc.EffectCount, carried: Iterable[rc.Exposure]) -> rc.EffectCount:
    if not any(
        e.name in row.allows_for and switches.is_off("factor", e.factor.id) for e in carried
    ):
        return row
    uncounted = replace(row, years=None, risk=None, treated_risk=None, difference=None)
    return replace(uncounted, personal=False, allows_for=(), population=None)


def _answers(inputs: Inputs, *names: str) -> dict[str, str]:
    rows = (row for name in names for row in lists.rows(inputs.get(name, ""), 3))
    return {factor.strip(): level.strip() for factor, level, _ in rows}


def _gene(name: str, level: str) -> rc.Exposure:
    factor = population_folder.current().factors.get(name)
    if not (factor and factor.gene):
        raise rc.InputError(f"This server has no gene called “{name[:40]}”.")
    return rc.exposure(factor, level[:40])


def _linked(inputs: Inputs, *names: str) -> str:
    """The genes carried in these answers, as `carrier` holds them."""
    return lists.text([each.factor.id, each.level] for each in _carried(inputs, *names))


def _carried(inputs: Inputs, *names: str) -> list[rc.Exposure]:
    found = []
    for answer in _answers(inputs, *names).items():
        with suppress(rc.InputError):
            found.append(_gene(*answer))
    return [each for each in found if each.is_carrier]
