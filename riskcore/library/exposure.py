"""One person's level of one factor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import NormalDist

from riskcore.common.checks import number
from riskcore.common.errors import InputError
from riskcore.library.evidence import ANY_DEATH, for_sex, outcome_of, subject
from riskcore.library.factor import REFERENCE, AgeWindow, Caution, Effect, Factor, Share
from riskcore.library.stopping import Stopping, stoppings
from riskcore.populations.population import Population

# One person in three million lies beyond it; a larger z is more likely a centile.
_FURTHEST_Z = 5.0


@dataclass(frozen=True)
class Exposure:
    """A person's `level` of a `factor`, and their `z` if it is a score. `exposure` makes one.

    `stopped` is the age at which they gave it up, for a level that has a `stopping`.
    """

    factor: Factor
    level: str
    z: float | None = None
    stopped: float | None = None

    def __post_init__(self) -> None:
        factor = self.factor
        if self.stopped is not None:
            if not self.stopping:
                raise InputError("An age of stopping is only for someone who used to smoke.")
            object.__setattr__(
                self, "stopped", number("The age of stopping", self.stopped, high=120)
            )
        if self.level not in (REFERENCE, *factor.levels):
            raise InputError(
                f"“{factor.name}” has no level “{self.level}”. Choose from: "
                f"{', '.join((REFERENCE, *factor.levels))}."
            )
        if not factor.is_score:
            if self.z is not None:
                raise InputError(f"“{factor.name}” is not a score, so it takes no z or centile.")
        elif self.level == REFERENCE:
            if self.z or len(factor.levels) > 1:
                raise InputError(
                    f"For “{factor.name}”, name the score ({', '.join(factor.levels)}) and give "
                    "its z. An average score has a z of 0."
                )
            object.__setattr__(self, "level", next(iter(factor.levels)))
            object.__setattr__(self, "z", 0.0)
        elif self.z is None:
            raise InputError(f"“{factor.name}” needs the person's score, as a z or a centile.")
        else:
            z = number("A score's z", self.z, low=-_FURTHEST_Z, high=_FURTHEST_Z)
            object.__setattr__(self, "z", z)

    @property
    def stopping(self) -> Stopping | None:
        """What this level is the end of, if the age of stopping can be given for it."""
        return stoppings().get((self.factor.id, self.level))

    @property
    def rated_level(self) -> str:
        """The level whose ratios are used: with an age of stopping, the one that was given up."""
        return self.stopping.was if self.stopping and self.stopped is not None else self.level

    @property
    def name(self) -> str:
        """A name that stands by itself, such as "Smokes now". A score's gives its centile."""
        if self.stopping and self.stopped is not None:
            return f"{self.stopping.name} at {self.stopped:g}"
        name = self.factor.level_name(self.level)
        if self.centile is None:
            return name
        # Enough decimals that no centile reads as 0 or 100.
        decimals = max(1, -math.floor(math.log10(min(self.centile, 100 - self.centile))))
        return f"{name}, centile {round(self.centile, decimals):.10g}"

    @property
    def centile(self) -> float | None:
        """A score's centile, from 0 to 100."""
        return None if self.z is None else 100 * NormalDist().cdf(self.z)

    @property
    def is_reference(self) -> bool:
        return self.level == REFERENCE or self.z == 0

    @property
    def is_carrier(self) -> bool:
        """Whether the person carries a gene."""
        return self.factor.gene and not self.is_reference

    def at_reference(self) -> "Exposure":
        """The same factor at its reference level; for a score, the same score at z = 0."""
        return replace(self, z=0.0) if self.factor.is_score else Exposure(self.factor, REFERENCE)

    def overlaps(self, other: "Exposure") -> bool:
        """Whether multiplying the two would count some of the same risk twice."""
        return self.factor.id != other.factor.id and bool(_words(self) & _words(other))

    def applies_to(self, population: Population) -> bool:
        """Whether it has a figure for this population's disease and sex."""
        return self.level in self.factor.levels_for(population)

    def window(self, population: Population) -> AgeWindow | None:
        """The only ages at which it gives a risk of the population's outcome, if it has any."""
        windows = () if self.is_reference else self.factor.windows
        return next((each for each in windows if each.outcome == outcome_of(population)), None)

    def cautions(self, population: Population, age: float) -> list[Caution]:
        """What must stand beside the risk of a person of this `age`."""
        return [
            each
            for each in (() if self.is_reference else self.factor.cautions)
            if each.outcome == outcome_of(population)
            and each.level in ("", self.level)
            and (each.age_to is None or age < each.age_to + 1)
        ]

    def effects(self, population: Population) -> tuple[Effect, ...]:
        """This level's ratios for the population's outcome, and then for any death.

        The reference level has none of its own, so it gets those of the levels set against it.
        """
        sex = population.sex
        return tuple(
            effect
            for outcome in dict.fromkeys((outcome_of(population), ANY_DEATH))
            for level in (
                self.factor.against_reference(outcome, sex)
                if self.level == REFERENCE
                else [self.rated_level]
            )
            for effect in self.factor.bands(level, outcome, sex)
        )

    def shares(self, population: Population) -> tuple[Share, ...]:
        """The shares that turn those ratios into ratios against the population, if any do."""
        used = any(effect.compared == REFERENCE for effect in self.effects(population))
        return for_sex(self.factor.shares, population.sex) if used else ()


