"""What a source asks. A question knows its name in a link, how to read it, and its control."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass

from riskui.state.inputs import Edit, FieldError, Inputs, Range, choice, tidied
from riskui.widgets import controls
from riskui.widgets.frame import Frame

_LONGEST_NAME = 60


@dataclass(frozen=True)
class Question:
    """`name` is the input's name in a link. By itself, this asks for a few words of text."""

    name: str
    label: str
    _: KW_ONLY
    placeholder: str = ""
    help: str = ""

    def text(self, inputs: Inputs) -> str:
        if len(said := " ".join(inputs.get(self.name, "").split())) > _LONGEST_NAME:
            raise FieldError(
                self.name, f"A name may have up to {_LONGEST_NAME} letters; got {len(said)}."
            )
        return said

    def kept(self, edit: Edit) -> str:
        """The text that an edit leaves in the link."""
        return edit.value

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        return controls.box(
            frame,
            self.name,
            self.label,
            default,
            placeholder=self.placeholder,
            help=self.help,
            keyboard="decimal" if isinstance(self, Number) else "text",
            disabled=disabled,
        )


@dataclass(frozen=True)
class Number(Question):
    allowed: Range

    def read(self, inputs: Inputs, default: str = "") -> float:
        """An empty box is refused. `default` stands for a name that the link leaves out."""
        return self.allowed.read(self.name, inputs.get(self.name, default))

    def optional(self, inputs: Inputs) -> float | None:
        return self.read(inputs) if inputs.get(self.name, "").strip() else None

    def kept(self, edit: Edit) -> str:
        return tidied(edit, self.allowed.unit)


@dataclass(frozen=True)
class Choice(Question):
    """`options` are the texts by their values. Until one is chosen, the menu says `placeholder`."""

    options: Mapping[str, str]

    def read(self, inputs: Inputs) -> str:
        if not inputs.get(self.name, "").strip():
            raise FieldError(self.name, f"Answer “{self.label}”.")
        return choice(inputs, self.name, self.options, "")

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        options = {"": self.placeholder or "Choose…", **self.options}
        # A link may hold an answer that the menu does not list.
        if (given := frame.inputs.get(self.name, default)) not in options:
            options[given] = given[:20]
        return controls.menu(frame, self.name, self.label, options, default, help=self.help)


def ticked(inputs: Inputs, name: str) -> bool:
    return choice(inputs, name, ("yes", "no"), "no") == "yes"
