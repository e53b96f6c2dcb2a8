"""What is asked on the registry page, and how it stands in a link."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from numpy.typing import ArrayLike

import riskcore as rc
from riskcore import OLDEST_ENTRY, registry
from riskcore.checks import Numbers, one_of
from riskcore.registry import DEVCAN_STEP, METHODS, MODELS
from riskui.state import address
from riskui.state.scenario import Range, Scenario

PARAMETERS = ("start", "end", "remaining_from", "model", "step", "net", "method", "level")
EVER = "ever"

_RANGES = {
    "start": Range("start age", 0, OLDEST_ENTRY),
    "end": Range("end age", 0, OLDEST_ENTRY),
    "remaining_from": Range("age", 0, OLDEST_ENTRY),
    "step": Range("step, in years,", 0.05, 10),
    "level": Range("confidence level, in per cent,", 50, 99.9),
}
_CHOICES = {"model": MODELS, "method": METHODS, "net": ("yes", "no")}


@dataclass(frozen=True)
class Options:
    """How probabilities and their intervals are computed. `level` is in per cent."""

    model: str = "pmaj"
    step: float = DEVCAN_STEP
    net: bool = False
    method: str = "gamma"
    level: float = 95.0

    def check(self) -> None:
        _RANGES["step"].check(self.step)
        _RANGES["level"].check(self.level)

    def chance(
        self, population: rc.Population, start: ArrayLike, end: ArrayLike, *, dying: bool
    ) -> Numbers:
        compute = registry.dying if dying else registry.developing
        return compute(population, start, end, model=self.model, step=self.step, net=self.net)

    def interval(
        self, population: rc.Population, start: ArrayLike, end: ArrayLike, *, dying: bool
    ) -> rc.Estimate[Numbers] | None:
        """None where the event has no counts."""
        if (population.disease_deaths if dying else population.incidence).counts is None:
            return None
        compute = registry.dying_interval if dying else registry.developing_interval
        options: dict[str, Any] = asdict(self) | {"level": self.level / 100}
        return compute(population, start, end, **options)


@dataclass(frozen=True)
class Choices:
    """`end_age` is kept while `ever` is on, so that turning it off loses nothing.

    `remaining_from` is the age for the table of all populations, if it is not the start age.
    """

    start: float
    end_age: float
    ever: bool
    remaining_from: float | None = None
    options: Options = field(default_factory=Options)

    @property
    def end(self) -> float:
        return math.inf if self.ever else self.end_age

    @property
    def lifetime_start(self) -> float:
        return self.start if self.remaining_from is None else self.remaining_from

    def check_lifetime_start(self) -> None:
        _RANGES["remaining_from"].check(self.lifetime_start)

    def check_ages(self) -> None:
        _RANGES["start"].check(self.start)
        if not self.ever and _RANGES["end"].check(self.end) <= self.start:
            raise rc.InputError(
                f"The end age must be above the start age; got {self.start:g} to {self.end:g}."
            )

    def changed(self, name: str, value: Any) -> "Choices":
        """With one field changed, be it its own or one of its options."""
        if hasattr(self.options, name):
            return replace(self, options=replace(self.options, **{name: value}))
        return replace(self, **{name: value})


def write(choices: Choices) -> dict[str, str]:
    """The ages, and whichever options are not at their defaults."""
    usual = {name: address.as_text(value) for name, value in asdict(Options()).items()}
    return {name: text for name, text in _texts(choices).items() if text != usual.get(name, "")}


def read(query: Mapping[str, Sequence[str]], scenario: Scenario) -> tuple[Choices, list[str]]:
    """The choices in a link, and a notice for each part that could not be used.

    Ages that the link leaves out follow the scenario's entry age and years ahead.
    """
    values, problems = {}, {}
    for name in filter(query.get, PARAMETERS):
        try:
            if len(set(query[name])) > 1:
                raise rc.InputError("It is given more than once.")
            values[name] = _value(name, query[name][0].strip())
        except rc.InputError as error:
            problems[name] = error
    start = values.pop("start", scenario.age)
    ahead = min(start + scenario.years, OLDEST_ENTRY)
    end = values.pop("end", math.inf if scenario.lifetime else ahead)
    ever = math.isinf(end)
    remaining_from = values.pop("remaining_from", None)
    choices = Choices(start, ahead if ever else end, ever, remaining_from, Options(**values))
    return choices, [
        f"The link's {name}={' and '.join(query[name])[:60]} could not be used. {error} "
        f"“{_texts(choices)[name] or address.as_text(start)}” was used instead."
        for name, error in problems.items()
    ]


def _texts(choices: Choices) -> dict[str, str]:
    end = EVER if choices.ever else choices.end
    values = {"start": choices.start, "end": end, "remaining_from": choices.remaining_from}
    return {
        name: address.as_text(value) for name, value in (values | asdict(choices.options)).items()
    }


def _value(name: str, text: str) -> Any:
    if name in _CHOICES:
        one_of("It", text, _CHOICES[name])
        return text == "yes" if name == "net" else text
    if name == "end" and text.lower() in (EVER, "inf"):
        return math.inf
    return _RANGES[name].check(address.read_number(text))
