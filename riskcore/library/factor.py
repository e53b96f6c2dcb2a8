"""A risk factor: its levels, their ratios and their shares of the population."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from riskcore.common.checks import number, one_of
from riskcore.common.errors import InputError
from riskcore.library.evidence import (
    ANY_DEATH,
    PEOPLE,
    Citation,
    check_limits,
    for_sex,
    in_words,
    outcome_of,
    tidy,
)
from riskcore.populations.population import SEXES, Population

REFERENCE = "reference"
# Wider than any published ratio, and narrow enough that a product of them cannot overflow.
RATIOS = {"low": 1e-4, "high": 1e4}


@dataclass(frozen=True)
class Effect:
    """One level's ratio `rr` for one outcome, from `age_from` until that level's next band.

    outcome: a population's `disease`; for a death, such as "stroke death" or "any death".
    compared: with the "reference" level, with the whole "population", or "per_sd" of a score.
    low, high, confidence: its limits and their level as a fraction, or None.
    measure: such as "HR" or "OR". measured: what the study counted, if not the outcome itself.
    """

    level: str
    outcome: str
    rr: float
    _: KW_ONLY
    sex: str = "both"
    age_from: float = 0.0
    compared: str = REFERENCE
    low: float | None = None
    high: float | None = None
    confidence: float | None = None
    measure: str = ""
    measured: str = ""
    source: Citation | None = None
    note: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "outcome", tidy(self.outcome))
        for ratio in (self.rr, *(each for each in (self.low, self.high) if each is not None)):
            number("A ratio", ratio, **RATIOS)
        number("A band's first age", self.age_from, high=120)
        one_of("The sex", self.sex, SEXES)
        one_of("The comparison", self.compared, (REFERENCE, "population", "per_sd"))
        check_limits(self.rr, self.low, self.high, self.confidence)


@dataclass(frozen=True)
class Share:
    """The fraction of people at one level, from `age_from` until that level's next band."""

    level: str
    share: float
    _: KW_ONLY
    sex: str = "both"
    age_from: float = 0.0
    source: Citation | None = None
    note: str = ""

    def __post_init__(self) -> None:
        number("A share, as a fraction,", self.share, high=1)
        number("A band's first age", self.age_from, high=120)
        one_of("The sex", self.sex, SEXES)


@dataclass(frozen=True)
class AgeLimit:
    """The oldest end `age` that should be shown, and the `reason` as a sentence."""

    age: float
    reason: str


@dataclass(frozen=True)
class AgeWindow:
    """The only ages for which a factor's figures for one `outcome` give a risk.

    The age now is from `youngest` through the year `oldest`, and the end age from `earliest_end`
    to `latest_end`. No risk at an earlier end can be read off them. `reason` is a sentence.
    """

    outcome: str
    _: KW_ONLY
    youngest: float
    oldest: float
    earliest_end: float
    latest_end: float
    reason: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "outcome", tidy(self.outcome))
        if self.youngest > self.oldest or self.earliest_end > self.latest_end or not self.reason:
            raise InputError("Each pair of ages must be in order, and they need a reason.")

    def holds(self, age: float, end: float) -> bool:
        # The margin forgives the rounding of age + (80 − age).
        ends = self.earliest_end - 1e-9 <= end <= self.latest_end + 1e-9
        return ends and self.youngest <= age < self.oldest + 1


@dataclass(frozen=True)
class Caution:
    """What must stand beside a risk of `outcome`: `text` for a clinician, `plain` for a patient.

    It is for one `level`, or with none for all but the reference, and through the year `age_to`.
    """

    text: str
    plain: str
    _: KW_ONLY
    outcome: str
    level: str = ""
    age_to: float | None = None
    source: Citation | None = None


