"""Dupont's r(a, t) and m(a, t), each as a product of terms that change over time."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array
from riskcore.dupont.steps import ByAge, ByYears, Stepped, Steps

_Constant = TypeVar("_Constant")


class Term(Protocol):
    """One factor of a relative risk. It must be hashable."""

    def corners(self) -> tuple[ArrayLike, ArrayLike]:
        """The ages, and the years since entry, between which it is smooth."""

    def at(self, ages: Array, entry: Array) -> Array:
        """Its value at `ages`, for people who entered at the ages `entry`."""


@dataclass(frozen=True)
class Ratios:
    """The terms that multiply the hazard of the disease, and those that multiply other deaths."""

    disease: tuple[Term, ...] = ()
    other: tuple[Term, ...] = ()

    def __mul__(self, more: "Ratios") -> "Ratios":
        return Ratios(self.disease + more.disease, self.other + more.other)

    @cached_property
    def smooth(self) -> "Ratios":
        """The terms that change between corners. The rest are steps."""
        sides = (self.disease, self.other)
        return Ratios(*(tuple(t for t in side if not isinstance(t, Steps)) for side in sides))

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """The ages, and the years since entry, at which any term has a corner."""
        ages, years = zip(((), ()), *(t.corners() for t in self.disease + self.other), strict=True)
        return np.concatenate(ages), np.concatenate(years)


@dataclass(frozen=True)
class Fading:
    """Turns a ratio R(t) into 1 + (R(t) − 1) 2^(−(t − a)/H): its excess halves every H years.

    a is the entry age, or else the age `since`, before which nothing fades.
    """

    ratio: ByAge
    half_life: float
    since: float | None = None

    def corners(self) -> tuple[ArrayLike, ArrayLike]:
        # Quadrature is exact to rounding over two half-lives, and after fifty nothing is left.
        years = self.half_life * np.arange(0, 51, 2)
        if self.since is None:
            return self.ratio.starts, years[1:]
        return np.append(self.ratio.starts, self.since + years), ()

    def at(self, ages: Array, entry: Array) -> Array:
        ratio = self.ratio.value_at(ages)
        years = ages - entry if self.since is None else (ages - self.since).clip(min=0)
        return np.asarray((1 + (ratio - 1) * np.exp2(-years / self.half_life)) / ratio)


def split(ratio: _Constant | Stepped) -> tuple[_Constant | float, tuple[Term, ...]]:
    """A relative risk as a constant, and the terms that multiply it."""
    return (1.0, (ratio,)) if isinstance(ratio, ByAge | ByYears) else (ratio, ())
