"""Published risk models, a module or package for each, and the measurements that they share."""

from riskcore.models.bach import AGE as BACH_AGE
from riskcore.models.bach import CIGARETTES, STARTED, STOPPED
from riskcore.models.bach import YEARS as BACH_YEARS
from riskcore.models.columns import Fault
from riskcore.models.heart_changes import (
    LOWEST_PRESSURE,
    PRESSURE_FALL,
    STOPPING_COUNTED_BELOW,
    HeartRatio,
    Statin,
    heart_ratios,
)
from riskcore.models.measures import (
    BMI,
    EGFR,
    HBA1C,
    HDL,
    LDL,
    MG_DL,
    MMOL_L,
    MMOL_MOL,
    PERCENT,
    SYSTOLIC,
    TOTAL_CHOLESTEROL,
    Measure,
    Unit,
)
from riskcore.models.prevent import AGE as PREVENT_AGE
from riskcore.models.prevent import OLDEST_FOR_30_YEARS
from riskcore.models.score2 import AGE as SCORE2_AGE
from riskcore.models.score2 import DIAGNOSED_AT
from riskcore.models.score2 import OLDER_FROM as SCORE2_OLDER_FROM
from riskcore.models.tables import MODELS_CAUTION, citation, published

__all__ = [
    "BACH_AGE",
    "BACH_YEARS",
    "BMI",
    "CIGARETTES",
    "DIAGNOSED_AT",
    "EGFR",
    "HBA1C",
    "HDL",
    "LDL",
    "LOWEST_PRESSURE",
    "MG_DL",
    "MMOL_L",
    "MMOL_MOL",
    "MODELS_CAUTION",
    "OLDEST_FOR_30_YEARS",
    "PERCENT",
    "PRESSURE_FALL",
    "PREVENT_AGE",
    "SCORE2_AGE",
    "SCORE2_OLDER_FROM",
    "STARTED",
    "STOPPED",
    "STOPPING_COUNTED_BELOW",
    "SYSTOLIC",
    "TOTAL_CHOLESTEROL",
    "Fault",
    "HeartRatio",
    "Measure",
    "Statin",
    "Unit",
    "citation",
    "heart_ratios",
    "published",
]
