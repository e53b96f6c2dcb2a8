"""No edit leaves a page with more than it can send back, or open again as a link."""

from urllib.parse import urlencode

import orjson
import pytest

from riskui.server.routes import LONGEST_REQUEST
from riskui.study.page import PAGE
from tests.pages.live import Screen


def study(name):
    rows = "\n".join(f"{name}{row}\t12\t7\t88\t93" for row in range(50))
    return Screen(PAGE, design="cohort_strata").edit("paste_stratum_1", rows)


def test_a_study_with_long_names_comes_back_whole_from_another_design():
    screen = study("Новосибирская область, 5% & A+B=C " * 5)
    before = screen.link
    assert len(urlencode(before)) > 40_000
    assert screen.edit("design", "cohort").link["design"] == "cohort"
    assert screen.edit("design", "cohort_strata").link == before


@pytest.mark.parametrize("letter", ["Я", "年"])
def test_the_edit_that_would_not_fit_is_refused_and_the_rest_stays(letter):
    screen = study(letter * 100)
    for row in range(1, 51):
        before = screen.link
        if "was not made" in screen.edit(f"stratum_{row}", letter * 300).alerts:
            break
    assert row < 50
    assert screen.link == before
    assert len(urlencode(before)) < 64 * 1024
    # With the longest paste that a browser sends, of three bytes a letter.
    assert len(orjson.dumps(screen.frame.inputs)) + 30_000 < LONGEST_REQUEST
    assert "was not made" not in screen.edit("stratum_1", "Short").alerts
