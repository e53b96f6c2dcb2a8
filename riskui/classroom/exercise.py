"""An exercise with a numerical answer, and its marking."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import riskcore as rc
from riskui.state import address


class Mark(NamedTuple):
    right: bool
    feedback: str


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """`answer` and `tolerance` are in `unit`. `slips` pairs a likely wrong answer with advice."""

    prompt: str
    answer: float
    tolerance: float
    unit: str = ""
    hint: str
    working: str
    slips: Sequence[tuple[float, str]] = ()

    def mark(self, typed: str) -> Mark:
        try:
            given = address.read_number(typed.strip().removesuffix(self.unit).strip())
        except rc.InputError:
            given = math.nan
        if not math.isfinite(given):
            return Mark(False, "Type one number, with a point for any decimals, as in 2.5.")
        if self._near(given, self.answer):
            return Mark(True, f"Right. {self.working}")
        if self.unit == "%" and self._near(100 * given, self.answer):
            return Mark(False, "That looks like a fraction. Give it in per cent.")
        for slip, advice in self.slips:
            if self._near(given, slip):
                return Mark(False, f"Not yet. {advice}")
        return Mark(False, f"Too {'high' if given > self.answer else 'low'}. {self.hint}")

    def _near(self, given: float, wanted: float) -> bool:
        # Rounding keeps an answer at the very edge inside, whichever way the subtraction fell.
        return round(abs(given - wanted), 9) <= self.tolerance
