"""Each column's role: as its description has it, or else guessed from its name and contents."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from riskcore.common.errors import InputError
from riskcore.reading.description import FIGURES_ARE, Description, misfit
from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import ages, headings, life_symbols, names, numerals, units
from riskcore.reading.vocabulary.headings import (
    AGE,
    COUNT,
    END,
    FIGURE,
    FIGURES,
    GROUP,
    IGNORED,
    OTHER,
    POPULATION,
    PROBABILITY,
    RATE,
    START,
    SURVIVORS,
)

SAMPLE_ROWS = 200
# The headings that stand alone between rows make a column of this name.
SECTION = "Section"

_SYMBOLS = {PROBABILITY: life_symbols.PROBABILITY, SURVIVORS: life_symbols.ALIVE}
_A_YEAR = re.compile(r"(?<!\d)(19|20)\d\d( ?[-–/] ?(19|20)?\d\d)?(?!\d)")
_IN_A_LIFE_TABLE = {
    life_symbols.RATE: RATE,
    life_symbols.PROBABILITY: PROBABILITY,
    life_symbols.DYING: COUNT,
    life_symbols.LIVED: POPULATION,
}


@dataclass(frozen=True)
class Column:
    """`headings` run from the top down. `symbol` is its letter in a life table, such as "q".
    `corrected` means that the user gave its role. `label` says what kind of group it names, such
    as "sex". `sources` number the file's own columns that it is made of, from 1."""

    at: int
    name: str
    meaning: str
    headings: tuple[str, ...] = ()
    symbol: str = ""
    corrected: bool = False
    label: str = ""
    sources: tuple[int, ...] = ()

    @property
    def role(self) -> str:
        return self.label or self.meaning

    def taken_as(self, role: str) -> "Column":
        if role in headings.LABELS:
            # A code only repeats its site, so nobody is asked to choose one.
            return replace(
                self, meaning=OTHER if role == headings.CODE else GROUP, label=role, symbol=""
            )
        symbol = self.symbol if role == self.meaning else _SYMBOLS.get(role, "")
        return replace(self, meaning=role, symbol=symbol, label="")


def guess(blank: list[Column], sample: Sequence[Sequence[str]], titles: list[str]) -> list[Column]:
    """`sample` holds the first rows below the heading."""
    cells = [
        [row[at].strip() for row in sample if at < len(row) and row[at].strip()]
        for at in range(len(blank))
    ]
    columns = [replace(c, meaning=_meaning(c.headings, cells[c.at])) for c in blank]
    columns = _one_age(_as_life_table(columns, titles), cells)
    found = {column.meaning for column in columns}
    if COUNT in found and not found & {POPULATION, RATE}:
        return [replace(c, meaning=POPULATION) if _is_people(c) else c for c in columns]
    if found & {COUNT, RATE, PROBABILITY}:
        return columns
    # With nothing better, "Male" and "2019" head the figures themselves.
    return [
        replace(column, meaning=FIGURE)
        if column.meaning in (OTHER, GROUP)
        and _share(cells[column.at], numerals.is_figure) > 0.5
        and not headings.PEOPLE.search(names.name_words(column.name))
        and not names.words(column.name).endswith(("code", "id"))
        and FIGURE not in found
        else column
        for column in columns
    ]


def unknown(levels: Sequence[tuple[str, ...]], sources: Sequence[tuple[int, ...]]) -> list[Column]:
    """Columns with names and no roles yet. Two that read alike are told apart by their position."""
    places = [own[0] if own else 0 for own in sources]
    found = [": ".join(own) or f"Column {at}" for own, at in zip(levels, places, strict=True)]
    seen = Counter(map(names.folded, found))
    found = [
        name if seen[names.folded(name)] == 1 else f"{name} (column {at})"
        for at, name in enumerate(found, 1)
    ]
    return [
        Column(at, name, OTHER, levels[at], sources=sources[at]) for at, name in enumerate(found)
    ]


