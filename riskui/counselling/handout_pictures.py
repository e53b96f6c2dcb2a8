"""The handout's icon arrays and tables."""

from typing import Any

from reportlab.graphics.shapes import Circle, Drawing, Line, Rect
from reportlab.lib import colors
from reportlab.platypus import Flowable, Table

from riskui.counselling import balance, icon_array, words
from riskui.counselling.icon_array import Stamp
from riskui.counselling.typesetting import SMALLEST, text
from riskui.sources.common.case import Case

_GAP = 14
_TIGHT: list[Any] = [
    ("LEFTPADDING", (0, 0), (0, -1), 0),
    ("TOPPADDING", (0, 0), (-1, -1), 1.5),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 2.5),
]
_RULED: list[Any] = [*_TIGHT, ("LINEBELOW", (0, 0), (-1, -1), 0.4, colors.grey)]


def arrays(case: Case, width: float, tallest: float) -> Table:
    groups = words.pictured(case)
    step = width / len(groups)
    captions, drawings = [], []
    for group in groups:
        array = icon_array.arrange(case.result, group.course)
        cell = min((step - _GAP) / array.columns, tallest / array.rows)
        drawing = Drawing(cell * array.columns, top := cell * array.rows)
        for layer in array.layers:
            for column, row in layer.cells:
                _stamp(
                    drawing, layer.stamps, ((column + 0.5) * cell, top - (row + 0.5) * cell), cell
                )
        amount = text(words.amount(case, group.course), 12, bold=True, after=0)
        captions.append(
            [text(group.name, 10, after=0), text(group.factors, SMALLEST, after=0), amount]
        )
        drawings.append(drawing)
    style = [*_TIGHT, ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    return Table([captions, drawings], colWidths=step, style=style, hAlign="LEFT")


def key(case: Case, width: float) -> Table:
    cells: list[Flowable | str] = []
    for kind, meaning in icon_array.key(case).items():
        sample = Drawing(11, 11)
        _stamp(sample, icon_array.LOOKS[kind], (5.5, 5.5), 11)
        cells += [sample, text(meaning, SMALLEST, after=0)]
    cells += [""] * (-len(cells) % 6)
    return Table(
        [cells[start : start + 6] for start in range(0, len(cells), 6)],
        colWidths=[15, width / 3 - 15] * 3,
        style=[*_TIGHT, ("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)],
        hAlign="LEFT",
        spaceAfter=6,
    )


def outcomes(case: Case, width: float) -> Table:
    table = words.table(case, {})
    rows = [
        [
            text(str(cell), SMALLEST, bold=not index, right=column > 0)
            for column, cell in enumerate(row)
        ]
        for index, row in enumerate([table.columns, *table.rows])
    ]
    groups = len(table.columns) - 1
    # The last group's name may be that of several factors.
    widths = [width - 74 * groups - 76, *[74] * (groups - 1), 150]
    return Table(rows, colWidths=widths, hAlign="LEFT", style=_RULED, spaceAfter=8)


def benefits_and_harms(case: Case, width: float) -> Table:
    headings = balance.headings(case)
    rows: list[list[Any]] = [
        [text(each, 10, bold=True, right=index > 0) for index, each in enumerate(headings)]
    ]
    style = [*_RULED, ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]

    def spanning(start: int, *cells: object) -> None:
        style.append(("SPAN", (start, len(rows)), (-1, len(rows))))
        rows.append([*cells, *[""] * (len(headings) - len(cells))])

    for side, listed in balance.sides(case).items():
        style.append(("BACKGROUND", (0, len(rows)), (-1, len(rows)), colors.HexColor("#eef1f4")))
        spanning(0, text(side, 10, bold=True))
        if not listed:
            spanning(0, text(balance.none_listed(case, side), 10))
        for row in listed:
            name = [text(row.plain, 10, after=0), text(balance.whose(case, row), SMALLEST, after=0)]
            cells = [text(each, 10, right=True) for each in balance.cells(case, row)]
            if row.counted:
                rows.append([name, *cells])
            else:
                spanning(1, name, cells[-1])
    widths = [80, 52, 52, 108]
    return Table(rows, colWidths=[width - sum(widths), *widths], style=style, spaceAfter=4)


def writing_lines(width: float, count: int) -> Drawing:
    drawing = Drawing(width, 20 * count)
    for index in range(count):
        line = Line(0, 20 * index + 1, width, 20 * index + 1)
        line.setProperties({"strokeColor": colors.grey, "strokeWidth": 0.4})
        drawing.add(line)
    return drawing


def _stamp(
    drawing: Drawing, stamps: tuple[Stamp, ...], centre: tuple[float, float], cell: float
) -> None:
    x, y = centre
    for stamp in stamps:
        half = stamp.size * cell / 2
        shape = Circle(x, y, half) if stamp.round else Rect(x - half, y - half, 2 * half, 2 * half)
        shape.setProperties({"fillColor": colors.HexColor(stamp.colour), "strokeColor": None})
        drawing.add(shape)
