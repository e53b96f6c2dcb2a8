"""All that a consultation shows, computed once: outcomes, comparisons, a change, and limits."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.consultation.change import Change
from riskcore.consultation.outlook import Course, Outlook, difference_of
from riskcore.consultation.outlook import NumberNeededRange as NumberNeededRange  # released here
from riskcore.consultation.patient import Patient, yearly_chances, yearly_times
from riskcore.consultation.ranges import at_limits, extremes
from riskcore.consultation.treatment import Treatment
from riskcore.dupont.ratios import Ratios
from riskcore.library.evidence import limits_in_words

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Counselling(Outlook):
    """An `Outlook` by Dupont's integral, from `counsel`.

    low, high: the person's course at the typed `limits`, or else at their exposures' own.
    risk_range: as from `risk_range`, when `low` and `high` come from the exposures.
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


def counsel(
    patient: Patient,
    *,
    treatment: Treatment | Change | None = None,
    limits: tuple[float, float] | None = None,
    in_full: bool = True,
) -> Counselling:
    """The three outcomes year by year, for the person and for those they are compared with.

    patient: the person. Their course is that of `absolute_risk` (Dupont 1989).
    treatment: a `change` from the library, or a `Treatment`.
    limits: the confidence limits of `patient.rr`, compared with the same people.
    in_full: if false, the ranges and the unexposed person are left out, which is far quicker.

    >>> smokes = rc.exposure("smoking", "current")
    >>> man = rc.Patient(rc.load("lung-male"), 55, 25, exposures=[smokes])
    >>> result = rc.counsel(man, treatment=rc.change("stop_smoking"))
    >>> round(result.person.risk, 3), round(result.treated.risk, 3), result.number_needed
    (0.124, 0.066, 18)
    """
    if not isinstance(treatment, Treatment | Change | None):
        raise InputError(f"The treatment must be a change or a Treatment; got {treatment!r:.60}.")
    span = patient.span
    times = yearly_times(span).copy()
    patient.hazards()  # A fault in the person is named before any in the treatment.
    effect = treatment.ratios(patient) if treatment else None
    if effect:
        # Each year in which the effect steps is a corner of the chart too.
        ends = np.array(
            [year for year in effect.corners[1] if year not in effect.smooth.corners[1]]
        )
        times = np.union1d(times, ends[ends < span])
    person, unexposed = course(patient, times), patient.unexposed() if in_full else None
    treated = course(patient, times, effect) if effect else None
    low = high = risk_range = difference_range = None
    if in_full and limits:
        low, high = (course(each, times) for each in at_limits(patient, limits))
    elif in_full and (furthest := extremes(patient)):
        courses = (course(furthest.low, times), person, course(furthest.high, times))
        low, _, high = sorted(courses, key=lambda each: each.risk)
        risk_range = furthest.estimate(person.risk, low.risk, high.risk)
    if in_full and treatment and treated and (effects := treatment.at_limits(patient)):
        least, most = (difference_of(course(patient, [0, span], e), person) for e in effects[:2])
        difference_range = Estimate(
            difference_of(treated, person),
            least,
            most,
            limits_in_words(effects[2]),
            min(effects[2]),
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
