import csv
import io

import pytest
from playwright.sync_api import expect

import riskcore as rc
from tests import ode

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"


def expected(age=49, rr=4.4, prevalence=10, years=20, dataset="breast-female", **options):
    overall = options.pop("exposed_rr", rr)
    converted = rr / (1 + prevalence / 100 * (overall - 1))
    return ode.risk(rc.load(dataset), age, years, converted, **options)


def shows(visitor, risk):
    """The sentence and the marker both give `risk`."""
    expect(visitor.part("answer")).to_contain_text(f"That is {100 * risk:.1f}%")
    expect(visitor.page.locator(".plot").first).to_contain_text(f"This person: {100 * risk:.1f}%")


def test_a_typed_relative_risk_survives_an_instant_drag(visit):
    visitor = visit(LINK)
    visitor.page.get_by_label("Exact relative risk").fill("0.55")
    visitor.grab("age")(0.7)
    visitor.release()
    shows(visitor, expected(age=70, rr=0.55))


def test_a_bad_typed_value_gives_a_sentence_and_keeps_the_rest(visit):
    visitor = visit(LINK)
    visitor.type("Exact relative risk", -3)
    expect(visitor.page.get_by_role("alert")).to_contain_text("from 0.01 to 100; got -3")
    expect(visitor.answer).to_have_count(0)
    visitor.type("Exact relative risk", 45)
    shows(visitor, expected(rr=45))
    assert visitor.slider("rr") == 45


def test_the_folded_options_change_the_answer(visit):
    visitor = visit(LINK)
    visitor.page.get_by_text("More options").first.click()
    visitor.page.get_by_text("The relative risk rises with age").click()
    visitor.type("Relative risk of other deaths", 2)
    visitor.page.get_by_text("As published", exact=True).click()
    visitor.page.get_by_text("Lifetime (to 105)").click()
    shows(visitor, expected(years=56, power=3.5, competing_rr=2, baseline="as_published"))
    visitor.type("Relative risk of other deaths", "")
    shows(visitor, expected(years=56, power=3.5, baseline="as_published"))
    visitor.type("Relative risks to draw", "2, x")
    expect(visitor.page.get_by_role("alert")).to_contain_text("“x” is not a number")
    visitor.type("Relative risks to draw", "2, 0.5")
    visitor.type("Exact prevalence", "0.25%")
    shows(visitor, expected(prevalence=0.25, years=56, power=3.5, baseline="as_published"))
    assert visitor.query["curves"] == "0.5,2"


def test_a_bad_link_gets_a_reason_that_a_reload_repeats(visit):
    visitor = visit("?dataset=breast-female&age=49&age=60&rr=4.4")
    visitor.page.reload()
    expect(visitor.page.get_by_role("alert")).to_contain_text("“49 and 60” is not a number")
    expect(visitor.answer).to_have_count(0)
    visitor.type("Exact age", 49)
    shows(visitor, expected())


def test_table_and_downloads(visit):
    visitor = visit(LINK)
    tools = visitor.part("chart_risk-curves")
    saved = {
        kind: visitor.download(tools.get_by_role("button", name=kind))
        for kind in ("CSV", "PNG", "SVG")
    }
    row = list(csv.DictReader(io.StringIO(saved["CSV"].decode("utf-8-sig"))))[60]
    eleven = expected(age=60, rr=11)
    assert float(row["RR 11 (%)"]) == pytest.approx(100 * eleven, abs=0.005)  # four digits
    assert row["Population"] == "Breast cancer, women"
    assert saved["PNG"].startswith(b"\x89PNG")
    assert b"Breast cancer, women" in saved["SVG"]
    tools.get_by_role("button", name="Table of values").click()
    expect(tools.get_by_role("row").nth(61)).to_contain_text(row["RR 11 (%)"])


@pytest.mark.parametrize("link", ["", "?factors=family_breast:one,density:d", "?gail_group=white"])
def test_answer_and_chart_fit_the_first_screen(visit, link):
    box = visit(link).page.locator(".plot").first.bounding_box()
    assert box["y"] + box["height"] <= 768
