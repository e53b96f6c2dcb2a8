"""Pointing at a table. The files in tests/layouts are made up, one for each kind of fault."""

import io
import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from riskcore.reading import Description, Question, describe, description_bytes, letters
from tests.made_up import CASES, HEADER, PEOPLE, ROWS, STARTS, read, read_with_notes, text, workbook
from tests.places import ROOT

RIGHT = rc.Rates.from_counts(STARTS, CASES, PEOPLE)
ON = {"carry_on": True}
CODED = {"Column 3": "age", "Column 4": "count", "Column 5": "population"}
Q_99 = -math.log(1 - 0.30543)


def layout(number):
    return next((ROOT / "tests/layouts").glob(f"{number}-*")).read_bytes()


def at(rates, age):
    return rates.rates[rates.ages <= age][-1]


def saved(contents, **said):
    data = contents.encode() if isinstance(contents, str) else contents
    return io.BytesIO(description_bytes(describe(io.BytesIO(data), **said)))


@pytest.mark.parametrize(
    ("number", "options", "age", "rate"),
    [
        (
            "00",
            {"columns": {"x": "age"}, "select": {"Sheet": "Women", "Year": "2010/12"}, "per": 1},
            50,
            341.2e-5,
        ),
        ("02", {"select": {"Sex": "Female", "Year at death": 2022}, "per": 1e5}, 40, 255.1e-5),
        (
            "03",
            {"columns": CODED, "age_codes": "iarc", "select": {"Column 1": 2, "Column 2": "007"}},
            50,
            134 / 49_522,
        ),
        ("04", {"select": {"Sex": "Female"}, "per": 1e5}, 96, 31_200.5e-5),
        ("05", {"columns": {"Column 1": "age"}, "select": {"Year": 2022}, "per": 1}, 50, 0.003739),
        (
            "06",
            {"columns": {"나이": "age"}, "select": {"Column": "사망률(여자)"}, "per": 1},
            50,
            0.003739,
        ),
        ("17", {"select": {"Année": 2022}, "figures": "probabilities"}, 99, Q_99),
        ("18", {"select": {"Item": "Q(X)"}}, 99, Q_99),
        ("18", {"select": {"Item": "Q(X)"}, "figures": "probabilities", "per": 1}, 99, Q_99),
        ("19", {}, 70, 0.023184),
        ("20", {"ages": "midpoints"}, 50, 419.3e-5),
        ("21", {"select": {"Sheet": "2001"}, "columns": {"x": "age"}, "per": 1}, 4, 5.28e-5),
    ],
)  # fmt: skip
def test_each_layout_gives_its_right_rate_and_so_does_its_saved_description(
    number, options, age, rate
):
    file, select = layout(number), options.get("select", {})
    rates = read(file, **options, **ON)
    # The probability at 99 is printed to five digits in one file and to six in the other.
    assert at(rates, age) == pytest.approx(rate, rel=2e-5)
    said = {
        name.replace("age_codes", "ages"): options[name] for name in options.keys() - {"select"}
    }
    description = saved(file, sheet=select.get("Sheet"), **said)
    select = {name: value for name, value in select.items() if name != "Sheet"}
    assert read(file, description=description, select=select, **ON) == rates


