"""One scenario worked out: what the curves, the counselling page and the handout all show."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import riskcore as rc
from riskui.state.inputs import FieldError
from riskui.state.scenario import Scenario

# Rounded to whole people in 100, a smaller difference could be off by more than a fifth.
_SMALL_DIFFERENCE = 0.05
_ONLY_THROUGHOUT = (
    "Another model's result says nothing of the years between now and its end, so only a change "
    "that lasts throughout can be applied to it."
)


@dataclass(frozen=True)
class Consultation:
    """`cut` is the limit that shortened the horizon, if one did. `known` are the populations."""

    scenario: Scenario
    patient: rc.Patient
    cut: rc.AgeLimit | None
    known: Mapping[str, rc.Population]

    @classmethod
    def of(
        cls, scenario: Scenario, population: rc.Population, known: Mapping[str, rc.Population]
    ) -> Self:
        """Refuses a person who has no risk, for whatever reason."""
        patient, cut = scenario.patient(population), None
        if (limit := patient.oldest_end) and patient.age + patient.span > limit.age:
            if patient.age >= limit.age:
                raise FieldError("age", f"There is no risk for age {patient.age:g}. {limit.reason}")
            patient, cut = replace(patient, years=rc.ToAge(limit.age)), limit
        if scenario.lifetime and is_any_death(population) and not cut:
            # Everyone dies in the rest of their life, though not everyone by this age.
            patient = replace(patient, years=rc.ToAge(rc.LIFETIME_AGE))
        patient.risk()
        return cls(scenario, patient, cut, known)

    @cached_property
    def is_average(self) -> bool:
        """Whether nothing has been entered that sets this person apart."""
        scenario = self.scenario
        if scenario.source != "rr":
            return scenario.source == "factors" and not scenario.factors
        return not (scenario.has_bare_rr or replace(scenario, change=None).has_figures)

    def obstacle(self, change: rc.Change | rc.Treatment) -> str:
        """Why `change` does not fit this person; empty if it does."""
        if isinstance(change, rc.Change) and (refusal := change.refusal(self.patient)):
            return refusal
        if self.scenario.source == "model" and not change.lasts_throughout(self.patient):
            return _ONLY_THROUGHOUT
        try:
            if isinstance(change, rc.Treatment):
                change.at_limits(self.patient)
        except rc.InputError as error:
            return str(error)
        return ""

    @cached_property
    def change(self) -> rc.Change | rc.Treatment | None:
        """The scenario's change, once it is known to fit and what it needs is confirmed."""
        change = self.scenario.change
        if not change or self.obstacle(change):
            return None
        unconfirmed = isinstance(change, rc.Change) and change.needs and not self.scenario.confirmed
        return None if unconfirmed else change

    @cached_property
    def reference(self) -> rc.Patient | None:
        """The person without the factors, where that is somebody else and not the average."""
        if self.is_average or not (person := self.patient.unexposed()):
            return None
        return None if abs(person.risk() - person.average().risk()) < 1e-12 else person

    @cached_property
    def others(self) -> list[rc.OtherOutcome]:
        return (
            rc.other_outcomes(self.patient, self.change, self.known.values()) if self.change else []
        )

    @property
    def could_seem_to_protect(self) -> bool:
        """Whether a factor shortens lives so much that it could seem to prevent the disease."""
        shortens = any(each.factor.oldest_end for each in self.patient.exposures)
        return shortens and not is_any_death(self.patient.population)

    @cached_property
    def any_death(self) -> rc.Patient | None:
        """The same person on the rates for death from any cause, if `could_seem_to_protect`."""
        own, exposures = self.patient.population, self.patient.exposures
        if not self.could_seem_to_protect:
            return None
        for rates in self.known.values():
            if is_any_death(rates) and (rates.region, rates.sex) == (own.region, own.sex):
                apply = [each for each in exposures if each.applies_to(rates)]
                return rc.Patient(rates, self.patient.age, self.patient.years, exposures=apply)
        return None

    @cached_property
    def out_of(self) -> int:
        """The one denominator of every page."""
        people = (self.patient.average(), self.reference)
        compared = [person.risk() for person in people if person]
        if self.change:
            if 0 < abs(self._counselled.difference) < _SMALL_DIFFERENCE:
                return 1000
            compared += [course.risk for course in [self._counselled.treated] if course]
            for row in self.others:
                if row.risk is not None and row.treated_risk is not None:
                    compared += [row.risk, row.treated_risk, abs(row.treated_risk - row.risk)]
        return rc.frequencies.denominator(self.patient.risk(), *compared)

    @cached_property
    def result(self) -> rc.Counselling:
        unexposed = self._counselled.unexposed if self.reference else None
        return replace(self._counselled, unexposed=unexposed, denominator=self.out_of)

    @cached_property
    def _counselled(self) -> rc.Counselling:
        return rc.counsel(self.patient, treatment=self.change, limits=self.scenario.limits())


def is_any_death(population: rc.Population) -> bool:
    return population.outcome == "death" and not population.other_deaths.rates.any()
