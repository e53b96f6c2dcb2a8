"""The library's figures in words, each with its source and caution."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

import riskcore as rc
from riskui import wording

_READ = {"paper": "the paper", "abstract": "its abstract", "secondary": "a secondary text"}
_MEASURES = {
    "HR": "hazard ratio",
    "OR": "odds ratio",
    "SIR": "standardised incidence ratio",
    "RR": "relative risk",
}


class Entry(NamedTuple):
    """All that is held on one factor or change: a heading, and paragraphs."""

    heading: str
    paragraphs: tuple[str, ...]


def of_exposure(exposure: rc.Exposure, population: rc.Population) -> Entry:
    factor, said = exposure.factor, []
    for _, group in groupby(exposure.effects(population), lambda e: (e.outcome, e.level)):
        bands = list(group)
        first = bands[0]
        against = {
            "reference": f"against “{factor.reference}”",
            "population": "against the whole population",
            "per_sd": "for each standard deviation",
        }[first.compared]
        ratios = "; ".join(_with_limits(each) + _from_age(each.age_from) for each in bands)
        said.append(
            wording.sentences(
                [
                    f"{wording.capital(first.outcome)}, "
                    f"{_MEASURES.get(first.measure, first.measure or 'ratio')} of "
                    f"“{factor.level_name(first.level)}” {against}: {ratios}.",
                    *_small_print(bands),
                ]
            )
        )
    if shares := [each for each in exposure.shares(population) if each.share]:
        levels = [
            f"“{factor.level_name(level)}” "
            + ", ".join(f"{100 * each.share:g}%{_from_age(each.age_from)}" for each in group)
            for level, group in groupby(shares, lambda each: each.level)
        ]
        when = " at birth" if factor.basis == "at_birth" else ""
        said.append(f"How common it is{when}: {'; '.join(levels)}. {_sources(shares)}")
    return Entry(exposure.name, tuple(filter(None, [factor.caution, *said])))


def of_change(change: rc.Change, sex: str) -> Entry:
    said = []
    for each in change.effects:
        if each.sex not in (sex, "both"):
            continue
        if each.half_life:
            figure = f"the extra risk halves every {each.half_life:g} years"
        else:
            figure = f"ratio {_with_limits(each)}" if each.rr else "more common"
            figure += f", {years(each)}"
        said.append(
            wording.sentences(
                [f"{wording.capital(each.outcome)}: {figure}.", *_small_print([each])]
            )
        )
    return Entry(change.name, tuple(said))


def years(effect: rc.ChangeEffect) -> str:
    """When a change's effect holds."""
    if effect.year_to is None:
        return f"from year {effect.year_from:g} on" if effect.year_from else "throughout"
    if effect.year_from:
        return f"from year {effect.year_from:g} to {effect.year_to:g}"
    return f"for the first {wording.duration(effect.year_to)}"


def citations(figures: Iterable[rc.Effect | rc.Share | rc.ChangeEffect]) -> list[str]:
    return list(dict.fromkeys(each.source.text for each in figures if each.source))


def _with_limits(figure: rc.Effect | rc.ChangeEffect) -> str:
    if figure.confidence is None or figure.low is None:
        return f"{figure.rr:g}"
    return f"{figure.rr:g} ({100 * figure.confidence:g}% limits {figure.low:g} to {figure.high:g})"


def _from_age(age: float) -> str:
    return f" from age {age:g}" if age else ""


def _small_print(figures: list[rc.Effect] | list[rc.ChangeEffect]) -> list[str]:
    measured = [f"The study counted {each.measured}." for each in figures if each.measured]
    return [*dict.fromkeys([*measured, *(each.note for each in figures)]), _sources(figures)]


def _sources(figures: Iterable[rc.Effect | rc.Share | rc.ChangeEffect]) -> str:
    cited = (each for each in dict.fromkeys(figure.source for figure in figures) if each)
    return " ".join(f"Source: {each.text}{_read_in(each.kind)}." for each in cited)


def _read_in(kind: str) -> str:
    return f" (read in {_READ.get(kind, kind)})" if kind else ""
