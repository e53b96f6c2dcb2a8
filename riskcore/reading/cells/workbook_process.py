"""The program that opens a workbook, in a process of its own.

calamine lays a sheet out in full, so two cells far apart can ask for gigabytes, and a failed
allocation ends the process. Here that costs only this process, whose memory is capped.

It takes a line of JSON and then the workbook on standard input, and prints a line of JSON for
each sheet (a dictionary) and for each of its rows (a list). It imports nothing of the project,
so that it starts quickly. Its exit status says why it failed.
"""

import datetime
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

_NO_MEMORY, _DAMAGED, _NOT_INSTALLED = 1, 3, 4
# How Rust, zlib, expat and the loader of libraries say that they got no memory.
_SHORT_OF_MEMORY = re.compile(
    r"(?i)memory|cell limit|capacity overflow|pointer is null|map segment"
)
_LONGEST_NAME = 1_000
_LITERAL = re.compile(r'"[^"]*"|\\.')
# Formats 9 and 10 are Excel's own per cents.
_PERCENT_STYLE = re.compile(rb"""numFmtId=["'](9|10)["']|formatCode=("[^"]*|'[^']*)%""")


def main() -> int:
    # openpyxl loads these if it can. NumPy would take 41 MB of the cap for each core.
    sys.modules.update(dict.fromkeys(("numpy", "PIL"), None))  # type: ignore[arg-type]
    request = json.loads(sys.stdin.buffer.readline())
    _cap_memory(request["memory"])
    try:
        with open(sys.stdout.fileno(), "w", closefd=False) as printed:
            lines = _lines(sys.stdin.buffer.read(), request)
            printed.writelines(f"{json.dumps(line)}\n" for line in lines)
    except ModuleNotFoundError:
        return _NOT_INSTALLED
    # A panic in Rust is no Exception.
    except BaseException as error:
        return _NO_MEMORY if _is_of_memory(error) else _DAMAGED
    return 0


def _is_of_memory(error: BaseException | None) -> bool:
    """Python raises a SystemError where a library failed to allocate and did not say so."""
    return error is not None and (
        isinstance(error, MemoryError | SystemError)
        or bool(_SHORT_OF_MEMORY.search(str(error)))
        or _is_of_memory(error.__context__)
    )


def _cap_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        # A crash must not leave a user's file on the disk, in a core dump.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))
        # If the whole service runs short, Linux is to kill this process and not the server.
        with suppress(OSError):
            Path("/proc/self/oom_score_adj").write_text("1000")


def _lines(data: bytes, request: dict[str, Any]) -> Iterator[object]:
    """Formulas are never run: a cell gives the value that was saved with it."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, cells = CalamineWorkbook.from_filelike(io.BytesIO(data)), 0
    for about in book.sheets_metadata:
        shown = about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet
        if not shown or request["sheet"] not in (None, about.name):
            continue
        if len(about.name) > _LONGEST_NAME:
            raise ValueError("No program gives a sheet such a name.")
        if request["rows"] == 0:
            yield {"name": about.name, "rows": 0, "columns": 0}
            continue
        sheet = book.get_sheet_by_name(about.name)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        yield {"name": about.name, "rows": height, "columns": width}
        if request["sheet"] is not None and height > request["rows"]:
            continue
        height = min(height, request["rows"])
        cells += height * width
        if not height or width > request["columns"] or cells > request["cells"]:
            continue
        rows = sheet.to_python(skip_empty_area=False, nrows=height)
        del sheet
        percents = _percents(data, about.name) if request["percents"] else set()
        for down, row in enumerate(rows):
            while row and row[-1] == "":
                row.pop()
            yield [
                {"percent": _plain(value)} if (down, at) in percents else _plain(value)
                for at, value in enumerate(row)
            ]


def _plain(value: object) -> object:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return value if type(value) in (int, float) else str(value)[:2_000]


def _percents(data: bytes, name: str) -> set[tuple[int, int]]:
    """The cells of an .xlsx that show 0.012 as 1.2%. calamine does not give a cell's format."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        styles = (part for part in archive.namelist() if part.endswith("styles.xml"))
        if not any(_PERCENT_STYLE.search(archive.read(part)) for part in styles):
            return set()
    import openpyxl

    book: Any = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=True, keep_links=False
    )
    # Some programs declare a wrong extent, which would cut rows off.
    (sheet := book[name]).reset_dimensions()
    return {
        (cell.row - 1, cell.column - 1)
        for row in sheet.iter_rows()
        for cell in row
        if type(cell.value) in (int, float) and "%" in _LITERAL.sub("", cell.number_format)
    }


if __name__ == "__main__":
    sys.exit(main())
