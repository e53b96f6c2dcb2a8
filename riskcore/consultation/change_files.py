"""Changes from a folder of CSV files: the library's own, and a hospital's."""

import os
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from riskcore.common.checks import number, one_of
from riskcore.common.errors import InputError
from riskcore.consultation.change import Change, ChangeEffect
from riskcore.consultation.patient import Patient
from riskcore.library.count_files import count_lines, fact_lines, read_counts, read_fact
from riskcore.library.evidence import Citation, check_limits, for_sex, tidy
from riskcore.library.exposure import Exposure
from riskcore.library.factor import RATIOS, Factor
from riskcore.library.factor_files import LIBRARY, factors, read_factors
from riskcore.library.tables import Line, by_owner, holds_any, read_lines, read_sources
from riskcore.populations.population import SEXES

_FILES = ("changes.csv", "change_effects.csv", "change_counts.csv", "change_facts.csv")


def changes(patient: Patient | None = None) -> dict[str, Change]:
    """The library's changes by id; with a `patient`, those that can be applied to them.

    >>> list(rc.changes(rc.Patient(rc.load("breast-female"), 55, 10)))
    ['tamoxifen', 'anastrozole', 'raloxifene', 'hormone_therapy']
    """
    return {c.id: c for c in _built_in().values() if patient is None or not c.refusal(patient)}


def change(name: str, *, continued: bool = False) -> Change:
    """The change with the id `name`, for `counsel(patient, treatment=...)`.

    `continued` carries its effects on throughout, where the library allows that (the statin).

    >>> woman = rc.Patient(rc.load("uterus-female"), 55, 20)
    >>> round(rc.counsel(woman, treatment=rc.change("tamoxifen")).treated.risk, 4)
    0.0231
    """
    if not isinstance(name, str) or name not in _built_in():
        raise InputError(f"There is no change called “{name}”.")
    return _built_in()[name].continued() if continued else _built_in()[name]


def read_changes(folder: str | os.PathLike[str]) -> tuple[dict[str, Change], list[str]]:
    """A hospital's own changes by id, and a sentence for each problem in their files.

    They are in the subfolder `library` of `folder`, with their counts and facts, laid out as
    docs/library.md describes. A change with any fault is left out whole, so that none is ever
    shown without one of its harms. None may take the id of a built-in one.

    >>> rc.read_changes("a folder with no library")
    ({}, [])
    """
    library = Path(folder) / "library"
    try:
        if not holds_any(library, *_FILES):
            return {}, []
        found, problems = _read(library, factors() | read_factors(folder)[0])
    except InputError as error:
        return {}, [f"The server's own changes were all left out. {error}"]
    # On a page, "typed" stands for a change whose figures are typed in.
    for taken in sorted(found.keys() & {*_built_in(), "typed"}):
        del found[taken]
        problems.append(_left_out(taken, "A built-in change has that id."))
    return found, problems


@lru_cache(maxsize=1)
def _built_in() -> dict[str, Change]:
    found, problems = _read(LIBRARY, factors())
    if problems:
        raise InputError(" ".join(problems))
    return found


def _read(folder: Path, known: Mapping[str, Factor]) -> tuple[dict[str, Change], list[str]]:
    sources = read_sources(folder)
    heads = read_lines(
        folder / "changes.csv",
        "change name for_whom",
        "plain youngest oldest raised_risk only_for not_for not_for_reason needs ends "
        "continued_name",
    )
    effects = read_lines(
        folder / "change_effects.csv",
        "change outcome sex rr source",
        "year_from year_to low high confidence half_life measured unless note",
    )
    found, problems = {}, []
    for name, head, rows in by_owner(
        "change", heads, effects, count_lines(folder), fact_lines(folder)
    ):
        try:
            found[name] = _change(head, rows, sources, known)
        except InputError as error:
            problems.append(_left_out(name, str(error)))
    return found, problems


def _left_out(change: str, reason: str) -> str:
    return f"The change “{change:.40}” was left out. {reason}"


def _change(
    head: Line, rows: list[list[Line]], sources: dict[str, Citation], known: Mapping[str, Factor]
) -> Change:
    def factor(name: str) -> Factor:
        if name not in known:
            raise InputError(f"There is no risk factor called “{name:.40}”.")
        return known[name]

    effects = sorted((_effect(line, sources) for line in rows[0]), key=lambda e: e.year_from)
    counts, facts = read_counts(rows[1], sources), [read_fact(line, sources) for line in rows[2]]
    with head.blamed():
        if not re.fullmatch(r"[A-Za-z0-9_]+", head["change"]):
            raise InputError("An id may have only letters, digits and _.")
        if not (head["name"] and head["for_whom"]):
            raise InputError("A change needs a “name”, and “for_whom” it was tested.")
        if bool(head["not_for"]) != bool(head["not_for_reason"]):
            raise InputError("“not_for” and “not_for_reason” go together.")
        ended, _, level = head["ends"].partition(":")
        found = Change(
            head["change"],
            head["name"],
            for_whom=head["for_whom"],
            youngest=head.optional("youngest"),
            oldest=head.optional("oldest"),
            needs=tuple(filter(None, head["needs"].split("; "))),
            ends=Exposure(factor(ended), level) if ended else None,
            continued_name=head["continued_name"],
            effects=tuple(effects),
            plain=head["plain"] or head["name"],
            counts=counts,
            facts=tuple(facts),
            raised_risk=tidy(head["raised_risk"]),
            only_for=tuple(map(factor, head["only_for"].split())),
            not_for=tuple(map(factor, head["not_for"].split())),
            not_for_reason=head["not_for_reason"],
        )
    _check(found)
    return found


def _check(change: Change) -> None:
    if not (change.effects or change.counts):
        raise InputError("It has no row in change_effects.csv.")
    for each in change.effects:
        if each.rr if change.ends else each.half_life:
            raise InputError("A change that “ends” an exposure has half-lives; any other, ratios.")
    for sex in ("female", "male"):
        own = sorted(for_sex(change.effects, sex), key=lambda each: each.outcome)
        for first, then in pairwise(own):
            ended = first.year_to is not None and first.year_to <= then.year_from
            if first.outcome == then.outcome and not ended:
                raise InputError(f"“{first.outcome}” has two figures for the same years.")


def _effect(line: Line, sources: dict[str, Citation]) -> ChangeEffect:
    with line.blamed():
        effect = ChangeEffect(
            tidy(line["outcome"]),
            sex=line.word("sex"),
            year_from=line.optional("year_from") or 0.0,
            year_to=line.optional("year_to"),
            rr=line.optional("rr"),
            **line.limits(),
            half_life=line.optional("half_life"),
            measured=line["measured"],
            unless=line["unless"],
            source=line.source(sources),
            note=line["note"],
        )
        one_of("The sex", effect.sex, SEXES)
        if not effect.outcome:
            raise InputError("“outcome” is empty.")
        if effect.year_to is not None and effect.year_to <= effect.year_from:
            raise InputError("“year_to” must be above “year_from”.")
        for figure in (effect.rr, effect.low, effect.high, effect.half_life):
            if figure is not None:
                number("A ratio or a half-life", figure, **RATIOS)
        if effect.rr is None and effect.low is not None:
            raise InputError("Limits need their “rr”.")
        check_limits(effect.rr or 1, effect.low, effect.high, effect.confidence)
        return effect
