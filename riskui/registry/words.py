"""The words of the registry page."""

import math

import riskcore as rc
from riskcore import frequencies
from riskcore.registry import CUT, cohort_cautions, missing_counts
from riskui import wording
from riskui.registry.choices import Choices, Options
from riskui.widgets.text import paragraph

MODEL_NAMES = {
    "pmaj": "Stepped joinpoint (PMAJ)",
    "maj": "Joinpoint (MAJ)",
    "constant": "Constant",
    "wun": "Life table",
}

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

_RAREST = 1_000_000


def events(population: rc.Population) -> tuple[bool, ...]:
    """The values of `dying` that have an answer of their own."""
    both = population.outcome != "death" and population.disease_deaths_known
    return (False, True) if both else (False,)


def one_in(chance: float) -> str:
    """ "1 in 8", "1 in 2.6", "7 in 10". It never reads as impossible, or as certain."""
    if chance > 0.5:
        tenths = frequencies.count(chance, 10)
        return f"{tenths} in 10" if tenths < 10 else "more than 9 in 10"
    if chance * _RAREST < 1:
        return f"fewer than 1 in {_RAREST:,}"
    # Below 5, a whole number could be off by a tenth or more.
    people = round(1 / chance, 1) if chance > 0.2 else round(float(f"{1 / chance:.3g}"))
    return f"1 in {people:,g}" if people < _RAREST else f"1 in {_RAREST:,}"


def decimals(chance: float, places: int = 2) -> str:
    """A chance in per cent, for a table. Rounding never makes it 0 or 100."""
    least, percent = 10.0**-places, 100 * chance
    if 0 < percent < least / 2:
        return f"<{least:.{places}f}"
    if 100 - least / 2 < percent < 100:
        return f">{100 - least:.{places}f}"
    return f"{percent:.{places}f}" if chance else "0"


def percent(chance: float) -> str:
    """ "13.28%", "0.714%": fine enough to tell an interval's limits apart."""
    shown = decimals(chance, 2 + (chance < 1e-2) + (chance < 1e-3))
    return f"{shown.replace('<', 'less than ').replace('>', 'more than ')}%"


def subject(population: rc.Population, dying: bool) -> str:
    """ "developing breast cancer", "dying of stroke"."""
    fatal = dying or population.outcome == "death"
    return f"{'dying of' if fatal else 'developing'} {population.disease}"


def condition(population: rc.Population, dying: bool) -> str:
    """Who is counted at the start age."""
    return "alive" if dying or population.outcome == "death" else "alive and free of it"


def model(options: Options) -> str:
    step = f", {options.step:g}-year steps" if options.model == "pmaj" else ""
    return f"{MODEL_NAMES[options.model]}{step}"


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


def lifetime_caption(choices: Choices, dying: bool, compare: bool) -> str:
    what = "dying of each disease" if dying else "developing each disease"
    who = "alive" if dying else "alive and free of it"
    parts = [
        f"Probability of ever {what}, for those {who} at {choices.lifetime_start:g}.",
        "Rows named “Death from” count deaths." * (not dying),
        f"Model: {model(choices.options)}.",
        "Other deaths count here, since a net probability needs an end age." * choices.options.net,
        "The difference is in per cent of the life table's risk; a dash means that no age group "
        "begins at this age." * compare,
        "Each population has rates of its own period, which the download names.",
        EVER,
    ]
    return wording.sentences(parts)


def answer(population: rc.Population, choices: Choices, dying: bool) -> str:
    """The HTML of one sentence, with "1 in N" and the interval."""
    options, ages = choices.options, (choices.start, choices.end)
    chance = float(options.chance(population, *ages, dying=dying))
    fatal = dying or population.outcome == "death"
    who = f"{wording.people(population, choices.start)} " + (
        f"alive at {choices.start:g}"
        if fatal
        else f"free of {population.disease} at {choices.start:g}"
    )
    if not choices.start:
        who = f"newborn {wording.people(population, 0)}"
    named = population.disease if fatal or not choices.start else "it"
    verb = f"{'die of' if fatal else 'develop'} {named}"
    what = f"ever {verb}" if math.isinf(choices.end) else f"{verb} by age {choices.end:g}"
    amount = one_in(chance)
    if chance:
        will = "would" if options.net else "will"
        sentence = f"{wording.about(amount)} {who} {will} {what}"
        sentence = f"with no other deaths, {sentence}" if options.net else sentence
    else:
        sentence = f"these rates record no {who} who {what}, though it may still happen"
    figures = percent(chance)
    if estimate := options.interval(population, *ages, dying=dying):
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


def small_print(population: rc.Population, choices: Choices) -> str:
    """The HTML under the answers: what they rest on."""
    options = choices.options
    counted = population.incidence.counts is not None
    parts = [
        f"Rates: {wording.rates(population)}. Model: {model(options)}.",
        f"The {options.method} interval covers chance in the counts, and no other error." * counted,
        "Dying counts everyone alive at the start age, with the disease or without."
        * (True in events(population)),
        EVER * choices.ever,
    ]
    return paragraph(wording.sentences(parts), "small")


def cautions(population: rc.Population, options: Options) -> list[str]:
    """What is doubtful about the rates, and what any lack of counts does to the intervals."""
    notes = list(cohort_cautions(population))
    if not population.disease_deaths_known:
        notes.append("Without those deaths there is no probability of dying of the disease.")
    for dying in events(population):
        notes += missing_counts(population, dying=dying, net=options.net)
    return list(dict.fromkeys(notes))
