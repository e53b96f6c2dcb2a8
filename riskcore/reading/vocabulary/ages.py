"""Age groups as people write them, and as Excel rewrites them."""

import datetime
import math
import re
from dataclasses import dataclass

from riskcore.reading.vocabulary.names import folded, is_total, words

OLDEST = 130
# A group such as 85–120 or 85–999 is a way to write an open one.
_ENDLESS = 120

_UNITS = re.compile(
    r"(?<![a-z])(years? of age|years?( old)?|yrs?\.?|y\.?o?|ages?|aged|group|ans?|años?|anos?"
    r"|anni|jahren?|jahre?|jaar|år)(?![a-z])"
)
# Statistics Canada repeats the heading in each label: "Age at time of death, 1 to 4 years".
_PREFIX = re.compile(r"(?i)^\s*age[a-z ()]{0,50}[,:] ?(?=\S)")
_BRACKETED = re.compile(r"\[([^\[\]()]*)\]|\(([^\[\](),;]*)\)")
_TO = r"(?:-+|to|through|thru|bis|à|a|\.\.|~|/|)"
_UNDER = r"(?:<|under|less than|younger than|below|lt|unter|moins de)"
_MORE = r"(?:over|older|above|more|up|upwards|plus|\+|älter|mehr|más|ouder)"
_BARE = re.compile(r"(\d+)(?:[.,]0+)?")
_ABOVE = re.compile(r"(?:>|over|above|older than|more than|gt) ?(\d+)")
_OPEN = re.compile(
    rf"(\d+) ?(?:-? ?\+|[-~]|-? ?inf|(?:and|or|&|et|und|y|en)? ?{_MORE})|(?:>=|≥|ge|\+) ?(\d+)"
    r"|\[(\d+) ?[,;-] ?\+?(?:inf|∞)[)\[]"
)
_UP_TO = re.compile(r"(?:<=|≤|up to) ?(\d+)|(\d+) ?(?:and|or|&) ?(?:under|younger|less)")
_BELOW = re.compile(rf"(?:(\d+) ?(?:{_TO}|and) ?)?{_UNDER} ?(\d+)|\[(\d+) ?[,;-] ?(\d+) ?[)\[]")
_RANGE = re.compile(rf"(\d+)(?!\d) ?{_TO} ?(\d+)")
_UNKNOWN = re.compile(
    r"(age )?(unknown|unk|not (stated|known|specified|reported|recorded)|ns|missing|unspecified"
    r"|unbekannt|inconnu)( ages?)?"
)
_SUMMARY = re.compile(
    r"(age )?(adjusted|standardi[sz]ed)|(crude|cumulative|median|mean|average|[ew]?asr)\b"
)
# English, and where they differ German, French, Spanish, Italian and Dutch.
_MONTHS = (
    "jan ene gen", "feb fév", "mar mär mrz mrt", "apr avr abr", "may mai mag mei", "jun giu",
    "jul lug", "aug aoû ago", "sep set", "oct okt ott", "nov", "dec dez déc dic",
)  # fmt: skip
_MONTH = {name: month for month, names in enumerate(_MONTHS, 1) for name in names.split()}
_DATE = re.compile(r"(\w+)[-./ ]+(\w+)\.?(?:[-./ ,]+(\d+))?(?:[ t]0?0:00(?::00)?)?")
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


@dataclass(frozen=True, order=True)
class Span:
    """Ages from `start` up to but excluding `end`, which is infinite for an open group."""

    start: float
    end: float

    def __str__(self) -> str:
        if self.end == math.inf:
            return f"{self.start:g}+"
        last = self.end - 1
        return f"{self.start:g}" if last == self.start else f"{self.start:g}–{last:g}"


def meanings(label: str) -> tuple[Span, ...]:
    """The groups that `label` may stand for. Its neighbours must choose among several."""
    if len(label) > 90:
        return ()
    text = _tidy(label)
    # "Over 85" follows 80–84 as often as 81–85.
    if found := _ABOVE.fullmatch(text):
        spans = [Span(int(found[1]) + extra, math.inf) for extra in (0, 1)]
    elif (span := _written(text)) and span.start <= OLDEST:
        spans = [span if span.end < _ENDLESS or is_bare(label) else Span(span.start, math.inf)]
    else:
        spans = _from_date(label)
    return tuple(span for span in spans if span.start < span.end and span.start <= OLDEST)


