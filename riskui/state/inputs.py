"""A page's inputs: the text in its boxes, by name. They are also the query string of its link.

The browser holds them, and nothing else does. A name that begins with an underscore stays out of
the link. Text is kept as it was typed, right or wrong, so bad input loses nothing.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import riskcore as rc
from riskui.state import typed

Inputs = Mapping[str, str]

# The edit that takes names out of the link, on any page. Its value lists them, a line each.
DROP = "drop"
# An input that is set aside waits under this prefix, out of the link, until it is wanted again.
ASIDE = "_aside:"


class Edit(NamedTuple):
    """One thing that the user did. `done` is False while they may still be typing."""

    name: str
    value: str
    done: bool = True


class FieldError(rc.InputError):
    """Bad input, and the name of the control that holds it."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class Refusal(rc.InputError):
    """Bad input that no control can mend. Each way out is a button's label, edit and value."""

    def __init__(self, message: str, *ways_out: tuple[str, str, str]) -> None:
        super().__init__(message)
        self.ways_out = ways_out


class Unanswered(rc.InputError):
    """Nothing is wrong, but there is no result until the questions in the message are answered."""


class Range(NamedTuple):
    """What a number is called in a message, the values that are taken, and their unit."""

    name: str
    low: float
    high: float
    unit: str = ""

    def check(self, value: float) -> float:
        if not self.low <= value <= self.high:
            sign = "%" if self.unit == "%" else ""
            raise rc.InputError(
                f"The {self.name} must be from {self.low:g}{sign} to {self.high:g}{sign}; "
                f"got {value:.10g}{sign}."
            )
        return value

    def read(self, field: str, text: str) -> float:
        with blaming(field):
            if not text.strip():
                raise rc.InputError(f"Type the {self.name}.")
            try:
                value = typed.number(text, self.unit)
            except rc.InputError as error:
                raise rc.InputError(f"The {self.name} cannot be read. {error}") from None
            return self.check(value)


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Any bad input inside this block is the fault of the control `field`."""
    try:
        yield
    except FieldError:
        raise
    except rc.InputError as error:
        raise FieldError(field, str(error)) from None


def choice(inputs: Inputs, name: str, choices: Collection[str], default: str) -> str:
    if (chosen := inputs.get(name, default).strip()) not in choices:
        raise FieldError(
            name,
            f"The link's {name}={chosen[:60]} could not be used. It must be one of "
            f"{', '.join(choices)}.",
        )
    return chosen


def check_rivals(inputs: Inputs, *rivals: Iterable[str]) -> None:
    """Refuse a link that holds names from both of two lists."""
    first, second = sides = [[name for name in side if name in inputs] for side in rivals]
    if first and second:
        raise Refusal(
            f"The link gives both “{first[0]}” and “{second[0]}”, which contradict each other. "
            "Remove one.",
            *((f"Remove “{side[0]}”", DROP, "\n".join(side)) for side in sides),
        )


def changed(inputs: Inputs, **texts: str) -> dict[str, str]:
    """With these texts. An empty one is left out."""
    return {name: text for name, text in {**inputs, **texts}.items() if text or name not in texts}


def without(inputs: Inputs, *names: str) -> dict[str, str]:
    return {name: text for name, text in inputs.items() if name not in names}


def swapped(
    inputs: Inputs, away: Sequence[str], back: Sequence[str], owner: str = ""
) -> dict[str, str]:
    """With some inputs set aside, and others that were set aside for this `owner` brought back."""
    aside = ASIDE + owner
    return (
        without(inputs, *away, *(aside + name for name in (*away, *back)))
        | {aside + name: inputs[name] for name in away if name in inputs}
        | {name: inputs[aside + name] for name in back if aside + name in inputs}
    )


def tidied(edit: Edit, unit: str = "") -> str:
    """Once typing is over, the box shows how its number was read: 0·62 becomes 0.62."""
    try:
        return as_text(typed.number(edit.value, unit)) if edit.done else edit.value
    except rc.InputError:
        return edit.value


def as_text(value: object) -> str:
    """A value with all its digits, so that a link gives back the very same inputs."""
    if isinstance(value, tuple):
        return ",".join(map(as_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return "" if value is None else str(value)
