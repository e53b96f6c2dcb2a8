"""Whether a series' figures are yearly rates, and in what unit, by all that the file says."""

import re
from dataclasses import replace

from riskcore.common.errors import InputError
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning.measures import AGAIN, NEEDED, Measure
from riskcore.reading.meaning.selection import Part
from riskcore.reading.problems import Question, quoted
from riskcore.reading.vocabulary import headings, life_symbols, names, numerals, statistics, units
from riskcore.reading.vocabulary.headings import GROUP, OTHER, RATE
from riskcore.reading.vocabulary.statistics import COUNTS, RISKS, SHARES

_PLAIN_VALUES = re.compile(r"%|percent(age)?|number|counts?|share|proportion")
_YEARLY = names.any_of("annual|yearly|(per|a) (year|annum)")
_EVENTS = names.any_of(r"deaths?|mortality|incidence|new|diagnoses|registrations")
_COUNTED = re.compile(r"(new )?cases|deaths|diagnoses|registrations|population|person years")
_ABOUT_THE_FIGURES = re.compile(r"(?i)\W*(notes?: )?(the )?(figures|values|rates|data) (are|show) ")
_PER_SURVIVORS = names.any_of(r"\d+ (surviv(ors|ants)|uberlebende)")
_A_RATE = names.any_of(r"\w*rates?|taux|hazard|incidence")
_KINDS = {
    "probabilities": "Probabilities of dying within each age group (qx)",
    "rates": "Yearly rates (mx)",
    "survivors": "Survivors to each age (lx)",
}
_MOST_TITLES = 20


def vouched(table: Table, part: Part) -> tuple[Part, list[str]]:
    """`part`, unless the file says that its figures are something else; and any cautions."""
    column, cautions = part.measure.columns[0], []
    if part.measure.life:
        return part, []
    for label, value in (described := _descriptions(table, part)):
        value = value.replace("(X)", "(x)")
        symbol = life_symbols.named(value) if "x" in value or value == "PROBDEATH" else ""
        symbol = life_symbols.RATE if symbol == "M" and "rate" in value.lower() else symbol
        if symbol in (life_symbols.RATE, life_symbols.PROBABILITY) and not part.measure.count:
            return replace(part, measure=Measure(part.measure.name, life={symbol: column})), []
        if kind := _kind_in_value(label, value, part.measure):
            raise InputError(
                f"{quoted(label.name)} is {quoted(value)}, so {quoted(column.name)} holds {kind}. "
                f"{NEEDED}"
            )
    own = " ".join([column.name, *(value for _, value in described)])
    found = [(level, statistics.in_heading(level)) for level in column.headings]
    titles = [*table.titles[:_MOST_TITLES], table.sheet.name]
    titles += filter(_ABOUT_THE_FIGURES.match, table.footnotes[:_MOST_TITLES])
    found += [(title, _kind_in_title(title, own, table, part.measure)) for title in titles]
    for text, kind in found:
        if kind and not column.corrected:
            raise InputError(f"The file says {quoted(text)}, so it holds {kind}. {NEEDED}")
        if kind:
            cautions.append(
                f"{quoted(column.name)} was read as you said, although {quoted(text)} suggests "
                f"that it holds {kind}."
            )
    if not (part.measure.count or column.corrected):
        _check_no_life_table(column, own, titles)
    for title in titles:
        if (kind := statistics.in_prose(title)) and not _EVENTS.search(names.name_words(own)):
            cautions.append(
                f"The file also speaks of {kind}. Check that {quoted(column.name)} is not that."
            )
    return part, cautions[:1]


def unit(table: Table, part: Part) -> tuple[float, list[str], list[str]]:
    """What the rates are per, with notes and cautions. Their heading decides, then the rows' own
    labels, then the titles and footnotes."""
    column, notes, cautions = part.measure.columns[0], [], []
    cells, given = [row[column.at].strip() for _, row in part.rows], table.description.per
    values = [value for _, value in _descriptions(table, part)]
    is_rate = column.meaning == RATE or any(map(statistics.speaks_of_rates, values))
    stated = units.stated(column.name)
    if not stated and any(text.endswith("%") for text in cells):
        stated = 100.0
    if not stated:
        per_cent = any(statistics.in_heading(value) == SHARES for value in values)
        stated = 100.0 if per_cent else units.of_the_rates(values)
    # "Mortality (%)" is as often a share of the patients, and a "smoking rate (%)" is a share.
    heading = names.name_words(column.headings[-1] if column.headings else "")
    of_events = headings.qualifier(heading).strip("% ") in ("", "percent") or _EVENTS.search(
        heading
    )
    doubted = stated == 100 and not (is_rate and of_events) and not _YEARLY.search(heading)
    if not stated and (stated := table.unit) and not given:
        notes.append(f"The unit, per {stated:,.0f}, comes from a title or footnote.")
    if given and stated and given != stated:
        cautions.append(
            f"The rates were read as per {given:,.0f}, although the file says per {stated:,.0f}."
        )
    is_rate = is_rate or any(map(statistics.speaks_of_rates, table.titles[:_MOST_TITLES]))
    whole = all(cell.isdecimal() or not numerals.is_number(cell) for cell in cells)
    counted = [value for value in values if _COUNTED.fullmatch(names.words(value))]
    if counted and whole and not (is_rate or stated):
        raise InputError(f"The rows of {quoted(counted[0])} hold {COUNTS}. {NEEDED}")
    if not (per := given or (None if doubted else stated)):
        raise _unit_question(column, cells, is_rate=is_rate and not doubted, whole=whole)
    if whole and not (is_rate or stated):
        cautions.append(
            f"{quoted(column.name)} was read as rates, although it holds whole numbers, as counts "
            "are, and the file does not call them rates."
        )
    if per == 100 and table.sheet.hides_percent and not any("%" in cell for cell in cells):
        raise InputError(
            "A cell that shows 1.5% may hold 0.015, and this kind of workbook does not tell which. "
            "Save it as .xlsx or CSV."
        )
    return per, notes, cautions


