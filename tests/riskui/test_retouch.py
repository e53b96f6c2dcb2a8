from copy import deepcopy

import riskcore as rc
from riskui.figures import curves, rates, retouch

POPULATION = rc.load("breast-female-1983")


def test_a_projected_chart_is_bolder_and_the_original_is_untouched():
    chart = curves.family(rc.Patient(POPULATION, 50, 20, 2), [1, 4])
    before = deepcopy(chart)
    large = retouch.projected(chart)
    assert repr(chart) == repr(before)
    assert large.layout["font"]["size"] >= 19
    assert large.layout["xaxis"]["title"]["font"]["size"] >= 19
    assert large.traces[0]["line"]["width"] > 1.5 * chart.traces[0]["line"]["width"]
    assert large.table is chart.table


def test_a_title_takes_the_place_of_the_key():
    chart = retouch.titled(curves.family(rc.Patient(POPULATION, 50, 20, 2), [1]), "Title")
    title, marker, _ = (note["text"] for note in chart.layout["annotations"])
    assert (title, marker[:11]) == ("Title", "This person")


def test_only_the_named_label_moves():
    chart = retouch.moved(rates.by_age(POPULATION), "New cases", x=21)
    assert [note["text"] for note in chart.layout["annotations"] if note["x"] == 21] == [
        "New cases"
    ]
