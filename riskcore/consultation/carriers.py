"""The other cancers of which a gene's carrier is at raised risk."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal

from riskcore.common.errors import InputError
from riskcore.consultation.other_rates import local_rates, same_person
from riskcore.consultation.patient import Patient
from riskcore.dupont.absolute import ToAge
from riskcore.library.evidence import ANY_DEATH, Citation, for_sex, name_of, outcome_of, plain_name
from riskcore.library.exposure import Exposure
from riskcore.library.factor import Caution
from riskcore.populations.population import Population


@dataclass(frozen=True)
class OtherCancer:
    """One cancer that a gene makes more likely. `name` is a clinician's, and `plain` a patient's.

    gene: the person's answer for it. The risk allows for nothing else.
    risk, average: the carrier's and the average person's, as fractions, over `years`. All three
        are None where there are no rates, or where the figures do not hold at the person's age.
    years: the patient's own horizon if the figures can bear it; otherwise to their latest end.
    population: the rates that were used.
    """

    name: str
    _: KW_ONLY
    plain: str
    gene: Exposure
    sources: tuple[Citation, ...]
    risk: float | None = None
    average: float | None = None
    years: float | Literal["lifetime"] | ToAge | None = None
    population: Population | None = None
    cautions: tuple[Caution, ...] = ()


def other_cancers(
    patient: Patient,
    populations: Iterable[Population] | None = None,
    *,
    known: Iterable[Exposure] = (),
) -> list[OtherCancer]:
    """For each gene that the `patient` carries, every other outcome for which it has a raised risk.

    The rates are chosen as for `other_outcomes`. `known` adds genes that take no part in the
    patient's own risk. The library's list is not complete.

    >>> carrier = [rc.exposure("brca1", "clinic")]
    >>> woman = rc.Patient(rc.load("breast-female"), 35, rc.ToAge(80), exposures=carrier)
    >>> [(each.name, round(each.risk, 3)) for each in rc.other_cancers(woman)]
    [('Ovarian cancer', 0.392), ('Pancreatic cancer', 0.024)]
    """
    genes = [each for each in dict.fromkeys((*patient.exposures, *known)) if each.is_carrier]
    local = local_rates(patient, populations) if genes else []
    return [
        _row(patient, gene, outcome, local)
        for gene in genes
        for outcome in _raised(gene, patient.population.sex)
        if outcome not in (outcome_of(patient.population), ANY_DEATH)
    ]


def _raised(gene: Exposure, sex: str) -> list[str]:
    effects = for_sex(gene.factor.effects, sex)
    return list(dict.fromkeys(e.outcome for e in effects if e.level == gene.level and e.rr > 1))


def _row(patient: Patient, gene: Exposure, outcome: str, local: list[Population]) -> OtherCancer:
    bands = gene.factor.bands(gene.level, outcome, patient.population.sex)
    sources = tuple(dict.fromkeys(each.source for each in bands if each.source))
    row = OtherCancer(name_of(outcome), plain=plain_name(outcome), gene=gene, sources=sources)
    for person in same_person(patient, [gene], outcome, local):
        window = gene.window(person.population)
        if window and not window.holds(person.age, person.age + person.span):
            person = replace(person, years=ToAge(window.latest_end))
        with suppress(InputError):
            if person.exposures:
                return replace(
                    row,
                    risk=person.risk(),
                    average=person.average().risk(),
                    years=person.years,
                    population=person.population,
                    cautions=tuple(gene.cautions(person.population, person.age)),
                )
    return row
