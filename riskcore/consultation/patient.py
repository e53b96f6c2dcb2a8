"""One person's inputs, and the people they are compared with."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, Numbers, number, numbers, plain
from riskcore.common.errors import InputError
from riskcore.common.memo import remembered
from riskcore.dupont.absolute import Hazards, ToAge, horizon
from riskcore.dupont.ratios import Ratios, split
from riskcore.dupont.relative import population_rr
from riskcore.dupont.steps import ByAge, ByYears, RelativeRisk, Stepped, Steps
from riskcore.library.combination import exposure_ratios
from riskcore.library.exposure import Exposure, left_out
from riskcore.library.factor import AgeLimit, AgeWindow
from riskcore.populations.population import Population

_MOST_STEPS = 40


@dataclass(frozen=True)
class Patient:
    """The arguments of `absolute_risk` for one person, with `rr` as a study reports it.

    With a `prevalence`, `rr` is relative to the unexposed and is converted by `population_rr`,
    band by band if it steps. Without one, it is relative to the whole population already.
    `exposures` are the person's named factors, from `exposure`; they multiply whatever else is
    given. Inputs that have no answer are refused when a result is asked for.

    >>> smokes = rc.exposure("smoking", "current")
    >>> man = rc.Patient(rc.load("lung-male"), 55, rc.ToAge(80), exposures=[smokes])
    >>> round(man.risk(), 4), round(man.at_level("smoking", "reference").risk(), 4)
    (0.124, 0.0124)
    """

    population: Population
    age: float
    years: float | Literal["lifetime"] | ToAge
    rr: RelativeRisk = 1.0
    prevalence: float | None = None
    exposed_rr: RelativeRisk | None = None
    power: float = 0.0
    competing_rr: RelativeRisk = 1.0
    baseline: str = "disease_free"
    exposures: Sequence[Exposure] = ()
    model: str = "maj"

    def __post_init__(self) -> None:
        given = self.exposures
        if not isinstance(given, Sequence) or not all(isinstance(e, Exposure) for e in given):
            raise InputError(
                f"The exposures must be a list, each from exposure(); got {given!r:.60}."
            )
        object.__setattr__(self, "exposures", tuple(given))

    @property
    def span(self) -> float:
        """The years of follow-up, as a number."""
        return float(horizon(numbers("The entry age", self.age), self.years))

    @property
    def overall_rr(self) -> RelativeRisk:
        """The relative risk of the exposed as a whole."""
        return self.rr if self.exposed_rr is None else self.exposed_rr

    @property
    def converted_rr(self) -> float:
        """This person's risk relative to the whole population, where that is one number."""
        hazards = self.hazards()
        if hazards.ratios.disease:
            raise InputError("This relative risk changes with age: ask for relative_risk(ages).")
        return float(np.asarray(hazards.rr))

    @property
    def window(self) -> AgeWindow | None:
        """The only ages that get a risk, if this person's exposures have any."""
        return next(filter(None, (each.window(self.population) for each in self.exposures)), None)

    @property
    def oldest_end(self) -> AgeLimit | None:
        """The oldest end age that a page should allow for this person, if anything limits it."""
        limits = [each.factor.oldest_end for each in self.exposures if each.factor.oldest_end]
        if window := self.window:
            limits.append(AgeLimit(window.latest_end, window.reason))
        return min(limits, key=lambda limit: limit.age, default=None)

    @property
    def left_out(self) -> dict[Exposure, Exposure]:
        """The negative answers that are not counted, each with the answer that it overlaps."""
        return left_out([each for each in self.exposures if each.applies_to(self.population)])

    def risk(self) -> float:
        """The chance of the disease by the horizon, as a fraction."""
        return float(yearly_chances(self)[0, -1])

    def risk_by_age(self, ages: ArrayLike) -> Array:
        """This person's risk had they entered at each of `ages`. A `ToAge` keeps its end age."""
        return np.asarray(self.hazards(ages).outcomes(ages, self.years).disease)

    def curves(self, ages: ArrayLike, rrs: ArrayLike, *, as_entered: bool = False) -> Array:
        """Dupont's family: a row for each constant relative risk, in place of `rr`, and a column
        for each entry age.

        This person's divisor converts every relative risk, as if all were levels of one dose.
        With `as_entered`, a row is the risk of this person had they entered that `rr`: each has
        its own divisor, unless `exposed_rr` fixes one.

        >>> woman = rc.Patient(rc.load("breast-female"), 50, 20, rr=2, prevalence=0.1)
        >>> [round(woman.curves([50], [8], as_entered=how).item(), 3) for how in (False, True)]
        [0.372, 0.261]
        """
        if as_entered and self.prevalence is not None and self.exposed_rr is None:
            converted = population_rr(rrs, prevalence=self.prevalence)
            return replace(self, prevalence=None).curves(ages, converted)
        rows = numbers("The relative risk", rrs).reshape(-1, 1)
        return np.asarray(self.hazards(ages, rows).outcomes(ages, self.years).disease)

    def relative_risk(self, ages: ArrayLike) -> Numbers:
        """r(a, t): this person's hazard over the population's, at each of `ages`.

        The ages are meant to run from the person's own age on.
        """
        hazards, at = self.hazards(), numbers("The age", ages)
        ratio = np.full(at.shape, numbers("The relative risk", np.asarray(hazards.rr)))
        if number("The power", self.power):
            ratio *= (at / number("The entry age", self.age, low=1e-9)) ** self.power
        for term in hazards.ratios.disease:
            ratio *= term.at(at, np.asarray(self.age))
        return plain(ratio)

    def factor_by_factor(self) -> list[tuple[Exposure, float]]:
        """Each exposure, and the risk once it is added to those before it.

        The last risk is the person's own. How far each moves it depends on their order.
        """
        return [
            (each, replace(self, exposures=self.exposures[:count]).risk())
            for count, each in enumerate(self.exposures, 1)
        ]

    def average(self) -> "Patient":
        """The average person of the same age and sex."""
        return Patient(
            self.population, self.age, self.years, baseline=self.baseline, model=self.model
        )

    def unexposed(self) -> "Patient | None":
        """A person with every named factor at its reference level, and without the factor of
        `rr`, whose other deaths are then at the average rate.

        None when `rr` is against the whole population, which does not tell, and when this person
        is at the reference levels already.
        """
        references = tuple(each.at_reference() for each in self.exposures)
        person = replace(self.average(), exposures=references)
        if self.prevalence is not None:
            return replace(person, prevalence=self.prevalence, exposed_rr=self.overall_rr)
        return person if self.rr == 1 and references != self.exposures else None

    def at_level(self, factor: str, level: str, *, z: float | None = None) -> Self:
        """The same person at another `level` of the factor with this id, or at "reference"."""
        if factor not in (each.factor.id for each in self.exposures):
            raise InputError(f"This person has no answer for the factor “{factor}”.")

        def moved(each: Exposure) -> Exposure:
            if level == "reference" and z is None:
                return each.at_reference()
            return Exposure(each.factor, level, z)

        changed = [moved(each) if each.factor.id == factor else each for each in self.exposures]
        return replace(self, exposures=changed)

    def hazards(self, ages: ArrayLike | None = None, rrs: Array | None = None) -> Hazards:
        """The integrand, for the core's own use: at other entry `ages` and `rrs`, if given.

        Every result passes through here, so this is where a model refuses what it cannot answer.
        """
        rr, terms = split(self.rr if rrs is None else rrs)
        if self.prevalence is not None:
            overall = self.overall_rr
            if isinstance(overall, Steps):
                terms += (_one_over_divisor(overall, self.prevalence),)
            else:
                rr = population_rr(rr, prevalence=self.prevalence, exposed_rr=overall)
        ratios = Ratios(terms)
        for each in self.exposures if ages is None else ():
            if each.stopped is not None and each.stopped > self.age:
                raise InputError(
                    f"The age of stopping, {each.stopped:g}, is above the age now, {self.age:g}."
                )
        if self.exposures:
            named = tuple(self.exposures)
            ratios *= exposure_ratios(self.population, self.baseline, self.model, named)
            self._check_ages(self.age if ages is None else ages)
        return Hazards(
            self.population, rr, self.power, self.competing_rr, self.baseline, self.model, ratios
        )

    def _check_ages(self, ages: ArrayLike) -> None:
        for window in filter(None, (each.window(self.population) for each in self.exposures)):
            starts = numbers("The entry age", ages)
            pairs = np.broadcast(starts, starts + horizon(starts, self.years))
            if not all(window.holds(*pair) for pair in pairs):
                raise InputError(window.reason)


def _one_over_divisor(overall: ByAge | ByYears, prevalence: float) -> Stepped:
    return overall.with_values(population_rr(1, prevalence=prevalence, exposed_rr=overall.values))


@remembered(128)
def yearly_times(span: float) -> Array:
    """From 0 to `span` in equal steps, of about a year unless that would take too many.

    The array is shared: copy it to keep it.
    """
    return np.linspace(0, span, min(_MOST_STEPS, max(1, math.ceil(span))) + 1)


# A page asks for the same person's risk several times, and for the average person's on every move.
@remembered(512)
def yearly_chances(patient: Patient) -> Array:
    """The three outcomes at `yearly_times`, stacked. The array is shared: copy it to keep it."""
    return patient.hazards().course(patient.age, yearly_times(patient.span))
