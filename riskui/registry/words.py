"""The words of the registry page."""

import math

import riskcore as rc
from riskcore.registry import CUT, cohort_cautions, missing_counts
from riskui import wording
from riskui.state.registry_options import Options
from riskui.widgets.text import paragraph
from riskui.wording.probabilities import condition, events, model, one_in, percent, subject

MODELS = (
    "A registry gives one rate for each age group. The constant model keeps it for the whole "
    "group. The joinpoint draws lines between the groups' midpoints. The stepped joinpoint, which "
    "DevCan uses, cuts those lines into short steps. After Fay, Population Health Metrics 2004;2:6."
)
COMPARISON = (
    "The life table is DevCan's earlier method (Wun, Merrill and Feuer). It works only at the age "
    "groups' first ages, and is coarse where groups are wide. The difference is 100 × (PMAJ − life "
    "table) / life table. A dash means that a model gives no answer."
)
EVER = (
    f"“Ever” has no end age. “Lifetime” on the risk curves stops at {rc.LIFETIME_AGE:g}, so it can "
    "be a little lower."
)


def about(population: rc.Population, dying: bool, net: bool) -> dict[str, str]:
    """For whom a table's numbers hold."""
    return {
        "Population": wording.population_name(population),
        "Probability": f"{'Net, of' if net else 'Of'} {subject(population, dying)}, if "
        f"{condition(population, dying)} at the start age",
        "Rates": wording.rates(population),
    }


def caption(population: rc.Population, dying: bool, net: bool) -> str:
    return (
        f"{'Net probability' if net else 'Probability'} (%) of {subject(population, dying)} by the "
        f"end age, for {wording.people(population)} who are {condition(population, dying)} at the "
        f"start age. Rates: {wording.rates(population)}."
    )


def lifetime_caption(age: float, options: Options, dying: bool, compare: bool) -> str:
    what = "dying of each disease" if dying else "developing each disease"
    who = "alive" if dying else "alive and free of it"
    parts = [
        f"Probability of ever {what}, for those {who} at {age:g}.",
        "Rows named “Death from” count deaths." if not dying else "",
        f"Model: {model(options)}.",
        "Other deaths count here, since a net probability needs an end age." if options.net else "",
        "The difference is in per cent of the life table's risk; a dash means that no age group "
        "begins at this age."
        if compare
        else "",
        "Each population has rates of its own period, which the download names.",
        EVER,
    ]
    return wording.sentences(parts)


def answer(
    population: rc.Population, start: float, end: float, options: Options, dying: bool
) -> str:
    """The HTML of one sentence, with "1 in N" and the interval."""
    chance = float(options.chance(population, start, end, dying=dying))
    fatal = dying or population.outcome == "death"
    who = f"{wording.people(population, start)} " + (
        f"alive at {start:g}" if fatal else f"free of {population.disease} at {start:g}"
    )
    if not start:
        who = f"newborn {wording.people(population, 0)}"
    named = population.disease if fatal or not start else "it"
    verb = f"{'die of' if fatal else 'develop'} {named}"
    what = f"ever {verb}" if math.isinf(end) else f"{verb} by age {end:g}"
    if chance == 1 and fatal and math.isinf(end):
        return paragraph(f"All {who} will {verb} in the end: 100%.", "answer", strong="All")
    amount = one_in(chance)
    if chance:
        will = "would" if options.net else "will"
        sentence = f"{wording.about(amount)} {who} {will} {what}"
        sentence = f"with no other deaths, {sentence}" if options.net else sentence
    else:
        sentence = f"these rates record no {who} who {what}, though it may still happen"
    figures = percent(chance)
    if estimate := options.interval(population, start, end, dying=dying):
        figures += (
            f" ({options.level:g}% confidence interval {percent(float(estimate.low))} to "
            f"{percent(float(estimate.high))})"
        )
    else:
        figures += " (no confidence interval)"
    sentence = f"{wording.capital(sentence)}: {figures}."
    strong = amount if amount in sentence else wording.capital(amount)
    cut = paragraph(CUT, "small") if estimate and CUT in estimate.notes else ""
    return paragraph(sentence, "answer", strong=strong) + cut


def small_print(population: rc.Population, end: float, options: Options) -> str:
    """The HTML under the answers: what they rest on."""
    counted = population.incidence.counts is not None
    parts = [
        f"Rates: {wording.rates(population)}. Model: {model(options)}.",
        f"The {options.method} interval covers chance in the counts, and no other error."
        if counted
        else "",
        "Dying counts everyone alive at the start age, with the disease or without."
        if True in events(population)
        else "",
        EVER if math.isinf(end) else "",
    ]
    return paragraph(wording.sentences(parts), "small")


@rc.remembered(64)
def cautions(population: rc.Population, options: Options) -> tuple[str, ...]:
    """What is doubtful about the rates, and what any lack of counts does to the intervals."""
    notes = list(cohort_cautions(population))
    if not population.disease_deaths_known:
        notes.append("Without those deaths there is no probability of dying of the disease.")
    for dying in events(population):
        notes += missing_counts(population, dying=dying, net=options.net)
    return tuple(dict.fromkeys(notes))
