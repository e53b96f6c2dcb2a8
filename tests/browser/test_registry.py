import csv
import io

import pytest
from playwright.sync_api import expect

LINK = "registry?dataset=breast-female-1996&start=30&end=50&model=constant"


def test_choices_survive_other_pages_and_a_reload(visit):
    visitor = visit(LINK)
    # Both answers are in Fay's Table II.
    expect(visitor.answer).to_contain_text("1.88% (95% confidence interval 1.85% to 1.91%)")
    chart = visitor.page.locator(".plot").first.bounding_box()
    assert chart["y"] + chart["height"] <= 768
    visitor.type("End age", 70)
    visitor.type("Start age", 50)
    visitor.go_to("Risk curves")
    assert "start" not in visitor.query
    visitor.go_to("Registry")
    expect(visitor.page.get_by_label("End age", exact=True)).to_have_value("70")
    visitor.page.reload()
    expect(visitor.answer).to_contain_text("6.25% (95% confidence interval 6.18% to 6.32%)")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)


def test_every_table_downloads(visit):
    visitor = visit(f"{LINK}&remaining_from=0")
    ages, models, lifetimes = (
        list(csv.DictReader(io.StringIO(visitor.download(button).decode("utf-8-sig"))))
        for button in visitor.page.get_by_role("button", name="Download CSV").all()
    )
    assert len(ages) == 190
    (fay,) = (row for row in lifetimes if "1996" in row["Disease"])
    found = [models[0]["Constant (%)"], fay["Lifetime risk (%)"]]
    # Table II again, to its four decimals.
    assert list(map(float, found)) == pytest.approx([1.8817, 13.3198], abs=5e-5)


def test_the_ages_follow_a_patient_who_changed_meanwhile(visit):
    visitor = visit(LINK)
    visitor.go_to("Risk curves")
    visitor.type("Exact age", 61)
    visitor.go_to("Registry")
    expect(visitor.answer).to_contain_text("at 61 will develop it by age 81")
    assert visitor.query["model"] == "constant"
