"""What is switched off gives no result, is not offered, and feeds no other figure."""

import re

import pytest

from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from riskui.sources.common import catalogue, consulting
from riskui.state import populations, settings, switches
from tests.pages.live import Screen

WOMAN = "dataset=breast-female&age=40&to_age=80"
HEART = "source=heart_model&sex=male&age=64&heart_risk=12&systolic=150&on_statin=no&smoker=yes"
BACH = "source=bach&sex=male&age=60&years=10&cigarettes=40&started=18"
CARRIER = f"{WOMAN}&source=model&model_risk=60&carrier=brca1:clinic"
SMOKER = "dataset=lung-male&age=60&years=10&factors=smoking"


@pytest.fixture
def off(monkeypatch):
    return lambda ids: monkeypatch.setenv(settings.OFF, ids)


def options(screen):
    return re.findall(r'<option value="([^"]+)"', screen.html())


def refused(screen):
    return not (screen.answer or screen.frame.files) and "switched off" in screen.alerts


@pytest.mark.parametrize(
    ("name", "link"),
    [
        *((f"source:{e.id}", f"source={e.id}&{e.example}") for e in catalogue.sources().values()),
        ("source:rr", ""),
        ("factor:smoking", f"{SMOKER}:current"),
        ("factor:smoking", f"{SMOKER}:reference"),
        ("factor:brca1", f"{WOMAN}&factors= brca1 :clinic"),
        ("change:stop_smoking", f"{SMOKER}:current&change=stop_smoking"),
        ("change:stop_smoking", f"{SMOKER}:former&stopped=50"),
        ("change:stop_smoking", f"{BACH}&change=stop_smoking"),
        ("change:stop_smoking", f"{HEART}&non_smoker_risk=8&change=stop_smoking"),
        ("change:statin", f"{HEART}&statin=atorvastatin_20&ldl=3"),
        ("change:lower_pressure", f"{HEART}&pressure_fall=10"),
        ("Change:Tamoxifen, source:gail", f"{WOMAN}&rr=3&change=tamoxifen"),
        ("change:typed", f"{WOMAN}&rr=3&treatment_rr=0.5"),
        ("preset:breast-dcis", f"{WOMAN}&rr=11&compared=population&preset=breast-dcis"),
    ],
)
def test_a_link_that_needs_it_says_so_and_gives_no_result(off, name, link):
    assert Screen(PAGE, link).answer
    off(name)
    assert refused(Screen(PAGE, link))
    assert refused(Screen(CURVES, link))
    assert "nothing off" not in Screen(PAGE, link).alerts


@pytest.mark.parametrize(
    ("name", "link", "button"),
    [
        ("change:tamoxifen", f"{WOMAN}&rr=3&change=tamoxifen", "Show no change"),
        ("change:statin", f"{HEART}&statin=atorvastatin_20&ldl=3", "Leave it out"),
        ("change:stop_smoking", f"{BACH}&change=stop_smoking", "Leave it out"),
        ("change:stop_smoking", f"{SMOKER}:former&stopped=50", "Clear the age at stopping"),
        ("factor:smoking", f"{SMOKER}:current", "Remove"),
        ("preset:breast-dcis", f"{WOMAN}&rr=11&preset=breast-dcis", "Clear it"),
        ("language:es", f"{WOMAN}&rr=3&language=es", "Use English"),
    ],
)
def test_a_refusal_has_a_way_on(off, name, link, button):
    off(name)
    assert refused(screen := Screen(PAGE, link))
    assert screen.press(button).answer


@pytest.mark.parametrize(
    ("name", "page", "link", "trace"),
    [
        ("source:gail", PAGE, WOMAN, 'value="gail"'),
        ("source:prevent source:score2 source:heart_model", PAGE, WOMAN, 'value="heart"'),
        ("factor:density", PAGE, f"{WOMAN}&source=factors", "factor:density"),
        ("change:tamoxifen", PAGE, WOMAN, 'value="tamoxifen"'),
        ("change:typed", PAGE, WOMAN, 'value="typed"'),
        ("change:statin", PAGE, HEART, "atorvastatin"),
        ("change:lower_pressure", PAGE, HEART, "lower_pressure"),
        ("change:stop_smoking", PAGE, BACH, "stop_smoking"),
        ("change:stop_smoking", PAGE, f"{SMOKER}:former", 'name="stopped"'),
        ("preset:breast-dcis", CURVES, WOMAN, "breast-dcis"),
        ("language:es", PAGE, WOMAN, 'value="es"'),
    ],
)
def test_it_is_not_offered_and_the_rest_is_as_it_was(off, name, page, link, trace):
    before = Screen(page, link)
    off(name)
    after = Screen(page, link)
    assert trace in before.html()
    assert trace not in after.html()
    assert after.answer == before.answer is not None


