"""Telling the rows of data from the footnotes and headings among them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from riskcore.common.errors import InputError
from riskcore.reading.cells.sheet import Cells, Sheet
from riskcore.reading.layout import ages_across
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.outline import Outline, line
from riskcore.reading.problems import Question
from riskcore.reading.vocabulary import ages, numerals
from riskcore.reading.vocabulary.headings import AGE, FIGURES, START
from riskcore.reading.vocabulary.names import folded

_PROSE = re.compile(r"\s*(#(?![A-Z/0]+[!?]?$)|[*†^])|.*: |\s*(\S+\s+){2}\S|(?i:per) ")
_LIKE_AN_AGE = re.compile(r"\s*\d\d")
_FOOTER = re.compile(r"(?i)[-=_:+ ]+$|(data )?(sources?|(foot)?notes?|caveats?)\b")
_REMEMBERED = 10_000


@dataclass
class Body:
    """All below the header. `numbers` are those of `rows`, each of which has `width` cells.

    `overlong` numbers the rows that had more, and `sections` the lone headings between rows.
    """

    width: int
    numbers: list[int] = field(default_factory=list)
    rows: list[Cells] = field(default_factory=list)
    overlong: set[int] = field(default_factory=set)
    footnotes: list[str] = field(default_factory=list)
    sections: dict[int, str] = field(default_factory=dict)
    in_footer: bool = False

    def add(self, number: int, row: Cells, given: Cells) -> None:
        self.numbers.append(number)
        self.rows.append(row)
        if len(given) > self.width and "".join(given[self.width :]).strip():
            self.overlong.add(number)

    def add_text(self, number: int, given: Cells, sheet: Sheet) -> None:
        if text := line(given, sheet):
            self.footnotes.append(text)
            if _FOOTER.match(text):
                self.in_footer = bool(self.rows)
            elif sum(bool(cell.strip()) for cell in given) == 1:
                self.sections[number] = text


def with_ages_down(head: Outline, columns: Sequence[Column], plain: Mapping[str, str]) -> Body:
    """`plain` gives the age labels that stand for others."""
    age, body = next(c.at for c in columns if c.meaning in (AGE, START)), Body(len(columns))
    figures = [c.at for c in columns if c.meaning in FIGURES] or range(body.width)
    remember = lru_cache(_REMEMBERED)
    is_group = remember(lambda cell: ages.is_age(cell) and not ages.is_bare(cell))
    is_number = remember(lambda cell: bool(numerals.readings(cell)))
    is_age = remember(lambda cell: ages.is_age(cell) or bool(ages.reason_to_set_aside(cell)))
    for number, row, given in head.rows():
        if row[age] in plain:
            row = (*row[:age], plain[row[age]], *row[age + 1 :])
        if body.in_footer or not is_group(row[age]):
            numeric = sum(row[at].isdigit() or is_number(row[at]) for at in figures if at != age)
            if is_age(row[age]):
                rest = (cell for at, cell in enumerate(row) if at != age)
                data = numeric > 0 or not (body.in_footer or any(map(_PROSE.match, rest)))
            elif _is_header(row, head, age, number):
                continue
            else:
                # A footnote split at "100,000" has a number too, but does not fill the row.
                full = numeric >= max(len(figures), 2) or _LIKE_AN_AGE.match(row[age])
                prose = body.rows and not full and _PROSE.match(row[age] or row[0])
                data = numeric > 0 and not (body.in_footer or prose)
            if not data:
                body.add_text(number, given, head.sheet)
                continue
            body.in_footer = False
        body.add(number, row, given)
    return _complete(body, head.sheet)


def with_ages_across(head: Outline, most: int | None) -> Body:
    body = Body(len(head.levels))
    aged = [at for at, levels in enumerate(head.levels) if head.age_headings.keys() & set(levels)]
    header = set(map(_spelling, head.heading))
    firsts = {row[aged[0]] for row in head.heading if row[aged[0] :]}
    for number, row, given in head.rows():
        if len(body.rows) == most:
            return body
        figures = sum(numerals.is_figure(row[at]) for at in aged[:6])
        if " ".join(row[aged[0]].split()) in firsts and _spelling(given) in header:
            continue
        # Rows of text are few, and a file of nothing else is not worth searching.
        if figures < 2 and len(body.footnotes) < 100 and ages_across.heads(row[:60]):
            raise _second_table(number)
        if figures < 2 and not any(numerals.is_number(row[at]) for at in aged[2:]):
            body.add_text(number, given, head.sheet)
        else:
            body.add(number, row, given)
    return _complete(body, head.sheet)


def _is_header(row: Cells, head: Outline, age: int, number: int) -> bool:
    """Whether `row` repeats the header. Another header would put figures under wrong names."""
    alike = [own for own in head.heading if own[age:] and folded(own[age]) == folded(row[age])]
    if not (row[age] and alike):
        return False
    if _spelling(row) not in map(_spelling, alike):
        raise _second_table(number)
    return True


def _spelling(row: Sequence[str]) -> tuple[str, ...]:
    return tuple(folded(cell) for cell in row if cell.strip())


def _second_table(number: int) -> InputError:
    return Question(
        f"Row {number:,} starts a second table with other columns. Say which rows are in use.",
        f'Pass description=rc.reading.Description(heading="{number}") for that one, or '
        'rows="first-last".',
        "columns",
    )


def _complete(body: Body, sheet: Sheet) -> Body:
    """A download that broke off ends inside a row, with fewer cells than any row before it."""
    if not body.rows:
        raise Question("The table has a header, but no rows of ages with figures.", "", "columns")
    if sheet.ends_abruptly and len(body.rows) > 1 and body.numbers[-1] == len(sheet.rows):
        fewest = min(len(sheet.rows[number - 1]) for number in body.numbers[:-1])
        if len(sheet.rows[-1]) < fewest:
            raise InputError(
                f"The file is cut short in row {len(sheet.rows):,}. Download or copy it again."
            )
    return body
