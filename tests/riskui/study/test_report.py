import csv
import io
import itertools
import json
import math
import re

import plotly.graph_objects as go
import pytest

import riskcore as rc
from riskcore import studies
from riskui.figures import forest
from riskui.sources.typed_ratio import ratio
from riskui.study import carry, designs, results, sheet, views, words
from riskui.study.designs import DESIGNS
from riskui.study.report import analyse
from riskui.wording import estimates


def report_of(example, **options):
    study = studies.example_studies()[example]
    design = designs.of(study)
    return analyse(design, sheet.read(design, sheet.of(study)), **options)


def single(*cells, design="case_control", **options):
    return analyse(DESIGNS[design], {"": cells}, **options)


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_every_extreme_table_is_refused_or_shown_without_nan(design):
    shown = 0
    for cells in itertools.product([0, 1, 10**7], repeat=4):
        counts = {"A": cells, "B": (*cells[:3], 0)} if design.stratified else {"": cells}
        try:
            report = analyse(design, counts, incidence=0.01)
        except rc.InputError:
            continue
        plot = views.forest_plot(report)
        json.dumps([plot.traces, plot.layout], allow_nan=False)
        everything = [words.answer(report), results.download(report).csv(), plot.table.csv()]
        everything += [results.measures(report).html(""), results.tests(report).html("")]
        assert not re.search(r"\b(nan|inf)\b", " ".join(everything)), cells
        if not carry.obstacle(report):
            carried = ratio.read(carry.scenario({}, report, "lung-male", 10))
            assert carried.low is None or carried.low <= carried.rr <= carried.high
        shown += 1
    # The tables with no empty margin, or with some time in both groups and a case.
    assert shown >= (32 if design.kind == "person-time" else 56)


@pytest.mark.parametrize("example", ["lung", "pairs", "ille-et-vilaine"])
def test_a_case_control_study_has_no_risk_from_its_rows(example):
    report = report_of(example)
    items = " ".join(str(row[0]) for row in results.download(report).rows)
    assert "risk" not in items.lower()
    assert re.findall(r"[\d.]+%", words.answer(report)) == ["95%"]


def test_a_known_incidence_gives_risks_and_is_what_is_carried():
    # A cohort of 60 ill among 100 exposed and 20 among 100 unexposed, with half its controls.
    report = single(60, 20, 20, 40, incidence=0.4)
    assert "60% of the exposed do, and 20% of the unexposed" in words.answer(report)
    assert "then 3, against the odds ratio of 6" in words.answer(report)
    carried = ratio.read(carry.scenario({}, report, "lung-male", 10))
    assert (carried.rr, carried.odds_ratio) == (3, False)


def test_carrying_keeps_the_person_and_drops_the_previous_relative_risk():
    person = {"age": "61", "years": "lifetime"}
    before = {"power": "3.5", "competing_rr": "2", "treatment_rr": "0.5", "compared": "population"}
    assert carry.scenario(person | before, report_of("lung"), "lung-female", 25) == person | {
        "dataset": "lung-female",
        "rr": "3.18",
        "rr_low": "1.86",
        "rr_high": "5.44",
        "prevalence": "25",
        "odds_ratio": "yes",
    }


@pytest.mark.parametrize("name", ["factors", "factors_aside", "carrier"])
def test_carrying_keeps_a_carriers_gene(name):
    after = carry.scenario({name: "brca1:clinic"}, report_of("lung"), "breast-female", 25)
    assert after["carrier"] == "brca1:clinic"
    assert not after.keys() & {"factors", "factors_aside"}


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ((5, 0, 3, 10), "lower confidence limit, 1.7."),
        ((0, 5, 10, 3), "upper confidence limit, 0.588."),
        ((200, 10, 10, 200), "400, cannot be carried"),
        ((10, 200, 200, 10), "0.0025, cannot be carried"),
    ],
)
def test_an_estimate_beyond_the_sliders_is_explained(cells, reason):
    assert reason in carry.obstacle(single(*cells))


def test_the_download_holds_the_results_and_their_counts():
    text = results.download(report_of("ille-et-vilaine")).csv()
    rows = {row["Item"]: row for row in csv.DictReader(io.StringIO(text))}
    adjusted = rows["Mantel–Haenszel odds ratio"]
    assert (adjusted["Value"], adjusted["Lower limit"]) == ("5.157623", "3.562131")
    assert adjusted["Method"] == "Robins–Breslow–Greenland"
    assert rows["Breslow–Day test with Tarone's correction"]["χ²"].startswith("9.2993")
    assert rows["Odds ratio: 75+"]["Value"] == "infinity"
    assert rows["Count: Exposed controls (35–44)"]["Value"] == "26"


def test_opposite_strata_bring_a_warning():
    counts = {"A": (20, 10, 10, 20), "B": (10, 20, 20, 10)}
    report = analyse(DESIGNS["case_control_strata"], counts)
    assert "were the same among" in words.answer(report)
    assert "may fit none of them" in words.heterogeneity(report)
    assert not words.heterogeneity(report_of("ille-et-vilaine"))


def test_a_protective_factor_has_a_prevented_fraction():
    rows = results.measures(single(10, 40, 90, 60, design="cohort")).rows
    values = {row[0]: row[1] for row in rows}
    assert values["Prevented fraction among the exposed"] == "75%"
    assert values["Risk difference"] == "−30 per 100"


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ((3.18341, 1.8634, 5.4385), ("3.18", "1.86 to 5.44")),
        ((1.5, 1.0004, 2.2491), ("1.5", "1.0004 to 2.2491")),
        ((2.00012, 1.9981, 2.0022), ("2", "1.998 to 2.002")),
        ((1234.5, 2e-7, 4e9), ("1,234", "2×10⁻⁷ to 4×10⁹")),
    ],
)
def test_rounding_never_hides_which_side_of_one_a_limit_is(numbers, expected):
    assert estimates.texts(rc.Estimate(*numbers, "")) == expected


def test_the_forest_plot_draws_each_row_where_its_numbers_say():
    rows = [
        forest.Row("<b>A</b>", rc.Estimate(2.0, 0.5, 8.0, "Woolf")),
        forest.Row("B", None),
        forest.Row("C", rc.Estimate(math.inf, 3.0, math.inf, "exact"), "main"),
    ]
    plot = forest.plot(rows, "Odds ratio")
    figure = go.Figure(plot.traces, plot.layout)
    _, line, point, open_line, arrow = figure.data
    edge = 10 ** figure.layout.xaxis.range[1]
    assert (line.x, line.y, point.x) == ((0.5, 8), (0, 0), (2,))
    assert (open_line.x, open_line.y) == (pytest.approx((3, edge)), (2, 2))
    assert arrow.marker.symbol == ("triangle-right",)
    assert [note.text for note in figure.layout.annotations[:4]] == [
        "&lt;b&gt;A&lt;/b&gt;",
        "2 (0.5 to 8)",
        "B",
        "no estimate",
    ]
