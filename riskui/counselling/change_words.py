"""What a change does to the disease, how sure that is, and in whom it was tested."""

import riskcore as rc
from riskui import wording
from riskui.counselling import words
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case

_LARGEST_NEEDED = 100_000
# A rounded difference that is further than this from the exact one would seem to contradict the
# number needed.
_AGREEMENT = 0.1


def difference(risk: float, treated: float, out_of: int) -> str:
    """ "3 fewer in 100", rounded by itself."""
    gap = rc.frequencies.moved(risk, treated, out_of) - rc.frequencies.count(risk, out_of)
    if abs(treated - risk) < 1e-10:
        return "no difference"
    if not gap:
        return f"a {'rise' if treated > risk else 'drop'} of less than 1 in {out_of:,}"
    return f"{abs(gap):,} {'more' if gap > 0 else 'fewer'} in {out_of:,}"


def own_difference(case: Case) -> str:
    treated = case.result.treated
    return difference(case.result.person.risk, treated.risk, case.out_of) if treated else ""


def effect(case: Case) -> str:
    if not (treated := case.result.treated):
        return ""
    return (
        f"{words.change_name(case)}: {wording.about(words.amount(case, treated))} will "
        f"{case.subject.event}, which is {own_difference(case)}."
    )


def other_deaths(case: Case) -> str:
    """Fewer cases are no gain if they come from more deaths, so the whole is spelled out."""
    change, result, names = case.change, case.result, words.outcomes(case)
    if not (change and result.treated and change.competing_rr != 1):
        return ""
    before, after = words.counts(case, result.person), words.counts(case, result.treated)
    said = [
        f"{after[kind]} in {case.out_of:,} will {name} (without the change, {before[kind]})"
        for kind, name in list(names.items())[1:]
    ]
    return f"It also changes other deaths: {', and '.join(said)}."


def number_needed(case: Case) -> str:
    result, subject = case.result, case.subject
    if not (needed := result.number_needed):
        return ""
    more, aim = ("more", "harm") if result.difference > 0 else ("fewer", "treat")
    who = subject.people if needed > 1 else subject.person
    many = wording.capital(wording.about(_many(needed)))
    said = (
        f"{many} {who} would have to make the change for one {more} to "
        f"{case.subject.event} {case.subject.period} (number needed to "
        f"{aim})."
    )
    exact = abs(result.difference) * case.out_of
    if round(exact) and abs(round(exact) / exact - 1) > _AGREEMENT:
        return f"Before rounding, the difference is {exact:.1f} in {case.out_of:,}. {said}"
    return said


def effect_range(case: Case) -> str:
    """From the change's own confidence limits."""
    result = case.in_full
    if not case.change:
        return ""
    if not ((limits := result.difference_range) and (needed := result.number_needed_range)):
        return "There is no range for the change, which would take a pair of confidence limits."

    def end(gap: float) -> str:
        if not gap:
            return "no difference"
        size = _people(abs(gap), case.out_of)
        return f"{size} {'more' if gap > 0 else 'fewer'}"

    # Nobody has said what level typed limits have.
    method = "confidence limits" if case.change.typed else limits.method
    ends = sorted((limits.low, limits.high), key=abs if limits.low * limits.high > 0 else float)
    sides = [
        f"to {aim}, {_many(side[0])} " + (f"to {_many(side[1])}" if side[1] else "or more")
        for aim, side in (("treat", needed.benefit), ("harm", needed.harm))
        if side
    ]
    return (
        f"The change's {method} give from {end(ends[0])} to {end(ends[1])}"
        + f" in {case.out_of:,}"
        + (f" (number needed {'; '.join(sides)})." if sides else ".")
        + (" So it may make no difference at all." if limits.low <= 0 <= limits.high else "")
    )


def tested_in(case: Case) -> str:
    return (
        f"Studied in: {case.change.studied_in}." if case.change and case.change.studied_in else ""
    )


def warnings(case: Case) -> tuple[str, ...]:
    return case.change.warnings if case.change else ()


def inputs(case: Case) -> str:
    return case.change.inputs if case.change else ""


def about(case: Case) -> dict[str, str]:
    """For whom a download's numbers hold."""
    return case_words.about(case) | ({"Change": inputs(case)} if case.change else {})


def _people(chance: float, out_of: int) -> str:
    if chance * out_of < 0.05:
        return "under 0.1"
    return f"{chance * out_of:.1f}" if chance * out_of < 9.95 else f"{chance * out_of:,.0f}"


def _many(needed: int) -> str:
    return (
        f"over {_LARGEST_NEEDED:,}"
        if needed > _LARGEST_NEEDED
        else f"{float(f'{needed:.3g}'):,.0f}"
    )
