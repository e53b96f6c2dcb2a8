"""A text file as rows of cells, whatever separates them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.decoding import decode
from riskcore.reading.cells.sheet import Keeper, Sheet
from riskcore.reading.vocabulary import ages, numerals

_ALIGNED = "  "
# In order of preference: a comma or a space may also stand inside a number.
_SEPARATORS = ("\t", ";", "|", ",", _ALIGNED, " ")
# Where single spaces separate the cells, as in text copied from a PDF, these stay whole.
_PHRASE = re.compile(
    r"(?im)^(\d+ (to|-|–) \d+|(under|<) \d+|\d+ (and|or) \w+|[\d+–-]+(?= years?\b))( years?\b)?"
    r"|\bage (group|band)s?|\ball ages|\b(crude )?rate per [\d,]+"
)
_SAMPLE_ROWS = 300
_SAMPLE_LETTERS = 200_000


def read(data: bytes, encoding: str | None, allowed: limits.Limits) -> Sheet:
    text, notes = decode(data, encoding)
    # A line end that was translated twice is still one line end.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    abrupt = not text.endswith("\n")
    allowed.check_extent(text.count("\n") + abrupt)
    if re.match(r"(?i)\s*<(!doctype|html|\?xml|table)", text[:1000]):
        raise InputError("This file is a web page or XML. Save the table as CSV or as .xlsx.")
    keeper = Keeper()
    try:
        separator = _separator(text[:_SAMPLE_LETTERS])
        rows = keeper.rows(_split(text, separator))
    except csv.Error:
        raise InputError(
            "The file has a quotation mark that is never closed, or a cell too long for a table."
        ) from None
    if rows and rows[-1] and "\n" in rows[-1][-1] and text.count('"') % 2:
        raise InputError(f"Row {len(rows):,} opens a quotation mark that is never closed.")
    return Sheet("", rows, separator, abrupt, tuple(notes), weight=keeper.weight)


def _separator(sample: str) -> str:
    """The one that gives the most rows with both an age and a number."""

    def score(separator: str) -> float:
        rows = islice(_split(sample, separator), _SAMPLE_ROWS)
        found = sum(_has_age_and_number(row[:40]) for row in rows if row[1:])
        # Spaces split nearly anything, so they must win by a wide margin.
        return found / (2 + _SEPARATORS.index(separator)) if " " in separator else found

    best = max(_SEPARATORS, key=score)
    commonest = max(_SEPARATORS[:4], key=sample.count)
    # One line of a title, split at its spaces, does not outweigh a mark that fills the file.
    stray = score(best) <= 1 / len(_SEPARATORS) and sample.count(commonest) > sample.count("\n")
    return commonest if stray or not score(best) else best


def _has_age_and_number(row: list[str]) -> bool:
    # Two are enough, since at most one of them is the age.
    figures = set(islice((at for at, cell in enumerate(row) if numerals.is_figure(cell)), 2))
    return any(figures - {at} and ages.is_age(cell) for at, cell in enumerate(row))


def _split(text: str, separator: str) -> Iterator[list[str]]:
    lines = _lines(text)
    if separator == _ALIGNED:
        return (re.split(r"\s{2,}|\t", line.strip()) for line in lines)
    if separator == " ":
        lines = (_PHRASE.sub(lambda words: words[0].replace(" ", "\xa0"), line) for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if end - start > limits.LONGEST_LINE:
            raise InputError(
                f"The file has a line of more than {limits.LONGEST_LINE:,} letters, which is too "
                "long for a table."
            )
        yield text[start:end]
        start = end
