"""Factors from a folder of CSV files: the library's own, and a hospital's."""

import os
from functools import lru_cache
from pathlib import Path

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
from riskcore.library.evidence import Citation, tidy
from riskcore.library.exposure import Exposure
from riskcore.library.factor import AgeLimit, AgeWindow, Caution, Effect, Factor, Share
from riskcore.library.tables import (
    Line,
    by_owner,
    holds_any,
    optional_lines,
    read_lines,
    read_sources,
)
from riskcore.populations.catalogue import DATA
from riskcore.populations.population import Population

LIBRARY = DATA / "library"
_WINDOW = "youngest oldest earliest_end latest_end"
_FILES = ("factors.csv", "effects.csv", "prevalence.csv")


def factors(population: Population | None = None) -> dict[str, Factor]:
    """The library's factors by id; with a `population`, those that have figures for it.

    >>> list(rc.factors(rc.load("lung-female")))
    ['smoking', 'family_lung']
    >>> rc.factors()["smoking"].levels_for(rc.load("lung-female"))
    {'reference': 'Never smoked', 'former': 'Used to smoke', 'current': 'Smokes now'}
    """
    return {f.id: f for f in _built_in().values() if population is None or f.levels_for(population)}


def exposure(
    factor: str | Factor, level: str, *, z: float | None = None, stopped: float | None = None
) -> Exposure:
    """A person's level of a factor, for `Patient(exposures=[...])`.

    factor: an id from `factors`, or a `Factor` of your own or from `read_factors`.
    level: one of its levels, or "reference".
    z: a score in standard deviations from the mean (see `z_from_centile`); only for a score.
    stopped: the age at which a former smoker stopped. A smoker's excess risk fades from then.
        Without it, the level is an average over all who have stopped.

    >>> rc.exposure("score_breast", "prs313", z=1.5).name
    'Breast cancer gene score (PRS313), centile 93.3'
    """
    if not isinstance(factor, Factor):
        if not isinstance(factor, str) or factor not in _built_in():
            raise InputError(f"There is no risk factor called “{factor}”.")
        factor = _built_in()[factor]
    return Exposure(factor, level, z, stopped)


def read_factors(folder: str | os.PathLike[str]) -> tuple[dict[str, Factor], list[str]]:
    """A hospital's own factors by id, and a sentence for each problem in their files.

    They are in the subfolder `library` of `folder`, laid out as docs/library.md describes. A
    factor with any fault is left out whole, and none may take the id of a built-in one.

    >>> rc.read_factors("a folder with no library")
    ({}, [])
    """
    library = Path(folder) / "library"
    try:
        found, problems = _read(library) if holds_any(library, *_FILES) else ({}, [])
    except (InputError, OSError) as error:
        reason = f"{error.strerror}." if isinstance(error, OSError) else error
        return {}, [f"The server's own risk factors were all left out. {reason}"]
    for taken in sorted(found.keys() & _built_in().keys()):
        del found[taken]
        problems.append(_left_out(taken, "A built-in factor has that id."))
    return found, problems


@lru_cache(maxsize=1)
def _built_in() -> dict[str, Factor]:
    found, problems = _read(LIBRARY)
    if problems:
        raise InputError(" ".join(problems))
    return found


def _read(folder: Path) -> tuple[dict[str, Factor], list[str]]:
    sources = read_sources(folder)
    heads = read_lines(
        folder / "factors.csv",
        "factor name basis reference",
        "overlaps gene oldest_end oldest_end_reason caution",
    )
    effects = read_lines(
        folder / "effects.csv",
        "factor level level_name outcome sex rr compared source",
        "age_from low high confidence measure measured note",
    )
    shares = optional_lines(
        folder / "prevalence.csv", "factor level sex percent source", "age_from note"
    )
    windows = optional_lines(folder / "factor_ages.csv", f"factor outcome {_WINDOW} reason")
    cautions = optional_lines(
        folder / "factor_cautions.csv", "factor outcome caution source", "level age_to plain"
    )
    found, problems = {}, []
    for name, head, rows in by_owner("factor", heads, effects, shares, windows, cautions):
        try:
            found[name] = _factor(head, rows, sources)
        except InputError as error:
            problems.append(_left_out(name, str(error)))
    return found, problems


def _left_out(factor: str, reason: str) -> str:
    return f"The risk factor “{factor:.40}” was left out. {reason}"


def _factor(head: Line, rows: list[list[Line]], sources: dict[str, Citation]) -> Factor:
    effects, shares, windows, cautions = rows
    levels = {line["level"]: line["level_name"] for line in effects}
    for line in effects:
        if line["level_name"] != levels[line["level"]]:
            raise InputError(f"{line.place}: the level “{line['level']:.40}” has two names.")
    with head.blamed():
        one_of("“gene”", head.word("gene") or "no", ("yes", "no"))
        oldest = head.optional("oldest_end")
        if (oldest is None) == bool(head["oldest_end_reason"]):
            raise InputError("“oldest_end” and “oldest_end_reason” go together.")
    return Factor(
        head["factor"],
        head["name"],
        levels=levels,
        reference=head["reference"],
        effects=[_effect(line, sources) for line in effects],
        shares=[_share(line, sources) for line in shares],
        basis=head.word("basis"),
        overlaps=head["overlaps"].split(),
        caution=head["caution"],
        gene=head.word("gene") == "yes",
        oldest_end=None if oldest is None else AgeLimit(oldest, head["oldest_end_reason"]),
        windows=tuple(map(_window, windows)),
        cautions=tuple(_caution(line, sources) for line in cautions),
    )


def _window(line: Line) -> AgeWindow:
    with line.blamed():
        ages = {column: line.number(column) for column in _WINDOW.split()}
        return AgeWindow(line["outcome"], **ages, reason=line["reason"])


def _caution(line: Line, sources: dict[str, Citation]) -> Caution:
    with line.blamed():
        return Caution(
            line["caution"],
            line["plain"] or line["caution"],
            outcome=tidy(line["outcome"]),
            level=line["level"],
            age_to=line.optional("age_to"),
            source=line.source(sources),
        )


def _effect(line: Line, sources: dict[str, Citation]) -> Effect:
    with line.blamed():
        return Effect(
            line["level"],
            line["outcome"],
            line.number("rr"),
            sex=line.word("sex"),
            age_from=line.optional("age_from") or 0.0,
            compared=line.word("compared"),
            **line.limits(),
            measure=line["measure"],
            measured=line["measured"],
            source=line.source(sources),
            note=line["note"],
        )


def _share(line: Line, sources: dict[str, Citation]) -> Share:
    with line.blamed():
        return Share(
            line["level"],
            line.number("percent") / 100,
            sex=line.word("sex"),
            age_from=line.optional("age_from") or 0.0,
            source=line.source(sources),
            note=line["note"],
        )
