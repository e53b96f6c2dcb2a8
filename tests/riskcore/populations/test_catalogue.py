import shutil

import pytest

import riskcore as rc
from riskcore.populations import catalogue
from tests.places import SHARED, needs_shared


def test_every_population_names_its_periods_and_sources():
    populations = [rc.load(dataset) for dataset in rc.datasets()]
    assert len(populations) >= 25
    for population in populations:
        assert population.periods
        assert population.sources
        assert all(source.citation and source.cautions for source in population.sources)


def test_every_figure_names_its_source():
    keys = {row["key"] for row in catalogue.read_table("sources.csv")}
    assert {row["source"] for row in catalogue.read_table("series.csv")} <= keys
    assert all(preset.source and preset.dataset in rc.datasets() for preset in rc.presets())


@pytest.mark.parametrize(
    ("dataset", "age", "rr", "years", "percent"),
    [
        ("breast-female-1983", 20, 1, "lifetime", 11.76),
        ("breast-female-1983", 52, 8, "lifetime", 54.25),
        ("breast-female-1983", 49, 4.4, 20, 21.34),
        ("cardiovascular-male-1983", 60, 2, 20, 49.32),
        ("lung-male-1983", 60, 5.3, 20, 25.96),
    ],
)
def test_independent_results_on_the_1980s_rates(dataset, age, rr, years, percent):
    risk = rc.absolute_risk(rc.load(dataset), age, years, rr, baseline="as_published")
    assert 100 * risk == pytest.approx(percent, abs=0.005)  # given to two decimals


def test_an_unknown_id_lists_the_choices():
    with pytest.raises(rc.InputError, match=r"'breast'.*breast-female"):
        rc.load("breast")


def test_a_population_is_added_with_data_alone(tmp_path, monkeypatch):
    folder = shutil.copytree(catalogue.DATA, tmp_path / "data")
    with (folder / "series.csv").open("a") as file:
        file.write("made-up,0,,,1,,W\n")
    with (folder / "populations.csv").open("a") as file:
        file.write("new,Death from dragons,male,death,made-up,made-up,all-deaths-male-2023,,2023,W")
    monkeypatch.setattr(catalogue, "DATA", folder)
    assert rc.load("new").disease == "dragons"
    assert rc.load("new").incidence.rates.tolist() == [1e-5]


@needs_shared
@pytest.mark.parametrize("name", ["series.csv", "populations.csv"])
def test_the_figures_are_those_supplied(name):
    ours = catalogue.read_table(name)
    for index, row in enumerate(catalogue.read_table(name, SHARED / "rates")):
        assert row.items() <= ours[index].items()
