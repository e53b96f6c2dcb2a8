"""What the sources share that put a relative risk on a population's rates, by Dupont's integral."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import riskcore as rc
from riskui.figures import levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import genes, library_changes, rate_changes, words
from riskui.sources.common.case import Applied, Case, Reference
from riskui.sources.common.source import Source
from riskui.state import link
from riskui.state.inputs import Edit, FieldError, Inputs, Refusal, as_text, without
from riskui.state.offer import Populations
from riskui.state.scenario import Scenario
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.wording import patients
from riskui.wording.subjects import Subject

# The edit that sets the horizon to an end age.
_UNTIL = "until"
AVERAGE = "This is the average risk: no risk factor has been entered."


class RateCase(Case, rate_changes.Candidate):
    """`cut` is the limit that shortened the horizon, if one did."""

    has_course = tells_survival = True
    method = "Dupont, Statistics in Medicine 1989;8:641"
    population: rc.Population
    # What is said of each of `genes`.
    without_gene = (
        "This person was entered as “{}”. The risk shown does not allow for that, unless the "
        "relative risk does."
    )
    gene_left_out = "mind.gene_perhaps"

    def __init__(self, patient: rc.Patient, inputs: Inputs, known: Populations) -> None:
        """Refuses a person who has no risk, for whatever reason."""
        self.chosen, self.confirmed = rate_changes.read(inputs)
        self.uterus, self.genes = library_changes.uterus(inputs), genes.read(inputs)
        self.cut: rc.AgeLimit | None = None
        if (limit := patient.oldest_end) and patient.age + patient.span > limit.age:
            if patient.age >= limit.age:
                raise FieldError("age", f"There is no risk for age {patient.age:g}. {limit.reason}")
            patient, self.cut = replace(patient, years=rc.ToAge(limit.age)), limit
        self.has_other_deaths = not is_any_death(patient.population)
        if patient.years == "lifetime" and not self.has_other_deaths:
            # Everyone dies in the rest of their life, though not everyone by this age.
            patient = replace(patient, years=rc.ToAge(rc.LIFETIME_AGE))
        if window := patient.window:
            _check_end(patient, window)
            # The years between would be risks to an earlier end age.
            self.has_course = False
        patient.risk()
        self.patient, self.known, self.population = patient, known, patient.population
        self.subject = Subject.of(patient)
        self.sureness = "sure.average" if self.is_average else self.sureness
        shortens = any(each.factor.oldest_end for each in patient.exposures)
        typed = isinstance(self.chosen, rc.Treatment) and self.chosen.competing_rr != 1
        self.alters_other_deaths = shortens or typed or patient.competing_rr != 1

    @property
    def risk(self) -> float:
        return self.patient.risk()

    @property
    def limits(self) -> tuple[float, float] | None:
        """The confidence limits of a typed relative risk."""
        return None

    @cached_property
    def outlook(self) -> rc.Counselling:
        return rc.counsel(self.patient, treatment=self.treatment, in_full=False)

    @cached_property
    def in_full(self) -> rc.Counselling:
        found = rc.counsel(self.patient, treatment=self.treatment, limits=self.limits)
        unexposed = found.unexposed if self.reference else None
        own = self.outlook
        return replace(
            found,
            person=own.person,
            treated=own.treated,
            unexposed=unexposed,
            denominator=self.out_of,
        )

    @property
    def average(self) -> float:
        return self.patient.average().risk()

    @cached_property
    def reference(self) -> Reference | None:
        """None where that is nobody else, or is the average person."""
        if self.is_average or not (person := self.patient.unexposed()):
            return None
        if abs(person.risk() - self.average) < 1e-12:
            return None
        return Reference(person.risk(), tuple(each.name for each in person.exposures))

    def assumptions(self) -> list[str]:
        return patients.assumptions(self.patient)

    def cautions(self) -> list[str]:
        if self.patient.age + self.patient.span <= rc.LIFETIME_AGE:
            return []
        return [f"Hardly anyone lives beyond {rc.LIFETIME_AGE:g}, so later years add little."]

    def warnings(self) -> list[str]:
        said = [self.cut.reason] if self.cut else []
        return said + [
            self.without_gene.format(each.name) for each in self.genes if self.without_gene
        ]

    def reservations(self) -> list[str]:
        old = ["mind.history"] * self.patient.population.historical
        return old + [self.gene_left_out] * bool(self.genes)

    def curve_notes(self) -> list[str]:
        limit = None if self.cut else self.patient.oldest_end
        return [limit.reason] if limit else []

    def family(self, inputs: Inputs, room: Room) -> Chart:
        people = levels.curves_for(self.patient, None)
        return levels.by_entry_age(people, words.about(self), room=room)

    def range_by_age(self, ages: tuple[float, ...]) -> Sequence[rc.Array]:
        # The band is the same at every age of this person's, so it is worked out for one.
        return _range_by_age(replace(self.patient, age=ages[0]), ages, self.limits) or ()

    @cached_property
    def change(self) -> Applied | None:
        if isinstance(self.treatment, rc.Change):
            return library_changes.applied(self.treatment, self.patient, self.others, self.uterus)
        return rate_changes.applied(self.treatment) if self.treatment else None

    @property
    def change_withheld(self) -> bool:
        return bool(self.chosen) and not self.treatment

    @cached_property
    def others(self) -> Sequence[rc.EffectCount]:
        if not isinstance(change := self.treatment, rc.Change):
            return ()
        rows = rc.other_effects(self.patient, change, self.known.values(), uterus=self.uterus)
        return [genes.effect_as_shown(each, self.genes) for each in rows]

    @cached_property
    def other_cancers(self) -> Sequence[rc.OtherCancer]:
        rows = rc.other_cancers(self.patient, self.known.values(), known=self.genes)
        return [genes.cancer_as_shown(each) for each in rows]


class RateSource(Source):
    changes = rate_changes.CHANGES

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == _UNTIL:
            return without(inputs, "years") | {"to_age": edit.value}
        return super().edited(inputs, edit)

    def fits(self, population: rc.Population) -> bool:
        return True

    def options(self, frame: Frame, population: rc.Population | None, curves: bool) -> str:
        return more_options(frame, population)


def average_person(inputs: Inputs, known: Populations) -> rc.Patient:
    """The link's age and horizon on its population's rates."""
    population, scenario = link.population(link.dataset(inputs), known), link.read(inputs)
    if scenario.age < population.first_age:
        raise FieldError(
            "age",
            f"These rates begin at age {population.first_age:g}, so they give no risk for an "
            f"age of {scenario.age:g}.",
        )
    baseline = scenario.baseline if population.disease_deaths_known else "as_published"
    return rc.Patient(population, scenario.age, scenario.horizon, baseline=baseline)


_range_by_age = rc.remembered(128)(rc.risk_range_by_age)


def _check_end(patient: rc.Patient, window: rc.AgeWindow) -> None:
    """Offer the end age that would give a risk."""
    age, end = patient.age, as_text(window.latest_end)
    if window.holds(age, window.latest_end) and not window.holds(age, age + patient.span):
        raise Refusal(window.reason, (f"Show the risk to age {end}", _UNTIL, end))


def is_any_death(population: rc.Population) -> bool:
    return population.outcome == "death" and not population.other_deaths.rates.any()


def more_options(
    frame: Frame, population: rc.Population | None, *own: str, opened: bool = False
) -> str:
    """A source's `own` options and the choice of baseline, folded away."""
    correctable = not population or population.disease_deaths_known
    baseline = controls.radios(
        frame,
        "baseline",
        "Baseline incidence",
        {"disease_free": "Among the disease-free", "as_published": "As published"},
        Scenario().baseline,
        disabled=not correctable,
        help="A registry divides new cases by everyone alive, those who already have the disease "
        "included, so its rate is a little low for a person who is free of it. Dupont used the "
        "published rate. Correcting it needs the deaths from the disease.",
    )
    if not correctable:
        frame.values["baseline"] = "as_published"
    opened = opened or "baseline" in frame.faults
    return controls.folded("More options", *own, baseline, opened=opened)