def is_age(label: str) -> bool:
    return bool(meanings(label))


def is_bare(label: str) -> bool:
    """Whether `label` is one number, which may be a single year or the start of a group."""
    return bool(_BARE.fullmatch(_tidy(label)))


def whole_number(label: str) -> int | None:
    """`label` as a number without a unit: "Group 7" may be a code, and "7 years" may not."""
    found = _BARE.fullmatch(_tidy(label[:90]))
    in_years = re.search(r"[^\W\d_]{2}|y", re.sub("age|group", "", folded(label[:90])))
    return int(found[1]) if found and not in_years else None


def is_date(label: str) -> bool:
    return bool(_from_date(label))


def reason_to_set_aside(label: str) -> str:
    label = _PREFIX.sub("", label[:200]).strip().strip("[]")
    if _UNKNOWN.fullmatch(words(label)):
        return "unknown age"
    if _SUMMARY.match(words(label)):
        return "a summary of all ages"
    whole = re.fullmatch(r"0+ ?- ?\d+ ?\+", _tidy(label))
    return "a total" if whole or (words(label) and is_total(label)) else ""


def joined(start: str, end: str) -> str:
    """One label from a start column and an end column."""
    if reason_to_set_aside(start) or not is_bare(start):
        return start
    first, last = (_BARE.sub(r"\1", _tidy(cell)) for cell in (start, end))
    if not last or re.fullmatch(rf"-|\.|na|nan|inf(inity)?|∞|\d+ ?\+|(and )?{_MORE}", last):
        return f"{first}+"
    return f"{first}-{last}"


def _tidy(label: str) -> str:
    # The first is an en dash that has been through the wrong encoding.
    text = folded(re.sub("[¹²³*†‡]", "", label.replace("â€“", "-"))).replace("_", " ")
    text = _PREFIX.sub("", text)
    if found := _BRACKETED.fullmatch(text):
        text = re.sub(r" ?[,;] ?", "-", found[1] or found[2] or "")
    if re.fullmatch(r"\d([.,]\d+)?e\+?0?[012]", text):
        return f"{float(text.replace(',', '.')):g}"
    return " ".join(_UNITS.sub(" ", text).split()).strip("'\"= ")


def _written(text: str) -> Span | None:
    if found := _BARE.fullmatch(text):
        return Span(int(found[1]), int(found[1]) + 1)
    if found := _OPEN.fullmatch(text):
        return Span(int(found[1] or found[2] or found[3]), math.inf)
    if found := _UP_TO.fullmatch(text):
        return Span(0, int(found[1] or found[2]) + 1)
    if found := _BELOW.fullmatch(text):
        return Span(int(found[1] or found[3] or 0), int(found[2] or found[4]))
    if (found := _RANGE.fullmatch(text)) and int(found[2]) < 1000:
        return Span(int(found[1]), int(found[2]) + 1)
    return None


def _from_date(label: str) -> list[Span]:
    """Excel reads 1-4 as a day and a month, in either order, and 10-14 also as October 2014."""
    text = folded(label)
    if re.fullmatch(r"[34]\d{4}", text):
        text = str(_EXCEL_EPOCH + datetime.timedelta(int(text)))
    if not (found := _DATE.fullmatch(text)):
        return []
    parts = [part for part in found.groups() if part]
    months = [_MONTH[part[:3]] for part in parts if part[:3] in _MONTH]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if len(months) == len(numbers) == 1 and len(parts) == 2:
        pairs = [sorted([months[0], numbers[0] % 100])]
    elif len(months) + len(numbers) == 3 and len(months) < 2:
        year = numbers.pop(0 if numbers[0] > 1900 else -1) % 100
        low, high = sorted(months + numbers)
        # A month with a year is stored as the first of that month.
        pairs = [[low, high], *([[high, year]] if low == 1 else [])]
    else:
        return []
    return [Span(low, high + 1) for low, high in pairs if 1 <= low <= 12 and low < high < 100]
