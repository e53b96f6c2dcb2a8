"""The curves page's chart: its point, its axis, its range and its kept curves."""

import re

import pytest
from plotly.graph_objects import Figure

import riskcore as rc
from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE
from tests import ode
from tests.pages.live import Screen

BREAST = rc.load("breast-female")
LINK = "age=50&rr=2&prevalence=10&years=20"
# A chart's table has four digits.
DIGITS = 6e-4


def chart(screen):
    return screen.chart("risk-curves")


def row(screen, age):
    table = chart(screen).table
    return dict(zip(table.columns, next(row for row in table.rows if row[0] == age), strict=True))


def top(screen):
    return chart(screen).layout["yaxis"]["range"][1]


def labels(screen):
    return [note["text"] for note in chart(screen).layout["annotations"]]


def percent(age, rr, prevalence=0.1, years=20):
    return 100 * ode.risk(BREAST, age, years, rr / (1 + prevalence * (rr - 1)))


def test_the_sentence_keeps_its_denominator_as_her_risk_grows():
    # The woman without the factor falls below 1 in 100 on the way.
    screen = Screen(PAGE, "age=40&years=10&prevalence=10")
    for rr in (2, 8, 20):
        assert f"{percent(40, rr, years=10):.0f} in 100 women" in screen.edit("rr", rr).answer
    assert "in 1,000 women" in screen.edit("rr", 1).answer


def test_the_point_sets_the_age_and_the_nearest_relative_risk():
    screen = Screen(PAGE, LINK).edit("_point", f"60 {percent(60, 8) + 0.1}")
    assert (screen.link["age"], screen.link["rr"]) == ("60", "8")
    assert chart(screen).layout["meta"]["point"]["y"] == pytest.approx(percent(60, 8))


@pytest.mark.parametrize(
    ("link", "place", "age"),
    [
        ("age=50&rr=2&prevalence=100", "60 30", "60"),
        ("age=50&factors=density:d", "60 30", "60"),
        ("age=50&rr_by_age=0:2,60:3", "60 30", "60"),
        ("age=50&rr=2&to_age=60", "70 5", "50"),
        ("age=50&rr=2", "old high", "50"),
        ("age=50&rr=2", "50 nan", "50"),
    ],
)
def test_the_point_changes_nothing_that_it_cannot_reach(link, place, age):
    before = Screen(PAGE, link).edit("age", age)
    after = Screen(PAGE, link).edit("age", 50).edit("_point", place)
    assert after.link == before.link
    assert after.answer


def test_the_point_stays_within_limits_that_were_typed():
    screen = Screen(PAGE, LINK).edit("rr_low", 1.5).edit("rr_high", 3).edit("_point", "50 30")
    assert screen.link["rr"] == "2"
    assert screen.edit("_point", f"50 {percent(50, 2.5)}").link["rr"] == "2.5"


def test_a_held_axis_gives_way_only_to_the_point_and_is_refitted_on_release():
    screen = Screen(PAGE, LINK)
    before = top(screen)
    screen.edit("_top", before)
    assert {top(screen.edit("prevalence", share)) for share in (100, 50, 0)} == {before}
    assert percent(50, 20, 0) < top(screen.edit("rr", 20)) < 1.05 * percent(50, 20, 0)
    assert top(screen.edit("rr", 2).edit("prevalence", 50).edit("_top", "")) < before / 2
    assert "An example" in Screen(PAGE).edit("_top", 45).text()


def test_the_band_is_the_range_at_every_age():
    found = row(Screen(PAGE, f"{LINK}&rr_low=1.5&rr_high=3"), 62)
    for end, rr in (("lower", 1.5), ("upper", 3)):
        assert found[f"This person, {end} limit (%)"] == pytest.approx(percent(62, rr), rel=DIGITS)
    screen = Screen(PAGE, "age=45&factors=family_breast:one")
    low, high = (row(screen, 45)[f"This person, {end} limit (%)"] for end in ("lower", "upper"))
    assert f"give {low:.1f}% to {high:.1f}%" in screen.text("footnote")
    assert "limit" not in str(chart(Screen(PAGE, LINK)).table.columns)


