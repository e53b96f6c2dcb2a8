"""What the models measure: each number's name, units and limits."""

from dataclasses import dataclass
from typing import TypeVar

from riskcore.common.checks import Array

_Value = TypeVar("_Value", float, Array)


@dataclass(frozen=True)
class Unit:
    """A value in this unit is `scale` × (value − `zero`) in the models' own.

    >>> round(rc.models.MG_DL.to_model(200.0), 3), round(rc.models.PERCENT.from_model(48.0), 1)
    (5.172, 6.5)
    """

    symbol: str
    decimals: int = 1
    scale: float = 1.0
    zero: float = 0.0

    def to_model(self, value: _Value) -> _Value:
        return self.scale * (value - self.zero)

    def from_model(self, value: _Value) -> _Value:
        return value / self.scale + self.zero

    def shown(self, value: float) -> str:
        """A value in the models' unit, as it is written in this one, without the symbol."""
        return f"{round(self.from_model(value), self.decimals):g}"


MMOL_L, MG_DL = Unit("mmol/L", 2), Unit("mg/dL", 0, 0.02586)
MMOL_MOL, PERCENT = Unit("mmol/mol", 0), Unit("%", 1, 10.929, 2.15)


@dataclass(frozen=True)
class Measure:
    """`name` is the argument's. `low` and `high` are in the first of `units`, the models' own."""

    name: str
    label: str
    low: float
    high: float
    units: tuple[Unit, ...] = (Unit(""),)

    def covers(self, value: float) -> bool:
        return self.low <= value <= self.high

    def span(self, unit: Unit | None = None) -> str:
        """Such as "130 to 320 mg/dL"."""
        unit = unit or self.units[0]
        return f"{unit.shown(self.low)} to {unit.shown(self.high)} {unit.symbol}".strip()

    def likely_unit(self, number: float) -> Unit | None:
        """The unit in which `number` is within the limits. No number is so in two."""
        return next((unit for unit in self.units if self.covers(unit.to_model(number))), None)


# PREVENT's limits are 130 to 320 and 20 to 100 mg/dL. They are widened here by no more than
# rounding, so that a value on a limit is accepted as either unit writes it.
TOTAL_CHOLESTEROL = Measure("total_cholesterol", "Total cholesterol", 3.36, 8.28, (MMOL_L, MG_DL))
HDL = Measure("hdl", "HDL", 0.517, 2.59, (MMOL_L, MG_DL))
SYSTOLIC = Measure("systolic", "Systolic pressure", 90, 200, (Unit("mmHg"),))
EGFR = Measure("egfr", "eGFR", 15, 140, (Unit("mL/min/1.73 m²"),))
BMI = Measure("bmi", "BMI", 18.5, 39.9, (Unit("kg/m²"),))
# These two are our own. LDL's top is the most that total cholesterol less HDL can be.
HBA1C = Measure("hba1c", "HbA1c", 20, 130, (MMOL_MOL, PERCENT))
LDL = Measure("ldl", "LDL", 0.517, 7.76, (MMOL_L, MG_DL))
