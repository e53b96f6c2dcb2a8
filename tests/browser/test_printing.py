"""The browser's own print, as Poppler draws it."""

import io
import subprocess

import numpy as np
from PIL import Image

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"


def poppler(visitor, *command):
    return subprocess.check_output(command, input=visitor.page.pdf(format="A4"))


def test_a_chart_is_printed_whole(visit):
    words = poppler(visit(LINK), "pdftotext", "-layout", "-l", "1", "-", "-").decode()
    assert any(line.split() == ["0", "20", "40", "60", "80", "100"] for line in words.splitlines())


def test_the_square_icons_are_printed(visit):
    def grey(visitor):
        sheet = poppler(visitor, "pdftoppm", "-png", "-r", "100", "-singlefile", "-")
        pixels = np.asarray(Image.open(io.BytesIO(sheet)).convert("RGB"))
        return (pixels == (0x87, 0x93, 0xA0)).all(axis=2).sum()

    visitor = visit(f"counselling{LINK}")
    with_squares = grey(visitor)
    visitor.page.add_style_tag(content=".other_death { display: none }")
    # Over thirty squares, each of more than 50 pixels.
    assert with_squares - grey(visitor) > 1500
