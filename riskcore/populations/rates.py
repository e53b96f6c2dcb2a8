"""One series of rates by age group."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, numbers
from riskcore.common.errors import InputError

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, init=False, eq=False)
class Rates:
    """Events per person-year. `ages` holds each group's first age; the last group is open.

    `counts` and `person_years` are None unless the series came from `from_counts`.

    `ages` are in years and must rise. `rates` has one for each: 200 per 100,000 is 0.002.

    >>> rc.Rates([0, 40, 60], [0.0001, 0.002, 0.004]).labels
    ['0–39', '40–59', '60+']
    """

    ages: Array
    rates: Array
    counts: Array | None
    person_years: Array | None

    def __init__(self, ages: ArrayLike, rates: ArrayLike) -> None:
        starts = _group_starts(ages)
        object.__setattr__(self, "ages", starts)
        object.__setattr__(self, "rates", _column("rate", rates, starts))
        object.__setattr__(self, "counts", None)
        object.__setattr__(self, "person_years", None)

    @classmethod
    def from_counts(cls, ages: ArrayLike, counts: ArrayLike, person_years: ArrayLike) -> Self:
        """Rates as counts over person-years. The counts are kept for confidence intervals.

        `ages` holds each group's first age in years, `counts` its events, and `person_years` its
        time at risk, above 0.

        >>> rc.Rates.from_counts([0, 50], [10, 300], [100_000, 60_000]).rates.tolist()
        [0.0001, 0.005]
        """
        starts = _group_starts(ages)
        events = _column("count", counts, starts)
        exposure = _column("number of person-years", person_years, starts)
        if not exposure.all():
            raise InputError(
                f"The person-years at age {starts[exposure == 0][0]:g} must be above 0; got 0."
            )
        series = cls(starts, events / exposure)
        object.__setattr__(series, "counts", events)
        object.__setattr__(series, "person_years", exposure)
        return series

    @property
    def widths(self) -> Array:
        """Each group's width. The open group is given that of the one before it (Fay 2004)."""
        closed = np.diff(self.ages)
        return np.append(closed, closed[-1] if closed.size else 1.0)

    @property
    def labels(self) -> list[str]:
        """The groups as people write them: "0", "1–4", "85+"."""
        closed = zip(self.ages[:-1].tolist(), self.ages[1:].tolist(), strict=True)
        return [*(_label(start, end) for start, end in closed), f"{self.ages[-1]:g}+"]

    def averaged_over(self, groups: "Rates") -> Array:
        """This series' mean rate in each age group of `groups`; it is 0 before its first age.

        A group that lies inside one of ours takes that rate. One that spans several weighs them
        by our person-years if we have them throughout, and by their length if not.

        >>> rc.Rates([0, 10], [0.25, 0.75]).averaged_over(rc.Rates([0, 20], [0, 0])).tolist()
        [0.5, 0.75]
        """
        last = max(self.ages[-1] + self.widths[-1], groups.ages[-1] + groups.widths[-1])
        our_ends, their_ends = np.append(self.ages[1:], last), np.append(groups.ages[1:], last)
        overlap = np.minimum(their_ends[:, None], our_ends) - np.maximum(
            groups.ages[:, None], self.ages
        )
        weights = overlap.clip(min=0) / (their_ends - groups.ages)[:, None]
        if self.person_years is not None:
            covered = groups.ages >= self.ages[0]
            people = weights[covered] * self.person_years / (our_ends - self.ages)
            weights[covered] = people / people.sum(axis=1, keepdims=True)
        return np.asarray(weights @ self.rates)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each age group: its label, its first `age` and its `rate` per person-year,
        with `count` and `person_years` if the series has them.

        >>> rc.Rates.from_counts([0, 50], [10, 300], [100_000, 60_000]).to_frame().reset_index()
          age_group   age    rate  count  person_years
        0      0–49   0.0  0.0001   10.0      100000.0
        1       50+  50.0  0.0050  300.0       60000.0
        """
        import pandas as pd

        columns = {"age": self.ages, "rate": self.rates}
        if self.counts is not None and self.person_years is not None:
            columns |= {"count": self.counts, "person_years": self.person_years}
        return pd.DataFrame(columns, pd.Index(self.labels, name="age_group"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rates) and self._contents == other._contents

    def __hash__(self) -> int:
        return hash(self._contents)

    @cached_property
    def _contents(self) -> tuple[bytes, ...]:
        columns = (self.ages, self.rates, self.counts, self.person_years)
        return tuple(column.tobytes() for column in columns if column is not None)


def _label(start: float, end: float) -> str:
    if not (start.is_integer() and end.is_integer()):
        return f"{start:g} to under {end:g}"
    return f"{start:g}" if end - start == 1 else f"{start:g}–{end - 1:g}"


def _frozen(array: Array) -> Array:
    # A copy, so that the caller's array stays theirs; adding 0 also turns -0.0 into 0.0.
    copy = array + 0.0
    copy.flags.writeable = False
    return copy


def _group_starts(ages: ArrayLike) -> Array:
    starts = numbers("An age group's first age", ages)
    if starts.ndim != 1 or not starts.size:
        raise InputError(f"The ages must be a list of at least one age; got {ages!r:.60}.")
    for late in np.flatnonzero(np.diff(starts) <= 0):
        raise InputError(
            f"The ages must rise from group to group; got {starts[late + 1]:g} "
            f"after {starts[late]:g}."
        )
    return _frozen(starts)


def _column(name: str, values: ArrayLike, starts: Array) -> Array:
    column = numbers(f"Each {name}", values)
    if column.shape != starts.shape:
        raise InputError(
            f"Each of the {starts.size} age groups needs one {name}; got {column.size}."
        )
    return _frozen(column)
