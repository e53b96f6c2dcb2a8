"""From a link to the result on the curves page, against the ODE solution."""

import json
import re

import pytest
from plotly.graph_objects import Figure

import riskcore as rc
from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE
from riskui.state import population_folder
from tests import ode
from tests.pages.live import Screen

BREAST = rc.load("breast-female")
LINK = "dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"
RR = 4.4 / 1.34
both_pages = pytest.mark.parametrize("page", [PAGE, COUNSELLING], ids=lambda page: page.name)


def decimal(*arguments, **options):
    return f"{100 * ode.risk(*arguments, **options):.1f}%"


def bands(kind, divisor=lambda rr: 1):
    return kind([0, 10], [9.8 / divisor(9.8), 3.6 / divisor(3.6)])


@pytest.mark.parametrize(
    ("link", "person", "options"),
    [
        ("", (BREAST, 50, 20, 2 / 1.1), {}),
        (LINK, (BREAST, 49, 20, RR), {}),
        ("dataset=lung-male&age=61&prevalence=25&years=15", ("lung-male", 61, 15, 2 / 1.25), {}),
        (f"{LINK}&compared=population", (BREAST, 49, 20, 4.4), {}),
        (f"{LINK}&exposed_rr=9", (BREAST, 49, 20, 4.4 / 1.8), {}),
        (f"{LINK}&power=3.5", (BREAST, 49, 20, RR), {"power": 3.5}),
        (f"{LINK}&competing_rr=3", (BREAST, 49, 20, RR), {"competing_rr": 3}),
        (f"{LINK}&baseline=as_published", (BREAST, 49, 20, RR), {"baseline": "as_published"}),
        ("age=49&rr=4·4&years=lifetime", (BREAST, 49, 56, RR), {}),
        ("age=30&rr=4.4&to_age=80", (BREAST, 30, 50, RR), {}),
        ("rr_by_years=0:9.8,10:3.6&compared=population", (BREAST, 50, 20, bands(rc.ByYears)), {}),
        (
            "rr_by_years=0:9.8,10:3.6",
            (BREAST, 50, 20, bands(rc.ByYears, lambda rr: 0.9 + 0.1 * rr)),
            {},
        ),
        (
            "age=40&years=30&rr_by_age=20:9,50:4,65:2&compared=population",
            (BREAST, 40, 30, rc.ByAge([20, 50, 65], [9, 4, 2])),
            {},
        ),
        ("age=25&to_age=80&factors=brca1:clinic", (BREAST, 25, 55), {"factors": ["brca1:clinic"]}),
        (
            "factors=density:d,score_breast:prs313:1.5",
            (BREAST, 50, 20),
            {"factors": ["density:d", "score_breast:prs313:1.5"]},
        ),
    ],
)
def test_each_part_of_a_link_reaches_the_result_on_both_pages(link, person, options):
    population = rc.load(person[0]) if isinstance(person[0], str) else person[0]
    risk = decimal(population, *person[1:], **options)
    curves, counselling = Screen(PAGE, link), Screen(COUNSELLING, link)
    assert f"That is {risk}." in curves.text("answer")
    assert f"Estimated risk: {risk} " in counselling.text("note")
    assert curves.answer == counselling.answer
    for chart in (part for part in curves.frame.parts.values() if not isinstance(part, str)):
        Figure(list(chart.traces), chart.layout)
        json.dumps([chart.traces, chart.layout], allow_nan=False)


@both_pages
@pytest.mark.parametrize("dataset", rc.datasets())
def test_every_population_answers_at_the_sliders_far_ends(page, dataset):
    screen = Screen(page, dataset=dataset, age=100, rr=100, prevalence=0, years=40)
    assert "like you, aged 100" in screen.answer
    assert not screen.alerts
    assert "140" not in screen.text("answer")


