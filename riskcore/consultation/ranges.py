"""The range of a person's risk that the confidence limits of their relative risks give."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, numbers
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.consultation.patient import Patient
from riskcore.dupont.steps import Steps
from riskcore.library.combination import factor_at_limits
from riskcore.library.evidence import limits_in_words, outcome_of


class Extremes(NamedTuple):
    """The patient at the two ends of the range, and how it was made."""

    low: Patient
    high: Patient
    levels: tuple[float, ...]
    notes: tuple[str, ...]

    def estimate(self, value: float, *ends: float) -> Estimate[float]:
        low, high = min(value, *ends), max(value, *ends)
        return Estimate(
            value, low, high, limits_in_words(self.levels), min(self.levels), self.notes
        )


def at_limits(patient: Patient, limits: tuple[float, float]) -> tuple[Patient, Patient]:
    """The `patient` at the lower and at the upper of `limits`, the confidence limits of `rr`.

    For a yes/no exposure each limit gets its own divisor; a dose level keeps the given one.

    >>> patient = rc.Patient(rc.load("breast-female"), 49, 20, rr=4.4, prevalence=0.1)
    >>> [round(each.converted_rr, 2) for each in rc.at_limits(patient, (3, 6))]
    [2.5, 4.0]
    """
    if isinstance(patient.rr, Steps):
        raise InputError("One pair of confidence limits does not fit a relative risk in bands.")
    low, high = numbers("A confidence limit", limits).tolist()
    if low > high:
        raise InputError(
            f"The confidence limits are reversed: the lower, {low:g}, is above the upper, {high:g}."
        )
    if not low <= patient.rr <= high:
        raise InputError(
            f"The confidence limits, {low:g} to {high:g}, do not enclose the relative risk, "
            f"{patient.rr:g}. Correct them or empty their boxes."
        )
    return replace(patient, rr=low), replace(patient, rr=high)


def risk_range(patient: Patient) -> Estimate[float] | None:
    """The `patient`'s risk, with its range from their exposures' own limits. None without any.

    Each level's ratio for the disease goes to its limit, in the divisor too; shares, rates and
    other deaths stay as they are. `method` names the limits ("95% and 99% confidence limits"),
    `level` is the lowest of their levels, and `notes` are sentences to show with the range.

    >>> sister = rc.exposure("family_breast", "one")
    >>> found = rc.risk_range(rc.Patient(rc.load("breast-female"), 45, 35, exposures=[sister]))
    >>> [round(each, 3) for each in (found.low, found.value, found.high)], found.level
    ([0.159, 0.166, 0.173], 0.99)
    """
    risk, ends = patient.risk(), extremes(patient)
    return ends.estimate(risk, ends.low.risk(), ends.high.risk()) if ends else None


def risk_range_by_age(
    patient: Patient, ages: ArrayLike, limits: tuple[float, float] | None = None
) -> tuple[Array, Array] | None:
    """The least and the most risk of the `patient`, had they entered at each of `ages`.

    It is the range from `limits`, the confidence limits of `rr`, as in `at_limits`. Without those
    it is the range from the exposures' own, as in `risk_range`, or None if they have none.

    >>> patient = rc.Patient(rc.load("breast-female"), 49, 20, rr=4.4, prevalence=0.1)
    >>> [end.round(2).tolist() for end in rc.risk_range_by_age(patient, [40, 60], (3, 6))]
    [[0.1, 0.19], [0.16, 0.28]]
    """
    if not (ends := at_limits(patient, limits) if limits else extremes(patient)):
        return None
    risks = np.array([each.risk_by_age(ages) for each in (patient, ends[0], ends[1])])
    return risks.min(axis=0), risks.max(axis=0)


def extremes(patient: Patient) -> Extremes | None:
    """Every exposure at the limit that lowers the risk, and at the one that raises it."""
    outcome, sex = outcome_of(patient.population), patient.population.sex
    pairs, levels, notes, moved = [], list[float](), [], 0
    for each in patient.exposures:
        if not (limits := factor_at_limits(each.factor, each.rated_level, outcome, sex)):
            pairs.append((each, each))
            if not each.is_reference:
                notes.append(f"“{each.name}” has no limits, so the true range is wider.")
            continue
        low, high = (replace(each, factor=factor) for factor in limits[:2])
        # A score's ratio β^z / exp(ln²β / 2) falls as β rises, wherever z is below ln β.
        rr = each.factor.bands(each.rated_level, outcome, sex)[0].rr
        pairs.append((high, low) if each.z is not None and each.z < math.log(rr) else (low, high))
        levels += limits[2]
        moved += 1
    if not moved:
        return None
    if moved > 1:
        notes.append(
            "Every factor is put at its limit at once, so this is not a confidence interval."
        )
    lowest, highest = (replace(patient, exposures=side) for side in zip(*pairs, strict=True))
    return Extremes(lowest, highest, tuple(levels), tuple(notes))
