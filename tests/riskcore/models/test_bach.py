import numpy as np
import pandas as pd
import pytest

import riskcore as rc
from tests.model_people import BACH_MAN, cohorts
from tests.places import SHARED, needs_shared

# Bach and others' table, in percent, for men who stop today and who go on: at each age, for each
# number of years smoked. 0 stands for "under 1".
AGES, SMOKED = [55, 55, 65, 65, 65, 75, 75, 75], [25, 40, 25, 40, 50, 25, 40, 50]
PRINTED = {
    20: ([0, 3, 0, 4, 7, 1, 5, 8], [1, 5, 2, 7, 10, 2, 8, 11]),
    40: ([0, 4, 1, 6, 10, 2, 7, 11], [2, 7, 3, 9, 14, 3, 10, 15]),
}


@pytest.mark.parametrize("cigarettes", PRINTED)
def test_it_meets_the_papers_table(cigarettes):
    men = {"sex": "male", "cigarettes": cigarettes, "started": np.subtract(AGES, SMOKED)}
    for stopped, printed in zip((AGES, None), PRINTED[cigarettes], strict=True):
        found = 100 * rc.bach_risk(AGES, 10, **men, stopped=stopped)
        assert (np.where(np.equal(printed, 0), np.floor(found), found.round()) == printed).all()


def test_it_meets_the_abstracts_woman():
    found = rc.bach_risk(51, 10, sex="female", cigarettes=20, started=14, stopped=42)
    assert round(found, 3) == 0.008


def test_a_man_who_stops_today():
    found = rc.bach_risk(60, 10, **BACH_MAN, stopped=[None, 60])
    assert found == pytest.approx([0.092342, 0.060763], abs=5e-7)  # a separate computation's digits


@needs_shared
def test_it_matches_outside_answers():
    table = pd.read_csv(SHARED / "models/answers/bach-ten-haaf.csv")
    last = table.age - table.years_quit
    found = rc.bach_risk(
        **table[["age", "years", "cigarettes", "asbestos"]],
        sex=np.where(table.female, "female", "male"),
        started=last - table.years_smoked,
        stopped=last.where(table.smoking == 0),
    )
    assert found == pytest.approx(table.risk.to_numpy(), abs=2e-5)  # far below a shown digit


def test_the_risk_rises_with_the_years_and_stopping_lowers_it():
    people = cohorts(500)["bach"].drop(columns=["years", "stopped"])
    years = np.arange(1, 11)[:, None]
    smoking = rc.bach_risk(**people, years=years)
    stopping = rc.bach_risk(**people, years=years, stopped=people.age)
    assert (np.diff(smoking, axis=0) > 0).all()
    assert stopping[0] == pytest.approx(smoking[0])
    assert (stopping[1:] < smoking[1:]).all()


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        ({"age": 49}, "from 50 to 75"),
        ({"age": 76}, "from 50 to 75"),
        ({"years": 11}, "from 1 to 10"),
        ({"years": 2.5}, "whole years"),
        ({"cigarettes": 9}, "from 10 to 60"),
        ({"started": 36}, "smoked for 25 to 55 years"),
        ({"age": 74}, "smoked for 25 to 55 years"),
        ({"stopped": 61}, "above the age now"),
        ({"stopped": "never"}, "got “never”"),
        ({"age": 70, "stopped": 49}, "at most 20 years ago"),
    ],
)
def test_it_refuses_what_it_does_not_cover_for_that_reason_alone(changed, reason):
    with pytest.raises(rc.RefusedRows, match=reason) as refusal:
        rc.bach_risk(**{"age": 60, "years": 10, **BACH_MAN, **changed})
    assert len(refusal.value.faults) == 1


def test_a_crowd_gets_the_risks_that_each_would_get_alone():
    ages, years = np.linspace(50, 70, 1500), np.arange(1500) % 10 + 1
    man = {"sex": "male", "cigarettes": 30, "started": 20}
    alone = [rc.bach_risk(ages[each], years[each], **man) for each in range(0, 1500, 77)]
    # The same sums in the same order, but NumPy may round an array's exponentials differently.
    assert rc.bach_risk(ages, years, **man)[::77] == pytest.approx(alone, rel=1e-14)
