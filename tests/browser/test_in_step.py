"""The answer belongs to the inputs, whatever happens to the server, the network or the hand."""

import csv
import io
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import riskcore as rc
from tests import ode
from tests.browser.cable import cable_to
from tests.browser.visitor import Visitor
from tests.server import dashboard, free_port

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"


def in_100(age=49, years=20, rr=4.4):
    risk = ode.risk(rc.load("breast-female"), age, years, rr / (1 + 0.1 * (rr - 1)))
    return f"About {round(100 * risk)} in 100 women like you, aged {age}"


@pytest.fixture(scope="module")
def stoppable():
    """One address for every outage. A test inherits the server that the last one started."""
    port, started = free_port(), []
    with ExitStack() as running:

        def start():
            if not started:
                started.append(running.enter_context(dashboard(port=port)))
                running.callback(started.clear)

        yield f"http://127.0.0.1:{port}", start, running.close


@pytest.fixture
def outage(browser, stoppable):
    """A visitor whose server can be stopped and started. Their browser rightly logs errors."""
    url, start, stop = stoppable
    start()
    visitor = Visitor(browser, url)
    visitor.start, visitor.stop = start, stop
    yield visitor
    visitor.leave()


def lost(visitor):
    return visitor.page.get_by_role("alert").filter(has_text="connection to the server is lost")


def test_a_restart_hides_the_old_answer_and_then_gives_the_new_one(outage):
    outage.open(f"counselling{LINK}")
    outage.stop()
    expect(lost(outage)).to_be_visible()
    outage.grab("years")(8 / 39)
    outage.page.mouse.up()
    assert outage.slider("years") == 9
    expect(outage.page.locator(".answer, .icon-arrays").locator("visible=true")).to_have_count(0)
    expect(outage.page.get_by_role("button", name="Handout")).to_have_count(0)
    outage.start()
    expect(outage.answer).to_contain_text("About 7 in 100")
    expect(lost(outage)).to_have_count(0)
    outage.type("Exact relative risk", 8.2)
    expect(outage.answer).to_contain_text(in_100(years=9, rr=8.2))


def test_back_during_an_outage_keeps_what_was_typed(outage):
    outage.open(LINK)
    outage.go_to("Counselling")
    outage.stop()
    outage.control("years").fill("9")
    outage.page.evaluate("history.back()")
    outage.start()
    expect(outage.page).to_have_title("Risk curves · Risk dashboard")
    expect(outage.answer).to_contain_text("About 7 in 100")


@pytest.mark.parametrize("page", ["Study", "Rates"])
def test_a_restart_on_another_page_keeps_the_patient(outage, page):
    outage.open(LINK)
    outage.type("Exact age", 52)
    outage.go_to(page)
    outage.stop()
    outage.start()
    # At once, while Streamlit's own socket may still be down.
    outage.go_to("Risk curves")
    expect(outage.answer).to_contain_text(in_100(age=52))


def test_a_silent_loss_that_outlasts_the_session(browser):
    with dashboard("--server.disconnectedSessionTTL=2") as server, cable_to(server.port) as cable:
        visitor = Visitor(browser, cable.url)
        visitor.open(f"counselling{LINK}")
        cable.pulled.set()
        visitor.control("years").fill("9")
        expect(visitor.page.get_by_text("No result is shown until")).to_be_visible()
        expect(visitor.answer).to_have_count(0)
        expect(lost(visitor)).to_be_visible()
        cable.pulled.clear()
        expect(visitor.answer).to_contain_text("About 7 in 100")
        visitor.go_to("Risk curves")
        expect(visitor.answer).to_contain_text(in_100(years=9))
        visitor.leave()


@pytest.mark.parametrize("page", ["Counselling", "Registry", "Rates"])
def test_a_value_typed_just_before_a_tap_on_the_menu_goes_along(visit, page):
    visitor = visit(LINK)
    visitor.control("rr").fill("8.2")
    visitor.go_to(page)
    assert visitor.query["rr"] == "8.2"
    visitor.go_to("Risk curves")
    expect(visitor.answer).to_contain_text(in_100(rr=8.2))


def type_and_press(visitor, button):
    """Both in one instant, so that no answer can come between them."""
    with visitor.page.expect_download() as saved:
        button.evaluate(
            """(button) => {
                const box = document.querySelector('[type=text][name=rr]');
                box.value = '8.2';
                box.dispatchEvent(new InputEvent('input', {bubbles: true}));
                button.click();
            }"""
        )
    return saved.value.path().read_bytes()