@both_pages
@pytest.mark.parametrize(
    ("link", "reason"),
    {
        "age=101": "from 0 to 100; got 101",
        "age=": "Type the age",
        "age=forty": "“forty” is not a number",
        "age=40 and 60": "“40 and 60” is not a number",
        "rr=4_4": "not a number",
        "rr=30%25": "is a percentage",
        "prevalence=-1": "from 0% to 100%",
        "years=41": "from 1 to 40",
        "age=80&to_age=80": "must be above the age now",
        "dataset=stroke-male&age=25": "begin at age 40",
        "dataset=gone": "no population “gone”",
        "compared=nobody": "compared=nobody",
        "curves=1,x": "“x” is not a number",
        "rr_low=5&rr_high=6": "do not enclose",
        "rr_by_age=50:2,40:3": "must start after",
        "rr_by_age=50:0,5": "relative risk of band 1",
        "factors=density:d&rr=2": "“rr” and “factors”",
        "source=factors&rr=2": "“rr” and “source”",
        "change=tamoxifen&treatment_rr=0.5": "“change” and “treatment_rr”",
        "to_age=80&years=20": "“years” and “to_age”",
        "rr=2&rr_by_age=0:2": "“rr” and “rr_by_age”",
        "gail_group=white&factors=density:d": "“factors” and “gail_group”",
        "change=aspirin": "change=aspirin",
        "factors=luck:bad": "no risk factor called “luck”",
        "factors=density:e": "no level “e”",
        "factors=density": "no level",
        "factors=density:b,density:d": "given twice",
        "factors=smoking:current": "no figure here for breast cancer in women",
        "factors=brca1:clinic,family_breast:one": "CanRisk",
        "factors=score_breast:prs313": "needs the person's score",
        "factors=score_breast:prs313:95": "from -5 to 5",
        "dataset=lung-male&age=85&factors=smoking:current": "stop at age 85",
        "source=model": "Type the other model's risk",
        "age=20&years=1&model_risk=90": "No relative risk",
        "gail_group=white&age=34": "from 35 to 85",
        "gail_group=white&gail_menarche=15&gail_first_birth=14": "cannot come before",
        "gail_group=white&age=40&gail_first_birth=45": "above her age now",
        "gail_group=white&gail_atypia=yes": "found by a biopsy",
        "gail_group=white&dataset=ovary-female": "breast cancer in women alone",
    }.items(),
)
def test_what_cannot_be_answered_gets_its_reason_and_no_result(page, link, reason):
    screen = Screen(page, link)
    assert reason in screen.alerts
    assert screen.answer is None
    assert not screen.frame.files
    assert screen.edit("new_patient").edit("gail_group", "white").answer


def test_a_refusal_has_a_way_out_that_loses_nothing_else():
    assert "aged 61" in Screen(PAGE, "age=61&power=x").press("Clear it").answer
    screen = Screen(PAGE, "factors=density:d&rr=2&prevalence=5").press("Remove “rr”")
    assert "Extremely dense" in screen.text("answer")


def test_a_misspelt_name_gets_a_notice_until_it_is_dismissed():
    screen = Screen(PAGE, "Age=60").edit("rr", 3)
    assert "“Age” is no setting" in screen.alerts
    assert not screen.press("Dismiss").alerts


@both_pages
def test_the_bare_address_is_an_example_and_no_factor_is_the_average_person(page):
    screen = Screen(page)
    assert screen.answer.startswith("Example: ")
    assert "xample" not in screen.edit("rr", 2).text()
    screen = Screen(page, "age=61&factors=density:d&change=tamoxifen").edit("new_patient")
    screen.edit("source", "factors")
    assert screen.answer.startswith(f"About {100 * ode.risk(BREAST, 50, 20):.0f} in 100 women aged")
    assert "like you" not in screen.text()
    assert Screen(page, **screen.link).text() == screen.text()


@both_pages
def test_a_new_patient_starts_from_the_best_source_for_the_talk(page):
    screen = Screen(page, LINK).edit("new_patient")
    assert "Choose her group" in screen.text()
    best = {"lung-male": "bach", "heart": "prevent", "kidney-male": "factors"}
    for dataset, source in (best | {"breast-female": "gail"}).items():
        assert screen.edit("dataset", dataset).link["source"] == source
        assert not re.search("Undo|Set aside", screen.text())
    assert screen.edit("source", "factors").edit("dataset", "lung-male").link["source"] == "factors"


