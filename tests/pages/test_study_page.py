import csv
import io
import re
from functools import partial
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskui.curves.page import PAGE as CURVES
from riskui.sources.common import names
from riskui.study.designs import DESIGNS
from riskui.study.page import PAGE
from tests import ode
from tests.pages.live import Screen

opened = partial(Screen, PAGE)
PERSON_TIME = (
    "design=person_time&exposed_cases=15&exposed_time=1000.5&unexposed_cases=8&unexposed_time=1200"
)


def boxes(screen):
    """Their texts, row by row."""
    return [screen.frame.values[name] for name in re.findall(r'paste_(\w+)"', screen.html())]


def onward(screen):
    """The link to the curves, if there is one."""
    found = re.search(r'data-go href="\./([^"]*)"', screen.html())
    return found and unescape(found[1])


def cohort(*cells):
    return opened(design="cohort", **dict(zip(DESIGNS["cohort"].cells, cells, strict=True)))


def saved(screen):
    rows = csv.DictReader(io.StringIO(screen.download("results").decode("utf-8-sig")))
    return {row["Item"]: [row["Value"], row["Lower limit"], row["Upper limit"]] for row in rows}


@pytest.mark.parametrize(
    ("example", "phrases"),
    [
        ("lung", ["3.18 times", "1.86 to 5.44 (Woolf)", "only when the disease is rare"]),
        ("cohort", ["2 times", "1% of the exposed and 0.5%", "design may have fixed"]),
        ("pearl", ["0.364 times", "2.75 times as common among the unexposed"]),
        ("pooling", ["5.21 times", "crude odds ratio of 1.17", "made up"]),
        ("ille-et-vilaine", ["5.16 times", "3.56 to 7.47", "crude odds ratio of 5.64"]),
        ("pairs", ["3 times", "gives 1.52, which is misleading", "resemble their cases"]),
    ],
)
def test_each_example_loads_in_one_click_and_has_a_link(example, phrases):
    screen = opened(PERSON_TIME).edit("load", example)
    shown = screen.text()
    assert [phrase for phrase in phrases if phrase not in shown] == []
    assert opened(**screen.link).text() == opened(example=example).text() == shown


def test_each_design_keeps_a_study_of_its_own():
    screen = opened().edit("incidence", "1").edit("design", "cohort")
    assert boxes(screen) == [""] * 4
    assert "Type or paste" in screen.text()
    assert screen.link == {"design": "cohort"}
    screen.edit("exposed_cases", 30).edit("design", "case_control")
    assert (boxes(screen), screen.link["incidence"]) == (["499", "462", "19", "56"], "1")
    assert boxes(screen.edit("design", "cohort")) == ["30", "", "", ""]


def test_a_bad_count_gets_one_sentence_and_no_result():
    screen = cohort(1, 2, 3, 4).edit("unexposed_well", -4)
    assert screen.alerts == "The count of “Unexposed, not ill” cannot be negative; got -4."
    assert (screen.answer, screen.frame.files, onward(screen)) == (None, {}, None)
    assert boxes(screen) == ["1", "3", "2", "-4"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("design=trial", "design=trial could not be used"),
        ("example=lungs", "example=lungs could not be used"),
        ("confidence=0.95", "confidence=0.95 could not be used"),
        ("incidence=120", "from 0% to 100%"),
        ("incidence=0", "above 0% and below 100%"),
        (f"{PERSON_TIME}&exposed_well=5", "no place for the link's exposed_well"),
        (f"{PERSON_TIME}&incidence=5", "no place for the link's incidence"),
    ],
)
def test_a_bad_link_gets_a_sentence_and_a_way_out(query, message):
    screen = opened(query)
    assert message in screen.alerts
    assert screen.answer is None
    mended = screen.press("Clear it") if "trial" not in query else screen.edit("load", "lung")
    assert mended.answer


