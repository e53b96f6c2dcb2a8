import html
import json
from functools import partial

import pytest

import riskcore as rc
from riskcore import reading
from riskui.counselling import page as counselling
from riskui.curves import page as curves
from riskui.rates import cells, choices, intake
from riskui.state import population_folder, populations
from tests.made_up import WHOLE, workbook
from tests.pages.live import Screen
from tests.pages.running import open_page, ran
from tests.places import ROOT

FROZEN = (ROOT / "tests/riskcore/reading/saved-version-1.json").read_bytes()
FROZEN_ID = reading.from_bytes(FROZEN).id
SAMPLES = ROOT / "tests/riskcore/reading/faults"


opened = partial(open_page, "pages/data.py")


def upload(app, **files):
    given = [(n, d.encode() if isinstance(d, str) else d, "text/plain") for n, d in files.items()]
    app.file_uploader[0].set_value(given)
    return ran(app)


def answer(app, kind, label, value, which=0):
    [w for w in getattr(app, kind) if label in w.label.replace("\\", "")][which].set_value(value)
    return ran(app)


def click(app, label):
    next(button for button in app.button if button.label == label).click()
    return ran(app)


def words(app):
    alerts = [each.value.replace("\\", "") for each in (*app.error, *app.warning)]
    return " ".join([*(each.proto.body for each in app.get("html")), *alerts])


def used(app):
    """Choose a sex and confirm any doubt if need be, and put the population to use."""
    if "population&#x27;s sex" in words(app):
        answer(app, "selectbox", "Sex", "female")
    if any("I have checked" in box.label for box in app.checkbox):
        answer(app, "checkbox", "I have checked", True)
    click(app, "Use these rates")
    return app.session_state["_shelf"].original(app.selectbox(key="dataset").value)


def usable(app):
    return any(button.label == "Use these rates" and not button.disabled for button in app.button)


def borrowing_deaths(app, dataset="lung-female"):
    answer(app, "selectbox", "or other deaths", choices.BORROW)
    return answer(app, "selectbox", "borrow from", dataset)


def variant(**changes):
    return json.dumps(json.loads(FROZEN) | changes)


def test_every_built_in_population_can_be_browsed():
    app = opened()
    for dataset in rc.datasets():
        shown = words(answer(app, "selectbox", "Disease and sex", dataset))
        assert html.escape(rc.load(dataset).sources[0].citation) in shown
        assert "Rate per 100,000" in shown


def test_the_template_filled_in_gives_a_population():
    lines = intake.TEMPLATE.csv().splitlines()
    filled = "\n".join([lines[0], *(line.replace(",,,,", ",20,5,300,10000") for line in lines[1:])])
    population = used(upload(opened(), template=filled))
    assert population.incidence.ages.tolist() == list(range(0, 90, 5))
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    assert [set(each.counts) for each in series] == [{20}, {5}, {295}]


@pytest.mark.parametrize("page", [curves.PAGE, counselling.PAGE], ids=["curves", "counselling"])
@pytest.mark.parametrize("table", [WHOLE, "Age,Rate per 100000\n99+,100\n"], ids=["whole", "least"])
def test_an_upload_works_on_the_patients_pages(page, table):
    app = upload(opened(), table=table)
    population = used(app if table == WHOLE else borrowing_deaths(app))
    assert app.query_params["dataset"] in (population.id, [population.id])
    known = app.session_state["_shelf"].available()
    screen = Screen(page, known=known, dataset=population.id, age=99, years=1)
    assert "the disease" in screen.answer


def test_a_pasted_table_asks_its_questions_and_says_what_missing_deaths_cost():
    app = opened()
    ran(app.button_group(key="rates_view").set_value("Build your own").run())
    app.text_area[0].set_value("Age\tSex\tRate\n0-49\tF\t1,234\n50-84\tF\t2,345\n0+\tM\t1,111\n")
    click(app, "Add the table")
    answer(app, "multiselect", "Sex", ["F"])
    answer(app, "radio", "is “1,234”", ",")
    answer(app, "selectbox", "Per how many", 1000.0)
    answer(app, "radio", "is closed", True)
    assert "Still needed: deaths from all causes" in words(app)
    assert "a little low" in words(borrowing_deaths(app))
    population = used(app)
    assert population.incidence == rc.Rates([0, 50], [1.234 / 1000, 2.345 / 1000])
    assert (population.sex, population.disease_deaths_known) == ("female", False)


def test_a_mortality_outcome_from_a_workbook_with_two_sheets():
    sheets = {n: [["Age", "Deaths per 100,000"], ["0+", r]] for n, r in (("A", 2), ("B", 5))}
    app = upload(opened(), book=workbook(**sheets))
    answer(app, "radio", "outcome", "A death")
    assert "Still needed: deaths from the disease" in words(app)
    answer(app, "selectbox", "Sheet", "B")
    population = used(borrowing_deaths(app))
    assert (population.outcome, population.incidence.rates[0]) == ("death", 5e-5)


