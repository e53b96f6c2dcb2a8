"""A typed relative risk's questions, and their answers as read from a link."""

from dataclasses import dataclass, replace

import riskcore as rc
from riskui.sources.common.questions import Number, Question, ticked
from riskui.state import lists, typed
from riskui.state.inputs import FieldError, Inputs, Range, blaming, check_rivals, choice
from riskui.state.scenario import MOST_CURVES, RANGES, YOUNGEST_RISING, Scenario
from riskui.widgets import controls

# Links leave out what is at its default, so these never change between releases.
DEFAULTS = {"rr": "2", "prevalence": "10"}
BANDS = ("rr_by_age", "rr_by_years")
# The list of curves as it was typed. In a link a comma always parts two numbers; in a box it
# may be a decimal mark.
TYPED_CURVES = "_curves"

RR = Number("rr", "Relative risk", RANGES["rr"])
PREVALENCE = Number(
    "prevalence",
    "Prevalence of the factor",
    RANGES["prevalence"],
    help="The share of people who have the risk factor. It is taken to be the same at every age, "
    "and matters only when the comparison is with those without the factor.",
)
LOW = Number("rr_low", "Lower limit of the relative risk", Range("lower confidence limit", 0, 1e4))
HIGH = Number(
    "rr_high", "Upper limit of the relative risk", Range("upper confidence limit", 0, 1e4)
)
NAME = Question("rr_name", "Name of the risk factor", placeholder="For the handout")
DOSE = Number(
    "exposed_rr",
    "For a dose level: relative risk of everyone with the factor",
    Range("relative risk of everyone with the factor", 0.01, 100),
    placeholder="The same as this person's",
    help="If this smoker's relative risk is 19 and that of all smokers is 9.2, enter 9.2 here. "
    "Leave it empty for a yes/no factor.",
)
POWER = Number(
    "power",
    "The relative risk rises with age",
    Range("power of the rising relative risk", 0, 10),
    help="Doll's model of continued smoking: the relative risk grows as age to the power "
    f"{rc.DOLL_POWER:g}.",
)
COMPETING = Number(
    "competing_rr",
    "Relative risk of other deaths",
    Range("relative risk of other deaths", 0, 100),
    placeholder="1",
    help="Compared with everyone. Smokers, for one, also die sooner of other things, which leaves "
    "less time to develop this disease.",
)
# The slider's: round numbers, about as far apart on a logarithmic track wherever they are.
STOPS = (
    *controls.steps(0.1, 0.19, 0.01),
    *controls.steps(0.2, 0.38, 0.02),
    *controls.steps(0.4, 0.95, 0.05),
    *controls.steps(1, 4.9, 0.1),
    *controls.steps(5, 9.5, 0.5),
    *controls.steps(10, 20),
)
QUESTIONS = (RR, LOW, HIGH, DOSE, POWER, NAME, PREVALENCE, COMPETING)
# What belongs to one constant relative risk, and does not fit bands.
CONSTANT = (RR.name, LOW.name, HIGH.name, DOSE.name, POWER.name, "preset")


@dataclass(frozen=True)
class Ratio:
    """`prevalence` is a fraction, or None if `rr` is compared with everyone. `bands` take the
    place of `rr`. `odds_ratio` marks one from a case-control study."""

    rr: float
    bands: rc.ByAge | rc.ByYears | None
    name: str
    prevalence: float | None
    exposed_rr: float | None
    power: float
    competing_rr: float
    low: float | None
    high: float | None
    odds_ratio: bool
    preset: rc.Preset | None
    curves: tuple[float, ...]

    @property
    def has_figures(self) -> bool:
        """Whether more was typed than a bare ratio: figures measured for one disease."""
        given = (self.bands, self.exposed_rr, self.low, self.high, self.preset)
        marked = (self.odds_ratio, self.name, self.power, self.competing_rr != 1)
        return any(each is not None for each in given) or any(marked)

    def given_to(self, person: rc.Patient) -> rc.Patient:
        if self.power and person.age < YOUNGEST_RISING:
            raise FieldError(
                "age",
                f"A rising relative risk is for ages from {YOUNGEST_RISING:g}. Raise the age, or "
                "turn it off under More options.",
            )
        return replace(
            person,
            rr=self.bands or self.rr,
            prevalence=self.prevalence,
            exposed_rr=self.exposed_rr,
            power=self.power,
            competing_rr=self.competing_rr,
        )


def read(inputs: Inputs) -> Ratio:
    check_rivals(inputs, CONSTANT, BANDS)
    check_rivals(inputs, BANDS[:1], BANDS[1:])
    unexposed = choice(inputs, "compared", ("unexposed", "population"), "unexposed") == "unexposed"
    presets, competing = {each.id: each for each in rc.presets()}, COMPETING.optional(inputs)
    return Ratio(
        rr=RR.read(inputs, DEFAULTS["rr"]),
        bands=_bands(inputs),
        name=NAME.text(inputs),
        prevalence=PREVALENCE.read(inputs, DEFAULTS["prevalence"]) / 100 if unexposed else None,
        exposed_rr=DOSE.optional(inputs) if unexposed else None,
        power=POWER.optional(inputs) or 0.0,
        competing_rr=1.0 if competing is None else competing,
        low=LOW.optional(inputs),
        high=HIGH.optional(inputs),
        odds_ratio=ticked(inputs, "odds_ratio"),
        preset=presets[choice(inputs, "preset", presets, "")] if inputs.get("preset") else None,
        curves=Scenario().curves if banded(inputs) else curves(inputs),
    )


def is_example(inputs: Inputs) -> bool:
    """Whether nobody has entered a relative risk, so that the made-up one stands."""
    return inputs.keys().isdisjoint(("rr", *BANDS))


def banded(inputs: Inputs) -> str:
    """The name of the bands in use; empty for a constant relative risk."""
    return next((name for name in BANDS if name in inputs), "")


def curves(inputs: Inputs) -> tuple[float, ...]:
    with blaming(TYPED_CURVES if TYPED_CURVES in inputs else "curves"):
        if (text := inputs.get(TYPED_CURVES)) is None:
            text = inputs.get("curves", "")
            if " " not in text.strip():
                text = text.replace(",", " ")
        values = {RR.allowed.check(value) for value in typed.numbers(text)}
        if len(values) > MOST_CURVES:
            raise rc.InputError(f"Give up to {MOST_CURVES} relative risks; got {len(values)}.")
    return tuple(sorted(values)) or Scenario().curves


def _bands(inputs: Inputs) -> rc.ByAge | rc.ByYears | None:
    if not (name := banded(inputs)):
        return None
    start, starts, values = "age" if name == "rr_by_age" else "year", [], []
    for index, (first, rr) in enumerate(lists.rows(inputs[name], 2) or [["", ""]]):
        if first.strip() or rr.strip() or not index:
            allowed = Range(f"first {start} of band {index + 1}", 0, rc.LIFETIME_AGE)
            starts.append(allowed.read(f"band:{index}:0", first))
            allowed = RR.allowed._replace(name=f"relative risk of band {index + 1}")
            values.append(allowed.read(f"band:{index}:1", rr))
    return (rc.ByAge if start == "age" else rc.ByYears)(starts, values)
