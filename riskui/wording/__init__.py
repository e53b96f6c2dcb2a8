"""Numbers and populations in words. One thing has one name on every page."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import riskcore as rc
from riskcore import frequencies

# From this age girls and boys are called women and men, in every language.
ADULT = 18
_ADULTS = {"female": ("woman", "women"), "male": ("man", "men"), "both": ("person", "people")}
_CHILDREN = {"female": ("girl", "girls"), "male": ("boy", "boys"), "both": ("child", "children")}


class _OfOneSex(Protocol):
    @property
    def sex(self) -> str: ...


def person(population: _OfOneSex, age: float = ADULT) -> str:
    return (_ADULTS if age >= ADULT else _CHILDREN)[population.sex][0]


def people(population: _OfOneSex, age: float = ADULT) -> str:
    return (_ADULTS if age >= ADULT else _CHILDREN)[population.sex][1]


def event(population: rc.Population) -> str:
    """The outcome as it follows "will": "develop breast cancer", "die of stroke"."""
    return f"{'die of' if population.outcome == 'death' else 'develop'} {population.disease}"


def population_name(population: rc.Population) -> str:
    who = "both sexes" if population.sex == "both" else people(population)
    return f"{'Historical: ' * population.historical}{population.title}, {who}"


def rates(population: rc.Population) -> str:
    """Which rates a number rests on."""
    return "; ".join(filter(None, [population.region, population.periods])) or population.title


def own_cautions(population: rc.Population) -> tuple[str, ...]:
    """What to beware of in rates that a user or an administrator built. Nobody has vetted those."""
    return () if population.id in rc.datasets() else population.cautions


def rates_sentence(population: rc.Population) -> str:
    return sentences([f"Rates: {rates(population)}.", *own_cautions(population)])


def period(years: float | str | rc.ToAge) -> str:
    if isinstance(years, rc.ToAge):
        return f"by age {years.age:g}"
    if isinstance(years, str):
        return "in the rest of their lives"
    return "in the next year" if years == 1 else f"in the next {years:g} years"


def percent(chance: float) -> str:
    """ "19%", "0.4%". A chance above 0 never reads as 0, nor one below 1 as certain."""
    if chance >= 0.995:
        return "more than 99%"
    if chance >= 0.0995:
        return f"{frequencies.count(chance, 100)}%"
    if 0 < chance < 0.001:
        return "less than 0.1%"
    return f"{frequencies.count(chance, 1000) / 10:.1f}%" if chance else "0%"


def decimal(chance: float) -> str:
    """ "19.6%", for a clinician: 19.6% and 20.4% can lead to different decisions."""
    if chance >= 0.9995:
        return "more than 99.9%"
    return percent(chance) if chance < 0.001 else f"{frequencies.count(chance, 1000) / 10:.1f}%"


def how_many(count: int, out_of: int) -> str:
    """A rounded count. Rounding to none or to all does not rule the event out, or in."""
    if count <= 0:
        return "fewer than 1"
    return f"more than {out_of - 1:,}" if count >= out_of else f"{count:,}"


def frequency(chance: float, out_of: int) -> str:
    """ "19 in 100", "fewer than 1 in 1,000"."""
    return f"{how_many(frequencies.count(chance, out_of), out_of)} in {out_of:,}"


def about(amount: str) -> str:
    """ "about 19 in 100", but not "about fewer than 1"."""
    return f"about {amount}" if amount[0].isdigit() else amount


def ratio(value: float) -> str:
    """A computed relative risk, to three significant digits."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(years: float) -> str:
    return "1 year" if years == 1 else f"{years:g} years"


def listed(items: Sequence[str]) -> str:
    """ "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentences(parts: Iterable[str]) -> str:
    return " ".join(filter(None, parts))
