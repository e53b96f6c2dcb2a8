import json
from dataclasses import replace

import pytest
from plotly.graph_objects import Figure

import riskcore as rc
from riskui.figures import curves, rates
from riskui.state.scenario import Scenario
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


def test_one_divisor_converts_every_curve():
    table = curves.family(replace(PATIENT, power=3.5), RRS).table
    row = dict(zip(table.columns, table.rows[60], strict=True))
    for column, power in (("RR 7 (%)", 0), ("RR 7, rising (%)", 3.5)):
        expected = 100 * ode.risk(PATIENT.population, 60, 20, 7 / 1.34, power=power)
        assert row[column] == pytest.approx(expected, abs=0.005)  # four digits


def test_the_axes_hold_still_across_each_slider():
    moves = [{"age": 5}, {"age": 100}, {"rr": 1}, {"rr": 20}, {"prevalence": 0}, {"prevalence": 1}]
    layouts = [curves.family(replace(PATIENT, **move), RRS).layout for move in moves]
    assert len({json.dumps([each["xaxis"], each["yaxis"]]) for each in layouts}) == 1


def test_the_axis_grows_to_hold_a_curve_above_the_family():
    chart = curves.family(replace(PATIENT, rr=60, prevalence=0), RRS)
    assert chart.layout["yaxis"]["range"][1] >= max(row[-1] for row in chart.table.rows) > 90
