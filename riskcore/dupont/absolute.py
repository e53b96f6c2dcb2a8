"""Absolute risk from a relative risk, with competing mortality (Dupont 1989)."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, Numbers, common_shape, number, numbers, one_of, plain
from riskcore.common.errors import InputError
from riskcore.dupont.baseline import BASELINES, LAST_AGE, RATE_MODELS, Baseline, baseline_hazards
from riskcore.dupont.blocks import in_blocks
from riskcore.dupont.follow_up import follow_one
from riskcore.dupont.ratios import Ratios, split
from riskcore.dupont.steps import Stepped
from riskcore.populations.population import Population

if TYPE_CHECKING:
    import pandas as pd

LIFETIME_AGE = 105.0
OLDEST_ENTRY = 120.0
# Doll's exponents for smokers and non-smokers, 7.5 less 4, as Dupont applies them.
DOLL_POWER = 3.5


@dataclass(frozen=True)
class ToAge:
    """A horizon that ends at `age`, whatever the entry age. Give it in place of a number of years.

    >>> rc.absolute_risk(rc.load("breast-female"), [30, 70, 80], rc.ToAge(80)).round(3).tolist()
    [0.117, 0.046, 0.0]
    """

    age: float

    def __post_init__(self) -> None:
        end = number("The end age", self.age, high=LAST_AGE - OLDEST_ENTRY)
        object.__setattr__(self, "age", end)


Years: TypeAlias = ArrayLike | Literal["lifetime"] | ToAge


@dataclass(frozen=True)
class Outcomes:
    """The three things that can happen first. Their chances sum to 1."""

    disease: Numbers
    other_death: Numbers
    neither: Numbers

    def to_frame(self) -> "pd.DataFrame":
        """A column for each outcome, as fractions, and a row for each result in NumPy's order.

        >>> rc.outcomes(rc.load("breast-female"), [40, 60], 20).to_frame().shape
        (2, 3)
        """
        import pandas as pd

        return pd.DataFrame({name: np.ravel(chances) for name, chances in vars(self).items()})


def absolute_risk(
    population: Population,
    age: ArrayLike,
    years: Years,
    rr: ArrayLike | Stepped = 1.0,
    *,
    power: ArrayLike = 0.0,
    competing_rr: ArrayLike | Stepped = 1.0,
    baseline: str = "disease_free",
    model: str = "maj",
) -> Numbers:
    """The chance that a person free of the disease at `age` develops it within `years`.

    p(a, s) = ∫ₐᵃ⁺ˢ r h exp(−∫ₐᵗ (r h + m o)) dt, with r = R (t/a)^k (Dupont, Statistics in
    Medicine 1989;8:641, Appendix I). Numbers broadcast as in NumPy. The result is a fraction.

    population: the rates, from `load` or your own.
    age: the entry age a, in years.
    years: s; or "lifetime", which runs to age 105; or a `ToAge`.
    rr: R, relative to the whole population (see `population_rr`); or a `ByAge` or `ByYears`.
    power: k.
    competing_rr: m, the relative risk on other deaths; or a `ByAge` or `ByYears`.
    baseline: chooses h. "disease_free" takes people who have the disease out of the registry's
        denominator; "as_published" does not.
    model: "maj" joins the age groups' midpoints by lines; "constant" keeps each group's rate.

    >>> women = rc.load("breast-female")
    >>> round(rc.absolute_risk(women, 40, 30, rc.ByAge([20, 50, 65], [9, 4, 2])), 4)
    0.3056
    """
    person = Hazards(population, rr, power, competing_rr, baseline, model)
    return person.outcomes(age, years).disease


def outcomes(
    population: Population,
    age: ArrayLike,
    years: Years,
    rr: ArrayLike | Stepped = 1.0,
    *,
    power: ArrayLike = 0.0,
    competing_rr: ArrayLike | Stepped = 1.0,
    baseline: str = "disease_free",
    model: str = "maj",
) -> Outcomes:
    """`absolute_risk`, with the chances of dying of something else first and of neither.

    The parameters, their units and the formula (Dupont 1989) are those of `absolute_risk`.

    >>> first = rc.outcomes(rc.load("breast-female"), age=50, years=20, rr=2)
    >>> [round(each, 2) for each in (first.disease, first.other_death, first.neither)]
    [0.12, 0.12, 0.76]
    """
    return Hazards(population, rr, power, competing_rr, baseline, model).outcomes(age, years)


@dataclass(frozen=True, eq=False)
class Hazards:
    """All of the integrand: the arguments of `absolute_risk`, and any further `ratios`."""

    population: Population
    rr: ArrayLike | Stepped
    power: ArrayLike
    competing_rr: ArrayLike | Stepped
    baseline: str
    model: str
    ratios: Ratios = Ratios()  # noqa: RUF009 (it is frozen)

    def outcomes(self, age: ArrayLike, years: Years) -> Outcomes:
        """The three chances at the horizon, for any number of people."""
        start = numbers("The entry age", age, high=OLDEST_ENTRY)
        span = horizon(start, years)
        ratios, rise, risk, competing = self._checked(start)
        shape = common_shape(age=start, years=span, rr=risk, power=rise, competing_rr=competing)
        end = start + span
        chances = in_blocks(
            self._covering(start, end), ratios, shape, (start, end, rise), (risk, competing)
        )
        return Outcomes(*(plain(np.asarray(chance)) for chance in chances))

    def course(self, age: float, times: Array) -> Array:
        """One person's three chances, stacked, by each of `times`: years that rise from 0."""
        start = numbers("The entry age", age, high=OLDEST_ENTRY)
        ratios, *constants = self._checked(start)
        if start.ndim or any(each.ndim for each in constants):
            raise InputError("One person has one age, and one value for each relative risk.")
        ages = start + times
        with np.errstate(over="ignore", invalid="ignore"):
            return follow_one(self._covering(start, ages), ratios, ages, *constants)

    def _checked(self, start: Array) -> tuple[Ratios, Array, Array, Array]:
        """All that varies; then the power and the two constant relative risks."""
        (rr, on_disease), (competing_rr, on_other) = split(self.rr), split(self.competing_rr)
        risk = numbers("The relative risk", rr)
        rise = numbers("The power", self.power)
        competing = numbers("The relative risk on competing deaths", competing_rr)
        if rise.any() and not start.all():
            common_shape(age=start, power=rise)
            if ((start == 0) & (rise > 0)).any():
                raise InputError("A rising relative risk needs an entry age above 0; got 0.")
        return self.ratios * Ratios(on_disease, on_other), rise, risk, competing

    def _covering(self, start: Array, end: Array) -> Baseline:
        """The population's hazards, once it is sure that they cover these ages."""
        hazards = average_hazards(self.population, self.baseline, self.model)
        if start.size and start.min() < self.population.first_age:
            raise InputError(
                f"These rates begin at age {self.population.first_age:g}, so they give no risk "
                f"for an entry age of {start.min():g}."
            )
        if end.size and end.max() > hazards.edges[-1]:
            raise InputError(
                f"These rates describe an impossible cohort: by age {hazards.edges[-1]:.1f} they "
                f"give more cases than people, so there is no risk up to age {end.max():g}. Check "
                "the incidence and its units."
            )
        return hazards


def horizon(age: Array, years: Years) -> Array:
    """The years of follow-up as numbers."""
    if isinstance(years, ToAge):
        if (age > years.age).any():
            raise InputError(
                f"A risk to age {years.age:g} needs someone younger than that; the age now is "
                f"{age.max():g}."
            )
        return years.age - age
    if isinstance(years, str) and years == "lifetime":
        return LIFETIME_AGE - numbers("The entry age for a lifetime risk", age, high=LIFETIME_AGE)
    return numbers("The number of years", years, high=LAST_AGE - OLDEST_ENTRY)


def average_hazards(population: Population, baseline: str, model: str) -> Baseline:
    """The population's hazards, once it is sure that it has what this baseline needs."""
    one_of("The baseline", baseline, BASELINES)
    one_of("The rate model", model, list(RATE_MODELS))
    if not isinstance(population, Population):
        raise InputError(f"The population must be a Population; got {population!r:.60}.")
    if baseline == "disease_free" and not population.disease_deaths_known:
        raise InputError(
            "The disease-free baseline needs deaths from the disease, which this population "
            'lacks. Use the baseline "as_published".'
        )
    return baseline_hazards(population, baseline, model)
