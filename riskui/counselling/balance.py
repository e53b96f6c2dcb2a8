"""A change's benefits and harms side by side, for the page, the handout and the note."""

import math
from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import change_words
from riskui.sources.common.case import Case
from riskui.wording.tables import Table

SEPARATE = (
    "Each row is a separate question, for its own people and time, so the rows cannot be added. "
    "The list is not complete, and it is not a recommendation."
)
# Most harms are too rare to be counted in 100.
_OUT_OF = 1000
_SIDES = {"benefit": "Benefits", "harm": "Harms", "unclear": "Not clear"}


def sides(case: Case) -> dict[str, list[rc.EffectCount]]:
    """The benefits, the harms, and any that are not clear. Empty if no change is in effect."""
    if not (treated := case.result.treated):
        return {}
    rows = [_own(case, case.subject.outcome, case.result.person.risk, treated.risk), *others(case)]
    found = {title: [row for row in rows if row.side == side] for side, title in _SIDES.items()}
    return {title: rows for title, rows in found.items() if rows or title != _SIDES["unclear"]}


def headings() -> list[str]:
    return [f"Out of {_OUT_OF:,}", "When", "Without", "With", "Difference"]


def cells(case: Case, row: rc.EffectCount) -> list[str]:
    """When, without, with, and the difference."""
    if not row.counted:
        return ["", "", "", _in_words(row)]
    counts = [
        None if risk is None else rc.frequencies.count(risk, _OUT_OF)
        for risk in (row.risk, row.treated_risk)
    ]
    if row.risk is not None and row.treated_risk is not None:
        counts[1] = rc.frequencies.moved(row.risk, row.treated_risk, _OUT_OF)
    said = ["" if each is None else wording.how_many(each, _OUT_OF) for each in counts]
    return [wording.capital(_when(case, row)), *said, wording.capital(_gap(row, _OUT_OF))]


def whose(case: Case, row: rc.EffectCount) -> str:
    """Whose figures they are: this person's, the average person's, or a study's people's."""
    if row.plain_whose or not row.personal:
        return row.plain_whose
    if row.allows_for:
        return f"Allows for: {'; '.join(row.allows_for)}"
    return f"For the average {case.subject.person}"


def none_listed(case: Case, side: str) -> str:
    if side == _SIDES["harm"] and _has_downsides(case):
        return "None has a count. Its downsides are told with its sources."
    typed = " for a typed change" if case.change and case.change.typed else ""
    return f"No {side.lower()} are listed here{typed}. That does not mean that there are none."


def other_side(case: Case) -> str:
    """The other effects by name, so that neither side is ever told without the other."""
    said = []
    for way, side in (("more", "harm"), ("less", "benefit")):
        rows = [row for row in others(case) if row.side == side]
        if any(row.counted for row in rows):
            rows = [row for row in rows if row.covers(case.subject.age)]
        if names := [row.plain.lower() for row in rows]:
            said.append(f"Also {way} likely with it: {'; '.join(names)}.")
    return wording.sentences([*said, "It has downsides too." * _has_downsides(case)])


def table(case: Case) -> Table:
    rows = [
        [side, row.name, *cells(case, row), row.whose or whose(case, row)]
        for side, listed in sides(case).items()
        for row in listed
    ]
    return Table(["Side", *headings(), "Whose"], rows, change_words.about(case))


def html(case: Case) -> str:
    head = "".join(f'<th scope="col">{escape(each)}</th>' for each in headings())
    bodies = []
    for side, rows in sides(case).items():
        lines = [_line(case, row) for row in rows] or [
            f'<tr><td colspan="5" class="words">{none_listed(case, side)}</td></tr>'
        ]
        title = f'<tr><th scope="rowgroup" colspan="5">{side}</th></tr>'
        bodies.append(f"<tbody>{title}{''.join(lines)}</tbody>")
    return (
        '<div class="table balance" role="group" tabindex="0" aria-label="Benefits and harms">'
        f"<table><thead><tr>{head}</tr></thead>{''.join(bodies)}</table></div>"
    )


def _has_downsides(case: Case) -> bool:
    return bool(case.change and case.change.facts_of("downside"))


def _line(case: Case, row: rc.EffectCount) -> str:
    name = f'<th scope="row">{escape(row.plain)} <small>{escape(whose(case, row))}</small></th>'
    if not row.counted:
        return f'<tr>{name}<td colspan="4">{escape(_in_words(row))}</td></tr>'
    return f"<tr>{name}{''.join(f'<td>{escape(each)}</td>' for each in cells(case, row))}</tr>"


def others(case: Case, out_of: int = _OUT_OF) -> list[rc.EffectCount]:
    """A typed change's effect on other deaths is a benefit or a harm like any other."""
    result, change = case.result, case.change
    if not (change and change.typed and result.treated):
        return sorted(case.others, key=lambda row: (not row.counted, row.common))
    if change.competing_rr == 1 or not case.has_other_deaths:
        return []
    courses = (result.person, result.treated)
    before, after = (case.whole_people(each)[1] / case.out_of for each in courses)
    # As the pictures round them, unless that would hide it or they count out of fewer.
    if before == after or out_of != case.out_of:
        before, after = (each.final[1] for each in courses)
    return [_own(case, "death from other causes", before, after, harm=change.competing_rr > 1)]


def _own(
    case: Case, name: str, risk: float, treated: float, *, harm: bool | None = None
) -> rc.EffectCount:
    harm = case.result.difference > 0 if harm is None else harm
    return rc.EffectCount(
        name,
        "harm" if harm else "benefit",
        plain=wording.capital(name),
        years=case.subject.span,
        risk=risk,
        treated_risk=treated,
        difference=treated - risk,
        plain_whose="" if case.is_average else f"For {case.subject.people} like you",
        personal=True,
    )


def _when(case: Case, row: rc.EffectCount) -> str:
    if row.personal:
        return case.subject.period
    return f"over {wording.duration(row.years)}" if row.years else "afterwards"


def _gap(row: rc.EffectCount, out_of: int) -> str:
    if row.side == "unclear":
        return "the trial could not tell"
    if row.difference is None:
        return ""
    if row.risk is not None and row.treated_risk is not None:
        return change_words.difference(row.risk, row.treated_risk, out_of)
    people = round(abs(row.difference) * out_of, 6)
    if people > 1 and people % 1 == 0.5:
        # Such a count was printed as a range, and neither end is the nearer.
        way = "more" if row.difference > 0 else "fewer"
        return f"{math.floor(people):,} to {math.ceil(people):,} {way} in {out_of:,}"
    return change_words.difference(max(-row.difference, 0), max(row.difference, 0), out_of)


def _in_words(row: rc.EffectCount) -> str:
    if row.side == "unclear":
        return "The trial could not tell"
    way = "More" if row.side == "harm" else "Less"
    if row.age_from is None and row.age_to is None:
        return f"{way} likely; there is no count"
    ages = f"to {row.age_to:g}" if row.age_to is not None else "and over"
    return f"{way} likely at ages {row.age_from or 0:g} {ages}; there is no count for this age"
