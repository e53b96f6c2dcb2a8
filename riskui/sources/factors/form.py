"""Named factors as a source, with a menu for each."""

from collections.abc import Iterable
from html import escape
from statistics import NormalDist

import riskcore as rc
from riskui.sources.common import on_rates
from riskui.sources.common.case import Case
from riskui.sources.factors import answers
from riskui.sources.factors.case import FactorCase
from riskui.state import lists, population_folder, switches, typed
from riskui.state.inputs import Edit, Inputs
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph


class _Factors(on_rates.RateSource):
    id, label, rank = "factors", "Risk factors", 10
    questions = (answers.STOPPED,)
    more_names = sorted_names = ("factors", answers.UNFIT)
    example = "dataset=lung-male&age=60&years=10&factors=smoking:current"

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return FactorCase(inputs, known)

    def uses(self, inputs: Inputs) -> Iterable[switches.Use]:
        return answers.uses(inputs)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == answers.STOPPED.name and not answers.asks_when(inputs):
            return inputs
        return answers.edited(inputs, edit) or super().edited(inputs, edit)

    def sorted_for(self, inputs: Inputs, population: rc.Population | None) -> Inputs:
        return answers.sorted_for(inputs, population) if population else inputs

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        """Genes and scores are folded away until one is answered."""
        library = population_folder.current().factors
        given = {row[0].strip(): row[1:] for row in lists.rows(frame.inputs.get("factors", ""), 3)}
        plain, genetic, opened, positive = [], [], False, _positive(given, library)
        for factor, levels in _offered(tuple(library.values()), population) if population else ():
            level, z = given.get(factor.id, ("", ""))
            label = factor.name
            if switches.is_off("factor", factor.id):
                # A gene is still asked about, or its carrier would pass for anyone else.
                label += " (no figures on this server)"
                levels = {
                    key: name for key, name in levels.items() if factor.gene and key != "reference"
                }
            if not levels or (level and level not in levels):
                continue
            given.pop(factor.id, None)
            barred = _barred(factor, levels, level, positive)
            options = {"": "Not asked"} | {
                key: name
                for key, name in levels.items()
                if not any(key in e for e in barred.values())
            }
            menu = controls.menu(frame, f"factor:{factor.id}", label, options, level, barred=barred)
            dated = level and not switches.is_off("change", answers.STOPPING)
            if dated and answers.asks_when(frame.inputs, factor.id):
                menu = controls.row(menu, answers.STOPPED.control(frame))
            if factor.gene or factor.is_score:
                genetic.append(
                    menu + (_score(frame, factor.id, z) if factor.is_score and level else "")
                )
                opened |= bool(level)
            else:
                plain.append(menu)
        if not (plain or genetic):
            plain = [
                paragraph("The library holds no risk factor for this disease and sex.", "small")
            ]
        strays = [_stray(name, level, library, "refusal") for name, (level, _) in given.items()]
        plain += [
            _stray(name, level, library, "hint")
            for name, level, _ in lists.rows(frame.inputs.get(answers.UNFIT, ""), 3)
        ]
        folded = controls.folded("Gene tests", *genetic, opened=opened) if genetic else ""
        return "".join(strays + plain) + folded


@rc.remembered(64)
def _offered(
    library: tuple[rc.Factor, ...], population: rc.Population
) -> list[tuple[rc.Factor, dict[str, str]]]:
    return [(factor, levels) for factor in library if (levels := factor.levels_for(population))]


def _positive(given: dict[str, list[str]], library: dict[str, rc.Factor]) -> list[rc.Exposure]:
    """The answers that rule others out. A score counts as one, whatever its z."""
    return [
        _probe(library[name], level)
        for name, (level, _) in given.items()
        if name in library and level in library[name].levels
    ]


def _probe(factor: rc.Factor, level: str) -> rc.Exposure:
    return rc.exposure(factor, level, z=1.0 if factor.is_score else None)


def _barred(
    factor: rc.Factor, levels: dict[str, str], own: str, positive: list[rc.Exposure]
) -> dict[str, dict[str, str]]:
    """The levels that clash with another answer, under the reason."""
    others = {key: name for key, name in levels.items() if key not in ("reference", own)}
    for rival in positive if others else ():
        if _probe(factor, next(iter(others))).overlaps(rival):
            return {f"Not with “{rival.factor.name}”: one risk would count twice": others}
    return {}


def _stray(name: str, level: str, library: dict[str, rc.Factor], kind: str) -> str:
    """An answer that has no figure for this disease stays in view until it is removed."""
    factor = library.get(name)
    label = f"{factor.name if factor else name}: {level}"
    if factor and level in ("reference", *factor.levels):
        label = factor.level_name(level)
    label = f"{'Set aside: ' * (kind == 'hint')}{label[:120]}"
    remove = controls.button("Remove", f"factor:{name}")
    if factor and factor.gene and level in factor.levels:
        # Without the answer, the page would pass for this carrier's own.
        remove = controls.button("Not a carrier", f"factor:{name}")
        if kind == "refusal":
            remove = controls.button("Set it aside", f"factor:{name}", level)
    return f'<div class="notice {kind}"><p>{escape(label)}</p>{remove}</div>'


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
