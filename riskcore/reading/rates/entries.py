"""The selected rows as age groups with numbers, or as faults that name their rows."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeAlias

from riskcore.common.errors import InputError
from riskcore.reading.layout import columns
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import age_column
from riskcore.reading.meaning.selection import Part, Selection
from riskcore.reading.problems import Fault, Faults, Place, listed, quoted
from riskcore.reading.rates.figures import Figures
from riskcore.reading.vocabulary import ages, headings, numerals, units
from riskcore.reading.vocabulary.age_schemes import STARTS
from riskcore.reading.vocabulary.ages import Span
from riskcore.reading.vocabulary.headings import END, START
from riskcore.reading.vocabulary.names import folded, words

Mends: TypeAlias = Mapping[Place, Mapping[str, object] | None]

_OVERLONG = "has more cells than the header. A number such as 1,234 may have been split in two."
_NO_POPULATION = ("not applicable", "not available", "n a", "na", "0", "")
# Enough to act on, and a bound on the work that a hopeless file causes.
_MOST_FAULTS = 200
# Agencies withhold a rate that rests on fewer events than this.
FEW = 20


@dataclass(frozen=True)
class Entry:
    """One row of one part. `events` is a count, or a rate in the file's units.

    An `added` row fills a gap, and is not in the file.
    """

    place: Place
    span: Span
    cells: Sequence[str]
    events: float = math.nan
    people: float = math.nan
    added: bool = False

    def __str__(self) -> str:
        if self.added:
            return f"The added row for {self.place}"
        return f"Row {self.place}" + (f" (ages {self.span})" if isinstance(self.place, int) else "")


@dataclass
class Findings:
    """`cautions` are the notes that change the numbers, and so stay with a population.

    `lacking` says why the oldest ages, which have events, give no rate.
    """

    set_aside: list[tuple[Place, str]]
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    lacking: str = ""

    def fault(self, text: str, *places: Place) -> None:
        self.faults.append(Fault(text, places))
        if len(self.faults) >= _MOST_FAULTS:
            self.stop_at_faults()

    def bad_cell(self, entry: Entry, column: Column, problem: str) -> None:
        self.fault(f"{entry}: {quoted(column.name)} is {problem}.", entry.place)

    def stop_at_faults(self) -> None:
        if self.faults:
            raise Faults(list(dict.fromkeys(self.faults)))


def placed(table: Table, part: Part, mends: Mends, findings: Findings) -> list[Entry]:
    """The part's rows in order of age, mended, with overlaps reported."""
    age, ends = table.age, table.having(END)
    rows: dict[Place, Sequence[str]] = {}
    respelt = {folded(place): mend for place, mend in mends.items() if isinstance(place, str)}
    for number, cells in part.rows:
        if isinstance(number, str) and folded(number) in respelt:
            mends = {**mends, number: respelt[folded(number)]}
        if number in rows:
            raise InputError(f"Two columns give the same ages, in row {number}.")
        if isinstance(number, str) and int(number.split()[0]) in table.overlong:
            raise InputError(f"Row {number.split()[0]} {_OVERLONG} Correct the file.")
        if number in mends and mends[number] is None:
            findings.set_aside.append((number, "at your request"))
        elif number in table.overlong and number not in mends:
            findings.fault(f"Row {number} {_OVERLONG}", number)
        elif number in table.overlong:
            # Its cells have slipped, so no figure that the user leaves alone can be trusted.
            slipped = {column.at for column in table.having(*headings.FIGURES)}
            kept = ["" if at in slipped else cell for at, cell in enumerate(cells)]
            rows[number] = _mended(table, kept, mends[number])
        else:
            rows[number] = _mended(table, cells, mends.get(number))
    labels = {
        number: ages.joined(cells[age.at], cells[ends[0].at]) if ends else cells[age.at]
        for number, cells in rows.items()
    }
    starts = age.meaning == START or table.description.ages == STARTS
    spans, notes = age_column.settle(dict.fromkeys(labels.values()), starts=starts)
    findings.notes += notes
    entries = []
    for number, label in labels.items():
        if label in spans:
            entries.append(Entry(number, spans[label], rows[number]))
        elif ages.is_age(label):
            options = " or ".join(map(str, ages.meanings(label)))
            findings.fault(f"Row {number}: the age {quoted(label)} could be {options}.", number)
        else:
            findings.fault(f"Row {number}: {quoted(label)} is not an age group.", number)
    entries.sort(key=lambda entry: entry.span)
    widest = entries[0] if entries else None
    for entry in entries[1:]:
        if widest and entry.span.start < widest.span.end:
            findings.fault(
                f"{widest} and r{str(entry)[1:]} overlap.",
                widest.place,
                entry.place,
            )
        widest = entry if not widest or entry.span.end > widest.span.end else widest
    return _with_population(entries, part, findings)


