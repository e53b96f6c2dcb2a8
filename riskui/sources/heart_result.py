"""Another model's 10-year risk of a heart attack or stroke, such as QRISK's, taken as it is."""

from riskcore.models import Measure, Unit
from riskui.figures import levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import words
from riskui.sources.common.case import Amount, Case, no_range
from riskui.sources.heart import questions as heart
from riskui.sources.heart.plan import Changeable
from riskui.sources.heart.source import HeartSource, subject
from riskui.sources.measured import asking, units
from riskui.sources.measured.asking import Asked, Measurement
from riskui.state.inputs import FieldError, Inputs
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph

_PERCENT = (Unit("%"),)
# The result is for one age, so it has no slider that would invite exploring.
_AGE = Measurement("age", "Age now", Measure("age", "The age", 18, 100), noun="age")
_NAME = Asked("heart_model", "Its name", placeholder="e.g. QRISK3")
_RISK = Measurement(
    "heart_risk",
    "Its 10-year risk",
    Measure("heart_risk", "The other model's risk", 0.1, 99.9, _PERCENT),
    noun="the model's 10-year risk",
)
_NON_SMOKER = Measurement(
    "non_smoker_risk",
    "Its risk as a non-smoker",
    Measure("non_smoker_risk", "The risk as a non-smoker", 0.1, 99.9, _PERCENT),
    noun="the same model's risk for this person as a non-smoker",
)
_MUST_COUNT = (
    "It must count heart attacks and strokes, fatal or not, over 10 years from this person's age."
)


class _Result(Changeable):
    sureness = "sure.copied"

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.name = inputs, _NAME.text(inputs) or "another model"
        self.answers = asking.answers(inputs, (asking.SEX, _AGE, _RISK))
        # These wait for a change, but a bad one is not left standing beside a result.
        for each in (asking.SMOKER, heart.DIABETES, heart.ON_STATIN):
            if each.given(inputs):
                each.value(inputs)
        self.subject = subject(self.answers["sex"], self.answers["age"], 10.0)

    @property
    def risk(self) -> float:
        return float(self.answers[_RISK.name] / 100)

    def as_non_smoker(self) -> float:
        risk = float(asking.answers(self.inputs, [_NON_SMOKER])[_NON_SMOKER.name] / 100)
        if risk > self.risk:
            raise FieldError(_NON_SMOKER.name, "The risk as a non-smoker is above the risk now.")
        return risk

    def basis(self) -> str:
        return f"From {self.name}: {self.answers[_RISK.name]:g}% {self.subject.period}."

    def cautions(self) -> list[str]:
        return ["That result is taken as it was typed, and holds only for whom its model is for."]

    def risk_range(self, amount: Amount, beside_change: bool) -> str:
        return no_range("the other model's result came without one.", beside_change)

    def family(self, inputs: Inputs, room: Room) -> Chart:
        return levels.at_one_horizon(self.subject, self.risk, None, words.about(self))


class _HeartResult(HeartSource):
    id, label, rank = "heart_model", "Another model's result", 42
    age, validated = _AGE, False
    example = "sex=male&age=64&heart_risk=12"
    questions = (*heart.ALL, _NAME, _RISK, _NON_SMOKER)

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Result(inputs)

    def lines(self, frame: Frame) -> list[str]:
        smokes = frame.inputs.get(asking.SMOKER.name) == "yes"
        later = (heart.ON_STATIN, heart.DIABETES, heart.SYSTOLIC, asking.SMOKER)
        unit = units.CHOLESTEROL
        symbols = {key: each.symbol for key, each in unit.options.items()}
        return [
            *(each.control(frame) for each in (asking.SEX, _AGE)),
            asking.line(_NAME.name, _NAME.control(frame)),
            _RISK.control(frame),
            paragraph(_MUST_COUNT, "small"),
            "<b>Needed only for a change</b>",
            *(each.control(frame) for each in (*later, *[_NON_SMOKER] * smokes)),
            asking.line(
                unit.name, controls.menu(frame, unit.name, unit.label, symbols, unit.first)
            ),
        ]


SOURCE = _HeartResult()