def test_faults_are_mended_on_the_page():
    table = "Age,Cases,Population\n0-19,1,9000\n20-39,^,8000\n60+,-4,7000\n70+,1,10\n"
    app = borrowing_deaths(upload(opened(), cases=table))
    assert "overlap" in words(app)
    answer(app, "checkbox", "Set row 5 aside", True)
    assert all(fault in words(app) for fault in ("ages 40–59", "Row 3", "negative"))
    for label, value in {
        "Cases in row 3": 2,
        "Cases in row 4": 4,
        "Cases at ages 40–59": 3,
        "Population at ages 40–59": 5000,
    }.items():
        next(w for w in app.text_input if label in w.label.replace("\\", "")).set_value(str(value))
        ran(app)
    assert "Set aside (at your request): row 5" in words(app)
    right = rc.Rates.from_counts([0, 20, 40, 60], [1, 2, 3, 4], [9000, 8000, 5000, 7000])
    assert used(app).incidence == right


def test_deaths_from_the_disease_above_all_deaths_are_mended():
    app = upload(opened(), table=WHOLE.replace("40,900", "40,9"))
    assert "At ages 40–59" in words(app)
    assert "row 3" in words(app)
    answer(app, "text_input", "all causes in row 3", "900")
    assert used(app).other_deaths.counts[1] == 860


def test_guesses_and_good_rows_can_be_corrected():
    app = borrowing_deaths(upload(opened(), table="Age,x,y\n0-49,1,9000\n50+,7,8000\n"))
    for column, meaning in (("B", "count"), ("C", "population")):
        answer(app, "selectbox", f"{column} · ", meaning)
    answer(app, "multiselect", "Rows to change", [2])
    answer(app, "text_input", "x in row 2", "3")
    assert used(app).incidence.counts.tolist() == [3, 7]


def test_a_table_that_is_not_found_is_shown_and_can_be_pointed_at():
    ages = {"0-19歳": 1, "20-39歳": 2, "40歳以上": 3}
    rows = (f"{age},{sex},{rate * sex}\n" for sex in (1, 2) for age, rate in ages.items())
    table = "<b>題</b>\n年齢,性,率\n" + "".join(rows)
    app = upload(opened(), table=table)
    assert "&lt;b&gt;題" in words(app)
    assert "must be in order" in words(answer(app, "text_input", "Heading rows", "two"))
    answer(app, "text_input", "Heading rows", "2")
    for label, value in {
        "A · ": "age",
        "B · ": "sex",
        "C · ": "rate",
        "“2” means": "Female",
    }.items():
        answer(app, "selectbox", label, value)
    answer(app, "multiselect", "性", ["Female"])
    answer(app, "selectbox", "Per how many", 1000.0)
    assert "Per 100,000 a year: 200 at 0–19; 400 at 20–39; 600 at 40+" in words(app)
    assert used(borrowing_deaths(app)).sex == "female"


def test_probabilities_named_only_in_a_title_are_asked_about():
    app = upload(opened(), life=next((ROOT / "tests/layouts").glob("17-*")).read_bytes())
    answer(app, "multiselect", "Année", ["2022"])
    answer(app, "radio", "What are its figures", "probabilities")
    # −ln(1 − 0.30543) is 0.36446.
    assert "36,446.2 at 99+" in words(answer(app, "radio", "is closed", True))


def test_two_files_columns_are_matched_on_the_page():
    app = opened()
    ran(app.button_group(key="rates_view").set_value("Whole registry").run())
    app.checkbox[0].set_value(True)
    app.text_input[0].set_value("Land")
    for box, file in zip(app.file_uploader, sorted(ROOT.glob("tests/layouts/12*")), strict=False):
        box.set_value((file.name, file.read_bytes(), "text/csv"))
    answer(ran(app), "selectbox", "no one total", "Each of them")
    assert "Is “Race” the column that the cases call" in words(app)
    assert "8 populations built" in words(answer(app, "selectbox", "“Race” is", "Race and origin"))


def test_the_cells_shown_do_not_grow_with_the_file():
    sheet = reading.Sheet("", [("Age", "Rate"), *[("0", "1")] * 500_000])
    shown = cells.html(sheet, None, 250_000)
    assert shown.count("<tr>") < 40
    assert all(f">{row}<" in shown for row in ("250,000", "500,001"))


@pytest.mark.parametrize(
    ("box", "count"),
    [("0·62", 0.62), ("1,5", 1.5), ("30%", None), ("1,234", None), ("1.234", None), ("3 4", None)],
)
def test_a_typed_number_is_read_rightly_or_nothing_is_offered(box, count):
    app = answer(upload(opened(), table=WHOLE), "selectbox", "Sex", "female")
    answer(app, "multiselect", "Rows to change", [2])
    answer(app, "text_input", "New cases in row 2", box)
    if count:
        assert used(app).incidence.counts[0] == count
    else:
        assert "New cases in row 2: " in words(app)
        assert not usable(app)


