import csv
import io
import math
import re
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskcore.registry import developing, dying
from riskui.figures.cumulative import cumulative
from riskui.figures.rate_models import CLOSE_UP, SERIES, rate_models
from riskui.registry import lifetimes, words
from riskui.registry import tables as registry_tables
from riskui.state.registry_options import Options
from riskui.wording import probabilities
from tests import ode

FAY = rc.load("breast-female-1996")
EVERY = [rc.load(dataset) for dataset in rc.datasets()]
# Made up: everyone has had the disease by age 67.
CROWDED = rc.Population(rc.Rates([0], [0.015]), rc.Rates([0], [0]), rc.Rates([0], [0.02]))


def saved(tables):
    return list(csv.DictReader(io.StringIO(tables.saved.csv())))


def plain(html):
    return re.sub("<[^>]+>", "", html)


@pytest.mark.parametrize(
    ("chance", "expected"),
    [
        (0, "fewer than 1 in 1,000,000"),
        (1.0001e-6, "1 in 1,000,000"),
        (1 / 12345, "1 in 12,300"),
        (0.133, "1 in 8"),
        (0.389, "1 in 2.6"),
        (0.5, "1 in 2"),
        (0.72, "7 in 10"),
        (1, "more than 9 in 10"),
    ],
)
def test_one_in_n(chance, expected):
    assert probabilities.one_in(chance) == expected


@given(st.floats(1e-6, 0.94))
def test_one_in_n_is_near_the_chance(chance):
    some, among = (
        float(part.replace(",", "")) for part in probabilities.one_in(chance).split(" in ")
    )
    # The worst case is 1 in 5.5, rounded to 5.
    assert some / among == pytest.approx(chance, rel=0.101)


def test_rounding_never_gives_0_or_100():
    assert [probabilities.decimals(chance) for chance in (0, 1e-7, 0.99999)] == [
        "0",
        "<0.01",
        ">99.99",
    ]
    assert probabilities.percent(1e-9) == "less than 0.0001%"


def test_the_sentence_gives_fays_numbers():
    assert plain(words.answer(FAY, 30, 50, Options(model="constant"), dying=False)) == (
        "About 1 in 53 women free of breast cancer at 30 will develop it by age 50: 1.88% "
        "(95% confidence interval 1.85% to 1.91%)."
    )
    assert plain(words.answer(FAY, 0, math.inf, Options(), dying=True)).startswith(
        "About 1 in 31 newborn girls will ever die of breast cancer: 3.19% (95%"
    )


def test_a_range_with_no_cases_is_not_called_safe():
    options = Options(model="constant", method="delta")
    sentence = plain(words.answer(FAY, 0, 5, options, dying=False))
    assert "may still happen" in sentence
    assert "cut at 0%" in sentence


def test_a_users_disease_name_stays_text():
    hostile = replace(FAY, disease="<img src=x>")
    assert "<img" not in words.answer(hostile, 30, 50, Options(), dying=False)
    assert "<img" not in str(cumulative(hostile, 30, 50).traces)


def test_the_table_of_ages_has_devcans_190_ranges():
    tables = registry_tables.by_ages(FAY, Options(model="constant"), False, True)
    rows = {(row["Start age"], row["End age"]): row for row in saved(tables)}
    assert len(rows) == 190
    figures = [
        rows["30", "Ever"][f"{x} (%)"] for x in ("Probability", "Lower limit", "Upper limit")
    ]
    # Fay's Table II, to its four decimals.
    assert list(map(float, figures)) == pytest.approx([13.4816, 13.3773, 13.5868], abs=5e-5)
    assert tables.shown.rows[10][tables.shown.columns.index("By 70")] == "6.25 (6.18, 6.32)"


def test_the_life_table_on_single_years_is_listed_every_five():
    yearly = replace(FAY, incidence=rc.Rates(range(101), [0.001] * 101))
    table = registry_tables.by_ages(yearly, Options(model="wun"), False, False).shown
    assert [row[0] for row in table.rows] == list(range(0, 91, 5))


