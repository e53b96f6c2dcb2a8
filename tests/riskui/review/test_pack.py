"""The review pack holds all that can be shown, each with an id that switches it off."""

import csv
import re
import sys
from datetime import date
from html import unescape

import pytest
from babel.messages.pofile import read_po

from riskui.review import pack
from riskui.server import command
from riskui.sources.common import switchable
from riskui.state import population_folder, settings
from tests.places import ROOT

DAY = date(2026, 3, 2)
# The columns that hold a figure, or words for a patient.
SHOWN = {
    "library/effects": "rr low high level_name",
    "library/prevalence": "percent",
    "library/factors": "name caution",
    "library/factor_cautions": "caution plain",
    "library/change_effects": "rr low high half_life",
    "library/change_counts": "without with plain",
    "library/change_facts": "fact plain",
    "models/prevent": "beta",
    "models/score2": "beta",
    "models/score2_regions": "scale1 scale2",
    "models/bach": "lung_cancer other_death",
    "models/heart_ratios": "rr low high",
    "models/sources": "citation",
    "gail/groups": "b_relatives unattributed",
    "gail/rates": "incidence other_deaths",
    "presets": "rr source",
}


@pytest.fixture(scope="module")
def html():
    return pack.html(DAY)


@pytest.mark.parametrize(("file", "columns"), SHOWN.items())
def test_every_figure_in_the_data_is_in_it(html, file, columns):
    text = unescape(html)
    numbers = {float(each) for each in re.findall(r"-?\d+\.?\d*(?:e-\d+)?", text)}
    with (ROOT / f"data/{file}.csv").open(encoding="utf-8") as opened:
        cells = {row[name] for row in csv.DictReader(opened) for name in columns.split()}
    assert cells
    absent = {cell for cell in cells if cell not in text}
    assert {float(cell) for cell in absent} <= numbers


@pytest.mark.parametrize("code", ["en", "es"])
def test_every_sentence_is_in_it(html, code):
    text = unescape(html)
    with (ROOT / f"riskui/state/words/{code}.po").open("rb") as file:
        said = [
            e.id if code == "en" else e.string for e in read_po(file) if e.context != "language"
        ]
    forms = [form for each in said[1:] for form in ([each] if isinstance(each, str) else each)]
    assert len(forms) > 200
    assert not [each for each in forms if each not in text]


def test_its_ids_are_those_that_switch_off_and_it_needs_no_other_file(html):
    assert set(map(unescape, re.findall("<code>(.*?)</code>", html))) == set(switchable.ids())
    assert not re.search(r'<script|<link|<img|url\(|href="[^#]', html)
    assert "read in its abstract" in html
    assert "no review and no approval" in html


def test_a_hospitals_own_are_in_it_as_text(tmp_path, monkeypatch, html):
    files = {
        "library/sources.csv": "key,citation,kind\naudit,Our <i>audit,paper\n",
        "library/factors.csv": "factor,name,basis,reference\nNights,<b>Nights,by_age,Days\n",
        "library/effects.csv": "factor,level,level_name,outcome,sex,rr,compared,source\n"
        "Nights,yes,Works nights,breast cancer,both,1.234,population,audit\n",
        "library/changes.csv": "change,name,for_whom\ntablet,A tablet,Adults\n",
        "library/change_effects.csv": "change,outcome,sex,rr,source\n"
        "tablet,breast cancer,both,0.567,audit\n",
        "words/en.po": 'msgctxt "sure.nobody"\nmsgid "No one can tell what will happen to you."\n'
        'msgstr "Who <u>knows?"\n',
    }
    for name, contents in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(contents)
    monkeypatch.setenv(population_folder.VARIABLE, str(tmp_path))
    monkeypatch.setenv(settings.OFF, "factor:Nights")
    own = pack.html(DAY)
    assert not pack.problems()
    assert '<code>factor:nights</code> <b class="off">' in own
    for each in ("1.234", "0.567", "change:tablet", "Our &lt;i&gt;audit", "Who &lt;u&gt;knows?"):
        assert each in own
    assert not re.search("<i>|<u>|<b>Nights", own)
    assert re.search(r"Fingerprint \w+", own)[0] not in html


def test_the_command_overwrites_nothing_and_fails_on_a_misspelt_id(tmp_path, monkeypatch, capsys):
    def status(name):
        monkeypatch.setattr(sys, "argv", ["risk-dashboard", "review", str(tmp_path / name)])
        with pytest.raises(SystemExit) as ended:
            command.main()
        return ended.value.code

    assert status("first.html") == 0
    first = (tmp_path / "first.html").read_bytes()
    monkeypatch.setenv(settings.OFF, "factor:brac1")
    assert (status("first.html"), status("pack.pdf"), status("second.html")) == (1, 2, 1)
    assert (tmp_path / "first.html").read_bytes() == first
    assert "Is it “factor:brca1”?" in capsys.readouterr().err
    assert "factor:brac1”, which" in (tmp_path / "second.html").read_text(encoding="utf-8")
