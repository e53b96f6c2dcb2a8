"""The reader's refusals, reworded for an import of several files."""

from collections.abc import Iterator
from contextlib import contextmanager

from riskcore.common.errors import InputError
from riskcore.reading.meaning.roles import ALL_DEATHS
from riskcore.reading.problems import Faults, Question, listed, quoted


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
        ) from None
    except InputError as error:
        raise (Lacks if isinstance(error, Lacks) else InputError)(start + plain(error)) from None


def _hint(keyword: str, asked: Question) -> str:
    if keyword == "select":
        return f"Pass select={{{asked.column!r}: one of them}}, or by={asked.column!r} for each."
    if keyword.endswith("years"):
        return f"Pass {keyword}=(first, last)."
    if keyword == "columns":
        return "Give the column a plainer heading in the file, or delete it."
    return str(asked).removeprefix(asked.text).strip()
