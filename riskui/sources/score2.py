"""SCORE2, with its forms for older people and for diabetes: ten years' risk in Europe."""

from contextlib import suppress
from dataclasses import replace

import riskcore as rc
from riskcore.models import SCORE2_AGE, SCORE2_OLDER_FROM
from riskui.sources.common.case import Case
from riskui.sources.heart import questions as heart
from riskui.sources.heart.model import HeartModelCase
from riskui.sources.heart.source import HeartSource, subject
from riskui.sources.measured import asking
from riskui.sources.measured.asking import Asked
from riskui.state.inputs import Edit, FieldError, Inputs, changed, choice, without
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame

_COUNTRIES = rc.score2_countries()
_REGIONS = {
    "low": "Low-risk region",
    "moderate": "Moderate-risk region",
    "high": "High-risk region",
    "very_high": "Very-high-risk region",
}
_FORMS = {"score2": "SCORE2", "score2_diabetes": "SCORE2-Diabetes", "score2_op": "SCORE2-OP"}


class _Place(Asked):
    """The model's `region`, by way of a `country`. A link may give either."""

    def given(self, inputs: Inputs) -> bool:
        return super().given(inputs) or bool(inputs.get("country", "").strip())

    def country(self, inputs: Inputs) -> str:
        typed = inputs.get("country", "").strip()
        return next((each for each in _COUNTRIES if each.casefold() == typed.casefold()), typed)

    def value(self, inputs: Inputs) -> str:
        if not (country := self.country(inputs)):
            return choice(inputs, self.name, _REGIONS, "")
        if country not in _COUNTRIES:
            raise FieldError("country", f"SCORE2 has no region for “{country[:40]}”.")
        region = _COUNTRIES[country].region
        if inputs.get(self.name, region).strip() not in (region, ""):
            raise FieldError("country", f"The link's region is not that of {country}.")
        return region

    def words(self, inputs: Inputs) -> str:
        region, country = _REGIONS[self.value(inputs)].lower(), self.country(inputs)
        return f"{country} ({region})" if country else region

    def control(self, frame: Frame, default: str = "", *, disabled: bool = False) -> str:
        options = {"": "Choose…", **{each: each for each in _COUNTRIES}, "By region": _REGIONS}
        menu = controls.menu(frame, "country", self.label, options)  # type: ignore[arg-type]
        frame.values["country"] = self.country(frame.inputs) or frame.inputs.get(self.name, "")
        return asking.line("country", menu)


_AGE, _PLACE = asking.age(SCORE2_AGE), _Place("region", "Country")
_ON_DRUG = replace(
    heart.ON_STATIN,
    label="Takes a statin or other lipid drug",
    no="no lipid-lowering drug",
    noun="whether they take a lipid-lowering drug",
)


def _asked(inputs: Inputs) -> list[Asked]:
    detailed = inputs.get(heart.DIABETES.name, "").strip() == "yes"
    with suppress(rc.InputError):
        detailed = detailed and _AGE.typed(inputs) < SCORE2_OLDER_FROM
    return [
        *(_PLACE, asking.SEX, _AGE, heart.SYSTOLIC, heart.TOTAL, heart.HDL),
        *(asking.SMOKER, _ON_DRUG, heart.DIABETES),
        *(heart.DIAGNOSED_AT, heart.HBA1C, heart.EGFR) * detailed,
    ]


class _Person(HeartModelCase):
    model = rc.score2_risk
    counts = "It counts heart attacks, strokes and cardiovascular deaths."
    not_for = (
        "SCORE2 is not for people with atherosclerotic disease, chronic kidney disease, an "
        "inherited disorder of lipids or pressure, type 1 diabetes, or severe organ damage from "
        "diabetes, nor in pregnancy or on a lipid-lowering drug."
    )

    def __init__(self, inputs: Inputs) -> None:
        if _ON_DRUG.given(inputs) and _ON_DRUG.value(inputs):
            raise FieldError(
                _ON_DRUG.name, "SCORE2 is not for anyone who takes a lipid-lowering drug."
            )
        asked = _asked(inputs)
        answers = asking.answers(inputs, asked, self.not_for)
        del answers[_ON_DRUG.name]
        self._older = answers["age"] >= SCORE2_OLDER_FROM
        younger = "score2_diabetes" if answers["diabetes"] else "score2"
        self.paper = "score2_op" if self._older else younger
        self.name = _FORMS[self.paper]
        super().__init__(inputs, asked, answers)
        self.subject = subject(answers["sex"], answers["age"], 10.0)

    def entry_ages(self) -> tuple[float, ...]:
        return controls.steps(SCORE2_AGE.low, SCORE2_AGE.high)

    def breaks(self) -> tuple[float, ...]:
        return (SCORE2_OLDER_FROM,)

    def warnings(self) -> list[str]:
        country = _COUNTRIES.get(_PLACE.country(self.inputs))
        said = (
            [f"This country's region is in doubt. {country.note}"]
            if country and country.note
            else []
        )
        if self._older and self.answers["diabetes"]:
            said.append(
                f"From age {SCORE2_OLDER_FROM} the model takes no account of HbA1c or the kidneys, "
                "so with diabetes this result may be too low."
            )
        return said

    def reservations(self) -> list[str]:
        return ["mind.diabetes"] * (
            self._older and self.answers["diabetes"]
        ) + super().reservations()

    def origin(self) -> str:
        return f"{super().origin()} The limits on its measurements are ours."

    def curve_notes(self) -> list[str]:
        said = f"Another form of the model takes over at {SCORE2_OLDER_FROM}, and they do not join."
        if self.answers["diabetes"]:
            said += " The older form may be too low with diabetes."
        return [*super().curve_notes(), said]


class _Score2(HeartSource):
    id, label, rank = "score2", "SCORE2 (Europe)", 41
    age, papers = _AGE, tuple(_FORMS)
    example = (
        "sex=male&age=64&total_cholesterol=5.8&hdl=1.1&systolic=148&diabetes=no&smoker=no"
        "&region=low&on_statin=no"
    )

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Person(inputs)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name != "country":
            return super().edited(inputs, edit)
        name = "region" if edit.value in _REGIONS else "country"
        return changed(without(inputs, "country", "region"), **{name: edit.value})

    def lines(self, frame: Frame) -> list[str]:
        return [each.control(frame) for each in _asked(frame.inputs)]


SOURCE = _Score2()
