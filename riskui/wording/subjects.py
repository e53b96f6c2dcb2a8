"""For whom a risk is, over what time, and of what."""

from dataclasses import dataclass
from typing import Literal, Self

import riskcore as rc
from riskui import wording


@dataclass(frozen=True)
class Subject:
    """`outcome` is a noun, such as "death from stroke", and `event` follows "will".

    `title` names the outcome and the people in a download. `fatal` says that it is a death.
    """

    sex: str
    age: float
    years: float | Literal["lifetime"] | rc.ToAge
    outcome: str
    event: str
    title: str
    fatal: bool = False

    @classmethod
    def of(cls, patient: rc.Patient) -> Self:
        rates = patient.population
        fatal = rates.outcome == "death"
        outcome = f"death from {rates.disease}" if fatal else rates.disease
        event, title = wording.event(rates), wording.population_name(rates)
        return cls(rates.sex, patient.age, patient.years, outcome, event, title, fatal)

    @property
    def span(self) -> float:
        """The years to the horizon."""
        if isinstance(self.years, rc.ToAge):
            return self.years.age - self.age
        return rc.LIFETIME_AGE - self.age if self.years == "lifetime" else self.years

    @property
    def told(self) -> tuple[str, str]:
        """How the patient's sentences have it: "develop", "die" or "have", and of what."""
        for verb, opening in (("develop", "develop "), ("die", "die of "), ("have", "have ")):
            if self.event.startswith(opening):
                return verb, self.event.removeprefix(opening)
        return "have", self.outcome

    @property
    def person(self) -> str:
        return wording.person(self, self.age)

    @property
    def people(self) -> str:
        return wording.people(self, self.age)

    @property
    def period(self) -> str:
        return wording.period(self.years)
