"""The registry page's tables. Each has a form to read, and a long form to download."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

import riskcore as rc
from riskcore.registry import by_model, cohort_cautions, percent_difference, usable_ages
from riskui import wording
from riskui.registry import words
from riskui.registry.choices import Choices, Options
from riskui.registry.words import MODEL_NAMES, decimals
from riskui.wording.tables import Cell, Table

_DEVCAN_AGES = range(0, 91, 5)
_MOST_ROWS = 22
# The rows of Table 2 in Fay 2004.
_FAY_RANGES = ((0, 20), (0, 50), (40, 50), (0, math.inf), (60, 61), (64, 65), (60, 65))
_SEXES = {"female": "Women", "male": "Men", "both": "Both sexes"}
_NONE = "–"


@dataclass(frozen=True)
class Tables:
    shown: Table
    saved: Table


@rc.remembered(64)
def by_ages(population: rc.Population, options: Options, dying: bool, limits: bool) -> Tables:
    """DevCan's table of start age by end age. The download has the `limits` in any case."""
    wanted = [population.first_age, *_DEVCAN_AGES]
    starts = usable_ages(population, wanted, dying=dying, model=options.model).tolist()
    # The life table on single years of age would have thousands of cells.
    starts = starts[:: max(1, math.ceil(len(starts) / _MOST_ROWS))]
    ends = starts[1:] + [math.inf] * (not options.net)
    pairs = [(start, end) for start in starts for end in ends if end > start]
    first, last = np.reshape(pairs, (-1, 2)).T
    estimate = options.interval(population, first, last, dying=dying)
    columns = {"Probability (%)": options.chance(population, first, last, dying=dying)}
    about = words.about(population, dying, options.net) | {"Model": words.model(options)}
    if estimate:
        columns |= {"Lower limit (%)": estimate.low, "Upper limit (%)": estimate.high}
        about["Interval"] = f"{options.level:g}% {options.method}"
    if cautions := words.cautions(population, options):
        about["Cautions"] = wording.sentences(cautions)
    found = dict(zip(pairs, np.column_stack(list(columns.values())).tolist(), strict=True))

    def cell(chance: float, *interval: float) -> str:
        extra = f" ({', '.join(map(decimals, interval))})" if limits and interval else ""
        return decimals(chance) + extra

    return Tables(
        Table(
            ["Start age", *("Ever" if math.isinf(end) else f"By {end:g}" for end in ends)],
            [
                [start, *(cell(*found[start, end]) if end > start else None for end in ends)]
                for start in starts[: len(ends)]
            ],
        ),
        Table(
            ["Start age", "End age", *columns],
            [[*map(_age, pair), *map(_percent, chances)] for pair, chances in found.items()],
            about,
        ),
    )


def by_models(population: rc.Population, choices: Choices, dying: bool) -> Tables:
    """The chosen ages and Fay's, under every model."""
    options, youngest = choices.options, population.first_age
    ranges = [(choices.start, choices.end), *((max(a, youngest), b) for a, b in _FAY_RANGES)]
    models = ("constant", "pmaj", "maj", "wun")
    shown: list[list[Cell]] = []
    saved: list[list[Cell]] = []
    for start, end in dict.fromkeys(ranges):
        found = by_model(population, start, end, dying=dying, step=options.step, net=options.net)
        if found and end > start:
            chances = [found.get(model) for model in models]
            difference = percent_difference(found.get("pmaj"), found.get("wun"))
            cells = (_NONE if chance is None else decimals(chance, 4) for chance in chances)
            shown.append([_age(start), _age(end), *cells, _signed(difference)])
            saved.append([_age(start), _age(end), *map(_percent, chances), _rounded(difference)])
    names = [f"{MODEL_NAMES[model]} (%)".replace(") (", ", ") for model in models]
    columns = ["Start age", "End age", *names, "PMAJ against life table (%)"]
    about = words.about(population, dying, options.net) | {"PMAJ step": f"{options.step:g} years"}
    return Tables(Table(columns, shown), Table(columns, saved, about))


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
            return [self.why_not, *[None, None] * compare]
        risk = words.percent(self.chance)
        if not compare:
            return [f"{risk} ({words.one_in(self.chance)})" if self.chance else risk]
        table = _NONE if self.life_table is None else words.percent(self.life_table)
        return [risk, table, _signed(self.difference)]


