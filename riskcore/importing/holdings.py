"""The series that one file holds for one role, by site, sex and group."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from riskcore.common.errors import InputError
from riskcore.importing import dimensions, narrowing, periods, years_across
from riskcore.importing.dimensions import Dimensions, is_everyone
from riskcore.importing.downloads import Download
from riskcore.importing.periods import Years
from riskcore.importing.refusals import blaming
from riskcore.importing.request import Request
from riskcore.importing.sites import Site
from riskcore.importing.tallies import Indices, People, Summed, Tallies
from riskcore.reading.description import Description
from riskcore.reading.files import RateFile
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import account, age_codes, selection
from riskcore.reading.meaning.measures import AGAIN, Measure, dimension_name, measures
from riskcore.reading.meaning.selection import Spellings, reasons_to_set_aside
from riskcore.reading.populations.assembly import Series, from_file
from riskcore.reading.problems import Question, quoted
from riskcore.reading.rates.series import Answers, read_series
from riskcore.reading.vocabulary import ages, names, numerals
from riskcore.reading.vocabulary.age_schemes import STARTS, YEARS
from riskcore.reading.vocabulary.events import ALL_DEATHS, DISEASE_DEATHS
from riskcore.reading.vocabulary.headings import FIGURE

if TYPE_CHECKING:
    import pandas as pd

MOST_SERIES = 6_000


class Key(NamedTuple):
    """`sex` is as a `Population` spells it, or else as the file does. `group` pairs the name of
    each column of groups with its value, which is "" for a total such as "All Races"."""

    site: Site
    sex: str
    group: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Held:
    series: Series
    unit_assumed: bool


@dataclass
class Holdings:
    """A series is read when its function is called. `years` is None where the file gives none.

    `columns` are those of groups, and `divided` those among them that hold several values.
    `has_other_events` means that it may serve another role too. `description` would read it again,
    and `accounts` say how it was read. `pointed` are the request's columns that it has.
    """

    file: str
    years: Years | None = None
    series: dict[Key, Callable[[], Held]] = field(default_factory=dict)
    columns: set[str] = field(default_factory=set)
    divided: set[str] = field(default_factory=set)
    has_other_events: bool = False
    event: str = ""
    description: Description = field(default_factory=Description)
    accounts: list[str] = field(default_factory=list)
    pointed: set[str] = field(default_factory=set)
    people: dict[Key, Callable[[], People]] = field(default_factory=dict)
    # Those of the other file, of cases or of deaths.
    lenders: dict[Key, Callable[[], People]] = field(default_factory=dict)

    @cached_property
    def by_site_and_sex(self) -> dict[tuple[Site, str], list[Key]]:
        found: dict[tuple[Site, str], list[Key]] = {}
        for key in self.series:
            found.setdefault((key.site, key.sex), []).append(key)
        return found


def of(download: Download, role: str, request: Request, cases: Holdings | None = None) -> Holdings:
    """The groups are the request's; or, for a file of deaths, all that the `cases` have."""
    found, given = Holdings(download.name), request.description(role)
    years = request.all_deaths_years or request.years if role == ALL_DEATHS else request.years
    with blaming(download.name, role):
        chosen = narrowing.chosen(request.select, "Sheet") or ""
        file, sheets = download.file(given.encoding), download.sheets(role, years, given, chosen)
        for sheet in sheets:
            own = given.given(sheet=sheet)
            pointed = _pointed(file, own, request) if role != ALL_DEATHS else {}
            table = file.table(own.given(columns=pointed))
            # A sheet that its years or its sex chose is chosen afresh from the next download.
            kept = sheet if sheet == given.sheet or names.matches(chosen, [sheet]) else None
            filled = table.description if len(sheets) == 1 else given.given(columns=pointed)
            found.description = replace(filled, sheet=kept or None)
            found.pointed |= set(pointed)
            selection.check_ages(table)
            table = years_across.turned(_renamed(table), download.allowed)
            _add(found, table, role, replace(request, years=years), cases)
    return found


def _pointed(file: RateFile, description: Description, request: Request) -> dict[str, str]:
    if not request.columns:
        return {}
    begun = file.sketch(description)
    own = [column.name for column in (*begun.columns, *begun.dropped)]
    return {name: role for name, role in request.columns.items() if names.matches(name, own)}


