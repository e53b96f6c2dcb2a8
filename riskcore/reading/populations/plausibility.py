"""The second line of defence: a population held against human limits and a built-in one.

A misread file gives rates that are possible in form but far off in size or shape. The bounds are
wide, so that a poor country or a high-risk one passes. A doubt is never a refusal.
"""

import re
from dataclasses import dataclass

import numpy as np

from riskcore.common.checks import Array
from riskcore.dupont.absolute import LIFETIME_AGE, absolute_risk
from riskcore.populations import catalogue
from riskcore.populations.population import Population
from riskcore.populations.rate_models import joinpoint
from riskcore.populations.rates import Rates
from riskcore.reading.populations.usable import check_usable
from riskcore.reading.vocabulary.names import any_of, words

UNNAMED = "the disease"

_YOUNGEST_LAST_GROUP = 60
_AGE_AT_DEATH = (40, 94)
_DEATHS_AT_80 = (0.01, 0.35)
_DEATHS_AT_80_OVER_50 = (2, 80)
_LIFETIME_RISK = {"diagnosis": 0.6, "death": 0.75}
# A wrong unit, or a ten-year risk taken for a rate, is off by 10 times or more.
_TIMES_THE_REFERENCE = (1 / 8, 6)
_YEARS_FROM_THE_REFERENCE = 15
_COMPARED_TO_AGE = 85
_SERIES = {"incidence": "new cases", "disease_deaths": "deaths from the disease"}

_GENERAL = any_of(r"cancers?|diseases?|death|from|of|the|and")
_CANCER = any_of(r"cancers?|carcinomas?|neoplasms?|tumou?rs?|malignan\w+|c\d\d")
_NO_CANCER = any_of(r"diseases?|failure|injury|infections?|stones?|\w+itis|\w+osis|transplants?")
_EXCEPT = re.compile(r"\b(non|excluding|except|excl|without)\b ?\w*")
_NOT_THE_SAME = any_of(r"in situ|benign|cervix|cervical")
_SYNONYMS = {
    "colorectal": r"bowel|colon|colo rectal",
    "kidney": r"renal",
    "liver": r"hepatic|hepatocellular",
    "uterine": r"womb|endometri\w+|uterus|corpus uteri",
    "ovarian": r"ovary|ovaries",
    "pancreatic": r"pancreas",
    "cardiovascular": r"heart|circulatory|cvd",
    "any cause": r"all causes?",
    "stroke": r"cerebrovascular",
    "leukaemia": r"leukemia",
    "lymphocytic": r"lymphoblastic",
}


@dataclass(frozen=True)
class Summary:
    """`age_at_death` is the mean among those alive at the first age, as is the `lifetime_risk`."""

    first_age: float
    age_at_death: float
    lifetime_risk: float


@dataclass(frozen=True)
class Comparison:
    """`reference` is the nearest built-in population. Unless it is of the `same_disease`, the
    disease's own rates were held only against what is humanly possible."""

    reference: Population
    same_disease: bool
    ours: Summary
    theirs: Summary
    doubts: tuple[str, ...]


def compare(population: Population) -> Comparison:
    """Hold `population` against what is humanly possible and against the nearest built-in one.

    `doubts` has a sentence for each way in which it is far off, and is empty for most real ones.

    >>> compare(catalogue.load("breast-female-1996")).doubts
    ()
    """
    check_usable(population)
    built_in = [catalogue.load(dataset) for dataset in catalogue.datasets()]
    current = [each for each in built_in if not each.historical]
    of_its_sex = [each for each in current if len({each.sex, population.sex} - {"both"}) < 2]
    same = [each for each in of_its_sex if _same_disease(population, each)]
    alike = same or [each for each in of_its_sex if each.outcome == population.outcome] or current
    reference = min(alike, key=lambda each: _distance(population, each))
    start = max(population.first_age, reference.first_age)
    doubts = _impossible(population) + (_unlike(population, reference) if same else [])
    return Comparison(
        reference, bool(same), _summary(population, start), _summary(reference, start), (*doubts,)
    )


