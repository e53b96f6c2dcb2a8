"""A change's effects as counts of people, the facts about it, and for whom each holds."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, replace

from riskcore.common.checks import number, one_of
from riskcore.common.errors import InputError
from riskcore.library.evidence import Citation, name_of
from riskcore.populations.population import SEXES, Population

SIDES = ("benefit", "harm", "unclear")
FACT_KINDS = (
    *("purpose", "experience", "must not", "avoid"),
    *("common", "serious", "downside", "caution", "method"),
)
STATINS = ("atorvastatin", "rosuvastatin", "simvastatin", "pravastatin")
CONDITIONS = ("uterus", "no_diabetes", "usual_dose", "strong_dose", *STATINS)
# The trials' own line between the strengths of a statin, as the fall in LDL cholesterol.
_STRONG_FALL = 0.5


@dataclass(frozen=True, kw_only=True)
class _ForWhom:
    """The people for whom a row holds. `age_to` is their last whole year of age."""

    sex: str = "both"
    age_from: float | None = None
    age_to: float | None = None
    only: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        one_of("The sex", self.sex, SEXES)
        for condition in self.only:
            one_of("“only”", condition, CONDITIONS)
        if self.age_to is not None and self.age_to < (self.age_from or 0):
            raise InputError("“age_to” is below “age_from”.")

    def covers(self, age: float) -> bool:
        return age >= (self.age_from or 0) and (self.age_to is None or age < self.age_to + 1)


@dataclass(frozen=True)
class EffectCount(_ForWhom):
    """One effect of a change. Chances are fractions, over its own `years` and no other time.

    outcome: the library's name for it. `name` is a clinician's, and `plain` a patient's.
    side: "benefit", "harm", or "unclear" where the trial could not tell.
    common: it is an everyday effect, and not a serious one.
    risk, treated_risk: without and with the change. Either may be None.
    difference: with it less without it, or None. With none of the three it is told in words.
    years: None for a count that has no period, such as an operation's complications.
    whose, plain_whose: the people who were counted, for a clinician and for a patient.
    personal: it was worked out from rates for the patient's own age and horizon, and is no
        study's count. It `allows_for` these risk factors; with none it is the average person's.
        `population` has those rates.
    sex, age_from, age_to, only: for whom it holds. `only` has words such as "uterus".
    replaces: the outcome among the change's ratios that it stands for, if not its own.
    """

    outcome: str
    side: str
    _: KW_ONLY
    plain: str
    common: bool = False
    years: float | None = None
    risk: float | None = None
    treated_risk: float | None = None
    difference: float | None = None
    whose: str = ""
    plain_whose: str = ""
    personal: bool = False
    allows_for: tuple[str, ...] = ()
    population: Population | None = None
    replaces: str = ""
    source: Citation | None = None
    note: str = ""

    @property
    def name(self) -> str:
        return name_of(self.outcome)

    @property
    def counted(self) -> bool:
        return self.difference is not None or self.treated_risk is not None


@dataclass(frozen=True)
class ChangeFact(_ForWhom):
    """Something to know about a change: as `text` for a clinician, and `plain` for a patient.

    kind: its "purpose"; the "experience" of it; who "must not" have it, and what to "avoid" or
        take care with, whose `plain` is a thing to mention; a "common" or a "serious" effect; a
        "downside"; a "caution"; or a note on "method", which is for the clinician alone.
    """

    kind: str
    text: str
    _: KW_ONLY
    plain: str
    source: Citation | None = None


@dataclass(frozen=True)
class Person:
    """What decides which counts and facts hold. None is not known, and rules nothing out."""

    age: float
    sex: str
    uterus: bool | None = None
    diabetes: bool | None = None
    ldl_fall: float | None = None
    statin: str | None = None

    def __post_init__(self) -> None:
        number("The age", self.age, high=120)
        one_of("The sex", self.sex, SEXES)
        for name, answer in (("uterus", self.uterus), ("diabetes", self.diabetes)):
            if answer not in (True, False, None):
                raise InputError(f"“{name}” must be True, False or None; got {answer!r:.40}.")
        if self.ldl_fall is not None:
            number("The fall in LDL, as a fraction,", self.ldl_fall, high=1)
        if self.statin is not None:
            one_of("The statin", self.statin, STATINS)

    def counts(self, rows: Iterable[EffectCount]) -> list[EffectCount]:
        """One row for each effect. Outside its ages a harm loses its count and is still named,
        with the ages that were counted; a benefit is not claimed at all."""
        by_outcome: dict[str, list[EffectCount]] = {}
        for row in filter(self._may_be, rows):
            by_outcome.setdefault(row.outcome, []).append(row)
        found = []
        for bands in by_outcome.values():
            own = [row for row in bands if row.covers(self.age) and row.sex in (self.sex, "both")]
            if own or bands[0].side != "benefit":
                found.append(own[0] if own else _uncounted(bands))
        return found

    def facts(self, rows: Iterable[ChangeFact]) -> list[ChangeFact]:
        return [row for row in rows if self._may_be(row) and row.covers(self.age)]

    def _may_be(self, row: _ForWhom) -> bool:
        strong = (self.ldl_fall or 0) >= _STRONG_FALL
        met = {
            "uterus": self.uterus is None or self.uterus,
            "no_diabetes": not self.diabetes,
            "usual_dose": not strong,
            "strong_dose": strong,
        } | {name: self.statin in (None, name) for name in STATINS}
        either = "both" in (row.sex, self.sex)
        return (either or row.sex == self.sex) and all(met[each] for each in row.only)


def _uncounted(bands: list[EffectCount]) -> EffectCount:
    ends = [row.age_to for row in bands if row.age_to is not None]
    return replace(
        bands[0],
        age_from=min(row.age_from or 0 for row in bands) or None,
        age_to=max(ends) if len(ends) == len(bands) else None,
        years=None,
        risk=None,
        treated_risk=None,
        difference=None,
        whose="",
        plain_whose="",
        note="",
    )
