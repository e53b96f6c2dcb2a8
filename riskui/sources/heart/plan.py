"""What the chosen changes do to a risk of a heart attack or stroke, and that in words."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import riskcore as rc
from riskcore import models
from riskui import wording
from riskui.sources.common.case import Amount, Applied, Case
from riskui.sources.heart.questions import DIABETES, LDL, ON_STATIN, SYSTOLIC
from riskui.sources.measured import asking
from riskui.sources.measured.asking import SMOKER, Answers, Asked, Measurement, Pick
from riskui.sources.measured.model import blaming_answers
from riskui.state.inputs import DROP, FieldError, Inputs, Refusal, choice
from riskui.wording import evidence
from riskui.wording.subjects import Subject

STATIN, PRESSURE, SMOKING = ORDER = ("statin", "lower_pressure", "stop_smoking")
FALL = Measurement("pressure_fall", "Lower by", models.PRESSURE_FALL, noun="fall in pressure")
TEN_YEARS = "The studies lasted 4 or 5 years. That their effects hold for 10 is an assumption."

_DOSE = Pick(STATIN, "A statin", {key: each.name for key, each in rc.statins().items()})
_NEEDS: dict[str, tuple[Asked, ...]] = {
    STATIN: (_DOSE, ON_STATIN, LDL),
    PRESSURE: (FALL, SYSTOLIC),
    SMOKING: (SMOKER,),
}
# In mmol/L.
_LDL_PERHAPS_INHERITED = 4.9
_TOGETHER = (
    "These changes are multiplied together. That is an assumption, and the range is no confidence "
    "interval."
)
_MORE_FROM_STOPPING = (
    "The gain from stopping may be larger than this. The models count smoking for less with age, "
    "partly because smokers die of other things first."
)
_STOPPING_IN_WORDS = (
    "Stopping smoking lowers this chance, and those of lung cancer and of dying early. From age "
    f"{models.STOPPING_COUNTED_BELOW} the model cannot say by how much, so no number counts it."
)


def chosen(inputs: Inputs) -> list[str]:
    """As the link lists them, good or not. A dose or a fall alone chooses its change too."""
    listed = [each.strip() for each in inputs.get("change", "").split(",") if each.strip()]
    implied = [each for each in (STATIN, PRESSURE) if _NEEDS[each][0].given(inputs)]
    return list(dict.fromkeys([*listed, *implied]))


class _Plan(NamedTuple):
    changes: list[str]
    given: Answers
    after: rc.Estimate[rc.Numbers]

    @property
    def statin(self) -> models.Statin | None:
        return rc.statins()[self.given[STATIN]] if STATIN in self.changes else None


class Changeable(Case):
    """A risk that takes the heart's changes. One that does not fit withholds them all, and leaves
    the risk itself in view."""

    inputs: Inputs
    answers: Answers

    @abstractmethod
    def as_non_smoker(self) -> float:
        """The same source's risk for this person if they did not smoke."""

    @cached_property
    def _worked_out(self) -> _Plan | rc.InputError | None:
        try:
            return self._planned()
        except rc.InputError as error:
            return error

    @property
    def _plan(self) -> _Plan | None:
        return self._worked_out if isinstance(self._worked_out, _Plan) else None

    @property
    def obstacle(self) -> rc.InputError | None:
        return self._worked_out if isinstance(self._worked_out, rc.InputError) else None

    @property
    def change_withheld(self) -> bool:
        return self.obstacle is not None

    @property
    def _stopping_in_words(self) -> bool:
        return SMOKING in chosen(self.inputs) and self.subject.age >= models.STOPPING_COUNTED_BELOW

    def _planned(self) -> _Plan | None:
        wanted = [choice({"change": each}, "change", ORDER, "") for each in chosen(self.inputs)]
        if wanted and self.subject.years != 10:
            raise Refusal(
                "A change can be shown on the 10-year risk only.", ("Use 10 years", DROP, "years")
            )
        if STATIN in wanted and self.inputs.get(ON_STATIN.name) == "yes":
            raise FieldError(STATIN, "This person takes a statin already, so none can be added.")
        given = asking.answers(self.inputs, [asked for each in wanted for asked in _NEEDS[each]])
        if not given.pop(SMOKER.name, True):
            raise FieldError(SMOKING, "Stopping smoking is only for someone who smokes now.")
        counted = set(wanted) - ({SMOKING} if self._stopping_in_words else set())
        if not counted:
            return None
        given |= {name: self.answers.get(name) for name in ("total_cholesterol", "hdl")}
        if SMOKING in counted:
            given |= {"stop_smoking": True, "non_smoker_risk": self.as_non_smoker()}
        with blaming_answers():
            after = rc.heart_risk_after(self.risk, age=self.subject.age, **given)
        return _Plan([each for each in ORDER if each in counted], given, after)

    @cached_property
    def outlook(self) -> rc.Outlook:
        if not self._plan:
            return rc.TwoOutcomes.of(self.subject.span, self.risk)
        after = self._plan.after
        value, low, high = (float(e) - self.risk for e in (after.value, after.low, after.high))
        # Held at a non-smoker's risk, stopping is the same at both limits, which is no range.
        limits = rc.Estimate(value, low, high, after.method) if high - low > 1e-9 else None
        return rc.TwoOutcomes.of(self.subject.span, self.risk, after.value, limits)

    def also(self, amount: Amount) -> str:
        return _STOPPING_IN_WORDS if self._stopping_in_words and not self.obstacle else ""

    def reservations(self) -> list[str]:
        said = ["mind.stopping_helps"] * (self._stopping_in_words and not self.obstacle)
        return said + ["mind.inherited"] * bool(self._plan and _perhaps_inherited(self._plan))

    @cached_property
    def change(self) -> Applied | None:
        if not (plan := self._plan):
            return None
        names, how = zip(*(self._in_words(plan, each) for each in plan.changes), strict=True)
        ratios = [models.heart_ratios()[each] for each in plan.changes]
        name = wording.capital(wording.listed(names))
        facts = facts_of(plan.changes, self.subject, plan.statin)
        figures = [*map(ratio_in_words, plan.changes, ratios), TEN_YEARS]
        figures += evidence.of_counts(self.others, facts)
        plain = [rc.change(each).plain.lower() for each in plan.changes]
        cautions = [each.text for each in facts if each.kind == "caution"]
        return Applied(
            name,
            f"The change: {'; '.join(how)}. {TEN_YEARS}",
            plain=wording.capital(wording.listed(plain)),
            ids=tuple(plan.changes),
            reservations=("mind.more_from_stopping",) * (SMOKING in plan.changes),
            assumptions=("sure.longer",),
            facts=tuple(facts),
            warnings=(*cautions, *_warnings(plan)),
            evidence=evidence.Entry(name, tuple(figures)),
            citations=(*(each.source.text for each in ratios), *evidence.citations(self.others)),
        )

    @cached_property
    def others(self) -> Sequence[rc.EffectCount]:
        if not (plan := self._plan):
            return ()
        rows = (
            row
            for each in plan.changes
            for row in rc.effect_counts(
                each,
                self.subject.age,
                self.subject.sex,
                diabetes={"yes": True, "no": False}.get(self.inputs.get(DIABETES.name, "").strip()),
                ldl_fall=plan.statin.ldl_fall if plan.statin else None,
            )
        )
        return list({row.outcome: row for row in rows}.values())

    def _in_words(self, plan: _Plan, change: str) -> tuple[str, str]:
        """Its short name, and how it was chosen."""
        if change == STATIN and (statin := plan.statin):
            name, fall = statin.name.lower(), f"{statin.ldl_fall:.0%}"
            return name, f"{name} a day, which takes {fall} off {LDL.words(self.inputs)}"
        if change == PRESSURE:
            before, fall = plan.given[SYSTOLIC.name], plan.given[FALL.name]
            return (
                f"blood pressure {fall:g} mmHg lower",
                f"systolic pressure lowered from {before:g} to {before - fall:g} mmHg",
            )
        floor = wording.decimal(plan.given["non_smoker_risk"])
        return (
            "stopping smoking",
            f"stopping smoking, to no lower than a non-smoker's {floor}",
        )