def _renamed(table: Table) -> Table:
    said = table.description.names
    found = [replace(c, name=narrowing.chosen(said, c.name) or c.name) for c in table.columns]
    return replace(table, columns=found)


def _add(
    found: Holdings, table: Table, role: str, request: Request, cases: Holdings | None
) -> None:
    split = list(cases.columns) if cases else request.by
    side_by_side = measures(table)
    table, cautions = age_codes.decoded(table)
    table = replace(table, cells=table.cells[(reasons_to_set_aside(table) == "").to_numpy()])
    if table.description.ages != STARTS:
        table = table.given(ages=YEARS)
    if table.cells.empty:
        raise InputError("It has only totals for all ages. Download it again by age.")
    layout = dimensions.of(table)
    wanted = narrowing.measures_for(table, side_by_side, layout, role)
    found.has_other_events = bool(layout.event) or len(wanted) < len(side_by_side)
    found.event = layout.event.name if layout.event else ""
    used = [c for each in wanted for c in (*each.columns, each.beside) if c]
    found.accounts.append(f"{role}, in {quoted(found.file)}. {account.account(table, used)}")
    table = narrowing.to_role(table, layout, role, request)
    dating = [c for c in layout.groups if dimensions.follows_the_years(table, c, layout.year)]
    table, found.years, labels = narrowing.to_years(table, layout.year, request.years, role)
    idle = [column for column in dating if len(narrowing.values_of(table, column)) == 1]
    layout = replace(layout, groups=[column for column in layout.groups if column not in idle])
    if cases and role == DISEASE_DEATHS:
        _check_named_alike(table, layout.groups, cases)
    for column in layout.groups:
        values = narrowing.values_of(table, column)
        found.columns.add(column.name)
        found.divided |= {column.name} if len(values) > 1 else set()
        table = narrowing.to_group(table, column, values, request, split)
    oldest = _oldest(table.cells[table.age.at])
    people = _numbered(table, [layout.sex, *layout.groups])
    period = np.zeros(len(people), np.intp)
    if layout.year:
        cells = table.cells[layout.year.at]
        period = cells.map({c: labels.index(_period(c)) for c in cells.unique()}).to_numpy(np.intp)
    blocks = _blocks(table, layout, "" if role == ALL_DEATHS else request.site.strip())
    for measure in wanted:
        counted = measure.count or measure.beside
        tallies = Tallies(table, measure, request, labels, period, people) if counted else None
        for key, rows in blocks:
            key = key._replace(sex=key.sex or _sex(table, measure))
            if key in found.series:
                raise InputError(f"Two of its series are both {quoted(key.site.name or role)}.")
            if tallies:
                found.people[key] = partial(tallies.people, rows)
                read = partial(tallies.summed, lent=partial(_lent, found, key))
            else:
                read = partial(_as_printed, table, measure, layout, request)
            held = partial(_held, found, role, key, table, read, rows, oldest, cautions)
            found.series[key] = cache(held)


def _check_named_alike(table: Table, groups: list[Column], cases: Holdings) -> None:
    """Ask where no series of cases could otherwise find its deaths."""
    own = {narrowing.column_key(column.name) for column in groups}
    for name in sorted(name for name in cases.columns if narrowing.column_key(name) not in own):
        values = {names.identity(dict(key.group).get(name, "")) for key in cases.series}
        for column in groups if "" not in values else ():
            spare = not any(narrowing.same_column(column.name, each) for each in cases.columns)
            if spare and values & set(map(names.identity, narrowing.values_of(table, column))):
                raise Question(
                    f"Is {quoted(column.name)} the column that the cases call {quoted(name)}?",
                    f"If so, pass same_columns={{{column.name!r}: {name!r}}}.",
                    "same_columns",
                    column=column.name,
                    choices=[name],
                )


def _lent(found: Holdings, key: Key) -> People:
    def whose(each: Key) -> tuple[str, set[tuple[str, str]]]:
        return each.sex, {(narrowing.column_key(n), names.identity(v)) for n, v in each.group if v}

    for other, people in found.lenders.items():
        if whose(other) == whose(key):
            with suppress(InputError):
                return people()
    return {}