def as_described(columns: list[Column], description: Description) -> list[Column]:
    """`columns` with the roles that `description` gives in place of the guessed ones."""
    if description.guessed:
        earlier, told = _fitted(columns, description)
        columns = [c.taken_as(earlier.get(c.name, c.role)) for c in columns]
    else:
        told = {named(name, columns).name: role for name, role in description.columns.items()}
    said, found = set(told.values()), {told.get(c.name, c.meaning) for c in columns}
    # There is one age column, one site and so on, so naming another displaces the guess.
    displaced = dict.fromkeys((AGE, START) if {AGE, START} & said else (), IGNORED)
    displaced |= dict.fromkeys(said & set(headings.LABELS), GROUP)
    if said & set(FIGURES) and ({RATE, *_SYMBOLS} & said or {COUNT, POPULATION} <= found):
        displaced[FIGURE] = OTHER
    for role in headings.LABELS:
        if len(alike := [name for name in told if told[name] == role]) > 1:
            raise InputError(f"Only one of {listed(map(quoted, alike), 4)} can be the {role}.")
    return [
        _as_told(c, told[c.name]) if c.name in told else c.taken_as(displaced.get(c.role, c.role))
        for c in columns
    ]


def with_figures(columns: list[Column], figures: str | None) -> list[Column]:
    """A heading that gives only a unit makes its column a rate, so that yields too."""
    unsure = [c for c in columns if c.meaning in (FIGURE, RATE) and not (c.symbol or c.corrected)]
    if figures == "counts":
        unsure = [c for c in unsure if c.meaning == FIGURE]
    return [_as_told(c, FIGURES_ARE[figures]) if figures and c in unsure else c for c in columns]


def without_years(name: str) -> str:
    return _A_YEAR.sub("", name).strip(" :,-_()")


def named(name: object, columns: Sequence[Column]) -> Column:
    """The column that a user means by `name`: its own name, or failing that its meaning."""
    by_name = {column.name: column for column in columns}
    found = [by_name[each] for each in names.matches(str(name), by_name)]
    if len(found) != 1:
        found = [each for each in columns if name in (each.meaning, f"Column {each.at + 1}")]
    if len(found) != 1:
        raise InputError(
            f"There is no one column {quoted(name)}. Choose from: {listed(map(quoted, by_name))}."
        )
    return found[0]


def _fitted(
    columns: list[Column], description: Description
) -> tuple[dict[str, str], dict[str, str]]:
    """The guessed and the given roles, by the file's names. Only the years in those may change."""
    exact = {names.folded(name): name for name in (*description.guessed, *description.columns)}
    yearless = {without_years(key): name for key, name in exact.items() if _A_YEAR.search(key)}
    present = {names.folded(column.name) for column in columns} | {SECTION.lower()}
    present_yearless = {without_years(key) for key in present if _A_YEAR.search(key)}
    gone = [
        name
        for key, name in exact.items()
        if key not in present
        and not (_A_YEAR.search(key) and without_years(key) in present_yearless)
    ]
    old = {
        c.name: exact.get(key := names.folded(c.name)) or yearless.get(without_years(key))
        for c in columns
    }
    new = [name for name, known in old.items() if not known and name != SECTION]
    causes = [
        f"{words} {listed(map(quoted, found), 4)}"
        for words, found in (("it has no column", gone), ("it has the new column", new))
        if found
    ]
    if causes:
        raise misfit(f"with the heading in row {description.heading}, {', and '.join(causes)}")
    guessed, told = (
        {name: roles[known] for name, known in old.items() if known and known in roles}
        for roles in (description.guessed, description.columns)
    )
    return guessed, told


def _as_told(column: Column, role: str) -> Column:
    """qx is a probability even when it is called the rate."""
    if role == RATE and column.meaning == PROBABILITY and not column.corrected:
        role = PROBABILITY
    return replace(column.taken_as(role), corrected=True)


