import math
from collections import Counter

import pandas as pd
import pytest

import riskcore as rc
from tests.model_people import SCORE2_MAN
from tests.places import SHARED, needs_shared

ABSTRACT = {"systolic": 140, "total_cholesterol": 5.5, "hdl": 1.3}
DIABETES = {"diabetes": True, "diagnosed_at": 50, "hba1c": 70, "egfr": 60}


def test_the_abstracts_smokers():
    sexes, regions = [["male"], ["female"]], ["low", "very_high"]
    found = rc.score2_risk(50, sex=sexes, region=regions, smoker=True, **ABSTRACT)
    assert found.round(3).tolist() == [[0.059, 0.140], [0.042, 0.137]]


def calibrated(hazard, scale1, scale2):
    return 1 - math.exp(-math.exp(scale1 + scale2 * math.log(hazard)))


def test_the_older_form_at_its_centre_has_a_closed_form():
    centre = {"systolic": 150, "total_cholesterol": 6, "hdl": 1.4, "smoker": False}
    expected = calibrated(-math.log(0.8082) * math.exp(-0.229), 0.38, 1.09)
    assert rc.score2_risk(73, sex="female", region="high", **centre) == pytest.approx(expected)


def test_the_diabetes_form_one_step_from_its_centre_has_a_closed_form():
    step = {"systolic": 120, "total_cholesterol": 6, "hdl": 1.3, "smoker": False, "diabetes": True}
    step |= {"diagnosed_at": 55, "hba1c": 31 + 9.34, "egfr": math.exp(4.5 - 0.15)}
    predictor = 0.6457 - 0.0998 + 0.0955 + 0.0591 + 0.0058
    expected = calibrated(-math.log(0.9605) * math.exp(predictor), -0.5699, 0.7476)
    assert rc.score2_risk(60, sex="male", region="low", **step) == pytest.approx(expected)


@needs_shared
# One in the last digit that the papers print.
@pytest.mark.parametrize(("file", "within"), [("riskscorescvd", 1e-12), ("papers", 1e-3)])
def test_it_matches_outside_answers(file, within):
    table = pd.read_csv(SHARED / f"models/answers/score2-{file}.csv")
    names = {"sbp": "systolic", "chol": "total_cholesterol", "onset": "diagnosed_at"}
    found = rc.score2_risk(**table.drop(columns=["model", "risk"]).rename(columns=names))
    assert found == pytest.approx(table.risk.to_numpy(), abs=within)


def test_the_older_form_takes_over_at_70_and_needs_no_details_of_diabetes():
    assert rc.score2_risk(70, **SCORE2_MAN, **DIABETES) == rc.score2_risk(
        70, **SCORE2_MAN, diabetes=True
    )
    with pytest.raises(rc.RefusedRows) as refusal:
        rc.score2_risk(69.9, **SCORE2_MAN, diabetes=True)
    assert {each.name for each in refusal.value.faults} == {"diagnosed_at", "hba1c", "egfr"}


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        ({"age": 39}, "from 40 to 89"),
        ({"age": 90}, "from 40 to 89"),
        ({"region": "Poland"}, "one of low, moderate"),
        ({"diagnosed_at": 61}, "above the age now"),
        ({"hba1c": 7.5}, r"20 to 130 mmol/mol; got 7.5. Is that in %\?"),
    ],
)
def test_it_refuses_what_it_does_not_cover(changed, reason):
    with pytest.raises(rc.InputError, match=reason):
        rc.score2_risk(**{"age": 60, **SCORE2_MAN, **DIABETES, **changed})


def test_every_country_has_a_region():
    regions = Counter(each.region for each in rc.score2_countries().values())
    assert regions == {"low": 10, "moderate": 13, "high": 10, "very_high": 23}
