"""The groups and their three outcomes, in sentences and a table, all in one denominator."""

from dataclasses import dataclass

import riskcore as rc
from riskui import wording
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.wording.tables import Table


@dataclass(frozen=True)
class Group:
    """One of the groups shown side by side."""

    name: str
    course: rc.Course


def groups(case: Case) -> list[Group]:
    result, people = case.in_full, case.subject.people
    own = f"Average for {people} your age" if case.is_average else f"{people} like you"
    own = own if case.is_personal or case.is_average else f"{people} with these answers"
    named = [
        (wording.capital(own), result.person),
        (change_name(case), result.treated),
        ("Average for your age", None if case.is_average else result.average),
    ]
    if case.reference:
        named.append((case_words.reference_name(case.reference), result.unexposed))
    return [Group(name, course) for name, course in named if course]


def change_name(case: Case) -> str:
    return case.change.name if case.change else "With the change"


def outcomes(case: Case) -> dict[str, str]:
    """The outcomes that can happen, by their names in a course, each as it follows "will"."""
    fatal, end = case.subject.fatal, case.subject.age + case.subject.span
    when = f"at age {end:g}" if end <= rc.LIFETIME_AGE else "at the end of that time"
    names = {
        "disease": case.subject.event,
        "other_death": "die of something else" if fatal else "die of something else first",
        "neither": f"be alive {'' if fatal else 'without it '}{when}",
    }
    if not case.has_other_deaths:
        del names["other_death"]
    if not case.tells_survival:
        names["neither"] = "not"
    return names


def counts(case: Case, course: rc.Course) -> dict[str, str]:
    """How many have each of `outcomes`, in words."""
    whole = dict(zip(("disease", "other_death", "neither"), case.whole_people(course), strict=True))
    return {kind: wording.how_many(whole[kind], case.out_of) for kind in outcomes(case)}


def amount(case: Case, course: rc.Course) -> str:
    return f"{wording.how_many(case.whole_people(course)[0], case.out_of)} in {case.out_of:,}"


def other_framing(case: Case) -> str:
    """How many will not, and what becomes of them."""
    names, many = outcomes(case), counts(case, case.result.person)
    rest = wording.how_many(case.out_of - case.whole_people(case.result.person)[0], case.out_of)
    opening = wording.capital(wording.about(f"{rest} in {case.out_of:,}"))
    if "other_death" not in names:
        return f"{opening} will {names['neither']}."
    return (
        f"{opening} will not: {many['other_death']} will {names['other_death']}, and "
        f"{many['neither']} will {names['neither']}."
    )


def table(case: Case, about: dict[str, str]) -> Table:
    shown = groups(case)
    columns = [counts(case, group.course) for group in shown]
    rows = [
        [f"Will {name}", *(column[kind] for column in columns)]
        for kind, name in outcomes(case).items()
    ]
    total = ["All", *[f"{case.out_of:,}"] * len(shown)]
    heading = wording.capital(case.subject.period)
    return Table([heading, *(group.name for group in shown)], [*rows, total], about)
