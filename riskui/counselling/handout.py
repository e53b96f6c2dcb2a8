"""The one-page PDF that the patient takes home."""

import io
from datetime import date
from functools import lru_cache
from html import escape
from importlib.resources import files
from threading import Lock

from reportlab.graphics.shapes import Circle, Drawing, Rect, String
from reportlab.lib import colors, pagesizes
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, KeepInFrame, Paragraph, SimpleDocTemplate, Spacer, Table

import riskcore as rc
from riskui import wording
from riskui.counselling import icon_array, words
from riskui.counselling.icon_array import Stamp
from riskui.state.scenario import Scenario

PAPERS = {"A4": pagesizes.A4, "Letter": pagesizes.LETTER}

_PLAIN, _BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"
_MARGIN, _FRAME_PADDING, _GAP = 40, 6, 16
_TALLEST_ARRAY = 200
# ReportLab's fonts keep state while a document is built, and sessions share them.
_ONE_AT_A_TIME = Lock()


def pdf(result: rc.Counselling, scenario: Scenario, today: date, paper: str) -> bytes:
    file = io.BytesIO()
    document = SimpleDocTemplate(
        file,
        pagesize=PAPERS[paper],
        title="Your estimated risk",
        author="",
        lang="en",
        leftMargin=_MARGIN,
        rightMargin=_MARGIN,
        topMargin=_MARGIN,
        bottomMargin=_MARGIN,
    )
    width, height = (side - 2 * (_MARGIN + _FRAME_PADDING) for side in PAPERS[paper])
    with _ONE_AT_A_TIME:
        _characters()
        # Shrinking keeps even the longest wording on one page.
        content = _content(result, scenario, today, width)
        document.build([KeepInFrame(width, height, content, mode="shrink")])
    return file.getvalue()


def _content(
    result: rc.Counselling, scenario: Scenario, today: date, width: float
) -> list[Flowable]:
    population = result.patient.population
    cited = "; ".join(source.citation for source in population.sources)
    content: list[Flowable] = [
        _text("Your estimated risk", 11, bold=True),
        _text(words.headline(result), 18, bold=True),
        _text(f"{words.other_framing(result)} {words.comparison(result)}", 12),
        _arrays(result, width),
        _key(result, width),
        _table(result, width),
        Spacer(0, 10),
    ]
    for heading, body in (
        ("What could change it", words.what_if(result)),
        ("How sure is this?", wording.sentences([words.ESTIMATE, words.uncertainty(result)])),
    ):
        if body:
            content += [_text(heading, 12, bold=True, after=1), _text(body, 11)]
    return [
        *content,
        _text("What it is based on", 10, bold=True, after=1),
        _text(words.inputs(result, scenario), 9, after=3),
        _text(
            f"Rates: {wording.rates(population)}.{f' Sources: {cited}.' * bool(cited)}", 9, after=3
        ),
        _text(wording.sentences(population.cautions), 9, after=3),
        _text(
            f"{words.stamp(today)}. Method: Dupont, Statistics in Medicine 1989;8:641. Not "
            "clinically validated, and not a certified medical device.",
            9,
        ),
    ]


def _arrays(result: rc.Counselling, width: float) -> Drawing:
    groups = words.groups(result)
    arrays = [icon_array.arrange(result, group.course) for group in groups]
    step = (width + _GAP) / len(groups)
    cell = min((step - _GAP) / arrays[0].columns, _TALLEST_ARRAY / arrays[0].rows)
    top = cell * arrays[0].rows
    drawing = Drawing(width, top + 38)
    for index, (group, array) in enumerate(zip(groups, arrays, strict=True)):
        left = index * step
        drawing.add(String(left, top + 21, group.name, fontName=_PLAIN, fontSize=10))
        amount = words.amount(result, group.course)
        drawing.add(String(left, top + 6, amount, fontName=_BOLD, fontSize=12))
        for layer in array.layers:
            for column, row in layer.cells:
                centre = (left + (column + 0.5) * cell, top - (row + 0.5) * cell)
                _stamp(drawing, layer.stamps, centre, cell)
    return drawing


def _key(result: rc.Counselling, width: float) -> Table:
    cells: list[Flowable | str] = []
    for kind, meaning in icon_array.key(result).items():
        sample = Drawing(12, 12)
        _stamp(sample, icon_array.LOOKS[kind], (6, 6), 12)
        cells += [sample, _text(meaning, 10, after=0)]
    cells += [""] * (-len(cells) % 6)
    return Table(
        [cells[start : start + 6] for start in range(0, len(cells), 6)],
        colWidths=[16, width / 3 - 16] * 3,
        style=[("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)],
        hAlign="LEFT",
        spaceBefore=6,
        spaceAfter=6,
    )


def _table(result: rc.Counselling, width: float) -> Table:
    table = words.table(result)
    rows = [
        [_text(str(cell), 10, bold=not index, right=column > 0) for column, cell in enumerate(row)]
        for index, row in enumerate([table.columns, *table.rows])
    ]
    groups = len(table.columns) - 1
    return Table(
        rows,
        colWidths=[width - 80 * groups, *[80] * groups],
        hAlign="LEFT",
        style=[
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, colors.grey),
            ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
            ("LEFTPADDING", (0, 0), (0, -1), 0),
        ],
    )


def _stamp(
    drawing: Drawing, stamps: tuple[Stamp, ...], centre: tuple[float, float], cell: float
) -> None:
    x, y = centre
    for stamp in stamps:
        half = stamp.size * cell / 2
        shape = Circle(x, y, half) if stamp.round else Rect(x - half, y - half, 2 * half, 2 * half)
        shape.setProperties({"fillColor": colors.HexColor(stamp.colour), "strokeColor": None})
        drawing.add(shape)


def _text(
    text: str, size: float, *, bold: bool = False, after: float = 7, right: bool = False
) -> Paragraph:
    style = ParagraphStyle(
        "text",
        fontName=_BOLD if bold else _PLAIN,
        fontSize=size,
        leading=1.22 * size,
        spaceAfter=after,
        alignment=2 if right else 0,
    )
    # A letter that the font lacks would vanish; a question mark shows that something is missing.
    printable = "".join(c if ord(c) in _characters() else "?" for c in " ".join(text.split()))
    return Paragraph(escape(printable, quote=False), style)


@lru_cache(maxsize=1)
def _characters() -> frozenset[int]:
    """Register the fonts, which cover Latin, Greek and Cyrillic, and return their code points."""
    for name in (_PLAIN, _BOLD):
        font = TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf"))
        pdfmetrics.registerFont(font)
    return frozenset(font.face.charToGlyph)
