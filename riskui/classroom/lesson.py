"""What a lesson is made of. All text is plain, apart from the formulas, which are LaTeX."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import riskcore as rc
from riskui.classroom.exercise import Exercise
from riskui.figures.chart import Chart
from riskui.state import switches
from riskui.wording.worked import Worked


@dataclass(frozen=True)
class Guess:
    """`right` is one of `choices`. `reveal` follows the guess, whichever was made."""

    question: str
    choices: Sequence[str]
    right: str
    reveal: str

    def __post_init__(self) -> None:
        if self.right not in self.choices:
            raise ValueError(f"The right guess, “{self.right}”, is not among the choices.")


@dataclass(frozen=True)
class Slider:
    """`name` is the argument of the lesson's view. With a `unit` of "%", that is in per cent."""

    name: str
    label: str
    low: float
    high: float
    start: float
    step: float = 1.0
    unit: str = ""

    def __post_init__(self) -> None:
        if not (self.low <= self.start <= self.high and self.low < self.high):
            raise ValueError(f"The slider “{self.name}” must start between its two ends.")


@dataclass(frozen=True)
class View:
    """The result at one setting of the sliders. `basis` says which rates or counts it rests on.

    One of `tables` stands beside the chart, and several above it, with their `conclusion`.
    """

    answer: str
    detail: str
    basis: str
    charts: Sequence[Chart]
    tables: Sequence[Worked] = ()
    conclusion: str = ""


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """`number` and `part` place it in the menu, as in "7b". `explanation` holds paragraphs.

    `idea` is its line in the contents, and must not give the guess away. The sources of
    `populations` are shown below the lesson. It goes when any of its `uses` is switched off.
    """

    number: int
    part: str = ""
    title: str
    idea: str = ""
    guess: Guess
    sliders: Sequence[Slider]
    view: Callable[..., View]
    formulas: Sequence[str]
    explanation: Sequence[str]
    exercise: Exercise
    populations: Sequence[rc.Population] = ()
    uses: Sequence[tuple[switches.Kind, str]] = ()
    credit: str

    @property
    def name(self) -> str:
        return f"{self.number}{self.part}. {self.title}"
