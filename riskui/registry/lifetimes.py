"""The table of remaining lifetime risk in every population on offer."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

import numpy as np

import riskcore as rc
from riskcore.registry import percent_difference, usable_ages
from riskui import wording
from riskui.registry.tables import NONE, saved_difference, saved_percent, signed
from riskui.state.registry_options import Options
from riskui.wording import probabilities
from riskui.wording.probabilities import condition, one_in, percent, subject
from riskui.wording.tables import Cell, Table

_SEXES = {"female": "Women", "male": "Men", "both": "Both sexes"}
_LIFE_TABLE = Options("wun")


@dataclass(frozen=True)
class _Lifetime:
    chance: float | None = None
    life_table: float | None = None
    why_not: str = ""

    @property
    def difference(self) -> float | None:
        return percent_difference(self.chance, self.life_table)

    def cells(self, compare: bool) -> list[Cell]:
        if self.chance is None:
            return [self.why_not, None, None] if compare else [self.why_not]
        risk = percent(self.chance)
        if not compare:
            return [f"{risk} ({one_in(self.chance)})" if 0 < self.chance < 1 else risk]
        table = NONE if self.life_table is None else percent(self.life_table)
        return [risk, table, signed(self.difference)]


def shown(
    populations: Iterable[rc.Population], age: float, options: Options, dying: bool, compare: bool
) -> Table:
    """By disease and sex. `compare` sets the life table beside each."""
    rows = _by_disease(populations)
    sexes = [sex for sex in _SEXES if any(sex in row for row in rows)]
    lines = []
    for row in rows:
        first = next(iter(row.values()))
        cells: list[Cell] = [f"Historical: {first.title}" if first.historical else first.title]
        for sex in sexes:
            risk = _lifetime(row[sex], age, options, dying, compare) if sex in row else _Lifetime()
            cells += risk.cells(compare)
        lines.append(cells)
    parts = ["", ", life table", ", difference (%)"] if compare else [""]
    return Table(["Disease", *(_SEXES[sex] + part for sex in sexes for part in parts)], lines)


def saved(populations: Iterable[rc.Population], age: float, options: Options, dying: bool) -> Table:
    """A row for each population, with its rates and its cautions."""

    def row(each: rc.Population) -> list[Cell]:
        risk = _lifetime(each, age, options, dying, compare=True)
        return [
            each.title,
            _SEXES[each.sex],
            f"{subject(each, dying)}, if {condition(each, dying)} at {age:g}",
            saved_percent(risk.chance),
            saved_percent(risk.life_table),
            saved_difference(risk.difference),
            wording.rates(each),
            risk.why_not or wording.sentences(rc.cohort_cautions(each)),
        ]

    figures = ["Lifetime risk (%)", "Life table (%)", "Difference (%)"]
    return Table(
        ["Disease", "Sex", "Probability of", *figures, "Rates", "Note"],
        [row(each) for each in populations],
        {"Start age": f"{age:g}", "Model": probabilities.model(options)},
    )


def _lifetime(
    population: rc.Population, age: float, options: Options, dying: bool, compare: bool
) -> _Lifetime:
    if age < population.first_age:
        return _Lifetime(why_not=f"Rates begin at {population.first_age:g}")
    if dying and not population.disease_deaths_known:
        return _Lifetime(why_not="Deaths from it not known")
    if options.model == "wun" and not usable_ages(population, age, dying=dying, model="wun").size:
        return _Lifetime(why_not=f"No age group begins at {age:g}")
    # Other deaths always count here, and there is no interval.
    if (chance := _chance(population, age, Options(options.model, options.step), dying)) is None:
        return _Lifetime(why_not="Impossible cohort")
    return _Lifetime(chance, _chance(population, age, _LIFE_TABLE, dying) if compare else None)


def _chance(population: rc.Population, age: float, options: Options, dying: bool) -> float | None:
    known = _at_whole_ages(population, options, dying)
    return known[age] if age in known else _at_one_age(population, age, options, dying)


@rc.remembered(2048)
def _at_whole_ages(population: rc.Population, options: Options, dying: bool) -> dict[float, float]:
    """All of them cost hardly more than one, and then typing an age computes nothing."""
    ages = usable_ages(
        population, range(int(rc.OLDEST_ENTRY) + 1), dying=dying, model=options.model
    )
    try:
        chances = np.asarray(options.chance(population, ages, math.inf, dying=dying))
    except rc.InputError:
        return {}
    return dict(zip(ages.tolist(), chances.tolist(), strict=True))


@rc.remembered(2048)
def _at_one_age(
    population: rc.Population, age: float, options: Options, dying: bool
) -> float | None:
    try:
        return float(options.chance(population, age, math.inf, dying=dying))
    except rc.InputError:
        return None


def _by_disease(populations: Iterable[rc.Population]) -> list[dict[str, rc.Population]]:
    """Rows by sex. Two populations of one title share a row only if they differ in sex alone."""
    rows: dict[tuple[str, str, bool, int], dict[str, rc.Population]] = {}
    for each in populations:
        keys = ((each.title, each.region, each.historical, copy) for copy in count())
        key = next(key for key in keys if each.sex not in rows.get(key, {}))
        rows.setdefault(key, {})[each.sex] = each
    return list(rows.values())