def aligned(
    table: Table, selection: Selection, parts: list[list[Entry]], mends: Mends, findings: Findings
) -> list[list[Entry]]:
    """The parts on one list of age groups. A group that one lacks is a gap, unless it is added."""
    if not all(parts):
        raise InputError("No age group is left that has both figures and a population.")
    first = max(entries[0].span.start for entries in parts)
    spans = sorted({entry.span for entries in parts for entry in entries})
    for one, after in pairwise(list(spans)):
        if after.start < one.end:
            raise InputError(
                f"These series cannot be pooled: their age groups {one} and {after} overlap."
            )
        if after.start > one.end:
            spans.append(Span(one.end, after.start))
    if early := [each for entries in parts for each in entries if each.span.start < first]:
        findings.set_aside += [(each.place, "an age that another part lacks") for each in early]
        findings.cautions.append(f"The pooled rates start at {first:g}, as only then do all parts.")
    spans = sorted(span for span in spans if span.start >= first)
    added = {folded(place): mend for place, mend in mends.items() if isinstance(place, str)}
    pooled = [name for name, values in selection.chosen.items() if len(values) > 1]
    result = []
    for part, entries in zip(selection.parts, parts, strict=True):
        by_span = {entry.span: entry for entry in entries}
        for span in (span for span in spans if span not in by_span):
            place = ", ".join([str(span), *(part.values[name] for name in pooled)])
            if mend := added.get(folded(place)):
                cells = _mended(table, [""] * len(table.columns), mend)
                by_span[span] = Entry(place, span, cells, added=True)
            else:
                before = [entry.place for entry in entries if entry.span < span][-1]
                findings.fault(
                    f"There is a gap after row {before}: no row for ages {place}.", place
                )
        result.append([by_span[span] for span in spans if span in by_span])
    return result


def with_numbers(
    figures: Figures, selection: Selection, parts: list[list[Entry]], findings: Findings
) -> list[list[Entry]]:
    """A suppressed cell counts as zero below the first age with events, and nowhere else."""

    def read(entry: Entry, column: Column) -> float:
        cell = entry.cells[column.at].strip()
        number = cell.removesuffix("%") if column in in_per_cent else cell
        value = figures.number(entry.place, column, number)
        if value is None and numerals.is_suppressed(cell) and column.meaning != headings.POPULATION:
            count = beside.get(column)
            events = (
                figures.number(entry.place, count, entry.cells[count.at].strip()) if count else None
            )
            if count and events == 0:
                findings.notes.append(
                    f"A rate withheld beside a {quoted(count.name)} of 0 is zero."
                )
            elif events and events >= FEW:
                findings.bad_cell(entry, column, f"suppressed ({quoted(cell)})")
            else:
                suppressed.append((entry, column))
            return 0.0
        if value is None or value < 0 or (value == 0 and column.meaning == headings.POPULATION):
            problem = "not a number" if value is None else "negative" if value else "no people"
            findings.bad_cell(
                entry, column, f"{quoted(cell)}, which is {problem}" if cell else "empty"
            )
            return math.nan
        return value * scales[column]

    in_per_cent = [
        part.measure.columns[0]
        for part in selection.parts
        if not part.measure.count and units.stated(part.measure.columns[0].name) in (None, 100)
    ]
    beside = {part.measure.columns[0]: part.measure.beside for part in selection.parts}
    suppressed: list[tuple[Entry, Column]] = []
    scales = {
        column: headings.multiplier(column.name) if part.measure.count else 1.0
        for part in selection.parts
        for column in part.measure.columns
    }
    result = []
    for part, entries in zip(selection.parts, parts, strict=True):
        events, *people = part.measure.columns
        result.append(
            [
                replace(
                    e, events=read(e, events), people=read(e, people[0]) if people else math.nan
                )
                for e in entries
            ]
        )
    findings.notes += [
        f"{quoted(c.name)} was multiplied by {by:,.0f}." for c, by in scales.items() if by > 1
    ]
    starts = (entry.span.start for entries in result for entry in entries if entry.events > 0)
    first = min(starts, default=-1.0)
    for entry, column in suppressed:
        if entry.span.start >= first:
            findings.bad_cell(entry, column, f"suppressed ({quoted(entry.cells[column.at])})")
    if zeros := [f"{each.span} (row {each.place})" for each, _ in suppressed]:
        findings.cautions.append(
            f"Suppressed cells below the first age with events count as zero: {listed(zeros, 12)}."
        )
    return result


def _mended(table: Table, cells: Sequence[str], mend: Mapping[str, object] | None) -> Sequence[str]:
    if not mend:
        return cells
    changed = list(cells)
    for name, value in mend.items():
        text = numerals.unmistakable(value) if isinstance(value, float) else str(value)
        changed[columns.named(name, table.columns).at] = text
    return changed


def _with_population(entries: list[Entry], part: Part, findings: Findings) -> list[Entry]:
    """WONDER counts deaths at single ages to 100, but has no population for them from 85."""
    people, end = part.measure.population, len(entries)
    while people and end and words(entries[end - 1].cells[people.at]) in _NO_POPULATION:
        end -= 1
    # Empty cells are more likely a slip, and are reported as faults.
    if not people or end == len(entries) or not any(e.cells[people.at] for e in entries[end:]):
        return entries
    findings.set_aside += [(entry.place, "no population") for entry in entries[end:]]
    findings.lacking = f"The file has no population from age {entries[end].span.start:g} on."
    return entries[:end]
