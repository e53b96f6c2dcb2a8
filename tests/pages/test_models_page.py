"""PREVENT, SCORE2 and Bach's model in a consultation. Exact risks were computed separately."""

import io
import math
import re

import pytest
from pypdf import PdfReader

import riskcore as rc
from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from riskui.figures import entry_age
from riskui.sources.common import consulting
from riskui.state import settings
from tests.model_people import BACH_MAN, PREVENT_MAN, SCORE2_MAN
from tests.pages.live import Screen

MAN = (
    "source=prevent&sex=male&age=64&total_cholesterol=5.8&hdl=1.1&systolic=148&egfr=80&diabetes=no"
    "&smoker=no&on_pressure_drug=no&on_statin=no"
)
STATIN = "&change=statin&statin=atorvastatin_20&ldl=3.9"
IN_EUROPE = MAN + "&source=score2&region=low"
SMOKER = "source=bach&sex=male&age=60&years=10&cigarettes=40&started=18"
QRISK = "source=heart_model&sex=female&age=60&heart_model=QRISK3&heart_risk=15"
NOES = dict.fromkeys(("smoker", "diabetes", "on_pressure_drug", "on_statin"), "no")


def case(screen):
    return consulting.case_of(screen.frame.inputs, screen.known)


def percents(screen):
    """The risk, and any risk with the change."""
    assert screen.answer
    outlook = case(screen).outlook
    return [round(100 * each.risk, 4) for each in (outlook.person, outlook.treated) if each]


def filled(screen, **answers):
    """Each answer is given in a control that is on the page."""
    for name, text in answers.items():
        assert f'name="{name}"' in screen.html(), name
        screen.edit(name, text)
    return screen


def new_patient(**answers):
    return filled(Screen(PAGE).edit("new_patient"), **answers)


@pytest.mark.parametrize(
    ("unit", "total", "hdl", "ldl"), [("mmol_l", 5.8, 1.1, 3.9), ("mg_dl", 224.3, 42.54, 150.8)]
)
def test_a_man_of_64_asks_about_a_statin(unit, total, hdl, ldl):
    screen = new_patient(dataset="heart", cholesterol_unit=unit, sex="male", age=64, systolic=148)
    filled(screen, total_cholesterol=total, hdl=hdl, **NOES)
    assert screen.answer is None
    assert "Still needed: eGFR." in screen.text()
    filled(screen, egfr=80, statin="atorvastatin_20")
    assert "Still needed: LDL." in screen.text()
    assert not screen.frame.files.keys() & {"handout_A4"}
    filled(screen, ldl=ldl)
    # The mg/dL are rounded to four digits.
    assert percents(screen) == pytest.approx([8.2973, 5.6666], abs=1e-3)
    assert percents(Screen(PAGE, **screen.link)) == percents(screen)
    assert "heart attack or stroke in the next 10 years" in screen.answer
    assert {"muscle pain or weakness", "new diabetes"} <= {e.outcome for e in case(screen).others}


def test_a_polish_woman_of_72_with_high_pressure():
    screen = new_patient(dataset="heart", source="score2", country="Poland", sex="female", age=72)
    filled(screen, systolic=165, total_cholesterol=6, hdl=1.4)
    filled(screen, smoker="no", on_statin="no", diabetes="no", lower_pressure="yes")
    predictor = -0.0789 + 15 * (0.0102 + 0.0004) - 0.229
    risk = 1 - math.exp(-math.exp(0.38) * (-math.log(0.8082) * math.exp(predictor)) ** 1.09)
    expected = [100 * risk, 100 * (1 - (1 - risk) ** (0.91**2))]
    assert percents(screen) == pytest.approx(expected, abs=1e-4)
    assert "From SCORE2-OP: Poland (high-risk region)" in case(screen).basis()
    assert "sudden kidney injury" in [each.outcome for each in case(screen).others]