def test_new_patient_and_a_new_disease_pass_over_it(off, monkeypatch):
    assert Screen(PAGE).edit("new_patient").link["source"] == "gail"
    off("source:gail source:prevent")
    screen = Screen(PAGE).edit("new_patient")
    assert screen.link["source"] == "factors"
    assert screen.edit("dataset", "heart").link["source"] == "score2"
    monkeypatch.setenv(settings.MODEL, "prevent")
    assert Screen(PAGE).edit("new_patient").link["source"] == "factors"


def test_a_kept_curve_that_needs_it_is_not_drawn(off):
    kept = Screen(CURVES, f"{WOMAN}&factors=brca1:clinic").edit("keep").link["keep_a"]
    assert "A: " in Screen(CURVES, WOMAN, keep_a=kept).text()
    off("factor:brca1")
    screen = Screen(CURVES, WOMAN, keep_a=kept)
    assert re.search("curve A cannot be drawn.*BRCA1.*switched off", screen.alerts)
    assert "A: " not in screen.text()


def test_a_carrier_never_passes_for_an_average_woman(off):
    off("factor:brca1")
    screen = Screen(PAGE, f"{WOMAN}&source=factors").edit("factor:brca1", "clinic")
    assert 'name="factor:brca1"' in screen.html()
    assert refused(screen)
    assert "does not hold for a carrier" in screen.alerts
    assert not re.search(">(Clear it|Remove)<", screen.html())
    for disease in ("ovary-female", "lung-female", "breast-female"):
        assert "like you" not in (screen.edit("dataset", disease).answer or "")
        assert "BRCA1" in screen.alerts
    assert not screen.edit("source", "gail").edit("gail_group", "white").answer
    assert "not for carriers" in screen.alerts
    assert "gets no number" in Screen(PAGE, f"{CARRIER}&change=tamoxifen").alerts


@pytest.mark.parametrize("name", ["factor:brca2", "source:factors"])
def test_a_genes_figures_count_no_other_cancer_and_no_other_effect(off, name):
    def counted():
        inputs = {"dataset": "uterus-female", "age": "40", "to_age": "80", "rr": "2"}
        inputs |= {"carrier": "brca2:clinic", "change": "tamoxifen"}
        case = consulting.case_of(inputs, populations.available())
        cancers = {row.name: row.risk is not None for row in case.other_cancers}
        return cancers, {row.name: row.counted for row in case.others}["Breast cancer"]

    cancers, effect = counted()
    assert cancers["Ovarian cancer"]
    assert effect
    off(name)
    assert counted() == (dict.fromkeys(cancers, False), False)
    assert Screen(PAGE, CARRIER.replace("brca1", "brca2")).handout()


def test_a_page_is_never_shown_without_a_sentence_that_it_needs(off):
    link = "dataset=breast-female&age=50&source=gail&gail_group=white"
    fact = switches.key_of_text("You have had a blood clot in a leg or lung.")
    off(f"sentence:mind.unknown sentence:{fact}")
    for each in (link, f"{link}&language=es", f"{link}&_tab=workings", f"{WOMAN}&change=tamoxifen"):
        assert refused(Screen(PAGE, each))
    assert Screen(PAGE, WOMAN).answer
    assert not Screen(PAGE, WOMAN).alerts


@pytest.mark.parametrize(
    ("word", "advice"),
    [
        ("source:gial", "Is it “source:gail”?"),
        ("tamoxifen", "Is it “change:tamoxifen”?"),
        ("language:en", ""),
        ("nonsense", "The review pack lists the ids."),
    ],
)
def test_a_misspelt_id_is_reported(off, word, advice):
    off(f"factor:atm {word}")
    for page in (PAGE, CURVES):
        assert f"“{word}”, which switches nothing off. {advice}" in Screen(page, WOMAN).alerts
