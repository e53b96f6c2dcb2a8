import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from tests import ode

BREAST = rc.load("breast-female-1996")
# A hundred times inside the promised 1e-7, and well above the solver's own error.
ODE = 1e-9


def flat(c, d, o):
    return rc.Population(*(rc.Rates([0], [rate]) for rate in (c, d, o)))


@pytest.mark.parametrize(
    ("age", "years", "rr", "power", "published", "free"),
    [
        (20, 85, 1, 0, 12.625631, 13.409296),
        (49, 20, 4.4, 0, 23.180853, 24.031216),
        (52, 53, 8, 0, 57.758256, 60.185421),
        (60, 20, 5.3, 3.5, 46.885844, 49.413750),
        (47.5, 10, 0.55, 0, 1.378457, 1.411021),
    ],
)
def test_reference_table(age, years, rr, power, published, free):
    for baseline, percent in (("as_published", published), ("disease_free", free)):
        risk = rc.absolute_risk(BREAST, age, years, rr, power=power, baseline=baseline)
        assert 100 * risk == pytest.approx(percent, abs=5.1e-7)  # printed to six decimals


@pytest.mark.parametrize("dataset", rc.datasets())
def test_every_population_against_an_ode(dataset):
    population = rc.load(dataset)
    for age, years, rr, options in [
        (population.first_age, 105 - population.first_age, 100, {}),
        (100, 40, 100, {"baseline": "as_published"}),
        (100, 5, 0.01, {"competing_rr": 3}),
        (41.3, 33.3, 100, {"power": 3.5, "competing_rr": 0.5}),
    ]:
        got = rc.outcomes(population, age, years, rr, **options)
        expected = ode.solve(population, age, years, rr, **options)
        assert (got.disease, got.other_death, got.neither) == pytest.approx(expected, abs=ODE)


@given(
    dataset=st.sampled_from(rc.datasets()),
    age=st.floats(0.5, 100),
    years=st.floats(0.01, 60),
    log_rr=st.floats(-2, 2),
    power=st.sampled_from([0, 0, 0.5, 2]),
    competing_rr=st.floats(0, 10),
    baseline=st.sampled_from(["disease_free", "as_published"]),
)
def test_any_person_against_an_ode(dataset, age, years, log_rr, **options):
    population = rc.load(dataset)
    arguments = (population, max(age, population.first_age), years, 10**log_rr)
    expected = ode.risk(*arguments, **options)
    assert rc.absolute_risk(*arguments, **options) == pytest.approx(expected, abs=ODE)


@given(c=st.floats(1e-6, 50), o=st.floats(0, 50), rr=st.floats(0.01, 1e6), years=st.floats(0, 800))
def test_constant_hazards_have_a_closed_form(c, o, rr, years):
    expected = rr * c / (rr * c + o) * -math.expm1(-(rr * c + o) * years)
    risk = rc.absolute_risk(flat(c, c, o), 0, years, rr)
    assert risk == pytest.approx(expected, rel=1e-9, abs=1e-300)  # abs: subnormal horizons


@given(age=st.floats(1, 100), rr=st.floats(0, 1e12), power=st.floats(0, 12), m=st.floats(0, 1e6))
def test_chances_sum_to_one_and_risk_never_falls_with_time(age, rr, power, m):
    got = rc.outcomes(BREAST, age, np.arange(41), rr, power=power, competing_rr=m)
    chances = np.array([got.disease, got.other_death, got.neither])
    assert ((chances >= 0) & (chances <= 1)).all()
    assert chances.sum(axis=0) == pytest.approx(1, abs=1e-12)  # rounding alone
    assert (np.diff(got.disease) > -ODE).all()


def test_a_cohort_close_to_running_out():
    # With no deaths G(t) = 1 − t/50, so the average person's risk is s / (50 − a).
    assert rc.absolute_risk(flat(0.02, 0, 0), 40, 9.999) == pytest.approx(0.9999, abs=ODE)


def test_an_impossible_cohort_is_refused():
    with pytest.raises(rc.InputError, match=r"impossible cohort: by age 50\.0"):
        rc.absolute_risk(flat(0.02, 0, 0), 40, 10.5)


def test_lifetime_ends_at_105():
    ages = np.array([20, 70.5])
    expected = [ode.risk(BREAST, age, 105 - age, 2) for age in ages]
    assert rc.absolute_risk(BREAST, ages, "lifetime", 2) == pytest.approx(expected, abs=ODE)


def test_arguments_broadcast():
    ages, rrs = np.array([30, 45.5, 60])[:, None], np.array([0.5, 4])[:, None, None]
    years, competing = np.array([0, 1, 20, 40]), np.array([1, 2])[:, None, None, None]
    each = np.vectorize(lambda a, s, r, m: rc.absolute_risk(BREAST, a, s, r, competing_rr=m))
    together = rc.absolute_risk(BREAST, ages, years, rrs, competing_rr=competing)
    assert together == pytest.approx(each(ages, years, rrs, competing), abs=1e-12)
    assert isinstance(rc.absolute_risk(BREAST, 40, 10), float)
    assert rc.absolute_risk(BREAST, [], 10).shape == (0,)


def test_more_people_than_one_block():
    rrs = np.linspace(0.1, 10, 5000)
    shared_age = rc.absolute_risk(BREAST, 50, 20, rrs)
    assert rc.absolute_risk(BREAST, np.full(5000, 50), 20, rrs) == pytest.approx(shared_age)
    assert shared_age[-1] == pytest.approx(ode.risk(BREAST, 50, 20, 10), abs=ODE)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"age": -1}, "entry age.*-1"),
        ({"age": [40, math.nan]}, "entry age.*nan"),
        ({"age": 19.5}, "begin at age 20.*19.5"),
        ({"age": 490}, "entry age.*490"),
        ({"age": "forty"}, "forty"),
        ({"age": None}, "None"),
        ({"age": 106, "years": "lifetime"}, "106"),
        ({"years": math.inf}, "years.*inf"),
        ({"years": -2}, "years.*-2"),
        ({"rr": -0.5}, "relative risk.*-0.5"),
        ({"rr": math.inf}, "relative risk.*inf"),
        ({"power": -1}, "power.*-1"),
        ({"power": 1e5}, "too large"),
        ({"competing_rr": math.nan}, "competing.*nan"),
        ({"baseline": "raw"}, "raw"),
        ({"age": [40, 50], "rr": [1, 2, 3]}, "shapes"),
        ({"population": BREAST, "age": 0, "power": 1}, "above 0"),
        ({"population": "breast-female"}, "must be a Population"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    arguments = {"population": rc.load("lung-male"), "age": 50, "years": 10} | changes
    with pytest.raises(rc.InputError, match=message):
        rc.absolute_risk(**arguments)


def test_unknown_disease_deaths_rule_out_the_disease_free_baseline():
    rate = rc.Rates([0], [0.001])
    population = rc.Population(rate, rc.Rates([0], [0]), rate, disease_deaths_known=False)
    with pytest.raises(rc.InputError, match="as_published"):
        rc.absolute_risk(population, 40, 10)
