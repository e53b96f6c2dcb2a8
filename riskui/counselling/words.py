"""A counselling result in sentences and a table, all in its one denominator."""

from dataclasses import dataclass
from datetime import date

import riskcore as rc
from riskcore import Course
from riskui import wording
from riskui.state.scenario import Scenario
from riskui.wording import patients
from riskui.wording.tables import Table

ESTIMATE = (
    "This is an estimate for a group of people, not a diagnosis. It cannot tell what will happen "
    "to any one person."
)
_LARGEST_NEEDED = 100_000


@dataclass(frozen=True)
class Group:
    """One of the groups shown side by side."""

    name: str
    course: Course


def groups(result: rc.Counselling) -> list[Group]:
    patient = result.patient
    people = wording.people(patient.population, patient.age)
    named = {
        f"{wording.capital(people)} like you": result.person,
        "With the change": result.treated,
        "Average for your age": result.average,
        "Without the risk factor": result.unexposed,
    }
    if patients.is_average(patient):
        named = {f"Average for {people} your age": result.person, "With the change": result.treated}
    return [Group(name, course) for name, course in named.items() if course]


def outcome_names(result: rc.Counselling) -> tuple[str, str, str]:
    """The three outcomes, each as it follows "will"."""
    patient = result.patient
    fatal = patient.population.outcome == "death"
    return (
        wording.event(patient.population),
        "die of something else" if fatal else "die of something else first",
        f"be alive {'' if fatal else 'without it '}at age {patient.age + patient.span:g}",
    )


def amount(result: rc.Counselling, course: Course) -> str:
    return wording.frequency(course.risk, result.out_of)


def headline(result: rc.Counselling) -> str:
    return patients.headline(result.patient, amount(result, result.person))


def other_framing(result: rc.Counselling) -> str:
    """How many will not, and what becomes of them."""
    ill, dead, well = result.counts(result.person)
    _, dying, living = outcome_names(result)
    return wording.capital(
        f"{wording.about(_in(result, result.out_of - ill))} will not: "
        f"{wording.how_many(dead, result.out_of)} will {dying}, and "
        f"{wording.how_many(well, result.out_of)} will {living}."
    )


def comparison(result: rc.Counselling) -> str:
    if patients.is_average(result.patient):
        return patients.AVERAGE
    person = wording.person(result.patient.population, result.patient.age)
    said = f"For the average {person} of that age it is {amount(result, result.average)}"
    if result.unexposed:
        said += f", and without the risk factor {amount(result, result.unexposed)}"
    return f"{said}."


def change_amount(result: rc.Counselling) -> str:
    """ "3 fewer in 100"; empty if the change makes no difference."""
    if not result.difference:
        return ""
    more = result.difference > 0
    if not result.people_changed:
        return f"a {'rise' if more else 'drop'} of less than 1 in {result.out_of:,}"
    return f"{abs(result.people_changed):,} {'more' if more else 'fewer'} in {result.out_of:,}"


def what_if(result: rc.Counselling) -> str:
    if not (result.treated and result.treatment):
        return ""
    patient, needed = result.patient, result.number_needed
    parts = [
        f"With the change, {wording.about(amount(result, result.treated))} will "
        f"{wording.event(patient.population)}: {change_amount(result) or 'no difference'}."
    ]
    if needed:
        many = f"About {float(f'{needed:.3g}'):,.0f}"
        if needed > _LARGEST_NEEDED:
            many = f"Over {_LARGEST_NEEDED:,}"
        more, aim = ("more", "harm") if result.difference > 0 else ("fewer", "treat")
        who = wording.people if needed > 1 else wording.person
        parts.append(
            f"{many} {who(patient.population, patient.age)} would have to make the change for "
            f"one {more} to do so {wording.period(patient.years)} (number needed to {aim})."
        )
    if result.treatment.competing_rr != 1:
        # Fewer cases are no gain if they come from more deaths, so the whole is spelled out.
        before, after = result.counts(result.person), result.counts(result.treated)
        dead, well = (
            f"{_in(result, after[index])} will {outcome_names(result)[index]} (without the change, "
            f"{wording.how_many(before[index], result.out_of)})"
            for index in (1, 2)
        )
        parts.append(f"It also changes other deaths: {dead}, and {well}.")
    return wording.sentences(parts)


def uncertainty(result: rc.Counselling) -> str:
    if not (result.low and result.high and result.limits):
        return ""
    return wording.sentences(
        [
            patients.risk_range(result.limits, result.low.risk, result.high.risk, result.out_of),
            "That range allows only for chance in the study. It leaves out bias in the study, "
            "errors in the rates and the prevalence, doubt about any change, and all else that "
            "makes one person differ from another.",
        ]
    )


def inputs(result: rc.Counselling, scenario: Scenario) -> str:
    """Everything that went into the result, other than the rates."""
    patient, treatment = result.patient, result.treatment
    span = f"to age {rc.LIFETIME_AGE:g}" if patient.years == "lifetime" else _years(patient.span)
    parts = [
        f"{wording.population_name(patient.population)}; age {patient.age:g}; {span}; "
        f"{patients.relative_risk(patient)}.",
        patients.conversion(patient),
        *patients.assumptions(patient),
        patients.origin(scenario),
    ]
    if treatment:
        lasting = "throughout" if treatment.years is None else f"for {_years(treatment.years)}"
        other = f", and {treatment.competing_rr:g} for other deaths" * (treatment.competing_rr != 1)
        parts.append(f"The change, {lasting}: a relative risk of {treatment.rr:g}{other}.")
    return wording.sentences(parts)


def table(result: rc.Counselling) -> Table:
    shown = groups(result)
    counts = [result.counts(group.course) for group in shown]
    rows = [
        [f"Will {name}", *(wording.how_many(each[index], result.out_of) for each in counts)]
        for index, name in enumerate(outcome_names(result))
    ]
    total = ["All", *[f"{result.out_of:,}"] * len(shown)]
    heading = wording.capital(wording.period(result.patient.years))
    return Table([heading, *(group.name for group in shown)], [*rows, total], about(result))


def about(result: rc.Counselling) -> dict[str, str]:
    return {
        "Inputs": inputs(result, Scenario()),
        "Rates": wording.rates(result.patient.population),
    }


def note(result: rc.Counselling, scenario: Scenario, today: date) -> str:
    """A few lines for the clinical note."""
    patient = result.patient
    estimate = (
        f"Estimated risk: {amount(result, result.person)} will {wording.event(patient.population)} "
        f"{wording.period(patient.years)}. {comparison(result)}"
    )
    if result.low and result.high and result.limits:
        risks = (result.low.risk, result.high.risk)
        estimate += f" {patients.risk_range(result.limits, *risks, result.out_of)}"
    lines = [
        estimate,
        what_if(result),
        f"Inputs: {inputs(result, scenario)}",
        f"Rates: {wording.rates(patient.population)}.",
        f"An estimate for a group, not a diagnosis. {stamp(today)}.",
    ]
    return "\n".join(filter(None, lines))


def stamp(today: date) -> str:
    return f"Risk dashboard {rc.__version__}, {today.day} {today:%B %Y}"


def _in(result: rc.Counselling, count: int) -> str:
    return f"{wording.how_many(count, result.out_of)} in {result.out_of:,}"


def _years(years: float) -> str:
    return "1 year" if years == 1 else f"{years:g} years"
