"""However a table is saved, it gives the same series or a refusal that names the cause."""

import datetime
import io
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskcore.reading import limits, read_rates
from tests.made_up import (
    CASES,
    HEADER,
    PEOPLE,
    ROWS,
    STARTS,
    read,
    read_with_notes,
    text,
    workbook,
)

RIGHT = rc.Rates.from_counts(STARTS, CASES, PEOPLE)
CLEAN = text([HEADER, *ROWS])


def with_ages(labels):
    return [HEADER, *([label, *row[1:]] for label, row in zip(labels, ROWS, strict=True))]


@given(
    separator=st.sampled_from(",;\t|"),
    thousands=st.sampled_from(["", ",", ".", " ", "\u202f", "'"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    rows=st.permutations(ROWS),
    order=st.permutations(range(3)),
    case=st.sampled_from([str, str.upper, str.lower]),
    title=st.sampled_from(["", "Cases by age, England, 2020\n\n", "# Age: all\n", "sep=,\n"]),
    footnote=st.sampled_from(["", "\nRates are per 100,000\n", "Source: ONS, 2021\n", ",,\n"]),
)
def test_any_usual_form(
    separator, thousands, encoding, line_end, rows, order, case, title, footnote
):
    cells = [[age, *(f"{n:,}".replace(",", thousands) for n in rest)] for age, *rest in rows]
    cells = [[row[at] for at in order] for row in [HEADER, *cells]]
    cells.insert(3, [])
    contents = case(title + text(cells, separator) + footnote).replace("\n", line_end)
    assert read(contents.encode(encoding)) == RIGHT


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
def test_dashes_in_old_encodings(encoding):
    assert read(CLEAN.replace("-", "–").encode(encoding)) == RIGHT


def test_a_named_encoding():
    table = text([["Sex", *HEADER], *([sex, *row] for sex in ("жен", "муж") for row in ROWS)])
    assert read(table.encode("cp1251"), encoding="cp1251", select={"Sex": "ЖЕН"}) == RIGHT


@pytest.mark.parametrize(
    "contents",
    [
        "".join(f"{a:<12}{b:>10}{c:>14}\n" for a, b, c in [HEADER, *ROWS]),
        "".join(f"{a.replace('-', ' to ')} {b} {c}\n" for a, b, c in [HEADER, *ROWS]),
        text(
            [
                ["Age", "Upper GI cases", "Persons"],
                *ROWS,
                ["Median age", 66],
                ["Notes:"],
                [1, "Draft"],
            ]
        ),
        "".join(f"| {a} | {b} | {c} |\n" for a, b, c in [HEADER, ["---"] * 3, *ROWS]),
        text([HEADER, ["years", "number", "people"], *ROWS]),
        text([HEADER, *ROWS[:3], HEADER, *ROWS[3:]]),
        text([["Altersgruppe", "Fälle", "Bevölkerung"], *ROWS], ";"),
        text([["Band", "No. of deaths", "PersonYears"], *ROWS]),
        workbook(
            Notes=[["Read me"]], Data=[["A title"], [], *([None, *r] for r in [HEADER, *ROWS])]
        ),
    ],
    ids=range(9),
)
def test_other_layouts(contents):
    assert read(contents) == RIGHT


@pytest.mark.parametrize(
    "labels",
    [
        "< 1 year|1–4 years|5 to 9|10 - 14 yrs|Aged 15-39|40—64|65 and over",
        "00 years|01-04 years|05-09 years|10-14 years|15-39 years|40-64 years|65+ years",
        "Under 1|1 to under 5|[5,10)|10-<15|15_39|Y40-64|Y_GE65",
        "0|1-4|5-9|10-14|15-39|40-64|>64",
        "0|1-4|5-9|10-14|15-39|40-64|over 65",
        "0|1-4|5-9|10-14|15-39|40-64|65 years or older",
        "0-1|1-5|5-10|10-15|15-40|40-65|65+",
        "<1|04-Jan|9-May|Oct-14|15-39|40-64|≥65",
        "<1|01-Apr|05-Sep|14-Oct|15-39|40-64|65 plus",
        "<1|01. Apr|05. Sep|Okt 14|15-39|40-64|65-999",
        "<1|1/4/2026|5/9/2026|10/1/2014|15-39|40-64|65+",
        "<1|46026|46151|41913|15-39|40-64|65+",
        "0|1|5|10|15|40|65",
        "0-|1-|5-|10-|15-|40-|65-",
        "[0]|[1-4]|[5-9]|[10-14]|[15-39]|[40-64]|[65+]",
        "[0,1)|[1,5)|[5,10)|[10,15)|[15,40)|[40,65)|[65,Inf)",
        "[0,0]|[1,4]|[5,9]|[10,14]|[15,39]|[40,64]|[65,Inf]",
        "Age at death, under 1 year|Age at death, 1 to 4 years|Age: 5-9|10-14|15-39|40-64|65+",
    ],
)
def test_ages_as_people_write_them(labels):
    assert read(text(with_ages(labels.split("|")))) == RIGHT


@pytest.mark.parametrize(
    "dates",
    [[(2026, 1, 4), (2026, 5, 9), (2026, 10, 14)], [(2026, 4, 1), (2026, 9, 5), (2014, 10, 1)]],
)
def test_date_cells_are_settled_by_their_neighbours(dates):
    labels = [0, *(datetime.datetime(*date) for date in dates), "15-39", "40-64", "65+"]
    rates, notes = read_with_notes(workbook(Data=with_ages(labels)))
    assert rates == RIGHT
    assert "as 10–14" in notes


@pytest.mark.parametrize("names", [("age_start", "age_end"), ("From", "To"), ("Age", "Upper age")])
@pytest.mark.parametrize("last", ["", "999", "+"])
def test_start_and_end_columns(names, last):
    ends = [*(start - 1 for start in STARTS[1:]), last]
    assert (
        read(text([[*names, *HEADER[1:]], *zip(STARTS, ends, CASES, PEOPLE, strict=True)])) == RIGHT
    )


def test_totals_and_unknown_ages_are_set_aside_and_named():
    rows = [HEADER, ["All ages", 9, 99], *ROWS, ["Not stated", 5, ""], ["Total", 9, 99]]
    rates, notes = read_with_notes(text(rows))
    assert rates == RIGHT
    assert "row 2 (a total), row 10 (unknown age), row 11 (a total)" in notes


@pytest.mark.parametrize(
    ("heading", "per"),
    [
        ("Rate per 100,000", 1e5),
        ("Deaths per 100 000 population", 1e5),
        ("rate_per_100k", 1e5),
        ("Age-specific rate (per 100.000)", 1e5),
        ("Incidence/10^5", 1e5),
        ("Rate per 10⁵", 1e5),
        ("Rate per 1,000 person-years", 1e3),
        ("Rate per 10,000", 1e4),
        ("Cases per million", 1e6),
        ("Rate (‰)", 1e3),
        ("Rate (%)", 100),
        ("Rate per person-year", 1),
    ],
)
def test_units_come_from_the_header(heading, per):
    assert read(f"Age;{heading}\n0-49;0,25\n50+;0,5\n") == rc.Rates(
        [0, 50], [0.25 / per, 0.5 / per]
    )


@pytest.mark.parametrize(("unit", "per"), [("1,000", 1e3), ("100,000", 1e5), ("1,000,000", 1e6)])
def test_an_unquoted_unit_is_not_cut_at_its_comma(unit, per):
    assert read(f"Age,Rate per {unit},Lower CI\n0-49,6,1\n50+,8,2\n").rates[0] == 6 / per


def test_months_are_not_taken_for_years():
    with pytest.raises(rc.InputError, match="unit"):
        read("Age,Rate per 1000 person-months\n0+,6\n")
    with pytest.raises(rc.InputError, match="no ages"):
        read("Age (months),Rate per 1000\n0-5,6\n6+,6\n")


def test_counts_of_several_years_over_a_population_are_noted():
    assert "summed over" in read_with_notes("Age,Cases 2018-2022,Population\n0+,6,1000\n")[1]


def test_a_silent_header_asks_unless_a_footnote_tells():
    table = "Age,Rate\n0-49,2.5\n50+,40\n"
    with pytest.raises(rc.InputError, match="per=100_000"):
        read(table)
    assert read(table, per=1000).rates[1] == 0.04
    rates, notes = read_with_notes(table + "Rates are per 100,000.\n")
    assert (rates.rates[1], "footnote" in notes) == (40 / 1e5, True)


def test_a_cell_shown_as_a_percentage():
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(Data=[["Age", "Rate (%)"], ["0+", 0.015625]]))
    )
    book.active["B2"].number_format = "0.0%"
    book.save(file := io.BytesIO())
    assert read(file.getvalue()).rates[0] == read("Age,Rate\n0+,1.5625%\n").rates[0] == 0.015625


