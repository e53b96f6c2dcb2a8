"""Checking a page's 2×2 tables as a student with a calculator would."""

import re
from html import unescape

import pytest


def number(text):
    return float(text.replace(",", ""))


def checked(html):
    """Each table's rows of numbers and each working's result, once all their sums are right."""
    tables, results = [], []
    for figure in re.findall(r"<figure><figcaption>.*?</figure>", html):
        lines = re.findall(r'<th scope="row">.*?</tr>', figure)
        rows = [[number(cell) for cell in re.findall(r"<td>(.*?)</td>", line)] for line in lines]
        # Three numbers may each be rounded to two decimals.
        assert rows[2] == pytest.approx([*map(sum, zip(*rows[:2], strict=True))], abs=0.016)
        if len(rows[0]) == 3:
            assert [row[2] for row in rows] == pytest.approx([sum(r[:2]) for r in rows], abs=0.016)
        tables.append(rows)
    for line in re.findall(r'<p class="working">(.*?)</p>', html):
        _, sums, result = re.sub(r"<[^>]+>|\s", "", unescape(line)).split("=")
        assert re.fullmatch(r"[\d,.()+×÷]+", sums)
        try:
            value = eval(sums.translate(str.maketrans("×÷", "*/", ",")))
        except ZeroDivisionError:
            value = float("inf")
        # Half of the result's last digit, and a little for a count that was rounded.
        slack = 0.5 * 10 ** -len(result.partition(".")[2]) + 1e-4 * min(value, 1e9)
        assert number(result) == pytest.approx(value, abs=slack), line
        results.append(result)
    return tables, results
