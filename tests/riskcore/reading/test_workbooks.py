"""Workbooks of each kind, and the bounds on what any file may cost."""

import io
import os
import sys
import tracemalloc
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from riskcore.reading import Answers, Description, Limits, RateFile, read_series
from riskcore.reading.cells import workbook as workbooks
from riskcore.reading.vocabulary import names
from tests.made_up import CASES, HEADER, PEOPLE, ROWS, STARTS, read, text, workbook

RIGHT = rc.Rates.from_counts(STARTS, CASES, PEOPLE)
HERE = Path(__file__).parent
SAMPLES = [path.read_bytes()[:700] for path in sorted((HERE / "faults").iterdir())]


def archive(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as zipped:
        for name, contents in parts.items():
            zipped.writestr(name, contents)
    return file.getvalue()


def ods(rows):
    def cell(value):
        if isinstance(value, str):
            words = f"<text:p>{value.replace('<', '&lt;')}</text:p>"
            return f'<table:table-cell office:value-type="string">{words}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    lines = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<office:document-content><table:table table:name="A">{lines}'
            "</table:table></office:document-content>",
        }
    )


def with_cell(place):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=[HEADER, *ROWS])))
    book.active[place] = 1
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_xls_and_ods():
    assert read((HERE / "made-up.xls").read_bytes()) == read(ods([HEADER, *ROWS])) == RIGHT


def test_per_cents_are_refused_where_a_cells_format_is_unknown():
    with pytest.raises(rc.InputError, match=r"may hold 0\.015"):
        read(ods([["Age", "Rate (%)"], ["0+", 0.015]]))


def test_only_the_chosen_sheet_is_read():
    parts = parts_of(workbook(A=[HEADER, *ROWS], B=[HEADER, *ROWS]))
    damaged = archive(parts | {"xl/worksheets/sheet1.xml": "<worksheet><sheetData><row><c"})
    assert read(damaged, select={"Sheet": "B"}) == RIGHT
    with pytest.raises(rc.InputError, match="damaged"):
        read(damaged, select={"Sheet": "A"})


def test_a_hidden_sheet_is_skipped():
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=[HEADER, *ROWS], B=[HEADER, ROWS[-1]])))
    book["B"].sheet_state = "hidden"
    book.save(file := io.BytesIO())
    assert read(file.getvalue()) == RIGHT


@pytest.mark.parametrize(
    ("place", "message"),
    [("XFD9", "2,000 columns"), ("A600000", "500,000 rows"), ("XFD1048576", "far apart")],
)
def test_a_far_cell_is_refused(place, message):
    with pytest.raises(rc.InputError, match=message):
        read(with_cell(place))


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        return {name: book.read(name) for name in book.namelist()}


def with_per_cent(value):
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=[["Age", "Rate (%)"], ["0+", value]])))
    book.active["B2"].number_format = "0.0%"
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_a_per_cent_cell_is_read_on_a_server_with_many_cores(tmp_path, monkeypatch):
    # NumPy takes 41 MB for each core as it loads. This one finds 64 cores.
    (tmp_path / "numpy.py").write_text("threads = [bytearray(41 << 20) for _ in range(64)]")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert read(with_per_cent(0.015)).rates == pytest.approx([0.015])


@pytest.mark.parametrize(
    "end",
    [
        "raise MemoryError",
        "raise ImportError('failed to map segment from shared object')",
        "import os; os.abort()",
        "import os; os.kill(os.getpid(), 9)",
    ],
)
def test_running_out_of_memory_is_never_called_damage(end, tmp_path, monkeypatch):
    (tmp_path / "python_calamine.py").write_text(end)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with pytest.raises(rc.InputError, match="needs more memory") as refusal:
        read(workbook(A=[HEADER, *ROWS]))
    assert "damaged" not in str(refusal.value)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap.")
def test_padding_buys_no_memory_beyond_the_limit():
    # This sheet takes 320 MB to lay out, which 30 MB of padding would otherwise pay for.
    padded = archive(parts_of(with_cell("AMZ10000")) | {"padding": bytes(30 * 2**20)})
    with pytest.raises(rc.InputError, match="needs more memory"):
        RateFile(padded, limits=Limits(size=2**30, cells=10**6, memory=200 * 2**20)).table(
            Description("Data")
        )


