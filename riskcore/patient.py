"""One person's inputs, and the people they are compared with."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from riskcore.absolute import absolute_risk, horizon
from riskcore.checks import Array, Numbers, numbers
from riskcore.memo import remembered
from riskcore.population import Population
from riskcore.relative import population_rr


@dataclass(frozen=True)
class Patient:
    """The arguments of `absolute_risk` for one person, with `rr` as a study reports it.

    With a `prevalence`, `rr` is relative to the unexposed and is converted by `population_rr`.
    Without one, it is relative to the whole population already.
    """

    population: Population
    age: float
    years: float | Literal["lifetime"]
    rr: float = 1.0
    prevalence: float | None = None
    exposed_rr: float | None = None
    power: float = 0.0
    competing_rr: float = 1.0
    baseline: str = "disease_free"

    @property
    def span(self) -> float:
        """The years of follow-up, as a number."""
        return float(horizon(numbers("The entry age", self.age), self.years))

    @property
    def overall_rr(self) -> float:
        """The relative risk of the exposed as a whole."""
        return self.rr if self.exposed_rr is None else self.exposed_rr

    @property
    def converted_rr(self) -> float:
        """This person's risk relative to the whole population."""
        return float(self._converted(np.asarray(self.rr)))

    def risk(self) -> float:
        return _risk(self)

    def curves(self, ages: ArrayLike, rrs: ArrayLike) -> Array:
        """Dupont's family: a row for each relative risk and a column for each entry age.

        This person's divisor converts every relative risk.
        """
        return np.asarray(
            absolute_risk(
                self.population,
                ages,
                self.years,
                self._converted(numbers("The relative risk", rrs).reshape(-1, 1)),
                power=self.power,
                competing_rr=self.competing_rr,
                baseline=self.baseline,
            )
        )

    def average(self) -> Self:
        """The average person of the same age and sex."""
        return replace(self, rr=1.0, prevalence=None, exposed_rr=None, power=0.0, competing_rr=1.0)

    def unexposed(self) -> Self | None:
        """A person without the factor, who dies of other causes at the average rate.

        None when the relative risk is against the whole population, which does not tell.
        """
        if self.prevalence is None:
            return None
        return replace(self.average(), prevalence=self.prevalence, exposed_rr=self.overall_rr)

    def _converted(self, rrs: Array) -> Numbers:
        if self.prevalence is None:
            return rrs
        return population_rr(rrs, prevalence=self.prevalence, exposed_rr=self.overall_rr)


# A page asks for the same person's risk several times, and for the average person's on every move.
@remembered(512)
def _risk(patient: Patient) -> float:
    return float(patient.curves(patient.age, patient.rr)[0, 0])
