"""A model's questions, one line each. None has a default, and all that is missing is named."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from html import escape
from typing import Any

from riskcore.models import Measure, Unit
from riskui import wording
from riskui.sources.common.questions import Question
from riskui.sources.measured.units import Units
from riskui.state import typed
from riskui.state.inputs import (
    Edit,
    FieldError,
    Inputs,
    Refusal,
    Unanswered,
    blaming,
    choice,
    tidied,
)
from riskui.widgets import controls
from riskui.widgets.frame import Frame

# A model's arguments by name, in its own units.
Answers = dict[str, Any]


@dataclass(frozen=True)
class Asked(Question):
    """`name` is also the model's argument. `noun` is how a sentence calls it."""

    _: KW_ONLY
    noun: str = ""

    @property
    def called(self) -> str:
        return self.noun or self.label.lower()

    def given(self, inputs: Inputs) -> bool:
        return bool(inputs.get(self.name, "").strip())

    def value(self, inputs: Inputs) -> Any:
        return self.text(inputs)

    def words(self, inputs: Inputs) -> str:
        """The answer, for the list of what a result rests on."""
        return ""


@dataclass(frozen=True)
class Pick(Asked):
    """One of two or three `options`, all in view."""

    options: Mapping[str, str]

    def value(self, inputs: Inputs) -> Any:
        return choice(inputs, self.name, self.options, "")

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        chooser = controls.radios(frame, self.name, self.label, self.options, default)
        return line(self.name, chooser)


@dataclass(frozen=True)
class YesNo(Asked):
    """`no` and `yes` are the two answers in words."""

    no: str
    yes: str

    def value(self, inputs: Inputs) -> bool:
        return choice(inputs, self.name, ("yes", "no"), "") == "yes"

    def words(self, inputs: Inputs) -> str:
        return self.yes if self.value(inputs) else self.no

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        return Pick(self.name, self.label, {"no": "No", "yes": "Yes"}).control(frame, default)


class WrongUnit(FieldError, Refusal):
    """A value that would be good in another unit, with the button that chooses it."""

    def __init__(self, field: str, message: str, way_out: tuple[str, str, str]) -> None:
        super().__init__(field, message)
        self.ways_out = (way_out,)


@dataclass(frozen=True)
class Measurement(Asked):
    """`units` is its choice of unit, whose menu stands beside it if it `chooses`.

    One that `slides` has a slider too. `said` has a place for the value, with its unit.
    """

    measure: Measure
    _: KW_ONLY
    units: Units | None = None
    chooses: bool = False
    slides: bool = False
    said: str = ""

    def unit(self, inputs: Inputs) -> Unit:
        return self.units.read(inputs) if self.units else self.measure.units[0]

    def typed(self, inputs: Inputs) -> float:
        symbol = self.unit(inputs).symbol
        with blaming(self.name):
            return typed.number(inputs.get(self.name, ""), symbol)

    def value(self, inputs: Inputs) -> float:
        unit, number = self.unit(inputs), self.typed(inputs)
        if self.measure.covers(value := unit.to_model(number)):
            return value
        said = f"{self.measure.label} must be from {self.measure.span(unit)}; got {number:.10g}."
        if self.units and (likely := self.measure.likely_unit(number)):
            way_out = (f"Use {likely.symbol}", self.units.name, self.units.id_of(likely))
            raise WrongUnit(self.name, f"{said} Is that in {likely.symbol}?", way_out)
        raise FieldError(self.name, said)

    def words(self, inputs: Inputs) -> str:
        amount = f"{self.typed(inputs):g} {self.unit(inputs).symbol}".strip().replace(" %", "%")
        return self.said.format(amount) if self.said else f"{self.called} {amount}"

    def kept(self, edit: Edit) -> str:
        return tidied(edit)

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        symbol = self.units.symbol(frame.inputs) if self.units else self.measure.units[0].symbol
        unit = f'<span class="unit">{escape(symbol)}</span>'
        if self.slides:
            stops, exact = (
                controls.steps(self.measure.low, self.measure.high),
                f"Exact {self.called}",
            )
            slider = controls.slider(frame, self.name, self.label, "", stops, exact=exact)
            return line(self.name, slider + unit, "" if self.given(frame.inputs) else "unset")
        box = controls.box(frame, self.name, self.label, placeholder=self.placeholder)
        beside = self.units.control(frame) if self.units and self.chooses else unit
        return line(self.name, box + beside)


SEX = Pick("sex", "Sex", {"female": "Woman", "male": "Man"})
SMOKER = YesNo("smoker", "Smokes now", "does not smoke", "smokes", noun="whether they smoke now")


def age(measure: Measure) -> Measurement:
    return Measurement("age", "Age now", measure, noun="age", slides=True)


def line(name: str, html: str, style: str = "") -> str:
    return f'<div class="asked {style}" data-key="asked-{name}">{html}</div>'


def what_if(*lines: str) -> str:
    return (
        '<div class="questions" data-key="changes" role="group" aria-label="What if?">'
        f"<b>What if?</b>{''.join(lines)}</div>"
    )


def disabled(control: str, reason: str) -> str:
    return f'<fieldset disabled>{control}<p class="small">{escape(reason)}</p></fieldset>'


def answers(inputs: Inputs, questions: Sequence[Asked], aside: str = "") -> Answers:
    """A bad answer is refused before any missing one is asked for. `aside` follows, on a line."""
    found = {each.name: each.value(inputs) for each in questions if each.given(inputs)}
    if missing := [each.called for each in questions if each.name not in found]:
        raise Unanswered(f"Still needed: {wording.listed(missing)}.\n{aside}".strip())
    return found
