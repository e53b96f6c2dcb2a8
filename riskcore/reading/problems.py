"""What the reader asks, refuses and remarks on, in a form that a page can act on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from riskcore.common.direction import undirected
from riskcore.common.errors import InputError

# A row's number in the file, "12 at 40–44" where ages run across the top, or the name of an age
# group that has no row.
Place: TypeAlias = int | str


class ReadingNote(UserWarning):
    """Something that the reader assumed or set aside. The rates are still returned."""


class Question(InputError):
    """The file leaves something open, which the argument `keyword` of `read_rates` settles.

    `text` is the question without the Python. `choices` are the answers on offer, `labels` says
    what each means where its name does not, and `column` is the one to select by. Among a
    registry's files, `role` says which is asked about.
    """

    def __init__(
        self,
        text: str,
        hint: str = "",
        keyword: str = "",
        *,
        column: str = "",
        choices: Sequence[str] = (),
        labels: Mapping[str, str] | None = None,
        role: str = "",
    ) -> None:
        super().__init__(f"{text} {hint}".strip())
        self.text, self.keyword, self.column, self.choices = text, keyword, column, choices
        self.labels, self.role = labels or {}, role


@dataclass(frozen=True)
class Fault:
    """What is wrong, and the places at which it can be mended."""

    text: str
    places: tuple[Place, ...]


class Faults(InputError):
    """Rows that cannot be used as they stand."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(faults)
        self.faults = faults

    def __str__(self) -> str:
        return (
            f"{listed((fault.text for fault in self.faults), 5, ' ')} Correct the file, or pass "
            "mend={row or missing ages: {column: value}}; None in place of the values sets a "
            "row aside."
        )


def quoted(text: object) -> str:
    """A user's text, short enough for a message."""
    line = " ".join(undirected(str(text)).split())
    return f"“{line[:79]}…”" if len(line) > 80 else f"“{line}”"


def listed(items: Iterable[object], most: int = 40, between: str = ", ") -> str:
    texts = [str(item) for item in items]
    rest = f" (and {len(texts) - most:,} more)" if len(texts) > most else ""
    return between.join(texts[:most]) + rest
