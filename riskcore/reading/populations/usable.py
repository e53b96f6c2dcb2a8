"""Whether a population from outside can serve every page."""

import numpy as np

from riskcore.common.errors import InputError
from riskcore.dupont.absolute import LIFETIME_AGE, absolute_risk
from riskcore.populations.population import Population
from riskcore.populations.rate_models import joinpoint
from riskcore.reading.rates.series import VERY_OLD
from riskcore.reading.vocabulary.ages import OLDEST

_OLDEST_START = 99
_MOST_GROUPS = 300
_HIGHEST_RATE = 10


def check_usable(population: Population) -> None:
    for name, series in (
        ("incidence", population.incidence),
        ("deaths from the disease", population.disease_deaths),
        ("other deaths", population.other_deaths),
    ):
        if series.ages.size > _MOST_GROUPS or series.ages[-1] > OLDEST:
            raise InputError(
                f"A series may have {_MOST_GROUPS} age groups, up to age {OLDEST}; the {name} "
                f"has {series.ages.size:,}, up to {series.ages[-1]:g}."
            )
        for at in np.flatnonzero(series.rates > np.where(series.ages < VERY_OLD, 1, _HIGHEST_RATE)):
            raise InputError(
                f"At age {series.labels[at]}, the rate of {name} is {series.rates[at]:,.3g} a "
                "year for each person. Check its units."
            )
    if population.first_age > _OLDEST_START:
        raise InputError(
            f"These rates begin at age {population.first_age:g}. They must begin by "
            f"{_OLDEST_START}."
        )
    if not population.incidence.rates.any():
        raise InputError("The disease's rate is zero at every age, so there is no risk to show.")
    any_cause = population.outcome == "death" and not population.other_deaths.rates.any()
    if not (population.disease_deaths if any_cause else population.other_deaths).rates[-1]:
        raise InputError(
            f"Other deaths are zero at ages {population.other_deaths.labels[-1]}, so nobody "
            "there would die of anything else. Check the deaths, and let their last rate carry on."
        )
    if not population.disease_deaths_known and population.disease_deaths.rates.any():
        raise InputError("Deaths from the disease are marked as not known, yet are not zero.")
    baseline = "disease_free" if population.disease_deaths_known else "as_published"
    absolute_risk(population, population.first_age, "lifetime", baseline=baseline)
    # Without deaths from the disease the model cannot see an impossible cohort, so look here.
    cases = float(joinpoint(population.incidence).cumulative(np.array(LIFETIME_AGE)))
    if not population.disease_deaths_known and cases > 5:
        raise InputError(
            f"This incidence gives each person {cases:.0f} diagnoses by age {LIFETIME_AGE:g}. "
            "Check its units."
        )
