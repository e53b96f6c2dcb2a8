"""PREVENT: a heart attack or stroke over 10 or 30 years, in the United States."""

import math
from functools import cached_property

import numpy as np

import riskcore as rc
from riskcore.models import OLDEST_FOR_30_YEARS, PREVENT_AGE
from riskui import wording
from riskui.sources.common.case import Amount, Case
from riskui.sources.heart import questions as heart
from riskui.sources.heart.model import HeartModelCase
from riskui.sources.heart.source import HeartSource, subject
from riskui.sources.measured import asking
from riskui.state.inputs import DROP, Inputs, Refusal
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording.tables import Table

_AGE = asking.age(PREVENT_AGE)
_ASKED = (
    *(asking.SEX, _AGE, heart.SYSTOLIC, heart.TOTAL, heart.HDL, heart.EGFR),
    *(asking.SMOKER, heart.DIABETES, heart.ON_PRESSURE_DRUG, heart.ON_STATIN),
)
_OUTCOMES = {
    "ascvd": "Heart attack, stroke or coronary death (ASCVD)",
    "hf": "Heart failure",
    "cvd": "Any of those (total CVD)",
}
_SEPARATE = (
    "Each has its own equation, so they need not add up. US guidelines use ASCVD for statins, and "
    "total CVD for blood pressure."
)


class _Person(HeartModelCase):
    model = rc.prevent_risk
    name, paper = "PREVENT", "prevent"
    counts = "It counts heart attacks, strokes and coronary deaths, in US adults."
    not_for = (
        "PREVENT is not for people with known cardiovascular disease, kidney failure, an ejection "
        "fraction under 40%, a calcium score of 300 or more, an inherited heart condition, or "
        "under a year to live."
    )

    def __init__(self, inputs: Inputs, years: float) -> None:
        answers = asking.answers(inputs, _ASKED, self.not_for)
        if years == 30 and answers["age"] > OLDEST_FOR_30_YEARS:
            raise Refusal(
                f"PREVENT gives a 30-year risk only up to age {OLDEST_FOR_30_YEARS}.",
                ("Use 10 years", DROP, "years"),
            )
        super().__init__(inputs, _ASKED, answers | {"years": years})
        self.subject = subject(answers["sex"], answers["age"], years)
        # Only heart failure needs the BMI, so a bad one costs that row alone.
        self._bmi, self._no_bmi = None, "Heart failure needs the BMI."
        try:
            if heart.BMI.given(inputs):
                self._bmi, self._no_bmi = heart.BMI.value(inputs), ""
        except rc.InputError as error:
            self._no_bmi = f"Heart failure is left out. {error}"

    def entry_ages(self) -> tuple[float, ...]:
        oldest = OLDEST_FOR_30_YEARS if self.subject.years == 30 else PREVENT_AGE.high
        return controls.steps(PREVENT_AGE.low, oldest)

    @cached_property
    def _all(self) -> dict[float, dict[str, float]]:
        """Each outcome's risk, by the horizons that the model gives at this age."""
        horizons = [10.0, 30.0] if self.subject.age <= OLDEST_FOR_30_YEARS else [10.0]
        every = {"outcome": [*_OUTCOMES], "years": np.c_[horizons], "bmi": self._bmi}
        risks = np.asarray(self.risk_with(**every, invalid="nan")).tolist()
        return {
            years: dict(zip(_OUTCOMES, row, strict=True))
            for years, row in zip(horizons, risks, strict=True)
        }

    def workings(self) -> list[str]:
        risks = self._all[self.subject.span]
        said = [f"With heart failure too (total CVD): {wording.decimal(risks['cvd'])}."]
        if self._bmi:
            bmi = heart.BMI.words(self.inputs)
            said.append(f"Heart failure alone, with {bmi}: {wording.decimal(risks['hf'])}.")
        return said

    def details(self, frame: Frame, amount: Amount) -> str:
        def cell(risk: float) -> str:
            return "–" if math.isnan(risk) else wording.decimal(risk)

        table = Table(
            ["With no change", *(wording.capital(wording.period(years)) for years in self._all)],
            [
                [name, *(cell(risks[outcome]) for risks in self._all.values())]
                for outcome, name in _OUTCOMES.items()
            ],
        )
        said = paragraph(wording.sentences([self._no_bmi, _SEPARATE]), "small")
        heading = "PREVENT's outcomes"
        return f"<h2>{heading}</h2>" + frame.result("outcomes", table.html(heading) + said)


class _Prevent(HeartSource):
    id, label, rank = "prevent", "PREVENT (United States)", 40
    age, horizons = _AGE, (10.0, 30.0)
    papers = ("prevent",)
    example = (
        "sex=male&age=64&total_cholesterol=5.8&hdl=1.1&systolic=148&diabetes=no&smoker=no"
        "&egfr=80&on_pressure_drug=no&on_statin=no"
    )

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Person(inputs, self.horizon(inputs))

    def lines(self, frame: Frame) -> list[str]:
        return [*(each.control(frame) for each in (*_ASKED, heart.BMI)), self.years(frame)]


SOURCE = _Prevent()
