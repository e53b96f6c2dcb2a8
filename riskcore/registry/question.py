"""One registry question: which event, on which rates, under which model, between which ages."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcore.common.checks import Array, common_shape, numbers, one_of
from riskcore.common.errors import InputError
from riskcore.dupont.absolute import OLDEST_ENTRY
from riskcore.dupont.baseline import LAST_AGE
from riskcore.populations import rate_models
from riskcore.populations.population import Population
from riskcore.populations.rates import Rates
from riskcore.registry import life_table
from riskcore.registry.cohort import Cohort, fay_cohort

MODELS = ("constant", "maj", "pmaj", "wun")

# Versions of the rates times pieces of age in one block, which bounds the memory used.
_BLOCK = 200_000
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Question:
    """`series` is (c, d, o), or (d, o) when the event is itself the death, so that its counts
    stand once. `start` and `end` are flat; answers take `shape`."""

    series: tuple[Rates, ...]
    model: str
    step: float
    start: Array
    end: Array
    shape: tuple[int, ...]

    @property
    def rates(self) -> Array:
        """The rates of every series, end to end."""
        return np.concatenate([series.rates for series in self.series])

    @property
    def certain(self) -> NDArray[np.bool_]:
        """The ranges in which everyone has the event: ever dying, with no other way to die."""
        return np.isinf(self.end) & (len(self.series) == 2 and not self.series[-1].rates.any())

    def part(self, ranges: NDArray[np.intp]) -> Self:
        return replace(self, start=self.start[ranges], end=self.end[ranges], shape=ranges.shape)

    def answer(self) -> Array:
        """The probability for each range, or a refusal that names the impossible cohort."""
        if not self.start.size:
            return np.empty(0)
        if np.isinf(self.end).any() and not any(deaths.rates[-1] for deaths in self.series[-2:]):
            raise InputError(
                "These rates describe an impossible cohort: there are no deaths in the open age "
                "group, so people would live for ever. Give an end age, or check the death rates."
            )
        self._check_people_remain()
        (chances,) = self.chances(self.rates[None])
        for wrong in np.flatnonzero(~(chances <= 1 + _ROUNDING)):
            raise _too_many_cases(f"from age {self.start[wrong]:g} on")
        return np.where(self.certain, 1.0, chances.clip(max=1))

    def chances(self, versions: Array) -> Array:
        """The probabilities, unchecked, with a row for each row of rates in `versions`."""
        ages = np.union1d(self.start, self.end[np.isfinite(self.end)])
        pieces = ages.size + (OLDEST_ENTRY / self.step if self.model == "pmaj" else 0)
        rows = max(1, int(_BLOCK / (pieces + versions.shape[1])))
        # Zero rates have logarithms of −∞, and an impossible cohort shows as NaN or ∞.
        with np.errstate(all="ignore"):
            blocks = [
                self._cohort(versions[top : top + rows], ages).chances(self.start, self.end)
                for top in range(0, len(versions), rows)
            ]
        return np.concatenate(blocks)

    def _cohort(self, versions: Array, ages: Array) -> Cohort:
        sizes = np.cumsum([series.ages.size for series in self.series])
        pairs = zip(self.series, np.split(versions, sizes[:-1], axis=1), strict=True)
        if self.model == "wun":
            cases = self.series[0]
            means = [rates @ life_table.averaging(series, cases) for series, rates in pairs]
            return life_table.wun_cohort(life_table.boundaries(cases), means[0], *means[-2:])
        lines = [self._hazard(series, rates) for series, rates in pairs]
        return fay_cohort(lines[0], lines[-2], lines[-1], ages)

    def _hazard(self, series: Rates, rates: Array) -> rate_models.Hazard:
        if self.model == "pmaj":
            return rate_models.stepped_joinpoint(series, rates, self.step)
        return (rate_models.joinpoint if self.model == "maj" else rate_models.constant)(
            series, rates
        )

    def _check_people_remain(self) -> None:
        """Refuse rates that use up the disease-free within a human life.

        Wherever the open group has more cases than deaths from the disease, as breast cancer's
        has, G reaches 0 in the end. Centuries on, with nobody left alive, that does no harm.
        """
        oldest = max(self.start.max(), min(self.end.max(), OLDEST_ENTRY))
        # The life table says nothing about the inside of its open group.
        for model in ("constant", "wun") if self.model == "wun" else (self.model,):
            with np.errstate(all="ignore"):
                ages = np.append(np.arange(oldest), oldest)
                cohort = replace(self, model=model)._cohort(self.rates[None], ages)
            for age in cohort.edges[np.isnan(cohort.at_risk[0]) & (cohort.edges <= oldest)]:
                raise _too_many_cases(f"by age {age:.4g}")


def ask(
    population: Population,
    start: ArrayLike,
    end: ArrayLike,
    *,
    dying: bool,
    model: str,
    step: float,
    net: bool,
) -> Question:
    """Check the arguments that every registry function takes."""
    check_population(population)
    one_of("The model", model, MODELS)
    length = one_number("The step", step)
    if not length:
        raise InputError("The step must be above 0 years; got 0.")
    first = numbers("The start age", start, high=LAST_AGE)
    last = numbers("The end age", end, infinite=True)
    shape = common_shape(start=first, end=last)
    first, last = (np.broadcast_to(ages, shape).ravel() for ages in (first, last))
    for wrong in np.flatnonzero(last < first):
        raise InputError(
            f"The end age must not be below the start age; got {first[wrong]:g} to {last[wrong]:g}."
        )
    for age in first[first < population.first_age]:
        raise InputError(
            f"These rates begin at age {population.first_age:g}, so they give no probability "
            f"from age {age:g}."
        )
    if net and np.isinf(last).any():
        raise InputError("A net probability needs an end age, since other deaths are left out.")
    series = _series(population, dying, net)
    if model == "wun":
        _check_boundaries(series[0], population.first_age, np.append(first, last))
    return Question(series, model, length, first, last, shape)


def check_population(population: Population) -> None:
    if not isinstance(population, Population):
        raise InputError(f"The population must be a Population; got {population!r:.60}.")


def cases_are_deaths(population: Population) -> bool:
    """Whether the two series count the same events. Two that are both empty need not."""
    return population.outcome == "death" or (
        population.incidence_is_death and bool(population.incidence.rates.any())
    )


def one_number(name: str, value: float) -> float:
    number = numbers(name, value)
    if number.ndim:
        raise InputError(f"{name} must be one number; got {value!r:.60}.")
    return float(number)


def _series(population: Population, dying: bool, net: bool) -> tuple[Rates, ...]:
    if (dying or net) and not population.disease_deaths_known:
        raise InputError(
            f"{'The probability of dying' if dying else 'A net probability'} needs deaths from "
            "the disease, which this population lacks."
        )
    other = Rates([0], [0]) if net else population.other_deaths
    if dying:
        return population.disease_deaths, other
    if cases_are_deaths(population):
        return population.incidence, other
    return population.incidence, population.disease_deaths, other


def _check_boundaries(cases: Rates, first_age: float, ages: Array) -> None:
    edges = life_table.boundaries(cases)
    for age in ages[np.isfinite(ages) & ~np.isin(ages, edges)]:
        allowed = ", ".join(f"{edge:g}" for edge in edges[edges >= first_age])
        raise InputError(
            f"The life table works only from and to the first age of an age group ({allowed}); "
            f"got {age:g}. The other models take any age."
        )


def _too_many_cases(when: str) -> InputError:
    return InputError(
        f"These rates describe an impossible cohort: {when} they give more cases than people. "
        "Check the incidence, the deaths and their units."
    )
