"""Where one choice changes other inputs, the page says so and offers to put them back.

The inputs as they were wait beside the new ones, out of the link, until the next edit.
`assets/patient.js` leaves them in the same way when another page replaces the patient.
"""

from riskui.state.inputs import Inputs
from riskui.widgets import controls
from riskui.widgets.frame import notice

EDIT = "undo"
_SAID, _BEFORE = "_undo", "_undo:"


def offering(inputs: Inputs, before: Inputs, said: str) -> dict[str, str]:
    return {**inputs, _SAID: said} | {_BEFORE + name: text for name, text in before.items()}


def forgotten(inputs: Inputs) -> dict[str, str]:
    return {name: text for name, text in inputs.items() if not name.startswith(_SAID)}


def undone(inputs: Inputs) -> Inputs:
    if _SAID not in inputs:
        return inputs
    held = (name for name in inputs if name.startswith(_BEFORE))
    return {name.removeprefix(_BEFORE): inputs[name] for name in held}


def html(inputs: Inputs) -> str:
    if _SAID not in inputs:
        return ""
    return notice(inputs[_SAID], controls.button("Undo", EDIT), kind="undo")
