"""Made-up files in layouts that agencies use, each with its right rate or its real cause."""

import math
from pathlib import Path

import pytest

import riskcore as rc
from tests.made_up import read, read_with_notes


def sample(number):
    [path] = Path(__file__).with_name("faults").glob(f"{number}-*")
    return path.read_bytes()


WOMEN, PER = {"Sex": "Female"}, {"per": 1e5}
BY_COHORT = {"Number dying": "count", "Person-years lived between": "population"}
FIRST_CANCERS = {"columns": {"first_cancers": "count"}, "select": WOMEN | {"Column": "first"}}


@pytest.mark.parametrize(
    ("number", "options", "right"),
    [
        ("01", PER, {80: 4.4e-5}),
        ("04", {"age_codes": "seer"}, {1: 0, 50: 2000e-6, 85: 3000e-6}),
        ("04b", {"age_codes": "iarc"}, {0: 0, 50: 2000e-6, 85: 3000e-6}),
        (
            "05",
            PER | {"select": WOMEN | {"CancerSite": "Bowel"}},
            {0: 0, 40: 70.2e-5, 65: 301.5e-5},
        ),
        ("05b", PER | {"select": WOMEN | {"Year": 2020}}, {40: 70.2e-5}),
        ("06", {}, {50: 60e-5, 85: 280e-5}),
        ("07", {"select": {"Year": 2021}}, {50: 9.2e-3}),
        ("08", {}, {0: 500 / 99560, 3: 99430 / 7501515}),
        ("08", {"columns": BY_COHORT}, {0: 500 / 99560}),
        ("08b", {"carry_on": True}, {60: -math.log(1 - 0.35) / 20}),
        (
            "08b",
            {"carry_on": True, "per": 1, "columns": {"qx": "rate"}},
            {60: -math.log(0.65) / 20},
        ),
        ("08c", {"carry_on": True, "select": {"Year": 2020}}, {0: 500 / 99980}),
        ("08d", {"carry_on": True, "select": WOMEN}, {0: -math.log(1 - 0.000002)}),
        ("09", FIRST_CANCERS, {60: 3900 / 350000}),
        ("12", PER, {0: 0, 1: 0, 50: 300.2e-5}),
    ],
)
def test_right_rates(number, options, right):
    rates = read(sample(number), **options)
    found = dict(zip(rates.ages, rates.rates, strict=True))
    # Only the rounding of a division or a logarithm.
    assert {age: found[age] for age in right} == pytest.approx(right, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("number", "options", "cause"),
    [
        ("01", {}, "does not give the unit"),
        ("02", PER, "“metric” is “Percent”.*shares"),
        ("02b", PER, "“metric” is “Number”.*counts"),
        ("02b", PER | {"columns": {"val": "rate"}}, "“metric” is “Number”"),
        ("02c", PER, "“measure” is “Prevalence”"),
        ("03", PER, "risks over a span of years"),
        ("04", {"carry_on": True}, "codes.*age_codes='seer'"),
        ("04", {"age_codes": "iarc"}, "do not fit"),
        ("04b", {"carry_on": True}, "codes.*age_codes='iarc'"),
        ("08b", {"carry_on": False}, "no yearly rate from age 95"),
        ("09", {"select": WOMEN}, "What does “first_cancers” hold"),
        ("10", {}, "only totals"),
        ("11", {}, "“Population” is “Not Applicable”"),
    ],
)
def test_real_causes(number, options, cause):
    with pytest.raises(rc.InputError, match=cause):
        read(sample(number), **options)


def test_a_footnotes_percent_raises_no_false_alarm():
    rates, notes = read_with_notes(sample("01b"))
    assert (rates.rates[-1], notes) == (900 / 600_000, "")


@pytest.mark.parametrize(
    "table",
    [
        "Rates per 1000\n0-39,40-64,65+\n1,2,3\n",
        "Site,RatePer1000Age0To39,RatePer1000Age40To64,RatePer1000Age65AndOver,ASR\nA,1,2,3,9\n",
        "cases_0_39,cases_40_64,cases_65_plus,pop_0_39,pop_40_64,pop_65_plus\n1,4,9,1e3,2e3,3e3\n",
        "Site,0-39,,40-64,,65+,\n,Cases,Population,Cases,Population,Cases,Population\n"
        "Lung,1,1000,4,2000,9,3000\nSource: made up\n",
        "Deaths per 1000\n,Age group,,,\nYear,Under 40,40 to 64,65 and over,All\n2020,1,2,3,2\n",
        "Per 1000\nSITE,RATEAGEUNDER40,RATEAGE40TO64,RATEAGE65ANDOVER\nA,1,2,3\n",
        "Rates per 1000\nSite;65+;40-64;0-39\nLung;3,0;2,0;1,0\n",
    ],
)
def test_ages_across_the_top(table):
    rates = read(table)
    assert (rates.ages.tolist(), rates.rates.tolist()) == ([0, 40, 65], [0.001, 0.002, 0.003])


