"""Which columns of a registry's table give the site, the sex, the year and the kind of event."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from riskcore.importing import periods
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning.roles import role_named_by
from riskcore.reading.vocabulary import headings, names
from riskcore.reading.vocabulary.headings import GROUP, OTHER

_SITE = names.any_of(r"\w*sites?|cancers?|causes?|diseases?|diagnosis|conditions?|tumou?rs?")
_ICD = names.any_of(r"(?>\w*?icd)\w*")
_SEX = names.any_of("sex|gender|geschlecht|sexe|sexo")
_YEAR = names.any_of("years?|period|jahr|annee|ano")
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
    # A code that repeats a label comes after it, so that the label is found first.
    labels = sorted(table.having(GROUP, OTHER), key=lambda column: column.meaning == OTHER)
    values = {
        column: [cell for cell in table.cells[column.at].unique()[:500] if cell.strip()]
        for column in labels
    }

    def take(*candidates: Column) -> Column | None:
        if candidates:
            labels.remove(candidates[0])
        return next(iter(candidates), None)

    def mostly(column: Column, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(cell)) for cell in values[column]) > len(values[column])

    sex = take(*(c for c in labels if _called(c, _SEX) or mostly(c, names.sex_of)))
    year = take(*(c for c in labels if _called(c, _YEAR) or mostly(c, periods.span_of)))
    event = take(
        *(
            c
            for c in labels
            if not _called(c, _SITE)
            and any(map(role_named_by, values[c]))
            and (is_kind(c) or mostly(c, role_named_by))
        )
    )
    sites = [c for c in labels if _called(c, _SITE) or _called(c, _ICD)]
    sites.sort(key=lambda column: -len(values[column]))
    coded = [c for c in sites if headings.is_code(c.name) or _called(c, _ICD)]
    coded += [c for c in labels if names.name_words(c.name) == "code"]
    site = take(*(c for c in sites if c not in coded)) or take(*coded)
    code = take(*(c for c in coded if c != site))
    groups = [c for c in labels if c.meaning == GROUP and not _describes(table, c, site)]
    known = [c for c in (site, code, sex, year, event) if c]
    for column in (c for c in labels if c.meaning == OTHER):
        if _separates(table, column, [*known, *groups, table.age]):
            groups.append(column)
    return Dimensions(site, code, sex, year, event, groups)


def is_kind(column: Column) -> bool:
    """Whether its values are kinds of figure, such as "Rate", and not kinds of people."""
    return bool(headings.KINDS.search(names.name_words(column.name)))


def is_everyone(value: str) -> bool:
    """Stricter than `names.is_total`: "All races, Hispanic" is a total, but not of everyone."""
    bare = re.sub(r"\(incl[^()]*\)", "", names.identity(value))
    return bool(_EVERYONE.fullmatch(names.words(bare)))


def is_place(name: str) -> bool:
    return bool(_PLACE.search(names.name_words(name)))


def _called(column: Column, form: re.Pattern[str]) -> bool:
    return bool(form.search(names.name_words(column.name)))


def _describes(table: Table, column: Column, site: Column | None) -> bool:
    """A column such as "Site group" says more about each site, and divides none."""
    if site is None or not (_called(column, _SITE) or _called(column, _ICD)):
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
