"""A named change: what it does to each outcome, and in whom that was tested."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, replace

from riskcore.common.errors import InputError
from riskcore.consultation.patient import Patient
from riskcore.dupont.ratios import Fading, Ratios
from riskcore.dupont.steps import ByYears
from riskcore.library.combination import level_ratio
from riskcore.library.counts import ChangeFact, EffectCount
from riskcore.library.evidence import ANY_DEATH, Citation, for_sex, outcome_of, subject
from riskcore.library.exposure import Exposure
from riskcore.library.factor import Factor
from riskcore.populations.population import Population

_ADULT = 18
# Our own margin, not a guideline's: a risk within a tenth of the average is not called raised.
_RAISED = 1.1


@dataclass(frozen=True)
class ChangeEffect:
    """What a change does to one outcome, from `year_from` to `year_to` (None: no end).

    It is a ratio `rr`, with limits `low` and `high` at the level `confidence`; or the `half_life`
    in years of the excess risk of the exposure that it ends; or, with neither, a harm in words.
    `measured` is what the study counted, if not the outcome itself. `unless` is an exposure, as
    "factor:level", that means that the person has this outcome already.
    """

    outcome: str
    _: KW_ONLY
    sex: str
    year_from: float
    year_to: float | None
    rr: float | None
    low: float | None
    high: float | None
    confidence: float | None
    half_life: float | None
    measured: str
    unless: str
    source: Citation
    note: str

    @property
    def harm(self) -> bool:
        return not self.half_life and (self.rr is None or self.rr > 1)


@dataclass(frozen=True)
class Change:
    """A change from the library, to give to `counsel` as its `treatment`. `change` finds one.

    for_whom, youngest, oldest: in whom it was tested. The ages are None where not known.
    needs: statements for the clinician to confirm, such as "She is past the menopause".
    ends: the exposure that it ends, which the person must have.
    continued_name: its name when continued throughout; empty if it cannot be.
    assumption: a sentence to show with a continued change; otherwise empty.
    plain: its name for a patient.
    counts, facts: for everyone. `effect_counts` and `change_facts` pick one person's.
    raised_risk: the outcome of which it is meant for people at raised risk, if any.
    only_for, not_for: the factors, such as genes, of which the person must have one, or none.
    known: what is known of the person besides their `Patient`. See `given`.
    """

    id: str
    name: str
    _: KW_ONLY
    for_whom: str
    youngest: float | None
    oldest: float | None
    needs: tuple[str, ...]
    ends: Exposure | None
    continued_name: str
    effects: tuple[ChangeEffect, ...]
    assumption: str = ""
    plain: str = ""
    counts: tuple[EffectCount, ...] = ()
    facts: tuple[ChangeFact, ...] = ()
    raised_risk: str = ""
    only_for: tuple[Factor, ...] = ()
    not_for: tuple[Factor, ...] = ()
    not_for_reason: str = ""
    known: tuple[Exposure, ...] = ()

    def given(self, known: Iterable[Exposure]) -> "Change":
        """The same change for a person who has these exposures, though their risk came from
        elsewhere. A carrier whose risk is another model's result is still a carrier.

        >>> woman = rc.Patient(rc.load("breast-female"), 35, rc.ToAge(80), rr=9)
        >>> drug, gene = rc.change("tamoxifen"), rc.exposure("brca1", "clinic")
        >>> bool(drug.refusal(woman)), bool(drug.given([gene]).refusal(woman))
        (False, True)
        """
        known = tuple(known)
        return self if known == self.known else replace(self, known=known)

    def continued(self) -> "Change":
        """The same change with its benefits and harms carried on to any horizon."""
        if not self.continued_name:
            raise InputError(f"“{self.name}” has no figures for being continued.")
        last = {(each.outcome, each.sex): each for each in self.effects}.values()
        return replace(
            self,
            name=self.continued_name,
            effects=tuple(replace(e, year_to=None) if e in last else e for e in self.effects),
            assumption=(
                "This assumes that the benefits and harms seen in the trials carry on unchanged "
                "for as long as it is taken. The trials did not last that long."
            ),
        )

    def effects_on(self, population: Population) -> tuple[ChangeEffect, ...]:
        """Its figures for this population's outcome and sex, earliest first."""
        outcome = outcome_of(population)
        own = (e for e in self.effects if e.outcome == outcome and (e.rr or e.half_life))
        return for_sex(own, population.sex)

    def ratios_used(self, population: Population) -> tuple[ChangeEffect, ...]:
        """Its figures for this population's outcome, and for any other that no study's count
        stands for."""
        counts = for_sex(self.counts, population.sex)
        studied = {
            each.replaces or each.outcome for each in counts if each.counted or each.replaces
        }
        unused = studied - {outcome_of(population)}
        return tuple(e for e in for_sex(self.effects, population.sex) if e.outcome not in unused)

    def refusal(self, patient: Patient) -> str:
        """Why it cannot be applied to this patient, as a sentence; empty if it can."""
        if not self.effects_on(patient.population):
            return f"“{self.name}” has no figure here for {subject(patient.population)}."
        if self.ends and self.ends not in patient.exposures:
            return (
                f"“{self.name}” is only for someone whose risk factors include “{self.ends.name}”."
            )
        if patient.age < (youngest := min(_ADULT, self.youngest or _ADULT)):
            return f"“{self.name}” has no figure for anyone under {youngest:g}."
        has = {each.factor.id for each in self.answers(patient) if not each.is_reference}
        if self.only_for and has.isdisjoint(each.id for each in self.only_for):
            names = " or ".join(f"“{each.name}”" for each in self.only_for)
            return f"“{self.name}” is counted only for someone with {names}."
        for factor in self.not_for:
            if factor.id in has:
                return (
                    f"“{self.name}” gets no number for people with “{factor.name}”. "
                    f"{self.not_for_reason}"
                )
        return ""

    def answers(self, patient: Patient) -> tuple[Exposure, ...]:
        """The patient's exposures, and those that are `known` of them besides."""
        return tuple(dict.fromkeys((*patient.exposures, *self.known)))

    def warnings(self, patient: Patient) -> tuple[str, ...]:
        """Sentences on how this patient differs from those in whom it was tested."""
        found = []
        if self.youngest is not None and patient.age < self.youngest:
            found.append(
                f"It was not tested under age {self.youngest:g}, so its effects may differ."
            )
        if self.oldest is not None and patient.age >= self.oldest + 1:
            found.append(f"It was not tested over age {self.oldest:g}, so its effects may differ.")
        meant = self.raised_risk == outcome_of(patient.population)
        if meant and patient.risk() < _RAISED * patient.average().risk():
            found.append(
                "It is meant for people at raised risk, and this risk is near or below the "
                "average. The benefit is smaller here, and the harms are not."
            )
        found += [
            f"No figure here is specific to gene carriers. With “{each.factor.name}”, its effects "
            "may differ."
            for each in self.answers(patient)
            if each.is_carrier and each.factor not in self.only_for
        ]
        return tuple(found)

    def lasts_throughout(self, patient: Patient) -> bool:
        """Whether its effect on the disease is the same in every year up to the horizon."""
        return any(
            each.rr
            and not each.year_from
            and (each.year_to is None or each.year_to >= patient.span)
            for each in self.effects_on(patient.population)
        )

    def ratios(self, patient: Patient) -> Ratios:
        """What it multiplies the patient's hazards by.

        Its ratio for any death includes the disease, so it is never put on other deaths.
        """
        if refusal := self.refusal(patient):
            raise InputError(refusal)
        if self.ends is None:
            return self._stepped(patient, "rr")
        factor, level, sex = self.ends.factor, self.ends.level, patient.population.sex
        fading = {
            each.outcome: (Fading(level_ratio(factor, level, each.outcome, sex), each.half_life),)
            for each in for_sex(self.effects, sex)
            if each.half_life
        }
        return Ratios(fading.pop(outcome_of(patient.population)), fading.get(ANY_DEATH, ()))

    def at_limits(self, patient: Patient) -> tuple[Ratios, Ratios, tuple[float, ...]] | None:
        """`ratios` at the lower and the upper limits, and the limits' confidence levels."""
        effects = self.effects_on(patient.population)
        levels = tuple(each.confidence for each in effects if each.confidence)
        if len(levels) < len(effects):
            return None
        return self._stepped(patient, "low"), self._stepped(patient, "high"), levels

    def _stepped(self, patient: Patient, figure: str) -> Ratios:
        steps = {}
        for each in self.effects_on(patient.population):
            steps[each.year_from] = getattr(each, figure)
            if each.year_to is not None:
                steps[each.year_to] = 1.0
        return Ratios((ByYears(list(steps), list(steps.values())),))