def _held(
    found: Holdings,
    role: str,
    key: Key,
    table: Table,
    read: Callable[[Indices], Summed],
    rows: Indices,
    oldest: float,
    cautions: list[str],
) -> Held:
    with blaming(found.file, role):
        if _oldest(table.cells[table.age.at].iloc[rows]) < oldest:
            raise InputError(f"There is no row from age {oldest:g}, as its other series have.")
        summed = read(rows)
        about = {"Site": key.site.name, "Code": key.site.code, "Sex": key.sex, **dict(key.group)}
        reading = replace(
            summed.reading,
            chosen={name: [value] for name, value in about.items() if value},
            cautions=[*cautions, *summed.reading.cautions],
        )
        series = from_file(role, reading, found.file, table)
    (source,) = series.sources
    notes = " ".join(dict.fromkeys([f"{source.cautions}.", *reading.notes]))
    sources = (replace(source, cautions=notes),)
    return Held(replace(series, sources=sources, sex=key.sex), summed.unit_assumed)


def _as_printed(
    table: Table, measure: Measure, layout: Dimensions, request: Request, rows: Indices
) -> Summed:
    """A life table, or rates without counts. Neither can be summed over years."""
    one = replace(table, cells=table.cells.iloc[rows])
    column, cells = measure.columns[0], one.cells[measure.columns[0].at]
    whole = all(cell.strip().isdecimal() or not numerals.is_number(cell) for cell in cells)
    if whole and column.meaning == FIGURE and not (request.per or one.description.per or one.unit):
        raise Question(
            "Its figures are whole numbers, and nothing calls them rates, so they look like "
            f"counts with no population. {AGAIN}",
            keyword="columns",
        )
    if layout.year and len(narrowing.values_of(one, layout.year)) > 1:
        raise InputError("Pooling years needs counts, and it gives only rates. Choose one period.")
    others = measures(one)
    select = {dimension_name(one, others): measure.name} if len(others) > 1 else {}
    answers = Answers(select, request.carry_on)
    try:
        return Summed(read_series(one, answers))
    except Question as asked:
        if asked.keyword != "per" or not request.per:
            raise
    return Summed(read_series(one.given(per=request.per), answers))


def _period(cell: str) -> str:
    span = periods.span_of(names.identity(cell))
    return periods.in_words(span) if span else ""


def _blocks(table: Table, layout: Dimensions, only_site: str) -> list[tuple[Key, Indices]]:
    """The rows of each series, in the file's order."""
    groups = [column for column in layout.groups if not dimensions.is_kind(column)]
    series = _numbered(table, [layout.site, layout.code, layout.sex, *groups])
    if series.max() >= MOST_SERIES:
        raise InputError(f"It holds more than {MOST_SERIES:,} series. Choose fewer groups.")
    order, spelt = np.argsort(series, kind="stable"), Spellings()
    blocks = np.split(order, np.flatnonzero(np.diff(series[order])) + 1)
    firsts = table.cells.iloc[[rows[0] for rows in blocks]].to_numpy().tolist()

    def key(cells: list[str]) -> Key:
        name, code, sex = (
            names.unmarked(spelt[cells[column.at]]) if column else ""
            for column in (layout.site, layout.code, layout.sex)
        )
        values = [(column.name, names.unmarked(spelt[cells[column.at]])) for column in groups]
        return Key(
            Site(name or only_site, "" if code == selection.BLANK else code),
            names.sex_of(sex) or ("both" if is_everyone(sex) else sex),
            tuple((column, "" if is_everyone(value) else value) for column, value in values),
        )

    return list(zip(map(key, firsts), blocks, strict=True))


def _sex(table: Table, measure: Measure) -> str:
    for text in (measure.name, table.sheet.name, " ".join(table.titles)):
        if len(sexes := names.sexes_in(text)) == 1:
            return sexes.pop()
    raise Question(
        "It does not say which sex its rates are for. Point out the column, or add one.",
        'Pass columns={its name: "sex"}.',
        "columns",
    )


def _numbered(table: Table, columns: list[Column | None]) -> Indices:
    """A number for each row, shared by those that say the same in these columns."""
    import pandas as pd

    numbers = np.zeros(len(table.cells), np.intp)
    for column in filter(None, columns):
        which, cells = table.cells[column.at].factorize()
        meant = [names.sex_of(cell) or names.identity(cell.strip()) for cell in cells]
        own = pd.factorize(np.array(meant, object))[0][which]
        numbers = pd.factorize(numbers * len(cells) + own)[0]
    return numbers


def _oldest(labels: pd.Series[str]) -> float:
    return max(
        (found[0].start for found in map(ages.meanings, labels.unique()) if found), default=0
    )
