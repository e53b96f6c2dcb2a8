"""The pages with a made-up registry in the administrator's folder."""

import csv
import io
import re
import zipfile
from dataclasses import replace
from html import unescape

import pytest

import riskcore as rc
from riskcore import importing, reading
from riskui.counselling import page as counselling
from riskui.curves import page as curves
from riskui.rates import registry_report, state
from riskui.registry import page as registry
from riskui.state import population_folder, populations
from riskui.state.offer import LOCAL, Offer
from tests import made_up_registry as made
from tests.made_up import workbook
from tests.pages.live import Screen
from tests.pages.running import open_page, ran, said, words

SITES = ["Site A", "Site B", "=<b id=1>Site C"]


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    rows = [row for row in made.cdc_rows(SITES) if row[8:10] != ["Male", "Site B"]]
    diseases = {"Site A": "breast cancer", "Site B": "uterine cancer"}
    request = importing.Request((2015, 2017), "Land", ["race"], diseases=diseases)
    report = importing.import_registry(
        importing.Download("made-up", made.cdc(rows)), None, "death-male", request
    )
    importing.write_all(report.populations, folder := tmp_path_factory.mktemp("populations"))
    return report, folder


@pytest.fixture
def ids(imported, monkeypatch):
    """By site, sex and group."""
    report, folder = imported
    monkeypatch.setenv(population_folder.VARIABLE, str(folder))
    return {(r.site, r.sex, r.group): r.population.id for r in report.rows if r.population}


def menus(screen):
    """Each menu of the chooser, as its ids by their texts."""
    found = re.findall(r'<select id="control-(\w+)"(.*?)</select>', screen.html("populations"))
    option = r'<option value="([^"]*)">([^<]*)'
    return {key: {unescape(t): v for v, t in re.findall(option, html)} for key, html in found}


def showing(screen):
    chosen = screen.frame.values["dataset"]
    return [t for menu in menus(screen).values() for t, v in menu.items() if v == chosen]


def choose(screen, menu, text):
    return screen.edit("dataset", menus(screen)[menu][text])


def test_the_built_in_populations_have_one_menu():
    screen = Screen(curves.PAGE)
    assert [list(menu.values()) for menu in menus(screen).values()] == [["heart", *rc.datasets()]]
    assert "Search" not in screen.text("populations")


def test_place_then_disease_then_sex_and_group(ids):
    screen = Screen(curves.PAGE, "rr=1")
    assert showing(screen) == ["United States", "Breast cancer", "Women"]
    assert showing(choose(screen, "place", "Land")) == ["Land", "Site A", "Women"]
    choose(screen, "dataset", "Men, Group B")
    assert showing(choose(screen, "disease", SITES[2])) == ["Land", SITES[2], "Men, Group B"]
    assert screen.link["dataset"] == ids[SITES[2], "male", "Group B"]
    assert "Land · Group B" in screen.text()
    assert "<b id" not in screen.html()
    choose(screen, "disease", "Site B (women)")
    assert screen.link["dataset"] == ids["Site B", "female", "Group B"]
    assert menus(screen)["place"]["United States (all groups)"] == "uterus-female"
    assert "Land (other disease)" in menus(Screen(curves.PAGE, dataset="lung-male"))["place"]


def test_every_population_can_be_reached_and_is_shown_as_itself(ids):
    known = populations.available()
    shown = {tuple(showing(Screen(curves.PAGE, dataset=each))) for each in known}
    assert len(shown) == len(known) == len(ids) + len(rc.datasets())
    assert {len(each) for each in shown} == {3}


def test_two_imports_of_one_site_are_told_apart(imported):
    first = imported[0].populations[0]
    twins = [replace(first, id="own-1", periods="2001"), replace(first, id="own-2", region="Sea")]
    known = Offer.of(populations.available()).adding([*imported[0].populations, *twins], LOCAL)
    people = menus(Screen(curves.PAGE, known=known, dataset="own-1"))["dataset"]
    assert len({"own-1", first.id} & set(people.values())) == 2
    assert len({(each.title, each.sex) for each in known.values()}) == len(known)


def test_search_finds_whole_words_and_stays_out_of_the_link(ids):
    screen = Screen(curves.PAGE).edit("_find", "MEN group site land")
    assert screen.link == {}
    assert "Women" not in re.search(r'class="found".*?</div>', screen.html())[0]
    screen.press("Site A · Men, Group A · Land")
    assert screen.link["dataset"] == ids["Site A", "male", "Group A"]
    assert screen.frame.values["_find"] == ""
    assert "Nothing matches" in screen.edit("_find", "zebra").text()


