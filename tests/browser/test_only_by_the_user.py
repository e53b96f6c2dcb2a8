"""An input changes only when the user changes it: under a finger, and from page to page."""

from playwright.sync_api import expect

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"


def test_a_swipe_down_a_track_changes_nothing_and_one_along_it_does(visit):
    visitor = visit(LINK, size=(820, 700), has_touch=True)
    fingers = visitor.context.new_cdp_session(visitor.page)

    def swipe(across, down):
        box = visitor.page.locator('[type=range][name="age"]').bounding_box()
        x, y = box["x"] + 0.8 * box["width"], box["y"] + box["height"] / 2
        for step in range(9):
            at = [{"x": x + across * step / 8, "y": y + down * step / 8}]
            kind = "touchMove" if step else "touchStart"
            fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": at})
        fingers.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        visitor.settle()
        return visitor.slider("age")

    assert swipe(3, 120) == 49
    assert "aged 49" in visitor.answer.inner_text()
    assert 75 < swipe(0, 0) < 90
    assert swipe(-90, 4) < 45


def test_the_pages_share_one_set_of_answers_and_looking_changes_none(visit):
    visitor = visit("counselling?age=45&factors=family_breast:one")
    visitor.select("source", "A relative risk")
    visitor.go_to("Risk curves")
    visitor.select("source", "Risk factors")
    visitor.select("factor:family_breast", "Two close relatives with breast cancer")
    visitor.select("source", "A relative risk")
    visitor.go_to("Registry")
    visitor.select("dataset", "Lung cancer, men")
    visitor.go_to("Rates")
    visitor.choose("dataset", "Prostate cancer, men")
    visitor.go_to("Counselling")
    visitor.select("source", "Risk factors")
    assert visitor.query["dataset"] == "breast-female"
    assert visitor.query["factors"] == "family_breast:two"


def test_the_study_pages_button_can_be_undone(visit):
    visitor = visit("study?age=45&factors=density:d&example=lung")
    visitor.page.get_by_role("link", name="Show the absolute risk").click()
    expect(visitor.answer).to_contain_text("lung cancer")
    visitor.click("Undo")
    expect(visitor.answer).to_contain_text("aged 45, will develop breast cancer")
    assert visitor.query["factors"] == "density:d"
