from dataclasses import replace
from functools import partial

import pytest

import riskcore as rc
from riskui.state import populations
from tests.pages.running import open_page, ran, said, words

opened = partial(open_page, "pages/registry.py")


def test_ages_follow_the_scenario_until_a_link_or_an_edit_sets_them():
    app = opened(age="40", years="10")
    assert "at 40 will develop it by age 50" in words(app)
    app.number_input(key="registry_start").set_value(45.5)
    app.checkbox(key="registry_ever").check()
    app.radio(key="registry_model").set_value("maj")
    shown = words(ran(app))
    assert "at 45.5 will ever develop it" in shown
    assert "stops at 105" in shown
    assert words(opened(**app.query_params)) == shown


def test_a_bad_link_keeps_its_notice_through_a_reload():
    app = opened(**opened(start="forty", model="constant").query_params)
    assert "start=forty could not be used" in said(app.warning)
    app.number_input(key="registry_start").set_value(40)
    assert not ran(app).warning
    assert app.radio(key="registry_model").value == "constant"


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"start": "60", "end": "50"}, "end age must be above the start age"),
        ({"dataset": "prostate-male", "start": "20"}, "begin at age 30"),
        ({"start": "42", "model": "wun"}, "first age of an age group"),
        ({"end": "ever", "net": "yes"}, "needs an end age"),
    ],
)
def test_a_refusal_replaces_the_answer_and_leaves_the_tables(query, message):
    app = opened(**query)
    assert message in said(app.error)
    assert 'class="answer"' not in words(app)
    assert len(app.get("download_button")) == 3


@pytest.mark.parametrize("name", ["start", "end_age", "step", "level", "remaining_from"])
def test_a_typed_number_out_of_range_is_kept_and_refused(name):
    app = opened()
    app.number_input(key=f"registry_{name}").set_value(-3)
    assert "got -3" in said(ran(app).error).replace("\u2060", "")
    assert app.number_input(key=f"registry_{name}").value == -3


def test_rates_without_counts_have_no_interval_and_say_so():
    app = opened(dataset="breast-female-1983")
    assert words(app).count("(no confidence interval)") == 2
    assert "new cases come without counts" in said(app.warning)


def test_a_mortality_outcome_has_one_sentence():
    app = opened()
    app.selectbox(key="dataset").set_value("stroke-male")
    assert words(ran(app)).count('class="answer"') == 1
    assert "men alive at 50 will die of stroke" in words(app)


@pytest.mark.parametrize(
    ("changes", "answers", "message"),
    [
        ({"disease_deaths": rc.Rates([0], [0]), "disease_deaths_known": False}, 1, "not known"),
        ({"other_deaths": rc.Rates([0], [0.02])}, 2, "somewhat too narrow"),
        ({"incidence": rc.Rates([0], [0.05])}, 1, "more cases than people"),
        ({"incidence": rc.Rates([0], [0.0])}, 2, "more deaths from the disease than diagnoses"),
    ],
)
def test_an_uploaded_population(monkeypatch, changes, answers, message):
    known = populations.available()
    known["mine"] = replace(rc.load("breast-female"), id="mine", title="Mine", **changes)
    monkeypatch.setattr(populations, "available", lambda: known)
    app = opened(dataset="mine")
    assert words(app).count('class="answer"') == answers
    assert message in said([*app.warning, *app.error])
