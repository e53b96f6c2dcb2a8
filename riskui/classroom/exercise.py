"""An exercise with a numerical answer, and its marking."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import riskcore as rc
from riskui.state import typed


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

    def mark(self, text: str) -> Mark:
        try:
            given = typed.number(text, self.unit)
        except rc.InputError as error:
            return Mark(
                False, f"{error if text.strip() else ''} Type one number, as in 2.5.".strip()
            )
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
