import csv
import io

from playwright.sync_api import expect
from pypdf import PdfReader

import riskcore as rc
from riskcore.reading import open_population
from tests import ode
from tests.browser.uploading import upload, upload_and_use
from tests.made_up import WHOLE

MARKUP = "<b>x</b> [a](b) $1$"
AGES, PEOPLE = [0, 40, 60, 80], [500_000, 250_000, 180_000, 50_000]
# The figures of WHOLE, with the subtraction done by hand.
MADE_UP = rc.Population(
    *(
        rc.Rates.from_counts(AGES, counts, PEOPLE)
        for counts in ([10, 300, 700, 250], [1, 40, 200, 160], [399, 860, 3400, 4840])
    )
)


def button(visitor, name):
    return visitor.page.get_by_role("button", name=name, exact=True).first


def test_two_sessions_never_see_each_others_scenario_or_upload(visit):
    one, other = visit("?age=61&rr=3"), visit("?age=35")
    dataset = upload_and_use(one, "private matter")
    one.go_to("Risk curves")
    expect(one.answer).to_contain_text("aged 61, will develop private matter")

    other.go_to("Rates")
    other.widget("dataset").get_by_role("combobox").fill("Private")
    expect(other.page.get_by_role("option", name="Private")).to_have_count(0)
    other.page.keyboard.press("Escape")
    other.page.get_by_text("Build your own").click()
    expect(other.answer).to_have_text("Use your own rates")
    other.go_to("Risk curves")
    expect(other.answer).to_contain_text("aged 35, will develop breast cancer")
    assert (other.slider("rr"), one.slider("rr")) == (2, 3)

    stranger = visit(f"?dataset={dataset}")
    expect(stranger.page.get_by_role("alert").first).to_contain_text(
        "This server has no population"
    )
    assert "private matter" not in stranger.page.content().lower()
    assert "private" not in one.page.url


def test_a_saved_file_opens_in_a_new_session_with_the_same_answer(visit):
    first = visit("?age=50&rr=4&compared=population")
    dataset = upload_and_use(first)
    file = first.download(button(first, "Save as a file"))
    assert open_population(io.BytesIO(file)).id == dataset
    first.go_to("Risk curves")
    right = round(100 * ode.risk(MADE_UP, 50, 20, 4))
    expect(first.answer).to_contain_text(f"About {right} in 100 ")

    second = visit(f"data?dataset={dataset}&age=50&rr=4&compared=population")
    upload(second, {"saved.json": file})
    second.go_to("Risk curves")
    expect(second.answer).to_have_text(first.answer.inner_text())
    assert second.query.items() <= first.query.items()


def test_a_draft_survives_a_visit_to_another_page(visit):
    visitor = visit("data")
    upload(visitor, {"a.csv": WHOLE.replace("300,", "Suppressed,")})
    visitor.type("New cases in row 3", 300)
    visitor.choose("rates_sex", "Men")
    visitor.go_to("Risk curves")
    visitor.go_to("Rates")
    expect(visitor.answer).to_have_text("The disease, men")
    expect(visitor.page.get_by_label("New cases in row 3")).to_have_value("300")
    expect(button(visitor, "Use these rates")).to_be_in_viewport()


def test_a_name_typed_just_before_a_press_is_in_the_file_and_the_population(visit):
    visitor = visit("data")
    upload(visitor, {"a.csv": WHOLE})
    visitor.choose("rates_sex", "Men")
    visitor.page.get_by_label("Disease", exact=True).fill("gout")
    file = visitor.download(button(visitor, "Save as a file"))
    assert open_population(io.BytesIO(file)).disease == "gout"
    visitor.settle()
    visitor.page.get_by_label("Disease", exact=True).fill("mumps")
    visitor.click("Use these rates")
    expect(visitor.answer).to_have_text("Mumps (uploaded), men")


def test_a_files_text_stays_text(visit):
    visitor = visit("data")
    header, *rows = WHOLE.splitlines()
    lines = [
        MARKUP,
        f"{header},Region {MARKUP}",
        *(f"{r},{v}" for v in ("=1+1", "z") for r in rows),
    ]
    upload(visitor, {"[a](b) $1$.csv": "\n".join(lines)})
    for box in visitor.page.get_by_placeholder("Choose one").element_handles():
        box.click()
        box.fill("=1+1")
        visitor.page.get_by_role("option", name="=1+1").click()
        visitor.page.keyboard.press("Escape")
        visitor.settle()
    visitor.type("Disease", MARKUP)
    visitor.type("Place", "=1+1")
    visitor.choose("rates_sex", "Women")

    def stays_text():
        main = visitor.page.get_by_test_id("stMain")
        expect(main).to_contain_text(MARKUP)
        assert not main.locator("b:text-is('x'), a[href$='/b'], a[href='b'], .katex").count()

    stays_text()
    visitor.click("Use these rates")
    expect(visitor.page.get_by_text(f"“{MARKUP}”; Region {MARKUP}: =1+1").first).to_be_visible()
    for name in ("CSV", "Download CSV"):
        saved = visitor.download(visitor.page.get_by_text(name, exact=True).first)
        cells = {cell for row in csv.reader(io.StringIO(saved.decode("utf-8-sig"))) for cell in row}
        assert "'=1+1" in cells
        assert not any(cell.startswith("=") for cell in cells)
    for page in ("Risk curves", "Registry", "Counselling"):
        stays_text()
        visitor.go_to(page)
    stays_text()
    pdf = visitor.download(visitor.page.get_by_role("button", name="A4"))
    assert MARKUP in " ".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())
