import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskcore.studies import example_studies
from riskui.study import designs, pasting, sheet
from riskui.study.designs import DESIGNS

SINGLE, STRATA = DESIGNS["case_control"], DESIGNS["case_control_strata"]
TIME = DESIGNS["person_time"]
ONES = dict.fromkeys(SINGLE.cells, "1")


def paste(design, text, at=None):
    """The numbers that the one reading of `text` gives."""
    (reading,) = pasting.readings(design, at or design.grid[0][0].name, text)
    return sheet.read(design, reading.texts)


@pytest.mark.parametrize("example", example_studies().values(), ids=lambda example: example.id)
def test_each_count_of_an_example_lands_in_the_box_that_names_it(example):
    design, filled = designs.of(example), sheet.of(example)
    boxes = {
        design.boxes[name].label.removesuffix(" in stratum 1"): text
        for name, text in filled.items()
    }
    names = {
        "case_only": ["Only the case exposed"],
        "control_only": ["Only the control exposed"],
        "both": ["Both exposed"],
        "neither": ["Neither exposed"],
        "exposed_cases": ["Exposed cases", "Exposed, fell ill"],
        "unexposed_cases": ["Unexposed cases", "Unexposed, fell ill"],
        "exposed_controls": ["Exposed controls", "Exposed, not ill"],
        "unexposed_controls": ["Unexposed controls", "Unexposed, not ill"],
    }
    counts = vars(example.pairs or example.tables[0])
    for field, count in counts.items():
        assert [boxes[name] for name in names[field] if name in boxes] == [str(count)]
    assert next(iter(sheet.read(design, filled).values())) == tuple(counts.values())


@pytest.mark.parametrize(
    ("text", "count"), [(" 7 ", 7), ("5.0", 5), ("99,000", 99000), ("1\u00a0250 000", 1250000)]
)
def test_counts_as_people_write_them(text, count):
    assert sheet.read(SINGLE, ONES | {"exposed_cases": text})[""][0] == count


@pytest.mark.parametrize(
    "text", ["-3", "−3", "2.5", "2,5", "1.000", "12%", "1_0", "nan", "9" * 5000]
)
def test_a_bad_count_is_named_before_the_empty_boxes(text):
    with pytest.raises(rc.InputError, match="“Unexposed cases”") as caught:
        sheet.read(SINGLE, ONES | {"exposed_cases": "", "unexposed_cases": text})
    assert not isinstance(caught.value, sheet.Unfinished)


@pytest.mark.parametrize(
    ("text", "years"), [("1000·5", 1000.5), ("1,5", 1.5), ("12 500", 12500), ("1,200.5", 1200.5)]
)
def test_person_years_as_people_write_them(text, years):
    assert sheet.number(TIME.boxes["exposed_time"], text) == years


@pytest.mark.parametrize("text", ["1,200", "1.200", "0", "-5", "95%", "1 2"])
def test_doubtful_person_years_are_refused(text):
    with pytest.raises(rc.InputError, match="exposed person-years"):
        sheet.number(TIME.boxes["exposed_time"], text)


def test_an_empty_box_is_not_taken_as_zero():
    with pytest.raises(sheet.Unfinished, match="“Exposed controls in stratum 2” is missing"):
        paste(STRATA, "1\t2\t3\t4\n5\t6\t\t8")


@pytest.mark.parametrize(
    "text", ["499\t462\r\n19\t56\r\n", "499,462\n19,56", "499; 462\n19; 56", " 499  462\n\n19 56"]
)
def test_a_whole_table_can_be_pasted_in_any_box(text):
    for at in SINGLE.boxes:
        assert paste(SINGLE, text, at) == {"": (499, 19, 462, 56)}


def test_thousands_separators_do_not_split_a_pasted_count():
    cohort = [["1,000", "99,000"], ["500", "99,500"]]
    texts = ["\n".join(map(separator.join, cohort)) for separator in ("\t", " ", ", ")]
    for text in (*texts, '"1,000","99,000"\n500,"99,500"'):
        assert paste(SINGLE, text) == {"": (1000, 500, 99000, 99500)}
    (column,) = pasting.readings(SINGLE, "exposed_controls", "1,000\n500")
    assert column.texts == {"exposed_controls": "1,000", "unexposed_controls": "500"}
    (one,) = pasting.readings(SINGLE, "exposed_cases", "99,000")
    assert one.texts == {"exposed_cases": "99,000"}


@given(
    st.tuples(*[st.integers(0, 999) | st.integers(0, 10**7)] * 4),
    st.sampled_from(["\t", ";", ",", ", ", " "]),
)
def test_what_was_meant_is_always_among_the_readings(cells, separator):
    a, b, c, d = cells
    found = pasting.readings(SINGLE, "exposed_cases", f"{a}{separator}{c}\n{b}{separator}{d}")
    assert [sheet.read(SINGLE, each.texts) for each in found if each.whole] == [{"": cells}]


@pytest.mark.parametrize(
    ("design", "text"),
    [
        (SINGLE, "120,340\n560,780"),
        (SINGLE, "120 340\n560 780"),
        (SINGLE, "99,500"),
        (STRATA, "Stage 1, 2"),
    ],
)
def test_a_comma_or_a_space_may_have_two_readings(design, text):
    found = pasting.readings(design, design.grid[0][0].name, text)
    assert sorted(len(each.block[0]) for each in found) == [1, 2]


@pytest.mark.parametrize(
    ("design", "text"),
    [
        (SINGLE, "\tExposed\tUnexposed\nCases\t499\t19\nControls\t462\t56"),
        (SINGLE, "499\t462\t961\n19\t56\t75\n518\t518\t1036"),
        (SINGLE, "499\t19\t462\t56"),
        (SINGLE, "499\t462\n19"),
        (SINGLE, "499 (96%)\t462 (89%)\n19 (4%)\t56 (11%)"),
        (SINGLE, " \n"),
        (STRATA, "Age,a,b,c,d\nMen,1,2,3,4"),
        (STRATA, "1\t2\t3\t4\t10\n5\t6\t7\t8\t26"),
        (STRATA, "1\t2\t3\t4\n" * 51),
        (STRATA, ("x" * 9990 + "\t1\t2\t3\t45678")[:10_000]),
    ],
    ids=range(10),
)
def test_a_block_that_could_be_misread_is_refused(design, text):
    with pytest.raises(rc.InputError, match="Nothing was pasted"):
        paste(design, text)


@pytest.mark.parametrize("text", ["1\n\n3\n", "1\t2\n\t\n3\t4\n\t\n"])
def test_empty_cells_keep_their_place(text):
    (reading,) = pasting.readings(STRATA, "exposed_cases_1", text)
    assert [reading.texts[f"exposed_cases_{row}"] for row in (1, 2, 3)] == ["1", "", "3"]


def test_strata_of_one_name_stay_apart():
    found = paste(STRATA, "\t1\t2\t3\t4\nOld men\t5\t6\t7\t8\nOld men\t1\t1\t1\t1")
    assert list(found) == ["Stratum 1", "Old men", "Old men (row 3)"]
    assert paste(STRATA, "Old men,5,6,7,8") == {"Old men": (5, 6, 7, 8)}
