"""The columns that tell a registry's series apart."""

import re
from dataclasses import dataclass

from riskcore.reading.layout import labels
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.vocabulary import headings, names
from riskcore.reading.vocabulary.headings import GROUP, LABELS, OTHER

_EVERYONE = re.compile(
    r"(all|any|total|overall|persons|everyone)( (races?|ethnic\w*|origins?|groups?|areas?|regions?"
    r"|states|counties|stages|persons|people|population|sexes|and|combined))*"
)
_PLACE = names.any_of("country|nation|state|county|region|area|registry|province|location")


@dataclass(frozen=True)
class Dimensions:
    """`groups` are the other columns that tell series apart, such as race and area."""

    site: Column | None
    code: Column | None
    sex: Column | None
    year: Column | None
    event: Column | None
    groups: list[Column]


def of(table: Table) -> Dimensions:
    site, code, sex, year, event = known = [table.labelled(label) for label in LABELS]
    groups = [c for c in table.having(GROUP) if not (c.label or _describes(table, c, site))]
    for column in (c for c in table.having(OTHER) if not c.label):
        if _separates(table, column, [*filter(None, known), *groups, table.age]):
            groups.append(column)
    return Dimensions(site, code, sex, year, event, groups)


def follows_the_years(table: Table, column: Column, year: Column | None) -> bool:
    """As the revision of the ICD does. Such a column divides nobody, unless it names people."""
    if not year or column.corrected or headings.PEOPLE.search(names.name_words(column.name)):
        return False
    pairs = table.cells[[year.at, column.at]].drop_duplicates()
    return pairs[year.at].is_unique and pairs[column.at].nunique() > 1


def is_kind(column: Column) -> bool:
    """Whether its values are kinds of figure, such as "Rate", and not kinds of people."""
    return bool(headings.KINDS.search(names.name_words(column.name)))


def is_everyone(value: str) -> bool:
    """Stricter than `names.is_total`: "All races, Hispanic" is a total, but not of everyone."""
    bare = re.sub(r"\(incl[^()]*\)", "", names.identity(value))
    return bool(_EVERYONE.fullmatch(names.words(bare)))


def is_place(name: str) -> bool:
    return bool(_PLACE.search(names.name_words(name)))


def _describes(table: Table, column: Column, site: Column | None) -> bool:
    """A column such as "Site group" says more about each site, and divides none."""
    if site is None or column.corrected or not labels.is_of_sites(column):
        return False
    pairs = table.cells[[site.at, column.at]].drop_duplicates()
    return bool(pairs[site.at].is_unique)


def _separates(table: Table, column: Column, known: list[Column]) -> bool:
    """Whether a column of unknown meaning tells apart rows that the `known` ones do not."""
    rows, places = table.cells, [each.at for each in known]
    if not 1 < rows[column.at].nunique() <= len(rows) / 4:
        return False
    repeats = rows.duplicated(places).sum()
    return bool(repeats > len(rows) / 4 and rows.duplicated([*places, column.at]).sum() < repeats)
