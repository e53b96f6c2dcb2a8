"""How large a file may be. Each limit is checked before the work that it guards."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TypeAlias

from riskcore.common.errors import InputError

MOST_BYTES = 20 * 2**20
MOST_UNPACKED_BYTES = 200 * 2**20
MOST_COLUMNS = 2_000
MOST_SHEETS = 500
LONGEST_LINE = 200_000
# Of a longer cell, which can only be prose, the rest is not looked at.
LONGEST_CELL = 2_000

SMALLER = "Ask for fewer years, places or causes."

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


@dataclass(frozen=True)
class Limits:
    """The limits that a caller may raise. The defaults suit a server that others share."""

    size: int = MOST_BYTES
    rows: int = 500_000
    # More than a full 20 MB file holds, so only a sparse table of huge extent reaches it.
    cells: int = 12_000_000
    # For the process that opens a workbook.
    memory: int = 640 * 2**20

    def check_size(self, data: bytes) -> None:
        if len(data) > self.size:
            raise InputError(f"The file is larger than {self.size >> 20} MB. {SMALLER}")

    def check_extent(self, rows: int, columns: int = 1) -> None:
        if rows > self.rows:
            raise InputError(f"The file has more than {self.rows:,} rows. {SMALLER}")
        check_width(columns)
        if rows * columns > self.cells:
            raise InputError(f"The table spans more than {self.cells:,} cells. {SMALLER}")


USUAL = Limits()


def contents(file: File, most: int = MOST_BYTES) -> bytes:
    """The bytes of a path or an open file, without reading far past the limit."""
    try:
        if isinstance(file, str | os.PathLike):
            with Path(file).open("rb") as opened:
                data: bytes | str = opened.read(most + 1)
        elif hasattr(file, "read"):
            data = file.read(most + 1)
        else:
            raise TypeError("give a path or an open file")
        return data.encode() if isinstance(data, str) else data
    except (OSError, TypeError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file {str(file)[-120:]!r} could not be read: {reason}.") from None


def check_unpacked(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to more than {MOST_UNPACKED_BYTES >> 20} MB. Save the one "
            "sheet that you need as CSV."
        )


def check_filled(cells: int, extent: int) -> None:
    """Short rows are filled out to the header's width, so a small file could cost a great deal."""
    if extent > max(1_000_000, 20 * cells):
        raise InputError("Nearly all of the table is empty. Delete the columns that are not used.")


def check_parts(parts: int) -> None:
    if parts > 20 * MOST_SHEETS:
        raise InputError("This file is an archive of many files, and not a workbook.")


def check_sheets(sheets: int) -> None:
    if sheets > MOST_SHEETS:
        raise InputError(
            f"The workbook has more than {MOST_SHEETS} sheets. Save the one that you need as CSV."
        )


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise InputError(f"The file has more than {MOST_COLUMNS:,} columns. {SMALLER}")
