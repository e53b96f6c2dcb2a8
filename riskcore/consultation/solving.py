"""The relative risk that gives a known absolute risk."""

import numpy as np

from riskcore.common.checks import number
from riskcore.common.errors import InputError
from riskcore.common.memo import remembered
from riskcore.consultation.patient import Patient

_LOWEST, _HIGHEST = 0.001, 1000.0


def solve_rr(patient: Patient, risk: float) -> float:
    """The constant `rr`, against the whole population, that gives `patient` this `risk`.

    `risk` is a fraction, by the patient's horizon; their own `rr` is ignored. It inverts
    `absolute_risk`, and tells nothing of how the risk is spread over the years between. A risk
    that needs a ratio outside 0.001 to 1,000 is refused.

    >>> woman = rc.Patient(rc.load("breast-female"), 30, rc.ToAge(80))
    >>> round(rc.solve_rr(woman, 0.25), 2)
    2.34
    """
    if patient.exposures or patient.prevalence is not None:
        raise InputError("Another model's result cannot be combined with other risk factors.")
    return _solved(patient, number("The risk, as a fraction,", risk, high=1))


@remembered(512)
def _solved(patient: Patient, risk: float) -> float:
    rrs = np.geomspace(_LOWEST, _HIGHEST, 65)
    risks = patient.curves(patient.age, rrs)[:, 0]
    if not (risks[0] <= risk <= risks[-1] and 0 < risk < 1):
        raise InputError(
            f"No relative risk from {_LOWEST:g} to {_HIGHEST:,g} gives a risk of {100 * risk:g}% "
            f"from age {patient.age:g} to age {patient.age + patient.span:g} on these rates. "
            "Check the risk, the ages and the disease."
        )
    # Three more grids leave a gap of 1e-6, across which a straight line is right to 1e-12.
    for _ in range(3):
        above = int(np.searchsorted(risks, risk).clip(1, len(rrs) - 1))
        rrs = np.linspace(rrs[above - 1], rrs[above], 65)
        risks = patient.curves(patient.age, rrs)[:, 0]
    return float(np.interp(risk, risks, rrs))
