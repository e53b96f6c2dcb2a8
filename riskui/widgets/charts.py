"""Showing a chart, with its table of values and its downloads."""

from collections.abc import Iterable

from riskui.figures import retouch
from riskui.figures.chart import Chart
from riskui.widgets import components, presenting


def show(chart: Chart, key: str | None = None) -> None:
    """Among Streamlit's own widgets. `key` tells apart two charts of one name on a page."""
    shown = retouch.projected(chart) if presenting.is_on() else chart
    components.mount("chart", key or f"chart_{chart.name}", **contents(shown))


def contents(chart: Chart) -> dict[str, object]:
    """What `assets/chart.js` draws.

    Curves share their ages, and the table's columns are the curves again. So each list of values
    is sent once, in `lists`, and its number stands in its place. That halves a frame of a drag.
    """
    lists: dict[tuple[object, ...], int] = {}

    def number(values: Iterable[object]) -> int:
        return lists.setdefault(tuple(values), len(lists))

    traces = [
        trace | {axis: number(trace[axis]) for axis in "xy" if axis in trace}
        for trace in chart.traces
    ]
    cells = [number(column) for column in zip(*chart.table.rows, strict=True)]
    return {
        "name": chart.name,
        "description": chart.description,
        "traces": traces,
        "layout": chart.layout,
        "columns": chart.table.columns,
        "cells": cells,
        "lists": list(lists),
        "about": chart.table.about,
    }
