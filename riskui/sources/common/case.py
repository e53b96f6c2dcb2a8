"""One person as a source has worked them out: all that a page, a handout or a note may ask.

Each default says that the source cannot give that thing, and the pages then claim nothing of it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

import riskcore as rc
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.state.inputs import Edit, Inputs
from riskui.widgets.frame import Frame
from riskui.wording.evidence import Entry
from riskui.wording.subjects import Subject
from riskui.wording.tables import Table

# Writes a chance: as a percentage for a clinician, or as whole people for a patient.
Amount = Callable[[float], str]


class Reference(NamedTuple):
    """The person without the risk factors. `factors` names their level of each, if it has one."""

    risk: float
    factors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Applied:
    """A change that is in effect, in words.

    name: short enough to stand over a picture. inputs: a sentence on how it was chosen or typed.
    plain: its name for a patient, if that differs. ids: those of the library's changes in it.
    reservations, assumptions: for the patient, as in `Case.reservations`: what changes how she
        should read its count, and what was assumed to get it.
    facts: its purpose, what it is like, who must not have it and its cautions, for this person.
    typed: the user gave its figures, so none of its other effects is known.
    competing_rr: its own ratio on other deaths, if it was given one.
    """

    name: str
    inputs: str
    _: KW_ONLY
    plain: str = ""
    ids: tuple[str, ...] = ()
    reservations: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    facts: tuple[rc.ChangeFact, ...] = ()
    studied_in: str = ""
    warnings: tuple[str, ...] = ()
    typed: bool = False
    competing_rr: float = 1.0
    evidence: Entry | None = None
    citations: tuple[str, ...] = ()

    def facts_of(self, *kinds: str) -> list[rc.ChangeFact]:
        return [each for kind in kinds for each in self.facts if each.kind == kind]


class Case(ABC):
    subject: Subject
    # Whether `outlook` has the years between now and the horizon, and deaths from other causes.
    has_course = False
    has_other_deaths = False
    # Whether those who have neither outcome are known to be alive.
    tells_survival = False
    # Whether a figure in it is the bare address's, which nobody entered.
    is_example = False
    # For the patient, each as a key of the catalogue or else in English: where her number comes
    # from, and for whom the source is not.
    sureness = "sure.rough"
    excluded = ""
    # Whether what sets this person apart, or their change, also moves their other deaths.
    alters_other_deaths = False
    # The paper that its arithmetic is from.
    method = ""
    # The rates that it rests on, if a population's.
    population: rc.Population | None = None

    @property
    @abstractmethod
    def risk(self) -> float:
        """The chance by the horizon, with no change."""

    @abstractmethod
    def basis(self) -> str:
        """What sets this person apart, with no formula."""

    @abstractmethod
    def family(self, inputs: Inputs, room: Room) -> Chart:
        """The chart of the curves page.

        If it marks a curve with `entry_age.own`, it takes its axis from `room` and ends with this
        person's point. The page then lets that be dragged, and the curve be kept.
        """

    @cached_property
    def outlook(self) -> rc.Outlook:
        """The outcomes, for this person and with their `change`."""
        return rc.TwoOutcomes.of(self.subject.span, self.risk)

    # What goes with `family`.

    def family_controls(self, frame: Frame) -> str:
        return ""

    def range_by_age(self, ages: tuple[float, ...]) -> Sequence[rc.Array]:
        """The least and the most risk from each of these entry ages. Empty without limits."""
        return ()

    @property
    def adjustable(self) -> bool:
        """Whether the point may be dragged off its curve, by way of `edit_towards`."""
        return False

    def edit_towards(self, risk: float) -> Edit | None:
        """The edit that brings this person's risk nearest to `risk`; None if it is already."""
        return None

    # Whom they are compared with.

    @property
    def average(self) -> float | None:
        """The risk of the average person of this age and sex."""
        return None

    @property
    def is_average(self) -> bool:
        """Whether nothing has been entered that sets this person apart."""
        return False

    @property
    def is_personal(self) -> bool:
        """Whether the result may be said to be for people like this one."""
        return not self.is_average

    @cached_property
    def reference(self) -> Reference | None:
        return None

    # What is said of the result.

    def assumptions(self) -> list[str]:
        """Whatever else the answer depends on. None may change a number unseen."""
        return []

    def workings(self) -> list[str]:
        """The same for a clinician, with any formula."""
        return self.assumptions()

    def cautions(self) -> list[str]:
        """What must stand beside the result, such as for whom the source is not."""
        return []

    def reservations(self) -> list[str]:
        """What changes how the patient should read her number, said as `sureness` is."""
        return []

    def warnings(self) -> list[str]:
        """Why the result is not quite what was asked for."""
        return []

    def origin(self) -> str:
        """Where its figures were published."""
        return ""

    def curve_notes(self) -> list[str]:
        """What to know in reading `family`."""
        return []

    def also(self, amount: Amount) -> str:
        """Any other risk without which this one would mislead."""
        return ""

    def variant(self) -> str:
        """A sentence on a second curve that `family` draws for this person."""
        return ""

    def usual_risks(self) -> Table | None:
        """Those that the source's own users expect: a row for this person, then any others."""
        return None

    def risk_range(self, amount: Amount, beside_change: bool) -> str:
        return no_range("the model's figures come without one.", beside_change)

    def details(self, frame: Frame, amount: Amount) -> str:
        """Further workings, as HTML."""
        return ""

    def evidence(self) -> list[Entry]:
        """The library's figures that it used."""
        return []

    def citations(self) -> list[str]:
        return []

    @cached_property
    def other_cancers(self) -> Sequence[rc.OtherCancer]:
        """Those that a gene of this person's makes more likely."""
        return ()

    # The change.

    @cached_property
    def change(self) -> Applied | None:
        return None

    @property
    def change_withheld(self) -> bool:
        """Whether a change is chosen that is not in effect."""
        return False

    @cached_property
    def others(self) -> Sequence[rc.EffectCount]:
        """All else that the change does, each over its own years."""
        return ()

    # Whole people.

    @cached_property
    def out_of(self) -> int:
        """1,000 only if the risk is under 2 in 100, or the change moves it by under 1."""
        moved = abs(self.outlook.difference) if self.change else 0
        return rc.frequencies.denominator(self.risk, moved or 1.0)

    @cached_property
    def result(self) -> rc.Outlook:
        """`outlook` in that denominator."""
        return self.outlook.among(self.out_of)

    @cached_property
    def in_full(self) -> rc.Outlook:
        """`result` with whatever ranges and reference person that leaves out to save time."""
        return self.result

    def whole_people(self, course: rc.Course) -> tuple[int, int, int]:
        """The three outcomes of one of the courses, as whole people who total `out_of`."""
        before = self.result.person.final if course is self.result.treated else None
        return rc.frequencies.as_told(course.final, self.out_of, before, self.subject.fatal)


def no_range(reason: str, beside_change: bool) -> str:
    which = " for the risk without the change" if beside_change else ""
    return f"There is no range{which}, because {reason}"


def between(limits: str, least: str, most: str, beside_change: bool) -> str:
    """`limits` names those that give a risk of `least` to `most`."""
    whose = "For the risk without the change, the" if beside_change else "The"
    about = "about " * least[0].isdigit()
    given = f"both give {about}{least}" if least == most else f"give {least} to {most}"
    return f"{whose} {limits} {given}. That allows only for chance in the research."
