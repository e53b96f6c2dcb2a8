import plotly.graph_objects as go
import pytest

from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE as CURVES
from riskui.figures.chart import Chart
from riskui.registry.page import PAGE as REGISTRY
from riskui.study.page import PAGE as STUDY
from tests.pages.live import Screen
from tests.pages.running import open_page, said

every_page = pytest.mark.parametrize(
    "page", [CURVES, COUNSELLING, REGISTRY, STUDY], ids=lambda page: page.name
)


def charts(screen):
    return [part for part in screen.frame.parts.values() if isinstance(part, Chart)]


@every_page
def test_presenting_enlarges_every_chart_and_changes_no_word(page):
    usual, large = Screen(page, _tab="time"), Screen(page, "present=1", _tab="time")
    assert large.text() == usual.text()
    assert charts(large)
    for small, big in zip(charts(usual), charts(large), strict=True):
        assert big.layout["font"]["size"] > small.layout["font"]["size"]
        assert big.table == small.table
    go.Figure(big.traces, big.layout)


def test_no_edit_ends_it_but_its_own():
    screen = Screen(CURVES, "present=1&age=61").edit("new_patient")
    assert screen.link["present"] == "1"
    assert "present" not in screen.edit("drop", "present").link


@every_page
def test_a_bad_value_gets_a_notice(page):
    screen = Screen(page, "present=yes")
    assert "present=yes could not be used" in screen.alerts
    assert "present" not in screen.press("Dismiss").alerts


@pytest.mark.parametrize("script", ["classroom", "data"])
def test_a_bad_value_gets_a_notice_among_streamlits_widgets(script):
    assert "present=yes" in said(open_page(f"pages/{script}.py", present="yes").warning)