def test_a_preset_sets_everything_and_is_credited_while_it_stands():
    screen = Screen(PAGE, "age=60&power=3.5").edit("use_preset", "lung-40")
    risk = decimal(rc.load("lung-male"), 60, 20, 19 / (1 + 0.315 * 8.2))
    for shown in (screen, Screen(PAGE, **screen.link)):
        assert f"That is {risk}" in shown.text()
        assert "Fraumeni and Blot" in shown.text()
    assert "Fraumeni" not in screen.edit("rr", 18).text()


@pytest.mark.parametrize(
    "link",
    ["preset=lung-smoker&rr=9.2", "rr_low=1&rr_high=3", "treatment_rr=0.5", "model_risk=20"],
)
def test_figures_for_one_disease_give_no_result_for_another_until_that_is_settled(link):
    def moved():
        return Screen(PAGE, f"dataset=lung-male&{link}").edit("dataset", "colorectal-male")

    assert "for “Lung cancer, men”" in moved().alerts
    assert Screen(COUNSELLING, **moved().link).answer is None
    assert "like you" in moved().press("Yes: keep it").answer
    assert "like you" not in (moved().press("No: clear it").answer or "")
    assert "Is that right" not in moved().edit("dataset", "lung-male").alerts


def test_a_bare_relative_risk_is_kept_with_a_notice():
    screen = Screen(PAGE, LINK).edit("dataset", "lung-female")
    assert "relative risk of 4.4 for “Breast cancer, women”" in screen.alerts
    assert "lung cancer" in screen.answer


def test_a_carrier_never_sees_another_risk_as_hers():
    screen = Screen(PAGE, "factors=brca1:clinic").edit("dataset", "lung-female")
    assert "women aged 50" in screen.edit("factor:smoking", "current").answer
    assert "own risk may differ" in Screen(PAGE, **screen.link).alerts


def test_going_to_another_source_and_back_loses_nothing():
    screen = Screen(PAGE, f"{LINK}&rr_low=3&rr_high=6&rr_name=Atypia")
    before = screen.link
    assert "no risk factor has been entered" in screen.edit("source", "factors").text("answer")
    assert "rr" not in screen.edit("factor:density", "d").link
    assert screen.edit("source", "rr").link == before
    assert "Atypia: a relative risk of 4.4" in screen.text("answer")
    assert screen.edit("source", "factors").link["factors"] == "density:d"


def test_the_horizons_keep_their_values():
    screen = Screen(PAGE, "years=7").edit("horizon", "to_age").edit("to_age", 75)
    assert screen.answer.endswith("by age 75.")
    assert screen.edit("horizon", "lifetime").answer.endswith("rest of their lives.")
    assert screen.edit("horizon", "years").answer.endswith("next 7 years.")


def test_bands_are_typed_row_by_row():
    screen = Screen(PAGE, "age=49&rr=2&compared=population").edit("steps", "rr_by_years")
    assert screen.edit("band:0:1", "9,8", done=False).edit("band:1:0", 10).answer is None
    assert decimal(BREAST, 49, 20, bands(rc.ByYears)) in screen.edit("band:1:1", "3·6").text()
    assert Screen(PAGE, **screen.link).answer == screen.answer
    assert screen.edit("steps", "").link["rr"] == "2"


def test_a_score_takes_a_centile_or_a_z():
    screen = Screen(PAGE, "age=20&to_age=80&source=factors").edit("factor:score_breast", "prs313")
    assert "That is 28.6%" in screen.edit("_centile:score_breast", "99").text()
    assert screen.chart("risk-curves").table.columns[1:5] == [
        f"Centile {each} (%)" for each in (1, 10, 50, 90)
    ]
    assert screen.edit("_centile:score_breast", "100").answer is None
    assert screen.edit("z:score_breast", "−1").frame.values["_centile:score_breast"] == "15.87"


def test_each_level_has_its_curve_and_a_gene_only_the_average_beside_it():
    lung = rc.load("lung-male")
    screen = Screen(PAGE, "dataset=lung-male&age=55&years=25&factors=smoking:current")
    table = screen.chart("risk-curves").table
    row = dict(zip(table.columns, next(row for row in table.rows if row[0] == 50), strict=True))
    for name, level in {"Never smoked": "reference", "Used to smoke": "former"}.items():
        expected = 100 * ode.risk(lung, 50, 25, factors=[f"smoking:{level}"])
        assert row[f"{name} (%)"] == pytest.approx(expected, rel=6e-4)  # four digits
    assert table.rows[-1][0] == 60
    assert len(Screen(PAGE, "factors=brca1:clinic").chart("risk-curves").table.columns) == 3


