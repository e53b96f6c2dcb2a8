import pickle

import numpy as np
import pandas as pd
import pytest

import riskcore as rc
from riskcore import models
from tests.model_people import PREVENT_MAN, cohorts

MODELS = {"prevent": rc.prevent_risk, "score2": rc.score2_risk, "bach": rc.bach_risk}


@pytest.mark.parametrize("name", MODELS)
def test_a_column_gives_what_each_person_gives_alone(name):
    people = cohorts(20)[name]
    alone = [MODELS[name](**person) for person in people.to_dict("records")]
    assert {type(each) for each in alone} == {float}
    assert MODELS[name](**people) == pytest.approx(alone, rel=1e-12)
    assert MODELS[name](**people.convert_dtypes()) == pytest.approx(alone, rel=1e-12)
    assert MODELS[name](**people[:0]).shape == (0,)


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("bad", [None, np.nan, pd.NA, "?", -3, np.inf, 1e308])
def test_a_bad_value_costs_its_own_row_and_no_other(name, bad):
    people = cohorts(4)[name].set_axis([*"abcd"])
    if name == "score2":
        people = people.assign(age=60, diabetes=True)
    good = MODELS[name](**people)
    for column in people.columns.drop(["bmi", "stopped"], errors="ignore"):
        spoiled = people.astype({column: object})
        spoiled.loc["c", column] = bad
        with pytest.raises(rc.RefusedRows, match=f"{column}, row c: ") as refusal:
            MODELS[name](**spoiled)
        assert [(each.name, each.rows) for each in refusal.value.faults] == [(column, ("c",))]
        found = MODELS[name](**spoiled, invalid="nan")
        assert found == pytest.approx([*good[:2], np.nan, good[3]], nan_ok=True)


def test_every_reason_is_given_and_a_long_list_of_rows_is_cut():
    with pytest.raises(rc.InputError) as refusal:
        rc.prevent_risk([np.nan] + [50] * 7, **PREVENT_MAN | {"total_cholesterol": [5] + [200] * 7})
    assert str(pickle.loads(pickle.dumps(refusal.value))).splitlines() == [
        "age, row 0: For PREVENT, the age is missing.",
        "total_cholesterol, rows 1, 2, 3, 4, 5 and 2 more: Total cholesterol must be from 3.36 to "
        "8.28 mmol/L; got 200. Is that in mg/dL?",
    ]


def test_yes_and_no_are_read_as_words_and_never_by_truth():
    found = rc.prevent_risk(64, **PREVENT_MAN | {"smoker": ["no", 0, False, "yes", 1.0, True]})
    assert found.round(4).tolist() == [0.083] * 3 + [0.1097] * 3
    for changed in ({"smoker": 2}, {"smoker": "former"}, {"hdl": True}, {"sex": 1}):
        with pytest.raises(rc.InputError):
            rc.prevent_risk(64, **PREVENT_MAN | changed)


def test_a_masked_value_is_missing():
    with pytest.raises(rc.InputError, match=r"row 1: .* missing"):
        rc.prevent_risk(np.ma.array([50, 60], mask=[0, 1]), **PREVENT_MAN)


def test_columns_that_may_be_different_people_are_refused():
    people = cohorts(3)["prevent"]
    with pytest.raises(rc.InputError, match="different indexes"):
        rc.prevent_risk(**{**people, "hdl": people.hdl[::-1]}, invalid="nan")
    with pytest.raises(rc.InputError, match="shapes do not fit"):
        rc.prevent_risk(**{**people, "hdl": [1, 1]})


@pytest.mark.parametrize(
    ("measure", "spans"),
    [
        (models.TOTAL_CHOLESTEROL, ["3.36 to 8.28 mmol/L", "130 to 320 mg/dL"]),
        (models.HDL, ["0.52 to 2.59 mmol/L", "20 to 100 mg/dL"]),
        (models.LDL, ["0.52 to 7.76 mmol/L", "20 to 300 mg/dL"]),
        (models.HBA1C, ["20 to 130 mmol/mol", "4 to 14 %"]),
    ],
)
def test_a_value_on_a_limit_is_accepted_in_either_unit(measure, spans):
    assert [measure.span(unit) for unit in measure.units] == spans
    for unit, span in zip(measure.units, spans, strict=True):
        low, high, step = float(span.split()[0]), float(span.split()[2]), 10**-unit.decimals
        assert [measure.likely_unit(each) for each in (low, high)] == [unit, unit]
        assert [measure.likely_unit(each) for each in (low - step, high + step)] == [None, None]


def test_a_limit_in_single_precision_is_on_the_limit():
    found = rc.prevent_risk(50, **PREVENT_MAN, outcome="hf", bmi=np.float32([39.9]))
    assert found == pytest.approx([rc.prevent_risk(50, **PREVENT_MAN, outcome="hf", bmi=39.9)])