def test_a_kept_curve_stays_as_it_was_in_the_link_and_the_downloads():
    screen = Screen(PAGE, LINK).edit("rr", 8).press("Keep this curve")
    screen = Screen(PAGE, **screen.edit("rr", 2).edit("prevalence", 50).edit("age", 60).link)
    kept = row(screen, 50)["Kept A: RR 8, prevalence 10% (%)"]
    assert kept == pytest.approx(percent(50, 8), rel=DIGITS)
    assert f"A: {percent(60, 8):.1f}% from age 60" in screen.text("kept")
    assert "Relative risk of 8" in chart(screen).table.about["Kept A"]
    assert top(screen) > percent(62, 8)
    assert "keep_a" in screen.edit("use_preset", "lung-40").link


def test_three_are_kept_each_once_and_new_patient_clears_them_on_either_page():
    screen = Screen(PAGE, LINK)
    for rr in (2, 2, 3, 4, 5):
        screen.edit("rr", rr).edit("age", 40 + len(screen.link)).edit("keep")
    assert sorted(text[:7] for text in labels(screen) if text[1:2] == ":") == [
        "A: RR 2",
        "B: RR 3",
        "C: RR 4",
    ]
    assert "Remove one" in screen.text("kept")
    assert "rr=5" in screen.press("Remove B").press("Keep this curve").link["keep_b"]
    for page in (PAGE, COUNSELLING):
        there = Screen(page, **screen.link)
        assert not there.alerts
        assert "keep" not in str(there.edit("new_patient").link)


@pytest.mark.parametrize(
    "link", ["rr=3&power=3.5", "rr_by_age=0:2,60:3", "factors=density:d", "gail_group=white"]
)
def test_any_curve_by_entry_age_can_be_kept_and_names_its_own_disease_and_horizon(link):
    first = Screen(PAGE, f"age=50&years=10&{link}").press("Keep this curve")
    screen = Screen(PAGE, "dataset=lung-male&age=50&factors=smoking:current&years=20")
    screen = Screen(PAGE, **screen.link, keep_a=first.link["keep_a"])
    (label,) = (text for text in labels(screen) if text.startswith("A: "))
    assert re.search("[Bb]reast cancer.*women; 10-year risk", label)
    assert label in str(chart(screen).layout["meta"]["narrow"])
    assert chart(screen).layout["yaxis"]["title"]["text"] == "20-year risk, except A"
    answer = re.search(r"That is ([\d.]+%)", first.text("answer"))[1]
    assert f"A: {answer} from age 50" in screen.text("kept")
    assert ("too low" in screen.text("kept")) == ("too low" in first.alerts)
    Figure(list(chart(screen).traces), chart(screen).layout)


def test_a_curve_that_was_cut_short_is_kept_with_the_horizon_that_it_had():
    screen = Screen(PAGE, "dataset=lung-male&age=70&years=20&factors=smoking:current")
    screen.press("Keep this curve").edit("age", 50)
    assert "A: risk by age 85; Smokes now" in labels(screen)


def test_one_horizon_has_no_curve_to_keep():
    assert "Keep this curve" not in Screen(PAGE, "model_risk=25&to_age=80").text()


@pytest.mark.parametrize(
    "kept", ["", "rr=-1", "rr=2&rr=3", "r=2", "dataset=gone", "keep_a=rr", "model_risk=9", "<b>"]
)
def test_a_bad_kept_curve_gets_a_notice_and_leaves_the_answer(kept):
    screen = Screen(PAGE, LINK, keep_b=kept)
    assert "The kept curve B cannot be drawn" in screen.alerts
    assert "<b>”" not in screen.html()
    assert screen.answer == Screen(PAGE, LINK).answer
    assert not screen.press("Remove B").alerts
