"""What every published figure has: a source, a sex, an outcome and perhaps limits."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol, TypeVar

from riskcore.common.checks import number
from riskcore.common.errors import InputError
from riskcore.populations.catalogue import Row, read_table
from riskcore.populations.population import Population

ANY_DEATH = "any death"
PEOPLE = {"female": "women", "male": "men", "both": "women and men together"}
LIBRARY_CAUTION = (
    "The library's figures were read from public texts by language models, most from abstracts "
    "and some only from a secondary text. No clinician has reviewed them."
)


@dataclass(frozen=True)
class Citation:
    """A figure's source. `kind` is what was read: the "paper", its "abstract", or a "secondary"
    text that quotes it, or a drug's "label"."""

    text: str
    kind: str = ""


class _OfOneSex(Protocol):
    @property
    def sex(self) -> str: ...


_Figure = TypeVar("_Figure", bound=_OfOneSex)


def for_sex(figures: Iterable[_Figure], sex: str) -> tuple[_Figure, ...]:
    """A figure for both sexes serves either, but one sex's figure never serves both."""
    return tuple(figure for figure in figures if figure.sex in (sex, "both"))


def tidy(outcome: str) -> str:
    """An outcome's name as it is matched: capitals and spacing do not count."""
    return " ".join(outcome.lower().split())


def outcome_of(population: Population) -> str:
    """The library's name for what a population counts: "lung cancer", "stroke death"."""
    disease = tidy(population.disease)
    if population.outcome == "diagnosis":
        return disease
    named = (row["outcome"] for row in _deaths() if row["disease"] == disease)
    return next(named, f"{disease} death")


def in_words(outcome: str) -> str:
    """An outcome as it stands in a sentence: "death from any cause"."""
    named = (f"death from {row['disease']}" for row in _deaths() if row["outcome"] == outcome)
    disease = outcome.removesuffix(" death")
    # "heart attack or coronary death" counts heart attacks that are survived.
    as_it_is = disease == outcome or " or " in outcome
    return next(named, outcome if as_it_is else f"death from {disease}")


def plain_name(outcome: str) -> str:
    """An outcome's name for a patient, where no change's row gives one: "Cancer of the ovary"."""
    named = (row["plain"] for row in _plain_names() if row["outcome"] == outcome)
    return next(named, name_of(outcome))


def name_of(outcome: str) -> str:
    """An outcome's name by itself: "Death from any cause"."""
    name = in_words(outcome)
    return name[0].upper() + name[1:]


def subject(population: Population) -> str:
    """Such as "ovarian cancer in women"."""
    return f"{in_words(outcome_of(population))} in {PEOPLE[population.sex]}"


def check_limits(rr: float, low: float | None, high: float | None, level: float | None) -> None:
    """Limits come as a pair that encloses the ratio, with their confidence level."""
    if low is None and high is None:
        return
    if low is None or high is None or level is None:
        raise InputError("Give both confidence limits and their confidence level, or none of them.")
    if not 0.5 <= number("The confidence level", level) < 1:
        raise InputError(f"The confidence level must be from 50% to under 100%; got {level:.0%}.")
    if not number("A confidence limit", low) <= rr <= number("A confidence limit", high):
        raise InputError(
            f"The confidence limits, {low:g} to {high:g}, do not enclose the relative risk, {rr:g}."
        )


def limits_in_words(levels: Iterable[float]) -> str:
    """Such as "95% and 99% confidence limits"."""
    return f"{' and '.join(f'{100 * each:g}%' for each in sorted(set(levels)))} confidence limits"


@lru_cache(maxsize=1)
def _deaths() -> list[Row]:
    return read_table("library/deaths.csv")


@lru_cache(maxsize=1)
def _plain_names() -> list[Row]:
    return read_table("library/plain_names.csv")
