"""The series that stand side by side in a table, and the columns that each is read from."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from riskcore.common.errors import InputError
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.problems import Question, quoted
from riskcore.reading.vocabulary import headings, life_symbols, names, statistics
from riskcore.reading.vocabulary.headings import (
    COUNT,
    FIGURE,
    IGNORED,
    POPULATION,
    PROBABILITY,
    RATE,
    SURVIVORS,
    UNKNOWN,
)
from riskcore.reading.vocabulary.numerals import is_figure, is_number

UNNAMED = "Column"
NEEDED = "Yearly rates of new cases or deaths are needed, or counts beside a column of populations."
AGAIN = "Download it again with populations, or with rates."
_LIFE_SOURCES = (
    (life_symbols.RATE,),
    (life_symbols.DYING, life_symbols.LIVED),
    (life_symbols.PROBABILITY,),
    (life_symbols.ALIVE,),
)


@dataclass(frozen=True)
class Measure:
    """It has `count` and `population`, or `rate`, or all three: then the rate is only a check.

    `beside` is a count that has no population, beside its rate. `life` holds a life table's
    columns by their symbols, in place of all these.
    """

    name: str
    count: Column | None = None
    population: Column | None = None
    rate: Column | None = None
    beside: Column | None = None
    life: Mapping[str, Column] = field(default_factory=dict)

    @property
    def columns(self) -> list[Column]:
        """Those that give the result."""
        for symbols in _LIFE_SOURCES:
            if all(symbol in self.life for symbol in symbols):
                return [self.life[symbol] for symbol in symbols]
        used = (self.count, self.population) if self.count else (self.rate,)
        return [column for column in used if column]


def measures(table: Table) -> list[Measure]:
    for column in table.having(UNKNOWN):
        raise Question(
            f"What does {quoted(column.name)} hold? Its numbers change with age, so it names no "
            "group.",
            f'Pass columns={{{column.name!r}: "count"}}, or "population", "rate" or "ignore".',
            "columns",
        )
    counts, people, rates, unsure = (
        [c for c in table.having(meaning) if not c.symbol and _has_figures(table, c)]
        for meaning in (COUNT, POPULATION, RATE, FIGURE)
    )
    told = any(column.corrected for column in table.having(PROBABILITY, SURVIVORS))
    if (told or not (counts and people)) and (life := _life_tables(table)):
        return _shortened([*life, *(Measure(rate.name, rate=rate) for rate in rates)])
    if unsure and people and not (counts or rates):
        raise _correction(f"Does {quoted(unsure[0].name)} hold counts or rates?")
    if not rates and not (counts and people):
        rates = unsure
    if len(counts) == len(people) == 1 and len(rates) < 2 and not _differ(*counts, *rates):
        return [Measure(counts[0].name, counts[0], people[0], rates[0] if rates else None)]
    by_words = {headings.qualifier(rate.name): rate for rate in rates}
    populations = {frozenset(headings.qualifier(each.name).split()): each for each in people}
    if len(populations) < len(people):
        raise _correction("Several columns could be the population.")
    found = []
    for count in counts:
        own = headings.qualifier(count.name)
        fitting = [words for words in populations if words <= set(own.split()) or len(people) == 1]
        if fitting:
            rate = by_words.get(own) or by_words.get(re.sub(r" ?\b(case|death)\b", "", own).strip())
            found.append(Measure(count.name, count, populations[max(fitting, key=len)], rate))
    checked = {each.rate for each in found}
    alone = counts[0] if len(counts) == len(rates) == 1 and not _differ(*counts, *rates) else None
    found += [Measure(rate.name, rate=rate, beside=alone) for rate in rates if rate not in checked]
    if not found:
        raise _nothing_usable(table, counts)
    return _shortened(found)


def dimension_name(table: Table, found: list[Measure]) -> str:
    """What the series differ in. SEER*Explorer says so only in a title: "By Race/Ethnicity"."""
    if all(names.sex_of(each.name) for each in found):
        return "Sex"
    if all(headings.is_period(each.name) for each in found):
        return "Year"
    if all(len(each.columns[0].headings) > 1 for each in found):
        for title in reversed(table.titles):
            by = re.search(r"(?i)\bby ([^,;]{1,40})(,|;|$)", title)
            if by and headings.of(by[1]) == headings.GROUP:
                return by[1].strip()
    return UNNAMED


def _has_figures(table: Table, column: Column) -> bool:
    cells = table.cells[column.at]
    return any(map(is_figure, cells.iloc[:100])) or any(map(is_figure, cells.unique()))


def _life_tables(table: Table) -> list[Measure]:
    """One for each sex or period that stands side by side."""
    blocks: dict[tuple[str, ...], dict[str, Column]] = {}
    usable = [
        *table.having(RATE, PROBABILITY, SURVIVORS, COUNT, POPULATION),
        *table.having(IGNORED),
    ]
    for column in usable:
        wanted = column.meaning != IGNORED or column.symbol == life_symbols.EXPECTANCY
        # Germany's tables have a column of flags under the same heading as each figure.
        if column.symbol and wanted and any(map(is_number, table.cells[column.at].iloc[:200])):
            block = blocks.setdefault(_whose(column), {})
            if column.meaning != IGNORED and column.symbol in block:
                raise _correction(
                    f"{quoted(block[column.symbol].name)} and {quoted(column.name)} are the same "
                    "column of a life table, and their headings do not say whose each is. Leave "
                    "one out."
                )
            block.setdefault(column.symbol, column)
    found = [Measure(": ".join(whose), life=block) for whose, block in blocks.items()]
    return [replace(each, name=each.name or each.columns[0].name) for each in found if each.columns]


def _whose(column: Column) -> tuple[str, ...]:
    """The headings above a life table's own, and any sex or year in or below that."""
    symbols = (at for at, level in enumerate(column.headings) if life_symbols.named(level))
    own = next(symbols, len(column.headings))
    rest = names.name_words(" ".join(column.headings[own:]))
    sexes = [sex.capitalize() for sex in sorted(names.sexes_in(rest) - {"both"})]
    return (*column.headings[:own], *sexes, *re.findall(r"\b(?:19|20)\d\d\b", rest))


