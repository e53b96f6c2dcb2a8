"""A published model as a source: its answers go to one function, which also draws its curves."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, ClassVar

import numpy as np

import riskcore as rc
from riskcore.models import MODELS_CAUTION, citation
from riskui import wording
from riskui.figures import chart, levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import words
from riskui.sources.common.case import Case
from riskui.sources.common.source import Source
from riskui.sources.measured import asking
from riskui.sources.measured.asking import Answers, Asked, Measurement
from riskui.state.inputs import FieldError, Inputs, Range, as_text
from riskui.state.scenario import RANGES
from riskui.widgets import controls
from riskui.widgets.frame import Frame


@contextmanager
def blaming_answers() -> Iterator[None]:
    """The core names the argument at fault, which is also the name of its control."""
    try:
        yield
    except rc.RefusedRows as refusal:
        raise FieldError(refusal.faults[0].name, refusal.faults[0].reason) from None


class ModelCase(Case):
    """`answers` are the arguments of `model`, and `asked` the questions that they came from."""

    sureness = "sure.model"
    model: ClassVar[Callable[..., rc.Numbers]]
    name: str
    not_for: str
    # What it counts, and its key in the models' sources.
    counts: str
    paper: str
    # The family has a curve for each of `levels` of the answer `varied`, labelled `curve_name`.
    varied: Measurement
    curve_name: str
    levels: tuple[float, ...]
    family_note: str

    def __init__(self, inputs: Inputs, asked: Sequence[Asked], answers: Answers) -> None:
        self.inputs, self.answers = inputs, answers
        self._said = [each.words(inputs) for each in asked if each.name != "age"]
        self.method = citation(self.paper).text
        with blaming_answers():
            self._risk = float(self.risk_with())

    def risk_with(self, **others: Any) -> rc.Numbers:
        """The risk of people who are the same but for these answers."""
        return type(self).model(**self.answers | others)

    @property
    def risk(self) -> float:
        return self._risk

    def basis(self) -> str:
        return f"From {self.name}: {'; '.join(filter(None, self._said))}."

    def cautions(self) -> list[str]:
        return [self.counts, self.not_for]

    def origin(self) -> str:
        return f"{self.method}. {MODELS_CAUTION}"

    def curve_notes(self) -> list[str]:
        return [self.family_note]

    @abstractmethod
    def entry_ages(self) -> tuple[float, ...]:
        """Those of the curves. An age at which the model gives no risk leaves a gap."""

    def breaks(self) -> tuple[float, ...]:
        """The ages from which the curves start afresh."""
        return ()

    def family(self, inputs: Inputs, room: Room) -> Chart:
        name, ages, own = self.varied.name, self.entry_ages(), self.answers[self.varied.name]
        drawn = (*(each for each in self.levels if each != own), own)
        held = tuple(item for item in self.answers.items() if item[0] not in ("age", name))
        risks = _curves(type(self).model, held, name, drawn, ages)
        if self.subject.age in ages:
            here = risks[:, ages.index(self.subject.age)]
        else:
            here = np.asarray(self.risk_with(**{name: drawn}))
        names = [self.curve_name.format(each) for each in drawn]
        lines = [
            levels.Line(wording.capital(each), curve, float(risk))
            for each, curve, risk in zip(names, risks, here, strict=True)
        ]
        lines[-1] = lines[-1]._replace(name="This person", colour=chart.BLUE, width=4)
        axis = levels.Ages(ages[0], ages[-1], ages, self.breaks())
        kept_as, about = f"{self.name}, {names[-1]}", words.about(self)
        return levels.labelled(self.subject, lines, axis, kept_as, about, room=room)


@rc.remembered(512)
def _curves(
    model: Callable[..., rc.Numbers],
    held: tuple[tuple[str, Any], ...],
    varied: str,
    drawn: tuple[float, ...],
    ages: tuple[float, ...],
) -> rc.Array:
    return np.asarray(model(ages, **dict(held), **{varied: np.c_[[*drawn]]}, invalid="nan"))


class ModelSource(Source):
    """A source whose age, like its other answers, has no default."""

    asks_age = validated = True
    age: Measurement

    def __init__(self) -> None:
        self.ages = Range("age", self.age.measure.low, self.age.measure.high, "years")

    def horizon(self, inputs: Inputs) -> float:
        return RANGES["years"].read("years", inputs.get("years", as_text(self.horizons[0])))

    def years(self, frame: Frame) -> str:
        spans = {as_text(each): wording.duration(each) for each in self.horizons}
        menu = controls.menu(frame, "years", "Years ahead", spans, next(iter(spans)))
        return asking.line("years", menu)

    @abstractmethod
    def lines(self, frame: Frame) -> list[str]:
        """The controls of its questions, the age and any choice of horizon."""

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        return f'<div class="questions" data-key="questions">{"".join(self.lines(frame))}</div>'
