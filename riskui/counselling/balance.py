"""A change's benefits and harms side by side, for the page and the handout."""

from dataclasses import dataclass
from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import change_words
from riskui.sources.common.case import Case
from riskui.wording import evidence, patients
from riskui.wording.tables import Table

SEPARATE = (
    "Each row is a separate question, so the rows cannot be added. The list is not complete, and "
    "it is not a recommendation."
)
_NO_COUNT = "There are no rates here to count it with."


@dataclass(frozen=True)
class Row:
    """`whose` says which person the counts are for. A row with no rates has only `in_words`."""

    name: str
    harm: bool
    whose: str = ""
    risks: tuple[float, float] | None = None
    in_words: str = ""

    @property
    def gap(self) -> float:
        return self.risks[1] - self.risks[0] if self.risks else 0.0

    def cells(self, out_of: int) -> list[str]:
        """Without, with, and the difference."""
        if not self.risks:
            return ["", "", self.in_words]
        counts = (wording.how_many(rc.frequencies.count(r, out_of), out_of) for r in self.risks)
        return [*counts, wording.capital(change_words.difference(*self.risks, out_of))]


def sides(case: Case) -> dict[str, list[Row]]:
    """The benefits and the harms. Empty if no change is in effect."""
    result = case.result
    if not result.treated:
        return {}
    risks = (result.person.risk, result.treated.risk)
    name = wording.capital(case.subject.outcome)
    rows = [Row(name, result.difference > 0, _whose(case), risks), *_others(case)]
    return {
        "Benefits": [row for row in rows if not row.harm],
        "Harms": [row for row in rows if row.harm],
    }


def cautions(case: Case) -> list[str]:
    """What the library notes of each harm that is counted, since its count may be too low."""
    counted = (row for row in case.others if row.harm and row.patient)
    return [f"{row.name}: {each.note}" for row in counted for each in row.effects if each.note]


def none_listed(case: Case, side: str) -> str:
    typed = " for a typed change" if case.change and case.change.typed else ""
    return f"No {side.lower()} are listed here{typed}. That does not mean that there are none."


def headings(case: Case) -> list[str]:
    return [f"Out of {case.out_of:,}, {case.subject.period}", "Without", "With", "Difference"]


def longest_bar(case: Case) -> float:
    """The difference that fills half the picture. Benefits and harms have the one scale."""
    gaps = [abs(each.gap) for rows in sides(case).values() for each in rows]
    return max(*gaps, 1 / case.out_of)


def other_side(case: Case) -> str:
    """So that neither side is ever told without the other."""
    said = []
    for way, harm in (("more", True), ("less", False)):
        if names := [row.name.lower() for row in _others(case) if row.harm == harm]:
            said.append(f"Also {way} likely with it: {'; '.join(names)}.")
    return " ".join(said)


def sentences(case: Case) -> list[str]:
    """The other outcomes, for the clinical note."""
    return [
        f"{'Harm' if row.harm else 'Benefit'}: {row.name}, "
        + (
            "{} without and {} with".format(*map(wording.decimal, row.risks)) + f" ({row.whose})."
            if row.risks
            else f"{row.in_words.lower()}."
        )
        for row in map(_row, case.others)
    ]


def table(case: Case) -> Table:
    first, *rest = headings(case)
    rows = [
        [side, row.name, *row.cells(case.out_of), row.whose or _NO_COUNT]
        for side, listed in sides(case).items()
        for row in listed
    ]
    return Table(["Side", first, *rest, "Whose"], rows, change_words.about(case))


def html(case: Case) -> str:
    """The table, with its picture in the last column: fewer to the left, and more to the right."""
    head = "".join(f'<th scope="col">{escape(each)}</th>' for each in headings(case))
    head += '<th scope="col" class="bars">Fewer · More</th>'
    bodies, longest = [], longest_bar(case)
    for side, rows in sides(case).items():
        lines = [_line(case, row, longest) for row in rows] or [
            f'<tr><td colspan="5" class="words">{none_listed(case, side)}</td></tr>'
        ]
        title = f'<tr><th scope="rowgroup" colspan="5">{side}</th></tr>'
        bodies.append(f'<tbody class="{side.lower()}">{title}{"".join(lines)}</tbody>')
    return (
        '<div class="table balance" role="group" tabindex="0" aria-label="Benefits and harms">'
        f"<table><thead><tr>{head}</tr></thead>{''.join(bodies)}</table></div>"
    )


def _line(case: Case, row: Row, longest: float) -> str:
    name = f'<th scope="row">{escape(row.name)} <small>{escape(row.whose)}</small></th>'
    if not row.risks:
        return f'<tr>{name}<td colspan="4" class="words">{escape(row.in_words)}</td></tr>'
    cells = "".join(f"<td>{each}</td>" for each in row.cells(case.out_of))
    share = row.gap / longest
    place = f"margin-left:{50 + 50 * min(share, 0):.1f}%;width:{50 * abs(share):.1f}%"
    return f'<tr>{name}{cells}<td class="bars"><div style="{place}"></div></td></tr>'


def _others(case: Case) -> list[Row]:
    """A typed change's effect on other deaths is a benefit or a harm like any other."""
    result, change = case.result, case.change
    if not (change and change.typed and result.treated):
        return list(map(_row, case.others))
    if change.competing_rr == 1 or not case.has_other_deaths:
        return []
    # As rounded in the pictures.
    before, after = (result.counts(c)[1] / case.out_of for c in (result.person, result.treated))
    return [Row("Death from other causes", change.competing_rr > 1, _whose(case), (before, after))]


def _whose(case: Case) -> str:
    if case.is_average:
        return f"For the average {case.subject.person}"
    return f"For {case.subject.people} like you"


def _row(other: rc.OtherOutcome) -> Row:
    if not other.patient or other.risk is None or other.treated_risk is None:
        said = "; ".join(map(_in_words, other.effects))
        return Row(other.name, other.harm, in_words=wording.capital(said))
    factors = patients.factors(other.patient)
    whose = f"Allows for: {factors}" if factors else _average(other.patient)
    return Row(other.name, other.treated_risk > other.risk, whose, (other.risk, other.treated_risk))


def _average(patient: rc.Patient) -> str:
    return f"For the {patients.average(patient).lower()}"


def _in_words(effect: rc.ChangeEffect) -> str:
    if effect.half_life:
        return f"the extra risk halves about every {effect.half_life:.0f} years"
    how = f"{effect.rr:g} times as likely" if effect.rr else "more common"
    return f"{how}, {evidence.years(effect)}"
