import pandas as pd
import pyprevent
import pytest

import riskcore as rc
from tests.model_people import PREVENT_MAN, cohorts
from tests.places import SHARED, needs_shared

MG_DL = 0.02586
EVERY = [(outcome, years) for outcome in ("ascvd", "cvd", "hf") for years in (10, 30)]


@pytest.mark.parametrize(("outcome", "years"), EVERY)
def test_it_agrees_with_pyprevent(outcome, years):
    people = cohorts(300)["prevent"].query("@years == 10 or age <= 59")
    name = "heart_failure" if outcome == "hf" else outcome
    theirs = getattr(pyprevent, f"calculate_{years}_yr_{name}_risk")
    expected = [
        theirs(
            *(one.sex, one.age, one.total_cholesterol / MG_DL, one.hdl / MG_DL, one.systolic),
            *(one.diabetes, one.smoker, one.bmi, one.egfr, one.on_pressure_drug, one.on_statin),
        )
        for one in people.itertuples()
    ]
    found = rc.prevent_risk(**people, outcome=outcome, years=years)
    assert 100 * found == pytest.approx(expected, abs=1e-10)  # rounding error alone


@needs_shared
@pytest.mark.parametrize(("outcome", "years"), EVERY)
# The paper prints 3 or 4 decimals.
@pytest.mark.parametrize(("file", "within"), [("pooledcohort", 1e-12), ("paper", 5e-4)])
def test_it_matches_outside_answers(outcome, years, file, within):
    table = pd.read_csv(SHARED / f"models/answers/prevent-{file}.csv")
    found = rc.prevent_risk(
        **table[["age", "sex", "egfr", "diabetes", "smoker", "bmi"]],
        total_cholesterol=table.chol_mgdl * MG_DL,
        hdl=table.hdl_mgdl * MG_DL,
        systolic=table.sbp,
        on_pressure_drug=table.bp_drug,
        on_statin=table.statin,
        outcome=outcome,
        years=years,
        invalid="nan",
    )
    expected = table[f"{outcome}_{years}"]
    known = expected.notna() if file == "paper" else slice(None)
    assert found[known] == pytest.approx(expected[known].to_numpy(), abs=within, nan_ok=True)


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        ({"age": 29}, "from 30 to 79"),
        ({"age": 80}, "from 30 to 79"),
        ({"age": 60, "years": 30}, "only up to age 59"),
        ({"years": 20}, "one of 10, 30"),
        ({"outcome": "stroke"}, "one of ascvd, cvd, hf"),
        ({"outcome": "hf"}, "BMI is missing"),
        ({"outcome": "hf", "bmi": 40}, "18.5 to 39.9"),
        ({"systolic": 201}, "90 to 200 mmHg"),
        ({"egfr": 14}, "15 to 140"),
    ],
)
def test_it_refuses_what_it_does_not_cover(changed, reason):
    with pytest.raises(rc.InputError, match=reason):
        rc.prevent_risk(**{"age": 50, **PREVENT_MAN, **changed})


def test_bmi_is_limited_for_heart_failure_alone():
    assert rc.prevent_risk(64, **PREVENT_MAN, bmi=55) == pytest.approx(0.082973, abs=5e-7)
