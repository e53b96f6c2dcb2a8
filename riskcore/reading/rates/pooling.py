"""Adding series up: counts always, and populations only where they are different people."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning.selection import Selection
from riskcore.reading.problems import quoted
from riskcore.reading.vocabulary import headings, names
from riskcore.reading.vocabulary.headings import GROUP, OTHER

_YEARS = re.compile(r"\b((?:19|20)\d\d)(?: ?(?:-|to) ?((?:19|20)\d\d))?\b")
_CODES = re.compile(r"\b([a-z]\d\d(?:\.\d)?)(?: ?- ?([a-z]\d\d(?:\.\d)?))?\b")


def check_poolable(table: Table, selection: Selection) -> None:
    """Refuse a pool that would count some people or events twice."""
    for name, values in _pooled(selection).items():
        if headings.KINDS.search(names.name_words(name)):
            raise InputError(f"The values of {quoted(name)} are not parts of a whole. Choose one.")
        for value in filter(names.is_total, values):
            raise _total_with_parts(value)
        for one, other in _overlapping(values):
            raise InputError(f"{quoted(one)} and {quoted(other)} overlap, so cannot be pooled.")
    if len(selection.parts) > 1 and not all(part.measure.count for part in selection.parts):
        raise InputError(
            "Pooling needs counts and populations, and this file gives only rates. Choose one "
            "value, or download the total."
        )
    for name, values in _pooled(selection).items():
        for value in _totals_by_sum(table, selection, name) & set(map(names.folded, values)):
            raise _total_with_parts(next(each for each in values if names.folded(each) == value))


def pool(selection: Selection, counts: Array, people: Array) -> tuple[Array, Array, list[str]]:
    """Summed counts, their person-years, and notes. The arguments have a row for each part."""
    import pandas as pd

    pooled = _pooled(selection)
    if not pooled:
        return counts[0], people[0], []
    keys = pd.MultiIndex.from_arrays([[p.values[name] for p in selection.parts] for name in pooled])
    events, exposure = (pd.DataFrame(array, keys) for array in (counts, people))
    shared, notes = [], []
    for level, (name, values) in enumerate(pooled.items()):
        own_events, own_people = (
            frame.groupby(level=level).sum().loc[values].to_numpy() for frame in (events, exposure)
        )
        same = _same_people(name, values, own_people)
        _check_no_total(values, own_events if same else own_people)
        if same:
            shared.append(keys.get_level_values(level) == values[0])
            notes.append(
                f"The values of {quoted(name)} share one population, which was counted once."
            )
    once = np.all(shared, axis=0) if shared else slice(None)
    return counts.sum(axis=0), people[once].sum(axis=0), notes


def _pooled(selection: Selection) -> dict[str, list[str]]:
    return {name: values for name, values in selection.chosen.items() if len(values) > 1}


def _same_people(name: str, values: Sequence[str], exposure: Array) -> bool:
    """Causes divide the events of one population; sexes, years and places divide the people."""
    text, equal = names.name_words(name), bool(np.allclose(exposure, exposure[0], rtol=1e-9))
    if headings.CAUSES.search(text) and not headings.PEOPLE.search(text):
        if not equal:
            raise InputError(
                f"The values of {quoted(name)} have different populations, so their counts "
                "cannot be added over one. Choose one value."
            )
        return True
    return equal and not (headings.PEOPLE.search(text) or all(map(names.sex_of, values)))


def _check_no_total(values: Sequence[str], amounts: Array) -> None:
    """A total under another name, such as a country with its regions, shows in the sums."""
    if len(values) > 2:
        for value, own in zip(values, amounts, strict=True):
            # Agencies round each population, so the parts may miss their total a little.
            if own.sum() > 0 and np.allclose(2 * own, amounts.sum(axis=0), rtol=1e-4):
                raise _total_with_parts(value)


def _totals_by_sum(table: Table, selection: Selection, name: str) -> set[str]:
    """The values of a column whose count, at every age, is that of all its others together."""
    part, age = selection.parts[0], table.age.at
    places = {column.name: column.at for column in table.having(GROUP, OTHER)}
    if name not in places:
        return set()
    alike = table.cells[age].isin({row[age] for _, row in part.rows}).to_numpy()
    for key in part.values.keys() & places.keys() - {name}:
        cells, value = table.cells[places[key]], names.folded(part.values[key])
        alike = (
            alike & cells.isin([c for c in cells.unique() if names.folded(c) == value]).to_numpy()
        )
    rows = table.cells[alike]
    amounts = rows[part.measure.columns[0].at].map(
        lambda cell: int(re.sub(r"\D", "", cell)[:15] or 0)
    )
    values = rows[places[name]].map(names.folded)
    counts = amounts.groupby([values.to_numpy(), rows[age].to_numpy()]).sum().unstack(fill_value=0)
    counts = counts.loc[
        [not names.is_total(value) for value in counts.index] & counts.any(axis=1).to_numpy()
    ]
    return set(counts.index[(2 * counts == counts.sum()).all(axis=1)]) if len(counts) > 2 else set()


def _total_with_parts(value: str) -> InputError:
    return InputError(
        f"{quoted(value)} is a total, so pooling it with its parts would count them twice. "
        "Choose the total alone, or only parts."
    )


def _overlapping(values: Sequence[str]) -> Iterator[tuple[str, str]]:
    ranges = sorted((low, high, value) for value in values for low, high in _ranges(value))
    for (_, end, one), (start, _, other) in pairwise(ranges):
        if start <= end and one != other:
            yield one, other
    # SEER's "White (includes Hispanic)" shares people with both Hispanic and non-Hispanic groups.
    mixed = [value for value in values if "includes hispanic" in names.folded(value)]
    for value in values:
        if mixed and value not in mixed and "hispanic" in names.folded(value):
            yield mixed[0], value


def _ranges(value: str) -> list[tuple[str, str]]:
    """The years and ICD codes that a label covers."""
    text = names.folded(value)
    found = [(low, high or low) for low, high in _YEARS.findall(text)]
    # "~" sorts after the digits, so that I20 covers I20.9.
    found += [(low, f"{high or low}~") for low, high in _CODES.findall(text)]
    return found
