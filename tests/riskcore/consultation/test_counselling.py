import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskcore.consultation import frequencies
from tests import ode

BREAST = rc.load("breast-female")
PATIENT = rc.Patient(BREAST, 49, 20, 4.4, prevalence=0.1)
ODE = 1e-9  # well above the solver's own error


@given(
    dataset=st.sampled_from(["breast-female", "lung-male", "cardiovascular-male"]),
    age=st.floats(20, 100),
    years=st.floats(1, 40),
    rr=st.floats(0.1, 20),
    power=st.sampled_from([0, 3.5]),
    effect=st.tuples(st.floats(0, 3), st.floats(0, 3), st.floats(0, 50)),
)
def test_a_treatment_against_an_ode(dataset, age, years, rr, power, effect):
    population = rc.load(dataset)
    patient = rc.Patient(population, age, years, rr, power=power, competing_rr=1.5)
    result = rc.counsel(patient, treatment=rc.Treatment(effect[0], effect[2], effect[1]))
    options = {"power": power, "competing_rr": 1.5, "treatment": effect}
    assert result.treated.final == pytest.approx(
        ode.solve(population, age, years, rr, **options), abs=ODE
    )
    middle = len(result.times) // 2
    expected = ode.risk(population, age, result.times[middle], rr, **options)
    assert result.treated.disease[middle] == pytest.approx(expected, abs=ODE)


def test_the_groups_and_limits_against_an_ode():
    result = rc.counsel(PATIENT, treatment=rc.Treatment(0.5), limits=(3, 6))
    for course, rr in [
        (result.person, 4.4 / 1.34),
        (result.average, 1),
        (result.unexposed, 1 / 1.34),
        (result.treated, 2.2 / 1.34),
        (result.low, 3 / 1.2),
        (result.high, 6 / 1.5),
    ]:
        assert course.final == pytest.approx(ode.solve(BREAST, 49, 20, rr), abs=ODE)
    gain = ode.risk(BREAST, 49, 20, 4.4 / 1.34) - ode.risk(BREAST, 49, 20, 2.2 / 1.34)
    assert result.difference == pytest.approx(-gain, abs=ODE)
    assert result.number_needed == math.ceil(1 / gain)


def test_a_dose_level_keeps_its_divisor_at_the_limits():
    smoker = rc.Patient(BREAST, 60, 20, 19, prevalence=0.315, exposed_rr=9.2)
    low = rc.counsel(smoker, limits=(15, 25)).low
    assert low.risk == pytest.approx(ode.risk(BREAST, 60, 20, 15 / 3.583), abs=ODE)


def test_a_change_with_no_effect_has_no_number_needed():
    result = rc.counsel(PATIENT, treatment=rc.Treatment(1, 7.3))
    assert (result.difference, result.number_needed, result.people_changed) == (0, None, 0)


def test_nobody_is_unexposed_when_the_comparison_is_everyone():
    assert rc.counsel(rc.Patient(BREAST, 49, "lifetime", 4.4)).unexposed is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"limits": (6, 3)}, "reversed"),
        ({"limits": (5, 6)}, "do not enclose"),
        ({"limits": (1, math.nan)}, "nan"),
        ({"treatment": rc.Treatment(-1)}, "-1"),
        ({"treatment": rc.Treatment(0.5, -2)}, "-2"),
        ({"treatment": rc.Treatment(0.5, math.nan)}, "nan"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(rc.InputError, match=message):
        rc.counsel(PATIENT, **options)


@given(log_risk=st.floats(-6, math.log10(0.999)), share=st.floats(0, 1), big=st.booleans())
def test_whole_people_total_the_denominator_and_stay_close(log_risk, share, big):
    risk, out_of = 10**log_risk, 1000 if big else 100
    chances = (risk, (1 - risk) * share, (1 - risk) * (1 - share))
    counts = frequencies.counts(*chances, out_of)
    assert sum(counts) == out_of
    assert min(counts) >= 0
    errors = [abs(count - chance * out_of) for count, chance in zip(counts, chances, strict=True)]
    assert errors[0] <= 0.5
    assert max(errors) < 1
