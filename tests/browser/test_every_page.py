"""The `visit` fixture fails a test on any outside request, console error or traceback."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from riskui.widgets.shell import PAGES
from tests.browser.visitor import PATHS

AXE = Path(__file__).parent / "node_modules/axe-core/axe.min.js"
FULL = "?age=49&rr=4.4&rr_low=3&rr_high=6&treatment_rr=0.5"


@pytest.mark.parametrize(
    ("link", "width"),
    [
        *((path + FULL, 820) for path in PATHS.values()),
        ("?factors=density:d,score_breast:prs313:1", 390),
        ("counselling?factors=density:d&change=hormone_therapy&confirmed=yes", 390),
        ("?rr_by_age=0:2,50:3", 390),
        ("classroom?lesson=pooling&guess=1", 390),
    ],
)
def test_a_page_is_clean_accessible_and_fits_the_screen(visit, link, width):
    visitor = visit(link, size=(width, 1180))
    expect(visitor.page.locator(".notice").get_by_role("alert")).to_have_count(0)
    main = visitor.page.get_by_test_id("stMain")
    assert main.evaluate("(main) => main.scrollWidth <= main.clientWidth")

    for folded in visitor.page.locator("details:not([open]) > summary:visible").all()[::-1]:
        folded.click()
    visitor.settle()
    visitor.page.add_script_tag(path=AXE)
    found = visitor.page.evaluate("axe.run('[data-testid=stMain]')")
    assert found["passes"]
    serious = [
        (violation["id"], node["html"][:200])
        for violation in found["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
    assert not serious


def test_the_scenario_survives_a_walk_through_every_page(visit):
    visitor = visit(FULL)
    answer, link = visitor.answer.inner_text(), visitor.query
    for page in reversed(PAGES):
        visitor.go_to(page)
        assert link.items() <= visitor.query.items()
    expect(visitor.answer).to_have_text(answer)
    assert visitor.query == link
