import doctest
import re

import pytest

from riskui.sources.common import names
from tests.places import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_python_examples_give_what_they_show():
    result = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


def test_links_lead_to_files_that_exist():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\(([^)#:]+)[#)]", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert not [each for each in links if not each.exists()]


@pytest.mark.parametrize("name", names.of_scenario())
def test_every_part_of_a_link_is_documented(name):
    assert f"`{name}`" in (ROOT / "docs/counselling.md").read_text(encoding="utf-8")