@pytest.mark.parametrize(
    ("number", "options", "message"),
    [
        ("00", {"columns": {"Column 1": "age"}, "per": 1}, "“Sheet”: “Men”, “Women”"),
        ("01", {"select": {"Year": 2022}}, "adjusted for age"),
        ("02", {"select": {"Sex": "Female"}}, "“Year at death”: “2021”, “2022”"),
        ("03", {"columns": CODED, "ages": "iarc"}, "“Column 1”: “1”, “2”. “Column 2”: “007”"),
        ("05", {"columns": {"Column 1": "age"}}, "“Year”: “2020”, “2021”, “2022”"),
        ("17", {"select": {"Année": 2022}}, "figures='probabilities'"),
        ("20", {}, "midpoints of age groups, or their starts"),
        ("21", {}, "“Sheet”: “2001”, “2011”, “2021”"),
    ],
)
def test_nothing_is_chosen_silently(number, options, message):
    with pytest.raises(rc.InputError, match=message):
        read(layout(number), **options, **ON)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('Age,"Modelled rate per 1000"\n0+,1.5\n', "a fitted line"),
        ("Age,Rate type,Rate per 1000\n0+,Fitted,1.5\n", "a fitted line"),
        ('Age,"Deaths per 1,000 survivors"\n0,1.5\n1+,2.5\n', "What are its figures"),
        ("Life table (per 1000)\nAge,Female\n0,1.5\n1+,2.5\n", "What are its figures"),
        ("Age,Cases\n0-49,2\n50+,9\n", "Download it again with populations"),
        ("Age,Year at death,Rate per 1000\n" + f"0-49,{2020},1\n50+,{2020},2\n"
         + f"0-49,{2021},3\n50+,{2021},4\n", "“Year at death” tells their rows apart"),
    ],
)  # fmt: skip
def test_the_same_kinds_in_other_forms(table, message):
    with pytest.raises(rc.InputError, match=message):
        read(table)


def test_a_date_in_a_title_does_not_choose_the_separator():
    file = b"# Exported: 2023-09-05\n" + layout("04")
    assert read(file, select={"Sex": "Female"}, per=1e5).rates[-1] == pytest.approx(31_200.5e-5)


def test_the_sheet_and_any_dropped_column_are_named():
    rows = [["0-39", "40-79", "80+", "Ukjent"], [1.5, 2.5, 3.5, 4.5]]
    notes = read_with_notes(workbook(Notes=[["About"]], Data=rows), per=1000)[1]
    assert "from sheet “Data”: the headings as the ages; “Value” as yearly rates" in notes
    assert "Not used: “Ukjent”" in notes


def test_a_second_table_is_read_by_its_own_heading_and_title():
    table = "Men per 100\nAge,Rate\n0,1\n5,2\n\nWomen per 1000\nAge,Death rate\n0,3\n5,4\n"
    with pytest.raises(Question, match="Row 7 starts a second table"):
        read(table)
    assert (
        read(table.replace(" per", ", per"), description=Description(heading="7")).rates[1] == 0.004
    )
    assert read(table, description=Description(rows="3-4", per=100)).rates[1] == 0.02


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 3), st.integers(0, 3), st.integers(0, 2), st.permutations(range(3)))
def test_a_folded_table_with_unknown_headings_is_read_wherever_it_lies(down, right, gap, order):
    names, roles = ["甲", "乙", "丙"], ["age", "count", "population"]
    halves = zip([names, *ROWS[:4]], [names, *ROWS[4:], [""] * 3], strict=True)
    rows = [
        [*["z"] * right, *(one[at] for at in order), *[""] * gap, *(other[at] for at in order)]
        for one, other in halves
    ]
    starts = (right + 1, right + 4 + gap)
    description = Description(
        heading=str(down + 1),
        blocks=", ".join(f"{letters(start)}-{letters(start + 2)}" for start in starts),
        columns=dict(zip(names, roles, strict=True)),
    )
    assert read("Title\n" * down + text(rows), description=description) == RIGHT


def test_survivors_give_the_rate_that_they_were_made_from():
    table = text([["Age", "Alive"], *([age, 1e5 * math.exp(-0.02 * age)] for age in (0, 1, 5, 10))])
    rates = read(table, figures="survivors", **ON)
    assert rates.ages.tolist() == [0, 1, 5]
    assert rates.rates == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("middles", "starts"),
    [
        ([2.5, 7.5, 12.5, 17.5], [0, 5, 10, 15]),
        ([0.5, 3, 7.5, 12.5, 17.5], [0, 1, 5, 10, 15]),
        ([45, 55, 65, 80], [40, 50, 60, 70]),
    ],
)
def test_midpoints(middles, starts):
    table = text([["Age", "Rate per 1000"], *([middle, 1] for middle in middles)])
    assert read(table, ages="midpoints", **ON).ages.tolist() == starts


