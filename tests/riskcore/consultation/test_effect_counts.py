import csv
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from tests import ode
from tests.patients import patient
from tests.places import SHARED, needs_shared

ODE = 1e-9  # well above the solver's own error
TAMOXIFEN = rc.change("tamoxifen")


def in_1000(rows):
    return {row.outcome: row.difference and round(1000 * row.difference, 1) for row in rows}


@pytest.mark.parametrize(
    ("age", "more"),
    [(34.9, None), (35, 1.5), (49.9, 1.5), (50, 12), (65, 21), (79.9, 22), (80, None)],
)
def test_tamoxifens_uterine_cancer_is_counted_by_age_and_named_at_any(age, more):
    assert in_1000(rc.effect_counts("tamoxifen", age, "female"))["uterine cancer"] == more
    without = rc.effect_counts("tamoxifen", age, "female", uterus=False)
    assert "uterine cancer" not in in_1000(without)


def test_outside_its_ages_a_harm_keeps_its_ages_and_a_benefit_is_not_claimed():
    rows = {row.outcome: row for row in rc.effect_counts("tamoxifen", 84, "female")}
    assert (rows["stroke"].age_from, rows["stroke"].age_to, rows["stroke"].years) == (35, 79, None)
    assert "hip fracture" not in rows


@pytest.mark.parametrize(("fall", "more"), [(None, 3.9), (0.49, 3.9), (0.5, 15.7), (0.55, 15.7)])
def test_a_stronger_statin_gives_more_diabetes_but_not_to_those_who_have_it(fall, more):
    assert in_1000(rc.effect_counts("statin", 64, "male", ldl_fall=fall))["new diabetes"] == more
    has = rc.effect_counts("statin", 64, "male", ldl_fall=fall, diabetes=True)
    assert "new diabetes" not in in_1000(has)


def test_one_sex_never_gets_the_others_count_or_fact():
    found = [
        in_1000(rc.effect_counts("lower_pressure", 60, sex))["serious fainting"]
        for sex in ("female", "male", "both")
    ]
    assert found == [8, 4, None]
    facts = rc.change_facts("statin", 64, "male", statin="atorvastatin")
    assert not re.search("pregnan|Simvastatin|Rosuvastatin|age 75", " ".join(e.text for e in facts))
    facts = rc.change_facts("statin", 76, "female", statin="simvastatin")
    assert re.search("Simvastatin.*pregnan.*age 75", " ".join(each.text for each in facts))


@pytest.mark.parametrize(
    "arguments", [{"age": -1}, {"sex": "f"}, {"ldl_fall": 55}, {"uterus": "no"}, {"change": "tea"}]
)
def test_a_bad_argument_is_refused(arguments):
    with pytest.raises(rc.InputError):
        rc.effect_counts(**{"change": "statin", "age": 60, "sex": "male"} | arguments)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sampled_from(list(rc.changes())), st.floats(18, 100))
def test_each_effect_stands_once_and_no_harm_is_lost_at_any_age(name, age):
    rows = rc.effect_counts(name, age, "female")
    assert len({row.outcome for row in rows}) == len(rows)
    harms = {row.outcome for row in rc.change(name).counts if row.side != "benefit"}
    assert harms <= {row.outcome for row in rows}
    assert all(row.covers(age) and row.plain_whose for row in rows if row.counted)


def test_a_patients_words_hold_no_ratio():
    rows = [row for change in rc.changes().values() for row in change.counts + change.facts]
    assert not [row for row in rows if re.search(r"times|ratio|%|placebo|\d\.\d", row.plain)]


def test_a_studys_count_replaces_the_rates_and_the_rest_is_worked_out():
    woman = patient("breast-female", 65, 10, rr=3)
    rows = in_1000(rc.other_effects(woman, TAMOXIFEN))
    assert rows == {
        "uterine cancer": 21,
        "stroke": 9,
        "blood clots in the lungs": 9,
        "blood clots in the legs": 3,
        "hip fracture": -5,
        "hot flushes": 135,
        "cataracts": None,
    }
    assert "uterine cancer" not in in_1000(rc.other_effects(woman, TAMOXIFEN, uterus=False))
    (bowel,) = (e for e in rc.other_effects(woman, rc.change("hormone_therapy")) if e.personal)
    rates = rc.load("colorectal-female")
    expected = [ode.risk(rates, 65, 10, change=each) for each in (None, "hormone_therapy")]
    assert [bowel.risk, bowel.treated_risk] == pytest.approx(expected, abs=ODE)
    assert (bowel.plain, bowel.side, bowel.years) == ("Bowel cancer", "benefit", 10)


def test_a_carriers_other_effect_is_never_the_average_womans():
    hormones = rc.change("hormone_therapy").given([rc.exposure("brca2", "clinic")])
    rows = rc.other_effects(patient("colorectal-female", 55, 10), hormones)
    (breast,) = (row for row in rows if row.personal)
    expected = ode.risk(rc.load("breast-female"), 55, 10, factors=["brca2:clinic"])
    assert breast.risk == pytest.approx(expected, abs=ODE)


@needs_shared
def test_the_counts_are_those_supplied():
    supplied = list(csv.DictReader((SHARED / "treatments/counts.csv").open(encoding="utf-8")))
    for row in supplied:
        age, sex = float(row["age_from"] or 45), row["sex"].replace("both", "male")
        fall = 0.55 if row["source"] == "ctt2024" else 0.4
        rows = rc.effect_counts(row["change"], age, sex, ldl_fall=fall)
        (ours,) = (each for each in rows if each.outcome == row["outcome"])
        given = {"without": ours.risk, "with": ours.treated_risk}
        if row["difference"]:
            given["difference"] = abs(ours.difference)
        found = {key: "" if each is None else round(1000 * each, 6) for key, each in given.items()}
        assert found == {key: row[key] and float(row[key]) for key in given}
        assert (ours.side, ours.years or "") == (row["side"], row["years"] and float(row["years"]))
        assert (ours.age_to or "") == (row["age_to"] and float(row["age_to"]))
    assert len(supplied) > 50
