import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from tests import ode

BREAST = rc.load("breast-female")
ODE = 1e-9  # a hundred times inside the promised 1e-7, and well above the solver's own error


@st.composite
def steps(draw):
    kind, last = draw(st.sampled_from([(rc.ByAge, 1000), (rc.ByYears, 300)]))
    tenths = sorted(draw(st.sets(st.integers(0, last), min_size=1, max_size=4)))
    return kind([each / 10 for each in tenths], [draw(st.floats(0, 80)) for _ in tenths])


@settings(max_examples=25)
@given(
    age=st.floats(20, 90),
    years=st.floats(0.5, 50),
    rr=steps(),
    competing_rr=steps(),
    power=st.sampled_from([0, 2]),
    model=st.sampled_from(["maj", "constant"]),
)
def test_any_steps_against_an_ode(age, years, rr, **options):
    expected = ode.solve(BREAST, age, years, rr, **options)
    many = rc.outcomes(BREAST, [age, 50], years, rr, **options)
    assert (many.disease[0], many.other_death[0], many.neither[0]) == pytest.approx(
        expected, abs=ODE
    )
    one = rc.counsel(rc.Patient(BREAST, age, years, rr, **options)).person
    assert one.final == pytest.approx(expected, abs=ODE)


def test_steps_on_a_constant_rate_have_a_closed_form():
    steady = rc.Population(*(rc.Rates([0], [rate]) for rate in (0.01, 0.01, 0)))
    by_age = rc.absolute_risk(steady, 40, 30, rc.ByAge([45, 60], [3, 0.5]))
    assert by_age == pytest.approx(1 - math.exp(-0.01 * (5 + 45 + 5)), rel=1e-12)  # rounding
    by_years = rc.absolute_risk(steady, [10, 40], 30, rc.ByYears([0, 10], [4, 2]))
    assert by_years == pytest.approx([1 - math.exp(-0.8)] * 2, rel=1e-12)


@pytest.mark.parametrize("kind", [rc.ByAge, rc.ByYears])
def test_a_prevalence_converts_each_band(kind):
    starts = [20, 50] if kind is rc.ByAge else [0, 12]
    patient = rc.Patient(BREAST, 40, 30, kind(starts, [9, 4]), prevalence=0.1)
    for person, ratios in [
        (patient, [9 / 1.8, 4 / 1.3]),
        (patient.unexposed(), [1 / 1.8, 1 / 1.3]),
        (replace(patient, exposed_rr=3), [9 / 1.2, 4 / 1.2]),
    ]:
        expected = ode.risk(BREAST, 40, 30, kind(starts, ratios))
        assert person.risk() == pytest.approx(expected, abs=ODE)
        assert person.relative_risk([45, 60]) == pytest.approx(ratios, rel=1e-12)  # rounding
    family = ode.risk(BREAST, 40, 30, kind(starts, [2 / 1.8, 2 / 1.3]))
    assert patient.curves([40], [2])[0, 0] == pytest.approx(family, abs=ODE)


def test_a_horizon_to_an_age_keeps_its_end():
    patient = rc.Patient(BREAST, 30, rc.ToAge(80), 2)
    expected = [ode.risk(BREAST, age, 80 - age, 2) for age in (30, 61.5, 80)]
    assert patient.risk_by_age([30, 61.5, 80]) == pytest.approx(expected, abs=ODE)
    assert (patient.span, replace(patient, age=70).span) == (50, 10)


def test_people_who_share_their_ages_get_their_own_answers():
    random = np.random.default_rng(0)
    ages, years = random.choice([30, 55.5], 9000), random.choice([10, 25], 9000)
    rrs, competing = random.uniform(0.1, 300, (2, 9000)), random.uniform(0, 3, 9000)
    together = rc.absolute_risk(BREAST, ages, years, rrs, competing_rr=competing)
    for part in np.split(np.arange(9000), 45):
        apart = rc.absolute_risk(
            BREAST, ages[part], years[part], rrs[:, part], competing_rr=competing[part]
        )
        assert np.abs(together[:, part] - apart).max() < ODE  # the pieces are cut differently


@settings(max_examples=15)
@given(age=st.floats(25, 70), risk=st.floats(0.001, 0.95))
def test_a_solved_relative_risk_gives_the_risk(age, risk):
    rr = rc.solve_rr(rc.Patient(BREAST, age, rc.ToAge(80)), risk)
    assert ode.risk(BREAST, age, 80 - age, rr) == pytest.approx(risk, abs=ODE)


STEPPED = rc.Patient(BREAST, 40, 10, rc.ByAge([20], [2]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rc.ByAge([50, 20], [1, 2]), "20 after 50"),
        (lambda: rc.ByAge([20, 50], [1]), "one relative risk for each"),
        (lambda: rc.ByYears([], []), "at least one"),
        (lambda: rc.ByYears([0], [-1]), "-1"),
        (lambda: rc.ByYears([math.nan], [1]), "nan"),
        (lambda: rc.ToAge([80, 90]), "one number"),
        (lambda: rc.Patient(BREAST, 81, rc.ToAge(80)).risk(), "younger"),
        (lambda: rc.absolute_risk(BREAST, 40, 10, model="wun"), "maj, constant"),
        (lambda: rc.counsel(rc.Patient(BREAST, 40, 10, [1, 2])), "One person"),
        (lambda: STEPPED.converted_rr, "changes with age"),
        (lambda: rc.counsel(STEPPED, limits=(1, 3)), "in bands"),
        (lambda: rc.solve_rr(rc.Patient(BREAST, 20, 1), 0.25), "No relative risk"),
        (lambda: rc.solve_rr(rc.Patient(BREAST, 30, 50), 0), "No relative risk"),
        (lambda: rc.solve_rr(rc.Patient(BREAST, 30, 50), 1), "No relative risk"),
        (lambda: rc.solve_rr(rc.Patient(BREAST, 30, 50), 25), "fraction"),
        (lambda: rc.solve_rr(replace(STEPPED, prevalence=0.1), 0.2), "cannot be combined"),
    ],
)
def test_what_has_no_answer_is_refused(call, message):
    with pytest.raises(rc.InputError, match=message):
        call()
