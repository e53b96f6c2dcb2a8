import numpy as np
import pytest

import riskcore as rc
from tests import ode
from tests.patients import patient

ODE = 1e-9  # well above the solver's own error
TO_80 = rc.ToAge(80)
OVARIES, BREASTS = rc.change("salpingo_oophorectomy"), rc.change("mastectomy")
DRUGS = [rc.change(name) for name in ("tamoxifen", "raloxifene", "anastrozole")]


@pytest.mark.parametrize("level", ["clinic", "general"])
@pytest.mark.parametrize(
    ("gene", "age", "percent"),
    [("brca1", 35, 39.1942), ("brca2", 45, 15.6736), ("brca1", 40, 38.872)],
)
def test_ovarian_cancer_is_as_solved_elsewhere(gene, level, age, percent):
    woman = patient("ovary-female", age, TO_80, f"{gene}:{level}")
    assert 100 * woman.risk() == pytest.approx(percent, abs=5e-5)  # the last printed digit


def test_each_operation_lasts_throughout():
    woman = patient("ovary-female", 40, TO_80, "brca1:clinic")
    left = rc.counsel(woman, treatment=OVARIES).treated.risk
    assert 100 * left == pytest.approx(9.5067, abs=5e-5)  # the last printed digit
    woman = patient("breast-female", 30, TO_80, "brca2:general")
    expected = ode.risk(woman.population, 30, 50, 0.07, factors=["brca2:general"])
    assert rc.counsel(woman, treatment=BREASTS).treated.risk == pytest.approx(expected, abs=ODE)
    assert not BREASTS.warnings(woman)
    assert "no figure here for breast cancer" in OVARIES.refusal(woman)


@pytest.mark.parametrize(
    ("age", "years"), [(24, TO_80), (61, TO_80), (40, 10), (40, 41), (40, "lifetime")]
)
def test_ovarian_cancer_is_refused_outside_the_ages_that_its_figures_bear(age, years):
    with pytest.raises(rc.InputError, match="25 to 60"):
        patient("ovary-female", age, years, "brca2:clinic").risk()
    assert patient("ovary-female", age, years, "brca2:reference").risk()
    assert patient("breast-female", age, years, "brca2:clinic").risk()


def test_a_curve_by_entry_age_stays_within_those_ages():
    woman = patient("ovary-female", 45, 30, "brca1:clinic")
    assert np.isfinite(woman.risk_by_age([40, 50])).all()
    with pytest.raises(rc.InputError, match="25 to 60"):
        woman.risk_by_age([39, 45])


@pytest.mark.parametrize(
    "answers", [[], ["brca1:reference"], ["palb2:clinic"], ["family_breast:two"]]
)
def test_surgery_is_for_brca_carriers_only(answers):
    assert "only for" in BREASTS.refusal(patient("breast-female", 40, 20, *answers))


@pytest.mark.parametrize("drug", DRUGS)
def test_a_preventive_drug_is_counted_only_for_people_like_those_tested(drug):
    typed = patient("breast-female", 60, 20, rr=9)
    for change, woman in (
        (drug, patient("breast-female", 35, TO_80, "brca1:general")),
        (drug.given([rc.exposure("brca1", "clinic")]), typed),
    ):
        with pytest.raises(rc.InputError, match=r"BRCA1.*do not respond to hormones"):
            rc.counsel(woman, treatment=change)
    assert not drug.refusal(typed)
    assert not drug.warnings(typed)
    assert "BRCA2" in drug.given([rc.exposure("brca2", "clinic")]).warnings(typed)[0]
    assert "raised risk" in drug.warnings(patient("breast-female", 60, 20))[0]
    assert "under age" in drug.warnings(patient("breast-female", 30, 20, rr=3))[0]


def test_no_change_is_counted_for_a_child_and_old_age_is_warned_of():
    for dataset in ("breast-female", "cardiovascular-male"):
        assert not rc.changes(patient(dataset, 17.9, 20, rr=3))
        assert rc.changes(patient(dataset, 18, 20, rr=3))
    assert "over age 70" in DRUGS[2].warnings(patient("breast-female", 84, 5, rr=3))[0]


def test_a_carriers_other_cancers_have_the_figures_of_their_own_pages():
    ovary, pancreas = rc.other_cancers(patient("breast-female", 35, 10, "brca1:clinic"))
    assert (ovary.plain, ovary.years, pancreas.years) == ("Cancer of the ovary", TO_80, 10)
    assert "ovaries" in ovary.cautions[0].plain
    for row, dataset, years in ((ovary, "ovary-female", 45), (pancreas, "pancreas-female", 10)):
        expected = [
            ode.risk(rc.load(dataset), 35, years, factors=f) for f in (["brca1:clinic"], [])
        ]
        assert [row.risk, row.average] == pytest.approx(expected, abs=ODE)


def test_a_cancer_with_no_figure_is_still_named():
    ovary, _ = rc.other_cancers(patient("breast-female", 65, 10, "brca2:clinic"))
    assert (ovary.name, ovary.risk) == ("Ovarian cancer", None)
    rows = rc.other_cancers(
        patient("lung-male", 50, 20), [], known=[rc.exposure("brca2", "clinic")]
    )
    assert [(e.name, e.risk) for e in rows] == [
        ("Pancreatic cancer", None),
        ("Prostate cancer", None),
    ]
    assert not rc.other_cancers(patient("breast-female", 50, 10, "brca1:reference"))


def test_a_young_relative_raises_the_risk_before_50_and_moves_nobody_elses():
    woman = patient("breast-female", 35, TO_80, "family_breast:one_young")
    divisor = 1 + 0.146 * 0.8 + 0.0077 * 1.93
    expected = ode.risk(woman.population, 35, 45, rc.ByAge([0, 50], [2.7 / divisor, 1.8 / divisor]))
    assert woman.risk() == pytest.approx(expected, abs=ODE)
    said = [len(woman.exposures[0].cautions(woman.population, age)) for age in (39.9, 40)]
    assert said == [1, 0]
