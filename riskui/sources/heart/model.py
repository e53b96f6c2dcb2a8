"""What PREVENT and SCORE2 share as a case."""

from riskui.sources.heart.plan import Changeable
from riskui.sources.heart.questions import SYSTOLIC
from riskui.sources.measured.model import ModelCase


class HeartModelCase(Changeable, ModelCase):
    excluded = "not_for.heart"
    varied, curve_name = SYSTOLIC, "systolic {:g} mmHg"
    # PREVENT's risk is lowest at 110, so curves below that would cross the others.
    levels = (110.0, 130.0, 150.0, 170.0, 190.0)
    family_note = (
        "The thin curves are other people, alike but for their blood pressure. They do not show "
        "what treatment would do for this person: “What if?” on Counselling does."
    )

    def as_non_smoker(self) -> float:
        return float(self.risk_with(smoker=False))
