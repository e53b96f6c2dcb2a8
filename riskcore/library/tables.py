"""The library's CSV files, read strictly: a misread cell would be a wrong risk."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from riskcore.common.errors import InputError
from riskcore.library.cells import find, heading, read_cells
from riskcore.library.evidence import Citation

_PERCENTS = ("percent", "confidence")
_REMARKS = ("note", "kind", "measure", "measured")


@dataclass(frozen=True)
class Line:
    """One row of a file. A column that the file lacks reads as empty.

    `comma`: the file's decimals may have a comma.
    """

    place: str
    cells: dict[str, str]
    comma: bool = False

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def word(self, column: str) -> str:
        """A cell that holds one of a few set words, whose capitals do not count."""
        return self[column].lower()

    def optional(self, column: str) -> float | None:
        """A cell's number, or None if it is empty."""
        return self.number(column) if self[column] else None

    def number(self, column: str) -> float:
        text = self[column].removesuffix("%").strip() if column in _PERCENTS else self[column]
        if self.comma:
            # Where decimals have a comma, a point before three digits marks thousands.
            if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", text):
                raise InputError(
                    f"“{column}” is “{text}”, which can be read two ways. Write "
                    f"{text.replace('.', ',')} or {text.replace('.', '')}."
                )
            text = text.replace(",", ".")
        if not re.fullmatch(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", text):
            raise InputError(f"“{column}” must be a number such as 1.5; got “{self[column]:.40}”.")
        return float(text)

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
    """The rows of a file with all the `required` columns, and any of the `optional`."""
    rows, top, separator = read_cells(path, required.split())
    header = [heading(cell) for cell in rows[top]]
    _check_header(path.name, header, required.split(), optional.split())
    # Between tabs, 1,000 could be a thousand, so another cell must show the decimal comma.
    decimals = r"[0-9]*,([0-9]{1,2}|[0-9]{4,})|0,[0-9]+" if separator != ";" else r"[0-9]*,[0-9]+"
    cells = (cell.rstrip("% ") for row in rows[top + 1 :] for cell in row)
    comma = separator != "," and any(re.fullmatch(decimals, cell) for cell in cells)
    lines = []
    for at, row in enumerate(rows[top + 1 :], top + 2):
        if not any(row) or row == rows[top]:
            continue
        place = f"{path.name}, row {at}"
        if len(row) < len(header) or any(row[len(header) :]):
            raise InputError(f"{place} has {len(row)} cells, for {len(header)} columns.")
        lines.append(Line(place, dict(zip(header, row, strict=False)), comma))
    return lines


def optional_lines(path: Path, required: str, optional: str = "") -> list[Line]:
    """The same, or none if there is no such file."""
    return read_lines(path, required, optional) if find(path) else []


def holds_any(folder: Path, *names: str) -> bool:
    return any(find(folder / name) for name in names)


def by_owner(
    column: str, heads: list[Line], *files: list[Line]
) -> Iterator[tuple[str, Line, list[list[Line]]]]:
    """Each id in `column` of `heads`, its row there, and its rows in each of `files`."""
    ids = [head[column] for head in heads]
    # A stray row may be a band of any of them, so none can be trusted.
    for line in (line for lines in (heads, *files) for line in lines):
        if ids.count(line[column]) != 1:
            raise InputError(f"{line.place}: “{line[column]:.40}” needs one row in {column}s.csv.")
    for name, head in zip(ids, heads, strict=True):
        yield name, head, [[line for line in lines if line[column] == name] for lines in files]


def read_sources(folder: Path) -> dict[str, Citation]:
    sources = {}
    for line in read_lines(folder / "sources.csv", "key citation", "kind"):
        if line["key"] in sources or not (line["key"] and line["citation"]):
            raise InputError(f"{line.place} needs a citation, and a key of its own.")
        sources[line["key"]] = Citation(line["citation"], line["kind"])
    return sources


def _check_header(name: str, header: list[str], required: list[str], optional: list[str]) -> None:
    for column in required:
        if column not in header:
            raise InputError(f"{name} needs the column “{column}”.")
    absent = [column for column in optional if column not in header]
    for column in header:
        if column in required + optional:
            if header.count(column) > 1:
                raise InputError(f"{name} has the column “{column}” twice.")
        # Any other column is passed over, unless it may be a misspelt one that changes a risk.
        elif meant := _like(column, [each for each in absent if each not in _REMARKS]):
            raise InputError(
                f"{name} has the column “{column:.40}”. If that is “{meant}”, name it so; if not, "
                "give it a name that is less like it."
            )


def _like(column: str, columns: list[str]) -> str:
    words = set(re.split(r"[\W_]+", column)) - {"for", "to", "from", "name"}
    sharing = [each for each in columns if words & set(each.split("_"))]
    return next(iter(get_close_matches(column, columns, cutoff=0.7) + sharing), "")
