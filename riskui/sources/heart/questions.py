"""What is asked about the heart. Every source for it takes all of these names in a link, so one
record of the person serves whichever is chosen."""

from riskcore import models
from riskui.sources.measured import units
from riskui.sources.measured.asking import SEX, SMOKER, Measurement, YesNo

SYSTOLIC = Measurement("systolic", "Systolic pressure", models.SYSTOLIC, slides=True)
TOTAL = Measurement(
    "total_cholesterol",
    "Total cholesterol",
    models.TOTAL_CHOLESTEROL,
    units=units.CHOLESTEROL,
    chooses=True,
)
HDL = Measurement("hdl", "HDL", models.HDL, units=units.CHOLESTEROL, noun="HDL")
LDL = Measurement("ldl", "LDL now", models.LDL, units=units.CHOLESTEROL, noun="LDL")
EGFR = Measurement("egfr", "eGFR", models.EGFR, noun="eGFR")
BMI = Measurement("bmi", "BMI (optional)", models.BMI, noun="BMI")
DIABETES = YesNo(
    "diabetes", "Diabetes", "no diabetes", "diabetes", noun="whether they have diabetes"
)
DIAGNOSED_AT = Measurement(
    "diagnosed_at", "Age at diagnosis", models.DIAGNOSED_AT, said="diagnosed at {}"
)
HBA1C = Measurement(
    "hba1c", "HbA1c", models.HBA1C, units=units.GLYCATED, chooses=True, noun="HbA1c"
)
ON_PRESSURE_DRUG = YesNo(
    "on_pressure_drug",
    "Takes pressure tablets",
    "no pressure tablets",
    "takes pressure tablets",
    noun="whether they take pressure tablets",
)
ON_STATIN = YesNo(
    "on_statin", "Takes a statin", "no statin", "takes a statin", noun="whether they take a statin"
)

ALL = (
    *(SEX, SYSTOLIC, TOTAL, HDL, EGFR, BMI, SMOKER),
    *(DIABETES, DIAGNOSED_AT, HBA1C, ON_PRESSURE_DRUG, ON_STATIN),
)
WITH_UNITS = (TOTAL, HDL, LDL, HBA1C)
