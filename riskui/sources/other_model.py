"""Another model's result, such as CanRisk's, as the constant relative risk that gives it."""

import re
from dataclasses import replace
from functools import cached_property

import riskcore as rc
from riskui import wording
from riskui.figures import levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import on_rates, words
from riskui.sources.common.case import Amount, Applied, Case, no_range
from riskui.sources.common.questions import Choice, Number, Question
from riskui.sources.common.source import Figures
from riskui.state import link
from riskui.state.inputs import Edit, FieldError, Inputs, Range, blaming, without
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph

_NAME = Question("model_name", "Its name", placeholder="e.g. CanRisk")
_RISK = Number("model_risk", "That risk (%)", Range("other model's risk", 0.01, 99.9, "%"))
_COUNTS = Choice(
    "model_counts",
    "Its result counts",
    {"deaths": "Deaths alone", "events": "Events that people survive too"},
)
_ONE_HORIZON = "The years between are unknown, so no other horizon is shown."
_ONLY_THROUGHOUT = (
    "Another model's result says nothing of the years between now and its end. Unless it is for a "
    "cancer, only a change that lasts throughout can be applied to it."
)
_SAME_AT_EVERY_AGE = (
    "This change acts for only some of the years. To count it, the relative risk behind the other "
    "model's result is assumed to be the same at every age."
)
_CANCER = re.compile(r"cancer|carcinoma|leuka?emia|lymphoma|melanoma|myeloma|sarcoma", re.I)


class _Result(on_rates.RateCase):
    has_course = False
    sureness = "sure.copied"
    without_gene = "This person was entered as “{}”. Check that the other model allowed for that."

    def __init__(self, inputs: Inputs, known: Populations) -> None:
        person = on_rates.average_person(inputs, known)
        _check_counts(inputs, person.population)
        self.name, self.percent = _NAME.text(inputs), _RISK.read(inputs)
        with blaming(_RISK.name):
            person = replace(person, rr=rc.solve_rr(person, self.percent / 100))
        super().__init__(person, inputs, known)

    def basis(self) -> str:
        return f"From {self.name or 'another model'}: {self.percent:g}% {self.subject.period}."

    def workings(self) -> list[str]:
        times = wording.ratio(self.patient.converted_rr)
        said = f"On these rates that takes a constant {times} times the average risk."
        return [said, *super().workings()]

    def cautions(self) -> list[str]:
        return [_ONE_HORIZON, *super().cautions()]

    def risk_range(self, amount: Amount, beside_change: bool) -> str:
        return no_range("the other model's result came without one.", beside_change)

    def obstacle(self, change: rc.Change | rc.Treatment) -> str:
        fits = change.lasts_throughout(self.patient) or _CANCER.search(self.population.disease)
        return super().obstacle(change) or ("" if fits else _ONLY_THROUGHOUT)

    @cached_property
    def change(self) -> Applied | None:
        applied = super().change
        if not (applied and self.treatment) or self.treatment.lasts_throughout(self.patient):
            return applied
        assumptions = (*applied.assumptions, "sure.assumed")
        return replace(
            applied, warnings=(*applied.warnings, _SAME_AT_EVERY_AGE), assumptions=assumptions
        )

    def family(self, inputs: Inputs, room: Room) -> Chart:
        return levels.at_one_horizon(self.subject, self.risk, self.average, words.about(self))


def _counted(population: rc.Population) -> str:
    fatal = population.outcome == "death"
    return f"{'deaths from' if fatal else 'new cases of'} {population.disease}"


def _check_counts(inputs: Inputs, population: rc.Population) -> None:
    """A chance of a heart attack must never be shown as a chance of dying, nor the reverse."""
    fatal, rates = population.outcome == "death", f"These rates count {_counted(population)}"
    if _COUNTS.name not in inputs:
        if fatal:
            raise FieldError(_COUNTS.name, f"{rates}. Say what the other model's result counts.")
    elif fatal and _COUNTS.read(inputs) != "deaths":
        raise FieldError(
            _COUNTS.name,
            f"{rates}, so that result cannot be shown here. For QRISK and its like, choose “Heart "
            "attack and stroke” in place of the disease.",
        )
    elif not fatal and _COUNTS.read(inputs) == "deaths":
        raise FieldError(_COUNTS.name, f"{rates}, so a chance of dying cannot be shown here.")


class _OtherModel(on_rates.RateSource):
    id, label, rank = "model", "Another model's result", 20
    questions = (_RISK, _NAME, _COUNTS)
    needed = (_RISK.name,)
    asks_horizon = holds_figures = True
    example = "dataset=breast-female&age=40&to_age=80&model_risk=25"

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Result(inputs, known)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == "horizon":
            # Its risk was for the last horizon.
            return without(inputs, _RISK.name)
        return super().edited(inputs, edit)

    def figures(self, inputs: Inputs) -> Figures:
        return Figures((f"the risk of {_RISK.read(inputs):g}%",), True)

    def without_figures(self, inputs: Inputs) -> Inputs:
        return without(inputs, *self.names)

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        """The horizon is part of the result, so it has no slider that would invite exploring."""
        name = "to_age" if "to_age" in frame.inputs else "years"
        lifetime = name == "years" and link.is_lifetime(frame.inputs)
        kinds = {"to_age": "By an age", "years": "Over some years", "lifetime": "Over a lifetime"}
        label = "By age" if name == "to_age" else "In how many years"
        kind = "lifetime" if lifetime else name
        end = "" if lifetime else controls.box(frame, name, label, link.DEFAULTS["years"])
        asked = _COUNTS.name in frame.inputs or (population and population.outcome == "death")
        must = f"It must count {_counted(population)}, and nothing else. " if population else ""
        copy = "Copy it from the report, which must be for this person's age now."
        return (
            _NAME.control(frame)
            + (_COUNTS.control(frame) if asked else "")
            + controls.menu(frame, "horizon", "It gives a risk", kinds, kind)
            + controls.row(_RISK.control(frame), end)
            + paragraph(must + copy, "small")
        )


SOURCE = _OtherModel()
