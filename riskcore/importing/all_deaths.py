"""Deaths from all causes for each sex: borrowed, and fitted to a disease's age groups."""

from dataclasses import replace

import numpy as np

from riskcore.common.errors import InputError
from riskcore.library.evidence import PEOPLE
from riskcore.populations import catalogue
from riskcore.populations.rates import Rates
from riskcore.reading.populations.assembly import Series, borrowed
from riskcore.reading.vocabulary.events import ALL_DEATHS

_EVENED = (
    "Where one young age had fewer deaths than the disease's wider age group, deaths from all "
    "causes were averaged over that group."
)


def lent(dataset: str, sex: str) -> Series:
    """Those of the built-in population, or for another sex those of the same place and year."""
    rows = catalogue.read_table("populations.csv")
    own = next(row for row in rows if row["id"] == dataset)
    wanted = own["all_deaths"].replace(f"-{own['sex']}-", f"-{sex}-")
    alike = [row for row in rows if wanted and row["all_deaths"] == wanted]
    alike.sort(key=lambda row: row["disease"] != "any cause")
    for row in (own, *alike):
        if row["sex"] == sex:
            return borrowed(ALL_DEATHS, row["id"])
    raise InputError(f"The built-in “{dataset}” has no deaths from all causes for {PEOPLE[sex]}.")


def evened(deaths: Series, disease: Series) -> Series:
    """A small country may have no death at age 7, though leukaemia has some at 5–9. That is
    chance and no contradiction, so such a group takes its mean rate."""
    fine, coarse = deaths.rates, disease.rates
    group = np.searchsorted(coarse.ages, fine.ages, "right") - 1
    over = np.unique(group[coarse.averaged_over(fine) > fine.rates])
    edges = np.isin(coarse.ages, fine.ages)
    whole = [at for at in over if 0 <= at < len(edges) - 1 and edges[at] and edges[at + 1]]
    if not whole:
        return deaths
    rates = np.where(np.isin(group, whole), fine.averaged_over(coarse)[group], fine.rates)
    even = Rates(fine.ages, rates)
    if fine.person_years is not None:
        even = Rates.from_counts(fine.ages, rates * fine.person_years, fine.person_years)
    first, *rest = deaths.sources
    sources = (replace(first, cautions=f"{first.cautions} {_EVENED}".strip()), *rest)
    return replace(deaths, rates=even, sources=sources)
