import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.graph_objects import Figure

import riskcore as rc
from riskui import wording
from riskui.counselling import change_words, sheet, words, years_ahead
from riskui.sources.common import consulting
from riskui.sources.common import words as case_words
from riskui.state import languages, populations
from tests.pages.live import TODAY

risks = st.floats(-6, math.log10(0.999)).map(lambda power: 10**power) | st.floats(1e-6, 0.999)


def case_of(known=None, **inputs):
    texts = {name: str(value) for name, value in inputs.items()}
    return consulting.case_of(texts, known or populations.available())


def with_risk(risk, other, **change):
    """A made-up cohort whose 10-year risk, but for other deaths, is `risk`."""
    rate = rc.Rates([0], [-math.log1p(-risk) / 10])
    population = rc.Population(rate, rate, rc.Rates([0], [other]))
    return case_of({"own": population}, dataset="own", years=10, rr=1, rr_name="Made up", **change)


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
def test_the_people_drawn_are_those_counted_and_total_the_denominator(risk, other, effect):
    case = with_risk(risk, other, treatment_rr=effect)
    out_of, difference = case.out_of, case.result.difference
    assert (out_of == 1000) == (case.risk < 0.02 or 0 < abs(difference) < 0.01)
    shown = sheet.of(case, languages.read()[0]["en"], TODAY).view
    for each in shown.pictures:
        drawn = each.array.kinds()
        assert sum(map(len, drawn.values())) == len(set().union(*drawn.values())) == out_of
        ill = len(drawn.get("ill", ())) + len(drawn.get("extra", ()))
        said = {0: "Fewer than 1", out_of: f"More than {out_of - 1}"}.get(ill, str(ill))
        assert each.ill == f"{said} will get it."
    without, changed = (each.array for each in shown.pictures)
    assert abs(without.ill - out_of * case.risk) <= 0.5 + 1e-9  # a half may round either way
    assert changed.ill - without.ill == changed.changed
    if 0 < changed.ill < out_of:
        assert abs(changed.changed - out_of * difference) <= 0.5 + 1e-9
    if changed.changed:
        gap = f"{abs(changed.changed):,} {'more' if effect > 1 else 'fewer'}"
        assert shown.pictures[1].changed == f"That is {gap}."
        assert f" {gap} in" in change_words.effect(case)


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
