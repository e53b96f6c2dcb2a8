"""The library's figures in words, each with its source and caution."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

import riskcore as rc
from riskui import wording

_READ = {
    "paper": "the paper",
    "abstract": "its abstract",
    "secondary": "a secondary text",
    "label": "its label",
}
_MEASURES = {
    "HR": "hazard ratio",
    "OR": "odds ratio",
    "SIR": "standardised incidence ratio",
    "RR": "relative risk",
}
_Figure = rc.Effect | rc.Share | rc.ChangeEffect | rc.EffectCount | rc.ChangeFact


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
        ratios = "; ".join(with_limits(each) + _from_age(each.age_from) for each in bands)
        said.append(
            wording.sentences(
                [
                    f"{wording.capital(first.outcome)}, "
                    f"{_MEASURES.get(first.measure, first.measure or 'ratio')} of "
                    f"“{factor.level_name(first.level)}” {against}: {ratios}.",
                    *notes(bands),
                    _sources(bands),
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


def of_change(
    change: rc.Change,
    ratios: Iterable[rc.ChangeEffect],
    counts: Sequence[rc.EffectCount],
    facts: Sequence[rc.ChangeFact],
) -> Entry:
    """A paragraph for each source of the `ratios` that were used, and then the counts and facts."""
    by_source: dict[rc.Citation, list[rc.ChangeEffect]] = {}
    for each in ratios:
        by_source.setdefault(each.source, []).append(each)
    said = []
    for effects in by_source.values():
        # What is said of all of a source's figures is said once.
        common = set.intersection(*(set(notes([each])) for each in effects))
        parts = [
            part
            for each in effects
            for part in (effect(each), *(note for note in notes([each]) if note not in common))
        ]
        parts += [note for note in notes(effects) if note in common]
        said.append(wording.sentences([*parts, _sources(effects)]))
    return Entry(change.name, (*said, *of_counts(counts, facts)))


def of_counts(counts: Sequence[rc.EffectCount], facts: Sequence[rc.ChangeFact]) -> list[str]:
    """A paragraph for each source of the studies' counts, and one for the facts."""
    by_source: dict[rc.Citation | None, list[rc.EffectCount]] = {}
    for row in counts:
        if not row.personal:
            by_source.setdefault(row.source, []).append(row)
    said = [wording.sentences([*map(count, rows), _sources(rows)]) for rows in by_source.values()]
    rest = [each.text for each in facts if each.kind not in ("must not", "avoid")]
    return [*said, wording.sentences([*rest, _sources(facts)])] if facts else said


def cite(sources: Iterable[rc.Citation | None]) -> str:
    cited = filter(None, dict.fromkeys(sources))
    return " ".join(f"Source: {each.text}{_read_in(each.kind)}." for each in cited)


def years(effect: rc.ChangeEffect) -> str:
    """When a change's effect holds."""
    if effect.year_to is None:
        return f"from year {effect.year_from:g} on" if effect.year_from else "throughout"
    if effect.year_from:
        return f"from year {effect.year_from:g} to {effect.year_to:g}"
    return f"for the first {wording.duration(effect.year_to)}"


def citations(figures: Iterable[_Figure]) -> list[str]:
    return list(dict.fromkeys(each.source.text for each in figures if each.source))


def with_limits(figure: rc.Effect | rc.ChangeEffect) -> str:
    if figure.confidence is None or figure.low is None:
        return f"{figure.rr:g}"
    return f"{figure.rr:g} ({100 * figure.confidence:g}% limits {figure.low:g} to {figure.high:g})"


def _from_age(age: float) -> str:
    return f" from age {age:g}" if age else ""


def effect(effect: rc.ChangeEffect) -> str:
    name = wording.capital(effect.outcome)
    if effect.half_life:
        return f"{name}: the extra risk halves every {effect.half_life:g} years."
    figure = f"ratio {with_limits(effect)}" if effect.rr else "more common"
    return f"{name}: {figure}, {years(effect)}."


def count(row: rc.EffectCount) -> str:
    if not row.counted:
        return f"{row.name}: no count. {row.note}".strip()
    risks = {"without": row.risk, "with": row.treated_risk}
    said = [f"{1000 * risk:g} {way}" for way, risk in risks.items() if risk is not None]
    gap = f"{1000 * abs(row.difference or 0):g} {'more' if row.side == 'harm' else 'fewer'}"
    when = f" over {wording.duration(row.years)}" if row.years else ""
    figures = " and ".join(said) or gap
    return f"{row.name}, per 1,000{when}: {figures} ({row.whose}). {row.note}".strip()


def notes(figures: list[rc.Effect] | list[rc.ChangeEffect]) -> list[str]:
    measured = [f"The study counted {each.measured}." for each in figures if each.measured]
    return list(dict.fromkeys([*measured, *(each.note for each in figures)]))


def _sources(figures: Iterable[_Figure]) -> str:
    return cite(figure.source for figure in figures)


def _read_in(kind: str) -> str:
    return f" (read in {_READ.get(kind, kind)})" if kind else ""
