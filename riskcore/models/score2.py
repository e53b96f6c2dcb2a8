"""SCORE2, with its forms for older people and for diabetes: ten years' risk in Europe."""

from functools import cache
from typing import NamedTuple

import numpy as np

from riskcore.common.checks import Array, Numbers
from riskcore.models.columns import SEXES, Column, Invalid, Mask, People
from riskcore.models.measures import EGFR, HBA1C, HDL, SYSTOLIC, TOTAL_CHOLESTEROL, Measure
from riskcore.models.tables import betas, grid, linear_predictor, rows

AGE = Measure("age", "For SCORE2, the age", 40, 89)
DIAGNOSED_AT = Measure("diagnosed_at", "The age at diagnosis", 1, 89)
OLDER_FROM = 70
REGIONS = ("low", "moderate", "high", "very_high")
_FORMS = ("score2", "diabetes", "op")


class Country(NamedTuple):
    region: str
    note: str


def score2_countries() -> dict[str, Country]:
    """Each country's risk region, from secondary texts, with a note where they disagree.

    >>> rc.score2_countries()["Poland"].region
    'high'
    """
    table = sorted(rows("score2_countries"), key=lambda row: row["country"])
    return {row["country"]: Country(row["region"], row["note"]) for row in table}


def score2_risk(
    age: Column,
    *,
    sex: Column,
    region: Column,
    total_cholesterol: Column,
    hdl: Column,
    systolic: Column,
    smoker: Column,
    diabetes: Column = False,
    diagnosed_at: Column = None,
    hba1c: Column = None,
    egfr: Column = None,
    invalid: Invalid = "raise",
) -> Numbers:
    """The 10-year chance of cardiovascular death, a heart attack or a stroke, as a fraction.

    H = −ln(survival) × exp(Σ beta × term − mean), and risk = 1 − exp(−exp(scale1) × H^scale2).
    The form is SCORE2-OP from age 70 (Eur Heart J 2021), and before that SCORE2-Diabetes with
    type 2 diabetes (2023;44:2544) or else SCORE2 (2021;42:2439). The forms do not join at 70.

    Its authors have not endorsed this implementation, and the limits on measurements are ours. It
    is not for atherosclerotic or chronic kidney disease, or anyone on a lipid-lowering drug.

    age: 40 to 89.
    sex: "female" or "male".
    region: "low", "moderate", "high" or "very_high"; see `score2_countries`.
    total_cholesterol, hdl, systolic, invalid: as in `prevent_risk`.
    smoker, diabetes: whether that is so now.
    diagnosed_at, hba1c, egfr: the age at diagnosis, 20 to 130 mmol/mol, and 15 to 140
        mL/min/1.73 m². They are used only with diabetes before age 70.

    >>> man = dict(sex="male", total_cholesterol=5.5, hdl=1.3, systolic=140, smoker=True)
    >>> rc.score2_risk(50, **man, region=["low", "very_high"]).round(3)
    array([0.059, 0.14 ])
    """
    people = People(
        invalid,
        age=age,
        sex=sex,
        region=region,
        total_cholesterol=total_cholesterol,
        hdl=hdl,
        systolic=systolic,
        smoker=smoker,
        diabetes=diabetes,
        diagnosed_at=diagnosed_at,
        hba1c=hba1c,
        egfr=egfr,
    )
    ages, diabetic = people.number(AGE), people.yes("diabetes")
    form = np.where(ages >= OLDER_FROM, _FORMS.index("op"), diabetic * _FORMS.index("diabetes"))
    sexes, regions = people.choice("sex", SEXES), people.choice("region", REGIONS)
    coefficients, survival, mean, scale1, scale2 = _figures()
    predictor = linear_predictor(coefficients, (form, sexes), _terms(people, ages, diabetic))
    hazard = -np.log(survival[form, sexes]) * np.exp(predictor - mean[form, sexes])
    group = (form, regions, sexes)
    return people.result(-np.expm1(-np.exp(scale1[group]) * hazard ** scale2[group]))


def _terms(people: People, age: Array, diabetes: Mask) -> dict[str, Array | Mask]:
    older = age >= OLDER_FROM
    total, hdl = people.number(TOTAL_CHOLESTEROL), people.number(HDL)
    systolic = people.number(SYSTOLIC)
    detailed = diabetes & ~older & people.sound("age")
    onset = people.number(DIAGNOSED_AT, detailed)
    people.refuse(
        "diagnosed_at", detailed & (onset > age), "The age at diagnosis is above the age now."
    )
    return {
        "age": np.where(older, age - 73, (age - 60) / 5),
        "sbp": np.where(older, systolic - 150, (systolic - 120) / 20),
        "chol": total - 6,
        "hdl": np.where(older, hdl - 1.4, (hdl - 1.3) / 0.5),
        "smoker": people.yes("smoker"),
        "diabetes": diabetes,
        "onset": (onset - 50) / 5,
        "hba1c": (people.number(HBA1C, detailed) - 31) / 9.34,
        "egfr": (np.log(people.number(EGFR, detailed)) - 4.5) / 0.15,
    }


@cache
def _figures() -> tuple[dict[str, Array], Array, Array, Array, Array]:
    baselines, regions = rows("score2_baselines"), rows("score2_regions")
    return (
        betas("score2", form=_FORMS, sex=SEXES),
        grid(baselines, "survival_10y", form=_FORMS, sex=SEXES),
        grid(baselines, "mean_lp", form=_FORMS, sex=SEXES),
        grid(regions, "scale1", form=_FORMS, region=REGIONS, sex=SEXES),
        grid(regions, "scale2", form=_FORMS, region=REGIONS, sex=SEXES),
    )
