"""Building a population, saving it and opening it again."""

import io
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import riskcore as rc
from riskcore.reading import (
    ALL_DEATHS,
    DISEASE_DEATHS,
    INCIDENCE,
    OTHER_DEATHS,
    open_population,
    save_population,
)
from riskcore.reading.populations import assembly, saved
from riskcore.reading.populations.assembly import Series
from tests import ode

FROZEN = Path(__file__).with_name("saved-version-1.json")
DEATHS = Series(OTHER_DEATHS, rc.Rates([0, 60], [0.001, 0.05]), ())


def incidence(ages, rates):
    return Series(INCIDENCE, rc.Rates(ages, rates), ())


def build(*series, disease="gout"):
    return assembly.build(*series, disease=disease, sex="female")


def test_a_version_1_file_opens_in_every_release():
    """Never regenerate this file or its id: users hold files and links like them."""
    population = open_population(FROZEN)
    assert population.id == "own-de2958f37dbbf980"
    assert population.incidence == rc.Rates.from_counts([0, 50], [10, 400], [100000, 80000])
    assert population.other_deaths == rc.Rates([0, 60], [0.001, 0.05])
    assert (population.title, population.sex) == ("Made-up disease", "female")
    # The ODE solver's own tolerance.
    right = pytest.approx(ode.risk(population, 50, 20, 2), rel=1e-8)
    assert rc.absolute_risk(population, 50, 20, 2) == right


@pytest.mark.parametrize("dataset", rc.datasets())
def test_saving_changes_nothing_but_the_id(dataset, tmp_path):
    save_population(original := rc.load(dataset), tmp_path / "a.json")
    opened = open_population(tmp_path / "a.json")
    assert replace(opened, id=dataset) == original
    assert opened.id not in rc.datasets()
    save_population(opened, tmp_path / "b.json")
    assert open_population(tmp_path / "b.json") == opened


def test_the_id_follows_the_contents_and_not_the_spelling():
    document = json.loads(FROZEN.read_text())

    def id_of(**changes):
        respelt = json.dumps(document | changes, sort_keys=True, indent=4).encode("utf-16")
        return open_population(io.BytesIO(respelt)).id

    assert id_of(id="breast-female") == open_population(FROZEN).id
    assert id_of(title="Another") != id_of()
    assert id_of(other_deaths={"ages": [0], "rates": [0.02]}) != id_of()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": 2}, "version 2.*Update"),
        ({"version": "1"}, "version"),
        ({"format": "other"}, "not a saved population"),
        ({"title": "x" * 500}, "at most 120"),
        ({"sources": [1]}, "citation"),
        ({"outcome": "death"}, "outcome is a death"),
        ({"disease_deaths_known": False}, "not known"),
        ({"incidence": {"ages": [0], "rates": ["0.1"]}}, "incidence.*not a number"),
        ({"incidence": {"ages": [0], "rates": [float("nan")]}}, "incidence"),
        ({"incidence": {"ages": [0], "rates": [10**400]}}, "incidence"),
        ({"incidence": {"ages": [0], "rates": [0.05]}}, "impossible cohort"),
        ({"incidence": {"ages": [0], "rates": [0]}}, "zero at every age"),
        ({"incidence": {"ages": [100], "rates": [0.001]}}, "begin by 99"),
        ({"other_deaths": {"ages": [0], "rates": [250]}}, "units"),
        ({"other_deaths": {"ages": [0, 80], "rates": [0.01, 0]}}, "zero at ages 80"),
    ],
)
def test_a_file_that_pages_could_not_use_is_refused(changes, message):
    with pytest.raises(rc.InputError, match=message):
        saved.from_bytes(json.dumps(json.loads(FROZEN.read_text()) | changes).encode())


@pytest.mark.parametrize(
    "data", [FROZEN.read_bytes()[:-30], b"[" * 100_000, b"", b"Age,Rate"], ids=len
)
def test_a_damaged_file_is_refused(data):
    with pytest.raises(rc.InputError, match="not a saved population"):
        saved.from_bytes(data)


@pytest.mark.parametrize("dataset", rc.datasets())
def test_borrowing_every_series_gives_the_lender_back(dataset):
    lender = rc.load(dataset)
    cases, *deaths = (
        assembly.borrowed(r, dataset) for r in (INCIDENCE, DISEASE_DEATHS, ALL_DEATHS)
    )
    built = build(cases if lender.outcome == "diagnosis" else None, *deaths, disease=lender.disease)
    assert (built.incidence, set(built.sources)) == (lender.incidence, set(lender.sources))
    # Counts are rounded to a millionth of a death on the way.
    np.testing.assert_allclose(built.other_deaths.rates, lender.other_deaths.rates, rtol=1e-8)
    assert not any("Check that" in caution for caution in built.cautions)


def test_borrowed_deaths_from_all_causes_do_not_depend_on_the_lenders_disease():
    one, other = (assembly.borrowed(ALL_DEATHS, d) for d in ("lung-male", "cardiovascular-male"))
    assert one.rates == other.rates
    assert [source.citation[:10] for source in one.sources] == ["CDC WONDER"]
    assert "these rates are for men" in " ".join(build(incidence([0], [1e-3]), None, one).cautions)


def test_missing_deaths_from_the_disease():
    population = build(incidence([0], [1e-3]), None, DEATHS)
    assert not population.disease_deaths_known
    assert assembly.WITHOUT_DISEASE_DEATHS in population.cautions
    with pytest.raises(rc.InputError, match="units"):
        build(incidence([0], [0.2]), None, DEATHS)


def test_deaths_from_the_disease_above_all_deaths_name_both_rows():
    disease = Series(DISEASE_DEATHS, rc.Rates([0, 60], [0, 0.06]), (), places=((2,), (3,)))
    [(ours, theirs)] = assembly.excess_deaths(disease, replace(DEATHS, places=((7,), (8,))))
    assert (ours.places, theirs.places) == ((3,), (8,))
    assert "60+" in ours.text


def test_likely_mistakes_are_cautioned():
    few = replace(DEATHS, rates=rc.Rates([0], [1e-4]))
    fatal = Series(DISEASE_DEATHS, rc.Rates([0], [1e-3]), ())
    cautions = " ".join(build(incidence([0], [1e-4]), fatal, few).cautions)
    assert "80-year-olds" in cautions
    assert "swapped" in cautions
