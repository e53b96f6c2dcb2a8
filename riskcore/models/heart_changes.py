"""What a statin, lower pressure and stopping smoking do to a 10-year risk of the heart."""

from dataclasses import dataclass

import numpy as np

from riskcore.common.checks import Array, Numbers
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.library.evidence import Citation, limits_in_words
from riskcore.models.columns import Column, Invalid, People
from riskcore.models.measures import HDL, LDL, SYSTOLIC, TOTAL_CHOLESTEROL, Measure, Unit
from riskcore.models.tables import citation, rows

PRESSURE_FALL = Measure("pressure_fall", "The fall in pressure", 5, 20, (Unit("mmHg"),))
LOWEST_PRESSURE = 120
STOPPING_COUNTED_BELOW = 70
_RISK = Measure("risk", "The risk", 0, 1)
_NON_SMOKER = Measure("non_smoker_risk", "The risk as a non-smoker", 0, 1)
_AGE = Measure("age", "The age", 18, 120)
_LEVEL = 0.95


@dataclass(frozen=True)
class Statin:
    """`ldl_fall` is the share of LDL that this daily dose takes away."""

    drug: str
    mg: int
    ldl_fall: float

    @property
    def name(self) -> str:
        return f"{self.drug.capitalize()} {self.mg} mg"


@dataclass(frozen=True)
class HeartRatio:
    """A change's published ratio and its 95% limits, for each `per` of `unit`."""

    rr: float
    low: float
    high: float
    per: float
    unit: str
    source: Citation
    note: str


def statins() -> dict[str, Statin]:
    """Each drug and dose by its id.

    >>> rc.statins()["atorvastatin_20"].ldl_fall
    0.43
    """
    return {
        f"{row['statin']}_{row['mg']}": Statin(
            row["statin"], int(row["mg"]), int(row["ldl_fall_percent"]) / 100
        )
        for row in rows("statin_doses")
    }


def heart_ratios() -> dict[str, HeartRatio]:
    """The ratios of "statin", "lower_pressure" and "stop_smoking".

    >>> rc.models.heart_ratios()["statin"].rr
    0.79
    """
    return {
        row["change"]: HeartRatio(
            float(row["rr"]),
            float(row["low"]),
            float(row["high"]),
            float(row["per"]),
            row["unit"],
            citation(row["source"]),
            row["note"],
        )
        for row in rows("heart_ratios")
    }


def heart_risk_after(
    risk: Column,
    *,
    statin: Column = None,
    ldl: Column = None,
    on_statin: Column = False,
    total_cholesterol: Column = None,
    hdl: Column = None,
    pressure_fall: Column = None,
    systolic: Column = None,
    stop_smoking: bool = False,
    non_smoker_risk: Column = None,
    age: Column = None,
    invalid: Invalid = "raise",
) -> Estimate[Numbers]:
    """A 10-year `risk` of a heart attack or stroke after one or more changes, with its range.

    A ratio k turns p into 1 − (1 − p)^k. Stopping smoking comes first, and the drugs act on what
    is left. The range puts every ratio at its 95% limit, and takes `risk` as known.

    statin: an id from `statins`. k = 0.79^(`ldl` × the dose's fall), with LDL in mmol/L. It is
        refused `on_statin`, and where LDL is not below any `total_cholesterol` less `hdl`.
    pressure_fall: 5 to 20 mmHg, which must leave `systolic` at 120 or more. k = 0.91^(fall / 5).
    stop_smoking: k = 0.61, but never to below `non_smoker_risk`, the same model's result for this
        person as a non-smoker. From an `age` of 70 the models understate smoking: it is refused.
    invalid: as in `prevent_risk`.

    >>> after = rc.heart_risk_after(0.083, statin="atorvastatin_20", ldl=3.9)
    >>> [round(each, 4) for each in (after.low, after.value, after.high)]
    [0.0544, 0.0567, 0.059]
    """
    if not isinstance(stop_smoking, bool | np.bool_):
        raise InputError(f"stop_smoking must be True or False; got {stop_smoking!r:.60}.")
    people = People(
        invalid,
        risk=risk,
        statin=statin,
        ldl=ldl,
        on_statin=on_statin,
        total_cholesterol=total_cholesterol,
        hdl=hdl,
        pressure_fall=pressure_fall,
        systolic=systolic,
        non_smoker_risk=non_smoker_risk,
        age=age,
    )
    before, amounts = people.number(_RISK), dict[str, Array]()
    if statin is not None:
        amounts["statin"] = _ldl_fall(people)
    if pressure_fall is not None:
        amounts["lower_pressure"] = _pressure_fall(people)
    changes = len(amounts) + stop_smoking
    if not changes:
        raise InputError("Give a statin, a pressure_fall or stop_smoking.")
    floor = np.minimum(before, _non_smoker_risk(people)) if stop_smoking else None
    ratios = heart_ratios()

    def after(limit: str) -> Numbers:
        left = before
        if floor is not None:
            left = np.maximum(floor, 1 - (1 - left) ** getattr(ratios["stop_smoking"], limit))
        for name, amount in amounts.items():
            left = 1 - (1 - left) ** (getattr(ratios[name], limit) ** (amount / ratios[name].per))
        return people.result(left)

    notes = ["The studies lasted 4 or 5 years. That their ratios hold for 10 is an assumption."]
    if changes > 1:
        notes.append(
            "That the changes' ratios multiply is an assumption. Each is put at its limit at once, "
            "so the range is not a confidence interval."
        )
    method = limits_in_words([_LEVEL])
    return Estimate(after("rr"), after("low"), after("high"), method, _LEVEL, tuple(notes))


def _ldl_fall(people: People) -> Array:
    doses = statins()
    share = np.array([each.ldl_fall for each in doses.values()])[people.choice("statin", [*doses])]
    people.refuse("statin", people.yes("on_statin"), "This person takes a statin already.")
    ldl = people.number(LDL)
    known = ~people.missing("total_cholesterol") & ~people.missing("hdl")
    rest = people.number(TOTAL_CHOLESTEROL, known) - people.number(HDL, known)
    # The margin keeps 5.9 − 1.1, which is a hair over 4.8, from admitting an LDL of 4.8.
    too_high = known & people.sound("total_cholesterol", "hdl") & (ldl > rest - 1e-9)
    people.refuse("ldl", too_high, "LDL must be below total cholesterol less HDL.")
    return np.asarray(ldl * share)


def _pressure_fall(people: People) -> Array:
    fall, systolic = people.number(PRESSURE_FALL), people.number(SYSTOLIC)
    people.refuse(
        "pressure_fall",
        people.sound("systolic") & (systolic - fall < LOWEST_PRESSURE - 1e-9),
        f"That fall would take the pressure below {LOWEST_PRESSURE} mmHg.",
    )
    return fall


def _non_smoker_risk(people: People) -> Array:
    people.refuse(
        "age",
        people.number(_AGE) >= STOPPING_COUNTED_BELOW,
        f"From age {STOPPING_COUNTED_BELOW} the models count smoking for too little to put a "
        "number on stopping.",
    )
    return people.number(_NON_SMOKER)
