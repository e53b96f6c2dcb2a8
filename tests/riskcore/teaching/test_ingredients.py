import math

import pytest

import riskcore as rc
from riskcore.teaching import ingredients
from riskcore.teaching.published import published_figure, worked_examples
from tests import ode

# Midpoints at 5 and 15. The closed forms below hold to rounding, well inside approx's 1e-6.
RISING = rc.Rates([0, 10], [0.01, 0.03])


def steady(cases, deaths):
    return rc.Population(*(rc.Rates([0], [rate]) for rate in (cases, deaths, 0.01)))


def test_a_rate_and_its_integral_follow_the_lines_between_midpoints():
    assert ingredients.rate_at(RISING, [0, 10, 40]) == pytest.approx([0.01, 0.02, 0.03])
    assert ingredients.cumulative_hazard(RISING, [0, 5], 20) == pytest.approx([0.4, 0.35])
    assert ingredients.net_risk(math.log(4)) == pytest.approx(0.75)


def test_a_relative_risk_rises_as_a_power_of_age():
    assert ingredients.risen_rr(3, 20, 80) == pytest.approx(3 * 2**7)
    assert ingredients.risen_rr(3, 20, 80, power=0) == 3


def test_the_share_ever_diagnosed_has_its_closed_form():
    # With steady rates, the share D obeys D' = c − d(1 − D).
    cases, deaths = 0.004, 0.001
    exact = (cases / deaths - 1) * math.expm1(deaths * 50)
    assert ingredients.ever_diagnosed(steady(cases, deaths), 50) == pytest.approx(exact)
    assert ingredients.among_disease_free(0.009, 0.1) == pytest.approx(0.01)


@pytest.mark.parametrize(
    "call",
    [
        lambda: ingredients.cumulative_hazard(RISING, 20, 10),
        lambda: ingredients.risen_rr(2, 0, 10),
        lambda: ingredients.ever_diagnosed(steady(0.1, 0), 50),
        lambda: ingredients.among_disease_free(0.01, 1),
        lambda: published_figure("no such figure"),
    ],
)
def test_impossible_inputs_are_refused(call):
    with pytest.raises(rc.InputError):
        call()


def test_the_worked_examples_hold_the_papers_numbers_and_agree_with_an_ode_solver():
    printed = []
    for example in worked_examples():
        person = example.patient
        inputs = (person.age, person.span, person.rr)
        printed.append((*inputs, round(100 * example.published)))
        solved = ode.risk(person.population, *inputs, baseline="as_published")
        assert person.risk() == pytest.approx(solved, abs=1e-9)  # The solver works to 1e-12.
        assert "Dupont" in example.source
    assert printed == [
        (20, 85, 1, 11),
        (52, 53, 8, 50),
        (47, 20, 8, 30),
        (49, 20, 4.4, 19),
        (49, 20, 11, 40),
        (60, 20, 2, 50),
        (60, 20, 5.3, 28),
    ]
