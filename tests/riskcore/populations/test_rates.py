import math

import numpy as np
import pytest

import riskcore as rc


@pytest.mark.parametrize(
    ("ages", "rates", "message"),
    [
        ([0, 10, 5], [1, 1, 1], "5 after 10"),
        ([0, 0], [1, 1], "0 after 0"),
        ([-5, 0], [1, 1], "-5"),
        ([0, math.inf], [1, 1], "inf"),
        ([0, 5], [1, -0.2], "-0.2"),
        ([0, 5], [1, math.nan], "nan"),
        ([0, 5], [1], "2 age groups"),
        ([], [], "at least one"),
    ],
)
def test_bad_series_are_named(ages, rates, message):
    with pytest.raises(rc.InputError, match=message):
        rc.Rates(ages, rates)


def test_no_person_years_is_no_rate():
    with pytest.raises(rc.InputError, match="age 5"):
        rc.Rates.from_counts([0, 5], [1, 0], [10, 0])


def test_a_series_cannot_change():
    rates = np.array([0.1, 0.2])
    series = rc.Rates([0, 5], rates)
    rates[0] = 9
    assert series == rc.Rates([0, 5], [0.1, 0.2])
    with pytest.raises(ValueError, match="read-only"):
        series.rates[0] = 9


def test_labels():
    assert rc.Rates([0, 1, 5, 7.5], [0] * 4).labels == ["0", "1–4", "5 to under 7.5", "7.5+"]


def test_other_deaths_take_the_disease_rate_of_the_containing_group():
    everything = rc.Rates([0, 20, 40, 50, 90], [0.01, 0.02, 0.03, 0.04, 0.5])
    other = rc.other_deaths(everything, rc.Rates([20, 50], [0.001, 0.002]))
    assert other.rates == pytest.approx([0.01, 0.019, 0.029, 0.038, 0.498])


def test_finer_disease_groups_are_weighed_by_their_people():
    everything = rc.Rates.from_counts([0, 80], [100, 500], [10_000, 4000])
    disease = rc.Rates.from_counts([0, 80, 90], [10, 30, 40], [10_000, 3000, 1000])
    assert rc.other_deaths(everything, disease).counts.tolist() == [90, 430]


def test_more_disease_deaths_than_deaths_is_refused():
    with pytest.raises(rc.InputError, match=r"age 50\+"):
        rc.other_deaths(rc.Rates([0, 50], [0.1, 0.1]), rc.Rates([0, 50], [0, 0.2]))
