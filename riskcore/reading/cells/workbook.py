"""The visible sheets of an .xlsx, .xls or .ods workbook."""

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import groupby
from pathlib import Path
from threading import BoundedSemaphore, Event, Timer
from typing import IO, Any

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Keeper, Sheet
from riskcore.reading.limits import Limits
from riskcore.reading.room import ROOM
from riskcore.reading.vocabulary import numerals

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PROGRAM = Path(__file__).with_name("workbook_process.py")
_DAMAGED = (
    "This file is damaged, cut short, locked with a password or not a workbook. Save the table "
    "again as .xlsx or CSV."
)
_ONE_SHEET = "Save the one sheet that you need as CSV."
_TOO_LARGE = (
    "This workbook needs more memory than it may use: it is very large, or has cells far apart. "
    + _ONE_SHEET
)
# By the program's exit status. It names every other failure itself, so any other end is the
# memory's: Rust aborts when it gets none, and the system kills.
_FAILURES = {
    3: _DAMAGED,
    4: "Workbooks need the packages python-calamine and openpyxl. Install them.",
}
_MOST_SECONDS = 120
# A process may use this much memory, and so many bytes more for each that the file unpacks to, up
# to the limit. The cells that it hands over may weigh half as much.
_BASE_MEMORY, _MEMORY_PER_BYTE = 160 * 2**20, 10
_LONGEST_LINE = 8 * 2**20
_AT_ONCE = BoundedSemaphore(2)


def is_workbook(data: bytes) -> bool:
    """The kind of file is told by its contents: WONDER's ".xls" downloads are text."""
    return data.startswith((_ZIP, _OLD_EXCEL))


class Workbook:
    """Only the sheets' names are read until a sheet is asked for."""

    def __init__(self, data: bytes, allowed: Limits) -> None:
        self._data, self._allowed = data, allowed
        parts = _parts(data)
        limits.check_unpacked(unpacked := sum(parts.values()))
        self._memory = min(_BASE_MEMORY + _MEMORY_PER_BYTE * unpacked, allowed.memory)
        self._is_xlsx = "xl/workbook.xml" in parts
        self.names = [sheet.name for sheet in self._read(None, 0)]

    def beginnings(self, rows: int) -> list[Sheet]:
        """The first `rows` of every sheet."""
        return self._read(None, rows)

    def sheet(self, name: str) -> Sheet:
        return self._read(name, self._allowed.rows)[0]

    def _read(self, name: str | None, rows: int) -> list[Sheet]:
        request = {
            "sheet": name,
            "rows": rows,
            "columns": limits.MOST_COLUMNS,
            "cells": self._allowed.cells,
            "memory": self._memory,
            "percents": self._is_xlsx and name is not None,
        }
        about: dict[str, Any] = {}

        def sheet_of(line: Any) -> dict[str, Any]:
            nonlocal about
            return (about := line) if isinstance(line, dict) else about

        sheets, keeper = list[Sheet](), Keeper(self._memory // 2)
        with _AT_ONCE, ROOM.lending(self._memory * 3 // 2), _running(request, self._data) as lines:
            for each, found in groupby(lines, sheet_of):
                limits.check_sheets(len(sheets) + 1)
                if name is not None:
                    self._allowed.check_extent(each["rows"], each["columns"])
                before = keeper.weight
                cells = keeper.rows(map(_text, line) for line in found if isinstance(line, list))
                weight, hides = keeper.weight - before, not self._is_xlsx
                sheets.append(Sheet(each["name"], cells, hides_percent=hides, weight=weight))
                ROOM.keep(sheets[-1], weight)
        return sheets


def _parts(data: bytes) -> dict[str, int]:
    """The size that each part of the file declares. The cap on memory answers a false one."""
    if data.startswith(_OLD_EXCEL):
        return {"": len(data)}
    limits.check_parts(data.count(b"PK\x01\x02"))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return {part.filename: part.file_size for part in archive.infolist()}
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(_DAMAGED) from None


@contextmanager
def _running(request: dict[str, Any], data: bytes) -> Iterator[Iterator[Any]]:
    """The program's lines as they come: one shared text in every cell could make gigabytes."""
    late, pipe = Event(), subprocess.PIPE
    command = [sys.executable, "-P", str(_PROGRAM)]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin
        assert child.stdout

        def give_up() -> None:
            late.set()
            child.kill()

        (timer := Timer(_MOST_SECONDS, give_up)).start()
        try:
            # If it ends before it has read the file, its status says why.
            with suppress(OSError), child.stdin as given:
                given.writelines([json.dumps(request).encode(), b"\n", data])
            yield _lines(child.stdout)
            status = child.wait()
        except MemoryError:
            status = 1
        finally:
            timer.cancel()
            child.kill()
    if status and late.is_set():
        raise InputError(f"This workbook takes too long to open. {_ONE_SHEET}")
    if status:
        raise InputError(_FAILURES.get(status, _TOO_LARGE))


def _lines(printed: IO[bytes]) -> Iterator[Any]:
    while (line := printed.readline(_LONGEST_LINE)).endswith(b"\n"):
        yield json.loads(line)
    if len(line) == _LONGEST_LINE:
        raise MemoryError


def _text(value: Any) -> str:
    if isinstance(value, dict):
        # A cell that shows 1.2% holds 0.012, while its heading says per cent.
        percent = value["percent"]
        return percent if isinstance(percent, str) else f"{numerals.unmistakable(100 * percent)}%"
    return value if isinstance(value, str) else numerals.unmistakable(value)
