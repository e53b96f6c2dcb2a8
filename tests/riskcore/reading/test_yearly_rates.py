"""A figure is a yearly rate, and a number an age, only on evidence."""

import pytest

import riskcore as rc
from riskcore.reading import ALL_DEATHS, DISEASE_DEATHS, RateFile, roles_offered
from tests.made_up import read, read_with_notes, workbook

BODY = "0-49,1.5\n50-69,20.5\n70+,80.1\n"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Percent", "shares"),
        ("Deaths (%)", "shares"),
        ("Proportion of deaths", "shares"),
        ("Prevalent cases per 100000", "prevalence"),
        ("YLL rate per 100000", "years of life"),
        ("DALYs per 100000", "years of life"),
        ("5-year survival rate", "survival"),
        ("Case fatality rate", "fatality"),
        ("10-year risk per 1000", "risks"),
        ("Cumulative incidence", "risks"),
        ("Probability of dying", "risks"),
        ("Rate ratio", "ratios"),
    ],
)
def test_a_heading_or_a_measure_that_is_no_rate(name, cause):
    in_rows = "Measure,Age,Value\n" + "".join(f"{name},{row}\n" for row in BODY.split())
    for table in (f"Age,{name}\n{BODY}", in_rows):
        with pytest.raises(rc.InputError, match=cause) as refusal:
            read(table, per=1e5)
        assert "pass" not in str(refusal.value).lower()


@pytest.mark.parametrize(
    ("title", "cause"),
    [
        ("Prevalence of diabetes", "prevalence"),
        ("Number of new cases by age", "counts"),
        ("Percent of new cases by age group", "shares"),
        ("Years of life lost from premature mortality", "years of life"),
        ("Lifetime risk of developing cancer", "risks"),
    ],
)
def test_a_title_counts_against_a_column_that_says_nothing(title, cause):
    with pytest.raises(rc.InputError, match=cause):
        read(f"{title}\nAge,Female\n{BODY}", per=1000)
    assert read(f"{title}\nAge,Incidence rate per 1000\n{BODY}").rates[0] == 0.0015
    told = read_with_notes(f"{title}\nAge,Female\n{BODY}", per=1000, columns={"Female": "rate"})
    assert told[0].rates[0] == 0.0015


def test_a_sheets_name_and_a_footnote_count_too():
    book = workbook(Prevalence=[["Age", "Rate per 1000"], ["0+", 1]])
    for file in (book, f"Age,Rate per 1000\n{BODY}Figures are prevalence rates.\n"):
        with pytest.raises(rc.InputError, match="holds prevalence"):
            read(file)


def test_a_row_of_counts_under_ages_is_no_row_of_rates():
    table = "Age group,0-39,40-64,65+\nCases,1,2,3\nRate per 1000,1.5,10,20\n"
    with pytest.raises(rc.InputError, match="counts"):
        read(table, select={"Column 1": "Cases"}, per=1e5)
    assert read(table, select={"Column 1": "Rate"}).rates[0] == 0.0015


@pytest.mark.parametrize("name", ["Value", "Mortality (%)", "Smoking rate (%)", "Moderate"])
def test_figures_that_nothing_calls_yearly_rates_are_asked_about(name):
    with pytest.raises(rc.InputError, match="does not say"):
        read(f"Age,{name}\n{BODY}")


@pytest.mark.parametrize(
    ("text", "per"),
    [
        ("Rates are per 100000.", 1e5),
        ("Calculate Rates Per: 100000", 1e5),
        ("Rates are given in percent.", 100),
        ("Infant death rates are per 1000 live births. Other rates are per 100000.", 1e5),
        ("Limits are 95 per cent limits. Rates are per 1000.", 1e3),
        ("Discounted at 3 percent", None),
        ("The rate rose by 3 per cent", None),
        ("The overall rate was 45 per 1000.", None),
        ("Standard population per million", None),
        ("Doctors per 1000 people are from a survey", None),
        ("Completeness of registration (%)", None),
        ("Rates are per 1000 person-months", None),
    ],
)
def test_a_unit_comes_only_from_text_about_the_rates(text, per):
    for table in (f"{text}\nAge,Rate\n{BODY}", f"Age,Rate\n{BODY}\n{text}\n"):
        if per:
            assert read(table).rates[0] == 1.5 / per
        else:
            with pytest.raises(rc.InputError, match="does not give the unit"):
                read(table)