def test_only_text_common_to_the_ages_is_left_out():
    table = "年齢,率\n1歳未満,1\n1-19歳,1\n20-39歳,2\n40-79歳,2\n80歳以上,3\n"
    said = {"columns": {"年齢": "age", "率": "rate"}, "per": 1000}
    with pytest.raises(rc.InputError, match="Row 2: “1歳未満” is not an age group"):
        read(table, description=Description(heading="1"), **said)
    worded = Description(heading="1", words={"年齢": {"1歳未満": "0"}})
    rates, notes = read_with_notes(table, description=worded, **said)
    assert rates == rc.Rates([0, 1, 20, 40, 80], [0.001, 0.001, 0.002, 0.002, 0.003])
    assert "“1-19歳” was read as “1-19”" in notes
    across = "0-39歳,40-79歳,80歳以上\n1.5,2.5,3.5\n"
    assert read(across, description=Description(across="ages"), per=1000).ages[-1] == 80
    told = Description(heading="1", columns={"Age": "age"})
    with pytest.raises(rc.InputError, match="not an age group"):
        read("Age,Rate\n0 months,1\n1 months,2\n", description=told)


def test_a_description_fits_a_file_with_more_rows_another_year_or_another_order():
    description = saved("x,2020,2021\n0,0.1,0.2\n", columns={"x": "age"}, per=100).getvalue()
    later = "2021,2022,x\n0.2,0.3,0\n0.4,0.5,50\n"
    rates = read(later, description=io.BytesIO(description), select={"Year": 2022})
    assert rates.rates == pytest.approx([0.003, 0.005])


@pytest.mark.parametrize(
    ("said", "later", "cause"),
    [
        ({}, [["Age group", "Deaths", "Population"], *ROWS], "“Cases”.*new column “Deaths”"),
        ({}, [[*HEADER, "Sex"], *([*row, "F"] for row in ROWS)], "new column “Sex”"),
        ({}, [["A new title"], HEADER, *ROWS], "heading in row 1, it has no column"),
        ({"rows": "2-8"}, [HEADER, *ROWS, ROWS[0]], "rows 2-8 of 8, and the file has 9"),
    ],
)  # fmt: skip
def test_a_file_that_no_longer_fits_is_refused_with_the_cause(said, later, cause):
    with pytest.raises(rc.InputError, match=f"no longer fits.*{cause}"):
        read(text(later), description=saved(text([HEADER, *ROWS]), **said))


def test_a_saved_guess_is_not_the_users_word_against_a_later_title():
    description = saved("Incidence\nAge,Rate per 1000\n0+,1\n")
    with pytest.raises(rc.InputError, match="holds prevalence"):
        read("Prevalence\nAge,Rate per 1000\n0+,1\n", description=description)


# Every later release must go on reading this.
VERSION_1 = {
    "format": "risk-dashboard description",
    "version": 1,
    "tables": {
        "table": {
            "heading": "1",
            "rows": "2-",
            "blocks": "all",
            "across": "nothing",
            "columns": {"y": "count", "z": "population"},
            "guessed": {"Age": "age"},
        }
    },
}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": 2}, "version 2.*Update"),
        ({"format": "risk-dashboard population"}, "not a saved description"),
        ({"tables": {"table": {"heding": "1"}}}, "no field “heding”"),
        ({"tables": {"table": {"heading": 1}}}, "heading must be text"),
        ({"tables": {"table": {"heading": "4-2"}}}, "must be in order"),
        ({"tables": {"table": {"heading": "1-"}}}, "at most 8 rows"),
        ({"tables": {"table": {"heading": "99"}}}, "no row 99"),
        ({"tables": {"table": {"blocks": "A-B, C"}}}, "equally wide"),
        ({"tables": {"table": {"blocks": "X-Z"}}}, "empty"),
        ({"tables": {"table": {"words": {"Age": 3}}}}, "must be a dictionary"),
        ({"tables": {"cases": {}}}, "must be one of incidence"),
        ({"tables": []}, "no “tables”"),
    ],
)
def test_the_saved_format(changes, message):
    def with_(document):
        file = io.BytesIO(json.dumps(document).encode())
        return read(text([["Age", "y", "z"], *ROWS]), description=file)

    assert with_(VERSION_1) == RIGHT
    with pytest.raises(rc.InputError, match=message):
        with_(VERSION_1 | changes)
