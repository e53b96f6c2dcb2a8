"""A model is one module, and the pages ask only what it can give."""

import io
import re

import pytest
from pypdf import PdfReader

import riskui.sources
from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE as CURVES
from riskui.sources.common import catalogue, names
from tests.pages.live import Screen
from tests.places import ROOT

LINK = "source=grip&sex=female&age=80&grip=20"


def look_again():
    catalogue.sources.cache_clear()
    names.of_scenario.cache_clear()


@pytest.fixture
def manuals_model(tmp_path, monkeypatch):
    manual = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    (tmp_path / "grip.py").write_text(re.search(r"```python\n(.*?)```", manual, re.S)[1])
    monkeypatch.setattr(riskui.sources, "__path__", [*riskui.sources.__path__, str(tmp_path)])
    look_again()
    yield
    monkeypatch.undo()
    look_again()


@pytest.mark.usefixtures("manuals_model")
@pytest.mark.parametrize("page", [CURVES, COUNSELLING], ids=lambda page: page.name)
def test_a_model_with_no_population_claims_only_what_it_gives(page):
    screen = Screen(page, LINK)
    # 80 / (20 × 20 + 80)
    assert re.match(
        r"About 17 in 100 women like you.* have a fall in the next 2 years", screen.answer
    )
    said = screen.text()
    if page is COUNSELLING:
        pdf = PdfReader(io.BytesIO(screen.download("handout_A4")))
        said += " ".join(each.extract_text() for each in pdf.pages)
    assert "not for people in hospital" in said
    assert not re.search("verage|something else|alive|Dupont|Rates:", said)


@pytest.mark.usefixtures("manuals_model")
def test_its_topic_stands_beside_the_diseases_and_its_questions_have_no_defaults():
    screen = Screen(COUNSELLING, "age=80&factors=density:d").edit("dataset", "falls")
    assert "Answer “Sex”" in screen.alerts
    assert "Type the grip" in screen.edit("sex", "female").alerts
    assert screen.edit("grip", "20 kg").answer == Screen(COUNSELLING, LINK).answer
    assert "from 60 to 90" in Screen(COUNSELLING, LINK, age=50).alerts
    assert Screen(COUNSELLING, LINK, years=5).press("Use 2 years").answer


def test_no_page_asks_which_source_is_in_use():
    asking = re.compile(r"(?i:gail)|source(\.id)? [=!]= |riskui\.sources(?!\.common)")
    parts = ("curves", "counselling", "widgets", "figures", "wording", "state")
    files = [path for part in parts for path in ROOT.glob(f"riskui/{part}/**/*.py")]
    assert files
    assert not [path.name for path in files if asking.search(path.read_text(encoding="utf-8"))]
