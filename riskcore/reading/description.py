"""One description of a table. A guess fills in what it leaves open, and all else reads from it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from riskcore.common.checks import numbers, one_of
from riskcore.common.errors import InputError
from riskcore.reading.problems import quoted
from riskcore.reading.vocabulary import headings
from riskcore.reading.vocabulary.age_schemes import AGES_ARE, AgesAre
from riskcore.reading.vocabulary.headings import COUNT, PROBABILITY, RATE, SURVIVORS

AGES, YEARS, NOTHING = "ages", "years", "nothing"
NO_HEADING, ALL_COLUMNS = "none", "all"
FIGURES_ARE = {"counts": COUNT, "rates": RATE, "probabilities": PROBABILITY, "survivors": SURVIVORS}

_MOST_HEADING_ROWS, _MOST_RANGES = 8, 50
_RANGE = re.compile(r"(\w{1,7})(?: ?([-–:]) ?(\w{1,7})?)?", re.ASCII)
_ENDLESS = 10**7


@dataclass(frozen=True)
class Description:
    """Where a file's table is, and what it holds. Whatever is left out is guessed.

    sheet, encoding: of a workbook, and of a text file.
    heading: its rows, as a spreadsheet numbers them: "3", "3-4" or "none".
    rows: those in use: "5-" runs to the end, and "5-54, 60-109" is two blocks.
    blocks: the columns in use: "all", "A-C", or "A-B, D-E" for a table folded in two.
    across: what runs across the top: "ages", "years" or "nothing".
    columns: {"N": "population"} gives a column its role.
    figures: what figures of no stated kind are: "counts", "rates", "probabilities" or "survivors".
    ages: what plain numbers are: "years", "starts", "midpoints", or codes as in `read_rates`.
    per, decimal: as in `read_rates`.
    words: {"Sex": {"2": "Female"}} says what some cells of a column mean.
    names: {"Race": "Race and origin"} is a column's name in a registry's other files.
    guessed, length: the other columns' roles, and the number of rows. A guess fills them in, and
        a file must then fit them.
    """

    sheet: str | None = None
    encoding: str | None = None
    heading: str | None = None
    rows: str | None = None
    blocks: str | None = None
    across: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    figures: str | None = None
    ages: AgesAre | None = None
    per: float | None = None
    decimal: str | None = None
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict)
    guessed: Mapping[str, str] = field(default_factory=dict)
    length: int | None = None

    def __post_init__(self) -> None:
        for name in ("sheet", "encoding", "heading", "rows", "blocks"):
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"{name} must be text; got {value!r:.60}.")
        for name in ("columns", "words", "names", "guessed"):
            check_mapping(name, getattr(self, name))
        for texts in (self.names, *self.words.values()):
            check_mapping("Each value of words", texts)
            if not all(isinstance(text, str) for pair in texts.items() for text in pair):
                raise InputError(f"words and names must hold only text; got {texts!r:.60}.")
        for name, role in self.columns.items():
            one_of(f"The meaning of {quoted(name)}", role, headings.MEANINGS)
        for name, role in self.guessed.items():
            one_of(f"The meaning of {quoted(name)}", role, headings.GUESSES)
        for name, choices in (
            ("across", (AGES, YEARS, NOTHING)),
            ("figures", tuple(FIGURES_ARE)),
            ("decimal", (".", ",")),
        ):
            if getattr(self, name) is not None:
                one_of(name, getattr(self, name), choices)
        if self.ages is not None and not isinstance(self.ages, Mapping):
            one_of("ages, or age_codes,", self.ages, AGES_ARE)
        if self.per is not None:
            if numbers("per", self.per, low=1).ndim:
                raise InputError(f"per must be one number; got {self.per!r:.60}.")
            object.__setattr__(self, "per", float(self.per))
        if len({len(block) for block in self.column_ranges}) > 1:
            raise InputError(f"The blocks {quoted(self.blocks)} must be equally wide.")
        if (
            (heading := self.heading_rows)
            and (rows := self.row_ranges)
            and rows[0][0] <= heading[-1]
        ):
            raise InputError(f"The rows in use must lie below the heading, row {heading[-1]}.")

    @property
    def heading_rows(self) -> list[int]:
        found = _ranges("heading rows", self.heading, NO_HEADING, "3 or 3-4, or “none”")
        if sum(map(len, found)) > _MOST_HEADING_ROWS:
            raise InputError(f"A heading has at most {_MOST_HEADING_ROWS} rows.")
        return [number for rows in found for number in rows]

    @property
    def row_ranges(self) -> list[range]:
        return _ranges("rows in use", self.rows, None, "5- or 5-54, 60-109")

    @property
    def column_ranges(self) -> list[range]:
        """Numbered from 1, as the rows are. There are none if all the columns are one block."""
        return _ranges("columns in use", self.blocks, ALL_COLUMNS, "A-C or A-B, D-E")

    @property
    def stops_early(self) -> bool:
        return any(rows.stop < _ENDLESS for rows in self.row_ranges)

    def given(self, **said: object) -> Self:
        """With whatever was `said` that is not None. Roles join those that it has."""
        changes = {name: value for name, value in said.items() if value is not None}
        if isinstance(columns := changes.get("columns"), Mapping):
            changes["columns"] = {**self.columns, **columns}
        return replace(self, **changes)  # type: ignore[arg-type]


def letters(number: int) -> str:
    """A column's name in a spreadsheet: 1 is A, and 27 is AA."""
    before, last = divmod(number - 1, 26)
    return (letters(before) if before else "") + chr(ord("A") + last)


def misfit(cause: str) -> InputError:
    return InputError(f"The description no longer fits this file: {cause}. Describe it again.")


def check_mapping(name: str, value: object) -> None:
    if not isinstance(value, Mapping):
        raise InputError(f"{name} must be a dictionary; got {value!r:.60}.")


def _ranges(name: str, text: str | None, nothing: str | None, example: str) -> list[range]:
    if text is None or text.strip().lower() == nothing:
        return []
    found: list[range] = []
    for at, part in enumerate(re.split("[,;]", text)):
        ends, lettered = _RANGE.fullmatch(part.strip()), nothing == ALL_COLUMNS
        first = last = _number(ends[1], lettered) if ends else 0
        if ends and ends[2]:
            last = _number(ends[3], lettered) if ends[3] else _ENDLESS
        if not (found[-1][-1] if found else 0) < first <= last or at == _MOST_RANGES:
            raise InputError(f"The {name} must be in order, like {example}; got {quoted(text)}.")
        found.append(range(first, last + 1))
    return found


def _number(text: str, lettered: bool) -> int:
    if lettered and text.isalpha() and len(text) < 4:
        return sum((ord(one) - 64) * 26**power for power, one in enumerate(text.upper()[::-1]))
    return int(text) if text.isdecimal() else 0
