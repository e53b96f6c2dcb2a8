"""One of an agency's files, zipped or not, and the sheets of it that are wanted."""

import gzip
import io
import lzma
import os
import zipfile
import zlib
from pathlib import PurePath
from typing import Self

from riskcore.common.errors import InputError
from riskcore.importing import periods
from riskcore.importing.periods import Years
from riskcore.reading import limits
from riskcore.reading.description import Description
from riskcore.reading.files import SHEET, RateFile
from riskcore.reading.limits import USUAL, File, Limits
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.events import INCIDENCE, role_named_by

# For one person's own machine. A server that others share keeps the reader's usual limits.
LARGE = Limits(size=250 * 2**20, rows=2_000_000, cells=30_000_000, memory=2200 * 2**20)

# The one of CDC's many tables that is by age.
_BY_AGE = "byage.txt"
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError)


class Download:
    """A file's `name` and bytes. It is parsed when first wanted, and then only once."""

    def __init__(
        self, name: str, data: bytes, allowed: Limits = USUAL, encoding: str | None = None
    ) -> None:
        self.name, self._data, self.allowed, self._encoding = name, data, allowed, encoding
        self._files: dict[str | None, RateFile] = {}

    @classmethod
    def of(cls, file: File, encoding: str | None = None) -> Self:
        """A path or an open file, of a size up to `LARGE`."""
        path = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
        name = PurePath(path).name if isinstance(path, str | os.PathLike) else ""
        return cls(name or "unnamed file", limits.contents(file, LARGE.size), LARGE, encoding)

    def sheets(
        self, role: str, years: Years | None, given: Description, sheet: str = ""
    ) -> list[str]:
        """One, or one for each sex. `sheet` is the user's choice, if this file has such a sheet."""
        file = self.file(given.encoding)
        found = names.matches(sheet, file.all_sheets) if sheet else []
        if given.sheet and not found:
            return [given.sheet]
        dated = {name: span for name in file.all_sheets if (span := periods.span_of(name))}
        if not found and len(dated) > 1:
            found = [name for name, span in dated.items() if span == years]
            if not found:
                lacking = f"none for {periods.in_words(years)}" if years else "no years are given"
                raise Question(
                    f"It has a sheet for each period, and {lacking}. Choose from: "
                    f"{listed(dated, 8)}.",
                    keyword="years",
                )
        found = found or [name for name in file.sheets if _serves(name, role)] or file.sheets
        sexes = [names.sexes_in(name) for name in found]
        if len(found) > 1 and not len(set().union(*sexes)) == len(found) == sum(map(bool, sexes)):
            found = list(dict.fromkeys([*found, *file.all_sheets]))
            raise Question(
                f"It has several sheets. Choose from: {listed(map(quoted, found))}.",
                keyword="select",
                column=SHEET,
                choices=found,
            )
        return found

    def notes(self, encoding: str | None) -> list[str]:
        """Sites' names go into every user's menu, so a guess at their letters must be seen."""
        if not self.file(encoding).guessed_encoding:
            return []
        return [
            f"{quoted(self.name)} is not UTF-8, so its letters were read as Western European. If "
            "names look wrong, save it as UTF-8."
        ]

    def file(self, encoding: str | None = None) -> RateFile:
        """Only a file whose encoding had to be guessed is read again in another."""
        if (encoding := encoding or self._encoding) in self._files:
            return self._files[encoding]
        if self._files and not self._data:
            return next(iter(self._files.values()))
        self.allowed.check_size(self._data)
        file = RateFile(_unpacked(self._data, self.allowed.size), encoding, self.allowed)
        self._files = {key: each for key, each in self._files.items() if key is None}
        self._files[encoding] = file
        if not any(each.guessed_encoding for each in self._files.values()):
            # A large file's bytes need not stay in memory beside its cells.
            self._data = b""
        return file


def _serves(sheet: str, role: str) -> bool:
    named = role_named_by(sheet)
    return named == role or (role != INCIDENCE and named not in (None, INCIDENCE))


def _unpacked(data: bytes, most: int) -> bytes:
    """Unpacking stops just past the limit, whatever size the archive declares."""
    try:
        if data.startswith(b"\x1f\x8b"):
            return gzip.GzipFile(fileobj=io.BytesIO(data)).read(most + 1)
        if not data.startswith(b"PK\x03\x04"):
            return data
        limits.check_parts(data.count(b"PK\x01\x02"))
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _WORKBOOK_PARTS & set(archive.namelist()):
                return data
            with archive.open(_member(archive.namelist())) as member:
                return member.read(most + 1)
    except _DAMAGE:
        raise InputError(
            "This archive is damaged, cut short or locked. Download it again, or unpack it."
        ) from None


def _member(paths: list[str]) -> str:
    files = [path for path in paths if not (path.endswith("/") or PurePath(path).name[:1] == ".")]
    wanted = [path for path in files if PurePath(path).name.lower() == _BY_AGE] or files
    if len(wanted) != 1:
        raise InputError(
            f"This archive holds {len(wanted)} files ({listed(map(quoted, wanted), 5)}). Unpack "
            "it, and give the one with rates by age."
        )
    return wanted[0]
