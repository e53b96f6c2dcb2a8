import json
from dataclasses import replace

import pytest
from plotly.graph_objects import Figure

import riskcore as rc
from riskui.figures import curves, rates
from riskui.state.scenario import Scenario
from riskui.widgets import charts, components
from tests import ode

RRS = Scenario().curves
PATIENT = rc.Patient(rc.load("breast-female"), 49, 20, 4.4, prevalence=0.1)


@pytest.mark.parametrize("dataset", rc.datasets())
def test_every_population_draws_from_its_first_age(dataset):
    population = rc.load(dataset)
    family = curves.family(rc.Patient(population, 60, "lifetime", 3, power=3.5), [2])
    for chart in (family, rates.by_age(population), rates.by_age(population, log=True)):
        Figure(list(chart.traces), chart.layout)
        json.dumps([chart.traces, chart.layout], allow_nan=False)
        assert chart.layout["xaxis"]["range"] == [population.first_age, 100]


def at(chart, age):
    return dict(zip(chart.table.columns, chart.table.rows[age], strict=True))


def test_the_curves_read_as_the_ode_solver_does():
    row = at(curves.family(replace(PATIENT, rr=2), RRS, average=True), 50)
    found = [row[f"{name} (%)"] for name in ("RR 1", "RR 2", "RR 8", "RR 11", "Average woman")]
    assert found == [6.241, 11.05, 26.05, 29.69, 6.241]


@pytest.mark.parametrize("prevalence", [None, 0, 0.315, 1])
@pytest.mark.parametrize("more", [{}, {"exposed_rr": 9.2}, {"power": 3.5, "competing_rr": 2}])
def test_a_curve_labelled_r_is_the_answer_at_r(prevalence, more):
    patient = replace(PATIENT, age=60, prevalence=prevalence, **more)
    row = at(curves.family(patient, RRS), 60)
    for rr in (1, 4, 11):
        drawn = row[f"RR {rr}{', rising' * ('power' in more)} (%)"]
        assert drawn == pytest.approx(100 * replace(patient, rr=rr).risk(), rel=6e-4)  # four digits


def test_only_dose_levels_share_a_divisor_and_the_chart_and_its_files_say_so():
    chart = curves.family(replace(PATIENT, exposed_rr=4.4), RRS)
    expected = 100 * ode.risk(PATIENT.population, 60, 20, 7 / 1.34)
    assert at(chart, 60)["RR 7 (%)"] == pytest.approx(expected, abs=0.005)  # four digits
    for said in (str(chart.layout), chart.table.csv()):
        assert "share one divisor, 1.34" in said
    assert "divisor" not in repr(curves.family(PATIENT, RRS))


def test_the_core_keeps_one_divisor_unless_it_is_asked():
    for how, divisor in ((False, 1.34), (True, 1.6)):
        expected = ode.risk(PATIENT.population, 60, 20, 7 / divisor)
        found = PATIENT.curves([60], [7], as_entered=how)
        assert found == pytest.approx(expected, abs=1e-9)  # the solver's accuracy


def test_the_family_and_its_axes_hold_still_as_the_age_or_the_ratio_moves():
    moves = [{"age": 5}, {"age": 100}, {"rr": 0.1}, {"rr": 20}]
    drawn = [curves.family(replace(PATIENT, **move), RRS) for move in moves]
    frames = [[c.layout["xaxis"], c.layout["yaxis"], c.traces[: len(RRS)]] for c in drawn]
    assert all(frame == frames[0] for frame in frames)


@pytest.mark.parametrize("dataset", ["breast-female", "lung-male", "cardiovascular-male"])
@pytest.mark.parametrize("prevalence", [0, 0.1, 0.5, 1])
def test_the_curves_fill_the_chart(dataset, prevalence):
    chart = curves.family(rc.Patient(rc.load(dataset), 50, 20, 2, prevalence), RRS)
    peak = max(max(row[1:]) for row in chart.table.rows)
    assert 0.6 < peak / chart.layout["yaxis"]["range"][1] < 1


def test_the_axis_grows_to_hold_a_curve_above_the_family():
    chart = curves.family(replace(PATIENT, rr=60, prevalence=0), RRS)
    assert chart.layout["yaxis"]["range"][1] >= max(row[-1] for row in chart.table.rows) > 90


def test_each_list_is_sent_once_and_gives_back_the_curves_and_the_table():
    chart = curves.family(replace(PATIENT, power=3.5), RRS)
    sent = json.loads(components.encode(charts.contents(chart)))
    lists = sent["lists"]
    assert [t | {"x": lists[t["x"]], "y": lists[t["y"]]} for t in sent["traces"]] == chart.traces
    rows = zip(*(lists[column] for column in sent["cells"]), strict=True)
    assert list(map(list, rows)) == chart.table.rows
    # The table's columns, and the point's age and risk.
    assert len(lists) == len(chart.table.columns) + 2
