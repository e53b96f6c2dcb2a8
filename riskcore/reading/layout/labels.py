"""Guessing from a table's labels which column gives the site, the sex, the year and the event."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from riskcore.reading.layout.columns import SAMPLE_ROWS, Column
from riskcore.reading.vocabulary import headings, names, numerals
from riskcore.reading.vocabulary.events import role_named_by
from riskcore.reading.vocabulary.headings import CODE, EVENT, GROUP, OTHER, SEX, SITE, UNKNOWN, YEAR

if TYPE_CHECKING:
    import pandas as pd

_SITE = names.any_of(r"\w*sites?|cancers?|causes?|diseases?|diagnosis|conditions?|tumou?rs?")
_ICD = names.any_of(r"(?>\w*?icd)\w*")
_SEX = names.any_of("sex|gender|geschlecht|sexe|sexo")
_YEAR = names.any_of("years?|period|jahr|annee|ano")


def guess(columns: list[Column], cells: pd.DataFrame, age: Column) -> list[Column]:
    columns = [replace(c, meaning=UNKNOWN) if _is_false(c, cells, age) else c for c in columns]
    # A code that repeats a label comes after it, so that the label is found first.
    free = [c for kind in (GROUP, OTHER) for c in columns if c.role == kind and not c.corrected]
    values = {c: [cell for cell in cells[c.at].unique()[:500] if cell.strip()] for c in free}
    told, roles = {column.role for column in columns}, dict[Column, str]()

    def take(role: str, *candidates: Column) -> None:
        for column in (c for c in candidates if c not in roles and role not in told):
            roles[column] = role
            return

    def mostly(column: Column, test: Callable[[str], object]) -> bool:
        """Remarks beside a few rows, and numbers that never repeat, label nothing."""
        own = values[column]
        labels = column.meaning == GROUP or (
            len(own) <= len(cells) / 2 and (cells[column.at].to_numpy() == "").mean() < 0.5
        )
        return labels and 2 * sum(bool(test(cell)) for cell in own) > len(own)

    def is_event(column: Column) -> bool:
        kind = _called(column, headings.KINDS) and any(map(role_named_by, values[column]))
        return not _called(column, _SITE) and (kind or mostly(column, role_named_by))

    take(SEX, *(c for c in free if _called(c, _SEX) or mostly(c, names.sex_of)))
    take(YEAR, *(c for c in free if _called(c, _YEAR) or mostly(c, headings.is_period)))
    take(EVENT, *filter(is_event, free))
    sites = sorted(filter(is_of_sites, free), key=lambda column: -len(values[column]))
    coded = [c for c in sites if headings.is_code(c.name) or _called(c, _ICD)]
    coded += [c for c in free if names.name_words(c.name) == "code"]
    take(SITE, *(c for c in sites if c not in coded), *coded)
    take(CODE, *coded)
    return [c.taken_as(roles[c]) if c in roles else c for c in columns]


def is_of_sites(column: Column) -> bool:
    return _called(column, _SITE) or _called(column, _ICD)


def _called(column: Column, form: re.Pattern[str]) -> bool:
    return bool(form.search(names.name_words(column.name)))


def _is_false(column: Column, cells: pd.DataFrame, age: Column) -> bool:
    """A group has rows at many ages. Numbers that change with age are figures, whatever their
    heading: "first_cancers" names no cancer."""
    coded = "icd" in column.name.lower() or headings.is_code(column.name)
    if column.meaning != GROUP or column.corrected or coded:
        return False
    sample = set(cells[column.at].iloc[:SAMPLE_ROWS])
    if not all(map(numerals.is_figure, sample)) or all(map(headings.is_period, sample)):
        return False
    spread = cells[age.at].groupby(cells[column.at].to_numpy()).nunique()
    return len(spread) > 1 and spread.median() <= cells[age.at].nunique() / 2
