"""Tables whose ages run across the top, turned so that they run down."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

from riskcore.common.errors import InputError
from riskcore.reading.limits import Limits
from riskcore.reading.problems import quoted
from riskcore.reading.vocabulary import ages, headings, names, numerals
from riskcore.reading.vocabulary.headings import AGE, FIGURES, GROUP, IGNORED, START

if TYPE_CHECKING:
    import pandas as pd

Levels: TypeAlias = tuple[str, ...]

AGE_COLUMN = "Age"

_SEAMS = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|_|(?<!\d)\."
    # A heading in one case has no capitals to part its words.
    r"|(?i:(?=age(?:under\d|\d+(?:to\d|andover|plus)))|(?<=age)(?=under\d)|(?<=\dand)(?=over))"
)
_AROUND = " :,;-–()"
_LONGEST_LABEL = 8


def split(heading: str) -> tuple[str, str]:
    """A heading without its age group, and that group: ("Rate", "Age 40 To 44")."""
    if len(heading) > 120 or not re.search(r"\d", heading):
        return heading, ""
    if _is_label(heading) or numerals.is_number(heading):
        return ("", heading) if _is_label(heading) else (heading, "")
    parts = _SEAMS.sub(" ", heading).split()
    for size in range(min(len(parts), _LONGEST_LABEL), 0, -1):
        for label, rest in ((parts[-size:], parts[:-size]), (parts[:size], parts[size:])):
            # In "per 100 000 40-44", the zeros belong to the unit.
            if label[0] != "000" and _is_label(text := " ".join(label).strip(":,;()")):
                return " ".join(rest).strip(_AROUND), text
    return heading, ""


def heads(row: Sequence[str]) -> bool:
    """Whether the cells of `row` hold a run of age groups, each ending where the next begins."""
    series: dict[str, dict[ages.Span, str]] = {}
    for rest, label in map(split, dict.fromkeys(row)):
        if label:
            series.setdefault(rest, {})[ages.meanings(label)[0]] = label
    return any(map(_is_run, series.values()))


def turned(
    levels: list[Levels], wide: pd.DataFrame, aged: Mapping[str, str], allowed: Limits
) -> tuple[list[Levels], list[list[int]], pd.DataFrame]:
    """The headings, the columns of `wide` that each stands for, and cells with a row for each age.

    `aged` holds the headings that give ages. Figures that belong to no age group, such as totals
    and adjusted rates, are left out.
    """
    labels: dict[tuple[ages.Span, ...], str] = {}
    figures: dict[Levels, int] = {}
    keys: dict[int, tuple[int, str]] = {}
    for at, own in enumerate(levels):
        parts = [split(aged[level]) if level in aged else (level, "") for level in own]
        if label := next((label for _, label in parts if label), ""):
            rest = tuple(text for text, _ in parts if text and not _names_the_ages(text))
            label = labels.setdefault(ages.meanings(label), label)
            keys[at] = (figures.setdefault(rest or ("Value",), len(figures)), label)
    _check_distinct(keys, levels)
    described = [at for at, own in enumerate(levels) if at not in keys and _labels(own, wide[at])]
    allowed.check_extent(len(wide) * len(labels), len(described) + 1 + len(figures))
    long = stacked(wide, described, keys)
    stubs = [tuple(level for level in levels[at] if not _names_the_ages(level)) for at in described]
    sources: list[list[int]] = [[] for _ in figures]
    for at, (figure, _) in keys.items():
        sources[figure].append(at)
    return [*stubs, (AGE_COLUMN,), *figures], [*([at] for at in described), [], *sources], long


def stacked(
    wide: pd.DataFrame, described: list[int], keys: dict[int, tuple[int, str]]
) -> pd.DataFrame:
    """The `described` columns, then the labels in `keys`, then each figure that they number."""
    import pandas as pd

    by_age = wide[list(keys)].set_axis(pd.MultiIndex.from_tuples(list(keys.values())), axis=1)
    long = pd.DataFrame(by_age.stack()).fillna("").rename_axis(["row", "age"]).reset_index("age")
    joined = pd.concat([wide.loc[long.index, described], long], axis=1).astype(object)
    return joined.set_axis(range(joined.shape[1]), axis=1)


def _is_label(text: str) -> bool:
    """Five digits are an age only as a spreadsheet's date, which here would be any large count."""
    return ages.is_age(text) and not (text.isdecimal() and len(text) > 3)


def _is_run(labels: dict[ages.Span, str]) -> bool:
    spans = list(labels)
    worded = [span for span in spans if not numerals.is_number(labels[span])]
    if len(worded) < 2:
        # Plain numbers may be a row of data, or the columns' own numbers from 1.
        steps = [after.start - one.start for one, after in pairwise(spans)]
        regular = len(steps) > 4 and set(steps[2:]) in ({1}, {5}, {10}) and min(steps) > 0
        numbering = spans[0].start == 1 and not worded
        return regular and spans[-1].start >= 50 and not numbering
    order = sorted(spans)
    joints = sum(one.end - after.start in (0, 1) for one, after in pairwise(order))
    stepped = len(order) > 3 and all(span.start % 5 == 0 or span.start == 1 for span in order)
    whole_life = len(order) == 2 and order[0].start == 0 and order[1].end == math.inf
    return joints >= (1 if whole_life else 2) or (stepped and len(worded) == len(order))


def _names_the_ages(heading: str) -> bool:
    """ "Age group" does. "Deaths by age" also says what the figures are."""
    told = re.sub(r"\b(ages?|at|of|time|death|diagnosis)\b", "", names.name_words(heading))
    plain = names.name_words(heading).startswith("age") or headings.of(told) not in FIGURES
    return headings.of(heading) in (AGE, START) and plain


def _labels(levels: Levels, cells: pd.Series[str]) -> bool:
    """Whether a column says whose figures a row holds."""
    sample = [cell for cell in cells.iloc[:200] if cell.strip()]
    name = levels[-1] if levels else ""
    if headings.of(name) == IGNORED or not sample:
        return False
    if headings.of(name) == GROUP or headings.is_code(name) or all(map(headings.is_period, sample)):
        return True
    return sum(map(numerals.is_figure, sample)) < len(sample) / 2


def _check_distinct(keys: dict[int, tuple[int, str]], levels: list[Levels]) -> None:
    seen = set()
    for at, key in keys.items():
        if key in seen:
            raise InputError(
                f"Ages run across the top, and two columns are headed {quoted(levels[at][-1])}. "
                "Give each series a heading of its own, above its ages."
            )
        seen.add(key)
