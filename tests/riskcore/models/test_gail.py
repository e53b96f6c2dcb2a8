import csv
import math
from dataclasses import replace

import numpy as np
import pytest

import riskcore as rc
from tests import ode
from tests.places import SHARED, needs_shared

ANSWERS = {"menarche": 11, "first_birth": 31, "relatives": 2, "biopsies": 2, "atypia": True}
WOMAN = rc.gail_patient(45, 90, group="white", **ANSWERS)
# NCI's coefficients for white women, at the codes of ANSWERS: 2, 3, 2 and 2.
RR = 1.82 * math.exp(
    2 * 0.0940103059 + 3 * 0.2186262218 + 2 * 0.9583027845 + 2 * 0.5292641686 - 6 * 0.1908113865
)
RATIO = rc.ByAge([0, 50], [0.5788413 * RR, 0.5788413 * RR * math.exp(-2 * 0.288042483)])
OPTIONS = {"baseline": "as_published", "model": "constant"}
ODE = 1e-9  # well above the solver's own error


def in_one_band(cases, deaths, years):
    return cases / (cases + deaths) * -math.expm1(-(cases + deaths) * years)


def test_two_bands_have_a_closed_form():
    young, old = 0.001866 * RATIO.values[0], 0.002211 * RATIO.values[1]
    expected = in_one_band(young, 0.002181, 3)
    expected += math.exp(-3 * (young + 0.002181)) * in_one_band(old, 0.003655, 4)
    risk = rc.gail_risk(47, 54, group="white", **ANSWERS)
    assert risk == pytest.approx(expected, rel=1e-12)  # rounding alone


@pytest.mark.parametrize(
    ("relatives", "percents"), [(0, [0.7, 1.1, 1.5, 1.6]), (1, [1.6, 2.3, 3.2, 3.4])]
)
def test_five_year_risks_that_ahrq_published(relatives, percents):
    # AHRQ's 2008 pocket guide, Table 1, on tamoxifen's benefits and harms by age and family
    # history. It names no group, so white women are assumed.
    answers = {"menarche": 12, "first_birth": 22, "biopsies": 0, "relatives": relatives}
    risks = [100 * rc.gail_risk(age, age + 5, group="white", **answers) for age in (45, 55, 65, 75)]
    assert risks == pytest.approx(percents, abs=0.05)  # printed to one decimal


def test_the_average_white_woman_has_later_rates():
    average = rc.gail_patient(60, 65, group="white", **ANSWERS).average()
    assert average.risk() == pytest.approx(
        in_one_band(0.0036757, 0.0091035, 5), rel=1e-12
    )  # rounding
    assert average.average() == average


@pytest.mark.parametrize(
    ("group", "name", "same", "higher"),
    [
        ("white", "menarche", [None, 14, 17], 13.9),
        ("white", "menarche", [12, 13.9], 11.9),
        ("white", "first_birth", [None, 19], 20),
        ("white", "first_birth", [25, 29, "never"], 30),
        ("white", "relatives", [None, 0], 1),
        ("black", "menarche", [14, None], 13),
        ("black", "menarche", [9, 13], None),
        ("black", "first_birth", [15, 35, "never"], None),
        ("hispanic_us_born", "menarche", [9, 16], None),
        ("hispanic_foreign_born", "first_birth", [20, 29], "never"),
        ("hispanic_foreign_born", "first_birth", [30, "never"], None),
        ("hispanic_foreign_born", "biopsies", [1, 3], None),
        ("japanese", "relatives", [1, 3], None),
        ("japanese", "biopsies", [1], 2),
    ],
)
def test_each_group_has_its_own_codes(group, name, same, higher):
    (risk,) = {rc.gail_risk(40, 45, group=group, **{name: answer}) for answer in same}
    assert higher is None or rc.gail_risk(40, 45, group=group, **{name: higher}) > risk