def test_a_value_typed_just_before_a_download_is_in_the_file(visit):
    visitor = visit(f"counselling{LINK}")
    visitor.tab("Workings")
    saved = type_and_press(visitor, visitor.page.get_by_role("button", name="Download CSV"))
    first = next(csv.DictReader(io.StringIO(saved.decode("utf-8-sig"))))
    assert in_100(rr=8.2).startswith(f"About {first['Women like you']} in")

    visitor.open(f"counselling{LINK}")
    saved = type_and_press(visitor, visitor.page.get_by_role("button", name="Handout (A4"))
    assert in_100(rr=8.2) in " ".join(PdfReader(io.BytesIO(saved)).pages[0].extract_text().split())

    visitor.open(LINK)
    button = visitor.part("chart_risk-curves").get_by_role("button", name="CSV")
    assert b"This person, RR 8.2" in type_and_press(visitor, button)


def test_pasting_from_a_journal(visit):
    visitor = visit(LINK)
    visitor.paste(visitor.control("rr"), "0·62")
    expect(visitor.answer).to_contain_text(in_100(rr=0.62))
    visitor.paste(visitor.control("rr"), "30%")
    expect(visitor.page.get_by_role("alert")).to_contain_text("is a percentage")
    expect(visitor.answer).to_have_count(0)
    visitor.paste(visitor.control("rr"), "0.62 (0.50–0.77)")
    for name, text in {"rr": "0.62", "rr_low": "0.5", "rr_high": "0.77"}.items():
        expect(visitor.control(name)).to_be_visible()
        expect(visitor.control(name)).to_have_value(text)
    visitor.paste(visitor.control("_curves"), "1,5 2,5")
    assert visitor.query["curves"] == "1.5,2.5"


def test_a_click_and_then_a_number_replaces_the_old_one(visit):
    visitor = visit(LINK)
    visitor.control("rr").click()
    visitor.page.keyboard.type("3")
    expect(visitor.answer).to_contain_text(in_100(rr=3))
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visitor.page.evaluate("navigator.clipboard.writeText('0·62')")
    visitor.page.keyboard.press("Control+v")
    expect(visitor.answer).to_contain_text(in_100(rr=0.62))


def test_a_whole_article_pasted_by_mistake_is_refused_and_can_be_undone(visit):
    visitor = visit(LINK)
    visitor.paste(visitor.control("rr"), f"2{' ' * 100_000}5")
    expect(visitor.page.get_by_role("alert")).to_contain_text("is not a number")
    visitor.type("Exact relative risk", 4.4)
    expect(visitor.answer).to_contain_text(in_100())


def test_typing_is_not_disturbed_by_the_answers_to_it(visit):
    visitor = visit(LINK)
    box = visitor.control("rr")
    box.select_text()
    box.press_sequentially("0,62, 95% CI 0,5 to 0,77", delay=30)
    expect(box).to_have_value("0,62, 95% CI 0,5 to 0,77")
    box.press("Enter")
    visitor.settle()
    assert [visitor.query[name] for name in ("rr", "rr_low", "rr_high")] == ["0.62", "0.5", "0.77"]


def test_back_changes_the_page_and_never_the_patient(visit):
    visitor = visit(LINK)
    visitor.go_to("Counselling")
    visitor.control("rr").fill("3")
    visitor.click("New patient")
    visitor.select("source", "Risk factors")
    average = visitor.answer.inner_text()
    assert "women aged 50" in average
    visitor.page.go_back()
    expect(visitor.page.locator(".plot .js-line").first).to_be_attached()
    visitor.settle()
    expect(visitor.page).to_have_title("Risk curves · Risk dashboard")
    expect(visitor.answer).to_have_text(average)
    assert "rr" not in visitor.query


def test_a_jump_back_to_the_same_page_leaves_the_address_with_this_patient(visit):
    visitor = visit(LINK)
    visitor.go_to("Counselling")
    visitor.go_to("Risk curves")
    visitor.type("Exact age", 62)
    visitor.page.evaluate(
        "new Promise((done) => { addEventListener('popstate', () => done()); history.go(-2); })"
    )
    visitor.settle()
    assert visitor.query["age"] == "62"
    visitor.go_to("Counselling")
    expect(visitor.answer).to_contain_text("aged 62")


def test_a_preset_does_not_pass_to_another_disease(visit):
    visitor = visit(LINK)
    visitor.select("_preset", "Lung cancer: smoker (men)")
    visitor.click("Use it")
    visitor.select("dataset", "Breast cancer, women")
    visitor.go_to("Counselling")
    expect(visitor.page.get_by_role("alert")).to_contain_text("for “Lung cancer, men”")
    expect(visitor.answer).to_have_count(0)
    visitor.click("No: clear it")
    expect(visitor.answer).to_contain_text("women aged 49")
