"""The scenario that all pages share, in the units that people type."""

from dataclasses import dataclass, replace
from typing import Literal

import riskcore as rc
from riskui.state.inputs import FieldError, Range, blaming

# Dupont applies Doll's model to adults; from a child's age, (t/a)^k is absurdly steep.
YOUNGEST_RISING = 20.0
MOST_CURVES = 12
# The ages that NCI's own page takes.
GAIL_AGES = Range("age for the Gail model", 35, 85)

RANGES = {
    "age": Range("age", 0, 100, "years"),
    "years": Range("number of years", 1, 40, "years"),
    "to_age": Range("end age", 1, rc.LIFETIME_AGE, "years"),
    "rr": Range("relative risk", 0.01, 100),
    "prevalence": Range("prevalence", 0, 100, "%"),
    "exposed_rr": Range("relative risk of everyone with the factor", 0.01, 100),
    "power": Range("power of the rising relative risk", 0, 10),
    "competing_rr": Range("relative risk of other deaths", 0, 100),
    "rr_low": Range("lower confidence limit", 0, 10_000),
    "rr_high": Range("upper confidence limit", 0, 10_000),
    "model_risk": Range("other model's risk", 0.01, 99.9, "%"),
    "treatment_rr": Range("relative risk with the change", 0, 100),
    "treatment_years": Range("number of years that the change lasts", 0, 105, "years"),
    "treatment_competing_rr": Range("relative risk of other deaths with the change", 0, 100),
    "treatment_low": Range("change's lower confidence limit", 0, 100),
    "treatment_high": Range("change's upper confidence limit", 0, 100),
}


@dataclass(frozen=True)
class Scenario:
    """Links leave out what is at its default, so a default never changes between releases.

    `source` says where the risk comes from, and so which of the fields below it are in use.
    `prevalence` and `model_risk` are in per cent. `bands` take the place of `rr`. `odds_ratio`
    marks an `rr` from a case-control study. `confirmed` says that what `change` needs is so.
    `entered_for` is the population that typed figures were entered for, if it is not `dataset`.
    `example` marks the made-up scenario of the bare address.
    """

    dataset: str = "breast-female"
    age: float = 50.0
    years: float = 20.0
    lifetime: bool = False
    to_age: float | None = None
    baseline: str = "disease_free"
    curves: tuple[float, ...] = tuple(map(float, range(1, 12)))
    entered_for: str = ""
    example: bool = False
    change: rc.Change | rc.Treatment | None = None
    confirmed: bool = False
    source: str = "rr"

    rr: float = 2.0
    bands: rc.ByAge | rc.ByYears | None = None
    rr_name: str = ""
    prevalence: float = 10.0
    compared: str = "unexposed"
    exposed_rr: float | None = None
    power: float = 0.0
    competing_rr: float = 1.0
    rr_low: float | None = None
    rr_high: float | None = None
    odds_ratio: bool = False
    preset: str = ""

    factors: tuple[rc.Exposure, ...] = ()
    model_risk: float = 0.0
    model_name: str = ""
    gail: rc.GailAnswers | None = None

    @property
    def horizon(self) -> float | Literal["lifetime"] | rc.ToAge:
        if self.to_age is not None:
            return rc.ToAge(self.to_age)
        return "lifetime" if self.lifetime else self.years

    @property
    def has_bare_rr(self) -> bool:
        """Whether a relative risk other than 1 was typed."""
        return self.source == "rr" and self.rr != 1

    @property
    def has_figures(self) -> bool:
        """Whether more was typed than that: figures that were surely measured for one disease."""
        given = (self.bands, self.exposed_rr, self.rr_low, self.rr_high)
        return any(
            [
                *(each is not None for each in given),
                *(self.preset, self.odds_ratio, self.rr_name, self.power, self.model_risk),
                self.competing_rr != 1,
                isinstance(self.change, rc.Treatment),
            ]
        )

    def patient(self, population: rc.Population) -> rc.Patient:
        if self.to_age is not None and self.to_age <= self.age:
            raise FieldError(
                "to_age",
                f"The end age, {self.to_age:g}, must be above the age now, {self.age:g}.",
            )
        if self.gail:
            return self._gail_patient(population, self.gail)
        if self.age < population.first_age:
            raise FieldError(
                "age",
                f"These rates begin at age {population.first_age:g}, so they give no risk for an "
                f"age of {self.age:g}.",
            )
        baseline = self.baseline if population.disease_deaths_known else "as_published"
        person = rc.Patient(population, self.age, self.horizon, baseline=baseline)
        if self.source == "factors":
            return replace(person, exposures=self.factors)
        if self.source == "model":
            with blaming("model_risk"):
                return replace(person, rr=rc.solve_rr(person, self.model_risk / 100))
        return self._with_rr(person)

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

    def _with_rr(self, person: rc.Patient) -> rc.Patient:
        if self.power and self.age < YOUNGEST_RISING:
            raise FieldError(
                "age",
                f"A rising relative risk is for ages from {YOUNGEST_RISING:g}. Raise the age, or "
                "turn it off under More options.",
            )
        unexposed = self.compared == "unexposed"
        return replace(
            person,
            rr=self.bands or self.rr,
            prevalence=self.prevalence / 100 if unexposed else None,
            exposed_rr=self.exposed_rr if unexposed else None,
            power=self.power,
            competing_rr=self.competing_rr,
        )

    def _gail_patient(self, population: rc.Population, answers: rc.GailAnswers) -> rc.Patient:
        check_gail_fits(population)
        with blaming("age"):
            GAIL_AGES.check(self.age)
        woman = rc.gail_patient(self.age, self.age + 1, **vars(answers))
        return replace(woman, years=self.horizon)


def gail_fits(population: rc.Population) -> bool:
    about = (population.disease.lower(), population.outcome, population.sex)
    return about == ("breast cancer", "diagnosis", "female")


def check_gail_fits(population: rc.Population) -> None:
    if not gail_fits(population):
        raise rc.InputError(
            "The Gail model is for breast cancer in women alone. Choose that disease, or another "
            "source for the risk."
        )
