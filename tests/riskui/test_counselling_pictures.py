import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.graph_objects import Figure

import riskcore as rc
from riskui import wording
from riskui.counselling import balance, change_words, icon_array, picture, words, years_ahead
from riskui.sources.common import consulting
from riskui.sources.common import words as case_words
from riskui.state import populations

risks = st.floats(-6, math.log10(0.999)).map(lambda power: 10**power) | st.floats(1e-6, 0.999)


def case_of(known=None, **inputs):
    texts = {name: str(value) for name, value in inputs.items()}
    return consulting.case_of(texts, known or populations.available())


def with_risk(risk, other, **change):
    """A made-up cohort whose 10-year risk, but for other deaths, is `risk`."""
    rate = rc.Rates([0], [-math.log1p(-risk) / 10])
    population = rc.Population(rate, rate, rc.Rates([0], [other]))
    return case_of({"own": population}, dataset="own", years=10, rr=1, rr_name="Made up", **change)


def number(text, out_of):
    """The count that a reader takes from an amount."""
    return {"fewer than 1": 0, f"more than {out_of - 1}": out_of}.get(text, text)


@given(risk=risks)
def test_no_risk_reads_as_zero_or_as_certain(risk):
    assert not re.fullmatch(r"0(\.0)?%|100%", wording.percent(risk))
    assert not re.fullmatch(r"(10)?0(\.0)?%", wording.decimal(risk))
    for out_of in (100, 1000):
        said = wording.frequency(risk, out_of)
        if said.startswith("fewer than 1 "):
            assert risk * out_of < 1
        elif said.startswith("more than"):
            assert risk * out_of > out_of - 1
        else:
            count = int(said.split()[0])
            assert 0 < count < out_of
            assert abs(count - risk * out_of) <= 0.5 + 1e-9  # a half may round either way


@given(risk=risks, other=st.floats(0, 0.5), effect=st.floats(0, 3))
def test_icons_match_the_sentences_and_total_the_denominator(risk, other, effect):
    case = with_risk(risk, other, treatment_rr=effect)
    result, out_of = case.result, case.out_of
    icons = {}
    for group in words.groups(case):
        layers = {each.kind: each.cells for each in icon_array.arrange(result, group.course).layers}
        people = [layers.get(kind, ()) for kind in ("disease", "other_death", "neither")]
        assert sum(map(len, people)) == len(set().union(*people)) == out_of
        assert ("speck" in layers) == (not people[0] and group.course.risk > 0)
        icons[group.course] = [*map(len, people), len(layers.get("changed", ()))]

    said = f"{case_words.headline(case)} {words.other_framing(case)}".lower()
    amounts = re.findall(r"(fewer than 1|more than 99+|\d+)(?: in [\d,]+)? (?:people|will)", said)
    ill, dead, well, _ = icons[result.person]
    assert [int(number(each, out_of)) for each in amounts] == [ill, out_of - ill, dead, well]
    if framed := icons[result.treated][3]:
        assert framed == abs(icons[result.treated][0] - ill)
        assert f" {framed:,} {'more' if effect > 1 else 'fewer'} in" in change_words.effect(case)
    everything = balance.html(case) + picture.html(case) + change_words.number_needed(case)
    assert set(re.findall(r"(?:\d|fewer|more) in (1,000|100)", everything)) == {f"{out_of:,}"}


def test_words_fit_a_mortality_outcome():
    case = case_of(dataset="stroke-male", age=70, years=10)
    assert "men like you, aged 70, will die of stroke" in case_words.headline(case)
    assert "will be alive at age 80" in words.other_framing(case)


def test_fewer_cases_through_more_deaths_is_spelled_out():
    case = with_risk(0.3, 0.02, treatment_competing_rr=5)
    # Closed form: other deaths are o / (c + o) × (1 − exp(−10 (c + o))), to within a person.
    said = re.search(r"(\d+) in 100 will die .*?the change, (\d+)", change_words.other_deaths(case))
    assert [int(count) for count in said.groups()] == pytest.approx([54.7, 15.3], abs=1)


@pytest.mark.parametrize("dataset", ["breast-female", "thyroid-male", "cardiovascular-male"])
def test_charts_follow_plotlys_schema_and_end_at_the_answer(dataset):
    ratio = {"rr": 3, "rr_low": 2, "rr_high": 4, "treatment_rr": 0.5, "treatment_years": 5}
    case = case_of(dataset=dataset, age=60, years="lifetime", **ratio)
    for chart in (years_ahead.three_outcomes(case, {}), years_ahead.comparison(case, {})):
        Figure(list(chart.traces), chart.layout)
        exact = case.patient.risk() * case.out_of
        assert chart.table.rows[-1][:2] == pytest.approx([105, exact], rel=6e-4)  # four digits
