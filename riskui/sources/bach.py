"""Bach's model: lung cancer in people who smoke or did, and what stopping today would do."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

import riskcore as rc
from riskcore import models
from riskui import wording
from riskui.sources.common import library_changes
from riskui.sources.common.case import Applied, Case
from riskui.sources.common.questions import ticked
from riskui.sources.common.source import Changes
from riskui.sources.measured import asking
from riskui.sources.measured.asking import SEX, SMOKER, Asked, Measurement
from riskui.sources.measured.model import ModelCase, ModelSource
from riskui.state import link, switches
from riskui.state.inputs import Edit, FieldError, Inputs, changed, choice, swapped, without
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.wording import evidence
from riskui.wording.subjects import Subject

_STOP = "stop_smoking"
_AGE = asking.age(models.BACH_AGE)
_CIGARETTES = Measurement(
    "cigarettes",
    "Cigarettes a day, on average",
    models.CIGARETTES,
    noun="cigarettes a day",
    slides=True,
    said="{} cigarettes a day",
)
_STARTED = Measurement("started", "Age of starting", models.STARTED, said="started at {}")
_STOPPED = Measurement("stopped", "Age of stopping", models.STOPPED, said="stopped at {}")
_ASBESTOS = "asbestos"


def _smoker(inputs: Inputs) -> str:
    """As in `bach_risk`, a link that gives the age of starting alone is of someone who smokes."""
    implied = "no" if _STOPPED.given(inputs) else "yes" if _STARTED.given(inputs) else ""
    return inputs.get(SMOKER.name, implied).strip()


def _asked(inputs: Inputs) -> list[Asked]:
    stopped = _smoker(inputs) == "no" or _STOPPED.given(inputs)
    return [_AGE, SMOKER, _CIGARETTES, _STARTED, *[_STOPPED] * stopped]


class _Person(ModelCase):
    model = rc.bach_risk
    excluded = "not_for.bach"
    name, paper = "Bach's model", "bach"
    counts = "It was built in the United States, and is too high in the UK."
    not_for = (
        "Bach's model is not for anyone with symptoms or past lung cancer, or who has smoked for "
        "under 25 years or under 10 a day."
    )
    varied, levels = _CIGARETTES, (10.0, 20.0, 30.0, 40.0, 60.0)
    curve_name = "smoked {:g} a day"
    family_note = (
        "The thin curves are other people, who have smoked more or fewer a day for all these "
        "years. They do not show what cutting down or stopping would do for this person."
    )

    def __init__(self, inputs: Inputs, population: rc.Population, years: float) -> None:
        if SEX.given(inputs) and SEX.value(inputs) != population.sex:
            raise FieldError(SEX.name, "The link's sex is not that of its dataset.")
        inputs, asked = {**inputs, SMOKER.name: _smoker(inputs)}, _asked(inputs)
        answers = asking.answers(inputs, asked, self.not_for)
        self.smokes = answers.pop(SMOKER.name)
        if self.smokes and _STOPPED.name in answers:
            raise FieldError(_STOPPED.name, "Someone who smokes now has no age of stopping.")
        answers |= {"sex": population.sex, "years": years, _ASBESTOS: ticked(inputs, _ASBESTOS)}
        super().__init__(inputs, asked, answers)
        self.asks_to_stop = bool(choice(inputs, "change", ("", _STOP), ""))
        self.stops = self.asks_to_stop and self.smokes
        self.has_course = years > 1
        title, event = f"Lung cancer, {wording.people(population)}", wording.event(population)
        self.subject = Subject(population.sex, answers["age"], years, "lung cancer", event, title)

    def basis(self) -> str:
        asbestos = "asbestos at work" if self.answers[_ASBESTOS] else "no asbestos at work"
        return f"{super().basis().removesuffix('.')}; {asbestos}."

    def entry_ages(self) -> tuple[float, ...]:
        return controls.steps(models.BACH_AGE.low, models.BACH_AGE.high)

    @cached_property
    def outlook(self) -> rc.Outlook:
        years = np.arange(1, self.subject.span + 1)
        if not self.stops:
            return rc.TwoOutcomes.of(years, self.risk_with(years=years))
        both = np.asarray(self.risk_with(years=years, stopped=[[np.nan], [self.subject.age]]))
        return rc.TwoOutcomes.of(years, both[0], both[1])

    @cached_property
    def change(self) -> Applied | None:
        if not self.stops:
            return None
        change = rc.change(_STOP)
        return Applied(
            change.name,
            "The change: stopping smoking today, by the same model.",
            plain=change.plain,
            ids=(_STOP,),
            facts=tuple(rc.change_facts(change, self.subject.age, self.subject.sex)),
            citations=tuple(evidence.citations(self.others)),
            warnings=("Less lung cancer is only a part of the gain from stopping.",),
        )

    @property
    def change_withheld(self) -> bool:
        return self.asks_to_stop and not self.stops

    @cached_property
    def others(self) -> Sequence[rc.EffectCount]:
        rows = rc.effect_counts(_STOP, self.subject.age, self.subject.sex) if self.stops else []
        return [row for row in rows if row.outcome != self.subject.outcome]


class _Stopping(Changes):
    id, more_names = "bach", ("change",)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == _STOP:
            return changed(inputs, change=_STOP if edit.value == "yes" else "")
        return super().edited(inputs, edit)

    def uses(self, inputs: Inputs) -> Iterator[switches.Use]:
        if inputs.get("change", "").strip() == _STOP:
            yield library_changes.use(rc.change(_STOP), ("Leave it out", _STOP, ""))

    def controls(self, frame: Frame, case: Case | None) -> str:
        if switches.is_off("change", _STOP):
            return ""
        chosen = frame.inputs.get("change") == _STOP
        tick = controls.checkbox(frame, _STOP, "Stopping smoking today", chosen)
        if _smoker(frame.inputs) != "no":
            return asking.what_if(tick)
        reason = "This person has stopped already."
        if chosen:
            return asking.what_if(tick) + notice(reason, kind="refusal")
        return asking.what_if(asking.disabled(tick, reason))


class _Bach(ModelSource):
    id, label, rank = "bach", "Bach's model (smokers and ex-smokers)", 35
    scope = "for a diagnosis of lung cancer alone"
    age, horizons = _AGE, tuple(map(float, range(10, 0, -1)))
    questions = (SEX, SMOKER, _CIGARETTES, _STARTED, _STOPPED)
    more_names = (_ASBESTOS,)
    changes = _Stopping()
    example, papers = "sex=male&age=60&years=10&cigarettes=40&started=18", ("bach",)

    def fits(self, population: rc.Population) -> bool:
        about = (population.disease.lower(), population.outcome, population.historical)
        return about == ("lung cancer", "diagnosis", False) and population.sex in SEX.options

    def dataset(self, inputs: Inputs) -> str:
        """A link may give the sex in its place, as `bach_risk` takes it."""
        sex = inputs.get(SEX.name, "").strip()
        return inputs.get("dataset", f"lung-{sex}" if sex in SEX.options else "").strip()

    def defaults(self, inputs: Inputs) -> dict[str, str]:
        return {SMOKER.name: _smoker(inputs)}

    def begun(self, inputs: Inputs) -> Inputs:
        return without(inputs, SEX.name)

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Person(inputs, link.population(self.dataset(inputs), known), self.horizon(inputs))

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == "dataset":
            return self.begun(inputs)
        if edit.name == SMOKER.name and edit.value != _smoker(inputs):
            stopped = [_STOPPED.name]
            inputs = swapped(inputs, *((stopped, []) if edit.value == "yes" else ([], stopped)))
        return super().edited(inputs, edit)

    def lines(self, frame: Frame) -> list[str]:
        lines = [each.control(frame) for each in _asked(frame.inputs)]
        frame.values[SMOKER.name] = _smoker(frame.inputs)
        asbestos = controls.checkbox(frame, _ASBESTOS, "Exposed to asbestos at work")
        return [*lines, self.years(frame), asbestos]


SOURCE = _Bach()
