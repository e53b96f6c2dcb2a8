"""The same person on the rates of another outcome."""

from collections.abc import Iterable, Iterator, Sequence

from riskcore.consultation.patient import Patient
from riskcore.library.evidence import outcome_of
from riskcore.library.exposure import Exposure
from riskcore.populations.catalogue import datasets, load
from riskcore.populations.population import NO_PLACE, Population

# The regions of populations whose place was never given. Two of them need not be one place.
_NO_PLACE = ("", NO_PLACE)


def local_rates(patient: Patient, populations: Iterable[Population] | None) -> list[Population]:
    """Those of the patient's region and sex, current before historical. None: the built-in."""
    own = patient.population
    offered = map(load, datasets()) if populations is None else populations
    local = [each for each in offered if (each.region, each.sex) == (own.region, own.sex)]
    return [] if own.region in _NO_PLACE else sorted(local, key=lambda each: each.historical)


def same_person(
    patient: Patient, exposures: Sequence[Exposure], outcome: str, local: Iterable[Population]
) -> Iterator[Patient]:
    """On each of the `local` rates that has `outcome` at their age, with those of the `exposures`
    that have a ratio for it."""
    # Rates without deaths from the disease force their baseline, which is then nobody's choice.
    chosen = patient.baseline if patient.population.disease_deaths_known else "disease_free"
    for population in local:
        if outcome_of(population) == outcome and patient.age >= population.first_age:
            yield Patient(
                population,
                patient.age,
                patient.years,
                baseline=chosen if population.disease_deaths_known else "as_published",
                exposures=[each for each in exposures if each.applies_to(population)],
            )
