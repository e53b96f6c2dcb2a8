"""Misread rates raise a doubt, and those of another country do not."""

from dataclasses import replace

import numpy as np
import pytest

import riskcore as rc
from riskcore.reading import compare
from tests.made_up import read
from tests.places import SHARED, needs_shared

BREAST = rc.load("breast-female")


def times(series, factor):
    return rc.Rates(series.ages, series.rates * factor)


def doubts(**changes):
    unknown = {"disease_deaths": rc.Rates([0], [0]), "disease_deaths_known": False}
    return " ".join(compare(replace(BREAST, **unknown | changes)).doubts)


@pytest.mark.parametrize("dataset", rc.datasets())
def test_no_built_in_population_is_doubted(dataset):
    assert compare(rc.load(dataset)).doubts == ()


CASES, DEATHS = BREAST.incidence, BREAST.other_deaths


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"incidence": times(CASES, 10)}, "10 times the built-in"),
        ({"incidence": times(CASES, 0.01)}, "1% of the built-in"),
        ({"incidence": times(CASES, 10), "disease": "gout"}, "lifetime risk"),
        ({"incidence": rc.Rates(range(CASES.ages.size), CASES.rates)}, "not codes"),
        ({"incidence": rc.Rates([0], [7e-4]), "disease": "gout"}, "one rate for all ages from 0"),
        ({"incidence": rc.Rates(CASES.ages, CASES.rates[::-1])}, "earlier in life"),
        ({"other_deaths": times(DEATHS, 0.01)}, "80-year-olds"),
        ({"other_deaths": rc.Rates([0, 40, 60, 80], [0.03, 0.07, 0.2, 0.3])}, "live to"),
        ({"other_deaths": rc.Rates([0, 40, 80], [0.001, 0.02, 0.02])}, "rise with age"),
    ],
)
def test_each_kind_of_misread_is_doubted(changes, doubt):
    assert doubt in doubts(**changes)


@pytest.mark.parametrize(("cases", "deaths"), [(0.2, 3), (1.5, 0.5), (4, 1)])
def test_another_country_passes(cases, deaths):
    assert not doubts(incidence=times(CASES, cases), other_deaths=times(DEATHS, deaths))


@pytest.mark.parametrize(
    ("disease", "reference"),
    [
        ("Bowel cancer", "colorectal-female"),
        ("trachea, bronchus and lung", "lung-female"),
        ("cancer of the ovary", "ovary-female"),
        ("kidney failure", None),
        ("cervix uteri", None),
        ("carcinoma in situ of the breast", None),
        ("chronic lymphocytic leukaemia", None),
        ("prostate cancer", None),
    ],
)
def test_the_reference_is_of_the_same_disease_and_sex(disease, reference):
    found = compare(replace(BREAST, disease=disease))
    assert (found.reference.id if found.same_disease else None) == reference


def test_an_unnamed_disease_is_known_by_its_file():
    named = {"disease": "the disease", "sources": (rc.Source("Incidence: lung.csv"),)}
    assert compare(replace(BREAST, **named)).reference.id == "lung-female"


def test_the_summary_of_constant_rates():
    flat = rc.Population(rc.Rates([0], [0.01]), rc.Rates([0], [0.01]), rc.Rates([0], [0.09]))
    ours = compare(flat).ours
    # 1 / 0.1 years, and 0.01 / 0.1 of the deaths. The grid and the end at 130 cost under 0.01%.
    assert (ours.age_at_death - ours.first_age, ours.lifetime_risk) == pytest.approx(
        (10, 0.1), rel=1e-3
    )


def test_a_doubt_blocks_no_saved_file(tmp_path):
    rc.save_population(replace(BREAST, other_deaths=times(DEATHS, 0.01)), tmp_path / "a.json")
    assert compare(rc.open_population(tmp_path / "a.json")).doubts


@needs_shared
@pytest.mark.parametrize(
    ("site", "sex", "disease"),
    [
        ("C50", "Female", "breast cancer"),
        ("C33-C34", "Male", "lung cancer"),
        ("C62", "Male", "testis"),
    ],
)
def test_scotland_passes(site, sex, disease):
    def series(name, **options):
        return read((SHARED / "registries" / f"scotland-{name}").read_bytes(), **options)

    select = {"CancerSiteICD10Code": site, "Sex": sex, "Year": 2016}
    cases, fatal = (
        series(n, select=select, per=1e5) for n in ("incidence.csv", "cancer-deaths.csv")
    )
    deaths = series("life-tables.xlsx", select={"Sheet": "2015-2017", "Sex": sex}, carry_on=True)
    assert np.array_equal(deaths.ages, range(101))
    scots = rc.Population(
        cases, fatal, rc.other_deaths(deaths, fatal), disease=disease, sex=sex.lower()
    )
    assert compare(scots).doubts == ()
