"""PREVENT: cardiovascular disease over 10 or 30 years, in the United States."""

from functools import cache

import numpy as np

from riskcore.common.checks import Array, Numbers
from riskcore.models.columns import SEXES, Column, Invalid, Mask, People
from riskcore.models.measures import BMI, EGFR, HDL, SYSTOLIC, TOTAL_CHOLESTEROL, Measure
from riskcore.models.tables import betas, linear_predictor

AGE = Measure("age", "For PREVENT, the age", 30, 79)
OLDEST_FOR_30_YEARS = 59
HORIZONS = (10, 30)
OUTCOMES = ("ascvd", "cvd", "hf")


def prevent_risk(
    age: Column,
    *,
    sex: Column,
    total_cholesterol: Column,
    hdl: Column,
    systolic: Column,
    egfr: Column,
    diabetes: Column,
    smoker: Column,
    on_pressure_drug: Column,
    on_statin: Column,
    bmi: Column = None,
    outcome: Column = "ascvd",
    years: Column = 10,
    invalid: Invalid = "raise",
) -> Numbers:
    """The chance of `outcome` within `years`, as a fraction, by PREVENT's base model.

    risk = 1 / (1 + exp(−Σ beta × term)), after Khan et al., Circulation 2024;149:430. Its authors
    have not endorsed this implementation. It is not for known cardiovascular disease or kidney
    failure. To show a treatment, use `heart_risk_after`; never change these arguments.

    age: 30 to 79, or to 59 for 30 years.
    sex: "female" or "male".
    total_cholesterol, hdl: in mmol/L, which is mg/dL × 0.02586. 3.36 to 8.28; 0.52 to 2.59.
    systolic: 90 to 200 mmHg.
    egfr: 15 to 140 mL/min/1.73 m².
    diabetes, smoker, on_pressure_drug, on_statin: whether that is so now.
    bmi: 18.5 to 39.9 kg/m². Only "hf" uses it.
    outcome: "ascvd" is a heart attack, a stroke or coronary death, "hf" is heart failure, and
        "cvd" is either. The three need not add up.
    years: 10 or 30.
    invalid: "raise" refuses a bad or missing value, naming its rows; "nan" gives NaN in them.

    >>> man = dict(sex="male", total_cholesterol=5.8, hdl=1.1, systolic=148, egfr=80)
    >>> no = dict(diabetes=False, on_pressure_drug=False, on_statin=False)
    >>> rc.prevent_risk(64, **man, **no, smoker=[False, True]).round(4)
    array([0.083 , 0.1097])
    """
    people = People(
        invalid,
        age=age,
        sex=sex,
        total_cholesterol=total_cholesterol,
        hdl=hdl,
        systolic=systolic,
        egfr=egfr,
        diabetes=diabetes,
        smoker=smoker,
        on_pressure_drug=on_pressure_drug,
        on_statin=on_statin,
        bmi=bmi,
        outcome=outcome,
        years=years,
    )
    horizon, event = people.choice("years", HORIZONS), people.choice("outcome", OUTCOMES)
    ages = people.number(AGE)
    people.refuse(
        "age",
        (horizon == HORIZONS.index(30)) & (ages > OLDEST_FOR_30_YEARS),
        f"PREVENT gives a 30-year risk only up to age {OLDEST_FOR_30_YEARS}.",
    )
    group = (horizon, event, people.choice("sex", SEXES))
    terms = _terms(people, ages, event == OUTCOMES.index("hf"))
    return people.result(1 / (1 + np.exp(-linear_predictor(_betas(), group, terms))))


def _terms(people: People, age: Array, uses_bmi: Mask) -> dict[str, Array | Mask]:
    total, hdl = people.number(TOTAL_CHOLESTEROL), people.number(HDL)
    systolic, egfr = people.number(SYSTOLIC), people.number(EGFR)
    bmi = people.number(BMI, uses_bmi)
    return {
        "constant": True,
        "age": (age - 55) / 10,
        "nonhdl": total - hdl - 3.5,
        "hdl": (hdl - 1.3) / 0.3,
        "sbp_low": (np.minimum(systolic, 110) - 110) / 20,
        "sbp_high": (np.maximum(systolic, 110) - 130) / 20,
        "bmi_low": (np.minimum(bmi, 30) - 25) / 5,
        "bmi_high": (np.maximum(bmi, 30) - 30) / 5,
        "egfr_low": (60 - np.minimum(egfr, 60)) / 15,
        "egfr_high": (90 - np.maximum(egfr, 60)) / 15,
        "diabetes": people.yes("diabetes"),
        "smoker": people.yes("smoker"),
        "bp_drug": people.yes("on_pressure_drug"),
        "statin": people.yes("on_statin"),
    }


@cache
def _betas() -> dict[str, Array]:
    return betas("prevent", years=HORIZONS, outcome=OUTCOMES, sex=SEXES)
