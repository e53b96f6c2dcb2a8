"""Another page's chart, fitted to a lesson or a projector. The original is left as it was."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcore import Array
from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly
from riskui.figures.entry_age import MOVABLE, SPARE
from riskui.figures.sweep import log_scale

_TYPE, _LINES = 1.4, 1.9
_FOREST_NUMBERS = 180  # pixels


def held(figure: Chart, *, x: Plotly | None = None, y: Plotly | None = None) -> Chart:
    """With these settings on its axes: a fixed range keeps one still while a slider moves."""
    return _with_layout(
        figure, xaxis=figure.layout["xaxis"] | (x or {}), yaxis=figure.layout["yaxis"] | (y or {})
    )


def held_forest(figure: Chart, ticks: tuple[float, ...]) -> Chart:
    """A forest plot whose scale, and whose room for numbers, do not follow its estimates."""
    margin = figure.layout["margin"] | {"r": _FOREST_NUMBERS}
    return _with_layout(held(figure, x=log_scale(ticks)), margin=margin)


def moved(figure: Chart, label: str, **place: Any) -> Chart:
    """With one of its labels anchored elsewhere."""
    notes = figure.layout["annotations"]
    return _with_layout(
        figure, annotations=[note | place if note["text"] == label else note for note in notes]
    )


def unlabelled(figure: Chart, *labels: str) -> Chart:
    notes = [note for note in figure.layout["annotations"] if note["text"] not in labels]
    return _with_layout(figure, annotations=notes)


def sized(figure: Chart, height: int) -> Chart:
    return _with_layout(figure, height=height)


def titled(figure: Chart, title: str) -> Chart:
    """With a short title in place of its key, for one of two charts side by side."""
    notes = [note for note in figure.layout["annotations"] if note.get("yref") != "paper"]
    heading = chart.heading(title)
    heading["font"] |= {"weight": 600}
    margin = figure.layout["margin"] | {"t": 26}
    return _with_layout(figure, annotations=[heading, *notes], margin=margin)


def shaded(figure: Chart, start: float, end: float) -> Chart:
    """With a band behind the curves, from `start` to `end` along the horizontal axis."""
    band = {"type": "rect", "x0": start, "x1": end, "y0": 0, "y1": 1, "yref": "paper"}
    look = {"fillcolor": "#cfe0ef", "layer": "below", "line": {"width": 0}}
    return _with_layout(figure, shapes=[band | look])


def with_curve(
    figure: Chart, name: str, chances: Callable[[Array], ArrayLike], *, at: float, **side: Any
) -> Chart:
    """With one more curve, in its table too. `chances` is given the table's ages.

    Its label stands at the age `at`, and `side` anchors it.
    """
    table = figure.table
    ages = np.array([row[0] for row in table.rows], dtype=np.float64)
    values = chart.percents(chances(ages))
    curve = chart.line(name, ages, values, chart.GREEN, width=2.5, dash="dot")
    curve["hovertemplate"] = "Age %{x}: %{y:.3~r}%<extra>%{fullData.name}</extra>"
    note = chart.note(name, at, float(np.interp(at, ages, values)), chart.GREEN, **side)
    return replace(
        _with_layout(figure, annotations=[note, *figure.layout["annotations"]]),
        description=f"{figure.description} Dotted: {name}.",
        traces=[curve, *figure.traces],
        table=replace(
            table,
            columns=[*table.columns, f"{name} (%)"],
            rows=[[*row, new] for row, new in zip(table.rows, chart.points(values), strict=True)],
        ),
    )


def with_mark(figure: Chart, text: str, x: float, y: float, colour: str, **side: Any) -> Chart:
    """With a dot at a point that the lesson speaks of. `side` anchors its label."""
    dot = {"size": 10, "color": colour, "line": {"color": "white", "width": 1}}
    point = {"mode": "markers", "marker": dot, "cliponaxis": False, "hoverinfo": "skip"}
    notes = [*figure.layout["annotations"], chart.note(text, x, y, colour, **side) | MOVABLE]
    # A later label yields to an earlier one, so the spare ones go last.
    notes.sort(key=lambda note: note.get("name") == SPARE["name"])
    return replace(
        _with_layout(figure, annotations=notes),
        traces=[*figure.traces, {"type": "scatter", "x": [x], "y": [y]} | point],
    )


def unpinned(figure: Chart) -> Chart:
    """For one that no slider moves, and that a phone therefore need not keep in view."""
    return _with_layout(figure, meta=figure.layout.get("meta", {}) | {"pinned": False})


def projected(figure: Chart) -> Chart:
    """With large type and thick lines, and margins that have room for them."""
    margin = {side: round(room * _TYPE) for side, room in figure.layout["margin"].items()}
    return replace(
        figure,
        traces=[_enlarged(trace) for trace in figure.traces],
        layout=_enlarged(figure.layout) | {"margin": margin},
    )


def _enlarged(part: Plotly) -> Plotly:
    larger = dict(part)
    for key, value in part.items():
        if isinstance(value, dict):
            larger[key] = _enlarged(value)
        elif key == "annotations":
            larger[key] = [_enlarged(note) for note in value]
        elif key in ("size", "xshift", "yshift"):
            larger[key] = value * _TYPE
        elif key == "width":
            larger[key] = value * _LINES
    return larger


def _with_layout(figure: Chart, **changes: Any) -> Chart:
    return replace(figure, layout=figure.layout | changes)
