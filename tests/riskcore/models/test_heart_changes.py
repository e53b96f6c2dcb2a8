import numpy as np
import pytest

import riskcore as rc
from tests.model_people import LIPIDS, PREVENT_MAN, SCORE2_MAN

STATIN = {"statin": "atorvastatin_20", "ldl": 3.9}
PRESSURE = {"pressure_fall": 10, "systolic": 148}
MAN, SMOKER = rc.prevent_risk(64, **PREVENT_MAN | {"smoker": [False, True]})
STOPS = {"stop_smoking": True, "non_smoker_risk": MAN, "age": 64}
AT_40, SMOKER_AT_40 = rc.score2_risk(40, **SCORE2_MAN | {"smoker": [False, True]})


@pytest.mark.parametrize(
    ("risk", "changes", "percent"),
    [
        (MAN, STATIN, 5.6666),
        (MAN, PRESSURE, 6.9216),
        (MAN, STATIN | PRESSURE, 4.7159),
        (SMOKER, STOPS, 8.2973),
        (SMOKER, STOPS | STATIN, 5.6666),
        (SMOKER_AT_40, STOPS | {"non_smoker_risk": AT_40, "age": 40}, 3.2235),
    ],
)
def test_it_matches_a_separate_computation(risk, changes, percent):
    assert round(100 * rc.heart_risk_after(risk, **changes).value, 4) == percent


def test_the_range_puts_every_ratio_at_its_limit_and_says_so():
    found = rc.heart_risk_after(0.2, **STATIN, **PRESSURE, **STOPS | {"non_smoker_risk": 0.11})
    assert found.low == pytest.approx(1 - 0.89 ** (0.77 ** (3.9 * 0.43) * 0.89**2))
    assert found.high == pytest.approx(1 - 0.8 ** (0.76 * 0.81 ** (3.9 * 0.43) * 0.94**2))
    assert "not a confidence interval" in found.notes[-1]
    assert len(rc.heart_risk_after(0.2, **STATIN).notes) == 1


def test_no_change_raises_a_risk_and_the_range_holds_the_value():
    random = np.random.default_rng(0)
    risk, other = random.random((2, 500))
    statin = {"statin": random.choice([*rc.statins()], 500), "ldl": random.uniform(1, 7, 500)}
    stops = STOPS | {"non_smoker_risk": other}
    for changes in (statin, PRESSURE, stops, statin | PRESSURE | stops):
        found = rc.heart_risk_after(risk, **changes)
        assert (np.diff([0 * risk, found.low, found.value, found.high, risk], axis=0) >= 0).all()


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({}, "Give a statin"),
        (STATIN | {"ldl": None}, "LDL is missing"),
        (STATIN | {"ldl": 150}, "Is that in mg/dL"),
        (STATIN | LIPIDS | {"ldl": 4.7}, "below total cholesterol less HDL"),
        (STATIN | {"on_statin": True}, "already"),
        (STATIN | {"statin": "atorvastatin_30"}, "must be one of"),
        (PRESSURE | {"pressure_fall": 25}, "from 5 to 20"),
        (PRESSURE | {"systolic": 129}, "below 120"),
        (STOPS | {"age": 70}, "From age 70"),
        (STOPS | {"non_smoker_risk": None}, "non-smoker is missing"),
        (STOPS | {"stop_smoking": "no"}, "True or False"),
    ],
)
def test_it_refuses_a_change_that_does_not_fit(changes, reason):
    with pytest.raises(rc.InputError, match=reason):
        rc.heart_risk_after(0.1, **changes)


def test_a_pressure_may_fall_to_120_exactly():
    found = rc.heart_risk_after(0.1, pressure_fall=10, systolic=[130, 129.9], invalid="nan")
    assert found.value == pytest.approx([1 - 0.9 ** (0.91**2), np.nan], nan_ok=True)
