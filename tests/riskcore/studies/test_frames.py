import numpy as np
import pytest

import riskcore as rc


def test_rates_come_back_from_their_frame():
    rates = rc.load("breast-female-1996").incidence
    frame = rates.to_frame()
    assert rc.Rates.from_counts(frame["age"], frame["count"], frame["person_years"]) == rates
    frame.loc["40–44", "rate"] = 9
    assert rates.rates.max() < 1
    assert list(rc.Rates([0], [0.1]).to_frame()) == ["age", "rate"]


def test_each_count_stands_under_its_name():
    assert rc.TwoByTwo(1, 2, 3, 4).to_frame().loc["unexposed", "cases"] == 2
    assert rc.MatchedPairs(1, 2, 3, 4).to_frame().loc["case exposed", "control unexposed"] == 1
    studies = rc.example_studies()
    assert studies["ille-et-vilaine"].to_frame().loc["35–44"].tolist() == [4, 5, 26, 164]
    assert studies["pairs"].to_frame().loc["all", "both"] == 60


def test_a_grid_of_ages_has_a_row_for_each_range():
    women = rc.load("breast-female-1996")
    frame = rc.developing_interval(women, [[0], [30]], [50, np.inf], model="constant").to_frame()
    found = 100 * frame.set_index(["start", "end"]).loc[(30, 50)]
    # Fay's Table II, to its four decimals.
    assert found.tolist() == pytest.approx([1.8817, 1.8529, 1.9108], abs=5e-5)
    assert (len(frame), len(rc.dying_interval(women, 0).to_frame())) == (4, 1)
