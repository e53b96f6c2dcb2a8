"""Text in a PDF, in a font that covers Latin, Greek and Cyrillic."""

from functools import lru_cache
from html import escape
from importlib.resources import files

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

SMALLEST = 9
_PLAIN, _BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"


def text(
    words: str,
    size: float,
    *,
    bold: bool = False,
    after: float = 5,
    right: bool = False,
    bullet: bool = False,
    stress: str = "",
    colour: str = "black",
) -> Paragraph:
    """The last place where `stress` stands among the words is set in bold, in that `colour`."""
    known = _characters()
    style = ParagraphStyle(
        "text",
        fontName=_BOLD if bold else _PLAIN,
        fontSize=size,
        leading=1.2 * size,
        spaceAfter=after,
        alignment=2 if right else 0,
        keepWithNext=bold and after <= 1,
        leftIndent=10 * bullet,
        bulletFontName=_PLAIN,
        bulletFontSize=size,
    )
    # A letter that the font lacks would vanish; a question mark shows that something is missing.
    printable = "".join(c if ord(c) in known else "?" for c in " ".join(words.split()))
    at = printable.lower().rfind(stress.lower()) if stress else -1
    parts = (printable[:at], printable[at : at + len(stress)], printable[at + len(stress) :])
    before, marked, rest = (escape(each, quote=False) for each in parts)
    markup = f'{before}<font name="{_BOLD}" color="{colour}">{marked}</font>{rest}'
    plain = escape(printable, quote=False)
    return Paragraph(markup if at >= 0 else plain, style, bulletText="•" if bullet else None)


@lru_cache(maxsize=1)
def _characters() -> frozenset[int]:
    """Register the fonts, and return their code points."""
    for name in (_PLAIN, _BOLD):
        font = TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf"))
        pdfmetrics.registerFont(font)
    return frozenset(font.face.charToGlyph)
