"""Named factors as a source, with a menu for each."""

from dataclasses import replace
from html import escape
from statistics import NormalDist

import riskcore as rc
from riskui.sources.common import on_rates
from riskui.sources.common.case import Case
from riskui.sources.factors import answers
from riskui.sources.factors.case import FactorCase
from riskui.state import lists, population_folder, typed
from riskui.state.inputs import Edit, Inputs
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph


class _Factors(on_rates.RateSource):
    id, label, rank = "factors", "Risk factors", 10
    more_names = ("factors",)

    def case(self, inputs: Inputs, known: Populations) -> Case:
        person = on_rates.average_person(inputs, known)
        return FactorCase(replace(person, exposures=answers.read(inputs)), inputs, known)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        return answers.edited(inputs, edit) or super().edited(inputs, edit)

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        """Genes and scores are folded away until one is answered."""
        library = population_folder.current().factors
        given = {row[0].strip(): row[1:] for row in lists.rows(frame.inputs.get("factors", ""), 3)}
        plain, genetic, opened = [], [], False
        for factor, levels in _offered(tuple(library.values()), population) if population else ():
            level, z = given.get(factor.id, ("", ""))
            if level and level not in levels:
                continue
            given.pop(factor.id, None)
            options = {"": "Not asked"} | levels
            menu = controls.menu(frame, f"factor:{factor.id}", factor.name, options, level)
            if factor.gene or factor.is_score:
                genetic.append(
                    menu + (_score(frame, factor.id, z) if factor.is_score and level else "")
                )
                opened |= bool(level)
            else:
                plain.append(menu)
        if not (plain or genetic or given):
            return paragraph("The library holds no risk factor for this disease and sex.", "small")
        strays = [_stray(name, level, library.get(name)) for name, (level, _) in given.items()]
        folded = controls.folded("Gene tests", *genetic, opened=opened) if genetic else ""
        return "".join(strays + plain) + folded


@rc.remembered(64)
def _offered(
    library: tuple[rc.Factor, ...], population: rc.Population
) -> list[tuple[rc.Factor, dict[str, str]]]:
    return [(factor, levels) for factor in library if (levels := factor.levels_for(population))]


def _stray(name: str, level: str, factor: rc.Factor | None) -> str:
    """An answer that has no figure for this disease stays until it is removed."""
    label = f"{factor.name if factor else name}: {level}"
    if factor and level in ("reference", *factor.levels):
        label = factor.level_name(level)
    remove = controls.button("Remove", f"factor:{name}")
    return f'<div class="notice refusal"><p>{escape(label[:120])}</p>{remove}</div>'


def _score(frame: Frame, factor: str, z: str) -> str:
    try:
        centile = f"{100 * NormalDist().cdf(typed.number(z)):.4g}"
    except rc.InputError:
        centile = ""
    return controls.row(
        controls.box(frame, f"_centile:{factor}", "Centile", centile),
        controls.box(frame, f"z:{factor}", "or z (standard deviations)", z, keyboard="text"),
    )


SOURCE = _Factors()