def test_an_ambiguous_paste_gets_a_question():
    screen = opened().edit("paste_exposed_cases", "120,340\n560,780")
    assert "How should the pasted row “120,340” be read?" in screen.alerts
    assert screen.answer is None
    # The box loses the focus as the button is pressed.
    screen.edit("exposed_cases", "499").press("As 2 cells: 120 | 340")
    assert f"{120 * 780 / (340 * 560):.3f} times" in screen.answer

    screen = opened().edit("paste_exposed_cases", "120,340\n560,780").press("As one cell: 120,340")
    assert (boxes(screen), screen.answer) == (["120340", "", "560780", ""], None)
    assert "3.18" in opened().edit("paste_exposed_cases", "120,340").press("Cancel").answer


def test_a_paste_takes_away_what_is_left_of_an_example_and_nothing_else():
    screen = opened().edit("unexposed_controls", 7).edit("paste_exposed_cases", "1\t2")
    assert boxes(screen) == ["1", "2", "", "7"]
    assert boxes(screen.edit("paste_unexposed_cases", "3\t4")) == ["1", "2", "3", "4"]
    screen = opened(example="pooling").edit("paste_stratum_3", "6\t2\t2\t6")
    assert "9 times" in screen.answer


def test_pasted_strata_replace_the_old_ones_or_follow_them():
    screen = opened(design="cohort_strata").edit("paste_stratum_1", "1\t1\t1\t1\n" * 3)
    screen.edit("paste_stratum_1", "1\t2\t3\t4").edit("paste_exposed_cases_2", "Men\t5\t6\t7\t8")
    assert boxes(screen) == ["", "1", "2", "3", "4", "Men", "5", "6", "7", "8", *[""] * 10]


def test_counts_among_an_examples_give_no_result_unasked():
    def mixed():
        return opened().edit("exposed_cases", 120)

    for screen in (mixed(), opened(**mixed().link)):
        assert "still hold the example" in screen.alerts
        assert screen.answer is None
    assert boxes(mixed().press("Empty them")) == ["120", "", "", ""]
    assert f"{120 * 56 / (462 * 19):.3f} times" in mixed().press("Keep them").answer
    screen = mixed().edit("exposed_controls", 340).edit("unexposed_cases", 560)
    assert "0.492 times" in screen.edit("unexposed_controls", 780).answer


@pytest.mark.parametrize(
    "change",
    [
        lambda screen: screen.edit("exposed_controls", 56).press("Keep them"),
        lambda screen: screen.edit("paste_exposed_cases", "9\t5\n1\t5"),
        lambda screen: screen.edit("paste_exposed_cases", "9\t5").edit(
            "paste_unexposed_cases", "1 5"
        ),
    ],
)
@pytest.mark.parametrize("chosen", [False, True])
def test_what_was_said_of_an_example_does_not_pass_to_other_counts(change, chosen):
    screen = opened().edit("incidence", "1%").edit("study_prevalence", "31,2")
    screen = screen.edit("study_dataset", "lung-male") if chosen else screen
    assert "dataset=lung-male" in onward(screen)
    assert "prevalence=31.2" in onward(screen)
    values = change(screen).frame.values
    assert [values[name] for name in ("study_dataset", "incidence", "study_prevalence")] == [
        "",
        "",
        "50",
    ]
    assert onward(screen) is None
    assert "choose the disease" in screen.text()


def test_clearing_forgets_the_studys_disease_too():
    screen = cohort(1, 2, 3, 4).edit("study_dataset", "kidney-male").press("Clear")
    assert screen.link == {"design": "cohort"}


def test_an_infinite_estimate_has_no_way_on():
    screen = cohort(5, 0, 3, 10).edit("study_dataset", "lung-male")
    assert "infinite estimate cannot be carried" in screen.alerts
    assert onward(screen) is None


@pytest.mark.parametrize(
    ("name", "text", "refusal"),
    [
        ("study_prevalence", "120", "from 0% to 100%; got 120%"),
        ("study_prevalence", "", "Type the prevalence"),
        ("study_dataset", "gone", "no population “gone”"),
    ],
)
def test_a_bad_prevalence_or_disease_closes_only_the_way_on(name, text, refusal):
    screen = opened().edit(name, text)
    assert refusal in screen.alerts
    assert onward(screen) is None
    assert "3.18" in screen.answer


