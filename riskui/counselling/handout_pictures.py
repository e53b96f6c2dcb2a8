"""The handout's icon arrays and tables."""

from typing import Any

from reportlab.graphics.shapes import Circle, Drawing, Polygon
from reportlab.lib import colors
from reportlab.platypus import Table

from riskui.counselling import balance, words
from riskui.counselling.icon_array import BODY, HEAD, LOOKS, IconArray
from riskui.counselling.typesetting import SMALLEST, text
from riskui.sources.common.case import Case

_RULED: list[Any] = [
    ("LEFTPADDING", (0, 0), (0, -1), 0),
    ("TOPPADDING", (0, 0), (-1, -1), 1.5),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 2.5),
    ("LINEBELOW", (0, 0), (-1, -1), 0.4, colors.grey),
]


def array(people: IconArray, width: float, tallest: float) -> Drawing:
    across, down = people.size
    cell = min(width / across, tallest / down)
    drawing = Drawing(across * cell, down * cell)
    for kind, cells in people.kinds().items():
        look = LOOKS[kind]
        paint = {
            "fillColor": colors.HexColor(look.fill),
            "strokeColor": colors.HexColor(look.edge or look.fill),
            "strokeWidth": cell * (0.08 if people.of_people else 0.2),
        }
        x, y, radius = HEAD if people.of_people else (0.5, 0.5, 0.35 if look.edge else 0.28)
        for left, top in cells:
            shapes: list[Any] = [Circle((left + x) * cell, (down - top - y) * cell, radius * cell)]
            if people.of_people:
                corners = [cell * at for a, b in BODY for at in (left + a, down - top - b)]
                shapes.append(Polygon(corners))
            for shape in shapes:
                shape.setProperties(paint)
                drawing.add(shape)
    return drawing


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
    headings = balance.headings()
    rows: list[list[Any]] = [
        [text(each, SMALLEST, bold=True, right=index > 0) for index, each in enumerate(headings)]
    ]
    style = [*_RULED, ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]

    def spanning(start: int, *cells: object) -> None:
        style.append(("SPAN", (start, len(rows)), (-1, len(rows))))
        rows.append([*cells, *[""] * (len(headings) - len(cells))])

    for side, listed in balance.sides(case).items():
        style.append(("BACKGROUND", (0, len(rows)), (-1, len(rows)), colors.HexColor("#eef1f4")))
        spanning(0, text(side, SMALLEST, bold=True))
        if not listed:
            spanning(0, text(balance.none_listed(case, side), SMALLEST))
        for row in listed:
            name = [
                text(row.plain, SMALLEST, after=0),
                text(balance.whose(case, row), SMALLEST, after=0),
            ]
            cells = [text(each, SMALLEST, right=True) for each in balance.cells(case, row)]
            if row.counted:
                rows.append([name, *cells])
            else:
                spanning(1, name, cells[-1])
    widths = [80, 52, 52, 108]
    return Table(rows, colWidths=[width - sum(widths), *widths], style=style, spaceAfter=4)
