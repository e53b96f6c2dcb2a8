import pytest

import riskcore as rc
from tests import ode

BREAST = rc.load("breast-female")


def test_each_cell_is_under_its_own_labels():
    table = rc.risk_table(BREAST, [30, 55.5], [10, "lifetime", rc.ToAge(80)], [0.5, 4.4])
    assert table.shape == (6, 2)
    for (age, years), row in table.iterrows():
        span = {"lifetime": 105 - age, "to age 80": 80 - age}.get(years, years)
        for rr, risk in row.items():
            assert risk == pytest.approx(ode.risk(BREAST, age, span, rr), abs=1e-9)  # the solver's


def test_a_counselling_result_has_a_row_for_each_group_and_year():
    result = rc.counsel(rc.Patient(BREAST, 49, 20, 3), treatment=rc.Treatment(0.5))
    table = result.to_frame()
    assert list(table.index.unique("group")) == ["person", "treated", "average"]
    outcomes = table.loc[("treated", 59)].tolist()
    assert outcomes == pytest.approx(ode.solve(BREAST, 49, 10, 1.5), abs=1e-9)  # the solver's


def test_outcomes_have_a_row_for_each_person():
    table = rc.outcomes(BREAST, [40, 60], 20).to_frame()
    assert table.iloc[1].tolist() == pytest.approx(ode.solve(BREAST, 60, 20), abs=1e-9)
