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


def test_each_test_that_the_safety_page_names_exists():
    page = (ROOT / "docs/safety.md").read_text(encoding="utf-8")
    hazards = re.findall(r"^\| .*", page, re.M)[1:]
    code = "".join(each.read_text(encoding="utf-8") for each in ROOT.glob("tests/**/test_*.py"))
    assert hazards
    assert all("`test_" in each for each in hazards)
    assert set(re.findall(r"`(test_\w+)`", page)) <= set(re.findall(r"^def (\w+)", code, re.M))


@pytest.mark.parametrize("name", names.of_scenario())
def test_every_part_of_a_link_is_documented(name):
    assert f"`{name}`" in (ROOT / "docs/counselling.md").read_text(encoding="utf-8")
