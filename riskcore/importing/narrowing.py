"""Narrowing a registry's table to the events, years and groups that are wanted."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace

from riskcore.common.errors import InputError
from riskcore.importing import dimensions, periods
from riskcore.importing.dimensions import Dimensions
from riskcore.importing.periods import Years
from riskcore.importing.refusals import Lacks
from riskcore.importing.request import Request
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import selection
from riskcore.reading.meaning.measures import Measure, dimension_name
from riskcore.reading.meaning.selection import Spellings
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.events import ALL_DEATHS, DISEASE_DEATHS, role_named_by
from riskcore.reading.vocabulary.headings import GROUP, OTHER

_ALL_CAUSES = re.compile(r"(all|any) (causes?|deaths)( of deaths?| combined)?|total( deaths)?")


def chosen(select: Mapping[str, str], column: str) -> str | None:
    return next((value for key, value in select.items() if same_column(key, column)), None)


def same_column(one: str, other: str) -> bool:
    return column_key(one) == column_key(other)


def column_key(name: str) -> str:
    """One spelling for "HealthBoard" and "Health board"."""
    return names.words(name).replace(" ", "")


def measures_for(
    table: Table, found: list[Measure], layout: Dimensions, role: str
) -> list[Measure]:
    """One, or one for each sex."""
    across = dimension_name(table, found)
    named = {
        each.name: ALL_DEATHS if each.life else role_named_by(each.columns[0].name)
        for each in found
    }
    wanted = [each for each in found if named[each.name] == role]
    if not wanted and role == ALL_DEATHS:
        # Plain "Deaths" may be from all causes.
        wanted = [each for each in found if named[each.name] == DISEASE_DEATHS]
    # Plain "Count" may be anything, but beside "Cases" it is not taken for the deaths.
    if not wanted and (not any(named.values()) or (layout.event and len(found) == 1)):
        wanted = found
    if not wanted:
        raise Lacks(f"It holds only {listed(map(quoted, named), 5)}. Check which file is which.")
    sexes = [frozenset(names.sexes_in(each.name)) for each in wanted]
    if len(wanted) > 1 and (layout.sex or not all(sexes) or len(set(sexes)) < len(sexes)):
        raise InputError(
            f"Its series {listed((quoted(each.name) for each in wanted), 4)} stand side by side. "
            f"Give each a row of its own, with a column for {quoted(across)}."
        )
    return wanted


def to_role(table: Table, layout: Dimensions, role: str, request: Request) -> Table:
    """The rows of new cases, or of deaths, where one file has both."""
    if layout.event:
        values = values_of(table, layout.event)
        fitting = [value for value in values if role_named_by(value) == role]
        if role == ALL_DEATHS and not fitting:
            fitting = [value for value in values if role_named_by(value) == DISEASE_DEATHS]
        if not fitting:
            raise Lacks(f"{quoted(layout.event.name)} is only {listed(map(quoted, values), 5)}.")
        # One kind that fits the role needs no choice, whichever was selected for the other.
        choosing = request if len(fitting) > 1 else replace(request, select={})
        table = to_group(table, layout.event, fitting, choosing, ())
    if role == ALL_DEATHS and layout.site:
        values = values_of(table, layout.site)
        every = [value for value in values if _ALL_CAUSES.fullmatch(names.words(value))]
        # Among cancers, "Total" is every cancer.
        if "cause" not in names.words(layout.site.name):
            every = [value for value in every if not names.words(value).startswith("total")]
        if len(every) != 1:
            raise InputError(f"{quoted(layout.site.name)} has no one value for all causes.")
        table = _where(table, layout.site, every)
    elif role != ALL_DEATHS and not (layout.site or request.site.strip()):
        others = [quoted(c.name) for c in table.having(GROUP, OTHER) if not c.label]
        raise Question(
            "No column is known to name the site. "
            + (f"If one does ({listed(others, 6)}), point it out. " if others else "")
            + "If the file is of one disease, which?",
            'Pass columns={its name: "site"}, or site="the disease".',
            "site",
        )
    return table


def to_years(
    table: Table, column: Column | None, years: Years | None, role: str
) -> tuple[Table, Years | None, list[str]]:
    """The rows of the years wanted, the years that those are, and their periods."""
    if column is None:
        stated = periods.mentioned(table.sheet.name) or periods.mentioned(" ".join(table.titles))
        return table, years if years in stated else stated.pop() if len(stated) == 1 else None, [""]
    values = {value: periods.span_of(value) for value in values_of(table, column)}
    held = sorted({span for span in values.values() if span})
    if len(held) == 1 and (years is None or role == ALL_DEATHS):
        years = held[0]
    if not years or not (parts := periods.making_up(years, held)):
        start = f"It cannot give {periods.in_words(years)}." if years else "Which years are wanted?"
        has = listed(map(periods.in_words, held), 60) or "no years that can be read"
        raise Question(f"{start} {quoted(column.name)} has {has}.", "", "years")
    table = _where(table, column, [value for value, span in values.items() if span in parts])
    return table, years, list(map(periods.in_words, parts))


def to_group(
    table: Table, column: Column, values: list[str], request: Request, split: Collection[str]
) -> Table:
    if any(same_column(column.name, name) for name in split) and not dimensions.is_kind(column):
        return table
    if (wanted := chosen(request.select, column.name)) is not None and (
        len(values) > 1 or not dimensions.is_kind(column)
    ):
        return _where(table, column, selection.pick(column.name, wanted, values))
    totals = [value for value in values if dimensions.is_everyone(value)]
    if len(only := values if len(values) == 1 else totals) == 1:
        return _where(table, column, only)
    raise Question(
        f"{quoted(column.name)} has several values, and no one total: "
        f"{listed(map(quoted, values), 12)}.",
        keyword="select",
        column=column.name,
        choices=values,
    )


def values_of(table: Table, column: Column) -> list[str]:
    return list(dict.fromkeys(map(Spellings().__getitem__, table.cells[column.at].unique())))


def _where(table: Table, column: Column, values: Collection[str]) -> Table:
    cells, spelt = table.cells[column.at], Spellings()
    wanted = [cell for cell in cells.unique() if spelt[cell] in values]
    kept = cells.isin(wanted).to_numpy()
    return table if kept.all() else replace(table, cells=table.cells[kept])
