"""Counts, reminders and a carrier's consultation, read off the page and out of the PDF."""

import re

import pytest

import riskcore as rc
from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from riskui.state import population_folder
from tests import ode
from tests.pages.live import Screen
from tests.pages.test_counselling_page import offered, sheets
from tests.riskcore.consultation.test_change_files import read

CARRIER = "age=35&to_age=80&factors=brca1:clinic"
# The edits that clear or set aside other inputs.
SWEEPING = {
    "source": ["rr", "factors", "model", "gail"],
    "dataset": ["breast-female", "colorectal-female", "heart"],
    "use_preset": ["breast-sister"],
    "average": [""],
}
OVARY = "dataset=ovary-female&age=40&to_age=80&factors=brca1:clinic"
DRUGS = ("tamoxifen", "raloxifene", "anastrozole")


def read_by_patient(screen):
    """Her view, and her page of the handout."""
    return screen.view, screen.handout()[0]


def reloaded(screen):
    return Screen(PAGE, **screen.link)


@pytest.mark.parametrize(
    ("link", "rows"),
    {
        "age=65&rr=3&change=tamoxifen": [
            "Cancer of the womb Women aged about 65 who have a womb, based on a trial. Over 5 "
            "years 21 more in 1,000",
            "Over 5 years 571 706 135 more in 1,000",
            "Over 5 years 5 fewer in 1,000",
        ],
        "age=45&gail_group=white&gail_relatives=2&change=tamoxifen": ["1 to 2 more in 1,000"],
        "age=84&rr=3&years=5&change=tamoxifen": [
            "Stroke More likely at ages 35 to 79; there is no"
        ],
        "age=62&rr=1&change=hormone_therapy&confirmed=yes": [
            "Over 5 years 22 26 The trial could not tell",
            "Over 5 years 16 22 6 more in 1,000",
            "for tablets with two hormones",
        ],
        "age=55&rr=3&change=anastrozole&confirmed=yes": ["Over 5 years 460 506 46 more in 1,000"],
        "dataset=death-male&age=60&rr=1&change=statin": ["Over 4 years 45 49 4 more in 1,000"],
        f"{CARRIER}&change=mastectomy": ["Afterwards 64", "not tested in a trial", "nipples"],
        f"{OVARY}&change=salpingo_oophorectomy": [
            "By age 80 389 95 294 fewer in 1,000",
            "Its downsides are told with its sources",
            "The menopause starts",
            "may be lower than shown",
            "not tested in a trial",
        ],
    }.items(),
)
def test_each_effect_is_a_count_or_plain_words(link, rows):
    screen = Screen(PAGE, link)
    page, paper = screen.view + screen.workings(), " ".join(screen.handout())
    assert not [row for row in rows if row not in paper]
    assert not [row for row in rows if row not in page and row != "nipples"]
    assert "as likely" not in "".join(read_by_patient(screen))


def test_all_deaths_are_the_two_kinds_in_the_same_whole_people():
    screen = Screen(PAGE, "dataset=cardiovascular-male&age=60&years=10&factors=diabetes:yes")
    said = screen.edit("what_if", "statin").workings()
    alive = int(re.search(r"(\d+) will be alive", said)[1])
    assert f"Has diabetes In the next 10 years {1000 - alive} " in said


def test_the_uterus_is_asked_about_and_is_no_gate():
    screen = Screen(PAGE, "age=65&rr=3").edit("what_if", "tamoxifen")
    assert "Does she have a uterus?" in screen.text()
    assert "Harms: extra cases over 5 years Cancer of the womb: 2 more in 100." in screen.view
    assert "leans against the drug" in screen.workings("change-figures")
    screen.edit("uterus", "no")
    assert "womb" not in "".join(read_by_patient(screen))
    assert "She has no uterus" in screen.text("note")
    assert "who have a uterus" in screen.edit("what_if", "hormone_therapy").alerts
    assert "Does she have a uterus?" in screen.text()


def test_who_must_not_take_it_is_shown_before_anything_is_confirmed():
    screen = Screen(PAGE, "age=55&rr=1&change=hormone_therapy")
    assert "Not to be taken: Unexplained vaginal bleeding." in screen.text()
    answer = screen.edit("confirmed", "yes").text("answer")
    assert answer.index("It eases hot flushes") < answer.index("in 100")
    assert "You have had a stroke or a heart attack." in sheets(screen)[0][0]


@pytest.mark.parametrize("drug", DRUGS)
def test_a_brca1_carrier_gets_no_number_for_a_preventive_drug_by_any_road(drug):
    def chosen(screen):
        return screen.edit("what_if", drug).edit("confirmed", "yes")

    model = Screen(PAGE, CARRIER).edit("source", "model").edit("model_risk", 70)
    told = Screen(PAGE, "age=35&to_age=80&model_risk=70").edit("factor:brca1", "general")
    typed = Screen(PAGE, CARRIER).edit("source", "rr").edit("rr", 9)
    for screen in map(chosen, (Screen(PAGE, CARRIER), model, told, typed)):
        for each in (screen, reloaded(screen)):
            assert each.answer
            assert "do not respond to hormones" in each.alerts
            assert "With it" not in each.text("note")
            assert "handout_A4" not in each.frame.files
    assert reloaded(model).edit("source", "factors").answer == Screen(PAGE, CARRIER).answer
    assert "With it" in model.edit("factor:brca1", "reference").text("note")


