"""The saved populations, risk factors and changes that an administrator offers to all users."""

import logging
import os
import time
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from stat import S_ISREG

import riskcore as rc
from riskcore.reading import open_population
from riskui.state import languages
from riskui.state.languages import Language
from riskui.state.offer import LOCAL, Offer

VARIABLE = "RISK_DASHBOARD_DATA"
START_VARIABLE = "RISK_DASHBOARD_START"
_SECONDS_BETWEEN_LOOKS = 10

# A file's name, size and time of change.
_Stamp = tuple[str, int, int]


@dataclass(frozen=True)
class Folder:
    """`originals` are as they were saved, and `menu` has them after the built-in ones.

    `factors` and `changes` are the library's and then the administrator's. `start` is the id that
    "New patient" starts on, if the administrator has named one.
    """

    originals: dict[str, rc.Population]
    menu: Offer
    factors: dict[str, rc.Factor]
    changes: dict[str, rc.Change]
    problems: tuple[str, ...]
    start: str
    languages: dict[str, Language]


_watched: Folder | None = None
# What each file held, or why it could not be opened, so that one new file costs one reading.
_files: dict[tuple[str, _Stamp], rc.Population | str] = {}


def current() -> Folder:
    """Every slider move calls this. Without a server to `watch`, it looks only now and then."""
    return _watched or _lately(*_settings(), time.monotonic() // _SECONDS_BETWEEN_LOOKS)


def watch() -> None:
    """Look at the disk. Whoever calls this must keep doing so, for `current` no longer will."""
    global _watched
    _watched = _looked_at(*_settings())


def _settings() -> tuple[str, str]:
    return os.environ.get(VARIABLE, ""), os.environ.get(START_VARIABLE, "").strip()


@lru_cache(maxsize=1)
def _lately(path: str, start: str, _period: float) -> Folder:
    return _looked_at(path, start)


def _looked_at(path: str, start: str) -> Folder:
    try:
        files = sorted(Path(path).iterdir()) if path else []
    except OSError as error:
        trouble = f"The folder named by {VARIABLE} cannot be read: {error.strerror}."
        return _opened(path, start, (), trouble)
    visible = (file for file in files if not file.name.startswith("."))
    library = tuple(map(_stamp, sorted(Path(path).glob("*/*")))) if path else ()
    return _opened(path, start, tuple(filter(None, map(_stamp, visible))), "", library)


def _stamp(file: Path) -> _Stamp | None:
    try:
        status = file.stat()
    except OSError:
        # Opening it will fail too, and report why.
        return file.name, 0, 0
    return (file.name, status.st_size, status.st_ctime_ns) if S_ISREG(status.st_mode) else None


@lru_cache(maxsize=1)
def _opened(
    path: str, start: str, listing: tuple[_Stamp, ...], trouble: str, _library: object = ()
) -> Folder:
    """Made again only if a file has changed, there or in a subfolder such as its `_library`."""
    global _files
    _files = held = {
        (path, stamp): _files.get((path, stamp)) or _read(path, stamp[0]) for stamp in listing
    }
    by_name = {
        stamp[0]: each for (_, stamp), each in held.items() if isinstance(each, rc.Population)
    }
    originals = {each.id: each for each in by_name.values()}
    menu = Offer({each: rc.load(each) for each in rc.datasets()}).adding(originals.values(), LOCAL)
    factors, faults = rc.read_factors(path) if path else ({}, [])
    changes, more = rc.read_changes(path) if path else ({}, [])
    spoken, unspoken = languages.read(path)
    problems = [
        each
        for each in (trouble, *held.values(), *faults, *more, *unspoken)
        if each and isinstance(each, str)
    ]
    start = by_name[start].id if start in by_name else start
    if start and start not in menu:
        problems.append(f"{START_VARIABLE} is “{start}”, which is no population's id or file name.")
    for problem in problems:
        logging.getLogger(__name__).warning(problem)
    return Folder(
        originals,
        menu,
        rc.factors() | factors,
        rc.changes() | changes,
        tuple(problems),
        start,
        spoken,
    )


def _read(path: str, name: str) -> rc.Population | str:
    try:
        with (Path(path) / name).open("rb") as file:
            return open_population(file)
    except (OSError, rc.InputError) as error:
        reason = f"{error.strerror}." if isinstance(error, OSError) else error
        shown = name.encode(errors="replace").decode()
        return f"The server's file “{shown}” was left out. {reason}"
