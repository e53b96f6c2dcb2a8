"""The table behind a study's ratio, and the verdict beside its tests."""

import re

import numpy as np
import pytest

import riskcore as rc
from riskui.study import results, words
from riskui.study.designs import DESIGNS
from riskui.study.page import PAGE
from riskui.study.report import analyse
from tests.pages.live import Screen
from tests.workings import checked


def study(design, *tables):
    boxes = [name for name, box in DESIGNS[design].boxes.items() if box.holds != "name"]
    cells = dict(zip(DESIGNS[design].cells, tables[0], strict=True))
    if DESIGNS[design].stratified:
        cells = dict(zip(boxes, sum(tables, ()), strict=False))
    return Screen(PAGE, design=design, **cells)


def test_the_table_follows_the_counts():
    screen = Screen(PAGE, "example=lung")
    table = [[499, 462, 961], [19, 56, 75], [518, 518, 1036]]
    assert checked(screen.html("tables")) == ([table], ["3.18"])
    screen.edit("unexposed_cases", 38).press("Keep them")
    assert checked(screen.html("tables"))[1] == ["1.59"]


def test_pooling_shows_both_strata_and_their_sum():
    tables, ratios = checked(Screen(PAGE, "example=pooling").html("tables"))
    assert np.add(*tables[:2]).tolist() == tables[2]
    assert ratios == ["5.21", "5.21", "1.17", "5.21"]


@pytest.mark.parametrize("design", DESIGNS)
def test_every_working_comes_to_the_headlines_ratio(design):
    for cells in np.random.default_rng(3).integers(1, 300, (5, 3, 4)).tolist():
        screen = study(design, *map(tuple, cells))
        _, ratios = checked(screen.html())
        assert f" {ratios[-1 if DESIGNS[design].stratified else 0]} times" in screen.answer


def test_a_test_that_disagrees_is_explained():
    screen = study("cohort", (13, 16, 6, 25))
    said = screen.text("answer")
    assert "but by Fisher's exact test (p = 0.052) chance could explain it" in said
    assert "Pearson's χ² test: p = 0.034" in said
    assert "unlikely" not in said
    assert checked(screen.html("results"))[0][0][0] == [9.18, 9.82, 19]


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_no_verdict_stands_unexplained(design):
    random, explained = np.random.default_rng(8), 0
    for _ in range(60):
        level = random.choice([0.9, 0.95, 0.99])
        names = "AB" if design.stratified else [""]
        counts = {name: tuple(random.integers(1, [25, 10, 25, 25]).tolist()) for name in names}
        report = analyse(design, counts, level=level)
        said, clear = words.answer(report), not report.main.low <= 1 <= report.main.high
        found = [test.p < 1 - level for test in report.tests if "unreliable" not in str(test.notes)]
        if report.needed:
            found.append(not (report.needed.to_treat and report.needed.to_harm))
        if report.rates:
            found.append(report.rates[2].estimate.low * report.rates[2].estimate.high > 0)
        disputed = any(each != clear for each in found)
        assert ("not clear-cut" in said) == disputed
        assert ("an unlikely explanation" in said) == (clear and not disputed)
        explained += disputed
    assert explained or design.kind == "person-time"


def test_the_exact_conditional_row_has_the_conditional_ratio():
    screen = study("case_control", (4, 1, 12, 175))
    assert "58.3 times" in screen.answer
    rows = results.measures(analyse(DESIGNS["case_control"], {"": (4, 1, 12, 175)})).rows
    assert [row[1] for row in rows if row[3] == "Exact conditional"] == ["54.9"]
    assert "Pearson's χ² is unreliable" in screen.text("results")
    assert "Pearson" not in screen.text("answer")


def test_cohort_strata_have_a_risk_difference_and_a_number_needed():
    screen = study("cohort_strata", (16, 5, 11, 20), (12, 7, 16, 19))
    assert "27.4 per 100 (9.65 to 45.1 per 100)" in screen.text("answer")
    assert re.search(r"Number needed to harm: 3.65\..* 2.22 to 10.4", screen.text("answer"))
    assert b"Mantel\xe2\x80\x93Haenszel risk difference" in screen.download("results")


def test_an_examples_note_is_whole():
    assert all(example.note.endswith(".") for example in rc.example_studies().values())