def test_counselling_and_the_curve_by_age_against_an_ode():
    result = rc.counsel(WOMAN, treatment=rc.change("tamoxifen"))
    rates = WOMAN.population
    assert result.person.final == pytest.approx(ode.solve(rates, 45, 45, RATIO, **OPTIONS), abs=ODE)
    treated = ode.risk(rates, 45, 45, RATIO, change="tamoxifen", **OPTIONS)
    assert result.treated.risk == pytest.approx(treated, abs=ODE)
    average = ode.risk(WOMAN.average().population, 45, 45, **OPTIONS)
    assert result.average.risk == pytest.approx(average, abs=ODE)
    assert (result.unexposed, result.risk_range) == (None, None)
    ages = np.array([35, 48.5, 85])
    expected = [ode.risk(rates, age, 5, RATIO, **OPTIONS) for age in ages]
    assert replace(WOMAN, years=5).risk_by_age(ages) == pytest.approx(expected, abs=ODE)


def test_her_ratio_never_reaches_another_disease():
    uterus = rc.other_outcomes(WOMAN, rc.change("tamoxifen"))[0]
    assert uterus.risk == pytest.approx(ode.risk(rc.load("uterus-female"), 45, 45), abs=ODE)


def test_unknown_answers_are_listed():
    assert not WOMAN.answers.unknown
    assert list(rc.GailAnswers("black", menarche=12, relatives=0, biopsies=0).unknown) == [
        "first_birth"
    ]
    assert "atypia" in rc.GailAnswers("black", biopsies=1).unknown


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"age": 19.9}, "covers ages 20 to 90"),
        ({"end": 90.1}, "covers ages 20 to 90"),
        ({"end": 40}, "above her age"),
        ({"group": "martian"}, "no group"),
        ({"menarche": 0}, "above 0"),
        ({"menarche": 41}, "above her age"),
        ({"menarche": "never"}, "must be a number"),
        ({"first_birth": 98}, "above her age"),
        ({"menarche": 14, "first_birth": 13}, "cannot come before"),
        ({"relatives": -1}, "-1"),
        ({"relatives": 99}, "under 99"),
        ({"biopsies": 1.5}, "whole number"),
        ({"atypia": False}, "at least one biopsy"),
        ({"biopsies": 1, "atypia": "no"}, "yes, no or unknown"),
    ],
)
def test_impossible_answers_are_refused(changes, message):
    with pytest.raises(rc.InputError, match=message):
        rc.gail_risk(**{"age": 40, "end": 50, "group": "white"} | changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"rr": 2}, "cannot be combined"),
        ({"exposures": [rc.exposure("density", "d")]}, "cannot be combined"),
        ({"population": rc.load("ovary-female")}, "cannot be combined"),
        ({"years": "lifetime"}, "covers ages"),
        ({"age": 30}, "above her age"),
    ],
)
def test_replace_cannot_take_her_outside_the_model(changes, message):
    with pytest.raises(rc.InputError, match=message):
        rc.counsel(replace(WOMAN, **changes))


def bcra_examples():
    """Each example, with our arguments for it."""
    rows, names = (
        list(csv.DictReader((SHARED / "gail" / name).read_text().splitlines()))
        for name in ("examples.csv", "coefficients.csv")
    )
    groups = {row["race_code"]: row["race"] for row in names}
    columns = {name: name for name in ANSWERS} | {"atypia": "hyperplasia"}
    for row in rows:
        answers = {
            name: {"99": None, "98": "never"}.get(row[column], float(row[column]))
            for name, column in columns.items()
        }
        ages = {"age": float(row["age_from"]), "end": float(row["age_to"])}
        yield row, answers | ages | {"group": groups.get(row["race_code"], row["race_code"])}


@needs_shared
def test_the_r_package_bcra():
    errors, refused = [], []
    for row, arguments in bcra_examples():
        # BCRA takes one example's −1 biopsies for two or more. We refuse a negative count.
        if row["refused"] == "1" or arguments["biopsies"] == -1:
            with pytest.raises(rc.InputError):
                rc.gail_risk(**arguments)
            refused.append(row["refused"])
            continue
        errors.append(100 * rc.gail_risk(**arguments) - float(row["risk_pct"]))
        if row["average_risk_pct"]:
            average = rc.gail_patient(**arguments).average()
            errors.append(100 * average.risk() - float(row["average_risk_pct"]))
    assert (refused.count("1"), refused.count("0")) == (23, 1)
    assert len(errors) > 318
    assert np.abs(errors).max() < 1e-9  # points; the file prints ten decimals
