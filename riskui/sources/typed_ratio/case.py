"""A person with a typed relative risk."""

from dataclasses import replace

import numpy as np

import riskcore as rc
from riskui import wording
from riskui.figures import curves, levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import on_rates, words
from riskui.sources.common.case import Amount, between, no_range
from riskui.sources.typed_ratio import ratio
from riskui.state import link
from riskui.state.inputs import Edit, Inputs, as_text
from riskui.state.offer import Populations
from riskui.widgets.frame import Frame
from riskui.wording import patients

_ODDS_RATIO = (
    "This relative risk is an odds ratio, which stands in for one only when the disease is rare."
)
_OWN_DIVISORS = "Each grey curve is the answer for the relative risk on its label."
_SAME_DIVISOR = "The grey curves are other doses of the factor, and share this person's divisor."


class RatioCase(on_rates.RateCase):
    def __init__(self, inputs: Inputs, known: Populations) -> None:
        person = on_rates.average_person(inputs, known)
        self.ratio, self.is_example = ratio.read(inputs), ratio.is_example(inputs)
        super().__init__(self.ratio.given_to(person), inputs, known)
        self.preset = _in_use(self.ratio, link.dataset(inputs))
        if self.limits:
            rc.at_limits(self.patient, self.limits)

    @property
    def limits(self) -> tuple[float, float] | None:
        low, high = self.ratio.low, self.ratio.high
        return None if low is None or high is None else (low, high)

    @property
    def is_average(self) -> bool:
        return self.ratio.rr == 1 and not self.ratio.has_figures

    def basis(self) -> str:
        if self.is_average:
            return on_rates.AVERAGE
        name = self.ratio.name or (self.preset.label if self.preset else "")
        said = patients.relative_risk(self.patient)
        if self.is_example:
            return f"An example, with a made-up {said}."
        return f"{name}: a {said}." if name else wording.capital(f"{said}.")

    def assumptions(self) -> list[str]:
        return ["" if self.is_average else patients.exposure(self.patient), *super().assumptions()]

    def workings(self) -> list[str]:
        conversion = "" if self.is_average else patients.conversion(self.patient)
        return [conversion, *super().assumptions()]

    def cautions(self) -> list[str]:
        return [_ODDS_RATIO] * self.ratio.odds_ratio + super().cautions()

    def reservations(self) -> list[str]:
        said = ["mind.example"] * self.is_example + ["mind.history"] * bool(self._history())
        return said + super().reservations()

    def warnings(self) -> list[str]:
        return self._history() + super().warnings()

    def _history(self) -> list[str]:
        """A preset is history for as long as its ratio stands, whatever else has changed."""
        if not (preset := self.ratio.preset) or preset.rr != self.ratio.rr:
            return []
        study = preset.source.partition(", from ")[2].partition(";")[0]
        said = f"This ratio is history, from {study}, and may not hold for a patient today."
        return [wording.sentences([said, preset.note])]

    def origin(self) -> str:
        return f"{self.preset.label} ({self.preset.source})." if self.preset else ""

    def curve_notes(self) -> list[str]:
        dose = self.patient.exposed_rr is not None
        return [] if self.ratio.bands else [_SAME_DIVISOR if dose else _OWN_DIVISORS]

    def variant(self) -> str:
        if not self.patient.power:
            return ""
        constant = wording.decimal(replace(self.patient, power=0).risk())
        return f"Dashed curves rise with age; held constant (solid), it is {constant}."

    def risk_range(self, amount: Amount, beside_change: bool) -> str:
        if limits := self.limits:
            low, high = (amount(each.risk()) for each in rc.at_limits(self.patient, limits))
            named = f"relative risk's confidence limits, {limits[0]:g} to {limits[1]:g},"
            return between(named, low, high, beside_change)
        if self.ratio.low is not None or self.ratio.high is not None:
            return "Give both confidence limits to see a range."
        return no_range("no confidence limits were given.", beside_change)

    def family(self, inputs: Inputs, room: Room) -> Chart:
        if self.ratio.bands:
            return super().family(inputs, room)
        return curves.family(self.patient, self.ratio.curves, height=450, average=True, room=room)

    @property
    def adjustable(self) -> bool:
        return not self.ratio.bands

    def edit_towards(self, risk: float) -> Edit | None:
        """To the slider's nearest stop. Where the curves all but meet, the ratio stays."""
        if not self.adjustable:
            return None
        ratios = [self.ratio.rr, *ratio.STOPS]
        risks = self.patient.curves([self.patient.age], ratios, as_entered=True)[:, 0]
        nearest = ratios[np.argmin(np.round(abs(risks - risk), 9))]
        return None if nearest == self.ratio.rr else Edit("rr", as_text(float(nearest)))

    def details(self, frame: Frame, amount: Amount) -> str:
        if not self.ratio.bands:
            return ""
        by_age = frame.chart(levels.relative_risk(self.patient, words.about(self)))
        return f"<h2>The relative risk by age</h2>{by_age}"


def _in_use(typed: ratio.Ratio, dataset: str) -> rc.Preset | None:
    """The preset last chosen, for as long as its relative risk is the one in use."""
    if not (preset := typed.preset):
        return None
    theirs = (preset.dataset, preset.rr, preset.compared == "population", preset.exposed_rr)
    ours = (dataset, typed.rr, typed.prevalence is None, typed.exposed_rr)
    return preset if theirs == ours else None
