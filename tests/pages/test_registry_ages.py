import re

import pytest

import riskcore as rc
from riskui.registry.page import PAGE
from tests.pages.live import Screen


def corner(screen):
    """The first row's start age, the first column's heading, and the cell where they meet."""
    html = screen.html("ages")
    start, cell = re.search(r'scope="row">(.*?)</th><td>(.*?)</td>', html).groups()
    return start, re.findall(r'scope="col">(.*?)</th>', html)[1], cell


@pytest.mark.parametrize(
    ("link", "start", "end"),
    [
        ("", "50", "By 55"),
        ("age=47", "47", "By 50"),
        ("age=47&start=62", "62", "By 65"),
        ("start=47&end=70&model=wun", "45", "By 50"),
        ("start=97", "90", "Ever"),
        ("start=97&net=yes", "85", "By 90"),
        ("start=old", "0", "By 5"),
    ],
)
def test_the_table_opens_on_the_persons_age(link, start, end):
    assert corner(Screen(PAGE, link))[:2] == (start, end)


def test_its_first_cell_is_theirs_and_younger_ages_are_a_tick_away():
    screen = Screen(PAGE, "age=47")
    chance = 100 * rc.developing(rc.load("breast-female"), 47, 50)
    assert float(corner(screen)[2]) == pytest.approx(chance, abs=0.005)  # two decimals
    assert b"\r\n0,5," in screen.download("ages")
    assert corner(screen.edit("_younger", "yes"))[:2] == ("0", "By 5")
