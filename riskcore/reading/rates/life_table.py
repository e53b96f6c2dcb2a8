"""A life table's columns as yearly rates of death."""

import math
from dataclasses import replace
from itertools import pairwise

from riskcore.reading.meaning.measures import Measure
from riskcore.reading.problems import Question, quoted
from riskcore.reading.rates.entries import Entry, Findings
from riskcore.reading.rates.figures import Figures
from riskcore.reading.vocabulary import units
from riskcore.reading.vocabulary.life_symbols import (
    ALIVE,
    DYING,
    EXPECTANCY,
    LIVED,
    PROBABILITY,
    RATE,
)

# Below this, dx and Lx are rounded to too few digits, and qx is the better figure.
_FEWEST_YEARS_LIVED = 100
_METHODS = {
    RATE: "mx is the yearly rate",
    LIVED: "dx ÷ Lx is the yearly rate",
    PROBABILITY: "qx was turned into a yearly rate, −ln(1 − qx) ÷ the group's width",
    ALIVE: "survivors were turned into a yearly rate, ln(lx ÷ the next lx) ÷ the group's width",
    EXPECTANCY: "the open group's rate is 1 ÷ ex",
}


def with_rates(
    figures: Figures, measure: Measure, entries: list[Entry], findings: Findings
) -> list[Entry]:
    """Each entry with its rate per person-year as its `events`.

    A life table's deaths are those of an imaginary cohort, so they are not kept as counts.
    """

    def number(entry: Entry, symbol: str) -> float:
        column = measure.life[symbol]
        cell = entry.cells[column.at].strip()
        value = figures.number(entry.place, column, cell)
        if value is None or value < 0:
            problem = f"{quoted(cell)}, which is no figure of a life table" if cell else "empty"
            findings.bad_cell(entry, column, problem)
            return math.nan
        return value

    def rate(entry: Entry) -> tuple[str, float | None]:
        width, life = entry.span.end - entry.span.start, measure.life
        if RATE in life:
            return RATE, number(entry, RATE) / scale(RATE)
        from_q = PROBABILITY in life and width < math.inf
        if DYING in life and LIVED in life:
            lived = number(entry, LIVED)
            if not lived < _FEWEST_YEARS_LIVED or (lived and not from_q):
                return LIVED, number(entry, DYING) / lived
        if from_q and not (dying := number(entry, PROBABILITY) / scale(PROBABILITY)) >= 1:
            return PROBABILITY, -math.log1p(-dying) / width
        if ALIVE in life and (after := following.get(entry.place)):
            alive, later = number(entry, ALIVE), number(after, ALIVE)
            if alive >= later > 0:
                return ALIVE, math.log(alive / later) / width
        if width == math.inf and EXPECTANCY in life and (left := number(entry, EXPECTANCY)):
            return EXPECTANCY, 1 / left
        return "", None

    def scale(symbol: str) -> float:
        if symbol not in scales:
            # Only among the very old does mx pass 1.
            checked = [each for each in entries if symbol != RATE or each.span.start < 90]
            column, largest = measure.life[symbol], max([0, *(number(e, symbol) for e in checked)])
            # A full life table's title may give the size of its cohort, which is no unit.
            around = figures.table.unit
            if list(measure.life) != [RATE] and not (column.corrected and largest > 1):
                around = None
            stated = units.stated(column.name) or around or (1.0 if largest <= 1 else None)
            scales[symbol] = _scale(column.name, largest, per, stated, findings)
        return scales[symbol]

    scales: dict[str, float] = {}
    per = figures.table.description.per
    following = {entry.place: after for entry, after in pairwise(entries)}
    found = [(entry, *rate(entry)) for entry in entries]
    while len(found) > 1 and found[-1][2] is None:
        entry, _, _ = found.pop()
        findings.set_aside.append((entry.place, "no yearly rate"))
        findings.lacking = f"The life table gives no yearly rate from age {entry.span.start:g} on."
    for entry, _, value in found:
        if value is None:
            findings.bad_cell(entry, measure.columns[-1], "no figure that gives a yearly rate")
    used = dict.fromkeys(_METHODS[method] for _, method, _ in found if method)
    findings.notes.append(f"This is a life table: {'; '.join(used)}.")
    return [replace(entry, events=value or 0.0) for entry, _, value in found]


def _scale(
    name: str, largest: float, given: float | None, stated: float | None, findings: Findings
) -> float:
    """mx and qx are per person, unless the file or their size shows otherwise."""
    if given and stated and given != stated:
        findings.cautions.append(
            f"{quoted(name)} was read as per {given:,.0f}, although it seems per {stated:,.0f}."
        )
    if scale := given or stated:
        return scale
    raise Question(
        f"{quoted(name)} reaches {largest:,g}, so it is not given for one person. Per how many "
        "people is it?",
        "Pass per=1000 or per=100_000, for instance.",
        "per",
    )
