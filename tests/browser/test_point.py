"""The point on the chart, by mouse and by finger, and the axis under the hand."""

from playwright.sync_api import expect

LINK = "?dataset=breast-female&age=50&rr=2&prevalence=10&years=20"
PLACE = """([age, percent]) => {
    const axes = document.querySelector('.nsewdrag').getBoundingClientRect();
    const top = document.querySelector('.plot').layout.yaxis.range[1];
    return [axes.x + axes.width * age / 100, axes.bottom - axes.height * percent / top];
}"""
NUMBERS = ".plot .ytick text:visible, .sketch text:visible"


def on_curve(visitor, age, rr):
    percent = visitor.page.evaluate(
        "([age, name]) => document.querySelector('.plot').data.find((t) => t.name === name).y[age]",
        [age, f"Relative risk {rr}"],
    )
    return visitor.page.evaluate(PLACE, [age, percent])


def test_the_mouse_names_a_curve_drags_the_point_to_it_and_keeps_it(visit):
    visitor = visit(LINK)
    mouse, there = visitor.page.mouse, on_curve(visitor, 70, 8)
    mouse.move(*there)
    expect(visitor.page.locator(".hovertext")).to_contain_text("Relative risk 8")
    visitor.page.locator(".handle").hover()
    mouse.down()
    mouse.move(*there, steps=4)
    expect(visitor.answer).to_contain_text("aged 70")
    visitor.release()
    assert (visitor.query["age"], visitor.query["rr"]) == ("70", "8")
    visitor.click("Keep this curve")
    saved = visitor.download(visitor.page.get_by_role("button", name="SVG").first)
    assert b"A: RR 8, prevalence 10%" in saved
    visitor.click("Remove A")

    def numbers():
        ticks = visitor.page.locator(NUMBERS).all_text_contents()
        return [each for each in ticks if each.removesuffix("%").isdigit() and "%" in each]

    before = numbers()
    visitor.grab("prevalence")(0.8)
    expect(visitor.part("answer")).to_contain_text("prevalence is 80%")
    assert numbers() == before
    visitor.release()
    assert int(numbers()[-1][:-1]) < int(before[-1][:-1]) / 2


def test_a_finger_drags_the_point_and_scrolls_from_anywhere_else(visit):
    visitor = visit(LINK, size=(390, 844), has_touch=True)
    screen = visitor.context.new_cdp_session(visitor.page)
    scrolled = "document.querySelector('[data-testid=stMain]').scrollTop"

    def swipe(start, end):
        for step in range(7):
            x, y = (a + (b - a) * step / 6 for a, b in zip(start, end, strict=True))
            kind = "touchMove" if step else "touchStart"
            screen.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            )
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        visitor.settle()

    swipe(on_curve(visitor, 50, 2), on_curve(visitor, 65, 6))
    assert (visitor.query["age"], visitor.query["rr"]) == ("65", "6")
    assert visitor.page.evaluate(scrolled) == 0
    x, y = on_curve(visitor, 25, 1)
    swipe((x, y - 5), (x, y - 150))
    assert visitor.page.evaluate(scrolled) > 50
    assert (visitor.query["age"], visitor.query["rr"]) == ("65", "6")