@pytest.mark.parametrize("link", [CARRIER, "age=35&rr=3&carrier=brca1:clinic"])
def test_no_edit_but_her_own_answer_takes_a_carriers_gene_away(link):
    edits = [(name, each) for name, values in SWEEPING.items() for each in values]
    for first in edits:
        start = Screen(CURVES, link).edit(*first)
        for second in edits:
            after = Screen(CURVES, **start.frame.inputs).edit(*second)
            assert "brca1:clinic" in str(after.link), (first, second)


def test_a_published_ratio_gives_a_brca1_carrier_no_number_for_tamoxifen():
    screen = Screen(CURVES, "age=35&rr=3&carrier=brca1:clinic&change=tamoxifen")
    linked = screen.edit("use_preset", "breast-sister").link
    assert "do not respond to hormones" in Screen(PAGE, **linked).alerts


def test_surgery_is_offered_to_carriers_whatever_their_source():
    assert offered(CARRIER) == {"hormone_therapy", "mastectomy"}
    assert offered(OVARY) == {"salpingo_oophorectomy"}
    result = "age=35&to_age=80&model_risk=70"
    assert "mastectomy" not in offered(result)
    assert "mastectomy" in offered(f"{result}&carrier=brca2:clinic")


def test_a_child_gets_no_change_and_others_unlike_those_tested_a_warning():
    assert "under 18" in Screen(PAGE, "age=6&rr=3&change=tamoxifen").alerts
    assert "over age 70" in Screen(PAGE, "age=84&rr=3&change=anastrozole&confirmed=yes").alerts
    average = Screen(PAGE, "age=50&source=factors&change=tamoxifen")
    assert "near or below the average" in average.alerts
    assert all("not tested in people like you" in said for said in read_by_patient(average))


def test_a_carrier_keeps_her_gene_on_the_way_to_her_ovaries():
    screen = Screen(PAGE, CARRIER)
    for said in read_by_patient(screen):
        assert "Cancer of the ovary, by age 80: 39 in 100." in said
        assert "Cancer of the pancreas, by age 80: " in said
    assert "Cancer of the ovary: 39.2% by age 80" in screen.text("note")
    assert "39 in 100" in screen.edit("dataset", "ovary-female").answer
    assert "still have their ovaries" in screen.text("answer")
    assert "chart_risk-by-age" not in screen.tab("time").frame.parts


@pytest.mark.parametrize("page", [PAGE, CURVES])
def test_ovarian_cancer_stays_within_its_ages(page):
    screen = Screen(page, OVARY.replace("to_age=80", "years=10"))
    assert not screen.answer
    assert "by age 80" in screen.press("Show the risk to age 80").answer
    assert screen.link["to_age"] == "80"
    assert not screen.edit("age", 61).answer
    assert "25 to 60" in screen.alerts
    assert "by age 80" in Screen(page, OVARY.replace("to_age=80", "years=lifetime")).answer


@pytest.mark.parametrize(("horizon", "ages"), [("to_age=80", (25, 60)), ("years=35", (35, 45))])
def test_her_curve_has_only_those_ages(horizon, ages):
    rows = Screen(CURVES, OVARY.replace("to_age=80", horizon)).chart("risk-curves").table.rows
    assert (rows[0][0], rows[-1][0]) == ages


def test_a_page_that_does_not_allow_for_her_gene_never_seems_to_be_about_her():
    screen = Screen(PAGE, CARRIER).edit("dataset", "colorectal-female")
    for each in (screen, reloaded(screen)):
        assert "like you" not in each.answer
        for said in read_by_patient(each):
            assert "Your own risk may be higher" in said
            assert re.search("Breast cancer, .*Cancer of the ovary, ", said)
    linked = Screen(PAGE, f"dataset=colorectal-female&{CARRIER}")
    assert ">Remove<" not in linked.html() + screen.html()
    assert linked.press("Set it aside").answer == screen.answer
    assert reloaded(screen).edit("dataset", "breast-female").answer == Screen(PAGE, CARRIER).answer


def test_a_young_relative_and_its_caution():
    screen = Screen(PAGE, "age=35&to_age=80&factors=family_breast:one_young")
    risk = ode.risk(rc.load("breast-female"), 35, 45, factors=["family_breast:one_young"])
    assert f"Estimated risk: {100 * risk:.1f}%" in screen.text("note")
    assert all("under 40" in said for said in read_by_patient(screen))
    assert "under 40" not in screen.edit("age", 40).text("answer")


def test_tamoxifen_on_another_models_result_to_age_80():
    screen, rates = Screen(PAGE, "age=45&to_age=80&model_risk=25"), rc.load("breast-female")
    rr = rc.solve_rr(rc.Patient(rates, 45, rc.ToAge(80)), 0.25)
    assert ode.risk(rates, 45, 35, rr) == pytest.approx(0.25)
    treated = ode.risk(rates, 45, 35, rr, change="tamoxifen")
    assert f"With it: {100 * treated:.1f}%" in screen.edit("what_if", "tamoxifen").text("note")
    assert all("partly assumed" in said for said in read_by_patient(screen))
    assert "the same at every age" in screen.alerts


def test_a_hospitals_change_is_offered_with_its_counts(tmp_path, monkeypatch):
    read(tmp_path, "rash,harm", "<b>rash,harm")
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path))
    screen = Screen(PAGE, "dataset=kidney-male&age=65&rr=2").edit("what_if", "tablet")
    assert all(
        re.search("over 2 years .*: 10 more in 1,000.*Our patients", e)
        for e in read_by_patient(screen)
    )
    assert "Not to be taken: Has gout." in screen.text()
    assert "<b>rash" not in screen.html()