def _as_life_table(columns: list[Column], titles: list[str]) -> list[Column]:
    """`columns` with their symbols, if they are a life table's and hold no real counts."""

    def symbol(column: Column, read: Callable[[str], str]) -> str:
        return next(filter(None, map(read, reversed(column.headings))), "")

    written = [symbol(column, life_symbols.written) for column in columns]
    symbols = [
        own or ("" if _is_age_name(column) else symbol(column, life_symbols.named))
        for own, column in zip(written, columns, strict=True)
    ]
    # Beside qx, an actuary's M(x) is a sum of discounted deaths. Alone, Mx is the rate.
    capital = (
        "M" if {life_symbols.PROBABILITY, life_symbols.LIVED} & set(symbols) else life_symbols.RATE
    )
    written, symbols = (
        [capital if own == "M" else own for own in each] for each in (written, symbols)
    )
    # "Probability of dying" alone may be over any span, and of any cause.
    company = len(set(symbols) - {""}) > 1 or any(map(life_symbols.is_title, titles[:20]))
    usable = {life_symbols.RATE, life_symbols.PROBABILITY} & set(
        symbols if company else written
    ) or {life_symbols.DYING, life_symbols.LIVED} <= set(symbols)
    plain = {column.meaning for column, own in zip(columns, symbols, strict=True) if not own}
    if not usable:
        return columns
    columns = [replace(each, meaning=AGE) if each.name.lower() == "x" else each for each in columns]
    if {COUNT, POPULATION} <= plain:
        return columns
    return [
        replace(each, meaning=_life_meaning(each, own), symbol=own) if own else each
        for each, own in zip(columns, symbols, strict=True)
    ]


def _life_meaning(column: Column, symbol: str) -> str:
    limit = re.search(r"\b(lower|upper|errors?|se|ci|variance)\b", names.name_words(column.name))
    return IGNORED if limit else _IN_A_LIFE_TABLE.get(symbol, IGNORED)


def _is_age_name(column: Column) -> bool:
    return bool(column.headings) and names.name_words(column.headings[-1]).startswith(
        ("age", "exact age")
    )


def _meaning(levels: tuple[str, ...], cells: list[str]) -> str:
    found = [headings.of(level) for level in reversed(levels)]
    meaning = next((each for each in found if each not in (OTHER, FIGURE, GROUP)), None)
    meaning = meaning or next((each for each in found if each != OTHER), OTHER)
    if IGNORED in found:
        return IGNORED
    name = " ".join(levels)
    if meaning in (COUNT, POPULATION, FIGURE) and units.stated(name) not in (None, 100):
        return RATE
    has_numbers = any(numerals.is_figure(cell) for cell in cells)
    # "Cause of death" and "Year of death" count nothing.
    if meaning in FIGURES and cells and not has_numbers and headings.names_a_group(name):
        return GROUP
    if meaning == COUNT and names.name_words(name).startswith(("year of", "cause of")):
        return GROUP
    if meaning == OTHER and cells and all(map(names.sex_of, set(cells))):
        return OTHER if names.words(name).endswith("code") else GROUP
    return meaning


def _is_people(column: Column) -> bool:
    return names.words(column.name) in ("persons", "people", "subjects", "participants")


def _one_age(columns: list[Column], cells: list[list[str]]) -> list[Column]:
    """Labels win over codes: WONDER's code for "< 1 year" is 1."""

    def groups(column: Column) -> float:
        return _share(
            cells[column.at], lambda cell: ages.is_age(cell) and not numerals.is_figure(cell)
        )

    def fit(column: Column) -> tuple[bool, bool, float]:
        coded = headings.is_code(column.name)
        return _share(cells[column.at], ages.is_age) > 0.3, not coded, groups(column)

    candidates = [column for column in columns if column.meaning in (AGE, START)]
    if not candidates:
        unnamed = (
            column for column in columns if column.meaning not in (IGNORED, RATE, PROBABILITY)
        )
        candidates = [column for column in unnamed if groups(column) > 0.5]
    if not candidates:
        return columns
    age = max(candidates, key=fit)
    end = next((column for column in columns if column.meaning == END), None)
    kept = {age.at: START if age.meaning == START else AGE}
    if end and groups(age) < 0.5:
        kept = {age.at: START, end.at: END}
    return [
        replace(each, meaning=kept.get(each.at, IGNORED))
        if each.at in kept or each.meaning in (AGE, START, END)
        else each
        for each in columns
    ]


def _share(cells: list[str], test: Callable[[str], bool]) -> float:
    return sum(times for cell, times in Counter(cells).items() if test(cell)) / max(len(cells), 1)
