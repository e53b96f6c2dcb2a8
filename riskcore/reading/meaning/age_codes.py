"""Ages that are the codes of age groups: in a column from 0 to 18, 11 is no child."""

from collections.abc import Mapping
from dataclasses import replace

from riskcore.common.errors import InputError
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning import midpoints
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.vocabulary import ages, numerals
from riskcore.reading.vocabulary.age_schemes import MIDPOINTS, SCHEMES, STARTS, YEARS
from riskcore.reading.vocabulary.headings import POPULATION, START
from riskcore.reading.vocabulary.names import any_of, name_words

_UNKNOWN = "Unknown"
# No list of age groups is longer than this, and single years that end so young are rare.
_HIGHEST_CODE = 30
_FOR_UNKNOWN = (29, 99, 999)
_CODED = any_of(r"(re)?codes?|id|index|(age)?(groups?|grp|bands?|cat|category|class)")
_IN_YEARS = any_of(r"single|in years|age (years?|yrs?)|years of age")


def decoded(table: Table) -> tuple[Table, list[str]]:
    """`table` with labels in place of codes or midpoints, and a caution if any were put in."""
    cells, answer = table.cells[table.age.at], table.description.ages
    if answer == MIDPOINTS:
        return _relabelled(table, *midpoints.groups(cells.unique().tolist()))
    codes = {label: ages.whole_number(label) for label in cells.unique()}
    numbers = sorted({code for code in codes.values() if code is not None})
    worded = any(code is None and ages.is_age(label) for label, code in codes.items())
    if answer in (YEARS, STARTS):
        return table, []
    if answer is None and (worded or not _may_be_codes(table, numbers)):
        midpoints.check_not_spaced(table.age, cells.unique().tolist())
        return table, []
    if isinstance(answer, Mapping):
        labels = {ages.whole_number(str(code)): str(label) for code, label in answer.items()}
        if missing := [code for code in numbers if code not in labels]:
            raise InputError(f"age_codes gives no age group for code {listed(missing, 12)}.")
        meaning = "with the labels given"
    else:
        fitting = [] if worded else _fitting(table, codes)
        if answer not in fitting:
            raise _question(table, numbers, fitting, answer)
        labels = {code: SCHEMES[answer].labels.get(code, _UNKNOWN) for code in numbers}
        meaning = f"in which {SCHEMES[answer]}"
    new = {old: labels[code] for old, code in codes.items() if code is not None}
    return _relabelled(table, new, f"The ages were read as codes, {meaning}.")


def _relabelled(table: Table, labels: Mapping[str, str], caution: str) -> tuple[Table, list[str]]:
    changed, cells = table.cells.copy(deep=False), table.cells[table.age.at]
    changed[table.age.at] = cells.map({old: labels.get(old, old) for old in cells.unique()})
    return replace(table, cells=changed).given(ages=YEARS), [caution]


def _may_be_codes(table: Table, numbers: list[int]) -> bool:
    heading = name_words(table.age.name)
    known = [number for number in numbers if number not in _FOR_UNKNOWN[1:]]
    in_steps = all(number % 5 == 0 or number == 1 for number in known) and max(known or [0]) > 1
    life_table = any(column.symbol for column in table.columns)
    coded = bool(_CODED.search(heading))
    if len(known) < 2 or in_steps or life_table or table.age.meaning == START:
        return False
    if _IN_YEARS.search(heading) and not coded:
        return False
    unbroken = known[-1] - known[0] == len(known) - 1
    if known[-1] <= _HIGHEST_CODE:
        # A few ages with one left out are named as a gap.
        return unbroken or coded or len(known) > 5
    return coded and not unbroken and known[-1] - known[0] > 1.5 * len(known)


def _fitting(table: Table, codes: Mapping[str, int | None]) -> list[str]:
    """The schemes that end where the file does, or one code earlier if that can be "unknown"."""
    numbers = {code for code in codes.values() if code is not None} - set(_FOR_UNKNOWN)
    if not numbers:
        return []
    low, high = min(numbers), max(numbers)
    last = table.cells[table.cells[table.age.at].isin([k for k, v in codes.items() if v == high])]
    people = [cell for column in table.having(POPULATION) for cell in last[column.at].iloc[:200]]
    peopled = any(value > 0 for cell in people for value in numerals.readings(cell).values())
    # People of unknown age are in no population. Without one, only 19 is known to stand for them.
    ends = [high] if peopled else [high - 1] if people else [high, *([18] if high == 19 else [])]
    return [
        name
        for name, scheme in SCHEMES.items()
        if max(scheme.labels) in ends and (scheme.first == low or low > 1)
    ]


def _question(
    table: Table, numbers: list[int], fitting: list[str], answer: str | None
) -> InputError:
    if not numbers:
        return InputError(f"{quoted(table.age.name)} holds no codes, so leave age_codes out.")
    choices = {name: f"Codes: {SCHEMES[name]}" for name in fitting}
    if numbers[-1] <= ages.OLDEST:
        choices[YEARS] = f"Not codes: the oldest people in the file are aged {numbers[-1]}"
    text = (
        f"{quoted(table.age.name)} runs from {numbers[0]} to {numbers[-1]}, like the codes of age "
        "groups. "
        + (f"They do not fit {quoted(answer)}. " if answer else "")
        + (
            "What do the numbers stand for? The file's own dictionary or notes will say."
            if fitting
            else "They are no standard codes, so export the table again with labels such as 40-44."
        )
    )
    options = "".join(f"age_codes={name!r} ({meaning}); or " for name, meaning in choices.items())
    hint = f"Pass {options}a dictionary, as in age_codes={{1: '0-14', 2: '15-39'}}."
    return Question(text, hint, "age_codes", choices=list(choices), labels=choices)
