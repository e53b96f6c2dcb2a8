import csv
import io
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskui.registry import choices, lifetimes
from riskui.registry.page import PAGE
from riskui.state import populations
from riskui.state.inputs import Edit, as_text
from riskui.state.registry_options import Options
from tests.pages.live import Screen

opened = partial(Screen, PAGE)
FAY = "dataset=breast-female-1996&model=constant"


def rows(screen, name):
    return list(csv.DictReader(io.StringIO(screen.download(name).decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        ("", "at 50 will develop it by age 70"),
        ("age=40&years=10", "at 40 will develop it by age 50"),
        ("age=40&to_age=80", "at 40 will develop it by age 80"),
        ("age=40&years=lifetime", "at 40 will ever develop it"),
        ("age=40&years=10&start=60", "at 60 will develop it by age 70"),
        ("age=40&years=10&end=inf", "at 40 will ever develop it"),
        ("age=100&years=40", "at 100 will develop it by age 120"),
        ("age=x&years=x&rr=x&start=30&end=50", "at 30 will develop it by age 50"),
    ],
)
def test_ages_follow_the_scenario_unless_given(link, expected):
    assert expected in opened(link).answer


def test_edits_go_in_the_link_and_leave_the_patient_alone():
    screen = opened(age=40, years=10).edit("start", "45·5")
    assert "at 45.5 will develop it by age 50" in screen.answer
    screen.edit("ever", "yes").edit("model", "maj")
    assert "at 45.5 will ever develop it" in screen.answer
    assert "stops at 105" in screen.text()
    assert (screen.link["age"], screen.link["years"]) == ("40", "10")
    assert opened(**screen.link).text() == screen.text()
    assert "by age 50" in screen.edit("ever", "no").answer
    assert "model" not in screen.edit("model", "pmaj").link


def test_numbers_are_read_as_a_person_would():
    screen = opened(FAY).edit("start", "30 years").edit("end", "50,0").edit("level", "95%")
    # Fay's Table II.
    assert "1.88% (95% confidence interval 1.85% to 1.91%)" in screen.answer
    assert screen.edit("step", "0·62").link["step"] == "0.62"
    assert screen.edit("start", "30%").answer is None


@given(
    st.floats(0, 59),
    st.floats(60, 120),
    st.builds(
        Options,
        model=st.sampled_from(["pmaj", "maj", "constant", "wun"]),
        step=st.floats(0.05, 10),
        net=st.booleans(),
        method=st.sampled_from(["gamma", "delta"]),
        level=st.floats(50, 99.9),
    ),
)
def test_a_link_gives_back_the_same_choices(start, end, options):
    inputs = {"age": "33"}
    for name, value in {"start": start, "end": end, **vars(options)}.items():
        inputs = choices.edited(inputs, Edit(name, as_text(value)), {})
    assert (choices.ages(inputs), choices.options(inputs)) == ((start, end), options)


@pytest.mark.parametrize("name", ["start", "end", "age", "years", "dataset", *choices.USUAL])
@pytest.mark.parametrize("text", ["abc", "-1", "nan", "", "4_0", "60 and 70"])
def test_a_bad_value_in_a_link_stays_there_and_gives_no_answer(name, text):
    screen = opened(**{name: text})
    assert screen.answer is None
    assert "chart_cumulative-probability" not in screen.frame.parts
    assert screen.frame.faults
    assert screen.link == {name: text}


def test_mending_a_bad_value_keeps_the_rest():
    screen = opened(FAY, start="forty", end=70)
    assert "“forty” is not a number" in screen.alerts
    assert "lifetimes" not in screen.frame.files
    assert "6.25%" in screen.edit("start", 50).answer
    assert not screen.alerts
    assert opened(net="maybe").press("Use “no”").answer


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("start=60&end=50", "end age must be above the start age"),
        ("dataset=prostate-male&start=20", "begin at age 30"),
        ("start=42&model=wun", "first age of an age group"),
        ("end=ever&net=yes", "needs an end age"),
        ("years=10&to_age=80", "both years and to_age"),
    ],
)
def test_a_refusal_replaces_the_answer_and_leaves_the_tables(link, message):
    screen = opened(link)
    assert message in screen.alerts
    assert screen.answer is None
    assert len(screen.frame.files) == 3


