"""What was written against a release still works.

Each folder holds one release's own examples and output. Those files never change.
"""

import doctest
import importlib
import inspect
import json
import re
import shutil
from operator import attrgetter
from pathlib import Path

import pytest

import riskcore as rc
from riskui.classroom import playground, syllabus
from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE as CURVES
from riskui.registry.page import PAGE as REGISTRY
from riskui.server import import_command
from riskui.state import population_folder
from riskui.study.page import PAGE as STUDY
from riskui.widgets import shell
from tests.pages.live import Screen

HERE = Path(__file__).parent
RELEASES = {
    name: json.loads((HERE / name / "answers.json").read_text(encoding="utf-8"))
    for name in ("db617f1", "9b05968")
}
each_release = pytest.mark.parametrize("release", RELEASES)


def frozen(kind):
    """Every release's answers of one kind, as pairs."""
    return [pair for answers in RELEASES.values() for pair in answers.get(kind, {}).items()]


@each_release
def test_the_python_examples(release):
    result = doctest.testfile(str(HERE / release / "python_examples.txt"), module_relative=False)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize(("name", "parameters"), frozen("names"))
def test_a_name_takes_the_arguments_that_it_took(name, parameters):
    assert "." in name or name in rc.__all__
    member = attrgetter(name)(rc)
    if parameters:
        signature = inspect.signature(member)
        by_place = [each for each in parameters.split() if each[0] != "*"]
        assert list(signature.parameters)[: len(by_place)] == by_place
        signature.bind(*by_place, **{each[1:]: 0 for each in parameters.split() if each[0] == "*"})


@pytest.mark.parametrize(("path", "names"), frozen("modules"))
def test_a_module_imports_by_the_path_that_it_had(path, names):
    module = importlib.import_module(path)
    for name in names.split():
        assert getattr(module, name) is getattr(rc, name, getattr(module, name))


def test_each_built_in_id_keeps_its_rates():
    for dataset, risk in frozen("datasets"):
        found = rc.absolute_risk(rc.load(dataset), 50, 30)
        assert found == pytest.approx(risk, abs=1e-9)  # the integral's accuracy


@each_release
def test_the_saved_file_opens_with_its_id(release):
    saved = RELEASES[release]["saved"]
    population = rc.open_population(HERE / release / saved.get("file", "saved.json"))
    assert population.id == saved["id"]
    assert rc.absolute_risk(population, 50, 30) == pytest.approx(saved["risk"], abs=1e-9)


@each_release
def test_the_manuals_lesson(release, tmp_path, monkeypatch):
    (tmp_path / (package := f"lessons_of_{release}")).mkdir()
    shutil.copy(HERE / release / "lesson.txt", tmp_path / package / "years_ahead.py")
    monkeypatch.syspath_prepend(tmp_path)
    course = syllabus.find(package)
    assert not course.problems
    monkeypatch.setattr(syllabus, "find", lambda: course)
    screen = Screen(playground.PAGE, _lesson="years-ahead").edit("_slider_years", 30)
    risk = RELEASES[release]["datasets"]["cardiovascular-male"]
    assert screen.answer == f"His 30-year risk of cardiovascular death is {100 * risk:.0f}%."


@each_release
def test_the_addresses(release):
    assert {"", "counselling", "registry", "study", "classroom", "data"} <= {*shell.PAGES.values()}
    assert set(RELEASES[release]["lessons"]) <= syllabus.find().menu.keys()


@pytest.mark.parametrize(("link", "risks"), frozen("links"))
def test_a_link_gives_the_same_patient(link, risks):
    curves, counselling = Screen(CURVES, link), Screen(COUNSELLING, link)
    assert not re.search("notice refusal|The link", curves.html() + counselling.html())
    if link in RELEASES["db617f1"]["links"] and "preset" not in link:
        assert not curves.alerts + counselling.alerts
    assert f"That is {100 * risks[0]:.1f}%" in curves.text("answer")
    noted = re.findall(r"(?:Estimated risk|With it): ([\d.]+)%", counselling.text("note"))
    assert noted == [f"{100 * risk:.1f}" for risk in risks]


@pytest.mark.parametrize(("link", "chance"), RELEASES["db617f1"]["registry_links"].items())
def test_a_registry_link_gives_the_same_probability(link, chance):
    screen = Screen(REGISTRY, link)
    assert "link" not in screen.alerts
    shown = float(re.search(r"([\d.]+)%", screen.answer)[1])
    assert shown == pytest.approx(100 * chance, rel=0.005)  # three digits


@pytest.mark.parametrize(("link", "estimate"), frozen("study_links"))
def test_a_study_link_gives_the_same_estimate(link, estimate):
    assert f"relative risk of {estimate}" in Screen(STUDY, link).text()


def test_a_hospitals_folder_gives_its_factor_on_its_imported_rates(monkeypatch):
    monkeypatch.setenv(population_folder.VARIABLE, str(HERE / "9b05968/hospital"))
    link, risk = RELEASES["9b05968"]["hospital"].values()
    assert not population_folder.current().problems
    assert f"That is {100 * risk:.1f}%" in Screen(CURVES, link).text("answer")


def test_the_import_command_takes_its_flags_and_gives_the_same_rates(tmp_path, monkeypatch, capsys):
    answers = RELEASES["9b05968"]
    monkeypatch.chdir(HERE / "9b05968")
    assert import_command.run([*answers["command"]["arguments"], "--folder", str(tmp_path)]) == 0
    population = rc.open_population(tmp_path / Path(answers["saved"]["file"]).name)
    assert population.id == answers["saved"]["id"]
    with pytest.raises(SystemExit):
        import_command.run(["--help"])
    assert set(answers["command"]["flags"]) <= set(re.findall(r"-[\w-]+", capsys.readouterr().out))
