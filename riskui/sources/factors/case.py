"""A person with named factors: how each moves the risk, and the figures behind them."""

from dataclasses import replace
from functools import cached_property

import riskcore as rc
from riskui import wording
from riskui.figures import levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import on_rates, words
from riskui.sources.common.case import Amount, between, no_range
from riskui.sources.factors import answers
from riskui.state.inputs import Inputs, blaming
from riskui.state.offer import Populations
from riskui.widgets import controls, provenance
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import evidence, patients
from riskui.wording.evidence import Entry
from riskui.wording.tables import Table


class FactorCase(on_rates.RateCase):
    """`left_out` are the negative answers that overlap others; `unfit` are set aside."""

    asks_genes, without_gene = True, ""

    def __init__(self, inputs: Inputs, known: Populations) -> None:
        person, given = on_rates.average_person(inputs, known), answers.read(inputs)
        self.left_out = replace(person, exposures=given).left_out
        with blaming(answers.UNFIT):
            self.unfit = [e for e in answers.given(inputs, answers.UNFIT) if not e.is_reference]
            if any(each.applies_to(person.population) for each in self.unfit):
                raise rc.InputError("The link sets aside an answer that applies to this disease.")
        counted = [each for each in given if each not in self.left_out]
        super().__init__(replace(person, exposures=counted), inputs, known)

    @property
    def is_personal(self) -> bool:
        return super().is_personal and not any(each.is_carrier for each in self.unfit)

    def assumptions(self) -> list[str]:
        said = [
            f"“{each.name}” is left out, because it overlaps “{rival.name}”."
            for each, rival in self.left_out.items()
        ]
        return said + super().assumptions()

    def reservations(self) -> list[str]:
        said = []
        for each in self.patient.exposures:
            said += [e.plain for e in each.cautions(self.population, self.subject.age)]
            said += ["mind.ex_smokers"] * bool(each.stopping and each.stopped is None)
        return said + ["mind.gene" if e.is_carrier else "mind.left_out" for e in self.unfit]

    def warnings(self) -> list[str]:
        said = super().warnings()
        for each in self.patient.exposures:
            said += [e.text for e in each.cautions(self.population, self.subject.age)]
            if each.stopping and each.stopped is None:
                said.append(
                    "With no age at stopping, this is an average over people who stopped long ago "
                    "and only lately."
                )
        if self.unfit:
            names = wording.listed([f"“{each.name}”" for each in self.unfit])
            said.append(
                f"This result leaves out {names}: no figure is held for {self.subject.outcome}. "
                "That does not mean that there is no effect, so this person's own risk may differ."
            )
        return said

    @property
    def is_average(self) -> bool:
        return not self.patient.exposures

    def basis(self) -> str:
        if self.is_average and self.unfit:
            return "This is the average risk."
        return (
            on_rates.AVERAGE
            if self.is_average
            else f"Risk factors: {patients.factors(self.patient)}."
        )

    def cautions(self) -> list[str]:
        exposures, said = self.patient.exposures, []
        if len(exposures) > 1:
            said.append("The factors are multiplied as if they were independent.")
        if exposures:
            said.append("The result is not a validated model.")
        abroad = self.population.region != "United States"
        if abroad and any(each.shares(self.population) for each in exposures):
            said.append("The library's figures for how common a factor is are mostly American.")
        return said + super().cautions()

    def also(self, amount: Amount) -> str:
        """So that dying sooner of something else never looks like protection."""
        shortens = any(each.factor.oldest_end for each in self.patient.exposures)
        if not (shortens and self.has_other_deaths):
            return ""
        average = f"average {self.subject.person}"
        if self.subject.fatal:
            found = self.in_full
            others = [f"{average}: {amount(1 - found.average.final[2])}"]
            if found.unexposed and self.reference:
                name = words.reference_name(self.reference)
                others.append(f"“{name}”: {amount(1 - found.unexposed.final[2])}")
            return self._from_any_cause(amount(1 - found.person.final[2]), others)
        if person := self._any_death:
            others = [f"{average}: {amount(person.average().risk())}"]
            if reference := person.unexposed():
                others.append(f"“{patients.factors(reference)}”: {amount(reference.risk())}")
            return self._from_any_cause(amount(person.risk()), others)
        own, usual = (course.final[1] for course in (self.outlook.person, self.outlook.average))
        return (
            "There are no rates here for death from any cause. Death from something else comes "
            f"first for {amount(own)} ({average}: {amount(usual)})."
        )

    def _from_any_cause(self, own: str, others: list[str]) -> str:
        return f"Death from any cause {self.subject.period}: {own} ({'; '.join(others)})."

    @cached_property
    def _any_death(self) -> rc.Patient | None:
        """The same person on the rates for death from any cause."""
        own = self.population
        for rates in self.known.values():
            if on_rates.is_any_death(rates) and (rates.region, rates.sex) == (own.region, own.sex):
                apply = [each for each in self.patient.exposures if each.applies_to(rates)]
                return rc.Patient(rates, self.patient.age, self.patient.years, exposures=apply)
        return None

    def risk_range(self, amount: Amount, beside_change: bool) -> str:
        if not (found := rc.risk_range(self.patient)):
            return no_range("no confidence limits are held for these figures.", beside_change)
        limits = f"studies' {found.method}"
        said = between(limits, amount(found.low), amount(found.high), beside_change)
        return wording.sentences([said, *found.notes])

    def evidence(self) -> list[Entry]:
        return [evidence.of_exposure(each, self.population) for each in self.patient.exposures]

    def citations(self) -> list[str]:
        exposures = self.patient.exposures
        return evidence.citations(e for each in exposures for e in each.effects(self.population))

    def family(self, inputs: Inputs, room: Room) -> Chart:
        people = levels.curves_for(self.patient, self._drawn(inputs))
        shown = people[-2:-1] if self.is_average else people
        return levels.by_entry_age(shown, words.about(self), room=room)

    def family_controls(self, frame: Frame) -> str:
        choices = {each.factor.id: each.factor.name for each in self.patient.exposures}
        if not (drawn := self._drawn(frame.inputs)) or len(choices) == 1:
            return ""
        menu = controls.menu(frame, "_draw", "With the other factors as they are, vary", choices)
        frame.values["_draw"] = drawn.factor.id
        return controls.row(menu, style="inline")

    def _drawn(self, inputs: Inputs) -> rc.Exposure | None:
        """The factor whose other levels have their curves."""
        by_id = {each.factor.id: each for each in self.patient.exposures}
        return by_id.get(inputs.get("_draw", "")) or next(iter(by_id.values()), None)

    def details(self, frame: Frame, amount: Amount) -> str:
        if not (patient := self.patient).exposures:
            return ""
        by_age = frame.chart(levels.relative_risk(patient, words.about(self)))
        steps = Table(
            ["Each in turn", wording.capital(self.subject.period)],
            [
                [patients.average(patient), amount(self.average)],
                *([f"+ {each.name}", amount(risk)] for each, risk in patient.factor_by_factor()),
            ],
        ).html("How each factor moves the risk")
        if len(patient.exposures) > 1:
            note = "In another order the steps differ, but the last is the same."
            steps += paragraph(note, "small")
        return (
            "<h2>How each factor moves the risk</h2>"
            + controls.row(frame.result("steps", steps), by_age, style="halves")
            + "<h2>The figures, their sources and cautions</h2>"
            + frame.result("figures", _figures(tuple(patient.exposures), self.population))
        )


@rc.remembered(128)
def _figures(exposures: tuple[rc.Exposure, ...], population: rc.Population) -> str:
    return provenance.entries(evidence.of_exposure(each, population) for each in exposures)