def test_sexes_side_by_side_above_their_ages():
    table = "Rates per 1000\n,Males,,,Females,,\nYear,0-39,40-64,65+,0-39,40-64,65+\n"
    table += "2020,1,2,3,4,5,6\n2021,7,8,9,10,11,12\n"
    assert read(table, select=WOMEN | {"Year": 2021}).rates.tolist() == [0.01, 0.011, 0.012]
    with pytest.raises(rc.InputError, match="two columns are headed"):
        read(table.replace(",Males,,,Females,,\n", ""), select={"Year": 2021})


def test_a_cell_under_its_age_is_named_and_mended():
    table = "Sex,Cases 0-39,Cases 40-64,Cases 65+,Pop 0-39,Pop 40-64,Pop 65+\nF,1,^,3,10,10,10\n"
    with pytest.raises(rc.InputError, match=r"Row 2 at 40–64.*suppressed"):
        read(table)
    assert read(table, mend={"2 at 40-64": {"Cases": 2}}).counts.tolist() == [1, 2, 3]


def test_other_ranges_across_the_top_are_not_the_ages():
    table = "Rates per 1000\nAge,BMI 20-24,BMI 25-29,BMI 30+\n0,1,2,3\n50,4,5,6\n"
    assert read(table, select={"Column": "BMI 30+"}) == rc.Rates([0, 50], [0.003, 0.006])


def test_codes_across_the_top_are_asked_about():
    table = ",".join(f"Age{code}" for code in range(1, 19)) + "\n" + ",".join(["1.5"] * 18) + "\n"
    with pytest.raises(rc.InputError, match="codes of age groups"):
        read(table, per=1000, carry_on=True)
    assert read(table, per=1000, age_codes="iarc").ages[-1] == 85


def test_a_row_that_numbers_the_columns_is_no_row_of_ages():
    table = "Age,Cases,Population,a,b,c,d\n1,2,3,4,5,6,7\n0-49,1,100,,,,\n50+,2,100,,,,\n"
    assert read(table, mend={2: None}).counts.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("Age,mx,qx,lx,dx,Lx\n0,0.003,0.9,1,1,1\n1,0.0001,0.9,1,1,1\n", 0.003),
        ("Rates per 1000\nAge,mx\n0-49,0.5\n50+,0.9\n", 0.0005),
        ("Age,Annual risk per 1000\n0-49,0.5\n50+,0.9\n", 0.0005),
        ("Age,1000qx (per 1000)\n0,4\n1,0.3\n", -math.log(1 - 0.004)),
        ("Age,nqx,nLx\n0-4,0.01,497000\n5-9,0.001,494000\n", -math.log(1 - 0.01) / 5),
        ("x,q(x),D(x),M(x)\n0,0.004,100000,0.9\n1,0.0003,97000,0.8\n", -math.log(1 - 0.004)),
        ("Age,qx,dx,Lx\n0,0.004,0,1\n1,0.0003,0,1\n", -math.log(1 - 0.004)),
        ("Age,Death probability,Number of lives\n0,0.004,1000\n1,0.0003,996\n", -math.log(0.996)),
        (
            "Age,Element,VALUE\n0-4,Probability (qx),0.01\n5-9,Probability (qx),0.1\n",
            -math.log(0.99) / 5,
        ),
    ],
)
def test_life_tables(table, right):
    rates = read(table, carry_on=True)
    # Only the rounding of a logarithm.
    assert (rates.rates[0], rates.counts) == (pytest.approx(right, rel=1e-12), None)


def test_a_life_table_with_the_sexes_side_by_side():
    table = "Males,,,,Females\nage,mx,qx,,age,mx,qx\n0,0.004,0.004,,0,0.003,0.003\n"
    table += "1+,0.02,1,,1+,0.01,1\n"
    assert read(table, select=WOMEN).rates.tolist() == [0.003, 0.01]
    with pytest.raises(rc.InputError, match="two ages"):
        read(table.replace(",,1+", ",,5+"), select=WOMEN)


def test_a_life_tables_open_group_and_unit():
    assert read("Age,qx,ex\n0-79,0.5,70\n80+,1,8\n").rates[1] == 1 / 8
    with pytest.raises(rc.InputError, match="Per how many"):
        read("Age,qx\n0,4\n1,0.3\n", carry_on=True)


def test_real_counts_win_over_a_life_tables_columns():
    rates = read("Age,Deaths,Population,mx,qx\n0-49,1,1000,0.001,0.05\n50+,30,1000,0.03,1\n")
    assert rates.counts.tolist() == [1, 30]