def lifetimes(
    populations: Iterable[rc.Population], age: float, options: Options, dying: bool, compare: bool
) -> Tables:
    """Remaining lifetime risk by disease and sex. `compare` sets the life table beside each."""
    options = replace(options, net=False)
    found = {each: _lifetime(each, age, options, dying) for each in populations}
    sexes = [sex for sex in _SEXES if any(each.sex == sex for each in found)]
    shown: list[list[Cell]] = []
    for row in _by_disease(found):
        first = next(iter(row.values()))
        cells: list[Cell] = [f"{'Historical: ' * first.historical}{first.title}"]
        for sex in sexes:
            cells += (found[row[sex]] if sex in row else _Lifetime()).cells(compare)
        shown.append(cells)
    figures = ["Lifetime risk (%)", "Life table (%)", "Difference (%)"]
    parts = ["", ", life table", ", difference (%)"] if compare else [""]
    return Tables(
        Table(["Disease", *(_SEXES[sex] + part for sex in sexes for part in parts)], shown),
        Table(
            ["Disease", "Sex", "Probability of", *figures, "Rates", "Note"],
            [
                [
                    each.title,
                    _SEXES[each.sex],
                    f"{words.subject(each, dying)}, if {words.condition(each, dying)} at {age:g}",
                    _percent(risk.chance),
                    _percent(risk.life_table),
                    _rounded(risk.difference),
                    wording.rates(each),
                    risk.why_not or wording.sentences(cohort_cautions(each)),
                ]
                for each, risk in found.items()
            ],
            {"Start age": f"{age:g}", "Model": words.model(options)},
        ),
    )


@rc.remembered(1024)
def _lifetime(population: rc.Population, age: float, options: Options, dying: bool) -> _Lifetime:
    if age < population.first_age:
        return _Lifetime(why_not=f"Rates begin at {population.first_age:g}")
    if dying and not population.disease_deaths_known:
        return _Lifetime(why_not="Deaths from it not known")
    if options.model == "wun" and not usable_ages(population, age, dying=dying, model="wun").size:
        return _Lifetime(why_not=f"No age group begins at {age:g}")
    models = (options.model, "wun")
    found = by_model(population, age, math.inf, dying=dying, step=options.step, models=models)
    if options.model not in found:
        return _Lifetime(why_not="Impossible cohort")
    return _Lifetime(found[options.model], found.get("wun"))


def _by_disease(populations: Iterable[rc.Population]) -> list[dict[str, rc.Population]]:
    """Rows by sex. Two populations of one title share a row only if they differ in sex alone."""
    rows: dict[tuple[str, str, bool, int], dict[str, rc.Population]] = {}
    for each in populations:
        keys = ((each.title, each.region, each.historical, copy) for copy in count())
        key = next(key for key in keys if each.sex not in rows.get(key, {}))
        rows.setdefault(key, {})[each.sex] = each
    return list(rows.values())


def _age(age: float) -> str:
    return "Ever" if math.isinf(age) else f"{age:g}"


def _percent(chance: float | None) -> float | None:
    """Significant digits, so that a small chance never becomes 0."""
    return None if chance is None else float(f"{100 * chance:.7g}")


def _rounded(difference: float | None) -> float | None:
    return None if difference is None else round(difference, 4) + 0.0


def _signed(difference: float | None) -> str:
    return _NONE if difference is None else f"{difference:+z.2f}".replace("-", "−")
