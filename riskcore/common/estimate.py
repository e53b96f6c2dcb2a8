"""A number with its confidence interval."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from riskcore.common.checks import Numbers

Value = TypeVar("Value", bound=Numbers, covariant=True)


@dataclass(frozen=True)
class Estimate(Generic[Value]):
    """`method` names how the interval was made; `notes` are sentences to show beside it."""

    value: Value
    low: Value
    high: Value
    method: str
    level: float = 0.95
    notes: tuple[str, ...] = ()
