"""Sliders by mouse, keyboard and touch, and the sketch that stands in for Plotly as they move."""

import numpy as np
import pytest
from playwright.sync_api import expect

import riskcore as rc
from tests import ode

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"

# Where the first chart's marks are on the screen, whoever drew them.
MARKS = """([lines, points, words]) => {
    const paper = document.querySelector('.paper');
    const boxes = (query) =>
        [...paper.querySelectorAll(query)].map((each) => each.getBoundingClientRect());
    const middles = (query) => boxes(query).map((b) => [b.x + b.width / 2, b.y + b.height / 2]);
    const all = boxes(lines);
    const reach = (side, most) => Math[most](...all.map((box) => box[side]));
    return [
        [reach('left', 'min'), reach('top', 'min')],
        [reach('right', 'max'), reach('bottom', 'max')],
        ...middles(points), ...middles(words),
    ];
}"""
SKETCHED = [".sketch .line", ".sketch .point", ".sketch text"]
PLOTTED = [".js-line", ".plot .point", ".textpoint text, .annotation-text"]


def percent(age=49, rr=4.4, prevalence=10, years=20):
    converted = rr / (1 + prevalence / 100 * (rr - 1))
    return f"{100 * ode.risk(rc.load('breast-female'), age, years, converted):.1f}%"


@pytest.mark.parametrize("name", ["age", "rr", "prevalence", "years"])
def test_sentence_and_chart_follow_a_drag_before_and_after_release(visit, name):
    visitor = visit(LINK)
    move = visitor.grab(name)
    seen = set()
    for position in (0.62, 0.8):
        move(position)
        seen.add(value := visitor.slider(name))
        expect(visitor.part("answer")).to_contain_text(percent(**{name: value}))
        label = visitor.page.get_by_text("This person: ").locator("visible=true")
        expect(label).to_have_text(f"This person: {percent(**{name: value})}")
    assert len(seen) == 2
    move(0.35, steps=1)
    visitor.release()
    value = visitor.slider(name)
    expect(visitor.page.locator(".plot").first).to_contain_text(percent(**{name: value}))
    assert float(visitor.query[name]) == value


@pytest.mark.parametrize(
    ("path", "name"),
    [
        (LINK, "rr"),
        ("classroom?lesson=odds-ratio", "_slider_incidence"),
        ("classroom?lesson=pooling&present=1", None),
    ],
)
def test_nothing_jumps_on_release(visit, path, name):
    visitor = visit(path)
    if "lesson" in path:
        visitor.click("Go straight on")
    move = visitor.grab(name or visitor.page.locator("[type=range]").first.get_attribute("name"))
    move(0.6)
    expect(visitor.page.locator(".live[data-settled] .sketched")).to_have_count(1)
    sketched = visitor.page.evaluate(MARKS, SKETCHED)
    visitor.release()
    expect(visitor.page.locator(".sketched")).to_have_count(0)
    # Plotly rounds a label's place to whole pixels.
    np.testing.assert_allclose(sketched, visitor.page.evaluate(MARKS, PLOTTED), atol=1.6)


def test_a_move_asks_streamlit_for_nothing(visit):
    visitor, sent = visit(LINK), []
    visitor.page.on("websocket", lambda ws: ws.on("framesent", lambda _: sent.append(ws.url)))
    visitor.open(LINK)
    sent.clear()
    visitor.grab("age")(0.8)
    visitor.release()
    assert {url.rpartition("/")[2] for url in sent} == {"frames"}


def test_a_drag_passes_through_a_refusal(visit):
    visitor = visit(f"{LINK}&power=3.5")
    before = visitor.answer.inner_text()
    move = visitor.grab("age")
    move(0.1)
    expect(visitor.page.get_by_role("alert")).to_contain_text("for ages from 20")
    expect(visitor.answer).to_have_count(0)
    move(0.49)
    visitor.release()
    expect(visitor.answer).to_have_text(before)


def test_the_keyboard_goes_from_stop_to_stop(visit):
    visitor = visit(f"{LINK.replace('4.4', '4.37')}")
    slider = visitor.page.get_by_role("slider", name="Relative risk", exact=True)
    for key, value in [("ArrowRight", "4.4"), ("ArrowLeft", "4.3"), ("Home", "0.1"), ("End", "20")]:
        slider.press(key)
        expect(slider).to_have_attribute("aria-valuetext", value)
    for _ in range(20):
        slider.press("ArrowDown")
    visitor.settle()
    assert visitor.slider("rr") == 5
    expect(visitor.part("answer")).to_contain_text(percent(rr=5))


def test_a_half_is_as_far_from_one_as_two_is(visit):
    visitor, places = visit(LINK), []
    for value in (0.5, 1, 2):
        visitor.type("Exact relative risk", value)
        places.append(float(visitor.page.locator("[type=range][name=rr]").input_value()))
    # The track has 100,000 steps.
    assert places[1] - places[0] == pytest.approx(places[2] - places[1], abs=3e-5)


def test_a_finger_drags_a_slider(visit):
    visitor = visit(LINK, size=(820, 1180), has_touch=True)
    box = visitor.page.get_by_role("slider", name="Age now").bounding_box()
    screen = visitor.context.new_cdp_session(visitor.page)

    def touch(kind, *along):
        x = [box["x"] + 8 + share * (box["width"] - 16) for share in along]
        points = [{"x": each, "y": box["y"] + box["height"] / 2} for each in x]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", 0.49)
    for share in (0.55, 0.62, 0.7):
        touch("touchMove", share)
    expect(visitor.answer).to_contain_text("aged 70")
    touch("touchEnd")
    visitor.settle()
    assert visitor.query["age"] == "70"
