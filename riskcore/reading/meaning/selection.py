"""Choosing the rows and columns of one group of people, or of several to be pooled."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from riskcore.common.errors import InputError
from riskcore.reading.layout.table import Row, Table
from riskcore.reading.meaning.measures import Measure, dimension_name, measures
from riskcore.reading.problems import Place, Question, listed, quoted
from riskcore.reading.vocabulary import ages, names
from riskcore.reading.vocabulary.headings import FIGURES, GROUP, IGNORED, OTHER

if TYPE_CHECKING:
    import pandas as pd

BLANK = "(blank)"
_MOST_PARTS = 5_000
_MOST_LABELS = 2_000


@dataclass(frozen=True)
class Part:
    """One series of the file. `values` says whose it is, by column."""

    values: Mapping[str, str]
    measure: Measure
    rows: list[Row]


@dataclass(frozen=True)
class Selection:
    """`chosen` also holds the columns in which there was nothing to choose."""

    chosen: dict[str, list[str]]
    parts: list[Part]
    set_aside: list[tuple[Place, str]]
    youngest_in_file: float


def choose(table: Table, select: Mapping[str, object]) -> Selection:
    side_by_side = {each.name: each for each in measures(table)}
    across = dimension_name(table, list(side_by_side.values()))
    places = {column.name: column.at for column in table.having(GROUP, OTHER)}
    across = across if across not in places else "Figures"
    reasons = reasons_to_set_aside(table)
    kept, spelt = (reasons == "").to_numpy(), Spellings()
    if not kept.any():
        raise InputError(
            "This table has only totals for all ages, and no age groups. Download it again by age."
        )
    aside = ~kept

    def values(name: str) -> list[str]:
        if name == across:
            return list(side_by_side)
        return list(dict.fromkeys(spelt[cell] for cell in table.cells[places[name]][kept].unique()))

    chosen: dict[str, list[str]] = {}
    for key, wanted in select.items():
        if not (name := _column(key, wanted, table, list(places), across, list(side_by_side))):
            continue
        if name in chosen:
            raise InputError(f"{quoted(name)} is selected twice. To pool values, give one list.")
        chosen[name] = pick(name, wanted, values(name))
    for name in [name for name in chosen if name != across]:
        cells = table.cells[places[name]]
        spellings = {cell: spelt[cell] for cell in cells.unique()}
        picked = {cell for cell, value in spellings.items() if value in set(chosen[name])}
        blanks = {cell for cell, value in spellings.items() if value == BLANK}
        kept = kept & cells.isin(picked).to_numpy()
        aside = aside & cells.isin(picked | blanks).to_numpy()
    if not kept.any():
        raise InputError(f"No row of an age group has {described(chosen)}.")

    needed = [column.name for column in table.having(GROUP)] + [across] * (len(side_by_side) > 1)
    open_ones = {name: values(name) for name in needed if name not in chosen}
    counted = all(each.count for each in side_by_side.values())
    ask({name: found for name, found in open_ones.items() if len(found) > 1}, pools=counted)
    chosen |= open_ones
    down = [name for name in chosen if name != across]
    series = chosen.get(across, list(side_by_side))
    blocks = _blocks(table.cells[kept], [places[name] for name in down], spelt, len(series))
    repeating = [rows for rows in blocks.values() if rows[table.age.at].duplicated().any()]
    unchosen = [name for name in places if name not in chosen]
    ask({name: values(name) for name in unchosen if _separates(table, places[name], repeating)})
    _check_no_hidden_group(table, side_by_side[series[0]], repeating)
    _check_all_present(chosen, down, blocks)
    parts = [
        Part(dict(zip(down, key, strict=True)) | {across: name}, side_by_side[name], rows)
        for key, block in blocks.items()
        # So many rows must repeat an age, and the first of them are enough to say so.
        for rows in [table.rows(block.iloc[: 2 * _MOST_LABELS])]
        for name in series
    ]
    spans = map(ages.meanings, table.cells[table.age.at].unique())
    youngest = min((found[0].start for found in spans if found), default=0)
    set_aside = [place for place, _ in table.rows(table.cells[aside])]
    return Selection(chosen, parts, list(zip(set_aside, reasons[aside], strict=True)), youngest)


def check_ages(table: Table) -> None:
    """Refuse a table whose age column is missing, or too varied to be one."""
    if table.cells.empty:
        raise Question(
            "This table has no ages. Rates by age group are needed, with the ages down a column or "
            "across the top.",
            'If a column does hold them, pass columns={its name: "age"}.',
            "columns",
        )
    if table.cells[table.age.at].nunique() > _MOST_LABELS:
        raise InputError(
            f"{quoted(table.age.name)} has more than {_MOST_LABELS:,} different values, so it does "
            "not hold age groups."
        )


def pick(name: str, wanted: object, choices: Sequence[str]) -> list[str]:
    """The file's own spelling of each value in `wanted`, which is one value or several."""
    several = isinstance(wanted, Iterable) and not isinstance(wanted, str | bytes)
    picked = []
    for value in wanted if several and isinstance(wanted, Iterable) else [wanted]:
        found = names.matches(_whole(str(value)), choices)
        if len(found) != 1:
            problem = "several values like" if found else "no value"
            raise InputError(
                f"{quoted(name)} has {problem} {quoted(value)}. "
                f"Choose from: {listed(map(quoted, found or choices))}."
            )
        picked += found
    if not picked:
        ask({name: choices})
    return list(dict.fromkeys(picked))