def test_a_man_of_60_who_smokes_40_a_day():
    screen = new_patient(dataset="lung-male", source="bach", age=60, cigarettes=40)
    assert "whether they smoke now" in screen.text()
    filled(screen, started=18)
    assert screen.answer is None
    filled(screen, smoker="yes", stop_smoking="yes")
    assert percents(screen) == [9.2342, 6.0763]
    assert [each.outcome for each in case(screen).others] == ["cardiovascular death", "any death"]


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        (MAN + STATIN, [8.2973, 5.6666]),
        (IN_EUROPE, [8.4631]),
        (MAN + "&source=score2&country=france", [8.4631]),
        (MAN + "&change=lower_pressure&pressure_fall=10", [8.2973, 6.9216]),
        (MAN + STATIN + "&change=statin,lower_pressure&pressure_fall=10", [8.2973, 4.7159]),
        (MAN + "&smoker=yes&change=stop_smoking", [10.9654, 8.2973]),
        (MAN + STATIN + "&smoker=yes&change=stop_smoking,statin", [10.9654, 5.6666]),
        (IN_EUROPE + "&age=40&smoker=yes&change=stop_smoking", [5.2298, 3.2235]),
        (SMOKER + "&change=stop_smoking", [9.2342, 6.0763]),
        (SMOKER + "&stopped=60", [6.0763]),
        (QRISK + STATIN + "&heart_risk=8.2973&on_statin=no", [8.2973, 5.6666]),
        (QRISK + "&change=stop_smoking&smoker=yes&non_smoker_risk=11", [15, 11]),
    ],
)
def test_a_link_gives_one_answer_on_both_pages(link, expected):
    screen = Screen(PAGE, link)
    assert percents(screen) == pytest.approx(expected, abs=1e-4)
    assert f"{expected[0]:.1f}%" in Screen(CURVES, link).text()
    ids = re.findall(r' id="([^"]+)"', screen.html())
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize("link", [MAN + STATIN, SMOKER + "&change=stop_smoking", QRISK])
def test_nothing_is_claimed_of_other_deaths_or_an_average_on_screen_or_paper(link):
    screen = Screen(PAGE, link)
    pages = PdfReader(io.BytesIO(screen.download("handout_A4"))).pages
    paper = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert screen.answer in paper
    for claim in ("something else", "be alive", "Average for", "average man", "average woman"):
        assert claim not in screen.text() + paper


@pytest.mark.parametrize("link", [MAN, IN_EUROPE, SMOKER, QRISK])
def test_nothing_has_a_default(link):
    whole = Screen(PAGE, link).link
    unused = {"egfr", "on_pressure_drug"} if "region" in whole else set()
    for name in whole.keys() - {"source", "years", "heart_model"} - unused:
        screen = Screen(PAGE, **{key: text for key, text in whole.items() if key != name})
        assert screen.answer is None, name
        assert screen.edit("_scale", "log").edit("years", "10").answer is None, name


@pytest.mark.parametrize(
    ("link", "said"),
    [
        (MAN + "&ldl=&egfr=&age=", "Still needed: age and eGFR."),
        (SMOKER + "&smoker=no&stopped=", "Still needed: age of stopping."),
        (SMOKER + "&sex=", "Choose a disease and sex"),
    ],
)
def test_what_a_record_system_left_empty_is_asked_for(link, said):
    assert said in Screen(PAGE, link).text()


def test_new_patients_age_is_not_taken_for_an_answer():
    assert "Still needed: sex, age," in new_patient(dataset="heart").text()
    assert new_patient(age=50, dataset="heart").link["age"] == "50"


@pytest.mark.parametrize(
    ("link", "reason"),
    [
        (MAN + "&age=80", "from 30 to 79"),
        (MAN + "&years=30", "only up to age 59"),
        (MAN + "&years=20", "10 or 30 years"),
        (MAN + "&to_age=80", "10 or 30 years"),
        (MAN + "&smoker=former", "must be one of yes, no"),
        (MAN + "&hdl=1,100", "could be 1.100 or 1100"),
        (MAN + "&cholesterol_unit=mg_dl", "from 130 to 320 mg/dL; got 5.8. Is that in mmol/L?"),
        (MAN + "&cholesterol_unit=g", "must be one of mmol_l, mg_dl"),
        (MAN + "&dataset=breast-female", "for a heart attack or stroke alone"),
        (MAN.removeprefix("source=prevent&"), "must give its source"),
        (IN_EUROPE + "&on_statin=yes", "not for anyone who takes a lipid-lowering drug"),
        (IN_EUROPE + "&country=Poland", "not that of Poland"),
        (IN_EUROPE + "&country=Peru", "no region for “Peru”"),
        (IN_EUROPE + "&diabetes=yes&diagnosed_at=65&hba1c=50", "above the age now"),
        (IN_EUROPE + "&diabetes=yes&hba1c=7.5", "Is that in %?"),
        (SMOKER + "&started=40", "25 to 55 years"),
        (SMOKER + "&years=11", "1 to 10 whole years"),
        (SMOKER + "&smoker=yes&stopped=55", "no age of stopping"),
        (SMOKER + "&dataset=lung-female", "sex is not that of its dataset"),
        (QRISK + "&years=20", "over 10 years"),
    ],
)
def test_what_a_model_does_not_cover_has_its_reason_and_no_result(link, reason):
    screen = Screen(PAGE, link)
    assert screen.answer is None
    assert reason in screen.alerts


