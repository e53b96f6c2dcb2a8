from playwright.sync_api import expect

from tests.browser.test_every_page import AXE


def test_a_man_of_64_asks_about_a_statin_in_mg_dl(visit):
    visitor = visit("counselling")
    page = visitor.page
    visitor.click("New patient")
    visitor.select("dataset", "Heart attack and stroke")
    expect(page.get_by_text("Still needed: sex, age,")).to_be_visible()
    page.get_by_label("Man", exact=True).check()
    typed = {"age": 64, "systolic": 148, "total_cholesterol": 224.3, "hdl": 42.5, "egfr": 80}
    for name, value in typed.items():
        visitor.control(name).fill(str(value))
    for question in ("Smokes now", "Diabetes", "Takes pressure tablets", "Takes a statin"):
        page.get_by_role("radiogroup", name=question).get_by_label("No").check()
    visitor.settle()
    expect(visitor.answer).to_have_count(0)
    visitor.click("Use mg/dL")
    expect(visitor.answer).to_contain_text("8 in 100 men like you, aged 64")
    for name in ("dataset", "on_statin"):
        expect(visitor.control(name)).to_be_in_viewport(ratio=1)

    visitor.select("statin", "Atorvastatin 20 mg")
    visitor.type("LDL now", 150.8)
    page.reload()
    visitor.tab("Workings")
    expect(page.locator(".note")).to_contain_text("5.7%")
    page.add_script_tag(path=AXE)
    assert not page.evaluate("axe.run('.questions')")["violations"]

    visitor.go_to("Risk curves")
    visitor.grab("systolic")(1)
    expect(visitor.part("answer")).to_contain_text("systolic pressure 200 mmHg")
    visitor.release()