def ask(open_ones: Mapping[str, Sequence[str]], *, pools: bool = True) -> None:
    """Raise the question, if any is open. A page asks about one column at a time."""
    for name, choices in open_ones.items():
        lists = (f"{quoted(each)}: {listed(map(quoted, open_ones[each]))}." for each in open_ones)
        example = {each: open_ones[each][0] for each in open_ones}
        raise Question(
            f"The file holds several series. Choose from {' '.join(lists)}",
            f"Pass for instance select={example!r}"
            + ("; a list of values pools them." if pools else "."),
            "select",
            column=name,
            choices=choices,
        )


def described(chosen: Mapping[str, Sequence[str]]) -> str:
    return "; ".join(f"{name}: {listed(values, 6, ' + ')}" for name, values in chosen.items())


class Spellings(dict[str, str]):
    """Each cell as the file first spells it, so that "FEMALE " and "Female" are one value."""

    def __init__(self) -> None:
        self._first: dict[str, str] = {}

    def __missing__(self, cell: str) -> str:
        text = _whole(" ".join(cell.split())) or BLANK
        self[cell] = self._first.setdefault(names.identity(text), text)
        return self[cell]


def _whole(text: str) -> str:
    return re.sub(r"^(\d{4})[.,]0$", r"\1", text)


def reasons_to_set_aside(table: Table) -> pd.Series[str]:
    """WONDER marks a total in its first column, and leaves blank what was summed over."""
    labels, first = table.cells[table.age.at], table.columns[0]
    reasons = labels.map({label: ages.reason_to_set_aside(label) for label in labels.unique()})
    if first.meaning == OTHER and names.words(first.name) in ("notes", "note", "column 1"):
        marks = [cell for cell in table.cells[0].unique() if names.words(cell) == "total"]
        # Beside ages that run across the top, "Total" is one more series.
        reasons = reasons.mask(table.cells[0].isin([] if table.across else marks), "a total")
    if not (labels.iloc[-1].strip() or reasons.iloc[-1]):
        reasons.iloc[-1] = "no age"
    return reasons


def _blocks(
    rows: pd.DataFrame, by: list[int], spelt: Spellings, side_by_side: int
) -> dict[tuple[str, ...], pd.DataFrame]:
    """The rows of each series, in the file's order."""
    if not by:
        return {(): rows}
    keys = [np.array([spelt[cell] for cell in rows[at]], object) for at in by]
    groups = rows.groupby(keys, sort=False)
    if groups.ngroups * side_by_side > _MOST_PARTS:
        raise InputError(f"At most {_MOST_PARTS:,} series can be pooled at once.")
    return {tuple(map(str, key)): block for key, block in groups}


def _column(
    key: object, wanted: object, table: Table, down: list[str], across: str, series: list[str]
) -> str | None:
    """The column that `key` means, or None where the titles already say the same."""
    choices = down + [across] * (len(series) > 1)
    # WONDER has renamed Gender to Sex, and a code only repeats its label.
    plain = [name for name in choices if not names.words(name).endswith(" code")]
    text = names.words(str(key))
    for spelling in (str(key), {"sex": "gender", "gender": "sex"}.get(text, text)):
        for among in (plain, choices):
            if len(found := names.matches(spelling, among)) == 1:
                return found[0]
    within = [c.name for c in table.columns if key == f"Column {c.at + 1}" and c.name in down]
    within = within or [name for name in plain if f" {text} " in f" {names.words(name)} "]
    if len(within) == 1:
        return within[0]
    # The file gives no name to what its side-by-side series differ in, so any name will do.
    first = next(iter(wanted), "") if isinstance(wanted, list | tuple | set) else wanted
    if len(series) > 1 and names.matches(str(first), series):
        return across
    if text in ("sex", "gender") and names.sexes_in(" ".join(table.titles)) == {
        names.sex_of(str(wanted))
    }:
        return None
    offer = [name for name in plain if names.words(name) != "notes"]
    options = f"Choose from: {listed(map(quoted, offer))}." if offer else "It holds one series."
    raise InputError(f"The file has no column {quoted(key)} to select by. {options}")


def _separates(table: Table, at: int, blocks: Iterable[pd.DataFrame]) -> bool:
    """Whether a column of unknown meaning tells apart rows that repeat the ages."""
    for block in blocks:
        labels, values = block[table.age.at].nunique(), block[at].nunique()
        pairs = len(block.drop_duplicates([table.age.at, at]))
        # One stray repeat is an overlap, and a column that never repeats is no group.
        if pairs >= 1.5 * labels and values <= max(len(block) / 2, 2):
            return True
    return False


def _check_no_hidden_group(table: Table, measure: Measure, blocks: list[pd.DataFrame]) -> None:
    """A column that was guessed to be something else may be what tells the rows apart."""
    for column in table.having(IGNORED, *FIGURES) if blocks else ():
        free = not column.corrected and column not in (*measure.columns, measure.rate)
        few = (
            b for b in blocks if b[column.at].nunique() * b[table.age.at].nunique() <= 2 * len(b)
        )
        if free and _separates(table, column.at, few):
            raise Question(
                f"The ages repeat, and {quoted(column.name)} tells their rows apart. Is it a group "
                "to choose from?",
                f'If so, pass columns={{{column.name!r}: "group"}}; if not, "ignore".',
                "columns",
            )


def _check_all_present(
    chosen: Mapping[str, list[str]], down: list[str], blocks: Mapping[tuple[str, ...], object]
) -> None:
    """A pool that quietly lacked one of its parts would be another population's rate."""
    for index, name in enumerate(down):
        rest = {key[:index] + key[index + 1 :] for key in blocks}
        for value in chosen[name]:
            for others in rest:
                if (key := (*others[:index], value, *others[index:])) not in blocks:
                    missing = {each: [one] for each, one in zip(down, key, strict=True)}
                    raise InputError(f"No row of an age group has {described(missing)}.")
