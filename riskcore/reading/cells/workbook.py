"""The visible sheets of an .xlsx, .xls or .ods workbook."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from threading import BoundedSemaphore
from typing import Any

from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.cells.sheet import Sheet, kept
from riskcore.reading.limits import Limits
from riskcore.reading.vocabulary import numerals

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PROGRAM = Path(__file__).with_name("workbook_process.py")
_DAMAGED = (
    "This file is damaged, cut short, locked with a password or not a workbook. Save the table "
    "again as .xlsx or CSV."
)
_TOO_WIDE = (
    "This workbook is damaged, or has cells so far apart that it cannot be opened. Save the one "
    "sheet that you need as CSV."
)
_MOST_SECONDS = 120
# A process may use this much memory, and so many bytes more for each that the file unpacks to.
_BASE_MEMORY, _MEMORY_PER_BYTE = 160 * 2**20, 10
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
        self._memory = _BASE_MEMORY + _MEMORY_PER_BYTE * unpacked
        self._is_xlsx = "xl/workbook.xml" in parts
        self.names = [about["name"] for about, _ in self._read(None, 0)]
        limits.check_sheets(len(self.names))

    def beginnings(self, rows: int) -> list[Sheet]:
        """The first `rows` of every sheet."""
        return [sheet for _, sheet in self._read(None, rows)]

    def sheet(self, name: str) -> Sheet:
        about, sheet = next(self._read(name, self._allowed.rows))
        self._allowed.check_extent(about["rows"], about["columns"])
        return sheet

    def _read(self, name: str | None, rows: int) -> Iterator[tuple[dict[str, Any], Sheet]]:
        request = {
            "sheet": name,
            "rows": rows,
            "columns": limits.MOST_COLUMNS,
            "cells": self._allowed.cells,
            "memory": self._memory,
            "percents": self._is_xlsx and name is not None,
        }
        lines = map(json.loads, io.BytesIO(_run(json.dumps(request).encode() + b"\n" + self._data)))
        about: dict[str, Any] = {}

        def sheet_of(line: Any) -> dict[str, Any]:
            nonlocal about
            return (about := line) if isinstance(line, dict) else about

        for each, found in groupby(lines, sheet_of):
            cells = kept(map(_text, line) for line in found if isinstance(line, list))
            yield each, Sheet(each["name"], cells, hides_percent=not self._is_xlsx)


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


def _run(given: bytes) -> bytes:
    try:
        with _AT_ONCE:
            done = subprocess.run(
                [sys.executable, "-P", str(_PROGRAM)],
                input=given,
                capture_output=True,
                timeout=_MOST_SECONDS,
            )
    except subprocess.TimeoutExpired:
        raise InputError(
            "This workbook takes too long to open. Save the one sheet that you need as CSV."
        ) from None
    if b"ModuleNotFoundError" in done.stderr:
        raise InputError("Workbooks need the packages python-calamine and openpyxl. Install them.")
    if done.returncode:
        raise InputError(
            _TOO_WIDE if re.search(rb"(?i)memory|cell limit", done.stderr) else _DAMAGED
        )
    return done.stdout


def _text(value: Any) -> str:
    if isinstance(value, dict):
        # A cell that shows 1.2% holds 0.012, while its heading says per cent.
        percent = value["percent"]
        return percent if isinstance(percent, str) else f"{numerals.unmistakable(100 * percent)}%"
    return value if isinstance(value, str) else numerals.unmistakable(value)
