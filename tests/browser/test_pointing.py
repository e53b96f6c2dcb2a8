import io
import zipfile

import pytest
from playwright.sync_api import expect

import riskcore as rc
from tests.browser.uploading import upload
from tests.places import ROOT

LAYOUTS = ROOT / "tests/layouts"


def pick(visitor, label, option):
    box = visitor.page.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    visitor.page.get_by_role("option", name=option, exact=True).click()
    box.blur()
    visitor.settle()


def saved(visitor, button):
    return io.BytesIO(visitor.download(visitor.page.get_by_role("button", name=button)))


@pytest.mark.filterwarnings("ignore::riskcore.ReadingNote")
def test_a_sheet_is_chosen_and_its_ages_are_pointed_out(visit):
    visitor, file = visit("data"), LAYOUTS / "00-first-sheet-taken-unasked.xlsx"
    upload(visitor, {file.name: file.read_bytes()})
    cells = visitor.page.get_by_role("group", name="The file's cells", exact=True)
    expect(cells.locator("td")).to_have_count(0)
    pick(visitor, "Sheet", "Women")
    expect(cells.locator("td.heading")).to_have_text(["x", "2000/02", "2010/12"])
    pick(visitor, "A · x", "Age group")
    expect(cells.locator("thead b")).to_have_text(["Age group", "Figures", "Figures"])
    pick(visitor, "Unit of the rates", "Per person a year")
    pick(visitor, "Year", "2010/12")
    visitor.page.get_by_text("Yes, carry it on").click()
    expect(visitor.page.get_by_text("Per 100,000 a year: 4 at 0;")).to_be_visible()
    description = saved(visitor, "Save the description")
    rates = rc.read_rates(file, description=description, select={"Year": "2010/12"}, carry_on=True)
    assert rates.rates[50] == pytest.approx(341.2e-5)


def test_a_registrys_site_is_pointed_out(visit):
    visitor, file = visit("data"), LAYOUTS / "08-import-unnamed-columns.csv"
    visitor.page.get_by_text("Whole registry").click()
    visitor.page.get_by_text("Borrow them").click()
    visitor.type("Place", "Land")
    visitor.page.locator("input[type=file]").first.set_input_files(file)
    expect(visitor.page.get_by_role("cell", name="Niere (C64)").first).to_be_visible()
    visitor.settle()
    pick(visitor, "C · Column 3", "Site or disease")
    pick(visitor, "Unit of the rates", "Per 100,000 people a year")
    expect(visitor.answer).to_contain_text("Land: 4 populations built")
    description = saved(visitor, "Save the description")
    expect(visitor.page.get_by_text("“Column 3” as the site")).to_be_visible()
    again = rc.read_populations(file, None, "death-male", description=description, place="Land")
    with zipfile.ZipFile(saved(visitor, "Download all")) as archive:
        kidney = rc.open_population(archive.open("land-niere-c64-male-2021.json"))
    assert kidney.incidence.rates[1] == pytest.approx(29.2e-5)
    assert kidney.id in {each.id for each in again}
