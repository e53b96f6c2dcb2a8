"""Counts and person-years for every row of a table, and one series' years summed."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.importing import withheld
from riskcore.importing.request import Request
from riskcore.populations.rates import Rates
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import yearly_rates
from riskcore.reading.meaning.measures import Measure
from riskcore.reading.meaning.selection import Part, Selection
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.rates import entries
from riskcore.reading.rates.entries import Entry, Findings
from riskcore.reading.rates.figures import Figures
from riskcore.reading.rates.series import Reading, with_open_end
from riskcore.reading.vocabulary import ages, headings, names, numerals, units

# Positions among a table's rows, or a number for each row that says which value it has.
Indices: TypeAlias = NDArray[np.intp]
# Person-years by period and age group.
People: TypeAlias = dict[tuple[str, tuple[ages.Span, ...]], float]

USUAL_UNIT = 100_000.0
# Agencies revise populations, and round rates.
_MARGIN = 0.05


@dataclass(frozen=True)
class Summed:
    """`unit_assumed` means that the file gave no unit, and `USUAL_UNIT` is still to be checked."""

    reading: Reading
    unit_assumed: bool = False


class Tallies:
    """One measure of a table, each distinct cell read once.

    `period` numbers each row's period among `periods`. Rows with the same number in `people` are
    of one sex and group.
    """

    def __init__(
        self,
        table: Table,
        measure: Measure,
        request: Request,
        periods: Sequence[str],
        period: Indices,
        people: Indices,
    ) -> None:
        self._table, self._measure, self._request = table, measure, request
        self._periods, self._period = periods, period
        self._figures = Figures(table)
        labels = table.cells[table.age.at]
        spelt = labels.map({label: names.identity(label) for label in labels.unique()})
        self._age, distinct = spelt.factorize()
        self._ages = {label: at for at, label in enumerate(distinct)}
        self._count_column = measure.count or measure.beside or table.age
        self._counts, self._hidden = self._numbers(self._count_column)
        self._rates = self._numbers(measure.rate)[0] if measure.rate else None
        if measure.population:
            self._exposure = self._numbers(measure.population)[0]
        else:
            alike = (people * len(periods) + period) * len(distinct) + self._age
            self._exposure = self._worked_back(alike)

    def people(self, rows: Indices) -> People:
        """The person-years that these `rows` give, for another file of the same people."""
        cells = self._table.cells.iloc[rows]
        part = Part({}, self._measure, self._table.rows(cells))
        per = 1.0 if self._measure.population else self._unit(part, Findings([]))[0]
        found = zip(
            self._period[rows], cells[self._table.age.at], self._exposure[rows], strict=True
        )
        return {(self._periods[at], ages.meanings(age)): per * n for at, age, n in found if n > 0}

    def summed(self, rows: Indices, lent: Callable[[], People]) -> Summed:
        """The series in these `rows`, by the reader's own judgement of its ages and its unit.

        `lent` gives the person-years of an age at which no site of this file has events.
        """
        table, findings = self._table, Findings([], [*self._table.sheet.notes, *self._table.notes])
        for number in table.overlong.intersection(
            table.cells.index[rows] if table.overlong else ()
        ):
            raise InputError(f"Row {number} has more cells than the header.")
        first = rows[np.unique(self._age[rows], return_index=True)[1]]
        part = Part({}, self._measure, table.rows(table.cells.iloc[first]))
        findings.cautions += yearly_rates.vouched(table, part)[1]
        groups = _in_order(table, part, findings)
        grid = self._grid(rows, groups)
        per, assumed = (1.0, False) if self._measure.population else self._unit(part, findings)
        counts, people, hidden = self._counts[grid], per * self._exposure[grid], self._hidden[grid]
        self._check(grid, self._count_column, ~(counts >= 0) & ~hidden, "is no count")
        # Without a single event, the rate is zero whatever the person-years.
        needless = np.isnan(people) & ~np.nan_to_num(counts).any(axis=0) & ~hidden.any(axis=0)
        needless &= self._measure.population is None
        lacking = np.isnan(people) & (counts == 0)
        if (lacking & ~needless).any() and not self._measure.population:
            theirs = lent()
            for period, at in np.argwhere(lacking):
                label = ages.meanings(groups[at].cells[table.age.at])
                people[period, at] = theirs.get((self._periods[period], label), np.nan)
            needless &= np.isnan(people)
            findings.notes.append(
                "Where no site has events, the person-years are the other file's."
            )
        people = np.where(needless, 1, people)
        source = self._measure.population or self._measure.columns[0]
        self._check(grid, source, ~(people > 0), "gives no person-years")
        if hidden.any():
            spans = [group.span for group in groups]
            findings.cautions.append(withheld.caution(spans, counts, people, hidden))
        findings.cautions += self._against_printed_rate(grid, counts / people)
        starts = [group.span.start for group in groups]
        rates = Rates.from_counts(starts, np.nansum(counts, axis=0), people.sum(axis=0))
        if needless.any():
            rates = Rates(starts, rates.rates)
            findings.notes.append("Some ages have no person-years, so the counts were not kept.")
        rates = with_open_end(rates, groups[-1].span, self._request.carry_on, findings)
        places = [[group.place] for group in groups]
        columns = self._measure.columns
        reading = Reading(rates, columns, None, {}, places, [], findings.notes, findings.cautions)
        return Summed(reading, assumed)

    def _numbers(self, column: Column) -> tuple[Array, NDArray[np.bool_]]:
        """Each row's number, or NaN; and whether it was withheld."""
        cells = self._table.cells[column.at]
        which, distinct = cells.factorize()
        rows = cells.index[np.unique(which, return_index=True)[1]].tolist()
        texts = [cell.strip() for cell in distinct]
        found = [self._figures.number(r, column, text) for r, text in zip(rows, texts, strict=True)]
        hidden = [
            n is None and numerals.is_suppressed(t) for n, t in zip(found, texts, strict=True)
        ]
        scale = 1.0 if column == self._measure.rate else headings.multiplier(column.name)
        return scale * np.array(found, float)[which], np.array(hidden)[which]

    def _worked_back(self, alike: Indices) -> Array:
        """Count ÷ rate, still to be multiplied by the unit. A row without events takes that of the
        row `alike` whose rate is highest, and so least rounded."""
        assert self._rates is not None
        usable = (self._counts > 0) & (self._rates > 0)
        own = np.divide(self._counts, self._rates, out=np.full(len(alike), np.nan), where=usable)
        rising = np.flatnonzero(usable)[np.argsort(self._rates[usable], kind="stable")]
        best = dict(zip(alike[rising].tolist(), own[rising].tolist(), strict=True))
        lent = np.array([best.get(key, np.nan) for key in alike.tolist()])
        # A rate beside a count of 0 contradicts it.
        return np.where(usable, own, np.where((self._counts == 0) & (self._rates > 0), -1, lent))

    def _grid(self, rows: Indices, groups: list[Entry]) -> Indices:
        """The row for each period and age group. A sum that lacked one would be another rate."""
        ages = [self._ages[names.identity(group.cells[self._table.age.at])] for group in groups]
        shape, where = (len(self._periods), len(self._ages)), (self._period[rows], self._age[rows])
        times, grid = np.zeros(shape, int), np.zeros(shape, np.intp)
        np.add.at(times, where, 1)
        grid[where] = rows
        for period, at in np.argwhere(times[:, ages] != 1):
            many = "are several rows" if times[period, ages[at]] else "is no row"
            when = f" in {self._periods[period]}" if self._periods[period] else ""
            raise InputError(f"There {many} for ages {groups[at].span}{when}.")
        return grid[:, ages]

    def _unit(self, part: Part, findings: Findings) -> tuple[float, bool]:
        findings.notes.append("Person-years were worked back from the counts and rates.")
        try:
            per, notes, cautions = yearly_rates.unit(self._table, part)
        except Question:
            column = part.measure.columns[0]
            unstated = column.meaning == headings.RATE and not units.stated(column.name)
            if unstated and not self._request.per:
                findings.notes.append("The file gives no unit. It was taken as per 100,000.")
                return USUAL_UNIT, True
            per, notes, cautions = yearly_rates.unit(self._table.given(per=self._request.per), part)
        findings.notes += notes
        findings.cautions += cautions
        return per, False

    def _check(self, grid: Indices, column: Column, bad: NDArray[np.bool_], problem: str) -> None:
        if bad.any():
            place, cells = self._table.rows(self._table.cells.iloc[grid[bad][:1]])[0]
            raise InputError(
                f"In row {place}, {quoted(column.name)} is {quoted(cells[column.at])}, which "
                f"{problem}."
            )

    def _against_printed_rate(self, grid: Indices, ours: Array) -> list[str]:
        """Counts win, but five years' cases over one year's population should not pass unseen."""
        column = self._measure.rate
        if not (people := self._measure.population):
            return []
        if self._rates is None or not column:
            spans = [period for period in self._periods if "–" in period]
            if not spans or re.search("(?<!mid )year", names.words(people.name)):
                return []
            return [
                f"The counts cover {spans[0]}. Check that {quoted(people.name)} is summed over the "
                "same years."
            ]
        printed, stated = self._rates[grid], units.stated(column.name) or self._table.unit
        tried = [stated] if stated else [10.0**power for power in range(7)]
        # Half a unit covers a rate that was rounded to a whole number.
        wrong = min(
            (abs(ours * per - printed) > _MARGIN * printed + 0.5 for per in tried), key=np.sum
        )
        if not wrong.any():
            return []
        return [
            f"The counts and populations were used, but they do not give {quoted(column.name)} in "
            f"row {listed(self._table.cells.index[grid[wrong]].unique(), 4)}. Check that the "
            "population covers the same years."
        ]


def _in_order(table: Table, part: Part, findings: Findings) -> list[Entry]:
    """The age groups, with no gap and no overlap."""
    groups = entries.placed(table, part, {}, findings)
    if not findings.faults:
        (groups,) = entries.aligned(table, Selection({}, [part], [], 0), [groups], {}, findings)
    findings.stop_at_faults()
    return groups
