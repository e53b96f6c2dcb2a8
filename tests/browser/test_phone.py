"""On a phone, a compact chart stays in view while its slider moves."""

import pytest
from playwright.sync_api import expect

PHONE = (390, 844)
# The words of the pinned charts that are not wholly on their paper.
CLIPPED = """() => [...document.querySelectorAll('.pinned .plot')].flatMap((plot) => {
    const paper = plot.getBoundingClientRect();
    return [...plot.querySelectorAll('text')].filter((text) => {
        const box = text.getBoundingClientRect();
        return box.width && (box.left < paper.left - 1 || box.right > paper.right + 1
            || box.top < paper.top - 1 || box.bottom > paper.bottom + 1);
    }).map((text) => text.textContent);
})"""


@pytest.mark.parametrize(
    ("link", "name"),
    [
        ("?rr=4.4&power=3.5", "prevalence"),
        ("?factors=family_breast:one,density:d", "years"),
        ("?gail_group=white&years=5", "age"),
        ("?model_risk=25&to_age=80&age=40", "age"),
    ],
)
def test_the_chart_is_in_view_with_its_slider_and_no_label_is_clipped(visit, link, name):
    visitor = visit(link, size=PHONE)
    slider = visitor.page.locator(f"[type=range][name={name}]")
    plot = visitor.page.locator(".pinned .plot")
    slider.evaluate("(slider) => slider.scrollIntoView()")
    before = plot.text_content()
    visitor.grab(name)(0.6)
    visitor.release()
    expect(plot).to_be_in_viewport(ratio=1)
    box = plot.bounding_box()
    assert box["height"] < PHONE[1] / 3
    assert box["y"] + box["height"] <= slider.bounding_box()["y"]
    assert plot.text_content() != before
    assert visitor.page.evaluate(CLIPPED) == []


def test_a_slider_stays_under_the_finger_while_a_refusal_takes_the_charts_place(visit):
    visitor = visit("?age=30&to_age=45&rr=2", size=PHONE)
    slider = visitor.page.locator("[type=range][name=age]")
    move = visitor.grab("age")
    was = slider.bounding_box()["y"]
    move(0.8)
    expect(visitor.page.locator(".pinned")).to_have_count(0)
    visitor.page.evaluate("new Promise(requestAnimationFrame)")
    assert slider.bounding_box()["y"] == pytest.approx(was, abs=1)  # whole pixels
    visitor.release()
    # The axis that was held for that drag is free again, though its chart had gone.
    visitor.type("Exact end age", 100)
    assert visitor.page.evaluate("document.querySelector('.plot').layout.yaxis.range[1]") > 40
