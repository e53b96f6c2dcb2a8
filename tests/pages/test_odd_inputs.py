"""No link, number or paste crashes a page, stays at its full length, or reorders a sentence."""

import random
import re
import unicodedata

import orjson
import pytest

import riskcore as rc
from riskui.counselling import page as counselling
from riskui.curves import page as curves
from riskui.sources.common import names
from riskui.state import bounds, typed
from riskui.study import page as study
from riskui.widgets import live, text
from riskui.wording.tables import Table
from tests.loops import finished
from tests.odd_inputs import walk
from tests.pages.live import Screen

CHANGE = "dataset=breast-female&age=50&years=20&rr=2&treatment_rr=0.5"


@pytest.mark.parametrize("seed", range(8))
def test_odd_inputs_give_a_frame(seed):
    for about, step in walk(random.Random(seed), 10):
        screen = step()
        assert "\u202e" not in screen.text(), about
        assert max(map(len, screen.link.values()), default=0) <= bounds.LONGEST + 1, about


@pytest.mark.parametrize(
    "age", ["1" * 30_000 + "x", "0" * 30_000 + "40", "4" + " " * 30_000 + "0"], ids=len
)
def test_a_long_value_is_refused_and_comes_back_short(age):
    for screen in (Screen(curves.PAGE, age=age), Screen(curves.PAGE).edit("age", age)):
        assert screen.answer is None
        assert "age cannot be read" in screen.alerts
        assert screen.link["age"] == age[: bounds.LONGEST] + "…"


def test_the_parsers_end_on_a_text_that_backtracking_never_would():
    with pytest.raises(rc.InputError):
        typed.number("1" * 300_000 + "x")
    assert typed.ratio("1" + " " * 100_000 + "x") is None


def test_a_request_of_endless_names_is_no_request():
    answer = live.answering(curves.PAGE, shared=names.of_scenario())
    request = {"page": "curves", "token": "", "today": "2026-03-02", "edits": [], "have": []}
    with pytest.raises(ValueError, match="no request"):
        finished(
            answer(orjson.dumps(request | {"inputs": dict.fromkeys(map(str, range(5000)), "")}))
        )


def is_in_order(shown):
    """No mark sets a direction, and a left-to-right letter or mark ends each leftward name."""
    kinds = " ".join(map(unicodedata.bidirectional, shown))
    return not re.search(r"LR[EOI]|RL[EOI]|FSI|\b(R|AL)( (?!L\b)\w+)* EN\b", kinds)


@pytest.mark.parametrize("name", ["Drug\u202e", "Drug\u2067", "Drug\u200f", "תרופה", "دواء"])
def test_a_name_reorders_nothing(name):
    screen = Screen(counselling.PAGE, CHANGE, treatment_name=name)
    assert screen.answer
    assert name[:4] in screen.text()
    assert is_in_order(screen.text())
    strata = Screen(study.PAGE).edit("design", "cohort_strata")
    first = re.search(r'data-paste="([^"]+)"', strata.html())[1]
    strata.edit(first, f"{name}\t10\t20\t30\t40\nB\t15\t25\t35\t45")
    assert strata.answer
    assert is_in_order(strata.text())
    said = f"{name}: 12 → 9"
    assert not is_in_order(said)
    assert all(
        map(is_in_order, (text.literal(said), text.paragraph(said), Table([said], []).csv()))
    )


def test_a_centile_is_read_as_a_report_gives_it():
    screen = Screen(curves.PAGE, "age=20&to_age=80&source=factors")
    screen.edit("factor:score_breast", "prs313").edit("_centile:score_breast", "95th")
    # The normal distribution's 95th centile.
    assert screen.link["factors"] == "score_breast:prs313:1.644854"
    assert screen.frame.values["_centile:score_breast"] == "95"
    assert screen.answer