def test_codes_are_asked_about_and_a_wrong_answer_is_doubted():
    app = borrowing_deaths(upload(opened(), codes=(SAMPLES / "04-age-codes.csv").read_bytes()))
    answer(app, "selectbox", "Sex", "female")
    answer(app, "radio", "like the codes", "years")
    answer(app, "radio", "is closed", True)
    assert "years and not codes" in words(app)
    assert not usable(app)
    assert usable(answer(app, "radio", "like the codes", "seer"))
    assert used(app).incidence.rates[11] == 2000 / 1e6


def test_a_confirmation_holds_only_for_the_rates_confirmed():
    table = "Age,Rate per 100000\n0-39,100\n40-59,1500\n60+,{}\n"
    app = borrowing_deaths(upload(opened(), cases=table.format(4000)))
    answer(app, "selectbox", "Sex", "female")
    answer(app, "text_input", "Disease", "breast cancer")
    assert "times the built-in rates of breast cancer" in words(app)
    assert not usable(app)
    assert usable(answer(app, "checkbox", "I have checked", True))
    answer(app, "multiselect", "Rows to change", [4])
    assert not usable(answer(app, "text_input", "100000 in row 4", "4001"))
    assert "times the built-in" in " ".join(used(app).cautions)


def test_a_file_of_some_deaths_is_refused_as_all_deaths():
    file = 'Notes\tAge\tDeaths\tPopulation\n\t0+\t5\t1000\n"---"\n"Dataset: Cancer Mortality"\n'
    app = upload(opened(), lung=file + '"Cancer Sites: Lung and Bronchus"\n"Group By: Age"\n')
    assert app.selectbox(key="rates_deaths").value is None
    assert "Lung and Bronchus" in words(answer(app, "selectbox", "or other deaths", "lung"))
    assert "does not hold all deaths" in words(app)


def test_an_impossible_cohort_is_refused_before_use():
    app = upload(opened(), table=WHOLE.replace("700,", "17000,"))
    assert "impossible cohort" in words(answer(app, "selectbox", "Sex", "female"))
    assert "Use these rates" not in [button.label for button in app.button]


def test_a_bad_file_is_named_and_loses_nothing():
    app = upload(upload(opened(), good=WHOLE), bad=b"%PDF", newer=variant(version=2))
    assert "“bad” was not added" in words(app)
    assert "version 2" in words(app)
    assert used(app).incidence.counts[0] == 10


def test_uploads_never_replace_or_look_like_another_population():
    twin = {"id": "breast-female", "title": "Breast cancer"}
    app = upload(
        opened(), a=variant(**twin), b=variant(**twin, region="Elsewhere"), c=variant(**twin)
    )
    menu = app.selectbox(key="dataset").options
    assert len(set(menu)) == len(menu) == len(rc.datasets()) + 2
    assert {"Breast cancer, women", "Breast cancer (uploaded), women"} <= set(menu)
    assert len(opened().selectbox(key="dataset").options) == len(rc.datasets())


def test_a_session_holds_only_so_many():
    many = {f"f{n}": variant(title=f"T{n}") for n in range(populations.MOST_UPLOADS + 1)}
    app = upload(opened(), **many)
    assert "“f10” was not added" in words(app)
    upload(click(app, "Remove"), last=many["f10"])
    assert "T10 (uploaded)" in words(app)
    tables = {f"t{n}": WHOLE + "\n" * n for n in range(7)}
    assert "“t6” was not added" in words(upload(app, **tables))


def test_a_link_to_a_missing_population_says_so_until_its_file_is_opened():
    app = opened(dataset=FROZEN_ID, age="61")
    assert f"This server has no population “{FROZEN_ID}”" in words(app)
    assert upload(app, saved=FROZEN).selectbox(key="dataset").value == FROZEN_ID
    assert not app.warning


def test_the_administrators_folder(tmp_path, monkeypatch, caplog):
    (tmp_path / "good.json").write_bytes(FROZEN)
    (tmp_path / "broken.json").write_bytes(FROZEN[:-40])
    (tmp_path / ".hidden").write_bytes(b"")
    (tmp_path / "old").mkdir()
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path))
    app = opened(dataset=FROZEN_ID)
    assert "Made-up disease (local), women" in words(app)
    assert [each.value.count("broken") for each in app.warning] == [1]
    assert "broken.json" in caplog.text
    assert len(upload(app, same=FROZEN).selectbox(key="dataset").options) == len(rc.datasets()) + 1

    (tmp_path / "broken.json").write_text(variant(title="Mended"))
    monkeypatch.setattr(population_folder, "_SECONDS_BETWEEN_LOOKS", 1e-9)
    assert "Mended (local), women" in ran(app).selectbox(key="dataset").options
    assert not app.warning


def test_a_missing_folder_is_reported(tmp_path, monkeypatch):
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path / "absent"))
    assert "cannot be read" in words(opened())
