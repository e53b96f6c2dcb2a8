"""What every chart of risk by entry age shares: its axis, this person's curve, and what is laid
beside it. A chart that marks a curve with `own` can be dragged, given a range, and kept."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from riskui.figures import chart
from riskui.figures.chart import Chart, Plotly

# What `assets/fitting.js` does with a label that would cover an earlier one.
SPARE, MOVABLE = {"name": "spare"}, {"name": "movable"}

_STEPS = (1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10)
# The share of the axis that a curve may reach, which leaves room for its label or its point.
_FILL = 0.97
_PURPLE = "#7b3f98"
_DASHES = {"A": "solid", "B": "dashdot", "C": "dot"}
# Where along a kept curve its letter may go, best first. The family's labels are at the peak.
_PLACES = (0.74, 0.8, 0.36, 0.28, 0.86, 0.44, 0.15, 0.55)
_RANGE = "rgba(11,92,158,0.16)"

# Risks in per cent, by entry age.
Points = Mapping[float, float]


class Room(NamedTuple):
    """What a page asks of the axis, in per cent: to `reach` a height for what will be laid beside
    the curves, or to stay at the top where it is `held`, during a drag."""

    reach: float = 0.0
    held: float = 0.0

    def top(self, peak: float, point: float) -> float:
        """For curves that rise to `peak`. A held axis gives way only to the person's `point`."""
        if self.held:
            return min(102.0, max(self.held, point / _FILL))
        needed = max(peak, point, self.reach, 1e-6) / _FILL
        decade = 10.0 ** math.floor(math.log10(needed))
        top = next(step * decade for step in _STEPS if step * decade >= needed)
        return 102.0 if top >= 100 else float(f"{top:.3g}")


ANY_ROOM = Room()


class Kept(NamedTuple):
    """A curve from other inputs. `name` labels it, and `about` says in full whose it is."""

    letter: str
    name: str
    about: str
    points: Points
    breaks: Sequence[float] = ()


def curve(
    name: str, ages: ArrayLike, risks: ArrayLike, colour: str, width: float, dash: str = "solid"
) -> Plotly:
    """A line that gives its name to the pointer."""
    hover = "<b>%{fullData.name}</b><br>From age %{x}: %{y:.3~r}%<extra></extra>"
    return chart.line(name, ages, risks, colour, width=width, dash=dash) | {"hovertemplate": hover}


def own(line: Plotly, name: str) -> Plotly:
    """`line`, marked as the curve that the answer lies on. A kept copy is called `name`."""
    return line | {"meta": {"own": name}}


def own_curve(figure: Chart) -> tuple[str, Points] | None:
    """The name and the points of this person's curve, if the chart has one."""
    for trace in figure.traces:
        if "meta" in trace:
            pairs = zip(trace["x"], trace["y"], strict=True)
            return trace["meta"]["own"], {age: risk for age, risk in pairs if risk is not None}
    return None


def own_breaks(figure: Chart) -> list[float]:
    """The ages after which this person's curve has a gap, as between two forms of a model."""
    lines = (zip(each["x"], each["y"], strict=True) for each in figure.traces if "meta" in each)
    return [age for line in lines for age, risk in line if risk is None]


