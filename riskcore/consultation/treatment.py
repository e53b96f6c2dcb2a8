"""A change whose effect is typed in."""

import math
from dataclasses import dataclass, replace

from riskcore.common.checks import number, numbers
from riskcore.consultation.patient import Patient
from riskcore.dupont.ratios import Ratios
from riskcore.dupont.steps import ByYears
from riskcore.library.evidence import check_limits


@dataclass(frozen=True)
class Treatment:
    """A treatment or change of habit. It multiplies the person's hazard of the disease by `rr`,
    and of other deaths by `competing_rr`, from now for `years` (None: throughout).

    `limits` are the confidence limits of `rr`, at the level `confidence`.

    >>> made_up = rc.Treatment(0.5, years=10, name="A new tablet", limits=(0.3, 0.8))
    >>> result = rc.counsel(rc.Patient(rc.load("breast-female"), 50, 20, 3), treatment=made_up)
    >>> result.number_needed, result.number_needed_range.benefit
    (30, (22, 76))
    """

    rr: float = 1.0
    years: float | None = None
    competing_rr: float = 1.0
    name: str = ""
    limits: tuple[float, float] | None = None
    confidence: float = 0.95

    def lasts_throughout(self, patient: Patient) -> bool:
        """Whether its effect is the same in every year up to the patient's horizon."""
        return self.years is None or self.years >= patient.span

    def ratios(self, patient: Patient) -> Ratios:
        """What it multiplies the patient's hazards by."""
        rr = number("The treatment's relative risk", self.rr)
        competing = number("The treatment's effect on other deaths", self.competing_rr)
        years = math.inf if self.years is None else self.years
        years = float(numbers("The treatment's years", years, infinite=True))

        def lasting(ratio: float) -> tuple[ByYears, ...]:
            if ratio == 1 or not years:
                return ()
            return (
                ByYears([0], [ratio]) if years == math.inf else ByYears([0, years], [ratio, 1]),
            )

        return Ratios(lasting(rr), lasting(competing))

    def at_limits(self, patient: Patient) -> tuple[Ratios, Ratios, tuple[float, ...]] | None:
        """`ratios` at the lower and the upper limit, and the limits' confidence levels."""
        if self.limits is None:
            return None
        check_limits(self.rr, *self.limits, self.confidence)
        low, high = (replace(self, rr=limit).ratios(patient) for limit in self.limits)
        return low, high, (self.confidence,)
