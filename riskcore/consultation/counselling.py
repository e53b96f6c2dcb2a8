"""All that a consultation shows, computed once: outcomes, comparisons, a change, and limits."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.consultation import frequencies
from riskcore.consultation.change import Change
from riskcore.consultation.patient import Patient, yearly_chances, yearly_times
from riskcore.consultation.ranges import at_limits, extremes
from riskcore.consultation.treatment import Treatment
from riskcore.dupont.ratios import Ratios
from riskcore.library.evidence import limits_in_words

if TYPE_CHECKING:
    import pandas as pd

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


@dataclass(frozen=True, eq=False)
class Counselling:
    """Every course is at `times`, in years from now.

    low, high: the person's course at the typed `limits`, or else at their exposures' own.
    risk_range: as from `risk_range`, when `low` and `high` come from the exposures.
    difference_range: `difference` at the treatment's own confidence limits, if it has any.
    denominator: takes the place of `out_of`, where more than this result is shown together.
    """

    patient: Patient
    treatment: Treatment | Change | None
    limits: tuple[float, float] | None
    times: Array
    person: Course
    average: Course
    unexposed: Course | None
    treated: Course | None
    low: Course | None
    high: Course | None
    risk_range: Estimate[float] | None = None
    difference_range: Estimate[float] | None = None
    denominator: int | None = None

    @property
    def difference(self) -> float:
        """The risk with the treatment less the risk without it."""
        return _difference(self.treated, self.person) if self.treated else 0.0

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

    def to_frame(self) -> "pd.DataFrame":
        """The three outcomes as fractions, with a row for each `group` and `age`.

        >>> result = rc.counsel(rc.Patient(rc.load("breast-female-1996"), 49, 20, rr=4.4))
        >>> round(float(result.to_frame().loc[("person", 69), "disease"]), 4)
        0.2403
        """
        import pandas as pd

        ages = pd.Index(self.patient.age + self.times, name="age")
        groups = ("person", "treated", "average", "unexposed", "low", "high")
        courses = {name: course for name in groups if (course := getattr(self, name))}
        frames = {name: pd.DataFrame(vars(course), ages) for name, course in courses.items()}
        return pd.concat(frames, names=["group"])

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


def counsel(
    patient: Patient,
    *,
    treatment: Treatment | Change | None = None,
    limits: tuple[float, float] | None = None,
) -> Counselling:
    """The three outcomes year by year, for the person and for those they are compared with.

    patient: the person. Their course is that of `absolute_risk` (Dupont 1989).
    treatment: a `change` from the library, or a `Treatment`.
    limits: the confidence limits of `patient.rr`, compared with the same people.

    >>> smokes = rc.exposure("smoking", "current")
    >>> man = rc.Patient(rc.load("lung-male"), 55, 25, exposures=[smokes])
    >>> result = rc.counsel(man, treatment=rc.change("stop_smoking"))
    >>> round(result.person.risk, 3), round(result.treated.risk, 3), result.number_needed
    (0.124, 0.066, 18)
    """
    if not isinstance(treatment, Treatment | Change | None):
        raise InputError(f"The treatment must be a change or a Treatment; got {treatment!r:.60}.")
    span = patient.span
    times = yearly_times(span)
    patient.hazards()  # A fault in the person is named before any in the treatment.
    effect = treatment.ratios(patient) if treatment else None
    if effect:
        # Each year in which the effect steps is a corner of the chart too.
        ends = np.array(
            [year for year in effect.corners[1] if year not in effect.smooth.corners[1]]
        )
        times = np.union1d(times, ends[ends < span])
    person, unexposed = course(patient, times), patient.unexposed()
    treated = course(patient, times, effect) if effect else None
    low = high = risk_range = difference_range = None
    if limits:
        low, high = (course(each, times) for each in at_limits(patient, limits))
    elif furthest := extremes(patient):
        courses = (course(furthest.low, times), person, course(furthest.high, times))
        low, _, high = sorted(courses, key=lambda each: each.risk)
        risk_range = furthest.estimate(person.risk, low.risk, high.risk)
    if treatment and treated and (effects := treatment.at_limits(patient)):
        least, most = (_difference(course(patient, [0, span], e), person) for e in effects[:2])
        difference_range = Estimate(
            _difference(treated, person), least, most, limits_in_words(effects[2]), min(effects[2])
        )
    return Counselling(
        patient,
        treatment,
        limits,
        times,
        person=person,
        average=course(patient.average(), times),
        unexposed=course(unexposed, times) if unexposed else None,
        treated=treated,
        low=low,
        high=high,
        risk_range=risk_range,
        difference_range=difference_range,
    )


def course(patient: Patient, times: ArrayLike, change: Ratios | None = None) -> Course:
    """The patient's outcomes by each of `times`, which rise from 0, under any `change`."""
    if not change and np.array_equal(times, yearly_times(patient.span)):
        # A person who was given lists or arrays cannot be looked up.
        with suppress(TypeError):
            return Course(*yearly_chances(patient).copy())
    hazards = patient.hazards()
    if change:
        hazards = replace(hazards, ratios=hazards.ratios * change)
    return Course(*hazards.course(patient.age, np.asarray(times)))


def _difference(treated: Course, person: Course) -> float:
    change = treated.risk - person.risk
    return change if abs(change) > _NO_DIFFERENCE else 0.0


def _needed(difference: float) -> int:
    return math.ceil(1 / abs(difference) - 1e-9)
