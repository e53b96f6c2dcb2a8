"""Each column's meaning, from its name, its contents and the user's corrections."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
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
)

_IN_A_LIFE_TABLE = {
    life_symbols.RATE: RATE,
    life_symbols.PROBABILITY: PROBABILITY,
    life_symbols.DYING: COUNT,
    life_symbols.LIVED: POPULATION,
}


@dataclass(frozen=True)
class Column:
    """`headings` run from the top down. `symbol` is its letter in a life table, such as "q".
    `corrected` means that the user gave its meaning."""

    at: int
    name: str
    meaning: str
    headings: tuple[str, ...] = ()
    symbol: str = ""
    corrected: bool = False


def guess(
    levels: list[tuple[str, ...]], sample: Sequence[Sequence[str]], titles: list[str]
) -> list[Column]:
    """`levels` holds each column's headings, and `sample` the first rows below them."""
    cells = [
        [row[at].strip() for row in sample if at < len(row) and row[at].strip()]
        for at in range(len(levels))
    ]
    columns = [
        Column(at, name, _meaning(levels[at], cells[at]), levels[at])
        for at, name in enumerate(_names(levels))
    ]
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


def corrected(columns: list[Column], corrections: Mapping[str, str]) -> list[Column]:
    chosen = {}
    for name, meaning in corrections.items():
        one_of(f"The meaning of {quoted(name)}", meaning, headings.MEANINGS)
        chosen[named(name, columns).at] = meaning
    # There is one age column, so naming another displaces the guess.
    displaced = (AGE, START) if {AGE, START} & set(chosen.values()) else ()
    return [
        _as_told(each, chosen[each.at])
        if each.at in chosen
        else replace(each, meaning=IGNORED if each.meaning in displaced else each.meaning)
        for each in columns
    ]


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


def _names(levels: list[tuple[str, ...]]) -> list[str]:
    """Each column's own name: two that read alike are told apart by their position."""
    found = [": ".join(level) or f"Column {at}" for at, level in enumerate(levels, 1)]
    seen = Counter(map(names.folded, found))
    return [
        name if seen[names.folded(name)] == 1 else f"{name} (column {at})"
        for at, name in enumerate(found, 1)
    ]


def _as_told(column: Column, meaning: str) -> Column:
    """qx is a probability even when it is called the rate."""
    if meaning == RATE and column.meaning == PROBABILITY:
        return column
    symbol = column.symbol if meaning == column.meaning else ""
    return replace(column, meaning=meaning, symbol=symbol, corrected=True)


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
