"""What was written against release db617f1 still works.

The files in `db617f1/` are that release's own examples and output. They never change.
"""

import doctest
import inspect
import json
import re
import shutil
from pathlib import Path

import pytest

import riskcore as rc
from riskui.classroom import playground, syllabus
from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE as CURVES
from riskui.registry.page import PAGE as REGISTRY
from riskui.widgets import shell
from tests.pages.live import Screen

FROZEN = Path(__file__).parent / "db617f1"
ANSWERS = json.loads((FROZEN / "answers.json").read_text(encoding="utf-8"))


def test_the_python_examples():
    result = doctest.testfile(str(FROZEN / "python_examples.txt"), module_relative=False)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize(("name", "parameters"), ANSWERS["names"].items())
def test_a_name_takes_the_arguments_that_it_took(name, parameters):
    assert name in rc.__all__
    if parameters:
        signature = inspect.signature(getattr(rc, name))
        by_place = [each for each in parameters.split() if each[0] != "*"]
        assert list(signature.parameters)[: len(by_place)] == by_place
        signature.bind(*by_place, **{each[1:]: 0 for each in parameters.split() if each[0] == "*"})


def test_each_built_in_id_keeps_its_rates():
    risks = {each: rc.absolute_risk(rc.load(each), 50, 30) for each in ANSWERS["datasets"]}
    assert risks == pytest.approx(ANSWERS["datasets"], abs=1e-9)  # the integral's accuracy


def test_the_saved_file_opens_with_its_id():
    population = rc.open_population(FROZEN / "saved.json")
    assert population.id == ANSWERS["saved"]["id"]
    assert rc.absolute_risk(population, 50, 30) == pytest.approx(ANSWERS["saved"]["risk"], abs=1e-9)


def test_the_manuals_lesson(tmp_path, monkeypatch):
    (tmp_path / "released_lessons").mkdir()
    shutil.copy(FROZEN / "lesson.txt", tmp_path / "released_lessons/years_ahead.py")
    monkeypatch.syspath_prepend(tmp_path)
    course = syllabus.find("released_lessons")
    assert not course.problems
    monkeypatch.setattr(syllabus, "find", lambda: course)
    screen = Screen(playground.PAGE, _lesson="years-ahead").edit("_slider_years", 30)
    risk = ANSWERS["datasets"]["cardiovascular-male"]
    assert screen.answer == f"His 30-year risk of cardiovascular death is {100 * risk:.0f}%."


def test_the_addresses():
    assert {"", "counselling", "registry", "study", "classroom", "data"} <= {*shell.PAGES.values()}
    assert set(ANSWERS["lessons"]) <= syllabus.find().menu.keys()


@pytest.mark.parametrize(("link", "risks"), ANSWERS["links"].items())
def test_a_link_gives_the_same_patient(link, risks):
    curves, counselling = Screen(CURVES, link), Screen(COUNSELLING, link)
    assert not curves.alerts + counselling.alerts
    assert f"That is {100 * risks[0]:.1f}%" in curves.text("answer")
    noted = re.findall(r"(?:Estimated risk|With it): ([\d.]+)%", counselling.text("note"))
    assert noted == [f"{100 * risk:.1f}" for risk in risks]


@pytest.mark.parametrize(("link", "chance"), ANSWERS["registry_links"].items())
def test_a_registry_link_gives_the_same_probability(link, chance):
    screen = Screen(REGISTRY, link)
    assert "link" not in screen.alerts
    shown = float(re.search(r"([\d.]+)%", screen.answer)[1])
    assert shown == pytest.approx(100 * chance, rel=0.005)  # three digits