def test_a_link_to_no_population_shows_none_and_offers_the_places(ids):
    screen = Screen(curves.PAGE, dataset="own-0")
    assert (screen.answer, showing(screen)) == (None, [])
    assert choose(screen, "place", "Land").link["dataset"] in ids.values()


def test_other_outcomes_come_from_the_same_group(ids):
    known = populations.available()
    woman = rc.Patient(known[ids["Site A", "female", "Group B"]], 55, 10, rr=3)
    uterus = rc.other_outcomes(woman, rc.change("tamoxifen"), known.values())[0]
    assert uterus.patient.population.id == ids["Site B", "female", "Group B"]


def test_the_table_of_lifetime_risks_keeps_to_one_place_and_group(ids):
    screen = Screen(registry.PAGE, dataset=ids["Site A", "male", "Group A"])
    assert "in every population: Land · Group A" in screen.text()
    assert set(re.findall(r"\(local[^)]*\)", screen.text("lifetimes"))) == {"(local, Group A)"}


def test_new_patient_starts_where_the_administrator_says(ids, monkeypatch):
    bare = Screen(counselling.PAGE).answer
    for start in ("land-site-a-male-2015-2017.json", ids["Site A", "male", ""]):
        monkeypatch.setenv(population_folder.START_VARIABLE, start)
        screen = Screen(counselling.PAGE)
        assert screen.answer == bare
        assert screen.edit("new_patient").link["dataset"] == ids["Site A", "male", ""]
    monkeypatch.setenv(population_folder.START_VARIABLE, "misspelt.json")
    assert Screen(counselling.PAGE).edit("new_patient").answer is None
    assert "misspelt.json" in population_folder.current().problems[0]


def test_a_watched_folder_is_not_read_for_a_frame_and_only_new_files_are(
    imported, monkeypatch, tmp_path
):
    opened, original = [], population_folder.open_population
    monkeypatch.setattr(population_folder, "_watched", None)
    monkeypatch.setattr(population_folder, "_SECONDS_BETWEEN_LOOKS", 1e-9)
    monkeypatch.setattr(
        population_folder, "open_population", lambda file: opened.append(file) or original(file)
    )
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path))
    some = imported[0].populations[:3]
    importing.write_all(some[:2], tmp_path)
    population_folder.watch()
    importing.write_all(some[2:], tmp_path)
    assert some[2].id not in populations.available()
    population_folder.watch()
    assert some[2].id in populations.available()
    assert len(opened) == 3


def test_the_rates_page_chooses_in_the_same_steps(ids):
    app = open_page("pages/data.py")
    ran(app.selectbox(key="place").set_value(ids["Site A", "female", ""]).run())
    ran(app.selectbox(key="dataset").set_value(ids["Site A", "male", "Group A"]).run())
    assert "Site A (local, Group A), men" in words(app)


def test_the_download_holds_every_population_and_an_inert_report(imported):
    report, _ = imported
    with zipfile.ZipFile(io.BytesIO(registry_report.archive(report).contents)) as archive:
        *files, table = map(archive.read, archive.namelist())
    assert [reading.from_bytes(each) for each in files] == report.populations
    rows = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    assert {row["Site"] for row in rows} == {"Site A", "Site B", f"'{SITES[2]}"}
    assert sum(bool(row["Left out"]) for row in rows) == 3


def test_the_rates_page_imports_a_registry_and_asks_what_is_open():
    def labelled(widgets, label):
        return next(each for each in widgets if each.label.startswith(label))

    app = open_page("pages/data.py")
    app.session_state["rates_view"] = state.IMPORT
    ran(app).file_uploader[0].set_value(("made-up.txt", made.cdc(), "text/plain"))
    assert "Still needed: deaths from all causes and the place" in words(ran(app))
    app.file_uploader[2].set_value(("life.xlsx", workbook(T=made.life_table()), "text/plain"))
    labelled(app.text_input, "Place").set_value("Land")
    assert "Which years" in said(ran(app).error)
    labelled(app.text_input, "Years").set_value("2015-2017")
    assert "built" not in words(ran(app))
    app.radio[0].set_value(True)
    assert "Land: 4 populations built, and 2 left out." in words(ran(app))
    labelled(app.multiselect, "Also").set_value(["RACE"])
    labelled(app.multiselect, "Lung").set_value(["Site B"])
    assert "Land: 12 populations built" in words(ran(app))
    assert "Site B (as lung cancer)" in words(app)
    labelled(app.multiselect, "Liver").set_value(["Site B"])
    assert "cannot be both" in said(ran(app).error)
    assert "built" not in words(app)
