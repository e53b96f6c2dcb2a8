"""The chances ahead of one person, without and with a change, whatever method gave them."""

import copy
import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, numbers
from riskcore.common.estimate import Estimate
from riskcore.consultation import frequencies

# Smaller differences are within the error of the integration.
_NO_DIFFERENCE = 1e-10


@dataclass(frozen=True)
class NumberNeededRange:
    """How many must make a change for one case fewer (`benefit`), or for one more (`harm`).

    Each is (fewest, most), or None if the limits rule it out. Where the limits reach no
    difference, `most` is None: the range runs from benefit through infinity to harm.
    """

    benefit: tuple[int, int | None] | None
    harm: tuple[int, int | None] | None


@dataclass(frozen=True, eq=False)
class Course:
    """The chance of each outcome by each time; they sum to 1."""

    disease: Array
    other_death: Array
    neither: Array

    @property
    def risk(self) -> float:
        return float(self.disease[-1])

    @property
    def final(self) -> tuple[float, float, float]:
        return self.risk, float(self.other_death[-1]), float(self.neither[-1])


class Outlook:
    """Every course is at `times`, in years from now. One that the method cannot give is None.

    low, high: the person's course at the confidence limits of their relative risks.
    difference_range: `difference` at the change's own confidence limits, if it has any.
    denominator: takes the place of `out_of`, where more than this result is shown together.
    """

    times: Array
    person: Course
    average: Course | None
    unexposed: Course | None
    treated: Course | None
    low: Course | None
    high: Course | None
    difference_range: Estimate[float] | None
    denominator: int | None

    def among(self, people: int) -> Self:
        """The same chances, counted out of this many."""
        counted = copy.copy(self)
        object.__setattr__(counted, "denominator", people)
        return counted

    @property
    def difference(self) -> float:
        """The risk with the treatment less the risk without it."""
        return difference_of(self.treated, self.person) if self.treated else 0.0

    @property
    def number_needed(self) -> int | None:
        """How many must be treated for one case fewer, or more: 1 / |difference|, rounded up."""
        return _needed(self.difference) if self.difference else None

    @property
    def number_needed_range(self) -> NumberNeededRange | None:
        """`number_needed` across `difference_range`."""
        if self.difference_range is None:
            return None
        low, high = self.difference_range.low, self.difference_range.high
        return NumberNeededRange(
            (_needed(low), _needed(high) if high < 0 else None) if low < 0 else None,
            (_needed(high), _needed(low) if low > 0 else None) if high > 0 else None,
        )

    @property
    def out_of(self) -> int:
        """The one denominator for every figure of this result."""
        courses = (self.person, self.average, self.unexposed, self.treated)
        risks = [course.risk for course in courses if course]
        return self.denominator or frequencies.denominator(*risks, abs(self.difference) or 1.0)

    def counts(self, course: Course) -> tuple[int, int, int]:
        """A course's outcomes at the horizon, as whole people who total `out_of`."""
        return frequencies.counts(*course.final, self.out_of)

    @property
    def people_changed(self) -> int:
        """`difference` in whole people, as the gap between the two rounded counts.

        It is 0 when under half a person, where a gap would come from rounding alone.
        """
        if not self.treated or abs(self.difference) * self.out_of < 0.5:
            return 0
        return self.counts(self.treated)[0] - self.counts(self.person)[0]


@dataclass(frozen=True, eq=False)
class TwoOutcomes(Outlook):
    """A model's result that tells only whether the event happens. `neither` is all who escape it,
    alive or not, and `other_death` is 0.

    >>> result = rc.TwoOutcomes.of(10, 0.083, treated=0.057)
    >>> result.counts(result.person), result.people_changed, result.number_needed
    ((8, 0, 92), -2, 39)
    """

    times: Array
    person: Course
    treated: Course | None = None
    difference_range: Estimate[float] | None = None
    average: None = None
    unexposed: None = None
    low: None = None
    high: None = None
    denominator: int | None = None

    @classmethod
    def of(
        cls,
        years: ArrayLike,
        risks: ArrayLike,
        treated: ArrayLike | None = None,
        difference_range: Estimate[float] | None = None,
    ) -> Self:
        """The risk by one horizon, or by each of several that rise; and the same with a change."""

        def course(chances: ArrayLike) -> Course:
            ill = np.append(0.0, numbers("A risk", chances, high=1))
            return Course(ill, np.zeros_like(ill), 1 - ill)

        times = np.append(0.0, numbers("The number of years", years))
        return cls(
            times, course(risks), None if treated is None else course(treated), difference_range
        )


def difference_of(treated: Course, person: Course) -> float:
    change = treated.risk - person.risk
    return change if abs(change) > _NO_DIFFERENCE else 0.0


def _needed(difference: float) -> int:
    return math.ceil(1 / abs(difference) - 1e-9)