@both_pages
def test_a_smoker_stops_at_85_and_sees_death_from_any_cause(page):
    screen = Screen(page, "dataset=lung-male&age=70&years=lifetime&factors=smoking:current")
    assert screen.answer.endswith("by age 85.")
    assert "measured only to age 79" in screen.alerts
    dying = 100 * ode.risk(rc.load("death-male"), 70, 15, factors=["smoking:current"])
    said = f"{dying:.1f}%" if page is PAGE else f"{dying:.0f} in 100"
    assert f"Death from any cause by age 85: {said}" in screen.edit("_tab", "workings").text()


def test_the_factors_come_with_their_steps_sources_and_range():
    factors = ["family_breast:one", "density:d"]
    screen = Screen(PAGE, age=45, years=35, factors=",".join(factors))
    first, low, high = (
        decimal(BREAST, 45, 35, factors=factors[:count], factors_at=at)
        for count, at in ((1, "rr"), (2, "low"), (2, "high"))
    )
    assert f"with breast cancer {first} + Extremely dense breasts (D) 25.6%" in screen.text("steps")
    for words in (f"{low} to {high}", "as if they were independent", "not a validated model"):
        assert words in screen.text("footnote")
    for words in ("1.8 (99% limits 1.69 to 1.91)", "Lancet 2001", "abstract", "No clinician"):
        assert words in screen.text("figures")
    assert "no range" in Screen(PAGE, "factors=brca1:clinic").text("footnote")


def test_another_models_result_is_shown_at_its_horizon_alone():
    link = "age=30&to_age=80&model_risk=25&model_name=CanRisk"
    assert "That is 25.0%" in Screen(PAGE, link).text("answer")
    for page in (PAGE, COUNSELLING):
        screen = Screen(page, link)
        assert "From CanRisk: 25% by age 80" in screen.text()
        assert not {"chart_risk-curves", "chart_risk-by-age"} & screen.frame.parts.keys()


def test_the_gail_model_from_its_six_questions():
    screen = Screen(PAGE, "age=45&years=5").edit("source", "gail").edit("gail_group", "black")
    assert "too low" in screen.alerts
    answers = {"menarche": 11, "first_birth": "never", "relatives": 1, "biopsies": 2}
    for name, answer in (answers | {"atypia": "yes"}).items():
        screen.edit(f"gail_{name}", answer)
    five, to_90 = (
        f"{100 * rc.gail_risk(45, end, group='black', atypia=True, **answers):.1f}%"
        for end in (50, 90)
    )
    linked = Screen(PAGE, **screen.link)
    assert f"This woman {five} {to_90}" in linked.text("answer")
    assert not linked.alerts
    for words in ("not for BRCA carriers", "older than", "NCI has not endorsed"):
        assert words in linked.text("footnote")
    assert [linked.chart("risk-curves").table.rows[end][0] for end in (0, -1)] == [35, 85]
    assert screen.edit("gail_biopsies", "0").answer


def test_a_hospitals_own_factor_is_offered(tmp_path, monkeypatch):
    (tmp_path / "library").mkdir()
    made_up = {
        "factors": "factor,name,basis,reference\nnights,<b>Nights</b>,by_age,Works days",
        "effects": "factor,level,level_name,outcome,sex,rr,compared,source\n"
        "nights,yes,<b>Works nights</b>,breast cancer,female,1.5,population,none",
        "sources": "key,citation,kind\nnone,Made up for a test,paper",
    }
    for name, text in made_up.items():
        (tmp_path / "library" / f"{name}.csv").write_text(text)
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path))
    assert not population_folder.current().problems
    screen = Screen(PAGE, "source=factors").edit("factor:nights", "yes")
    assert decimal(BREAST, 50, 20, 1.5) in screen.text("answer")
    assert "<b>Works" not in screen.html()