def _impossible(population: Population) -> list[str]:
    found = []
    own = {"deaths from all causes": population.other_deaths}
    own |= {_SERIES[name]: getattr(population, name) for name in _known(population)}
    for name, series in own.items():
        if series.ages[-1] < _YOUNGEST_LAST_GROUP:
            found.append(
                f"The {name} have one rate for all ages from {series.ages[-1]:g}. Check that the "
                "ages are years and not codes, and that the older ones are not missing."
            )
    summary = _summary(population, population.first_age)
    at_50, at_80 = _deaths(population, np.array([50.0, 80.0]))
    check = "Check that the deaths are yearly rates from all causes, and check their units."
    if population.first_age <= 80 and not _DEATHS_AT_80[0] < at_80 < _DEATHS_AT_80[1]:
        found.append(f"These rates have {100 * at_80:.2g}% of 80-year-olds die each year. {check}")
    elif (
        population.first_age <= 50
        and not _AGE_AT_DEATH[0] < summary.age_at_death < _AGE_AT_DEATH[1]
    ):
        found.append(
            f"These rates have people live to {summary.age_at_death:.0f} on average. {check}"
        )
    elif population.first_age <= 50 and not (
        _DEATHS_AT_80_OVER_50[0] * at_50 < at_80 < _DEATHS_AT_80_OVER_50[1] * at_50
    ):
        found.append(
            f"Deaths go from {1e5 * at_50:,.0f} per 100,000 at age 50 to {1e5 * at_80:,.0f} at 80, "
            f"which is not how they rise with age. {check}"
        )
    certain = population.outcome == "death" and _standard(words(population.disease)) == "any cause"
    if summary.lifetime_risk > _LIFETIME_RISK[population.outcome] and not certain:
        found.append(
            f"These rates give a lifetime risk of {100 * summary.lifetime_risk:.0f}%. Check that "
            "they are yearly rates, not prevalences or risks, and check their units."
        )
    ends = np.array([population.first_age, LIFETIME_AGE])
    fatal, cases = (
        np.diff(joinpoint(series).cumulative(ends))
        for series in (population.disease_deaths, population.incidence)
    )
    # Deaths lag diagnoses, so a quickly fatal disease may have a few more of them late in life.
    if fatal > 1.5 * cases:
        found.append(
            "These rates give far more deaths from the disease than diagnoses. Check that the "
            "two are not swapped, and check their units."
        )
    return found


def _unlike(population: Population, reference: Population) -> list[str]:
    found, ages = [], _shared_ages(population, reference)
    theirs_are = f"the built-in rates of {reference.disease} ({reference.region})"
    for name in (name for name in _known(population) if name in _known(reference)):
        ours, theirs = (_at(getattr(each, name), ages) for each in (population, reference))
        if not theirs.any():
            continue
        times = ours.sum() / theirs.sum()
        if not _TIMES_THE_REFERENCE[0] < times < _TIMES_THE_REFERENCE[1]:
            size = f"{times:,.0f} times" if times > 1 else f"{100 * times:.2g}% of"
            found.append(
                f"The {_SERIES[name]} are {size} {theirs_are}. Check their units, and that they "
                "are yearly rates of this disease."
            )
        elif (
            abs(later := ages @ (ours / ours.sum() - theirs / theirs.sum()))
            > _YEARS_FROM_THE_REFERENCE
        ):
            found.append(
                f"The {_SERIES[name]} come {abs(later):.0f} years "
                f"{'later' if later > 0 else 'earlier'} in life than in {theirs_are}. Check the "
                "ages, and that the figures are rates, not counts or shares."
            )
    return found


def _summary(population: Population, start: float) -> Summary:
    """The mean age at death is the first age plus the area under the survival curve."""
    ages = np.linspace(start, 130, 1000)
    hazard = sum(
        joinpoint(series).cumulative(ages)
        for series in (population.disease_deaths, population.other_deaths)
    )
    years = np.trapezoid(np.exp(-(hazard - np.min(hazard))), ages)
    baseline = "disease_free" if population.disease_deaths_known else "as_published"
    risk = absolute_risk(population, start, "lifetime", baseline=baseline)
    return Summary(start, start + float(years), float(risk))


def _same_disease(population: Population, built_in: Population) -> bool:
    """By its name; an unnamed population is known by its files' names and titles."""
    said = [f"{source.citation} {source.cautions}" for source in population.sources[:1]]
    text = words(" ".join(said) if population.disease == UNNAMED else population.disease)
    text = _standard(_EXCEPT.sub(" ", text))
    if _NOT_THE_SAME.search(text) or ("chronic" in text and "acute" in built_in.disease):
        return False
    if _CANCER.search(built_in.disease) and _NO_CANCER.search(text) and not _CANCER.search(text):
        return False
    named = set(_GENERAL.sub(" ", _standard(words(built_in.disease))).split())
    return bool(named) and named <= set(text.split())


def _standard(text: str) -> str:
    for name, others in _SYNONYMS.items():
        text = any_of(others).sub(name, text)
    return text


def _distance(population: Population, other: Population) -> float:
    """The mean gap between the logarithms of the disease's rates. One in a million counts as 0."""
    name = "incidence" if population.outcome == "diagnosis" else "disease_deaths"
    ages = _shared_ages(population, other)
    ours, theirs = (np.log(_at(getattr(each, name), ages) + 1e-6) for each in (population, other))
    return float(np.abs(ours - theirs).mean())


def _known(population: Population) -> list[str]:
    """The series of the disease that the population has of its own."""
    has = (population.outcome == "diagnosis", population.disease_deaths_known)
    return [name for name, known in zip(_SERIES, has, strict=True) if known]


def _shared_ages(one: Population, other: Population) -> Array:
    start = max(one.first_age, other.first_age)
    return np.arange(start + 0.5, max(_COMPARED_TO_AGE, start + 5))


def _at(series: Rates, ages: Array) -> Array:
    return joinpoint(series).at(ages)


def _deaths(population: Population, ages: Array) -> Array:
    return _at(population.disease_deaths, ages) + _at(population.other_deaths, ages)