def z_from_centile(centile: float) -> float:
    """The z of a standard normal score at `centile`, which is above 0 and below 100.

    >>> round(rc.z_from_centile(99), 3)
    2.326
    """
    share = number("The centile", centile, high=100) / 100
    if not 0 < share < 1:
        raise InputError(f"The centile must be above 0 and below 100; got {centile:g}.")
    return NormalDist().inv_cdf(share)


def left_out(exposures: Sequence[Exposure]) -> dict[Exposure, Exposure]:
    """The negative answers that are not counted, each with the answer that it overlaps.

    The order of the answers does not matter. Of two negative ones, one that lowers the risk stays.
    """

    def rank(each: Exposure) -> tuple[bool, bool, bool, str]:
        lowers = any(effect.compared == REFERENCE for effect in each.factor.effects)
        return each.is_reference, not lowers, not each.factor.is_score, each.factor.id

    counted, found = list[Exposure](), {}
    for each in sorted(exposures, key=rank):
        if each.is_reference and (rival := next(filter(each.overlaps, counted), None)):
            found[each] = rival
        else:
            counted.append(each)
    return found


def check_exposures(population: Population, exposures: Sequence[Exposure]) -> None:
    """Refuse an exposure with no figure for this population, and two positive ones that overlap."""
    for each in exposures:
        if not each.applies_to(population):
            name = each.name if each.factor.levels_for(population) else each.factor.name
            raise InputError(
                f"“{name}” has no figure here for {subject(population)}, so there is no personal "
                "risk to show. That does not mean that it has no effect. Remove it, or choose "
                "another disease."
            )
    for first, second in combinations(exposures, 2):
        if first.factor.id == second.factor.id:
            raise InputError(f"“{first.factor.name}” is given twice. Keep one answer.")
        if first.overlaps(second) and not (first.is_reference or second.is_reference):
            model = "a model built for both"
            if first.factor.gene or second.factor.gene:
                model = "a family model such as CanRisk"
            raise InputError(
                f"“{first.factor.name}” and “{second.factor.name}” overlap: multiplying them "
                f"would count some of the same risk twice. Remove one, or use {model} and enter "
                "its answer as another model's result."
            )


def _words(exposure: Exposure) -> set[str]:
    cleared = exposure.factor.gene and exposure.is_reference
    return set() if cleared else set(exposure.factor.overlaps)
