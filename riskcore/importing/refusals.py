"""The reader's refusals, reworded for an import of several files."""

from collections.abc import Iterator
from contextlib import contextmanager

from riskcore.common.errors import InputError
from riskcore.reading.problems import Faults, Question, listed, quoted
from riskcore.reading.vocabulary.events import ALL_DEATHS


class Lacks(InputError):
    """The file has nothing for this role."""


def plain(error: InputError) -> str:
    """Without the advice on arguments that only `read_rates` has."""
    if isinstance(error, Faults):
        return listed((fault.text for fault in error.faults), 2, " ")
    return error.text if isinstance(error, Question) else str(error)


@contextmanager
def blaming(file: str, role: str) -> Iterator[None]:
    """Any refusal inside this block says which file it is about."""
    start = f"{role}, in {quoted(file)}: "
    try:
        yield
    except Question as asked:
        keyword = asked.keyword
        if keyword == "years" and role == ALL_DEATHS:
            keyword = "all_deaths_years"
        raise Question(
            start + asked.text,
            _hint(keyword, asked),
            keyword,
            column=asked.column,
            choices=asked.choices,
            labels=asked.labels,
            role=role,
        ) from None
    except InputError as error:
        raise (Lacks if isinstance(error, Lacks) else InputError)(start + plain(error)) from None


def _hint(keyword: str, asked: Question) -> str:
    if keyword == "select":
        return f"Pass select={{{asked.column!r}: one of them}}, or by={asked.column!r} for each."
    if keyword.endswith("years"):
        return f"Pass {keyword}=(first, last)."
    if keyword == "figures":
        return f"Give the file a description, with figures={' or '.join(map(repr, asked.choices))}."
    if keyword == "ages":
        return f"Pass age_codes={' or '.join(map(repr, asked.choices))}."
    return str(asked).removeprefix(asked.text).strip()
