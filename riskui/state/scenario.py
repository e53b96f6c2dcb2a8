"""What every source of risk is told of the person, in the units that people type."""

from dataclasses import dataclass
from typing import Literal

import riskcore as rc
from riskui.state.inputs import Range

# Dupont applies Doll's model to adults; from a child's age, (t/a)^k is absurdly steep.
YOUNGEST_RISING = 20.0
MOST_CURVES = 12

# The sliders of the curves page.
RANGES = {
    "age": Range("age", 0, 100, "years"),
    "years": Range("number of years", 1, 40, "years"),
    "to_age": Range("end age", 1, rc.LIFETIME_AGE, "years"),
    "rr": Range("relative risk", 0.01, 100),
    "prevalence": Range("prevalence", 0, 100, "%"),
}


@dataclass(frozen=True)
class Scenario:
    """Links leave out what is at its default, so a default never changes between releases."""

    dataset: str = "breast-female"
    age: float = 50.0
    horizon: float | Literal["lifetime"] | rc.ToAge = 20.0
    baseline: str = "disease_free"
    curves: tuple[float, ...] = tuple(map(float, range(1, 12)))
