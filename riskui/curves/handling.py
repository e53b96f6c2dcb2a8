"""The chart under the hand: what a drag of its point means, and an axis that holds still.

`assets/handling.js` is the other half.
"""

from contextlib import suppress
from dataclasses import replace

import riskcore as rc
from riskui.figures.chart import GREY, INK, Chart
from riskui.figures.entry_age import Points
from riskui.sources.common import consulting, edits
from riskui.sources.common.case import Case
from riskui.state.inputs import Edit, Inputs
from riskui.state.offer import Populations
from riskui.widgets.frame import Frame

# The edit of a drag: an age, then a risk in per cent if the point may leave its curve.
POINT = "_point"
# The top of the axis when the hand came down, in per cent, until it lets go.
TOP = "_top"
_HOVER = {"bgcolor": "white", "bordercolor": GREY, "font": {"color": INK}}


def held(inputs: Inputs) -> float:
    """0 unless the axis is held."""
    with suppress(ValueError):
        if 1e-9 < (top := float(inputs.get(TOP, ""))) <= 102:
            return top
    return 0.0


def handled(frame: Frame, case: Case, figure: Chart, points: Points) -> Chart:
    """With a handle on this person's point. `points` are those of their curve."""
    # As for a slider, a newer edit then replaces one that has not been sent.
    frame.values[POINT] = ""
    point = {"edit": POINT, "x": case.subject.age, "y": 100 * case.risk, "free": case.adjustable}
    point |= {"from": min(points), "to": max(points)}
    meta = figure.layout.get("meta", {}) | {"point": point, "holds": TOP}
    return replace(figure, layout=figure.layout | {"meta": meta, "hoverlabel": _HOVER})


def moved(inputs: Inputs, place: str, known: Populations) -> Inputs:
    """The point goes as far towards `place` as it has a result: a drag never ends in a refusal."""
    age, _, percent = place.partition(" ")
    with suppress(rc.InputError, ValueError):
        older = edits.apply(inputs, Edit("age", age), known)
        case, inputs = consulting.case_of(older, known), older
        if percent and (edit := case.edit_towards(float(percent) / 100)):
            adjusted = edits.apply(inputs, edit, known)
            consulting.case_of(adjusted, known)
            return adjusted
    return inputs
