"""An ex-smoker's age at stopping, and negative answers that overlap others."""

from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from tests import ode
from tests.patients import patient

DATASETS = ["lung-male", "cardiovascular-female", "death-male"]


def ex_smoker(dataset, age, years, stopped):
    answer = rc.exposure("smoking", "former", stopped=stopped)
    return rc.Patient(rc.load(dataset), age, years, exposures=[answer])


@settings(max_examples=12)
@given(dataset=st.sampled_from(DATASETS), age=st.integers(40, 70), ago=st.floats(0, 25))
def test_the_excess_fades_from_the_age_at_stopping(dataset, age, ago):
    options = {"factors": ["smoking:current"], "change": "stop_smoking", "stopped": age - ago}
    expected = ode.solve(rc.load(dataset), age, 15, **options)
    found = rc.counsel(ex_smoker(dataset, age, 15, age - ago)).person.final
    assert found == pytest.approx(expected, abs=1e-9)  # the integral's accuracy


@pytest.mark.parametrize("dataset", DATASETS)
def test_stopping_today_has_one_answer_and_stopping_earlier_is_better(dataset):
    smoker = patient(dataset, 45, 35, "smoking:current")
    today = rc.counsel(smoker, treatment=rc.change("stop_smoking")).treated.risk
    risks = [ex_smoker(dataset, 45, 35, stopped).risk() for stopped in (25, 35, 45)]
    assert risks[-1] == pytest.approx(today, abs=1e-12)  # the same terms, in another order
    # Those who stop sooner also live longer, and so may come to die of their hearts.
    assert risks == sorted(risks) or dataset.startswith("cardio")


def test_before_the_age_at_stopping_the_curve_is_a_smokers():
    smoker = patient("lung-male", 40, 10, "smoking:current")
    assert ex_smoker("lung-male", 60, 10, 55).risk_by_age([40]) == pytest.approx([smoker.risk()])


def test_an_impossible_age_at_stopping_is_refused():
    with pytest.raises(rc.InputError, match="above the age now"):
        ex_smoker("lung-male", 50, 10, 51).risk()
    with pytest.raises(rc.InputError, match="used to smoke"):
        rc.exposure("smoking", "current", stopped=40)


@pytest.mark.parametrize(
    ("answers", "counted"),
    [
        (["family_breast:reference", "biopsy:atypia"], ["biopsy:atypia"]),
        (["family_breast:reference", "density:reference", "brca2:clinic"], ["brca2:clinic"]),
        (
            ["biopsy:reference", "family_breast:one", "density:d"],
            ["family_breast:one", "density:d"],
        ),
        (["biopsy:reference", "family_breast:reference"], ["family_breast:reference"]),
    ],
)
def test_a_negative_answer_that_overlaps_is_left_out_in_any_order(answers, counted):
    expected = ode.risk(rc.load("breast-female"), 50, 10, factors=counted)
    for order in permutations(answers):
        risk = patient("breast-female", 50, 10, *order).risk()
        assert risk == pytest.approx(expected, abs=1e-9)  # the integral's accuracy
