"""Her view and her page, over a sweep of consultations: short, plain, and in agreement."""

import io
import re

import pytest
from pypdf import PdfReader

from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from riskui.sources.common import consulting
from tests import readability
from tests.consultations import FULLEST, sweep
from tests.pages.live import Screen

NOT_FOR_HER = re.compile(r"times as|ratio\b|relative risk|confidence|%|\b(19|20)\d\d;|et al|[{}]")


def test_her_view_is_as_short_in_spanish():
    for link in sweep():
        assert len(readability.words(Screen(PAGE, link, language="es").view)) <= 220, link


def test_her_view_is_short_and_plain():
    lengths = []
    for link in sweep():
        view = Screen(PAGE, link).view
        lengths.append(len(readability.words(view)))
        assert lengths[-1] <= 220, link
        assert readability.grade(view) <= 7, link
        assert not NOT_FOR_HER.search(view), link
    assert sum(lengths) / len(lengths) <= 150


@pytest.mark.parametrize("link", FULLEST)
def test_her_page_is_one_page_in_either_language_and_is_what_the_browser_prints(link):
    screen, sizes = Screen(PAGE, link, language="es"), set()

    def note(text, matrix, text_matrix, _font, size):
        sizes.update([size * matrix[0] * text_matrix[0]] if text.strip() else [])

    # Letter is the shorter paper.
    pages = PdfReader(io.BytesIO(screen.download("handout_Letter"))).pages
    spanish, english = (" ".join(e.extract_text(visitor_text=note).split()) for e in pages[:2])
    assert pages[2].extract_text().startswith("Workings and sources")
    assert min(sizes) >= 11
    assert len(readability.words(english)) <= 400
    assert readability.grade(english) <= 8
    assert not NOT_FOR_HER.search(english)
    assert "2 de marzo de 2026" in spanish
    assert "Traducido por un modelo informático, sin revisar" in spanish
    printed = readability.words(screen.text("sheet"))
    assert sorted(printed) == sorted(readability.words(f"{spanish} {english}"))
    assert not re.search(r"\b(the|you|will|and)\b", spanish)


@pytest.mark.parametrize("link", [each for each in FULLEST if "change=" in each])
def test_with_a_change_it_is_a_decision_aid(link):
    said = Screen(PAGE, link).text("sheet")
    criteria = {
        "the condition": "Cancer is|In a heart attack|disease is disease",
        "the decision": r"Should you|right for you",
        "doing nothing": "Your choices .* No change: ",
        "good sides": r"That is \d+ fewer|It eases",
        "bad sides": "Harms|no more smoking",
        "what it is like": r"You take|It means|Most women have it|Many women do not like",
        "her values": r"What matters to you\? [^?]+\? [^?]+\?",
        "its standing": "published risk model|another risk tool|not from a tested risk model",
    }
    assert not [name for name, sign in criteria.items() if not re.search(sign, said)]


def counts(text):
    """Each amount as the whole people that it stands for."""
    found = re.findall(r"(?i)(fewer than 1|more than 99+|\d[\d,]*)", text)
    extremes = {"fewer than 1": 0, "more than 99": 100, "more than 999": 1000}
    return [extremes.get(each.lower()) or int(re.sub(r"\D+1$|,", "", each) or 0) for each in found]


def test_one_question_has_one_answer_on_the_page_its_handout_and_its_note():
    for at, link in enumerate(sweep()):
        screen = Screen(PAGE, link)
        case = consulting.case_of(screen.frame.inputs, screen.known)
        ill, total = counts(screen.answer.partition(" aged")[0])[:2]
        drawn = [
            dict(re.findall(r'class="(\w+)" data-count="(\d+)"', figure))
            for figure in screen.html("picture").split("<figure>")[1:]
        ]
        pictured = [int(e.get("ill", 0)) + int(e.get("extra", 0)) for e in drawn]
        assert all(sum(map(int, each.values())) == total for each in drawn), link
        assert pictured[0] == ill, link
        assert abs(ill - total * case.risk) <= 0.5 + 1e-9, link

        noted = re.findall(r"(?:Estimated risk|With it): [^(]*\((.*?)\)", screen.text("note"))
        assert counts(noted[0])[:2] == [ill, total], link
        if case.change and (gap := pictured[1] - ill):
            assert noted[1] == f"{abs(gap)} {'more' if gap > 0 else 'fewer'} in {total:,}", link
        if at % 8 == 0:
            assert screen.text("picture") in screen.handout()[0], link
        if total == 100 or case.risk < 0.02:
            assert Screen(CURVES, link).answer == screen.answer, link

        view, table = screen.view, screen.tab("workings").html("table")
        rows = [
            counts(" ".join(re.findall("<td>(.*?)<", row))) for row in table.split("<tr>")[2:-1]
        ]
        assert rows[0][: len(pictured)] == pictured or not case.change, link
        assert {sum(column) for column in zip(*rows, strict=True)} == {total}, link
        any_death = re.search(r"Death from any cause [^:]*: ([^(]*)\(", screen.text("basis"))
        if any_death:
            dead = counts(any_death[1])[0]
            # Someone with the disease may be alive, and anyone who died first of another is not.
            assert rows[1][0] - 1 <= dead <= total - rows[2][0] + 1, link
            assert dead == total - rows[2][0] or not case.subject.fatal, link
        spared = re.search(rf"Death from any cause: (\d+) fewer in {total:,}\.", view)
        if spared and case.subject.fatal:
            assert int(spared[1]) == rows[2][1] - rows[2][0], link