def test_a_suspected_confounder_is_judged():
    screen = opened(example="cohort").edit("_among_exposed", "50%").edit("_among_unexposed", 30)
    assert "cannot explain the whole" in screen.text()
    # (1 + 0.5 × 10) / (1 + 0.2 × 10) is the cohort's 2.
    assert "the risk of the disease by 11." in screen.edit("_among_unexposed", 20).text()
    assert "got 120%" in screen.edit("_among_unexposed", 120).alerts


def test_the_confidence_level_reaches_the_interval():
    shown = opened().edit("confidence", 99).text()
    assert "99% confidence interval of this odds ratio is 1.57 to 6.44" in shown


def test_person_time_becomes_this_patients_absolute_risk():
    screen = opened(PERSON_TIME, age=61, years=10, rr=9).edit("study_dataset", "breast-female")
    assert "rate of the disease was 2.25 times" in screen.answer
    assert "is 0.895 to 6.12" in screen.text()
    assert "15 cases per 1,000 person-years among the exposed, and 6.67" in screen.text()
    assert saved(screen)["Rate difference (per 1,000 person-years)"][0] == "8.325837"
    assert "odds_ratio" not in onward(screen)
    # 45.5% of the person-years were exposed.
    risk = ode.risk(rc.load("breast-female"), 61, 10, 2.25 / (1 + 0.455 * 1.25))
    assert (
        f"{round(100 * risk)} in 100 women like you, aged 61"
        in Screen(CURVES, onward(screen)).answer
    )


def test_the_number_needed_says_which_way_it_runs():
    harm, benefit = cohort(20, 10, 81, 95), cohort(10, 20, 95, 81)
    assert re.search(r"needed to harm: 9\.73\..* one case more .* is 4\.98 to 177\.", harm.text())
    assert re.search(
        r"needed to treat: 9\.73\..* one case fewer .* is 4\.98 to 177\.", benefit.text()
    )
    assert "to treat or harm is infinite" in cohort(5, 5, 20, 20).text()


def test_a_number_needed_that_may_be_no_effect_is_never_one_plain_range():
    screen = cohort(10, 14, 90, 86)
    # Newcombe's limits are −13.3 and 5.23 per 100.
    assert (
        "fewer for every 7.53 exposed, through no effect, to one case more for every 19.1"
        in screen.text()
    )
    assert "7.53 to 19.1" not in screen.text()
    rows = saved(screen)
    assert rows["Number needed to treat"][::2] == ["25.0", "infinity"]
    assert rows["Number needed to harm"][::2] == ["", "infinity"]


def test_a_stratums_name_stays_text():
    screen = opened(design="cohort_strata")
    screen.edit("paste_stratum_1", "<img>\t0\t0\t0\t0\n=<img>\t1\t2\t3\t4")
    assert "“<img>” was set aside" in screen.text()
    assert "<img" not in screen.html() + str(screen.chart("forest-plot").layout)
    assert "<img" not in screen.edit("paste_stratum_1", '<img a="1, 2').html()


def test_no_name_is_the_scenarios():
    assert not {*PAGE.own} & {*names.of_scenario()}


def test_an_end_age_goes_on_to_the_curves_and_the_patients_factors_do_not():
    query = onward(opened(age=55, to_age=80, factors="smoking:current", change="stop_smoking"))
    assert "smoking" not in query
    assert re.search("aged 55, will develop lung cancer .*80", Screen(CURVES, query).answer)


EDITS = st.one_of(
    st.tuples(st.just("design"), st.sampled_from(list(DESIGNS))),
    st.tuples(st.just("load"), st.sampled_from(list(rc.example_studies()))),
    st.tuples(
        st.sampled_from(["exposed_cases", "paste_exposed_cases", "paste_stratum_1", "incidence"]),
        st.text('0129,. \t\n;"-x', max_size=14),
    ),
    st.tuples(st.sampled_from(["reading", "clear", "empty_left_over"]), st.sampled_from("01")),
)


@given(st.lists(EDITS, max_size=6))
def test_whatever_is_done_the_link_gives_the_answer_and_the_patient_stays(edits):
    screen = opened(age=61, rr="4·4")
    for edit in edits:
        screen.edit(*edit)
    assert {name: text for name, text in screen.link.items() if name not in PAGE.own} == {
        "age": "61",
        "rr": "4·4",
    }
    assert screen.answer in (None, opened(**screen.link).answer)
