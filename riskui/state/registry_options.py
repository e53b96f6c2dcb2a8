"""How registry probabilities and their intervals are computed."""

from dataclasses import asdict, dataclass
from typing import Any

from numpy.typing import ArrayLike

import riskcore as rc
from riskcore import registry


@dataclass(frozen=True)
class Options:
    """The arguments of `rc.developing_interval`, but with `level` in per cent."""

    model: str = "pmaj"
    step: float = registry.DEVCAN_STEP
    net: bool = False
    method: str = "gamma"
    level: float = 95.0

    def chance(
        self, population: rc.Population, start: ArrayLike, end: ArrayLike, *, dying: bool
    ) -> rc.Numbers:
        compute = registry.dying if dying else registry.developing
        return compute(population, start, end, model=self.model, step=self.step, net=self.net)

    def interval(
        self, population: rc.Population, start: ArrayLike, end: ArrayLike, *, dying: bool
    ) -> rc.Estimate[rc.Numbers] | None:
        """None where the event has no counts."""
        if (population.disease_deaths if dying else population.incidence).counts is None:
            return None
        compute = registry.dying_interval if dying else registry.developing_interval
        options: dict[str, Any] = asdict(self) | {"level": self.level / 100}
        return compute(population, start, end, **options)