def test_a_population_in_thousands():
    assert read("Age,Deaths,Population (thousands)\n0+,30,1.5\n").person_years[0] == 1500


@pytest.mark.parametrize("mark", ".,")
def test_a_number_that_nothing_settles_is_asked_about(mark):
    table = f"Age\tRate per 100,000\n0-49\t1{mark}234\n50+\t2{mark}345\n"
    with pytest.raises(rc.InputError, match=r"row 2.*decimal="):
        read(table)
    assert read(table, decimal=mark).rates[0] == 1.234 / 1e5
    assert read(table, decimal=".,".replace(mark, "")).rates[0] == 1234 / 1e5
    assert read(table.replace("345", "5")).rates[0] == 1.234 / 1e5
    assert read(workbook(Data=[["Age", "Rate per 1000"], ["0+", 1.234]])).rates[0] == 1.234 / 1e3


def test_limits_and_adjusted_rates_are_never_the_rate():
    others = ["Age-adjusted rate per 100,000", "Rate lower 95% CI", "Rate SE", "ASR", "% of deaths"]
    table = [["Age", *others, "Crude rate per 100,000"], ["0+", 1, 2, 3, 4, 5, "60 (Unreliable)"]]
    assert read(text(table)).rates[0] == 60 / 1e5
    with pytest.raises(rc.InputError, match="adjusted for age"):
        read(text(row[:-1] for row in table))


