import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc


def test_duponts_smoker():
    converted = rc.population_rr([1, 19], prevalence=0.315, exposed_rr=9.2)
    assert converted == pytest.approx([0.2791, 5.303], rel=1e-4)  # given to four digits


@given(rr=st.floats(0.01, 100), prevalence=st.floats(0, 1))
def test_the_exposed_and_unexposed_average_to_the_population(rr, prevalence):
    exposed = rc.population_rr(rr, prevalence=prevalence)
    unexposed = rc.population_rr(1, prevalence=prevalence, exposed_rr=rr)
    assert prevalence * exposed + (1 - prevalence) * unexposed == pytest.approx(1)


@pytest.mark.parametrize(
    ("rr", "prevalence", "exposed_rr", "message"),
    [
        (2, 31.5, None, "prevalence.*31.5"),
        (2, -0.1, None, "prevalence.*-0.1"),
        (math.nan, 0.1, None, "nan"),
        (2, 0.1, -3, "exposed.*-3"),
        (0, 1, None, "nobody"),
    ],
)
def test_bad_arguments_are_named(rr, prevalence, exposed_rr, message):
    with pytest.raises(rc.InputError, match=message):
        rc.population_rr(rr, prevalence=prevalence, exposed_rr=exposed_rr)
