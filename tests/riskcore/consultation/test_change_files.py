import pytest

import riskcore as rc
from tests import ode
from tests.patients import patient

# Every figure here is made up.
FILES = {
    "changes.csv": "change,name,for_whom\ntablet,A tablet,Adults\nwalk,Walking,Adults\n",
    "change_effects.csv": "change,outcome,sex,year_from,year_to,rr,source\n"
    "tablet,Kidney cancer,both,0,5,0.5,ours\n"
    "tablet,gout,both,,,1.4,ours\n"
    "walk,kidney cancer,both,,,0.9,ours\n",
    "change_counts.csv": "change,outcome,side,sex,age_from,age_to,years,without,with,whose,source\n"
    "tablet,rash,harm,both,40,59,2,10,12.5,Our patients,ours\n"
    "tablet,rash,harm,both,60,79,2,20,30,Our patients,ours\n",
    "change_facts.csv": "change,kind,fact,source\ntablet,must not,Has gout.,ours\n",
    "sources.csv": "key,citation\nours,A made-up audit\n",
}


def read(folder, old="", new=""):
    (folder / "library").mkdir()
    for name, text in FILES.items():
        (folder / "library" / name).write_text(text.replace(old, new), encoding="utf-8")
    return rc.read_changes(folder)


def test_a_hospitals_changes_need_no_code_and_no_factors(tmp_path):
    found, problems = read(tmp_path)
    assert (problems, rc.read_factors(tmp_path)) == ([], ({}, []))
    man, tablet = patient("kidney-male", 55, 20), found["tablet"]
    expected = ode.risk(man.population, 55, 20, treatment=(0.5, 1, 5))
    treated = rc.counsel(man, treatment=tablet).treated.risk
    assert treated == pytest.approx(expected, abs=1e-9)  # well above the solver's own error
    rash, gout = rc.other_effects(man, tablet)
    assert (rash.plain, rash.treated_risk, rash.years) == ("Rash", 0.0125, 2)
    assert (gout.plain, gout.side, gout.counted) == ("Gout", "harm", False)
    assert [each.plain for each in rc.change_facts(tablet, 55, "male")] == ["Has gout."]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("10,12.5", "12.5,10", "wrong way round"),
        ("20,30", "20,3000", "change_counts.csv, row 3"),
        ("60,79", "59,79", "two counts for the same people"),
        ("60,79", "79,60", "below"),
        ("79,2,", "79,,", "“years”"),
        ("30,Our patients", "30,", "“whose”"),
        ("rash,harm", "rash,bad", "“side”"),
        ("must not", "never", "“kind”"),
        ("0,5,0.5", "5,0,0.5", "“year_to”"),
        ("0,5,0.5", "0,5,0", "A ratio"),
        ("gout,both", "kidney cancer,male", "two figures for the same years"),
        ("gout.,ours", "gout.,theirs", "not in sources.csv"),
        ("tablet,", "statin,", "built-in"),
        ("tablet,", "a tablet,", "An id"),
    ],
)
def test_a_faulty_change_is_left_out_whole(tmp_path, old, new, message):
    found, (problem,) = read(tmp_path, old, new)
    assert list(found) == ["walk"]
    assert message in problem


@pytest.mark.parametrize(
    ("old", "new"),
    [("tablet,rash,harm,both,60", "tabelt,rash,harm,both,60"), ("age_to", "max age")],
)
def test_a_row_or_a_column_that_would_be_lost_leaves_every_change_out(tmp_path, old, new):
    found, (problem,) = read(tmp_path, old, new)
    assert not found
    assert "change_counts.csv" in problem
