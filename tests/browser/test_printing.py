"""The browser's own print, as Poppler draws it."""

import io
import subprocess

import numpy as np
import pytest
from PIL import Image

LINK = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"


def poppler(visitor, *command):
    return subprocess.check_output(command, input=visitor.page.pdf(format="A4"))


def test_a_chart_is_printed_whole(visit):
    words = poppler(visit(LINK), "pdftotext", "-layout", "-l", "1", "-", "-").decode()
    assert any(line.split() == ["0", "20", "40", "60", "80", "100"] for line in words.splitlines())


@pytest.mark.parametrize("link", [LINK, "?age=30&years=5&rr=2"], ids=["100", "1,000"])
def test_the_pale_people_and_dots_are_printed(visit, link):
    def grey(visitor):
        sheet = poppler(visitor, "pdftoppm", "-png", "-r", "100", "-singlefile", "-")
        pixels = np.asarray(Image.open(io.BytesIO(sheet)).convert("RGB"))
        return (pixels == (0xC3, 0xCC, 0xD5)).all(axis=2).sum()

    visitor = visit(f"counselling{link}")
    with_them = grey(visitor)
    visitor.page.add_style_tag(content=".rest { display: none }")
    # Over 150 people, each of more than 40 pixels; or ten times as many dots.
    assert with_them - grey(visitor) > 6000
