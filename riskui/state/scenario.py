"""The scenario that all pages share, in the units that people type."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

import riskcore as rc

# Dupont applies Doll's model to adults; from a child's age, (t/a)^k is absurdly steep.
YOUNGEST_RISING = 20.0
MOST_CURVES = 12
_ABOUT_THE_PERSON = ("age", "years", "lifetime", "baseline", "curves")


class Range(NamedTuple):
    """What a number is called in a message, and the values that the dashboard takes."""

    name: str
    low: float
    high: float

    def check(self, value: float) -> float:
        if not self.low <= value <= self.high:
            raise rc.InputError(
                f"The {self.name} must be from {self.low:g} to {self.high:g}; got {value:.10g}."
            )
        return value


RANGES = {
    "age": Range("age", 0, 100),
    "rr": Range("relative risk", 0.01, 100),
    "prevalence": Range("prevalence, in per cent,", 0, 100),
    "years": Range("number of years", 1, 40),
    "exposed_rr": Range("relative risk of everyone with the factor", 0.01, 100),
    "power": Range("power of the rising relative risk", 0, 10),
    "competing_rr": Range("relative risk of other deaths", 0, 100),
    "rr_low": Range("lower confidence limit", 0, 10_000),
    "rr_high": Range("upper confidence limit", 0, 10_000),
    "treatment_rr": Range("relative risk with the change", 0, 100),
    "treatment_years": Range("number of years that the change lasts", 0, 105),
    "treatment_competing_rr": Range("relative risk of other deaths with the change", 0, 100),
}


@dataclass(frozen=True)
class Scenario:
    """Links leave out what is at its default, so a default never changes between releases.

    `prevalence` is in per cent. `compared` is "unexposed" or "population". `odds_ratio` marks
    an `rr` that came from a case-control study. A `treatment_years` of None means throughout.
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

    @property
    def horizon(self) -> float | Literal["lifetime"]:
        return "lifetime" if self.lifetime else self.years

    def check(self, *fields: str) -> None:
        """Typed numbers are kept even when out of range, and refused here, where they are used."""
        for field in fields:
            if (value := getattr(self, field)) is not None:
                RANGES[field].check(value)

    def patient(self, population: rc.Population) -> rc.Patient:
        unexposed = self.compared == "unexposed"
        self.check("age", "rr", "prevalence", "years", "power", "competing_rr")
        if unexposed:
            self.check("exposed_rr")
        if self.power and self.age < YOUNGEST_RISING:
            raise rc.InputError(
                f"A rising relative risk is for ages from {YOUNGEST_RISING:g}. Raise the age, or "
                "turn it off under More options."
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
        self.check("treatment_rr", "treatment_years", "treatment_competing_rr")
        if self.treatment_rr is None and self.treatment_competing_rr == 1:
            return None
        rr = 1.0 if self.treatment_rr is None else self.treatment_rr
        return rc.Treatment(rr, self.treatment_years, self.treatment_competing_rr)

    def limits(self) -> tuple[float, float] | None:
        self.check("rr_low", "rr_high")
        if self.rr_low is None or self.rr_high is None:
            return None
        return self.rr_low, self.rr_high

    def with_new_risk(self, **risk: Any) -> Self:
        """The person and their horizon stay; whatever belonged to the last relative risk goes."""
        kept = {name: getattr(self, name) for name in _ABOUT_THE_PERSON}
        return type(self)(**kept | risk)

    def with_preset(self, preset: rc.Preset) -> Self:
        return self.with_new_risk(
            lifetime=False,
            dataset=preset.dataset,
            rr=preset.rr,
            compared=preset.compared,
            prevalence=self.prevalence if preset.prevalence is None else 100 * preset.prevalence,
            exposed_rr=preset.exposed_rr,
            years=preset.years,
            preset=preset.id,
        )

    def preset_in_use(self) -> rc.Preset | None:
        """The preset last chosen, for as long as its relative risk is the one in use."""
        for preset in rc.presets():
            if preset.id == self.preset and all(
                getattr(preset, field) == getattr(self, field)
                for field in ("dataset", "rr", "compared", "exposed_rr")
            ):
                return preset
        return None
