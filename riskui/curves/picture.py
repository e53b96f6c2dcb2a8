"""The chart of the curves page: the source's family, and all that the page lays on it."""

from dataclasses import replace

from riskui import wording
from riskui.curves import handling, keeping
from riskui.figures import entry_age
from riskui.figures.chart import Chart
from riskui.sources.common.case import Case
from riskui.widgets.frame import Frame


def html(frame: Frame, case: Case) -> str:
    room = entry_age.Room(held=handling.held(frame.inputs))
    figure = case.family(frame.inputs, room)
    if not (own := entry_age.own_curve(figure)):
        return frame.chart(figure) + case.family_controls(frame)

    points, span = own[1], keeping.span_of(figure)
    copies, notices = keeping.read(frame)
    band = [entry_age.points_of(tuple(points), end) for end in case.range_by_age(tuple(points))]
    beside = [*band, *(each.points for each in copies)]
    if beside and not room.held:
        reach = max(max(each.values()) for each in beside)
        if (taller := entry_age.Room(reach)).top(0, 0) > figure.layout["yaxis"]["range"][1]:
            figure = case.family(frame.inputs, taller)
    if band:
        figure = entry_age.with_range(figure, *band)
    if copies:
        kept = [each.beside(case, span) for each in copies]
        figure = entry_age.with_kept(figure, kept, case.subject.age)
    if others := [each.letter for each in copies if each.span != span]:
        figure = _retitled(figure, f"{span}, except {wording.listed(others)}")
    return (
        frame.chart(handling.handled(frame, case, figure, points))
        + case.family_controls(frame)
        + frame.result("kept", notices + keeping.html(frame, case, copies))
    )


def _retitled(figure: Chart, title: str) -> Chart:
    axis = figure.layout["yaxis"]
    axis = axis | {"title": axis["title"] | {"text": title}}
    return replace(figure, layout=figure.layout | {"yaxis": axis})
