"""A change's counts and facts, from the rows of their files."""

from itertools import combinations
from pathlib import Path
from typing import Any

from riskcore.common.checks import number, one_of
from riskcore.common.errors import InputError
from riskcore.library.counts import FACT_KINDS, SIDES, ChangeFact, EffectCount
from riskcore.library.evidence import Citation, plain_name, tidy
from riskcore.library.tables import Line, optional_lines

_OUT_OF = 1000


def count_lines(folder: Path) -> list[Line]:
    return optional_lines(
        folder / "change_counts.csv",
        "change outcome side sex source",
        "plain common age_from age_to only years without with difference whose plain_whose "
        "replaces note",
    )


def fact_lines(folder: Path) -> list[Line]:
    return optional_lines(
        folder / "change_facts.csv", "change kind fact source", "plain sex age_from age_to only"
    )


def read_counts(lines: list[Line], sources: dict[str, Citation]) -> tuple[EffectCount, ...]:
    counts = [_count(line, sources) for line in lines]
    for (_, first), (line, second) in combinations(zip(lines, counts, strict=True), 2):
        if first.outcome == second.outcome and _same_people(first, second):
            raise InputError(f"{line.place}: “{second.name}” has two counts for the same people.")
    return tuple(counts)


def read_fact(line: Line, sources: dict[str, Citation]) -> ChangeFact:
    with line.blamed():
        kind = line.word("kind")
        one_of("“kind”", kind, FACT_KINDS)
        if not line["fact"]:
            raise InputError("“fact” is empty.")
        plain = "" if kind == "method" else line["plain"] or line["fact"]
        return ChangeFact(
            kind, line["fact"], plain=plain, source=line.source(sources), **_for_whom(line)
        )


def _count(line: Line, sources: dict[str, Citation]) -> EffectCount:
    with line.blamed():
        outcome, side = tidy(line["outcome"]), line.word("side")
        one_of("“side”", side, SIDES)
        one_of("“common”", line.word("common") or "no", ("yes", "no"))
        if not outcome:
            raise InputError("“outcome” is empty.")
        count = EffectCount(
            outcome,
            side,
            plain=line["plain"] or plain_name(outcome),
            common=line.word("common") == "yes",
            years=line.optional("years"),
            **_chances(line, side),
            whose=line["whose"],
            plain_whose=line["plain_whose"] or line["whose"],
            replaces=tidy(line["replaces"]),
            source=line.source(sources),
            note=line["note"],
            **_for_whom(line),
        )
        if count.counted and not count.whose:
            raise InputError("A count needs “whose”: the people who were counted.")
        if count.years == 0 or (count.difference is not None and not count.years):
            raise InputError("A count needs the “years” over which it was made.")
        return count


def _chances(line: Line, side: str) -> dict[str, Any]:
    """The file has people in 1,000, and a difference with no sign."""
    risk, treated, gap = (
        number(f"“{column}”, in {_OUT_OF:,} people,", line.number(column), high=_OUT_OF) / _OUT_OF
        if line[column]
        else None
        for column in ("without", "with", "difference")
    )
    if gap is not None:
        if risk is not None or treated is not None or side == "unclear":
            raise InputError("Give “without” and “with”, or else a harm's or benefit's difference.")
        gap = -gap if side == "benefit" else gap
    elif risk is not None:
        if treated is None:
            raise InputError("“without” needs “with”.")
        gap = treated - risk
        if side != "unclear" and (gap > 0) != (side == "harm"):
            raise InputError(f"“without” and “with” are the wrong way round for a {side}.")
    return {"risk": risk, "treated_risk": treated, "difference": gap}


def _for_whom(line: Line) -> dict[str, Any]:
    return {
        "sex": line.word("sex") or "both",
        "age_from": line.optional("age_from"),
        "age_to": line.optional("age_to"),
        "only": tuple(line.word("only").split()),
    }


def _same_people(first: EffectCount, second: EffectCount) -> bool:
    apart = ({"female", "male"}, {"usual_dose", "strong_dose"})
    if any(pair <= {first.sex, second.sex, *first.only, *second.only} for pair in apart):
        return False
    return first.covers(second.age_from or 0) or second.covers(first.age_from or 0)