@dataclass(frozen=True)
class Factor:
    """A risk factor, from the library or of your own. `exposure` puts a person at one level.

    levels: each level's id and name. Everyone else is at the level "reference".
    reference: that level's name, such as "Never smoked".
    effects, shares: its figures. Before a level's first band its ratio is 1 and its share 0.
    basis: the shares are observed "by_age", or hold "at_birth" and then thin out.
    overlaps: factors that share one of these words are never multiplied.
    gene: the levels are carriers of a gene. Its reference level overlaps nothing.
    oldest_end: the oldest end age that a page should allow. Nothing here enforces it.
    windows: for some outcomes, the only ages that get a risk. These are enforced.
    cautions: those that hold for one outcome, level or age. `caution` holds for all.

    >>> made_up = rc.Factor(
    ...     "nights", "Night work", levels={"yes": "Works nights"}, reference="Works days",
    ...     effects=[rc.Effect("yes", "breast cancer", 1.5)], shares=[rc.Share("yes", 0.2)],
    ... )
    >>> nurse = rc.exposure(made_up, "yes")
    >>> round(rc.Patient(rc.load("breast-female"), 50, 10, exposures=[nurse]).relative_risk(50), 4)
    1.3636
    """

    id: str
    name: str
    _: KW_ONLY
    levels: Mapping[str, str]
    reference: str
    effects: Sequence[Effect]
    shares: Sequence[Share] = ()
    basis: str = "by_age"
    overlaps: Sequence[str] = ()
    caution: str = ""
    gene: bool = False
    oldest_end: AgeLimit | None = None
    windows: tuple[AgeWindow, ...] = ()
    cautions: tuple[Caution, ...] = ()

    def __post_init__(self) -> None:
        words = self.overlaps.split() if isinstance(self.overlaps, str) else self.overlaps
        object.__setattr__(self, "overlaps", tuple(map(tidy, words)))
        object.__setattr__(self, "levels", dict(self.levels))
        object.__setattr__(self, "effects", tuple(self.effects))
        object.__setattr__(self, "shares", tuple(self.shares))
        one_of("The basis", self.basis, ("by_age", "at_birth"))
        self._check_names()
        self._check_score()
        for sex in ("female", "male"):
            self._check_bands(sex)
            self._check_shares(sex)
            for outcome in {effect.outcome for effect in self.effects}:
                if missing := self._missing(outcome, sex):
                    raise InputError(missing)

    def __hash__(self) -> int:
        # Every move of a slider hashes its factors, and all their figures would take too long.
        return hash(self.id)

    @property
    def is_score(self) -> bool:
        """Whether each level is a standard normal score, which takes a z."""
        return self.effects[0].compared == "per_sd"

    def level_name(self, level: str) -> str:
        return self.reference if level == REFERENCE else self.levels[level]

    def levels_for(self, population: Population) -> dict[str, str]:
        """The ids and names of the levels that have figures for this population; empty if none.

        "reference" comes first, except for a score, whose reference is z = 0.
        """
        outcome, sex = outcome_of(population), population.sex
        needed = {outcome} | ({ANY_DEATH} & {effect.outcome for effect in self.effects})
        if any(self._missing(each, sex) for each in needed):
            return {}
        found = {
            level: name
            for level, name in self.levels.items()
            if all(self.bands(level, each, sex) for each in needed)
        }
        return {REFERENCE: self.reference} | found if found and not self.is_score else found

    def bands(self, level: str, outcome: str, sex: str) -> list[Effect]:
        """One level's effects on one outcome, youngest first."""
        own = (each for each in self.effects if (each.level, each.outcome) == (level, outcome))
        return sorted(for_sex(own, sex), key=lambda each: each.age_from)

    def share_bands(self, level: str, sex: str) -> list[Share]:
        """One level's shares, youngest first."""
        own = (each for each in self.shares if each.level == level)
        return sorted(for_sex(own, sex), key=lambda each: each.age_from)

    def share_at(self, level: str, sex: str, age: float) -> float:
        begun = [each.share for each in self.share_bands(level, sex) if each.age_from <= age]
        return begun[-1] if begun else 0.0

    def against_reference(self, outcome: str, sex: str) -> list[str]:
        """The levels whose ratios for this outcome are against the reference level."""
        effects = for_sex((each for each in self.effects if each.outcome == outcome), sex)
        return list(dict.fromkeys(each.level for each in effects if each.compared == REFERENCE))

    def _missing(self, outcome: str, sex: str) -> str:
        """What the divisor lacks: it needs a ratio and a share for every level that has either."""
        with_ratios = set(self.against_reference(outcome, sex))
        with_shares = {each.level for each in for_sex(self.shares, sex)}
        if not with_ratios or with_ratios == with_shares:
            return ""
        return (
            f"For {in_words(outcome)} in {PEOPLE[sex]}, the level "
            f"“{min(with_ratios ^ with_shares)}” needs both a share and a ratio against the "
            "reference level."
        )

    def _check_names(self) -> None:
        for each in (self.id, *self.levels):
            # Links hold these ids between colons and commas.
            if not re.fullmatch(r"[A-Za-z0-9_]+", each):
                raise InputError(f"An id may have only letters, digits and _; got “{each}”.")
        if not (self.name and self.reference and all(self.levels.values())):
            raise InputError("A factor, its reference level and each other level need a name.")
        if REFERENCE in self.levels:
            raise InputError("The level “reference” has a ratio of 1, and takes no figures.")
        if not self.effects:
            raise InputError("A factor needs at least one ratio.")
        figures: list[Effect | Share] = [*self.effects, *self.shares]
        for figure in figures:
            one_of("A figure's level", figure.level, list(self.levels))
        for level in filter(None, (each.level for each in self.cautions)):
            one_of("A caution's level", level, list(self.levels))
        outcomes = sorted({each.outcome for each in self.effects})
        for outcome in [e.outcome for e in self.windows] + [e.outcome for e in self.cautions]:
            one_of("The outcome of its ages or cautions", outcome, outcomes)

    def _check_score(self) -> None:
        if any((each.compared == "per_sd") != self.is_score for each in self.effects):
            raise InputError("Either all of a factor's ratios are per_sd, or none is.")
        if self.is_score and (self.shares or self.basis != "at_birth"):
            raise InputError("A score is standard normal at birth: give it at_birth and no shares.")

    def _check_bands(self, sex: str) -> None:
        for level, outcome in {(each.level, each.outcome) for each in self.effects}:
            bands = self.bands(level, outcome, sex)
            where = f"The level “{level}”, for {in_words(outcome)} in {PEOPLE[sex]},"
            if len({each.age_from for each in bands}) < len(bands):
                raise InputError(f"{where} has two ratios for the same ages.")
            if len({(each.compared, each.sex) for each in bands}) > 1:
                raise InputError(f"{where} needs the same comparison and sex in every band.")

    def _check_shares(self, sex: str) -> None:
        shares = for_sex(self.shares, sex)
        for (level, age), count in Counter((s.level, s.age_from) for s in shares).items():
            if count > 1:
                raise InputError(f"The level “{level}” has two shares for the same ages.")
            if len({each.sex for each in self.share_bands(level, sex)}) > 1:
                raise InputError(f"The shares of “{level}” need the same sex in every band.")
            if age and self.basis == "at_birth":
                raise InputError("A share that holds at birth takes no age.")
            # The margin forgives rounding where the levels leave nobody at the reference.
            if sum(self.share_at(each, sex, age) for each in self.levels) > 1 + 1e-12:
                raise InputError(f"At age {age:g} the levels' shares come to more than everyone.")
