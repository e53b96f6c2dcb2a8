"""What to beware of in a population's rates, short of refusing them."""

import numpy as np

from riskcore.dupont.absolute import LIFETIME_AGE
from riskcore.populations.population import Population
from riskcore.populations.rate_models import constant
from riskcore.populations.survival import NOBODY, disease_free
from riskcore.registry.question import cases_are_deaths, check_population


def cohort_cautions(population: Population) -> tuple[str, ...]:
    """Sentences to show beside this population's registry probabilities; usually none.

    `population` holds the rates.

    >>> rc.cohort_cautions(rc.load("breast-female-1996"))
    ()
    """
    check_population(population)
    if not population.disease_deaths_known:
        return (
            "Deaths from the disease are not known, so people who have it are taken to live as "
            "long as others. The probability from birth is unaffected. From later ages it is too "
            "high, most of all for a common and deadly disease in old age.",
        )
    cautions = []
    if (age := _deaths_overtake_cases(population)) is not None:
        cautions.append(
            "Leaving other deaths aside, these rates give more deaths from the disease than "
            f"diagnoses by age {age:g}, which no real cohort could have. Read results near and "
            "after that age with care. The two series may differ in place, period or age groups, "
            "or cases may have been missed."
        )
    if (first := population.disease_deaths.ages[0]) > population.first_age:
        cautions.append(f"Deaths from the disease begin at age {first:g}, and count as 0 before.")
    return tuple(cautions)


def missing_counts(
    population: Population, *, dying: bool = False, net: bool = False
) -> tuple[str, ...]:
    """What each series that has rates but no counts does to the interval.

    `population` holds the rates. `dying` asks about `dying_interval`, and `net` about a net
    probability.

    >>> (note,) = rc.registry.missing_counts(rc.load("breast-female-1983"))
    >>> note.split(",")[0]
    'The rates of new cases come without counts'
    """
    fatal = dying or population.outcome == "death"
    name = "deaths from the disease" if fatal else "new cases"
    own = population.disease_deaths if dying else population.incidence
    if own.counts is None:
        return (
            f"The rates of {name} come without counts, so the probability of "
            f"{'dying of' if fatal else 'developing'} the disease has no confidence interval.",
        )
    others = {}
    if population.disease_deaths_known and not (dying or cases_are_deaths(population)):
        others["deaths from the disease"] = population.disease_deaths
    if not net:
        others["other deaths"] = population.other_deaths
    return tuple(
        f"The rates of {name} come without counts. An interval takes them as exact, so it is "
        "somewhat too narrow."
        for name, series in others.items()
        if series.counts is None
    )


def _deaths_overtake_cases(population: Population) -> float | None:
    """The first age by which ∫ d S_d exceeds ∫ c S_d, counting from the incidence's first age.

    More deaths than cases within one old age group is usual: they were diagnosed earlier.
    """
    groups = population.incidence.ages
    ages = np.union1d(groups, np.arange(groups[-1], LIFETIME_AGE + 1, 5))
    cases, deaths = constant(population.incidence), constant(population.disease_deaths)
    edges = np.unique(np.concatenate([cases.edges, deaths.edges, ages]))
    excess = disease_free(cases.on(edges), deaths.on(edges)) - np.exp(-deaths.cumulative(edges))
    at_ages = excess[np.searchsorted(edges, ages)]
    overtaken = ages[at_ages - at_ages[0] > NOBODY]
    return float(overtaken[0]) if overtaken.size else None