def dot(age: float, risk: float, colour: str = chart.ORANGE, size: float = 15) -> Plotly:
    marker = {"size": size, "color": colour, "line": {"color": "white", "width": size // 7}}
    point = {"type": "scatter", "mode": "markers", "x": [age], "y": [risk], "marker": marker}
    return point | {"cliponaxis": False, "hoverinfo": "skip"}


def with_range(figure: Chart, low: Points, high: Points) -> Chart:
    """With a band behind this person's curve, between the curves at their confidence limits."""
    ages, risks = [*low, *reversed(list(high))], [*low.values(), *reversed(list(high.values()))]
    band = chart.line("Range", ages, risks, _RANGE, width=0.5)
    band |= {"fill": "toself", "fillcolor": _RANGE, "hoverinfo": "skip"}
    columns = {"This person, lower limit": low, "This person, upper limit": high}
    return replace(
        _with_columns(figure, columns, {}),
        description=f"{figure.description} Shaded: this person's range.",
        traces=[band, *figure.traces],
    )


def with_kept(figure: Chart, kept: Sequence[Kept], age: float) -> Chart:
    """With curves to compare with, dotted at this person's `age`.

    Each carries its letter and is named above the chart, since a long label among the curves could
    be taken for another's.
    """
    youngest, oldest = figure.layout["xaxis"]["range"]
    top = figure.layout["yaxis"]["range"][1]
    lines, letters = [], list[Plotly]()
    for each in kept:
        shown = {at: risk for at, risk in each.points.items() if youngest <= at <= oldest}
        name, dash = f"{each.letter}: {each.name}", _DASHES[each.letter]
        gaps = [(at, math.nan) for at in each.breaks if youngest < at < oldest]
        drawn = sorted([*shown.items(), *gaps], key=lambda point: point[0])
        ages, risks = [at for at, _ in drawn], [risk for _, risk in drawn]
        lines.append(curve(name, ages, risks, _PURPLE, 2.5, dash))
        if age in shown:
            lines.append(dot(age, shown[age], _PURPLE, 9))
        if shown:
            others = [other.points for other in kept if other is not each]
            at = _clearest(shown, others, [note["x"] for note in letters], top)
            look = {"font": {"color": "white", "size": 13, "weight": 600}, "bgcolor": _PURPLE}
            letters.append(chart.note(each.letter, at, shown[at]) | look)

    def labelled(layout: Plotly, size: int, xshift: int) -> Plotly:
        """A letter never leaves its curve, so the labels that can yield come after it."""
        before, margin, line = layout["annotations"], layout["margin"], size + 4
        key = [
            chart.heading(f"{each.letter}: {each.name}")
            | {"font": {"color": _PURPLE, "size": size}, "bgcolor": "rgba(0,0,0,0)"}
            | {"xshift": xshift, "yshift": margin["t"] - 6 + line * row}
            for row, each in enumerate(reversed(kept))
        ]
        notes = sorted([*key, *before, *letters], key=lambda note: str(note.get("name", "")))
        room = line * len(kept)
        taller = {"height": layout["height"] + room, "margin": margin | {"t": margin["t"] + room}}
        return layout | taller | {"annotations": notes}

    layout = labelled(figure.layout, 14, 0)
    if narrow := layout.get("meta", {}).get("narrow"):
        layout["meta"] = layout["meta"] | {"narrow": labelled(narrow, 12, -54)}
    columns = {f"Kept {each.letter}: {each.name}": each.points for each in kept}
    about = {f"Kept {each.letter}": each.about for each in kept}
    # This person's point is the last trace, and stays on top.
    traces = [*figure.traces[:-1], *lines, figure.traces[-1]]
    return replace(_with_columns(figure, columns, about), traces=traces, layout=layout)


def _clearest(
    points: Points, others: Sequence[Points], taken: Sequence[float], top: float
) -> float:
    """An age for a curve's letter, where it runs apart from the `others` and from their letters."""
    ages = list(points)

    def room(at: float) -> float:
        gaps = [abs(points[at] - other[at]) for other in others if at in other]
        return min(0.06 * top, points[at], *gaps) - top * (at in taken)

    return max((ages[round(share * (len(ages) - 1))] for share in _PLACES), key=room)


def _with_columns(figure: Chart, columns: Mapping[str, Points], about: Mapping[str, str]) -> Chart:
    table = figure.table
    rows = [
        [*row, *(points.get(float(row[0] or 0)) for points in columns.values())]
        for row in table.rows
    ]
    names = [*table.columns, *(f"{name} (%)" for name in columns)]
    return replace(
        figure, table=replace(table, columns=names, rows=rows, about={**table.about, **about})
    )


def points_of(ages: Sequence[float], chances: ArrayLike) -> Points:
    return dict(zip(ages, np.asarray(chart.percents(chances)).tolist(), strict=True))