def test_counts_win_and_a_rate_far_from_them_is_noted():
    table = "Age,Cases,Population,Standard population,Rate per 1000\n"
    table += "0-49,4,3000,7,1.3\n50+,50,1000,8,{}\n"
    assert read_with_notes(table.format(50)) == (
        rc.Rates.from_counts([0, 50], [4, 50], [3000, 1000]),
        "",
    )
    assert "do not give “Rate per 1000” in row 3" in read_with_notes(table.format(10))[1]


def test_any_guess_can_be_corrected():
    table = text([["x", "y", "z"], *ROWS])
    with pytest.raises(rc.InputError):
        read(table)
    assert read(table, columns={"Y": "count", "z": "population"}) == RIGHT
    assert read(text(ROWS), columns={"Column 2": "count", "Column 3": "population"}) == RIGHT
    with pytest.raises(rc.InputError, match="counts or rates"):
        read(text([["Age", "Incidence", "Population"], *ROWS]))


def test_a_cut_never_changes_a_number_unseen():
    rows = [[*row, round(1e5 * row[1] / row[2], 1)] for row in ROWS]
    whole = text([[*HEADER, "Rate per 100,000"], *rows])
    for end in range(len(whole)):
        try:
            rates = read(whole[:end])
        except rc.InputError:
            continue
        assert rates == RIGHT


@given(
    st.lists(
        st.tuples(st.integers(0, len(CLEAN)), st.sampled_from('",;\t\n\x00-.9²٣e ')), max_size=6
    )
)
def test_damage_never_crashes(insertions):
    damaged = CLEAN
    for at, letter in insertions:
        damaged = damaged[:at] + letter + damaged[at:]
    try:
        assert read(damaged).ages.size <= len(STARTS)
    except rc.InputError as error:
        assert str(error)  # noqa: PT017


def archive(name, contents):
    with zipfile.ZipFile(
        file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as zipped:
        zipped.writestr(name, contents)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"x" * (limits.MOST_BYTES + 1), "larger than 20 MB"),
        (lambda: CLEAN + "1,2,3\n" * 500_000, "more than 500,000 rows"),
        (lambda: archive("xl/big.xml", bytes(201 << 20)), "more than 200 MB"),
        (lambda: "Age," + "x," * 3000 + "\n0+,1\n", "2,000 columns"),
        (lambda: workbook(Data=[HEADER, *ROWS])[:-200], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0 old", "password"),
        (lambda: "Age," + "x," * 1900 + "\n" + "0+,1\n" * 6000, "Nearly all"),
        (lambda: "\n\n", "empty"),
        (lambda: CLEAN.replace("15-39", '"15-39'), "quotation mark"),
        (lambda: CLEAN + "Age group,Population,Cases\n0+,5,1\n", "second table"),
        (lambda: "Year,Rate per 1000\n2020,1.5\n2021,2.5\n", "no ages"),
        (lambda: CLEAN + "," * 300_000 + "\n", "too long for a table"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(rc.InputError, match=message):
        read(make())


@pytest.mark.parametrize(
    "options",
    [{"select": "Female"}, {"per": 0}, {"carry_on": "no"}, {"decimal": ";"}, {"encoding": "x"},
     {"columns": {"Cases": "deaths"}}, {"mend": {2: 5}}, {"mend": {99: None}}],
)  # fmt: skip
def test_bad_arguments(options):
    with pytest.raises(rc.InputError):
        read(CLEAN, **options)


def test_paths_and_open_files(tmp_path):
    (path := tmp_path / "rates.xls").write_text(CLEAN)
    assert read_rates(path) == read_rates(str(path)) == read_rates(io.StringIO(CLEAN)) == RIGHT
    with pytest.raises(rc.InputError, match="could not be read"):
        read_rates(tmp_path / "absent.csv")


FRAME = pd.DataFrame(ROWS, columns=HEADER)


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_index("Age group"),
        FRAME.set_index("Age group").rename_axis(None),
        FRAME.iloc[::-1].convert_dtypes(),
        FRAME.assign(**{"Age group": pd.IntervalIndex.from_breaks([*STARTS, 200], "left")}),
        pd.DataFrame([HEADER, *ROWS]),
        FRAME.set_index("Age group").stack().to_frame().T,
    ],
    ids=range(7),
)
def test_a_data_frame(frame):
    assert read_rates(frame) == RIGHT


def test_a_data_frames_numbers_have_one_reading_and_its_gaps_are_named():
    frame = pd.DataFrame({"Age": ["0-49", "50+"], "Rate per 1000": [1.234, 2.345]})
    assert read_rates(frame).rates[0] == 1.234 / 1000
    with pytest.raises(rc.InputError, match=r"Row 3 .*empty"):
        read_rates(frame.replace(2.345, float("nan")))
