"""Choosing among the populations of a made-up registry, and importing one."""

import io
import time
import zipfile
from itertools import cycle

import pytest
from playwright.sync_api import expect

import riskcore as rc
from tests import made_up_registry as made
from tests.browser.visitor import PATIENCE
from tests.server import dashboard


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    """A server whose folder holds the registry, and the folder."""
    folder = tmp_path_factory.mktemp("populations")
    found = rc.read_populations(
        io.BytesIO(made.cdc()), None, "death-male", years=(2015, 2017), place="Land", by="race"
    )
    rc.importing.write_all(found, folder)
    start = "land-site-b-male-2015-2017.json"
    with dashboard(env={"RISK_DASHBOARD_DATA": str(folder), "RISK_DASHBOARD_START": start}) as one:
        yield one, folder


def shown(visitor):
    return visitor.page.locator("[name=dataset] option:checked").all_inner_texts()


def test_the_menus_and_the_answer_follow_each_other(visit, stocked):
    server, folder = stocked
    visitor = visit(base=server.url)
    assert shown(visitor) == ["United States", "Breast cancer", "Women"]
    visitor.click("New patient")
    assert shown(visitor) == ["Land", "Site B", "Men"]
    visitor.page.get_by_label("Search").press_sequentially("women group a")
    visitor.settle()
    visitor.click("Site A · Women, Group A")
    assert shown(visitor) == ["Land", "Site A", "Women, Group A"]
    visitor.page.get_by_label("Talking about", exact=True).press("ArrowDown")
    expect(visitor.answer).to_contain_text("women aged 50 will develop site B")
    chosen = rc.open_population(folder / "land-group-a-site-b-female-2015-2017.json")
    visitor.settle()
    assert visitor.query["dataset"] == chosen.id


def test_a_button_does_not_change_its_meaning_under_the_finger(visit, stocked):
    visitor = visit(base=stocked[0].url)
    visitor.type("Search", "site a men")
    visitor.page.locator(".found button").first.hover()
    visitor.page.mouse.down()
    visitor.type("Search", "site b women")
    visitor.release()
    assert shown(visitor) == ["United States", "Breast cancer", "Women"]


def test_a_file_added_while_the_server_runs_is_offered(visit, stocked):
    server, folder = stocked
    rc.save_population(rc.load("stroke-male"), folder / "later.json")
    visitor = visit(f"?dataset={rc.open_population(folder / 'later.json').id}", base=server.url)
    # The server looks at its folder every few seconds, and the page learns of it at an edit.
    ages, deadline = cycle(range(30, 90)), time.monotonic() + PATIENCE / 1000
    while not visitor.answer.count() and time.monotonic() < deadline:
        visitor.type("Exact age", next(ages))
    expect(visitor.answer).to_contain_text("die of stroke")


def test_the_page_offers_the_set_as_one_download(visit):
    visitor = visit()
    visitor.go_to("Rates")
    visitor.page.get_by_text("Whole registry").click()
    visitor.page.get_by_text("Borrow them").click()
    visitor.type("Place", "Land")
    visitor.type("Years", "2016")
    file = {"name": "made-up.txt", "mimeType": "text/plain", "buffer": made.cdc()}
    visitor.page.locator("input[type=file]").first.set_input_files(file)
    expect(visitor.answer).to_contain_text("Land: 6 populations built")
    visitor.settle()
    saved = visitor.download(visitor.page.get_by_role("button", name="Download all"))
    with zipfile.ZipFile(io.BytesIO(saved)) as archive:
        assert rc.open_population(archive.open("land-site-a-male-2016.json")).title == "Site A"