@pytest.mark.parametrize(
    ("name", "gone"),
    [
        *((name, "chart_cumulative-probability") for name in ("start", "end", "step", "level")),
        ("remaining_from", "lifetimes"),
        ("_close_from", "chart_rate-models-close-up"),
    ],
)
def test_a_typed_number_out_of_range_is_kept_and_refused(name, gone):
    def results():
        return {*screen.frame.files, *(part for part in screen.frame.parts if "chart_" in part)}

    screen = opened()
    assert gone in results()
    assert "got -3" in screen.edit(name, -3).alerts
    assert screen.frame.values[name] == "-3"
    assert gone not in results()


def test_downloads_hold_limits_and_the_life_table_though_the_page_does_not():
    screen = opened(FAY, start=30, end=50, remaining_from=0)
    ages = {(row["Start age"], row["End age"]): row for row in rows(screen, "ages")}
    (fay,) = (row for row in rows(screen, "lifetimes") if "1996" in row["Disease"])
    found = [ages["50", "70"]["Lower limit (%)"], rows(screen, "models")[0]["Constant (%)"]]
    found += [fay["Lifetime risk (%)"], fay["Life table (%)"]]
    # Fay's Table II and a separate life table, to four decimals.
    assert list(map(float, found)) == pytest.approx([6.1793, 1.8817, 13.3198, 13.2365], abs=5e-5)


def test_the_switches_reach_their_tables():
    screen = opened(FAY).edit("_limits", "yes")
    assert "6.25 (6.18, 6.32)" in screen.text("ages")
    for part, name in {"ages": "ages", "models": "models", "lifetimes": "lifetime"}.items():
        assert "dying of" not in screen.text(part)
        assert "dying of" in screen.edit(f"_{name}_event", "dying").text(part)
    assert "Women, life table" in screen.edit("_life_table", "yes").text("lifetimes")
    assert "other deaths" in screen.edit("_series", "other_deaths").chart("rate-models").description


def test_looking_at_another_population_leaves_the_patient_alone():
    screen = opened(rr=4.4).edit("dataset", "lung-male")
    assert "lung cancer" in screen.answer
    assert screen.link == {"rr": "4.4", "look": "lung-male"}
    assert screen.edit("dataset", "breast-female").link == {"rr": "4.4"}


def test_typing_a_whole_age_computes_no_population_again(monkeypatch):
    screen = opened()
    monkeypatch.setattr(lifetimes, "_at_one_age", None)
    assert "free of it at 63" in screen.edit("start", 63).text("lifetimes")


def test_rates_without_counts_have_no_interval_and_say_so():
    screen = opened(dataset="breast-female-1983")
    assert screen.text().count("(no confidence interval)") == 2
    assert "new cases come without counts" in screen.alerts


def test_dying_of_any_cause_in_the_end_is_certain():
    screen = opened(dataset="death-male", end="ever")
    assert screen.answer == "All men alive at 50 will die of any cause in the end: 100%."
    assert "too few" not in screen.text()


def test_a_mortality_outcome_has_one_sentence():
    screen = opened().edit("dataset", "stroke-male")
    assert screen.html().count('class="answer"') == 1
    assert "men alive at 50 will die of stroke" in screen.answer


@pytest.mark.parametrize(
    ("changes", "answers", "message"),
    [
        ({"disease_deaths": rc.Rates([0], [0]), "disease_deaths_known": False}, 1, "not known"),
        ({"other_deaths": rc.Rates([0], [0.02])}, 2, "somewhat too narrow"),
        ({"incidence": rc.Rates([0], [0.05])}, 1, "more cases than people"),
        ({"incidence": rc.Rates([0], [0.0])}, 2, "more deaths from the disease than diagnoses"),
    ],
)
def test_an_uploaded_population(changes, answers, message):
    mine = replace(rc.load("breast-female"), id="mine", title="<img>", disease="<img>", **changes)
    screen = opened(known={**populations.available(), "mine": mine}, dataset="mine")
    assert screen.html().count('class="answer"') == answers
    assert message in screen.alerts
    assert "<img" not in screen.html()
