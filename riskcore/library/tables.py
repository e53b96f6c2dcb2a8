"""The library's CSV files, read strictly: a misread cell would be a wrong risk."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from riskcore.common.direction import undirected
from riskcore.common.errors import InputError
from riskcore.library.evidence import Citation


@dataclass(frozen=True)
class Line:
    """One row of a file. A column that the file lacks reads as empty."""

    place: str
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def optional(self, column: str) -> float | None:
        """A cell's number, or None if it is empty."""
        return self.number(column) if self[column] else None

    def number(self, column: str) -> float:
        if not re.fullmatch(r"[0-9]+(\.[0-9]*)?|\.[0-9]+", self[column]):
            raise InputError(f"“{column}” must be a number such as 1.5; got “{self[column]:.40}”.")
        return float(self[column])

    def limits(self) -> dict[str, Any]:
        """The confidence limits, with their level as a fraction."""
        percent = self.optional("confidence")
        level = None if percent is None else percent / 100
        return {"low": self.optional("low"), "high": self.optional("high"), "confidence": level}

    def source(self, sources: dict[str, Citation]) -> Citation:
        if self["source"] not in sources:
            raise InputError(f"The source “{self['source']:.40}” is not in sources.csv.")
        return sources[self["source"]]

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Name this row in any refusal."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.place}: {error}") from None


def read_lines(path: Path, required: str, optional: str = "") -> list[Line]:
    """The rows of a file with all the `required` columns, and no others but the `optional`."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = [
                [undirected(cell).strip() for cell in row] for row in csv.reader(file, strict=True)
            ]
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror}.") from None
    except (UnicodeError, csv.Error):
        raise InputError(f"{path.name} is not a CSV file in UTF-8.") from None
    header = rows[0] if rows else []
    for column in required.split():
        if column not in header:
            raise InputError(f"{path.name} needs the column “{column}”.")
    for column in header:
        if column not in f"{required} {optional}".split() or header.count(column) > 1:
            raise InputError(f"{path.name} has an unknown or repeated column, “{column:.40}”.")
    lines = []
    for at, row in enumerate(rows[1:], 2):
        if not any(row):
            continue
        place = f"{path.name}, row {at}"
        if len(row) != len(header):
            raise InputError(f"{place} has {len(row)} cells, for {len(header)} columns.")
        lines.append(Line(place, dict(zip(header, row, strict=True))))
    return lines


def read_sources(folder: Path) -> dict[str, Citation]:
    sources = {}
    for line in read_lines(folder / "sources.csv", "key citation", "kind"):
        if line["key"] in sources or not (line["key"] and line["citation"]):
            raise InputError(f"{line.place} needs a citation, and a key of its own.")
        sources[line["key"]] = Citation(line["citation"], line["kind"])
    return sources
