"""The menus that choose a population: one, or among many its place, disease, and sex and group.

Every option stands for a whole population, the one most like the present choice. So no half-made
choice exists, and the menus always show the population that the answer is for.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import riskcore as rc
from riskcore.importing import place_and_group
from riskui import wording
from riskui.state.offer import Offer, untagged

_SEXES = {"female": "Women", "male": "Men", "both": "Both sexes"}
_ALSO = {"female": "female woman", "male": "male man", "both": "all"}


class Step(NamedTuple):
    """One menu. `options` are its texts by the ids that they lead to."""

    key: str
    label: str
    options: dict[str, str]


@dataclass(frozen=True)
class _Entry:
    """`who` is unlike any other of its place and disease. `words` are what a search looks in."""

    id: str
    population: rc.Population
    place: str
    disease: str
    group: str
    who: str
    words: str = ""


@rc.remembered(64)
def steps(offer: Offer, dataset: str) -> list[Step]:
    """If `dataset` is not on offer, only the first menu, with nothing chosen."""
    if not offer.is_long:
        names = {key: wording.population_name(each) for key, each in offer.items()}
        return [Step("dataset", "Disease and sex", names)]
    entries = _entries(offer)
    now = entries.get(dataset)
    places = _nearest(entries.values(), lambda each: each.place, now)
    found = [Step("place", "Place", {each.id: _place(each, now) for each in places})]
    if now is None:
        return found
    here = [each for each in entries.values() if each.place == now.place]
    diseases = _nearest(here, lambda each: each.disease, now)
    diseases.sort(key=lambda each: (each.population.historical, each.disease.casefold()))
    people = sorted(
        (each for each in here if each.disease == now.disease),
        key=lambda each: (list(_SEXES).index(each.population.sex), each.group),
    )
    label = "Sex and group" if any(each.group for each in here) else "Sex"
    return [
        *found,
        Step(
            "disease", "Disease", {each.id: _warning(each.disease, each, now) for each in diseases}
        ),
        Step("dataset", label, {each.id: each.who for each in people}),
    ]


def search(offer: Offer, text: str, dataset: str) -> dict[str, str]:
    """By id, the full names of those with a word that begins with each word of `text`. The place
    of `dataset` comes first, and everyone before a group."""
    entries, wanted = _entries(offer), [f" {word}" for word in _words(text[:200]).split()]
    found = [each for each in entries.values() if all(word in each.words for word in wanted)]
    place = entries[dataset].place if dataset in entries else ""
    found.sort(
        key=lambda each: (each.place != place, bool(each.group), each.population.sex == "both")
    )
    return {each.id: f"{each.disease} · {each.who} · {each.place}" for each in found if wanted}


def _place(entry: _Entry, now: _Entry | None) -> str:
    if now is None:
        return entry.place
    return _warning(
        entry.place, entry, now, *[] if _same_disease(entry, now) else ["other disease"]
    )


def _same_disease(one: _Entry, other: _Entry) -> bool:
    ours, theirs = one.population, other.population
    named_alike = (ours.disease, ours.outcome) == (theirs.disease, theirs.outcome)
    return named_alike or one.disease == other.disease


def _warning(text: str, entry: _Entry, now: _Entry, *more: str) -> str:
    """An option's `text`, with whatever else choosing it would change."""
    changes = list(more)
    if entry.population.sex != now.population.sex:
        changes.append(_SEXES[entry.population.sex].lower())
    if entry.group != now.group:
        changes.append(entry.group or "all groups")
    return f"{text} ({', '.join(changes)})" if changes else text


def _nearest(
    entries: Iterable[_Entry], heading: Callable[[_Entry], str], now: _Entry | None
) -> list[_Entry]:
    """Under each heading, the one most like `now`."""

    def likeness(each: _Entry) -> tuple[bool, ...]:
        if now is None:
            return ()
        ours, theirs = now.population, each.population
        return (
            each.id == now.id,
            theirs.sex == ours.sex,
            _same_disease(each, now),
            each.group == now.group,
            not each.group,
            not theirs.historical,
        )

    under: dict[str, list[_Entry]] = {}
    for each in entries:
        under.setdefault(heading(each), []).append(each)
    return [max(alike, key=likeness) for alike in under.values()]


@rc.remembered(16)
def _entries(offer: Offer) -> dict[str, _Entry]:
    entries = []
    for key, each in offer.items():
        place, group = place_and_group(each.region)
        disease = f"{'Historical: ' * each.historical}{untagged(each.title)[0]}"
        who = ", ".join(filter(None, [_SEXES[each.sex], group]))
        entries.append(_Entry(key, each, place or "No place given", disease, group, who))
    entries = _told_apart(entries, lambda each: untagged(each.population.title)[1])
    entries = _told_apart(entries, lambda each: each.population.periods)
    entries = _told_apart(entries, lambda each: each.id[-6:])
    return {each.id: replace(each, words=_searched(each)) for each in entries}


def _told_apart(entries: list[_Entry], detail: Callable[[_Entry], str]) -> list[_Entry]:
    """With `detail` added to those that would read alike."""
    times = Counter((each.place, each.disease, each.who) for each in entries)
    return [
        replace(each, who=f"{each.who} ({detail(each)})")
        if times[each.place, each.disease, each.who] > 1 and detail(each)
        else each
        for each in entries
    ]


def _searched(entry: _Entry) -> str:
    about = (entry.population.disease, _ALSO[entry.population.sex])
    return " " + _words(" ".join([entry.place, entry.disease, entry.who, *about]))


def _words(text: str) -> str:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return " ".join(re.findall(r"\w+", bare))
