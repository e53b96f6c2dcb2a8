"""The three series that describe one disease in one group of people."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
from riskcore.populations.rates import Rates

SEXES = ("female", "male", "both")
OUTCOMES = ("diagnosis", "death")
# The region of uploaded rates whose place was never given.
NO_PLACE = "Uploaded rates"


@dataclass(frozen=True)
class Source:
    """Where a series came from: the original, what to beware of, and the copy that was read."""

    citation: str
    cautions: str = ""
    copy: str = ""


@dataclass(frozen=True)
class Population:
    """Incidence, deaths from the disease and deaths from other causes, each per person alive.

    For an outcome that is itself a death, `incidence` is `disease_deaths`. `disease` is the name
    as it stands in a sentence ("breast cancer"). If deaths from the disease are not known, give
    zeros and `disease_deaths_known=False`: results that need them are then refused.
    """

    incidence: Rates
    disease_deaths: Rates
    other_deaths: Rates
    _: KW_ONLY
    id: str = ""
    title: str = "Untitled population"
    disease: str = "the disease"
    sex: str = "both"
    outcome: str = "diagnosis"
    region: str = ""
    periods: str = ""
    sources: tuple[Source, ...] = ()
    cautions: tuple[str, ...] = ()
    historical: bool = False
    disease_deaths_known: bool = True

    def __post_init__(self) -> None:
        for name in ("incidence", "disease_deaths", "other_deaths"):
            if not isinstance(series := getattr(self, name), Rates):
                raise InputError(f"{name} must be a Rates; got {series!r:.60}.")
        one_of("The sex", self.sex, SEXES)
        one_of("The outcome", self.outcome, OUTCOMES)
        if self.outcome == "death" and not self.incidence_is_death:
            raise InputError(
                "When the outcome is a death, the incidence must be the deaths from the disease."
            )
        object.__setattr__(self, "sources", tuple(self.sources))
        object.__setattr__(self, "cautions", tuple(self.cautions))

    @property
    def first_age(self) -> float:
        """The youngest entry age that the rates cover."""
        return float(max(self.incidence.ages[0], self.other_deaths.ages[0]))

    @property
    def incidence_is_death(self) -> bool:
        """Whether nobody lives with the disease, because its incidence is its death rate."""
        cases, deaths = self.incidence, self.disease_deaths
        return np.array_equal(cases.ages, deaths.ages) and np.array_equal(cases.rates, deaths.rates)


def other_deaths(all_deaths: Rates, disease_deaths: Rates) -> Rates:
    """All-cause deaths less deaths from the disease, on the all-cause age groups.

    `all_deaths`, `disease_deaths` and the result are per person-year.

    >>> rc.other_deaths(rc.Rates([0, 60], [0.25, 0.5]), rc.Rates([0], [0.125])).rates.tolist()
    [0.125, 0.375]
    """
    disease = disease_deaths.averaged_over(all_deaths)
    # The margin forgives rounding where the disease causes every death.
    for group in np.flatnonzero(disease > all_deaths.rates * (1 + 1e-12)):
        raise InputError(
            f"At age {all_deaths.labels[group]}, deaths from the disease "
            f"({disease[group] * 1e5:,.6g} per 100,000) exceed deaths from all causes "
            f"({all_deaths.rates[group] * 1e5:,.6g})."
        )
    rates = (all_deaths.rates - disease).clip(min=0)
    if all_deaths.person_years is None:
        return Rates(all_deaths.ages, rates)
    # Rounding gives whole counts back when both series share their person-years.
    counts = (rates * all_deaths.person_years).round(8)
    return Rates.from_counts(all_deaths.ages, counts, all_deaths.person_years)
