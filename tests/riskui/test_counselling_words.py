import io
import math
import re
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.graph_objects import Figure
from pypdf import PdfReader

import riskcore as rc
from riskui import wording
from riskui.counselling import handout, icon_array, picture, words, years_ahead
from riskui.state.scenario import Scenario

TODAY = date(2026, 3, 4)
risks = st.floats(-6, math.log10(0.999)).map(lambda power: 10**power) | st.floats(1e-6, 0.999)


def with_risk(risk, other=0.01, treatment=None):
    """A made-up cohort whose 10-year risk, but for other deaths, is `risk`."""
    rate = rc.Rates([0], [-math.log1p(-risk) / 10])
    population = rc.Population(rate, rate, rc.Rates([0], [other]))
    return rc.counsel(rc.Patient(population, 50, 10), treatment=treatment)


def number(text, out_of):
    """The count that a reader takes from an amount."""
    return {"fewer than 1": 0, f"more than {out_of - 1}": out_of}.get(text, text)


@given(risk=risks)
def test_no_risk_reads_as_zero_or_as_certain(risk):
    assert not re.fullmatch(r"0(\.0)?%|100%", wording.percent(risk))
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
    result = with_risk(risk, other, rc.Treatment(effect))
    out_of = result.out_of
    icons = {}
    for group in words.groups(result):
        layers = {each.kind: each.cells for each in icon_array.arrange(result, group.course).layers}
        people = [layers.get(kind, ()) for kind in ("disease", "other_death", "neither")]
        assert sum(map(len, people)) == len(set().union(*people)) == out_of
        assert ("speck" in layers) == (not people[0] and group.course.risk > 0)
        icons[group.course] = [*map(len, people), len(layers.get("changed", ()))]

    said = f"{words.headline(result)} {words.other_framing(result)}".lower()
    amounts = re.findall(r"(fewer than 1|more than 99+|\d+)(?: in [\d,]+)? (?:people|will)", said)
    ill, dead, well, _ = icons[result.person]
    assert [int(number(each, out_of)) for each in amounts] == [ill, out_of - ill, dead, well]
    if framed := icons[result.treated][3]:
        assert framed == abs(icons[result.treated][0] - ill)
        assert f": {framed:,} {'more' if effect > 1 else 'fewer'} in" in words.what_if(result)
    everything = words.note(result, Scenario(), TODAY) + picture.html(result)
    assert set(re.findall(r"(?:\d|fewer|more) in (1,000|100)", everything)) == {f"{out_of:,}"}


def test_words_fit_a_mortality_outcome():
    result = rc.counsel(rc.Patient(rc.load("stroke-male"), 70, 10))
    assert "men like you, aged 70, will die of stroke" in words.headline(result)
    assert "will be alive at age 80" in words.other_framing(result)


def test_fewer_cases_through_more_deaths_is_spelled_out():
    result = with_risk(0.3, 0.02, rc.Treatment(1, None, 5))
    # Closed form: other deaths are o / (c + o) × (1 − exp(−10 (c + o))), to within a person.
    said = re.search(r"(\d+) in 100 will die .*?the change, (\d+)", words.what_if(result))
    assert [int(count) for count in said.groups()] == pytest.approx([54.7, 15.3], abs=1)


@pytest.mark.parametrize("dataset", ["breast-female", "thyroid-male", "cardiovascular-male"])
def test_charts_follow_plotlys_schema_and_end_at_the_answer(dataset):
    patient = rc.Patient(rc.load(dataset), 60, "lifetime", 3, prevalence=0.2)
    result = rc.counsel(patient, treatment=rc.Treatment(0.5, 5), limits=(2, 4))
    for chart in (years_ahead.three_outcomes(result), years_ahead.comparison(result)):
        Figure(list(chart.traces), chart.layout)
        exact = patient.risk() * result.out_of
        assert chart.table.rows[-1][:2] == pytest.approx([105, exact], rel=6e-4)  # four digits


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_the_fullest_handout_is_one_page_and_keeps_text_as_text(paper, size):
    title = "<b>x</b> [a](b) $1$ Łódź Жβ"
    population = replace(rc.load("thyroid-male"), title=title, disease=title)
    patient = rc.Patient(population, 60, 20, 19, 0.315, 9.2, 3.5, 2, "as_published")
    result = rc.counsel(patient, treatment=rc.Treatment(0.5, 5, 0.8), limits=(10, 30))
    file = handout.pdf(result, Scenario(odds_ratio=True), TODAY, paper)
    (page,) = PdfReader(io.BytesIO(file)).pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size
    text = " ".join(page.extract_text().split())
    for part in (title, "4 March 2026", rc.__version__, "not a diagnosis", "NCI SEER", "odds"):
        assert part in text
    assert "<b>" not in picture.html(result)
