"""No name from a file can change the order in which a sentence shows."""

import json
import unicodedata
from dataclasses import replace

import pytest

import riskcore as rc
from riskcore import reading
from riskcore.common import in_order, may_reorder, undirected
from tests.made_up import HEADER, ROWS, read, text

LETTERS = [chr(code) for code in range(0x20000)]
EXPLICIT = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def test_every_letter_that_unicode_says_can_reorder_is_known():
    kinds = {letter: unicodedata.bidirectional(letter) for letter in LETTERS}
    assert all(may_reorder(each) for each in kinds if kinds[each] in {*EXPLICIT, "R", "AL", "AN"})
    assert not EXPLICIT & set(map(unicodedata.bidirectional, undirected("".join(LETTERS))))


def test_a_leftward_name_ends_before_the_figures_and_stays_whole():
    assert in_order("With שם ארוך: 12 → 9") == "With שם ארוך\u200e: 12 → 9"
    assert in_order(in_order("שם 12")) == "שם\u200e 12"
    assert in_order("Drug\u202e: 12 → 9\u200f") == "Drug\ufffd: 12 → 9"


def test_a_file_loses_its_marks_but_a_reversed_number_is_refused():
    marked = [[f"\u202a{cell}\u202c" for cell in row] for row in [HEADER, *ROWS]]
    assert read(text(marked)) == read(text([HEADER, *ROWS]))
    with pytest.raises(rc.InputError, match="\ufffd12"):
        read(text([HEADER, ["0-49", "\u202e12", 1000], ["50+", 5, 1000]]))


def test_a_saved_population_loses_its_marks_and_keeps_its_id(tmp_path):
    marked = replace(rc.load("ovary-female"), title="A\u202e", cautions=("B\u2067",))
    opened = reading.from_bytes(reading.to_bytes(marked))
    assert (opened.title, opened.cautions) == ("A\ufffd", ("B",))
    # Links hold the id, which comes from the file as it was written.
    assert opened.id != reading.from_bytes(reading.to_bytes(opened)).id
    rc.save_population(marked, tmp_path / "saved.json")
    assert json.loads((tmp_path / "saved.json").read_text())["title"] == "A\ufffd"
