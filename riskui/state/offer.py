"""The populations on offer, each under a title that tells it from the others."""

import re
from collections.abc import Iterable, Iterator, Mapping, ValuesView
from dataclasses import replace
from functools import cached_property

import riskcore as rc
from riskcore.importing import place_and_group

Populations = Mapping[str, rc.Population]

LOCAL, UPLOADED = "local", "uploaded"
# The built-in populations and a session's uploads never make more than this.
_MOST_IN_ONE_MENU = 40
_TAG = re.compile(rf" \(({LOCAL}|{UPLOADED})(, .*)?\)$")


class Offer(Mapping[str, rc.Population]):
    """By id, in the order of the menu. It never changes, so it is a cache's key by its identity."""

    def __init__(self, populations: Mapping[str, rc.Population]) -> None:
        self._populations = dict(populations)

    @staticmethod
    def of(populations: Mapping[str, rc.Population]) -> "Offer":
        return populations if isinstance(populations, Offer) else Offer(populations)

    def adding(self, populations: Iterable[rc.Population], tag: str) -> "Offer":
        """With these too. Each title gains `tag`, any group, and whatever else sets it apart."""
        menu = dict(self._populations)
        regions = {(each.title, each.sex): each.region for each in menu.values()}
        for each in (each for each in populations if each.id not in menu):
            place, group = place_and_group(each.region)
            tags = [tag, group] if group else [tag]
            if regions.get((_titled(each, tags), each.sex), each.region) != each.region:
                tags.append(place)
            if (_titled(each, tags), each.sex) in regions:
                tags.append(each.id[-6:])
            menu[each.id] = replace(each, title=_titled(each, tags))
            regions[menu[each.id].title, each.sex] = each.region
        return Offer(menu)

    @property
    def is_long(self) -> bool:
        """Whether there are too many for one menu, or one table."""
        return len(self) > _MOST_IN_ONE_MENU

    @cached_property
    def by_region(self) -> dict[str, list[rc.Population]]:
        found: dict[str, list[rc.Population]] = {}
        for each in self.values():
            found.setdefault(each.region, []).append(each)
        return found

    def values(self) -> ValuesView[rc.Population]:
        return self._populations.values()

    def __getitem__(self, dataset: str) -> rc.Population:
        return self._populations[dataset]

    def __iter__(self) -> Iterator[str]:
        return iter(self._populations)

    def __len__(self) -> int:
        return len(self._populations)

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


def untagged(title: str) -> tuple[str, str]:
    """A title as it was saved, and `LOCAL`, `UPLOADED` or "" for a built-in one."""
    found = _TAG.search(title)
    return (title[: found.start()], found[1]) if found else (title, "")


def _titled(population: rc.Population, tags: list[str]) -> str:
    return f"{population.title} ({', '.join(filter(None, tags))})"
