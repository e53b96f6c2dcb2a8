"""What a source of risk declares: what it is for, what it asks, and which changes it takes."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

import riskcore as rc
from riskui.sources.common.case import Case
from riskui.sources.common.questions import Question
from riskui.state import link
from riskui.state.inputs import Edit, Inputs, Range, changed
from riskui.state.offer import Populations
from riskui.state.scenario import RANGES
from riskui.state.switches import Use
from riskui.widgets.frame import Frame


class Figures(NamedTuple):
    """Typed figures, in words. They belong to one disease, though they would pass for any.

    `firm` ones were surely measured for it. Others may be a round number to explore with.
    """

    names: tuple[str, ...] = ()
    firm: bool = False

    def beside(self, more: "Figures") -> "Figures":
        return Figures(self.names + more.names, self.firm or more.firm)


class Form:
    """Some inputs of the link, with their controls and what an edit does to them."""

    id = ""
    questions: Sequence[Question] = ()
    # Its further names in a link, which have no question of their own.
    more_names: tuple[str, ...] = ()
    # Those whose empty box is refused. For any other, empty means the default.
    needed: tuple[str, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return (*(each.name for each in self.questions), *self.more_names)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        """The inputs after an edit of its own; None for any other edit."""
        if edit.name not in self.names:
            return None
        texts = (each.kept(edit) for each in self.questions if each.name == edit.name)
        text = {edit.name: next(texts, edit.value)}
        return {**inputs, **text} if edit.name in self.needed else changed(inputs, **text)

    def uses(self, inputs: Inputs) -> Iterable[Use]:
        """Whatever these inputs need that an administrator can switch off."""
        return ()

    def figures(self, inputs: Inputs) -> Figures:
        return Figures()

    def without_figures(self, inputs: Inputs) -> Inputs:
        return inputs


class Changes(Form):
    """The changes that a source takes, under "What if?". By itself, none."""

    def controls(self, frame: Frame, case: Case | None) -> str:
        return ""


class Source(Form, ABC):
    """`id` is its name in a link, and `label` its name in the menu, where `rank` places it."""

    label: str
    rank = 100
    # What it is for, as it follows "is", where that is not every population.
    scope = ""
    # What it is for besides the populations that it `fits`: each id, and its name in the menu.
    topics: Mapping[str, str] = MappingProxyType({})
    ages: Range = RANGES["age"]
    # The only numbers of years that it gives a risk for. Empty if it takes any horizon.
    horizons: tuple[float, ...] = ()
    # Whether the horizon is one of its answers, and so among its own controls.
    asks_horizon = False
    # Whether the age has no default, and stands with any choice of `horizons` among its controls.
    asks_age = False
    # Its inputs that are the user's habits and not the patient's facts, such as a unit.
    lasting: tuple[str, ...] = ()
    # Whether it is a published model that its authors validated.
    validated = False
    # Whether its inputs are figures for one disease, and not facts about the person.
    holds_figures = False
    # The inputs among which `sorted_for` moves answers.
    sorted_names: tuple[str, ...] = ()
    changes = Changes()
    # For the review pack: a made-up person's link, and the keys of its `rc.models.published`.
    example = ""
    papers: tuple[str, ...] = ()

    @abstractmethod
    def case(self, inputs: Inputs, known: Populations) -> Case:
        """The person that these inputs describe. Raises `InputError` if they have no risk."""

    def fits(self, population: rc.Population) -> bool:
        """Whether it is for this population's disease and sex."""
        return False

    def dataset(self, inputs: Inputs) -> str:
        """What the talk is about: the id of a population, or of one of `topics`."""
        if self.topics and "dataset" not in inputs:
            return next(iter(self.topics))
        return link.dataset(inputs)

    def defaults(self, inputs: Inputs) -> dict[str, str]:
        """Its own inputs that a link should show even at their defaults."""
        return {}

    def begun(self, inputs: Inputs) -> Inputs:
        """The inputs once it has been chosen."""
        return inputs

    def faulty_settings(self) -> list[str]:
        """What it could not use of the administrator's settings."""
        return []

    def sorted_for(self, inputs: Inputs, population: rc.Population | None) -> Inputs:
        """With the answers that do not apply to this population set aside, and the rest back."""
        return inputs

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        return "".join(each.control(frame) for each in self.questions)

    def options(self, frame: Frame, population: rc.Population | None, curves: bool) -> str:
        """What is folded away. `curves` says that the page draws its family."""
        return ""