def facts_of(
    changes: Sequence[str], subject: Subject, statin: models.Statin | None
) -> list[rc.ChangeFact]:
    drug = statin.drug if statin else None
    found = (rc.change_facts(each, subject.age, subject.sex, statin=drug) for each in changes)
    return [fact for facts in found for fact in facts]


def _perhaps_inherited(plan: _Plan) -> bool:
    return bool(plan.statin and plan.given[LDL.name] >= _LDL_PERHAPS_INHERITED)


def _warnings(plan: _Plan) -> list[str]:
    said = [_TOGETHER] * (len(plan.changes) > 1)
    if _perhaps_inherited(plan):
        said.append("An LDL this high may be an inherited disorder, which the models are not for.")
    return said + [_MORE_FROM_STOPPING] * (SMOKING in plan.changes)


def ratio_in_words(change: str, ratio: models.HeartRatio) -> str:
    name = {STATIN: "A statin", PRESSURE: "Lower pressure", SMOKING: "Stopping smoking"}[change]
    per = f" for each fall of {ratio.per:g} {ratio.unit}" if ratio.unit else ""
    doses = [models.citation("nice_statins")] * (change == STATIN)
    return (
        f"{name}: ratio {ratio.rr:g} (95% limits {ratio.low:g} to {ratio.high:g}){per}. "
        f"{ratio.note} {evidence.cite([ratio.source, *doses])}"
    )
