"""Age-conditional probabilities of developing a disease, or of dying of it (Fay; DevCan)."""

from riskcore.populations.rate_models import (
    DEVCAN_STEP,
    Hazard,
    constant,
    joinpoint,
    stepped_joinpoint,
)
from riskcore.registry.cautions import cohort_cautions, missing_counts
from riskcore.registry.comparison import by_model, percent_difference, usable_ages
from riskcore.registry.intervals import CUT, METHODS, AgeRanges, developing_interval, dying_interval
from riskcore.registry.probabilities import developing, dying
from riskcore.registry.question import MODELS

__all__ = [
    "CUT",
    "DEVCAN_STEP",
    "METHODS",
    "MODELS",
    "AgeRanges",
    "Hazard",
    "by_model",
    "cohort_cautions",
    "constant",
    "developing",
    "developing_interval",
    "dying",
    "dying_interval",
    "joinpoint",
    "missing_counts",
    "percent_difference",
    "stepped_joinpoint",
    "usable_ages",
]