@pytest.mark.parametrize(
    ("link", "reason"),
    [
        (MAN + STATIN + "&on_statin=yes", "takes a statin already"),
        (MAN + STATIN + "&ldl=4.7", "below total cholesterol less HDL"),
        (MAN + STATIN + "&age=50&years=30", "10-year risk only"),
        (MAN + "&pressure_fall=15&systolic=130", "below 120"),
        (MAN + "&pressure_fall=25", "from 5 to 20"),
        (MAN + "&change=lower_pressure", "Still needed: fall in pressure"),
        (MAN + "&change=stop_smoking", "only for someone who smokes now"),
        (MAN + "&change=tamoxifen", "must be one of statin"),
        (QRISK + STATIN, "whether they take a statin"),
        (QRISK + "&change=stop_smoking&smoker=yes", "as a non-smoker"),
        (SMOKER + "&stopped=55&change=stop_smoking", "stopped already"),
    ],
)
def test_a_change_that_does_not_fit_leaves_the_risk_and_withholds_the_handout(link, reason):
    screen = Screen(PAGE, link)
    assert len(percents(screen)) == 1
    assert reason in screen.text()
    assert "handout_A4" not in screen.frame.files


@pytest.mark.parametrize(
    ("link", "caution"),
    [
        (MAN + STATIN + "&pressure_fall=10", "That is an assumption"),
        (MAN + STATIN + "&age=76", "Over age 75"),
        (MAN + STATIN + "&total_cholesterol=7&ldl=4.9", "inherited disorder"),
        (MAN + "&smoker=yes&change=stop_smoking", "may be larger"),
        (IN_EUROPE + "&age=70&diabetes=yes", "may be too low"),
        (MAN + "&source=score2&country=Armenia", "in doubt"),
    ],
)
def test_a_caution_is_given_only_where_it_holds(link, caution):
    assert caution in Screen(PAGE, link).text()
    assert caution not in Screen(PAGE, MAN + STATIN).text().replace("10 is an assumption", "")


def test_from_70_stopping_is_told_in_words_and_adds_nothing_to_a_number():
    older = MAN + "&age=70&smoker=yes"
    alone = Screen(PAGE, older + "&change=stop_smoking")
    assert len(percents(alone)) == 1
    assert "cannot say by how much" in alone.text()
    both = Screen(PAGE, older + STATIN + "&change=statin,stop_smoking")
    assert percents(both) == percents(Screen(PAGE, older + STATIN))
    assert "cannot say by how much" in both.text()


def test_a_value_in_the_wrong_unit_is_kept_for_the_right_one():
    screen = Screen(PAGE, MAN).edit("total_cholesterol", "200")
    assert screen.answer is None
    screen.press("Use mg/dL")
    assert (screen.link["total_cholesterol"], screen.link["hdl"]) == ("200", "42.5")
    assert screen.answer


@pytest.mark.parametrize(
    ("unit", "other", "total", "hdl"),
    [
        ("mmol_l", "mg_dl", "3.36", "0.52"),
        ("mmol_l", "mg_dl", "8.28", "2.59"),
        ("mg_dl", "mmol_l", "130", "20"),
        ("mg_dl", "mmol_l", "320", "100"),
    ],
)
def test_a_limit_holds_through_a_change_of_unit_and_back(unit, other, total, hdl):
    screen = Screen(PAGE, MAN, cholesterol_unit=unit, total_cholesterol=total, hdl=hdl)
    before = percents(screen)
    # Rounding moves a value by at most half of the last digit that a laboratory prints.
    assert percents(screen.edit("cholesterol_unit", other)) == pytest.approx(before, rel=5e-3)
    screen.edit("cholesterol_unit", unit)
    assert (screen.link["total_cholesterol"], screen.link["hdl"]) == (total, hdl)


def test_hba1c_in_percent():
    diabetic = IN_EUROPE + "&diabetes=yes&diagnosed_at=55"
    in_percent = Screen(PAGE, diabetic + "&hba1c=7.15&hba1c_unit=percent")
    assert percents(in_percent) == percents(Screen(PAGE, diabetic + "&hba1c=54.645"))
    assert "SCORE2-Diabetes" in case(in_percent).basis()


