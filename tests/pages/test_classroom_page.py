import json
import re
from functools import partial
from html import unescape

import pytest

from riskcore.teaching.published import worked_examples
from riskui import wording
from riskui.classroom import playground, syllabus
from riskui.curves import page as curves
from tests.pages.live import Screen
from tests.pages.running import open_page, ran, said, words

LESSONS = syllabus.find().lessons


opened = partial(open_page, "pages/classroom.py")


def click(app, label):
    (button,) = (each for each in app.button if each.label.replace("\\", "") == label)
    button.click()
    return ran(app)


def linked(app, name):
    value = app.query_params.get(name)
    return value[0] if isinstance(value, list) else value


@pytest.mark.parametrize("slug", LESSONS)
def test_a_lesson_waits_for_the_guess_and_then_runs_at_its_sliders_ends(slug):
    lesson, app = LESSONS[slug], opened(lesson=slug)
    assert not any([app.latex, app.warning])
    click(app, "Go straight on")
    assert len(app.latex) == len(lesson.formulas)
    for end in ("low", "high"):
        values = {slider.name: float(getattr(slider, end)) for slider in lesson.sliders}
        screen = Screen(playground.PAGE, _lesson=slug)
        for name, value in values.items():
            screen.edit(f"_slider_{name}", value)
        assert screen.answer == lesson.view(**values).answer


def test_a_lessons_box_refuses_what_its_slider_cannot_reach():
    screen = Screen(playground.PAGE, _lesson="rising-risk").edit("_slider_power", "2·5")
    assert screen.answer == LESSONS["rising-risk"].view(power=2.5, age=40).answer
    assert screen.edit("_slider_power", "25").answer is None
    assert "must be from 0 to 5; got 25" in screen.alerts


@pytest.mark.parametrize(
    ("guess", "verdict"),
    [("About twice that", "You guessed “About twice that”"), ("Close to 1", "You guessed right")],
)
def test_a_guess_is_marked(guess, verdict):
    app = click(opened(lesson="pooling"), guess)
    *_, given = (json.loads(each.proto.bytes).get("given") for each in app.get("bidi_component"))
    assert verdict in Screen(playground.PAGE, **given).text()
    assert not click(app, "Start again").latex


def test_the_exercise_is_marked_and_does_not_follow_to_the_next_lesson():
    app = click(opened(lesson="compared-with-whom"), "Go straight on")
    app.text_input[0].set_value("0.5")
    assert "for the unexposed" in said(click(app, "Check").info)
    app.text_input[0].set_value("3")
    assert "Right." in said(click(app, "Check").success)
    click(click(app, "Next"), "Go straight on")
    assert linked(app, "lesson") == "rising-risk"
    assert not any([app.success, app.info, app.text_input[0].value])


def test_it_opens_on_its_contents_which_lead_to_every_page():
    app = opened(age="61")
    listed = [each.label.replace("\\", "").replace("\u2060", "") for each in app.button][2:]
    assert listed == list(syllabus.find().menu.values())[1:]
    click(app, "7a. Pooling two strata")
    assert (linked(app, "lesson"), linked(app, "age")) == ("pooling", "61")
    assert "Guess first" in said(app.header)


def test_the_link_says_whether_the_guess_is_past():
    app = click(opened(lesson="pooling", slider_exposed="40"), "About twice that")
    assert (linked(app, "guess"), linked(app, "slider_exposed")) == ("3", "40")
    assert opened(lesson="pooling", guess="3").latex
    assert set(click(app, "Next").query_params) == {"lesson"}
    assert linked(click(app, "Previous"), "guess") == "3"
    assert set(click(app, "Start again").query_params) == {"lesson"}


def test_the_link_to_a_lesson_has_its_sliders():
    screen = Screen(playground.PAGE, _lesson="rising-risk", _guess="2").edit("_slider_age", 55)
    assert 'classroom?lesson=rising-risk&guess=2&slider_age=55"' in unescape(screen.html())


@pytest.mark.parametrize(
    "query",
    [
        {"lesson": "nonsense"},
        {"lesson": "pooling", "guess": "nonsense"},
        {"lesson": "gallery", "guess": "nonsense"},
        {"lesson": "pooling", "slider_nonsense": "1"},
    ],
)
def test_a_bad_link_gets_a_notice_until_a_lesson_is_chosen(query):
    app = opened(**query)
    assert "nonsense" in said(ran(app).warning)
    assert not click(app, "Next").warning
    assert "nonsense" not in str(app.query_params)


def test_the_presentation_switch_is_in_the_address():
    app = opened(lesson="gallery", present="1")
    assert app.toggle[0].value
    assert len(app.header) == 7
    app.toggle[0].set_value(False)
    assert linked(ran(app), "present") is None
    app.toggle[0].set_value(True)
    assert (linked(ran(app), "lesson"), linked(app, "present")) == ("gallery", "1")


@pytest.mark.parametrize("example", worked_examples(), ids=lambda example: example.id)
def test_a_worked_example_opens_with_the_number_in_its_row(example):
    # Nothing of the scenario that it replaces may reach the example.
    app = opened(lesson="worked-examples", power="3.5", competing_rr="2", years="lifetime")
    ours = wording.percent(example.patient.risk())
    html = unescape(words(app))
    assert f"Ours: </span>{ours}" in html
    (link,) = re.findall(rf'href="\./(\S+)" aria-label="Open {re.escape(example.label)} on', html)
    shown = Screen(curves.PAGE, link).text("answer")
    risk = f"{100 * example.patient.risk():.1f}%"
    assert f"That is {risk}." in shown
