"""Edits in odd orders: nothing passes unseen to another ratio, horizon, source or disease."""

import re

import pytest

from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from tests.pages.live import Screen


def test_a_gene_that_is_set_aside_outlasts_a_change_of_disease():
    screen = Screen(PAGE, "factors=brca1:clinic").edit("source", "model")
    screen.edit("dataset", "lung-female").edit("source", "factors")
    assert "leaves out “BRCA1 carrier" in screen.alerts
    assert screen.edit("dataset", "breast-female").link["factors"] == "brca1:clinic"


def test_the_gail_model_refuses_a_carrier_who_was_just_entered():
    screen = Screen(PAGE, "factors=brca1:clinic").edit("source", "gail").edit("gail_group", "white")
    assert screen.answer is None
    assert screen.press("She is not a carrier").answer


def test_another_models_result_starts_on_the_horizon_in_use_and_then_keeps_its_own():
    screen = Screen(PAGE, "age=40&years=10").edit("source", "model").edit("model_risk", 5)
    assert screen.answer.endswith("next 10 years.")
    assert "Undo" not in screen.text()
    assert screen.edit("source", "rr").edit("years", 30).answer.endswith("next 30 years.")
    assert re.match("About 5 in 100.*next 10 years", screen.edit("source", "model").answer)
    assert "That also changed the horizon. Undo" in screen.text()
    assert screen.edit("source", "rr").answer.endswith("next 30 years.")
    assert screen.edit("source", "model").edit("horizon", "to_age").answer is None
    assert screen.press("Undo").answer.startswith("About 5 in 100")


@pytest.mark.parametrize("name", ["rr", "treatment_rr"])
def test_limits_go_with_the_ratio_that_they_came_with(name):
    screen = Screen(PAGE).edit(name, "OR 2.5 (1.5-4.0)").edit(name, "HR 1.8")
    assert screen.link == Screen(PAGE).edit(name, "1.8").link


def test_limits_typed_in_their_own_boxes_stay():
    screen = Screen(PAGE).edit("rr_low", 3).edit("rr_high", 6).edit("rr", 4, False).edit("rr", 4.4)
    assert "limits, 3 to 6" in screen.workings("basis")


def test_figures_for_a_lost_upload_are_asked_about():
    screen = Screen(PAGE, "dataset=own-gone&rr=9.2&rr_low=7&rr_high=12")
    assert screen.edit("dataset", "breast-female").answer is None
    assert "another disease" in screen.alerts


def test_a_ratio_from_another_disease_is_still_asked_about_after_another_source():
    screen = Screen(PAGE, "rr=9").edit("dataset", "lung-male").edit("source", "factors")
    assert not screen.alerts
    assert "risk of 9 for “Breast cancer, women”" in screen.edit("source", "rr").alerts


def test_a_ratio_typed_again_belongs_to_the_disease_on_screen():
    screen = Screen(PAGE, "rr=3").edit("dataset", "lung-male").edit("rr", "9 (7-12)")
    assert not screen.alerts
    assert "for “Lung cancer, men”" in screen.edit("dataset", "breast-female").alerts


def test_a_preset_for_the_same_disease_keeps_the_change():
    screen = Screen(PAGE, "treatment_rr=0.5").edit("use_preset", "breast-dcis")
    assert screen.link["treatment_rr"] == "0.5"
    assert "treatment_rr" not in screen.edit("use_preset", "lung-smoker").link


def test_a_bad_list_of_curves_matters_only_where_they_are_drawn():
    screen = Screen(CURVES).edit("_curves", "1,5")
    assert screen.answer is None
    assert screen.edit("source", "factors").answer


def test_more_deaths_from_other_causes_are_a_harm():
    screen = Screen(PAGE, "rr=3&treatment_rr=0.9&treatment_competing_rr=3")
    assert "Also more likely with it: death from other causes" in screen.text("note")
    assert re.search(r"Death from other causes: \d+ more in 100", screen.view)
    assert "Harms Death from other causes" in screen.workings("consequences")


def test_nobody_escapes_death_for_the_rest_of_their_life():
    assert Screen(PAGE, "dataset=death-male&years=lifetime").answer.endswith("by age 105.")