def test_the_unit_outlasts_the_patient_and_no_measurement_does():
    screen = Screen(PAGE, MAN).edit("cholesterol_unit", "mg_dl").edit("new_patient")
    link = screen.edit("dataset", "heart").link
    assert link["cholesterol_unit"] == "mg_dl"
    assert not link.keys() & {"sex", "age", "hdl", "systolic", "smoker"}


def test_an_administrator_sets_where_to_start_and_changes_no_link(monkeypatch):
    monkeypatch.setenv(settings.MODEL, "score2")
    monkeypatch.setenv(settings.UNITS, "mg_dl, percent")
    started = {"source": "score2", "cholesterol_unit": "mg_dl", "hba1c_unit": "percent"}
    assert started.items() <= new_patient().link.items()
    assert new_patient(dataset="lung-male").edit("dataset", "heart").link["source"] == "score2"
    linked = Screen(PAGE, MAN)
    assert percents(linked) == [8.2973]
    assert percents(linked.edit("source", "score2").edit("country", "France")) == [8.4631]


@pytest.mark.parametrize("variable", [settings.MODEL, settings.UNITS])
def test_a_misspelt_setting_is_said(monkeypatch, variable):
    monkeypatch.setenv(variable, "qrisk")
    assert f"{variable} has “qrisk”" in new_patient(dataset="heart").alerts


def test_prevents_other_outcomes_are_named_and_a_bmi_costs_only_its_own():
    risks = rc.prevent_risk(50, **PREVENT_MAN, bmi=27, outcome=[["hf"], ["cvd"]], years=[10, 30])
    hf, cvd = (" ".join(f"{each:.1%}" for each in row) for row in risks)
    said = Screen(CURVES, MAN + "&age=50&bmi=27").text()
    assert f"Heart failure {hf} Any of those (total CVD) {cvd}" in said
    heavy = Screen(CURVES, MAN + "&age=50&bmi=45")
    assert heavy.answer
    assert f"Heart failure – – Any of those (total CVD) {cvd} " in heavy.text()
    assert "BMI must be from 18.5 to 39.9" in heavy.text()


def test_a_change_of_sex_in_the_menu_replaces_the_links():
    screen = Screen(PAGE, SMOKER).edit("dataset", "lung-female")
    assert case(screen).risk == rc.bach_risk(60, 10, **BACH_MAN | {"sex": "female"})


@pytest.mark.parametrize(
    ("link", "ages", "risk"),
    [
        (MAN, range(30, 80), lambda age: rc.prevent_risk(age, **PREVENT_MAN)),
        (
            MAN + "&age=50&years=30",
            range(30, 60),
            lambda age: rc.prevent_risk(age, **PREVENT_MAN, years=30),
        ),
        (IN_EUROPE, range(40, 90), lambda age: rc.score2_risk(age, **SCORE2_MAN)),
        (SMOKER, range(50, 74), lambda age: rc.bach_risk(age, 10, **BACH_MAN)),
        (
            SMOKER + "&stopped=52",
            range(52, 73),
            lambda age: rc.bach_risk(age, 10, **BACH_MAN, stopped=52),
        ),
    ],
)
def test_the_curve_is_the_model_at_the_ages_that_it_covers(link, ages, risk):
    screen = Screen(CURVES, link)
    chart = screen.chart("risk-curves")
    _, points = entry_age.own_curve(chart)
    assert list(points) == list(ages)
    assert list(points.values()) == pytest.approx(100 * risk(ages), rel=1e-3)  # four digits
    assert chart.traces[-1]["y"] == pytest.approx([100 * case(screen).risk], rel=1e-3)
    assert "The thin curves are other people" in screen.text()


def test_a_kept_curve_breaks_at_70_too():
    chart = Screen(CURVES, IN_EUROPE).edit("keep").edit("systolic", 170).chart("risk-curves")
    line = next(each for each in chart.traces if each.get("name", "").startswith("A: "))
    at = line["x"].index(70)
    assert (line["x"][at - 2], line["y"][at - 1], line["y"].count(None)) == (69, None, 1)


def test_the_family_is_by_pressure_and_breaks_at_70():
    chart = Screen(CURVES, IN_EUROPE).chart("risk-curves")
    line = next(each for each in chart.traces if each.get("name") == "Systolic 170 mmHg")
    at = line["x"].index(70)
    expected = 100 * rc.score2_risk([69, 70], **SCORE2_MAN | {"systolic": 170})
    assert line["y"][at - 1] is None
    assert [line["y"][at - 2], line["y"][at]] == pytest.approx(expected, rel=1e-3)
