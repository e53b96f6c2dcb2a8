from playwright.sync_api import expect

from riskui.classroom import syllabus
from tests.browser.test_phone import CLIPPED, PHONE

LESSONS = syllabus.find().lessons


def test_every_lesson_fits_a_projector_and_sets_its_formulas(visit):
    visitor = visit("classroom?present=1", size=(1280, 720))
    page = visitor.page
    visitor.click("Next")
    for slug, lesson in LESSONS.items():
        visitor.click("Go straight on")
        assert visitor.query["lesson"] == slug
        expect(page.locator(".katex")).to_have_count(len(lesson.formulas))
        expect(page.locator(".katex-error")).to_have_count(0)
        for part in page.locator(".slider, .outcome, .plot, .worked").all():
            box = part.bounding_box()
            assert 0 <= box["y"] <= 720 - box["height"], slug
        tick = page.locator(".xtick text").first
        assert tick.evaluate("tick => parseFloat(tick.style.fontSize)") >= 19
        visitor.click("Next")
    expect(page.locator(".plot .cartesianlayer")).to_have_count(7)


def test_on_a_phone_every_lesson_has_its_sliders_and_whole_charts_on_the_first_screen(visit):
    visitor = visit("classroom", size=PHONE)
    page = visitor.page
    for slug, lesson in LESSONS.items():
        page.get_by_role("button", name="Next").click()
        expect(visitor.answer).to_have_text(lesson.guess.question)
        visitor.click("Go straight on")
        assert page.locator(".pinned .plot").count(), slug
        for part in page.locator(".slider, .pinned .plot").all():
            box = part.bounding_box()
            assert 0 <= box["y"] <= PHONE[1] - box["height"], slug
        assert page.evaluate(CLIPPED) == [], slug
        for part in page.locator(".katex-display, .worked .table").all():
            assert part.evaluate("(part) => part.scrollWidth <= part.clientWidth + 2"), slug


def test_a_lesson_redraws_in_mid_drag_and_keeps_its_place(visit):
    visitor = visit("classroom?lesson=odds-ratio")
    visitor.click("The same")
    key = "_slider_incidence"
    move = visitor.grab(key)
    for position in (0.2, 0.8):
        move(position)
        view = LESSONS["odds-ratio"].view(incidence=visitor.slider(key))
        expect(visitor.answer).to_have_text(view.answer)
        label = view.charts[0].layout["annotations"][-1]["text"]
        expect(visitor.page.get_by_text(label).locator("visible=true")).to_have_count(1)
    visitor.release()
    assert float(visitor.query["slider_incidence"]) == visitor.slider(key)
    visitor.type("Your answer", 3.5)
    visitor.go_to("Risk curves")
    assert not {"lesson", "guess", "slider_incidence"} & visitor.query.keys()
    visitor.go_to("Classroom")
    visitor.click("Next")
    visitor.click("Previous")
    expect(visitor.answer).to_have_text(view.answer)
    assert visitor.slider(key) > 40
    expect(visitor.page.get_by_test_id("stAlert")).to_contain_text("Right.")
    page = visitor.page
    for arrive in (page.get_by_role("link", name="Link to this page").click, page.reload):
        with page.expect_navigation():
            arrive()
        expect(visitor.answer).to_have_text(view.answer)
        expect(page.locator(".verdict")).to_contain_text("You guessed “The same”")
    visitor.click("Start again")
    visitor.click("Go straight on")
    assert visitor.slider(key) == LESSONS["odds-ratio"].sliders[0].start
    assert visitor.query == {"lesson": "odds-ratio", "guess": "skipped"}


def test_a_presentation_goes_from_page_to_page_until_it_is_ended(visit):
    visitor = visit("classroom?lesson=worked-examples&present=1")
    page = visitor.page

    def expect_type(letters, ticks):
        expect(page.locator("html")).to_have_css("font-size", letters)
        expect(page.locator(".xtick text").first).to_have_css("font-size", ticks)

    page.get_by_role("link", name="Open Atypical hyperplasia").click()
    visitor.click("New patient")
    visitor.select("source", "A relative risk")
    expect_type("20px", "19.6px")
    visitor.go_to("Rates")
    expect_type("20px", "19.6px")
    visitor.click("End presentation")
    expect_type("16px", "14px")
    assert "present" not in visitor.query


def test_a_worked_example_opens_on_the_curves_page_and_back_returns(visit):
    visitor = visit("classroom?lesson=worked-examples")
    visitor.page.get_by_role("link", name="Open Atypical hyperplasia").click()
    expect(visitor.answer).to_contain_text("21 in 100 women like you, aged 49")
    assert visitor.slider("rr") == 4.4
    visitor.page.go_back()
    expect(visitor.page.get_by_text("Why they differ")).to_be_visible()
    expect(visitor.page.get_by_test_id("stAlert")).to_have_count(0)
