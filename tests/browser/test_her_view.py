"""Her view in a browser: whole on one screen and on one sheet, and open to everyone."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests import readability
from tests.browser.test_every_page import AXE
from tests.consultations import FULLEST

SCREENS = [(1366, 768), (820, 1180), (1180, 820)]
PHONE = (390, 844)
# Those that stand tallest: the most rows, the longest rows, and the longest question.
TALLEST = {"raloxifene": 3, "hormones": 5, "surgery": 7, "heart": 9, "cautions": -2, "copied": -1}
TAMOXIFEN = f"counselling?{FULLEST[0]}"
# The size of its type, once the page has answered a change of screen, if all of it is in sight.
TYPE_IF_WHOLE = """async (view) => {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    const { top, bottom, right } = view.getBoundingClientRect();
    const whole = top >= 0 && bottom <= innerHeight && right <= innerWidth
        && view.scrollWidth <= view.clientWidth;
    return whole ? parseFloat(getComputedStyle(view).fontSize) : 0;
}"""


def printed(visitor):
    # Letter is the shorter paper.
    sheets = PdfReader(io.BytesIO(visitor.page.pdf(format="Letter"))).pages
    return [" ".join(each.extract_text().split()) for each in sheets]


def letters(text):
    """A PDF keeps neither the spaces between words nor the order of columns."""
    return sorted("".join(readability.words(text.replace("ﬁ", "fi").replace("ﬂ", "fl"))))


@pytest.mark.parametrize("kind", TALLEST)
def test_it_is_whole_on_each_screen_in_each_language_and_larger_when_turned(visit, kind):
    visitor = visit(f"counselling?{FULLEST[TALLEST[kind]]}")

    def sizes():
        found = []
        for width, height in SCREENS:
            visitor.page.set_viewport_size({"width": width, "height": height})
            found.append(visitor.page.locator(".patient-view").evaluate(TYPE_IF_WHOLE))
        return found

    for language in ("English", "Español"):
        visitor.select("language", language)
        usual = sizes()
        visitor.click("Show the patient")
        expect(visitor.control("age")).to_be_hidden()
        turned = sizes()
        assert all(16 <= small < large for small, large in zip(usual, turned, strict=True))
        visitor.click("Show the inputs")


def test_print_gives_the_handouts_page_with_the_english_behind_a_translation(visit):
    visitor = visit(f"counselling?{FULLEST[5]}")
    (english,) = printed(visitor)
    visitor.select("language", "Español")
    visitor.click("Show the patient")
    spanish, behind = printed(visitor)
    assert "¿Le conviene" in spanish
    assert letters(behind) == letters(english)
    saved = visitor.download(visitor.page.get_by_role("button", name="US Letter"))
    for sheet, page in zip((spanish, english), PdfReader(io.BytesIO(saved)).pages, strict=False):
        assert letters(sheet) == letters(page.extract_text())


def test_axe_finds_nothing_on_any_tab_or_turned(visit):
    visitor = visit(f"{TAMOXIFEN}&language=es")
    visitor.page.add_script_tag(path=AXE)

    def violations():
        found = visitor.page.evaluate("axe.run('[data-testid=stMain]')")
        assert found["passes"]
        return [(e["id"], node["html"][:200]) for e in found["violations"] for node in e["nodes"]]

    for name in ("Over time", "Workings", "Your chance"):
        visitor.tab(name)
        assert not violations(), name
    visitor.click("Show the patient")
    assert not violations()


def test_by_keyboard_alone(visit):
    visitor = visit(TAMOXIFEN)
    page = visitor.page

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
            visitor.settle()

    def reach(role, name, key="Tab"):
        wanted = page.get_by_role(role, name=name)
        for _ in range(25):
            if wanted.evaluate("(each) => each === document.activeElement"):
                break
            page.keyboard.press(key)
        expect(wanted).to_be_focused()
        expect(wanted).to_be_in_viewport()

    reach("link", "Skip to the result")
    press("Enter", "Tab")
    expect(page.get_by_role("tab", name="Your chance")).to_be_focused()
    for name, heading in [
        ("Over time", "Over the coming years"),
        ("Workings", "Workings"),
        ("Your chance", "Should you take tamoxifen?"),
    ]:
        press("ArrowRight")
        expect(page.get_by_role("tab", name=name, selected=True)).to_be_focused()
        expect(page.get_by_role("heading", level=1)).to_have_text(heading)

    reach("button", "Show the patient")
    for label in ("Show the inputs", "Show the patient"):
        press("Enter")
        expect(page.get_by_role("button", name=label)).to_be_focused()

    reach("button", "New patient", "Shift+Tab")
    press("Enter")
    reach("button", "Undo")
    press("Enter", "Tab")
    # Undo has gone, and Tab goes on from where it was.
    expect(page.get_by_role("tab", name="Your chance")).to_be_focused()
    expect(visitor.answer).to_contain_text("aged 45")


def test_her_view_or_its_refusal_stays_beside_the_last_of_the_inputs(visit):
    visitor = visit(f"counselling?{FULLEST[4]}")
    visitor.page.get_by_text("More options").scroll_into_view_if_needed()
    expect(visitor.control("age")).not_to_be_in_viewport()
    expect(visitor.page.locator(".patient-view")).to_be_in_viewport(ratio=1)
    visitor.type("Exact age", 90)
    visitor.page.get_by_text("More options").scroll_into_view_if_needed()
    expect(visitor.page.locator(".main .refusal")).to_be_in_viewport(ratio=1)


def test_on_a_phone_the_answer_or_its_refusal_is_in_sight_of_the_slider(visit):
    visitor = visit(f"counselling?{FULLEST[9]}", size=PHONE)
    glimpse = visitor.part("glimpse")
    for name, to in (("systolic", 0.9), ("pressure_fall", 1)):
        before = glimpse.inner_text()
        visitor.grab(name)(to)
        expect(glimpse).not_to_have_text(before)
        expect(glimpse).to_be_in_viewport(ratio=1)
        visitor.release()
        for button in ("Copy note", "Handout"):
            expect(visitor.page.get_by_role("button", name=button)).to_be_in_viewport(ratio=1)
    visitor.click("Show the patient")
    expect(visitor.page.get_by_role("heading", level=1)).to_be_in_viewport(ratio=1)
    visitor.click("Show the inputs")
    visitor.type("Exact age", 20)
    expect(visitor.page.locator(".main .notice")).to_be_in_viewport(ratio=1)
