"""Relative risks that step with age, or with the years since entry."""

from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, numbers
from riskcore.common.errors import InputError


@dataclass(frozen=True, init=False)
class Steps:
    """Each of `values` holds from its own start to the next. It is 1 before the first start, and
    the last value carries on."""

    starts: tuple[float, ...]
    values: tuple[float, ...]

    def __init__(self, starts: ArrayLike, values: ArrayLike) -> None:
        begins = numbers("The start of a band", starts)
        levels = numbers("A band's relative risk", values)
        if begins.ndim != 1 or not begins.size or begins.shape != levels.shape:
            raise InputError(
                "Give a list of at least one band, with one relative risk for each; got "
                f"{begins.size} starts and {levels.size} relative risks."
            )
        for late in np.flatnonzero(np.diff(begins) <= 0):
            raise InputError(
                f"Each band must start after the one before it; got {begins[late + 1]:g} "
                f"after {begins[late]:g}."
            )
        object.__setattr__(self, "starts", tuple(begins.tolist()))
        object.__setattr__(self, "values", tuple(levels.tolist()))

    def value_at(self, times: ArrayLike) -> Array:
        """The value at each of `times`, which are on the same clock as `starts`."""
        return np.array((1.0, *self.values))[np.searchsorted(self.starts, times, side="right")]

    def with_values(self, values: ArrayLike) -> Self:
        """The same bands with other values."""
        return type(self)(self.starts, values)


class ByAge(Steps):
    """A relative risk that steps with age: `values[i]` holds from the age `starts[i]`, in years.

    It is 1 before the first age, and the last value carries on.

    >>> rc.ByAge([20, 50, 65], [9, 4, 2]).value_at([19, 20, 64.9, 90]).tolist()
    [1.0, 9.0, 4.0, 2.0]
    """

    def corners(self) -> tuple[ArrayLike, ArrayLike]:
        return self.starts, ()

    def at(self, ages: Array, entry: Array) -> Array:
        return self.value_at(ages)


class ByYears(Steps):
    """A relative risk that steps with time: `values[i]` holds from `starts[i]` years after entry.

    It is 1 before the first step, and the last value carries on.

    >>> fading = rc.ByYears([0, 10], [9.8, 3.6])
    >>> round(rc.absolute_risk(rc.load("breast-female"), 49, 20, fading), 4)
    0.3179
    """

    def corners(self) -> tuple[ArrayLike, ArrayLike]:
        return (), self.starts

    def at(self, ages: Array, entry: Array) -> Array:
        return self.value_at(ages - entry)


Stepped: TypeAlias = ByAge | ByYears
RelativeRisk: TypeAlias = float | ByAge | ByYears
