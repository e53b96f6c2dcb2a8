"""From a table and the user's answers to one series of rates."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from riskcore.common.errors import InputError
from riskcore.populations.rates import Rates
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import age_codes, yearly_rates
from riskcore.reading.meaning.measures import measures
from riskcore.reading.meaning.selection import Selection, check_ages, choose
from riskcore.reading.problems import Place, Question, listed, quoted
from riskcore.reading.rates import entries, life_table, pooling
from riskcore.reading.rates.entries import Entry, Findings, Mends
from riskcore.reading.rates.figures import Figures
from riskcore.reading.vocabulary import headings, names, numerals, units
from riskcore.reading.vocabulary.ages import Span

# Only among the very old does a real rate pass one event per person-year.
VERY_OLD = 95


@dataclass(frozen=True)
class Answers:
    """Which series of a described table is wanted, and how; `read_rates` describes each."""

    select: Mapping[str, object] = field(default_factory=dict)
    carry_on: bool | None = None
    mend: Mends = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """The rates, and what was understood. `places` lists the rows behind each age group.

    `per` is None where counts were used. `cautions` are the notes that changed a number.
    """

    rates: Rates
    columns: list[Column]
    per: float | None
    chosen: dict[str, list[str]]
    places: list[list[Place]]
    set_aside: list[tuple[Place, str]]
    notes: list[str]
    cautions: list[str]


def read_series(table: Table, answers: Answers) -> Reading:
    """One series of `table`. Raises a `Question`, `Faults` or another `InputError` until it can."""
    table, selection, cautions = _meant(table, answers)
    findings = Findings(
        list(selection.set_aside),
        [*table.sheet.notes, *table.notes, *_doubts(table, selection)],
        cautions,
    )
    figures = Figures(table)
    parts = [entries.placed(table, part, answers.mend, findings) for part in selection.parts]
    findings.stop_at_faults()
    parts = entries.aligned(table, selection, parts, answers.mend, findings)
    if (measure := selection.parts[0].measure).life:
        parts = [life_table.with_rates(figures, measure, parts[0], findings)]
    else:
        parts = entries.with_numbers(figures, selection, parts, findings)
    findings.stop_at_faults()

    per = 1.0 if measure.life else None
    if not (measure.count or measure.life):
        per, notes, cautions = yearly_rates.unit(table, selection.parts[0])
        findings.notes += notes
        findings.cautions += cautions
    _check_possible(parts, per, findings)
    starts = [entry.span.start for entry in parts[0]]
    if starts[0] > selection.youngest_in_file:
        findings.cautions.append(
            f"This series starts at age {starts[0]:g}, although the file has other rows from age "
            f"{selection.youngest_in_file:g}."
        )
    events = np.array([[entry.events for entry in part] for part in parts])
    if per:
        rates = Rates(starts, events[0] / per)
    else:
        people = np.array([[entry.people for entry in part] for part in parts])
        counts, person_years, notes = pooling.pool(selection, events, people)
        rates = Rates.from_counts(starts, counts, person_years)
        findings.notes += notes
        findings.cautions += _against_printed_rate(figures, selection, parts[0], answers.mend)
    rates = with_open_end(rates, parts[0][-1].span, answers.carry_on, findings)
    places = [list(dict.fromkeys(e.place for e in group)) for group in zip(*parts, strict=True)]
    findings.cautions += _changes(answers.mend, places, findings)
    return Reading(
        rates,
        list(dict.fromkeys(c for part in selection.parts for c in part.measure.columns)),
        per,
        selection.chosen,
        places,
        sorted(set(findings.set_aside), key=lambda each: int(str(each[0]).split()[0])),
        list(dict.fromkeys(findings.notes)),
        findings.cautions,
    )


def cells_to_mend(table: Table, answers: Answers, place: Place) -> tuple[bool, dict[Column, str]]:
    """Whether `place` is a row of the file rather than a gap, and the cells that matter there."""
    table, selection, _ = _meant(table, answers)
    figures = [column for part in selection.parts for column in part.measure.columns]
    for part in selection.parts:
        for cells in (cells for own, cells in part.rows if own == place):
            shown = [*table.having(headings.AGE, headings.START, headings.END), *figures]
            return True, {column: cells[column.at] for column in shown}
    return False, dict.fromkeys(figures, "")


def _meant(table: Table, answers: Answers) -> tuple[Table, Selection, list[str]]:
    """The stage of meaning: the table with its ages decoded, the chosen series, and cautions."""
    check_ages(table)
    measures(table)  # What the figures are comes first: no answer helps if they are no rates.
    table, cautions = age_codes.decoded(table)
    selection = choose(table, answers.select)
    vouched = [yearly_rates.vouched(table, part) for part in selection.parts]
    selection = replace(selection, parts=[part for part, _ in vouched])
    pooling.check_poolable(table, selection)
    return table, selection, [*cautions, *vouched[0][1]]


def _doubts(table: Table, selection: Selection) -> list[str]:
    found = []
    titles = [names.words(column.name) for column in table.columns]
    if titles[0] == "notes" and titles[2:] and titles[2].endswith(" code") and not table.footnotes:
        found.append(
            "This looks like a WONDER download without its footer. Check that it is not cut short."
        )
    measure = selection.parts[0].measure
    about = [*table.titles, *selection.parts[0].values.values()]
    if not measure.count and any(headings.ADJUSTED.search(names.words(text)) for text in about):
        found.append("The file speaks of adjusted rates. Check that these are each group's own.")
    if measure.count and measure.population and not measure.rate:
        several_years = re.search(
            r"\d{4} ?(-|to) ?\d{4}", names.folded(" ".join([*about, measure.count.name]))
        )
        if several_years and "year" not in names.words(measure.population.name).replace(
            "mid year", ""
        ):
            found.append(
                f"The counts seem to cover {several_years[0]}. Check that "
                f"{quoted(measure.population.name)} is summed over the same years."
            )
    return found


def _check_possible(parts: list[list[Entry]], per: float | None, findings: Findings) -> None:
    for entry in (entry for part in parts for entry in part):
        rate = entry.events / (per or entry.people)
        if rate > 1 and (entry.span.start < VERY_OLD or not math.isfinite(rate)):
            findings.fault(
                f"{entry} gives {rate:,.3g} events a "
                "year for each person. Check its figures and their units.",
                entry.place,
            )
    findings.stop_at_faults()


def _against_printed_rate(
    figures: Figures, selection: Selection, part: list[Entry], mends: Mends
) -> list[str]:
    """Counts win, but five years' cases over one year's population should not pass unseen."""
    column, table = selection.parts[0].measure.rate, figures.table
    if column is None:
        return []
    stated = units.stated(column.name) or table.unit
    tried = [stated] if stated else [10.0**power for power in range(7)]
    differing = []
    for entry in part:
        printed = numerals.readings(entry.cells[column.at]).values()
        rate = entry.events / entry.people
        # Half a unit covers a rate rounded to a whole number, and 5% a revised population.
        margins = (abs(rate * unit - each) - 0.05 * each for unit in tried for each in printed)
        if entry.place not in mends and min(margins, default=0) > 0.5:
            differing.append(entry.place)
    if not differing:
        return []
    return [
        f"The counts and populations were used, but they do not give {quoted(column.name)} in "
        f"row {listed(differing, 12)}. Check that the population covers the same years."
    ]


def with_open_end(rates: Rates, last: Span, carry_on: bool | None, findings: Findings) -> Rates:
    """A series' last group has no end, so the user must say what follows a closed one."""
    if last.end == math.inf:
        return rates
    lacking = findings.lacking
    why = f"{lacking} " if lacking else ""
    if carry_on is None:
        raise Question(
            f"{why}The last age group, {last}, is closed. Does its rate carry on at older ages?",
            "Pass carry_on=True if it does"
            + ("." if lacking else f", or carry_on=False for a rate of zero from {last.end:g}."),
            "carry_on",
        )
    if carry_on:
        findings.cautions.append(
            f"{why}The rate at {last} is carried on to all older ages, which is too low if it "
            "rises with age."
        )
        return rates
    if lacking:
        raise InputError(
            f"{why}It has events at those ages, so their rate is not zero. Carry the last rate "
            "on, or download age groups that end with an open one, such as 85+."
        )
    findings.cautions.append(f"The rate is taken as zero from age {last.end:g}.")
    # The added group has no person-years, so the counts cannot be kept.
    return Rates(np.append(rates.ages, last.end), np.append(rates.rates, 0.0))


def _changes(mends: Mends, places: list[list[Place]], findings: Findings) -> list[str]:
    used = {names.folded(str(place)) for group in places for place in group}
    used |= {names.folded(str(number)) for number, _ in findings.set_aside}
    for place in mends:
        if names.folded(str(place)) not in used:
            raise InputError(f"{quoted(place)} is no row or gap of this series, so was not mended.")
    changed = [
        f"row {place}" if isinstance(place, int) or " at " in place else f"ages {place}"
        for place in mends
    ]
    return [f"Changed, added or set aside by hand: {listed(changed, 12)}."] if changed else []
