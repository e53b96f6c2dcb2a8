import pytest
from streamlit.testing.v1 import AppTest

from riskui.widgets.components import component
from tests.pages.running import words
from tests.places import ROOT


@pytest.fixture
def page():
    # Each AppTest has a registry of components of its own.
    component.cache_clear()
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    yield app.switch_page("pages/study.py").run()
    assert not app.exception


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def alerts(elements):
    return " ".join(element.value.replace("\\", "") for element in elements)


@pytest.mark.parametrize(
    ("example", "phrases"),
    [
        ("lung", ["3.18 times", "1.86 to 5.44 (Woolf)", "only when the disease is rare"]),
        ("cohort", ["2 times", "1% of the exposed and 0.5%", "design may have fixed"]),
        ("pearl", ["0.364 times", "2.75 times as common among the unexposed"]),
        ("pooling", ["5.21 times", "crude odds ratio of 1.17", "made up"]),
        ("ille-et-vilaine", ["5.16 times", "3.56 to 7.47", "crude odds ratio of 5.64"]),
        ("pairs", ["3 times", "gives 1.52, which is misleading", "resemble their cases"]),
    ],
)
def test_each_example_loads_in_one_click(page, example, phrases):
    shown = words(page.button(f"study_load_{example}").click().run())
    assert [phrase for phrase in phrases if phrase not in shown] == []


def test_counts_do_not_pass_to_another_design(page):
    page.radio("study_design").set_value("cohort").run()
    assert [box.value for box in page.text_input] == [""] * 4
    assert "Type or paste" in alerts(page.info)


def test_a_bad_count_gets_one_sentence_and_no_result(page):
    labelled(page.text_input, "Unexposed controls").set_value("-4").run()
    assert alerts(page.error) == "The count of “Unexposed controls” cannot be negative; got -4."
    assert 'class="answer"' not in words(page)
    assert [box.value for box in page.text_input] == ["499", "462", "19", "-4"]


def test_the_examples_disease_does_not_pass_to_other_counts(page):
    assert page.selectbox[0].value == "lung-male"
    labelled(page.text_input, "Exposed controls").set_value("56").run()
    assert page.selectbox[0].value is None
    assert labelled(page.number_input, "Prevalence of the factor (%)").value == 50
    page.button("study_go").click().run()
    assert "Choose the disease" in alerts(page.error)


def test_clearing_forgets_the_studys_disease_too(page):
    page.text_input[0].set_value("500").run()
    page.selectbox[0].set_value("kidney-male").run()
    for box in page.button("study_clear").click().run().text_input:
        box.set_value("5")
    assert page.run().selectbox[0].value is None


def test_an_infinite_estimate_has_no_button(page):
    labelled(page.text_input, "Unexposed cases").set_value("0").run()
    assert "infinite estimate cannot be carried" in alerts(page.warning)
    assert "study_go" not in [button.key for button in page.button]


@pytest.mark.parametrize(
    ("label", "refusal"),
    [
        ("Overall incidence, if known (%)", "above 0% and below 100%"),
        ("Prevalence of the factor (%)", "from 0 to 100; got 120"),
    ],
)
def test_a_share_above_100_is_refused(page, label, refusal):
    labelled(page.number_input, label).set_value(120)
    if "Prevalence" in label:
        page.button("study_go").click()
    assert refusal in alerts(page.run().error)


def test_a_suspected_confounder_is_judged(page):
    page.button("study_load_cohort").click().run()
    labelled(page.number_input, "Among the exposed (%)").set_value(50)
    labelled(page.number_input, "Among the unexposed (%)").set_value(30).run()
    assert "cannot explain the whole" in words(page)
    labelled(page.number_input, "Among the unexposed (%)").set_value(20).run()
    # (1 + 0.5 × 10) / (1 + 0.2 × 10) is the cohort's 2.
    assert "multiplies the risk of the disease by 11." in words(page)


def test_the_confidence_level_reaches_the_interval(page):
    page.radio("study_level").set_value(0.99).run()
    assert "99% confidence interval of this odds ratio is 1.57 to 6.44" in words(page)
