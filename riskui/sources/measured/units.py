"""The choice of a unit, made once for all the boxes that share it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import riskcore as rc
from riskcore.models import HBA1C, MG_DL, MMOL_L, Measure, Unit
from riskui.state import settings, typed
from riskui.state.inputs import Inputs, as_text, choice
from riskui.widgets import controls
from riskui.widgets.frame import Frame


@dataclass(frozen=True)
class Units:
    """`options` are by their values in a link. A link that names none means the first."""

    name: str
    label: str
    options: Mapping[str, Unit]

    @property
    def first(self) -> str:
        return next(iter(self.options))

    def read(self, inputs: Inputs) -> Unit:
        return self.options[choice(inputs, self.name, self.options, self.first)]

    def symbol(self, inputs: Inputs) -> str:
        unit = self.options.get(inputs.get(self.name, self.first).strip())
        return unit.symbol if unit else ""

    def id_of(self, unit: Unit) -> str:
        return next(key for key, each in self.options.items() if each == unit)

    def starting(self) -> str:
        """The administrator's."""
        return next((key for key in settings.listed(settings.UNITS) if key in self.options), "")

    def control(self, frame: Frame) -> str:
        symbols = {key: unit.symbol for key, unit in self.options.items()}
        return controls.menu(frame, self.name, self.label, symbols, self.first, prompt="Unit")

    def switched(self, inputs: Inputs, wanted: str, measures: Iterable[Measure]) -> Inputs:
        """A value that was good is the same measurement in the new unit. Any other stays as typed,
        since it may have been meant in that unit."""
        after = {**inputs, self.name: wanted}
        old, new = self.options.get(inputs.get(self.name, self.first)), self.options.get(wanted)
        if not (old and new) or old == new:
            return after
        for measure in measures:
            text, memory = inputs.get(measure.name, ""), f"_before:{measure.name}"
            if converted := _converted(text, measure, old, new):
                # Going back gives the very text that was typed, and not its rounded image.
                image, _, original = inputs.get(memory, "").partition("\n")
                after[measure.name] = original if image == text else converted
                after[memory] = f"{after[measure.name]}\n{text}"
        return after


CHOLESTEROL = Units("cholesterol_unit", "Unit of cholesterol", {"mmol_l": MMOL_L, "mg_dl": MG_DL})
GLYCATED = Units(
    "hba1c_unit", "Unit of HbA1c", dict(zip(("mmol_mol", "percent"), HBA1C.units, strict=True))
)
ALL = (CHOLESTEROL, GLYCATED)


def _converted(text: str, measure: Measure, old: Unit, new: Unit) -> str:
    try:
        value = old.to_model(typed.number(text, old.symbol))
    except rc.InputError:
        return ""
    if not measure.covers(value):
        return ""
    # One more digit than a laboratory prints, unless that would tip it over a limit.
    close = round(new.from_model(value), new.decimals + 1)
    return as_text(close) if measure.covers(new.to_model(close)) else new.shown(value)
