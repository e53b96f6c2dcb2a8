"""Seeded walks through the live pages with odd links, numbers and pastes.

The tests look for crashes in a few, and `benchmarks/fuzz.py` times many.
"""

import re
from html import unescape

from riskui.counselling import page as counselling
from riskui.curves import page as curves
from riskui.registry import page as registry
from riskui.study import page as study
from tests.pages.live import Screen

PAGES = [curves.PAGE, counselling.PAGE, registry.PAGE, study.PAGE]
PIECES = [
    *'019aeE .,;:-–%([)"<&\n\r\t\x00²٣·😀א\u0301\u202e',
    "1 ",
    "1,",
    "1:1,",
    "1\t",
    "%2C",
    ",000",
]
NUMBERS = ["0", "-0", "1", "2", "0.5", "40", "99.999", "110", "1e-300", "1e300", "9" * 15, "nan"]
STARTS = ["", "", "1", "1 (", "HR ", "0:", "smoking:"]


def odd_text(chance):
    """A number at an extreme, a short jumble, or one piece many times with a wrong end."""
    kind = chance.random()
    if kind < 0.3:
        return chance.choice(NUMBERS)
    if kind < 0.55:
        between = chance.choice(["", " ", ",", ":", "\t", "\n"])
        return between.join(chance.choices(PIECES + NUMBERS * 3, k=chance.randint(0, 6)))
    piece, length = chance.choice(PIECES), chance.choice([50, 299, 1_990, 9_990, 30_000])
    return chance.choice(STARTS) + piece * (length // len(piece)) + chance.choice(["", "x", "1"])


def walk(chance, steps):
    """Each step's description, and a function that takes it and returns the screen."""
    screen = Screen(chance.choice(PAGES))
    for _ in range(steps):
        html, inputs = screen.html(), screen.frame.inputs
        pastes = re.findall(r'data-paste="([^"]+)"', html)
        name = chance.choice([*screen.frame.values, *inputs, *screen.page.own[:20], *pastes])
        value, kind = odd_text(chance), chance.random()
        if kind < 0.45:
            # What the page itself offers leads to its other controls.
            name, value = chance.choice(_offered(html))
        if kind > 0.8:
            yield (screen.page.name, "link", name, value), _linking(screen, inputs | {name: value})
        else:
            yield (screen.page.name, "edit", name, value), _editing(screen, name, value)
        if kind >= 0.45 and screen.alerts and chance.random() < 0.8:
            screen._draw(inputs)


def _linking(screen, inputs):
    return lambda: screen._draw(inputs)


def _editing(screen, name, value):
    return lambda: screen.edit(name, value)


def _offered(html):
    found = re.findall(r'data-edit="([^"]+)" value="([^"]*)"', html)
    found += re.findall(r'name="([^"]+)" value="([^"]*)"', html)
    found += [(name, "yes") for name in re.findall(r'"checkbox"[^>]* name="([^"]+)"', html)]
    for name, options in re.findall(r'<select[^>]* name="([^"]+)"(.*?)</select>', html):
        found += [(name, value) for value in re.findall(r'value="([^"]*)"', options)[:8]]
    return [(unescape(name), unescape(value)) for name, value in found] or [("age", "40")]
