"""The saved populations and the risk factors that an administrator offers to all users."""

import logging
import os
import time
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import riskcore as rc
from riskcore.reading import open_population

VARIABLE = "RISK_DASHBOARD_DATA"
_SECONDS_BETWEEN_LOOKS = 10

# Each file's name, size and time of change.
_Listing = tuple[tuple[str, int, int], ...]


@dataclass(frozen=True)
class Folder:
    """`originals` are as they were saved, and `menu` has them after the built-in ones.

    `factors` are the library's and then the administrator's.
    """

    originals: dict[str, rc.Population]
    menu: dict[str, rc.Population]
    factors: dict[str, rc.Factor]
    problems: tuple[str, ...]


def current() -> Folder:
    """Every slider move calls this, so the disk is looked at only now and then."""
    return _looked_at(os.environ.get(VARIABLE, ""), time.monotonic() // _SECONDS_BETWEEN_LOOKS)


def labelled(population: rc.Population, tag: str, menu: dict[str, rc.Population]) -> rc.Population:
    """`population` under a title that tells it from all in `menu`, and says where it is from."""
    title = f"{population.title} ({tag})"
    if any((each.title, each.sex) == (title, population.sex) for each in menu.values()):
        title = f"{population.title} ({tag}, {population.id[-6:]})"
    return replace(population, title=title)


@lru_cache(maxsize=1)
def _looked_at(path: str, _period: float) -> Folder:
    try:
        files = sorted(Path(path).iterdir()) if path else []
    except OSError as error:
        return _opened(
            path, (), f"The folder named by {VARIABLE} cannot be read: {error.strerror}."
        )
    visible = (file for file in files if not file.name.startswith("."))
    library = tuple(map(_stamp, sorted(Path(path).glob("library/*")))) if path else ()
    return _opened(path, tuple(filter(None, map(_stamp, visible))), "", library)


def _stamp(file: Path) -> tuple[str, int, int] | None:
    try:
        status = file.stat()
    except OSError:
        # Opening it will fail too, and report why.
        return file.name, 0, 0
    return (file.name, status.st_size, status.st_ctime_ns) if file.is_file() else None


@lru_cache(maxsize=1)
def _opened(path: str, listing: _Listing, trouble: str, _library: object = ()) -> Folder:
    """Read again only if a file has changed, there or in its `_library`."""
    menu = {dataset: rc.load(dataset) for dataset in rc.datasets()}
    originals, problems = {}, [trouble] if trouble else []
    for name, *_ in listing:
        try:
            with (Path(path) / name).open("rb") as file:
                population = open_population(file)
        except (OSError, rc.InputError) as error:
            reason = f"{error.strerror}." if isinstance(error, OSError) else error
            shown = name.encode(errors="replace").decode()
            problems.append(f"The server's file “{shown}” was left out. {reason}")
            continue
        if population.id not in menu:
            originals[population.id] = population
            menu[population.id] = labelled(population, "local", menu)
    factors, faults = rc.read_factors(path) if path else ({}, [])
    problems += faults
    for problem in problems:
        logging.getLogger(__name__).warning(problem)
    return Folder(originals, menu, rc.factors() | factors, tuple(problems))
