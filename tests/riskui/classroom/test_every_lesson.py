"""What must hold for any lesson. A new file in lessons/ is tested here without being listed."""

import re
from itertools import product

import numpy as np
import plotly.graph_objects as go
import pytest

from riskui.classroom import syllabus
from riskui.figures import retouch
from riskui.wording import worked
from tests.places import ROOT
from tests.workings import checked

LESSONS = syllabus.find().lessons
every_lesson = pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)


def views(lesson):
    """At each slider's two ends and its start, in every combination."""
    names = [slider.name for slider in lesson.sliders]
    stops = [{float(each.low), float(each.start), float(each.high)} for each in lesson.sliders]
    return [lesson.view(**dict(zip(names, values, strict=True))) for values in product(*stops)]


def test_every_file_loads():
    assert not syllabus.find().problems
    assert {lesson.number for lesson in LESSONS.values()} >= set(range(1, 9))


@every_lesson
def test_a_lesson_has_all_its_parts(lesson):
    assert 1 <= len(lesson.sliders) <= 3
    assert all([lesson.formulas, lesson.explanation, lesson.credit])
    for slider in lesson.sliders:
        steps = (slider.start - slider.low) / slider.step
        assert steps == pytest.approx(round(steps))


@every_lesson
def test_the_sliders_extremes_give_words_and_charts_on_axes_that_hold_still(lesson):
    results = views(lesson)
    assert len({view.answer for view in results}) > 1
    for view in results:
        assert not re.search(r"\b(nan|inf|None)\b|\d{7}|e[-+]\d", f"{view.answer} {view.detail}")
    for charts in zip(*(view.charts for view in results), strict=True):
        frames = [
            (
                each.layout["margin"],
                *(each.layout[axis].get("range") for axis in ("xaxis", "yaxis")),
            )
            for each in charts
        ]
        assert all(frame == frames[0] for frame in frames)
        for chart in charts:
            assert all(len(row) == len(chart.table.columns) for row in chart.table.rows)
            stays_inside(chart, "y" if chart.layout["yaxis"].get("visible", True) else "x")
        large = retouch.projected(charts[0])
        go.Figure(large.traces, large.layout)


# The numbers in a reveal that are no point on a chart: a lifetime risk, and a slider's value.
UNDRAWN = {"steps-or-joinpoints": {"13.32%", "13.28%"}, "pearls-autopsies": {"10.4%"}}


@pytest.mark.parametrize("slug", LESSONS)
def test_the_chart_opens_on_the_numbers_that_the_guess_reveals(slug):
    lesson, number = LESSONS[slug], r"\d+(?:\.\d+)?%?"
    charts = lesson.view(**{each.name: each.start for each in lesson.sliders}).charts
    labels = " ".join(note["text"] for each in charts for note in each.layout["annotations"])
    for said in set(re.findall(number, lesson.guess.reveal)) - UNDRAWN.get(slug, set()):
        value = said.removesuffix("%")
        assert any(
            abs(float(drawn.removesuffix("%")) - float(value))
            <= 0.5 * 10 ** -len(value.partition(".")[2])  # the reveal may have a digit fewer
            for drawn in re.findall(number, labels)
            if drawn.endswith("%") == said.endswith("%")
        ), said


@pytest.mark.parametrize("slug", [slug for slug in LESSONS if 6 <= LESSONS[slug].number <= 8])
def test_haenszels_lessons_work_their_ratio_from_a_table_of_whole_people(slug):
    lesson, random, seen = LESSONS[slug], np.random.default_rng(6), set()
    stops = [
        {
            each.name: round(each.step * round(random.uniform(each.low, each.high) / each.step), 9)
            for each in lesson.sliders
        }
        for _ in range(15)
    ]
    for view in [*views(lesson), *(lesson.view(**values) for values in stops)]:
        tables, ratios = checked(worked.html(view.tables, view.conclusion))
        assert np.array_equal(tables, np.round(tables))
        said = [float(each) for each in re.findall(r"\d+(?:\.\d+)?", view.answer + view.detail)]
        # A sentence may have two decimals where the working has three digits.
        assert min(abs(float(ratios[-1]) - each) for each in said) < 0.0051
        seen.add(str(tables))
    assert len(seen) > 10


def stays_inside(chart, direction):
    axis = chart.layout[f"{direction}axis"]
    if "range" not in axis:
        return
    low, high = np.power(10, axis["range"]) if axis.get("type") == "log" else axis["range"]
    values = np.concatenate([np.array(trace[direction], dtype=float) for trace in chart.traces])
    assert low <= np.nanmin(values) <= np.nanmax(values) <= high


@every_lesson
def test_the_exercise_takes_its_answer_and_knows_each_slip(lesson):
    exercise = lesson.exercise
    assert exercise.mark(f"{exercise.answer:.3g}").right
    for wrong in (0.8 * exercise.answer, 1.2 * exercise.answer):
        assert not exercise.mark(str(wrong)).right
    for slip, advice in exercise.slips:
        assert exercise.mark(f"{slip:.3g}") == (False, f"Not yet. {advice}")


@pytest.fixture
def teachers_folder(tmp_path, monkeypatch):
    folder = tmp_path / f"lessons_{tmp_path.name}"
    folder.mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/teaching.md").read_text(), re.S)
    (folder / "my_lesson.py").write_text(example)
    return folder


def test_the_manuals_lesson_is_found_and_works(teachers_folder):
    found = syllabus.find(teachers_folder.name)
    assert not found.problems
    lesson = found.lessons["my-lesson"]
    test_a_lesson_has_all_its_parts(lesson)
    test_the_sliders_extremes_give_words_and_charts_on_axes_that_hold_still(lesson)
    test_the_exercise_takes_its_answer_and_knows_each_slip(lesson)


def test_a_broken_file_is_named_and_leaves_the_rest(teachers_folder):
    (teachers_folder / "typo.py").write_text("def (")
    (teachers_folder / "empty.py").touch()
    (teachers_folder / "_shared.py").touch()
    (teachers_folder / "twin.py").write_text((teachers_folder / "my_lesson.py").read_text())
    found = syllabus.find(teachers_folder.name)
    assert list(found.lessons) == ["my-lesson"]
    assert [problem.split()[0] for problem in found.problems] == ["empty.py", "twin.py", "typo.py"]
