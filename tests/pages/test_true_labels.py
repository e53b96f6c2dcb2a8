"""A figure is shown as what it measured, and "no" is an answer."""

import re

import pytest

import riskcore as rc
from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from tests import ode
from tests.pages.live import Screen


def everywhere(**link):
    """What stands with the answer on each page, on the handout's first page, and in the note."""
    screen = Screen(PAGE, **link)
    first = screen.handout()[0]
    curves = Screen(CURVES, **link).text("answer")
    return [curves, screen.text("answer"), " ".join(first.split()), screen.text("note")]


def test_another_models_result_is_a_death_only_once_that_is_confirmed():
    screen = Screen(PAGE, "dataset=cardiovascular-male&age=60&years=10&model_risk=15")
    assert screen.answer is None
    assert "It must count deaths from cardiovascular disease" in screen.text("inputs")
    assert screen.edit("model_counts", "events").answer is None
    assert "Heart attack and stroke" in screen.alerts
    assert re.match("About 15 in 100.* will die", screen.edit("model_counts", "deaths").answer)
    assert screen.edit("dataset", "lung-male").press("Yes: keep it").answer is None
    assert "a chance of dying cannot be shown" in screen.alerts


@pytest.mark.parametrize("edit", [("age", 61), ("prevalence", 30), ("dataset", "lung-male")])
def test_the_made_up_ratio_keeps_its_label_until_it_is_edited(edit):
    screen = Screen(CURVES).edit(*edit)
    assert all("xample" in said for said in everywhere(**screen.link))
    assert not any("xample" in said for said in everywhere(**screen.edit("rr", 2).link))


def test_duponts_ratios_are_history_and_only_the_curves_offer_them():
    screen = Screen(CURVES, "dataset=ovary-female&age=49&rr=3").edit("_preset", "breast-dcis")
    assert "ovarian cancer" in screen.answer
    assert screen.press("Use it").answer.startswith("About 49 in 100")
    assert all(re.search("history|old data", said) for said in everywhere(**screen.link))
    assert "history" in screen.edit("compared", "unexposed").alerts
    assert 'name="_preset"' not in Screen(PAGE, **screen.link).html()
    assert not screen.edit("rr", 10).alerts


def test_a_score_for_african_ancestry_is_said_to_be_too_low():
    link = {"dataset": "prostate-male", "factors": "score_prostate:african:1"}
    assert all(re.search("too low", said) and "Black men" in said for said in everywhere(**link))


def test_an_ex_smoker_is_asked_when_and_is_otherwise_an_average():
    screen = Screen(PAGE, "dataset=lung-male&age=35&to_age=80&factors=smoking:former")
    assert all("an average" in said for said in everywhere(**screen.link))
    smoker = {"factors": ["smoking:current"], "change": "stop_smoking", "stopped": 30}
    risk = ode.risk(rc.load("lung-male"), 35, 45, **smoker)
    assert f"Estimated risk: {100 * risk:.1f}%" in screen.edit("stopped", 30).text("note")
    assert not screen.alerts
    assert (
        screen.edit("dataset", "kidney-male").edit("dataset", "lung-male").link["stopped"] == "30"
    )
    assert "stopped" not in screen.edit("factor:smoking", "current").link
    assert "only for someone who used" in Screen(PAGE, **screen.link, stopped=30).alerts


def test_a_no_that_overlaps_is_left_out_and_a_second_yes_cannot_be_chosen():
    screen = Screen(CURVES, "factors=family_breast:reference,biopsy:atypia")
    risk = ode.risk(rc.load("breast-female"), 50, 20, factors=["biopsy:atypia"])
    assert f"That is {100 * risk:.1f}%" in screen.text("answer")
    assert "with breast cancer” is left out, because it overlaps" in screen.text("answer")
    menu = re.search(r'name="factor:family_breast">(.*?)</select>', screen.html())[1]
    free, barred = menu.split("<optgroup")
    assert re.findall(r'value="(\w*)"', free) == ["", "reference"]
    assert re.match(
        r' label="Not with “Breast biopsy[^"]*twice" disabled><option value="one"', barred
    )


def test_answers_for_another_disease_are_set_aside_in_view_and_come_back():
    screen = Screen(PAGE, "age=45&factors=density:d,family_breast:one")
    before = screen.answer
    assert "will develop lung cancer" in screen.edit("dataset", "lung-female").answer
    assert "Set aside: Extremely dense breasts (D)" in screen.text("inputs")
    assert all("leaves out" in said for said in everywhere(**screen.link))
    assert (
        screen.edit("factor:smoking", "current").edit("dataset", "breast-female").answer == before
    )
    assert screen.press("Remove").link.keys().isdisjoint(["factors_aside"])


def test_a_models_answers_wait_for_its_disease():
    screen = Screen(PAGE, "age=55&years=5&gail_group=white&gail_relatives=1")
    before = screen.answer
    assert "women aged 55" in screen.edit("dataset", "kidney-female").answer
    assert "Set aside until its disease is chosen again: The Gail" in screen.text("inputs")
    assert screen.edit("dataset", "lung-male").edit("dataset", "breast-female").answer == before


@pytest.mark.parametrize("edit", [("new_patient", ""), ("use_preset", "lung-40")])
def test_whatever_replaces_the_patient_can_be_undone(edit):
    screen = Screen(CURVES, "age=61&factors=density:d").edit("source", "rr").edit("rr", 3)
    before = screen.frame.inputs
    assert screen.edit(*edit).edit(*edit).press("Undo").frame.inputs == before
    assert "Undo" not in screen.edit(*edit).edit("age", 40).text()
