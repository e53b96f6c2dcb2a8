"""Saving many populations in a folder that a running server may be reading."""

import os
import re
import secrets
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from riskcore.common.errors import InputError
from riskcore.populations.population import Population
from riskcore.reading.populations.saved import to_bytes

WRITTEN, SAME, TAKEN = "written", "already there", "not written: another file has this name"


def file_names(populations: Sequence[Population]) -> list[str]:
    """A name for each of `populations`, safe on any system and the same on every run.

    >>> rc.importing.file_names([rc.load("stroke-male")])
    ['united-states-death-from-stroke-male-2023.json']
    """
    stems = [
        "-".join(filter(None, map(_slug, (each.region, each.title, each.sex, _years(each)))))
        for each in populations
    ]
    times = Counter(stems)
    # Names in another alphabet leave nothing to tell them apart.
    return [
        f"{stem}.json" if times[stem] == 1 and _slug(each.title) else f"{stem}-{each.id[-8:]}.json"
        for stem, each in zip(stems, populations, strict=True)
    ]


def write_all(
    populations: Sequence[Population], folder: str | os.PathLike[str], *, dry_run: bool = False
) -> dict[str, str]:
    """Save each of `populations` in `folder`, whole or not at all, and never over another file.

    Returns by file name `WRITTEN`, `SAME` or `TAKEN`. A `dry_run` says so and writes nothing.

    >>> rc.importing.write_all([rc.load("stroke-male")], "populations")
    {'united-states-death-from-stroke-male-2023.json': 'written'}
    """
    found: dict[str, str] = {}
    try:
        if not dry_run:
            Path(folder).mkdir(parents=True, exist_ok=True)
        for name, population in zip(file_names(populations), populations, strict=True):
            path, data = Path(folder) / name, to_bytes(population)
            if not os.path.lexists(path) and (dry_run or _created(path, data)):
                found[name] = WRITTEN
            else:
                found[name] = SAME if path.is_file() and path.read_bytes() == data else TAKEN
    except OSError as error:
        raise InputError(
            f"The folder “{folder}” cannot be written to: {error.strerror}. "
            f"{list(found.values()).count(WRITTEN)} files were written, each of them whole."
        ) from None
    return found


def _created(path: Path, data: bytes) -> bool:
    """The server skips a name that begins with a dot, so it never sees half a file."""
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        try:
            # Unlike renaming, this fails if the name was taken a moment ago.
            os.link(draft, path)
        except OSError:
            if os.path.lexists(path):
                return False
            # Some disks and network shares have no links.
            draft.rename(path)
        return True
    finally:
        draft.unlink(missing_ok=True)


def _years(population: Population) -> str:
    found = re.search(r"\d{4}(–\d{4})?", population.periods)
    return found[0].replace("–", "-") if found else ""


def _slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", plain.lower()))[:60].rstrip("-")
