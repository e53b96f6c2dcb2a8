import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskui.state import typed
from riskui.state.inputs import as_text


@pytest.mark.parametrize(
    ("text", "value"),
    {
        "0·62": 0.62,
        "0,62": 0.62,
        "0,620": 0.62,
        " .62\u00a0": 0.62,
        "\u200b4⋅4": 4.4,
        "4.": 4,
        "1.500": 1.5,
        "1,500.5": 1500.5,
        "1\u2009500": 1500,
        "−3": -3,
        "1e-05": 1e-5,
    }.items(),
)
def test_a_number_is_read_as_a_person_would(text, value):
    assert typed.number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "30%",
        "1,500",
        "4_4",
        "4 4",
        "1.2.3",
        "10²",
        "\u202e12",
        "½",
        "1/2",
        "2-3",
        "<5",
        "inf",
        "nan",
        "1e999",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(rc.InputError):
        typed.number(text)


def test_a_unit_is_taken_only_where_it_is_the_boxs_own():
    assert typed.number("0·25 %", "%") == 0.25
    with pytest.raises(rc.InputError, match="percentage"):
        typed.number("30%", "years")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_what_a_link_holds_is_read_back_exactly(value):
    assert typed.number(as_text(value)) == value


@given(st.text("0123456789.,·% -", max_size=8))
def test_no_digit_is_dropped(text):
    try:
        value = typed.number(text, "%")
    except rc.InputError:
        return
    digits = "".join(filter(str.isdigit, text)).strip("0")
    assert "".join(filter(str.isdigit, f"{value:.8f}")).strip("0") == digits


@pytest.mark.parametrize(
    "text",
    [
        "0.62 (0.50–0.77)",
        "0·62 (0·50–0·77)",
        "0,62 [0,50; 0,77]",
        "HR 0·62, 95% CI 0·50–0·77; p<0·0001",
        "RR = 0.62 (95% CI: 0.50 to 0.77)",
        "hazard ratio, 0.62; 95% CI, 0.50 to 0.77",
        "0.62 (0.50, 0.77)",
        "0.62 (0.50,0.77)",
        "hazard ratio, 0.62; 95% confidence interval [CI], 0.50 to 0.77",
        "(hazard ratio for death, 0.62; 95% confidence interval [CI], 0.50 to 0.77; P<0.001).",
        "adjusted hazard ratio [HR] 0·62 [95% CI 0·50–0·77]; p=0·002",
        "relative\u00a0risk (RR) = 0.62, 95 percent confidence\ninterval (CI) 0.50-0.77",
        "\u202a0.62 (0.50–0.77)\u202c",
    ],
)
def test_a_ratio_comes_with_its_limits(text):
    assert typed.ratio(text) == (0.62, 0.5, 0.77, False)


@pytest.mark.parametrize(
    "text",
    ["0.62 (0.50–0.7", "0.62 0.50", "0.50–0.77", "2 (1,5)", "62% (50–77)", "HR for 2 doses, 0.62"],
)
def test_half_a_ratio_is_none(text):
    assert typed.ratio(text) is None


def test_an_odds_ratio_says_so():
    assert typed.ratio("aOR 2.1 (1.2-3.4)").odds
    assert typed.ratio("adjusted odds ratio [aOR], 2.1; 95% CI, 1.2 to 3.4").odds


@pytest.mark.parametrize(
    ("text", "value"),
    {
        "95th": 95,
        "1st": 1,
        "2nd": 2,
        "93RD percentile": 93,
        "97.5th centile": 97.5,
        "95 %": 95,
    }.items(),
)
def test_a_centile(text, value):
    assert typed.number(text, typed.CENTILE) == value


@pytest.mark.parametrize(
    ("text", "unit"),
    [("95th", "%"), ("95th", ""), ("9th decile", typed.CENTILE), (">95th", typed.CENTILE)],
)
def test_an_ordinal_is_nothing_but_a_centile(text, unit):
    with pytest.raises(rc.InputError):
        typed.number(text, unit)


@pytest.mark.parametrize(
    ("text", "values"),
    {
        "1,5 2,5": [1.5, 2.5],
        "1,5; 2": [1.5, 2],
        "0.5, 1, 2": [0.5, 1, 2],
        "0·5,1,2": [0.5, 1, 2],
        "1,2,3": [1, 2, 3],
        "0,5": [0.5],
        "1, 5,": [1, 5],
    }.items(),
)
def test_a_list(text, values):
    assert typed.numbers(text) == values


@pytest.mark.parametrize("text", ["1,5", "1,5, 2", "0.5 1,2", "0,5,1", "1, x"])
def test_a_list_that_can_be_read_two_ways_is_refused(text):
    with pytest.raises(rc.InputError):
        typed.numbers(text)
