"""Any case's answer in words, for both pages, the handout and the note."""

import riskcore as rc
from riskui import wording
from riskui.sources.common.case import Amount, Case, Reference


def in_people(case: Case) -> Amount:
    return lambda chance: wording.frequency(chance, case.out_of)


def headline(case: Case, amount: Amount | None = None) -> str:
    subject, amount = case.subject, amount or in_people(case)
    who = f"like you, aged {subject.age:g}," if case.is_personal else f"aged {subject.age:g}"
    example = "example: " * case.is_example
    return wording.capital(
        f"{example}{wording.about(amount(case.risk))} {subject.people} {who} will "
        f"{subject.event} {subject.period}."
    )


def reference_name(reference: Reference) -> str:
    return "; ".join(reference.factors) or "Without the risk factor"


def comparison(case: Case, amount: Amount) -> str:
    if case.is_average or case.average is None:
        return ""
    said = f"For the average {case.subject.person} of that age it is {amount(case.average)}"
    if (reference := case.reference) and reference.factors:
        said += f", and for “{reference_name(reference)}” {amount(reference.risk)}"
    elif reference:
        said += f", and without the risk factor {amount(reference.risk)}"
    return f"{said}."


def usual_risks(case: Case) -> str:
    if not (table := case.usual_risks()):
        return ""
    _, *columns = zip(table.columns, *table.rows, strict=True)
    return " ".join(
        f"{when}: {own}{''.join(f' (average {case.subject.person}: {e})' for e in others)}."
        for when, own, *others in columns
    )


def risk_range(case: Case, amount: Amount, *, beside_change: bool = True) -> str:
    """The range from the confidence limits, or that there is none."""
    return "" if case.is_average else case.risk_range(amount, beside_change and bool(case.change))


def rates(case: Case) -> str:
    return wording.rates_sentence(case.population) if case.population else ""


def about(case: Case) -> dict[str, str]:
    """For whom a download's numbers hold."""
    subject = case.subject
    period = f"to age {rc.LIFETIME_AGE:g}" if subject.years == "lifetime" else subject.period
    who = f"{subject.title}; age {subject.age:g}; {period}."
    said = {"Inputs": wording.sentences([who, case.basis(), *case.workings()])}
    return said | ({"Rates": wording.rates(case.population)} if case.population else {})