def coded(heading, codes):
    return f"{heading},Rate per 1000\n" + "".join(f"{code},{code}\n" for code in codes)


@pytest.mark.parametrize(
    ("heading", "codes"),
    [
        ("Age", range(18)),
        ("Age", range(5, 19)),
        ("agegrp", range(1, 5)),
        ("Age", [*range(19), 99]),
        ("Five-year age group", range(1, 20)),
        ("age_id", [*range(5, 21), 30, 31, 32, 235]),
    ],
)
def test_codes_are_not_years(heading, codes):
    with pytest.raises(rc.InputError, match="codes of age groups"):
        read(coded(heading, codes), carry_on=True)


@pytest.mark.parametrize(
    ("codes", "scheme", "at_50", "oldest"),
    [
        (range(19), "seer", 11, 85),
        (range(20), "seer to 90", 11, 90),
        (range(1, 20), "iarc", 11, 85),
        (range(1, 20), "iarc to 90", 11, 90),
        (range(1, 20), "seer from 1", 12, 85),
        (range(18), "iarc from 0", 10, 85),
        (range(1, 4), {1: "0-49", 2: "50-69", 3: "70+"}, 2, 70),
    ],
)
def test_what_codes_stand_for(codes, scheme, at_50, oldest):
    rates, notes = read_with_notes(coded("Age", codes), age_codes=scheme)
    assert (rates.rates[rates.ages == 50], rates.ages[-1]) == (at_50 / 1000, oldest)
    assert "read as codes" in notes


@pytest.mark.parametrize("form", ["{:.1E}", "{:02d}", "{}.0", "Group {}"])
def test_codes_however_they_are_written(form):
    table = "Age,Rate per 1000\n" + "".join(f"{form.format(n)},{n}\n" for n in range(19))
    with pytest.raises(rc.InputError, match="codes of age groups"):
        read(table, carry_on=True)
    assert read(table, age_codes="seer").ages[11] == 50


def test_years_need_no_question_where_the_file_shows_them():
    for table in (coded("Age (years)", range(15)), coded("Age", range(90))):
        assert read(table, carry_on=True).rates[11] == 0.011
    assert read(coded("Age", range(15)), carry_on=False, age_codes="years").rates[11] == 0.011


def test_a_withheld_rate_is_zero_only_where_its_count_allows():
    table = "Age,Count,Rate per 1000\n0-19,{},[u]\n20-39,30,2\n40-59,{},[u]\n60+,40,3\n"
    assert read(table.format(0, 0)).rates.tolist() == [0, 0.002, 0, 0.003]
    for counts, row in (((900, 0), 2), ((0, 2), 4)):
        with pytest.raises(rc.InputError, match=f"Row {row} .*suppressed"):
            read(table.format(*counts))


@pytest.mark.parametrize(
    ("dataset", "line", "role"),
    [
        ("Underlying Cause of Death", "Year/Month: 2020", ALL_DEATHS),
        ("Underlying Cause of Death", "States: Ohio (39)", ALL_DEATHS),
        ("Compressed Mortality", "ICD-9 Codes: All", ALL_DEATHS),
        ("Underlying Cause of Death", "ICD-10 Codes: I48", DISEASE_DEATHS),
        ("Underlying Cause of Death", "Injury Intent: Suicide", DISEASE_DEATHS),
        ("Underlying Cause of Death", "Place of Death: Hospice", DISEASE_DEATHS),
        ("Cancer Statistics, Mortality", "Cancer Sites: Lung and Bronchus", DISEASE_DEATHS),
        ("Cancer Statistics, Mortality", "Year: 2020", DISEASE_DEATHS),
    ],
)
def test_a_wonder_file_is_all_deaths_only_if_nothing_restricts_it(dataset, line, role):
    file = 'Notes\tAge\tDeaths\tPopulation\n\t0+\t5\t100\n"---"\n'
    file += f'"Dataset: {dataset}"\n"Query Parameters:"\n"{line}"\n"Group By: Age"\n"---"\n'
    assert roles_offered(RateFile(file.encode()).table(), "all deaths.txt") == [role]