def test_a_workbook_that_hangs_is_given_up(tmp_path, monkeypatch):
    (tmp_path / "python_calamine.py").write_text("import threading; threading.Event().wait()")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setattr(workbooks, "_MOST_SECONDS", 0.05)
    with pytest.raises(rc.InputError, match="too long"):
        read(workbook(A=[HEADER, *ROWS]))


def test_ages_across_are_refused_before_they_are_laid_out():
    head = [*(f"Place {letter}" for letter in "abcdefghijklmnopqrst")]
    head += [f"{age} years" for age in range(90)]
    data = text([head, *([*[f"p{row}"] * 20, *[1] * 90] for row in range(60))]).encode()
    RateFile(text([HEADER, *ROWS]).encode()).table()
    file = RateFile(data, limits=Limits(cells=20_000))
    tracemalloc.start()
    with pytest.raises(rc.InputError, match="20,000 cells"):
        file.table()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # The long table would have 119,000 cells of 8 bytes.
    assert peak < 900_000


def test_overlapping_reads_leave_warnings_alone():
    book = workbook(Data=[HEADER, *ROWS])
    rc.read_rates(io.BytesIO(book))
    before = list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(rc.read_rates, [io.BytesIO(book) for _ in range(4)])) == [RIGHT] * 4
    assert warnings.filters == before


def test_a_run_of_accents_is_cut_before_it_is_sorted():
    accents = "a" + "\u0315\u0300" * 15_000
    assert len(names.folded(accents)) < 40
    assert read(f"{accents}\n{text([HEADER, *ROWS])}") == RIGHT


def test_limits_can_be_changed_and_a_part_of_a_table_is_a_table():
    data = text([["Sex", *HEADER], *([sex, *row] for sex in "FM" for row in ROWS)]).encode()
    with pytest.raises(rc.InputError, match="more than 10 rows"):
        RateFile(data, limits=Limits(rows=10))
    table = RateFile(data).table()
    parts = [replace(table, cells=group) for _, group in table.cells.groupby(0)]
    assert [read_series(part, Answers()).rates for part in parts] == [RIGHT, RIGHT]


PIECES = [*'",;\t\n\x00-.9²٣[]%+', "1e999", "0", "Age", "qx", "Total", "85+", "\u0301" * 999]
PIECES += ["," * 1500, "\n" * 999, "9" * 400, "Rate per 1", "Population", "0-4,5-9,10+\n"]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "per": st.just(1e5),
        "carry_on": st.booleans(),
        "age_codes": st.sampled_from(["seer", "iarc", "years"]),
        "select": st.sampled_from([{"Sex": "Female"}, {"Year": [2020, 2021]}, {"Year": 2020}]),
        "columns": st.dictionaries(
            st.sampled_from(["Column 1", "Column 2", "Column 3"]),
            st.sampled_from(rc.reading.MEANINGS),
        ),
    },
)
EDITS = st.lists(
    st.tuples(st.integers(0, 700), st.integers(0, 9), st.sampled_from(PIECES)), max_size=5
)


def peak_of_reading(data, options):
    """Anything but rates or an InputError fails the test."""
    tracemalloc.start()
    try:
        with suppress(rc.InputError):
            assert (read(data, **options).rates >= 0).all()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@settings(max_examples=120)
@given(st.sampled_from(SAMPLES) | st.binary(max_size=200), EDITS, OPTIONS)
def test_any_text_gives_rates_or_a_refusal_in_bounded_memory(data, edits, options):
    read(text([HEADER, *ROWS]))  # Loading pandas is not the file's cost.
    for at, cut, piece in edits:
        data = data[:at] + piece.encode() + data[at + cut :]
    # These files are under 11 kB. The widest, of thousands of columns, needs a few MB.
    assert peak_of_reading(data, options) < 20 * 2**20


@settings(max_examples=15)
@given(
    st.sampled_from([(HERE / "made-up.xls").read_bytes(), ods([HEADER, *ROWS])]),
    st.lists(st.tuples(st.integers(8, 2500), st.binary(min_size=1, max_size=4)), max_size=4),
)
def test_any_workbook_gives_rates_or_a_refusal(data, edits):
    read(text([HEADER, *ROWS]))
    for at, piece in edits:
        data = data[:at] + piece + data[at + len(piece) :]
    assert peak_of_reading(data, {}) < 20 * 2**20
