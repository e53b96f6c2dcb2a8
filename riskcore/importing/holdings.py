"""The series that one file holds for one role, by site, sex and group."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from riskcore.common.errors import InputError
from riskcore.importing import dimensions, narrowing, periods
from riskcore.importing.dimensions import Dimensions, is_everyone
from riskcore.importing.downloads import Download
from riskcore.importing.periods import Years
from riskcore.importing.refusals import blaming
from riskcore.importing.request import Request
from riskcore.importing.sites import Site
from riskcore.importing.tallies import Indices, Summed, Tallies
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import age_codes, selection
from riskcore.reading.meaning.measures import Measure, dimension_name, measures
from riskcore.reading.meaning.roles import ALL_DEATHS
from riskcore.reading.meaning.selection import Spellings, reasons_to_set_aside
from riskcore.reading.populations.assembly import Series, from_file
from riskcore.reading.problems import Question, quoted
from riskcore.reading.rates.series import Answers, read_series
from riskcore.reading.vocabulary import ages, names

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
    `has_other_events` means that it may serve another role too.
    """

    file: str
    years: Years | None = None
    series: dict[Key, Callable[[], Held]] = field(default_factory=dict)
    columns: set[str] = field(default_factory=set)
    divided: set[str] = field(default_factory=set)
    has_other_events: bool = False

    @cached_property
    def by_site_and_sex(self) -> dict[tuple[Site, str], list[Key]]:
        found: dict[tuple[Site, str], list[Key]] = {}
        for key in self.series:
            found.setdefault((key.site, key.sex), []).append(key)
        return found


def of(download: Download, role: str, request: Request, split: Collection[str]) -> Holdings:
    """Every value of the columns named in `split` gives series of its own."""
    found = Holdings(download.name)
    years = request.all_deaths_years or request.years if role == ALL_DEATHS else request.years
    with blaming(download.name, role):
        for table in download.tables(role, years, narrowing.chosen(request.select, "Sheet") or ""):
            _add(found, table, role, replace(request, years=years), split)
    return found


def _add(
    found: Holdings, table: Table, role: str, request: Request, split: Collection[str]
) -> None:
    selection.check_ages(table)
    side_by_side = measures(table)
    table, cautions = age_codes.decoded(table, request.age_codes)
    table = replace(table, cells=table.cells[(reasons_to_set_aside(table) == "").to_numpy()])
    if table.cells.empty:
        raise InputError("It has only totals for all ages. Download it again by age.")
    layout = dimensions.of(table)
    wanted = narrowing.measures_for(table, side_by_side, layout, role)
    found.has_other_events = bool(layout.event) or len(wanted) < len(side_by_side)
    table = narrowing.to_role(table, layout, role, request)
    table, found.years, labels = narrowing.to_years(table, layout.year, request.years, role)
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
    blocks = _blocks(table, layout)
    for measure in wanted:
        if measure.count or measure.beside:
            read = Tallies(table, measure, request, labels, period, people).summed
        else:
            read = partial(_as_printed, table, measure, layout, request)
        for key, rows in blocks:
            key = key._replace(sex=key.sex or _sex(table, measure))
            if key in found.series:
                raise InputError(f"Two of its series are both {quoted(key.site.name or role)}.")
            held = partial(_held, found, role, key, table, read, rows, oldest, cautions)
            found.series[key] = cache(held)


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
    if layout.year and len(narrowing.values_of(one, layout.year)) > 1:
        raise InputError("Pooling years needs counts, and it gives only rates. Choose one period.")
    others = measures(one)
    select = {dimension_name(one, others): measure.name} if len(others) > 1 else {}
    answers = Answers(select, None, request.carry_on, request.decimal, age_codes=age_codes.YEARS)
    try:
        return Summed(read_series(one, answers))
    except Question as asked:
        if asked.keyword != "per" or not request.per:
            raise
    return Summed(read_series(one, replace(answers, per=request.per)))


def _period(cell: str) -> str:
    span = periods.span_of(names.identity(cell))
    return periods.in_words(span) if span else ""


def _blocks(table: Table, layout: Dimensions) -> list[tuple[Key, Indices]]:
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
            Site(name, "" if code == selection.BLANK else code),
            names.sex_of(sex) or ("both" if is_everyone(sex) else sex),
            tuple((column, "" if is_everyone(value) else value) for column, value in values),
        )

    return list(zip(map(key, firsts), blocks, strict=True))


def _sex(table: Table, measure: Measure) -> str:
    for text in (measure.name, table.sheet.name, " ".join(table.titles)):
        if len(sexes := names.sexes_in(text)) == 1:
            return sexes.pop()
    raise InputError("It does not say which sex its rates are for. Add a column “Sex”.")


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
