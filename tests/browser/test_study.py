import pytest
from playwright.sync_api import expect

import riskcore as rc
from tests import ode


def box(visitor, label):
    return visitor.page.get_by_label(label, exact=True)


def paste(visitor, label, text):
    visitor.paste(box(visitor, label), text)


def choose_design(visitor, name):
    visitor.page.get_by_role("radio", name=name, exact=True).click()
    visitor.settle()


def test_the_papers_lung_cancer_table_becomes_an_absolute_risk(visit):
    visitor = visit("study?age=60&power=3.5&treatment_rr=0.5")
    visitor.click("Ille-et-Vilaine")
    visitor.click("Smoking and lung cancer")
    expect(visitor.answer).to_contain_text("3.18 times")
    expect(box(visitor, "Prevalence of the factor (%)")).to_have_value("89.2")
    box(visitor, "Prevalence of the factor (%)").fill("31.2")
    visitor.page.get_by_role("link", name="Show the absolute risk").click()

    risk = ode.risk(rc.load("lung-male"), 60, 20, 3.18 / (1 + 0.312 * 2.18))
    sentence = f"About {round(100 * risk)} in 100 men like you, aged 60, will develop lung cancer"
    expect(visitor.answer).to_contain_text(sentence)
    visitor.settle()
    assert visitor.query == {
        "dataset": "lung-male",
        "age": "60",
        "rr": "3.18",
        "prevalence": "31.2",
        "years": "20",
        "rr_low": "1.86",
        "rr_high": "5.44",
        "odds_ratio": "yes",
    }
    for page in ("Risk curves", "Counselling"):
        visitor.go_to(page)
        expect(visitor.answer).to_contain_text(sentence)
        if page == "Counselling":
            visitor.tab("Workings")
        expect(visitor.page.get_by_text("only when the disease is rare").first).to_be_visible()
        expect(visitor.page.get_by_text("1.86 to 5.44").first).to_be_visible()


def test_typed_counts_survive_other_designs_and_pages(visit):
    visitor = visit("study")
    choose_design(visitor, "Cohort or trial")
    box(visitor, "Exposed, fell ill").focus()
    for count in ("30", "70", "10", "90"):
        visitor.page.keyboard.type(count)
        visitor.page.keyboard.press("Tab")
    expect(visitor.answer).to_contain_text("3 times")
    visitor.type("Prevalence of the factor (%)", 12)
    visitor.click("Ille-et-Vilaine")
    visitor.go_to("Risk curves")
    visitor.go_to("Study")
    expect(visitor.answer).to_contain_text("5.16 times")
    choose_design(visitor, "Case-control")
    expect(box(visitor, "Exposed cases")).to_have_value("499")
    choose_design(visitor, "Cohort or trial")
    expect(box(visitor, "Exposed, not ill")).to_have_value("70")
    expect(box(visitor, "Prevalence of the factor (%)")).to_have_value("12")
    expect(visitor.answer).to_contain_text("3 times")
    visitor.page.reload()
    expect(visitor.answer).to_contain_text("3 times")
    expect(box(visitor, "Prevalence of the factor (%)")).to_have_value("12")


def test_an_ambiguous_paste_after_a_typed_digit_gets_its_question(visit):
    visitor = visit("study")
    box(visitor, "Exposed cases").press_sequentially("7")
    paste(visitor, "Exposed cases", "120,340\n560,780")
    expect(visitor.answer).to_have_count(0)
    visitor.click("As 2 cells")
    expect(visitor.answer).to_contain_text("0.492 times")


def test_numbers_pasted_one_by_one_do_not_mix_with_the_example(visit):
    visitor = visit("study")
    paste(visitor, "Exposed cases", "120")
    expect(visitor.page.get_by_role("alert")).to_contain_text("still hold the example")
    expect(visitor.answer).to_have_count(0)


def test_on_a_phone_the_forest_plot_has_room_and_cuts_off_no_number(visit):
    visitor = visit("study?example=pooling", size=(390, 844))
    visitor.type("Name in stratum 1", "Women who were widowed before sixty")
    plot = visitor.page.locator(".plot")
    plot.scroll_into_view_if_needed()
    visitor.settle()
    assert plot.locator(".nsewdrag").bounding_box()["width"] > 300
    edge, labels = (
        plot.bounding_box(),
        [each.bounding_box() for each in plot.locator(".annotation").all()],
    )
    assert len(labels) == 4
    assert max(label["x"] + label["width"] for label in labels) <= edge["x"] + edge["width"]


def test_blocks_are_pasted_from_a_spreadsheet(visit):
    visitor = visit("study")
    box(visitor, "Exposed cases").press_sequentially("7")
    paste(visitor, "Exposed cases", "96\t109\r\n104\t666\r\n")
    expect(visitor.answer).to_contain_text("5.64 times")
    expect(box(visitor, "Exposed cases")).to_have_value("96")
    paste(visitor, "Exposed cases", "Cases\tControls\n1\t2\n3\t4")
    expect(visitor.page.get_by_role("alert")).to_contain_text("“Cases” is not a count")
    expect(visitor.answer).to_contain_text("5.64 times")

    visitor.click("Ille-et-Vilaine")
    paste(visitor, "Name in stratum 1", "<i>Men</i>\t20\t10\t10\t20\nWomen\t40\t20\t20\t40")
    expect(visitor.answer).to_contain_text("4 times")
    expect(visitor.page.locator(".plot")).to_contain_text("<i>Men</i>")
    paste(visitor, "Name in stratum 3", "0\t0\t0\t0")
    expect(visitor.page.get_by_text("“Stratum 3” was set aside")).to_be_visible()
    saved = visitor.download(visitor.page.get_by_role("button", name="Download the results"))
    assert "Count: Exposed cases (Women),40," in saved.decode("utf-8-sig")

    visitor.click("Clear")
    expect(box(visitor, "Exposed cases in stratum 1")).to_have_value("")
    paste(visitor, "Name in stratum 1", "6\t2\t2\t6")
    expect(visitor.answer).to_contain_text("9 times")
    expect(box(visitor, "Exposed cases in stratum 2")).to_have_value("")


@pytest.mark.parametrize("size", [(1366, 768), (820, 1180)])
def test_the_answer_and_six_strata_fit_the_first_screen(visit, size):
    visitor = visit("study", size=size)
    visitor.click("Ille-et-Vilaine")
    plot = visitor.page.locator(".plot").bounding_box()
    assert plot["y"] + plot["height"] <= size[1]
    assert plot["x"] + plot["width"] <= size[0]
