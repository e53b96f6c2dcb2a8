import io
import math

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import riskcore as rc
from tests import ode

BREAST = rc.load("breast-female")
LINK = "counselling?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"
RR = 4.4 / 1.34


def icons(visitor, figure, kind):
    drawn = visitor.page.locator(".icon-arrays figure").nth(figure)
    rows = drawn.locator(f".{kind} path:first-child").all()
    return sum(row.get_attribute("d").count("M") for row in rows)


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_page_and_the_pdf_give_the_independent_numbers(visit, paper):
    visitor = visit(f"{LINK}&rr_low=3&rr_high=6")
    visitor.select("what_if", "Another change, typed in…")
    visitor.control("treatment_rr").fill("0.4")
    visitor.type("Years it lasts", 15)
    risk, other, _ = ode.solve(BREAST, 49, 20, RR)
    treated = ode.risk(BREAST, 49, 20, RR, treatment=(0.4, 1, 15))
    ill, dead, spared = round(100 * risk), round(100 * other), round(100 * (risk - treated))
    low, high = (ode.risk(BREAST, 49, 20, rr) for rr in (3 / 1.2, 6 / 1.5))
    average, without = (round(100 * ode.risk(BREAST, 49, 20, rr)) for rr in (1, 1 / 1.34))
    pdf = visitor.download(visitor.page.get_by_role("button", name=paper))
    printed = " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())

    def expect_on_both(where, *sentences):
        for sentence in sentences:
            expect(visitor.page.locator(where)).to_contain_text(sentence, use_inner_text=True)
            assert sentence in printed

    expect_on_both(
        ".patient-view",
        f"About {ill} in 100 women like you, aged 49, will develop breast cancer in the next 20",
        f"{ill} will get it. {100 - ill} will not.",
        f"{ill - spared} will get it. That is {spared} fewer.",
    )
    assert [icons(visitor, 0, kind) for kind in ("ill", "rest")] == [ill, 100 - ill]
    assert [icons(visitor, 1, kind) for kind in ("ill", "spared")] == [ill - spared, spared]
    visitor.tab("Workings")
    expect_on_both(
        "[role=tabpanel]",
        f"Will develop breast cancer {ill} {ill - spared} {average} {without}",
        f"Will die of something else first {dead} ",
        f"About {math.ceil(1 / (risk - treated))} women would have to",
    )
    expect(visitor.part("basis")).to_contain_text(f"give {low:.1%} to {high:.1%}")
    assert f"give {100 * low:.0f} in 100 to {100 * high:.0f} in 100" in printed


@pytest.mark.parametrize(
    ("dataset", "disease", "age", "years", "answers", "change"),
    [
        ("lung-male", "Lung cancer, men", 55, 25, ["smoking:current"], "stop_smoking"),
        (
            "breast-female",
            "Breast cancer, women",
            45,
            35,
            ["family_breast:one", "density:d"],
            "tamoxifen",
        ),
        (
            "cardiovascular-male",
            "Death from cardiovascular disease, men",
            60,
            10,
            ["diabetes:yes"],
            "statin",
        ),
    ],
)
def test_the_manuals_consultations(visit, dataset, disease, age, years, answers, change):
    visitor = visit("counselling?age=61&rr=7")
    visitor.click("New patient")
    visitor.select("dataset", disease)
    visitor.select("source", "Risk factors")
    visitor.control("age").fill(str(age))
    visitor.control("years").fill(str(years))
    for factor, level in (answer.split(":") for answer in answers):
        visitor.control(f"factor:{factor}").select_option(level)
    visitor.control("what_if").select_option(change)
    visitor.settle()
    expect(visitor.part("effects").get_by_role("listitem").last).to_be_in_viewport(ratio=1)
    visitor.context.grant_permissions(["clipboard-read"])
    visitor.click("Copy")
    note = visitor.page.evaluate("navigator.clipboard.readText()")
    for words, tried in (("Estimated risk", None), ("With it", change)):
        risk = ode.risk(rc.load(dataset), age, years, factors=answers, change=tried)
        assert f"{words}: {100 * risk:.1f}%" in note


def test_the_picture_follows_a_drag(visit):
    visitor = visit(LINK)
    visitor.grab("age")(0.65)
    ill = round(100 * ode.risk(BREAST, visitor.slider("age"), 20, RR))
    expect(visitor.answer).to_contain_text(f"About {ill} in 100 women like you, aged 65")
    expect(visitor.page.locator("figcaption").first).to_contain_text(f"{ill} will get it")
    assert icons(visitor, 0, "ill") == ill
    visitor.release()


def test_the_scenario_crosses_pages_and_a_new_patient_leaves_nothing_of_it(visit):
    visitor = visit("?dataset=lung-male&age=63&factors=smoking:current&treatment_rr=0.6")
    visitor.select("source", "A relative risk")
    answer, link = visitor.answer.inner_text(), visitor.query
    visitor.go_to("Counselling")
    expect(visitor.answer).to_have_text(answer)
    assert (visitor.slider("age"), visitor.query) == (63, link)
    expect(visitor.control("treatment_rr")).to_have_value("0.6")

    visitor.click("New patient")
    visitor.control("gail_group").select_option("white")
    visitor.settle()
    fresh = visit(visitor.page.url.removeprefix(f"{visitor.base}/"))
    values = "(all) => all.map((each) => [each.value, each.checked])"
    assert visitor.page.inner_text(".live") == fresh.page.inner_text(".live")
    boxes = (each.page.locator("input, select").evaluate_all(values) for each in (visitor, fresh))
    assert next(boxes) == next(boxes)
    # The smoking that was set aside on the other page goes too.
    visitor.go_to("Risk curves")
    visitor.select("source", "Risk factors")
    expect(visitor.answer).to_contain_text("women aged 50")


def test_a_menu_link_opened_in_a_new_tab_keeps_the_patient(visit):
    visitor = visit("?age=63&rr=7.5")
    with visitor.context.expect_page() as opened:
        visitor.page.get_by_role("link", name="Counselling").click(button="middle")
    expect(opened.value.locator(".answer")).to_have_text(visitor.answer.inner_text())


def test_a_new_patient_leaves_no_age_on_the_registry_page(visit):
    visitor = visit("registry?age=63")
    expect(visitor.answer).to_contain_text("at 63")
    visitor.go_to("Counselling")
    visitor.click("New patient")
    visitor.go_to("Registry")
    expect(visitor.answer).to_contain_text("at 50")
    expect(visitor.page.get_by_label("Start age", exact=True)).to_have_value("50")


def test_the_registry_follows_a_change_of_age(visit):
    visitor = visit("registry")
    visitor.go_to("Counselling")
    visitor.grab("age")(0.7)
    visitor.release()
    visitor.go_to("Registry")
    expect(visitor.answer).to_contain_text("at 70 will develop it by age 90")