def test_the_comparison_of_models():
    tables = registry_tables.by_models(FAY, (0, math.inf), Options(), dying=False)
    assert tables.shown.rows[0] == [
        "0",
        "Ever",
        "13.3198",
        "13.2796",
        "13.2804",
        "13.2365",
        "+0.33",
    ]
    assert ["60", "61", "–", "–"] in [[*row[:2], *row[-2:]] for row in tables.shown.rows]


def test_lifetime_risks_stand_by_sex_and_say_why_one_is_missing():
    unknown = replace(FAY, title="Upload", disease_deaths_known=False)
    copy = replace(FAY, id="copy")
    asked = ([*EVERY, CROWDED, copy], 25, Options(), False)
    tables = registry_tables.Tables(lifetimes.shown(*asked, False), lifetimes.saved(*asked))
    rows = {row[0]: row[1:] for row in tables.shown.rows}
    assert tables.shown.columns == ["Disease", "Women", "Men", "Both sexes"]
    assert rows["Prostate cancer"] == ["", "Rates begin at 30", ""]
    assert rows["Untitled population"] == ["", "", "Impossible cohort"]
    for sex, cell in zip(("female", "male"), rows["Lung cancer"], strict=False):
        assert cell.startswith(f"{100 * ode.risk(rc.load(f'lung-{sex}'), 25, 150):.2f}% (1 in ")
    assert sum("1996" in row[0] for row in tables.shown.rows) == 2
    assert len(saved(tables)) == len(EVERY) + 2
    deaths = lifetimes.shown([FAY, unknown], 0, Options(), True, True).rows
    lower = 100 * (1 - dying(FAY, 0) / dying(FAY, 0, model="wun"))
    assert deaths[0][1:] == ["3.19%", "3.20%", f"−{lower:.2f}"]
    assert deaths[1][1] == "Deaths from it not known"


@pytest.mark.parametrize("age", [47, 47.5])
def test_a_lifetime_risk_at_a_whole_age_and_between_two(age):
    lung = rc.load("lung-male")
    (row,) = lifetimes.saved([lung], age, Options("maj"), False).rows
    # Hardly anyone lives to 150, where the ODE stops.
    assert row[3] == pytest.approx(100 * ode.risk(lung, age, 150 - age), rel=1e-4)


@pytest.mark.parametrize("options", [Options(), Options(model="wun"), Options("maj", net=True)])
def test_every_population_has_its_tables_and_charts(options):
    for population in EVERY:
        table = registry_tables.by_ages(population, options, False, False).shown
        assert table.rows[0][0] == population.first_age
        assert ("Ever" in table.columns) != options.net
        figure = cumulative(population, options=options)
        assert len(figure.traces) == (1 if population.outcome == "death" else 2)
        assert all(np.diff(trace["y"]).min() >= 0 for trace in figure.traces)


def test_the_cumulative_chart_marks_the_answers():
    chart = cumulative(FAY, 40.5, 72.25)
    figure = go.Figure(chart.traces, chart.layout)
    marked = [trace.y[0] for trace in figure.data if trace.mode == "markers"]
    # Charts keep four significant digits.
    expected = [100 * chance(FAY, 40.5, 72.25) for chance in (developing, dying)]
    assert marked == pytest.approx(expected, rel=5e-4)
    assert chart.table.rows[0] == [40.5, 0, 0]


def test_the_cumulative_chart_stops_short_of_an_impossible_cohort():
    assert cumulative(CROWDED, 10, 50).traces[0]["x"][-1] == 50
    with pytest.raises(rc.InputError, match="more cases than people"):
        cumulative(CROWDED, 10, math.inf)


@pytest.mark.parametrize("series", SERIES)
def test_the_rate_models_meet_where_they_should(series):
    chart = rate_models(FAY, series, ages=CLOSE_UP)
    constant, maj, pmaj = go.Figure(chart.traces, chart.layout).data
    rates = 1e5 * getattr(FAY, series).rates
    assert constant.x[:4] == (70, 75, 75, 80)
    assert constant.y[:4] == pytest.approx(rates[[14, 14, 15, 15]])
    assert np.interp([72.5, 75], maj.x, maj.y) == pytest.approx([rates[14], rates[14:16].mean()])
    assert len(pmaj.x) == 2 * 40
    assert np.trapezoid(pmaj.y, pmaj.x) == pytest.approx(np.trapezoid(maj.y, maj.x))
