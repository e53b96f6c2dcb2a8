import math
from dataclasses import replace

import pytest

import riskcore as rc
from tests import ode
from tests.patients import patient

ODE = 1e-9  # a hundred times inside the promised 1e-7, and well above the solver's own error
TAMOXIFEN, STATIN, STOP = map(rc.change, ("tamoxifen", "statin", "stop_smoking"))
EVERY_USE = [
    (dataset, answers, name)
    for dataset in rc.datasets()
    for answers in [["smoking:current"] if "smoking" in rc.factors(rc.load(dataset)) else []]
    for name in rc.changes(patient(dataset, 50, 10, *answers))
]


@pytest.mark.parametrize(("dataset", "answers", "name"), EVERY_USE)
def test_every_change_against_an_ode(dataset, answers, name):
    person = patient(dataset, 47.3, 37, *answers)
    result = rc.counsel(person, treatment=rc.change(name))

    def solved(years=37, **options):
        return ode.solve(person.population, 47.3, years, factors=answers, change=name, **options)

    assert result.treated.final == pytest.approx(solved(), abs=ODE)
    assert result.treated.disease[8] == pytest.approx(solved(result.times[8])[0], abs=ODE)
    if name == "stop_smoking":
        assert (result.difference_range, result.number_needed_range) == (None, None)
    else:
        ends = [solved(change_at=at)[0] - result.person.risk for at in ("low", "high")]
        found = result.difference_range
        assert [found.low, found.high] == pytest.approx(ends, abs=ODE)


def test_a_statin_can_be_continued_and_nothing_else_can():
    man, always = patient("cardiovascular-male", 60, 20), rc.change("statin", continued=True)
    expected = ode.risk(man.population, 60, 20, 0.85)
    assert rc.counsel(man, treatment=always).treated.risk == pytest.approx(expected, abs=ODE)
    assert (bool(always.assumption), bool(STATIN.assumption)) == (True, False)
    assert (always.lasts_throughout(man), STATIN.lasts_throughout(man)) == (True, False)
    assert STATIN.lasts_throughout(replace(man, years=5))
    assert all(effect.year_to is None for effect in always.effects)
    with pytest.raises(rc.InputError, match="continued"):
        rc.change("tamoxifen", continued=True)


@pytest.mark.parametrize("limits", [(0.5, 0.9), (0.5, 1), (0.5, 1.2), (1, 1.5), (1.1, 1.5)])
def test_the_number_needed_runs_through_infinity_where_the_limits_reach_1(limits):
    woman = patient("breast-female", 50, 20, rr=3)
    typed = rc.Treatment(sum(limits) / 2, limits=limits)
    base = ode.risk(woman.population, 50, 20, 3)
    low, high = (
        math.ceil(1 / abs(ode.risk(woman.population, 50, 20, 3 * rr) - base)) if rr != 1 else None
        for rr in limits
    )
    expected = {
        (0.5, 0.9): ((low, high), None),
        (0.5, 1): ((low, None), None),
        (0.5, 1.2): ((low, None), (high, None)),
        (1, 1.5): (None, (high, None)),
        (1.1, 1.5): (None, (high, low)),
    }
    found = rc.counsel(woman, treatment=typed).number_needed_range
    assert (found.benefit, found.harm) == expected[limits]


@pytest.mark.parametrize(
    ("person", "treatment", "message"),
    [
        (patient("lung-male", 55, 10, "smoking:former"), STOP, "only for.*Smokes now"),
        (patient("lung-male", 55, 10, rr=9), STOP, "only for"),
        (patient("lung-female", 55, 10), TAMOXIFEN, "no figure here for lung cancer"),
        (patient("stroke-female", 55, 10), TAMOXIFEN, "no figure here for death from stroke"),
        (patient("stroke-male", 55, 10), rc.change("raloxifene"), "in men"),
        (patient("prostate-male", 55, 10), STATIN, "no figure"),
        (patient("lung-male", 55, 10), rc.Treatment(0.5, limits=(0.6, 0.9)), "do not enclose"),
        (patient("lung-male", 55, 10), "statin", "must be a change"),
    ],
)
def test_a_change_that_does_not_fit_is_refused(person, treatment, message):
    assert treatment not in rc.changes(person).values()
    with pytest.raises(rc.InputError, match=message):
        rc.counsel(person, treatment=treatment)


def test_warnings_for_other_ages_and_for_carriers():
    def said(age, *answers):
        return " ".join(TAMOXIFEN.warnings(patient("breast-female", age, 10, *answers, rr=3)))

    assert said(35) == said(70.5, "brca1:reference") == ""
    assert "under age 35" in said(34)
    assert "over age 70" in said(71)
    assert "BRCA2" in said(50, "brca2:clinic")
    assert len(rc.change("hormone_therapy").needs) == 2


def test_each_other_outcome_uses_only_the_factors_with_a_ratio_for_it():
    answers = ["smoking:current", "family_lung:yes"]
    man = patient("lung-male", 55, rc.ToAge(80), *answers, rr=2, competing_rr=2, power=1)
    rows = rc.other_outcomes(man, STOP)
    assert [row.name for row in rows] == [
        "Death from cardiovascular disease",
        "Death from any cause",
    ]
    for row, dataset in zip(rows, ["cardiovascular-male", "death-male"], strict=True):
        expected = [
            ode.risk(rc.load(dataset), 55, 25, factors=answers[:1], change=change)
            for change in (None, "stop_smoking")
        ]
        assert [row.risk, row.treated_risk] == pytest.approx(expected, abs=ODE)
        assert (row.patient.exposures, row.harm) == (man.exposures[:1], False)


def test_harms_with_no_rates_stay_on_the_list():
    woman = patient("breast-female", 55, 10, "density:d")
    rows = rc.other_outcomes(woman, TAMOXIFEN)
    assert [(row.harm, row.risk is None) for row in rows] == [(True, False), *[(True, True)] * 2]
    assert not rows[0].patient.exposures
    (words,) = rc.other_outcomes(woman, rc.change("anastrozole"))
    assert (words.harm, words.effects[0].rr) == (True, None)


def test_rates_of_another_place_or_age_are_not_used():
    uterus, woman = rc.load("uterus-female"), patient("breast-female", 55, 10)

    def has_rates(person, own, other):
        moved = replace(person, population=replace(person.population, region=own))
        rows = rc.other_outcomes(moved, TAMOXIFEN, [replace(uterus, region=other)])
        assert len(rows) == 3
        return rows[0].risk is not None

    assert has_rates(woman, "Scotland", "Scotland")
    assert not has_rates(woman, "Scotland", "United States")
    assert not has_rates(woman, "Uploaded rates", "Uploaded rates")
    assert not has_rates(replace(woman, age=19), "Scotland", "Scotland")


def test_only_a_harm_that_the_person_has_is_left_out():
    def names(*answers):
        man = patient("cardiovascular-male", 60, 10, *answers)
        return [row.name for row in rc.other_outcomes(man, STATIN)]

    assert names("diabetes:yes") == ["Death from any cause"]
    assert names() == names("diabetes:reference") == ["Death from any cause", "New diabetes"]