def _differ(count: Column, rate: Column | None = None) -> bool:
    """Whether one is of cases and the other of deaths."""
    if rate is None:
        return False
    pair = [names.name_words(column.name) for column in (count, rate)]
    cases, deaths = (
        [bool(re.search(kind, name)) for name in pair] for kind in ("case|incid", "death|mortal")
    )
    return cases in ([True, False], [False, True]) and deaths == cases[::-1]


def _shortened(found: list[Measure]) -> list[Measure]:
    """Name each by what sets it apart: "Male", not "Male: Rate per 100,000"."""
    above = [each.name.split(": ") if each.life else each.columns[0].headings for each in found]
    shared = Counter(heading for levels in above for heading in levels)
    short = [": ".join(part for part in levels if shared[part] < len(found)) for levels in above]
    sexes = [names.sexes_in(each.name) for each in found]
    by_sex = [sex.pop().capitalize() if len(sex) == 1 else "" for sex in sexes]
    for labels in (by_sex if all(len(levels) == 1 for levels in above) else [], short):
        if len(set(labels) - {""}) == len(found):
            return [replace(each, name=label) for each, label in zip(found, labels, strict=True)]
    return found


def _nothing_usable(table: Table, counts: list[Column]) -> InputError:
    """A refusal offers no correction where following it would give a wrong rate."""
    for column in table.having(POPULATION) if counts else ():
        cell = table.cells[column.at].iloc[0].strip()
        return InputError(
            f"{quoted(column.name)} is {quoted(cell) if cell else 'empty'}, or at least no number, "
            "in every row, so no rate can be worked out. In WONDER that comes of grouping by "
            "something that a population has not, such as the place of death."
        )
    for column in table.having(IGNORED):
        kinds = list(filter(None, map(statistics.in_heading, column.headings)))
        if headings.ADJUSTED.search(names.name_words(column.name)) and not kinds:
            return InputError(
                f"{quoted(column.name)} is adjusted for age. The crude rate of each age group is "
                "needed, or counts with a population."
            )
        if kinds and not (counts or column.corrected) and _has_figures(table, column):
            return InputError(f"{quoted(column.name)} holds {kinds[0]}. {NEEDED}")
    if counts:
        text = (
            f"{quoted(counts[0].name)} holds counts, but no column gives their population, and "
            f"none gives a rate. {AGAIN}"
        )
        hint = 'If a column does give the population, pass columns={its name: "population"}.'
        return Question(text, hint, "columns")
    return _correction("No column gives a rate, or counts with a population.")


def _correction(text: str) -> Question:
    hint = 'To say what a column holds, pass columns={its name: "count", "population" or "rate"}.'
    return Question(text, hint, "columns")