def test_only_the_open_tab_is_drawn_and_the_patient_sees_no_inputs():
    screen = Screen(PAGE, FULLEST[0])
    assert not {"table", "chart_risk-by-age"} & screen.frame.parts.keys()
    assert "chart_risk-by-age" in screen.tab("time").frame.parts
    assert "patient-view" not in screen.tab("workings").html()
    assert re.search("counselling turned.*patient-view", screen.press("Show the patient").html())
    assert "turned" not in screen.edit("age", "x").html().replace("_turned", "")


def test_a_rare_effect_is_given_in_100_and_in_1000():
    view = Screen(PAGE, "age=55&rr=3&change=tamoxifen").view
    assert "Stroke: fewer than 1 in 100 (about 3 in 1,000)." in view
    assert "Cancer of the womb: 1 more in 100." in view


def test_counts_in_100_and_in_1000_are_never_mixed_in_a_list():
    apart = 0
    for link in sweep():
        screen = Screen(PAGE, link)
        if " in 100 " in screen.answer:
            for listing in screen.html("effects").split("<ul>")[1:]:
                usual, _, rarer = listing.partition("Rarer, each fewer than 1 in 100:")
                assert not re.search(r"(more|fewer) in 1,000", usual), link
                assert not re.search(r"in 100\b", rarer), link
                apart += bool(rarer)
    assert apart


def test_a_trials_length_is_in_whole_years():
    assert "extra cases over about 3 years" in Screen(PAGE, FULLEST[9]).view


def test_an_unclear_effect_does_not_take_the_period_from_the_heading():
    assert re.search("extra cases over 5 years .*: not clear", Screen(PAGE, FULLEST[2]).view)


def test_changes_that_are_chosen_together_are_each_described_apart():
    choices = re.findall("<li>([^:<]+): (.*?)</li>", Screen(PAGE, FULLEST[9]).html("printed"))
    about = dict(choices)
    assert list(about) == ["A statin", "Lower blood pressure", "Stopping smoking", "No change"]
    assert [name for name in about if "muscles" in about[name]] == ["A statin"]
    assert [name for name in about if "smoking" in about[name]] == ["Stopping smoking"]


def test_in_spanish_children_of_an_age_are_not_those_under_it():
    link = "dataset=acute-lymphocytic-leukaemia-both&age=8&years=5&rr=1&language=es"
    assert "personas de 8 años" in Screen(PAGE, link).answer


def test_the_note_is_a_few_lines():
    for link in FULLEST:
        assert len(Screen(PAGE, link).html("note").splitlines()) <= 5


def test_old_rates_are_called_old_whatever_the_ratio():
    assert "from old data" in Screen(PAGE, "dataset=breast-female-1983&age=50&rr=1").view
    assert "from old data" not in Screen(PAGE, "age=50&rr=1").view


def test_over_a_lifetime_the_rest_are_counted_once():
    view = Screen(PAGE, "rr=1&years=lifetime&age=30").view
    assert re.search(r"\d+ will get it\. \d+ will die of other causes\.", view)


def test_a_heading_gives_no_period_to_a_count_that_has_none():
    link = "age=35&to_age=80&model_risk=70&carrier=brca2:clinic&change=mastectomy"
    view = Screen(PAGE, link).view
    assert "Harms A problem such as pain or infection: 64 in 100." in view
    assert "if you have implants, over 14 years: 52 in 100." in view