def _check_no_life_table(column: Column, own: str, titles: list[str]) -> None:
    """At 99, a probability of dying is a sixth below the rate, and no check would notice."""
    named = _A_RATE.search(names.name_words(own))
    in_title = any(_A_RATE.search(names.words(title)) for title in titles)
    for text in [own] if named else [own, *titles]:
        dying = life_symbols.named(text) == life_symbols.PROBABILITY
        silent = life_symbols.is_title(text) and not in_title
        if _PER_SURVIVORS.search(names.words(text)) or (not named and (dying or silent)):
            raise Question(
                f"The file says {quoted(text)}, so {quoted(column.name)} may not hold yearly "
                "rates. What are its figures?",
                f"Pass figures={' or figures='.join(map(repr, _KINDS))}.",
                "figures",
                choices=list(_KINDS),
                labels=_KINDS,
            )


def _descriptions(table: Table, part: Part) -> list[tuple[Column, str]]:
    """The labels that all of the part's rows share."""
    found = []
    for column in table.having(GROUP, OTHER):
        spellings = {row[column.at].strip() for _, row in part.rows} - {""}
        if len(spellings) < 4 and len(set(map(names.folded, spellings))) == 1:
            found.append((column, min(spellings)))
    return found


def _kind_in_value(label: Column, value: str, measure: Measure) -> str | None:
    column, heading = measure.columns[0], names.name_words(label.name)
    if headings.KINDS.search(heading) or _PLAIN_VALUES.fullmatch(names.words(value)):
        kind = statistics.in_value(value)
    elif not statistics.names_a_rate(f"{value} {column.name}") and not heading.startswith("note"):
        kind = statistics.in_prose(value)
    else:
        kind = None
    plain = not (kind or measure.count or column.meaning == RATE)
    if plain and life_symbols.written(value) and "x" in value:
        return "a column of a life table other than mx or qx"
    if plain and names.words(value) in ("population", "person years"):
        return COUNTS
    # Beside a column of rates, a bare "%" is their unit.
    is_unit = column.meaning == RATE and names.words(value) in ("%", "percent", "per cent")
    if (kind == COUNTS and measure.count) or (is_unit and re.search("unit|uom", heading)):
        return None
    return kind


def _kind_in_title(title: str, own: str, table: Table, measure: Measure) -> str | None:
    """A title covers many columns, so it counts only against one whose `own` words leave doubt."""
    kind = statistics.in_prose(title)
    if measure.count or measure.columns[0].meaning == RATE:
        harmless = (SHARES, RISKS) if measure.count else (SHARES,)
        if _EVENTS.search(names.name_words(own)) or kind in harmless:
            return None
    elif not statistics.speaks_of_rates(" ".join([own, *table.titles[:_MOST_TITLES]])):
        counts = statistics.speaks_of_counts(title) and not table.unit
        if kind == SHARES or (counts and not kind):
            return kind or COUNTS
    return None if statistics.names_a_rate(f"{title} {names.uncamelled(own)}") else kind


def _unit_question(column: Column, cells: list[str], *, is_rate: bool, whole: bool) -> Question:
    example = next((cell for cell in reversed(cells) if numerals.is_number(cell)), "")
    about = f"{quoted(column.name)}, such as {quoted(example)}"
    if is_rate:
        text = f"The file does not give the unit of {about}. Per how many people a year is it?"
    else:
        text = (
            f"The file does not say that the figures in {about}, are rates"
            f"{', and they are whole numbers, as counts are' if whole else ''}. Counts, shares, "
            "risks and prevalences cannot be used."
        )
        if whole:
            text += f" These look like counts with no population. {AGAIN}"
        text += " Only if their source calls them yearly rates: in what unit, per how many people?"
    return Question(text, "Pass per=100_000, per=1000 or per=1, for instance.", "per")
