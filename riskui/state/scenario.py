"""The scenario that all pages share, in the units that people type."""

from dataclasses import dataclass
from typing import Literal

import riskcore as rc
from riskui.state.inputs import FieldError, Range

# Dupont applies Doll's model to adults; from a child's age, (t/a)^k is absurdly steep.
YOUNGEST_RISING = 20.0
MOST_CURVES = 12
ABOUT_THE_PERSON = ("dataset", "age", "years", "baseline", "curves")


RANGES = {
    "age": Range("age", 0, 100, "years"),
    "rr": Range("relative risk", 0.01, 100),
    "prevalence": Range("prevalence", 0, 100, "%"),
    "years": Range("number of years", 1, 40, "years"),
    "exposed_rr": Range("relative risk of everyone with the factor", 0.01, 100),
    "power": Range("power of the rising relative risk", 0, 10),
    "competing_rr": Range("relative risk of other deaths", 0, 100),
    "rr_low": Range("lower confidence limit", 0, 10_000),
    "rr_high": Range("upper confidence limit", 0, 10_000),
    "treatment_rr": Range("relative risk with the change", 0, 100),
    "treatment_years": Range("number of years that the change lasts", 0, 105, "years"),
    "treatment_competing_rr": Range("relative risk of other deaths with the change", 0, 100),
}


@dataclass(frozen=True)
class Scenario:
    """Links leave out what is at its default, so a default never changes between releases.

    `prevalence` is in per cent. `compared` is "unexposed" or "population". `odds_ratio` marks
    an `rr` that came from a case-control study. A `treatment_years` of None means throughout.
    `entered_for` is the population that the relative risks were entered for, if not `dataset`.
    """

    dataset: str = "breast-female"
    age: float = 50.0
    rr: float = 2.0
    prevalence: float = 10.0
    years: float = 20.0
    lifetime: bool = False
    compared: str = "unexposed"
    exposed_rr: float | None = None
    power: float = 0.0
    competing_rr: float = 1.0
    baseline: str = "disease_free"
    curves: tuple[float, ...] = tuple(map(float, range(1, 12)))
    rr_low: float | None = None
    rr_high: float | None = None
    odds_ratio: bool = False
    preset: str = ""
    treatment_rr: float | None = None
    treatment_years: float | None = None
    treatment_competing_rr: float = 1.0
    entered_for: str = ""

    @property
    def horizon(self) -> float | Literal["lifetime"]:
        return "lifetime" if self.lifetime else self.years

    @property
    def is_average(self) -> bool:
        """Whether nothing sets this person apart, and no change is tried."""
        return self.rr == 1 and not self.has_details

    @property
    def has_details(self) -> bool:
        """Whether more than one bare relative risk was entered."""
        given = (self.exposed_rr, self.rr_low, self.rr_high, self.treatment())
        special = self.preset or self.odds_ratio or self.power or self.competing_rr != 1
        return bool(special) or any(each is not None for each in given)

    def patient(self, population: rc.Population) -> rc.Patient:
        unexposed = self.compared == "unexposed"
        if self.age < population.first_age:
            raise FieldError(
                "age",
                f"These rates begin at age {population.first_age:g}, so they give no risk for an "
                f"age of {self.age:g}.",
            )
        if self.power and self.age < YOUNGEST_RISING:
            raise FieldError(
                "age",
                f"A rising relative risk is for ages from {YOUNGEST_RISING:g}. Raise the age, or "
                "turn it off under More options.",
            )
        return rc.Patient(
            population,
            self.age,
            self.horizon,
            self.rr,
            prevalence=self.prevalence / 100 if unexposed else None,
            exposed_rr=self.exposed_rr if unexposed else None,
            power=self.power,
            competing_rr=self.competing_rr,
            baseline=self.baseline if population.disease_deaths_known else "as_published",
        )

    def treatment(self) -> rc.Treatment | None:
        if self.treatment_rr is None and self.treatment_competing_rr == 1:
            return None
        rr = 1.0 if self.treatment_rr is None else self.treatment_rr
        return rc.Treatment(rr, self.treatment_years, self.treatment_competing_rr)

    def limits(self) -> tuple[float, float] | None:
        if self.rr_low is None or self.rr_high is None:
            return None
        return self.rr_low, self.rr_high

    def preset_in_use(self) -> rc.Preset | None:
        """The preset last chosen, for as long as its relative risk is the one in use."""
        for preset in rc.presets():
            if preset.id == self.preset and all(
                getattr(preset, field) == getattr(self, field)
                for field in ("dataset", "rr", "compared", "exposed_rr")
            ):
                return preset
        return None
