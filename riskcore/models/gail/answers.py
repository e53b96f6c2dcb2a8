"""A woman's six answers, and the relative risk that the model gives them."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

import numpy as np

from riskcore.common.checks import number
from riskcore.common.errors import InputError
from riskcore.dupont.steps import ByAge
from riskcore.models.gail.groups import find_group

FirstBirth: TypeAlias = float | Literal["never"] | None

_QUESTIONS = {
    "menarche": "age at first period",
    "first_birth": "age at first live birth",
    "relatives": "number of close relatives with breast cancer",
    "biopsies": "number of breast biopsies",
    "atypia": "whether a biopsy showed atypical hyperplasia",
}


@dataclass(frozen=True)
class GailAnswers:
    """The answers of `gail_risk`, where None is unknown. Impossible ones are refused."""

    group: str
    _: KW_ONLY
    menarche: float | None = None
    first_birth: FirstBirth = None
    relatives: int | None = None
    biopsies: int | None = None
    atypia: bool | None = None

    def __post_init__(self) -> None:
        find_group(self.group)
        for name in ("menarche", "first_birth", "relatives", "biopsies"):
            answer, question = getattr(self, name), f"The {_QUESTIONS[name]}"
            if answer is None or (name, answer) == ("first_birth", "never"):
                continue
            value = number(question, answer)
            if name in ("relatives", "biopsies"):
                # Other programs write 99 for unknown, which would count here as the highest risk.
                if not value.is_integer() or value >= 99:
                    raise InputError(f"{question} must be a whole number under 99; got {value:g}.")
                value = int(value)
            elif not value:
                raise InputError(f"{question} must be above 0.")
            object.__setattr__(self, name, value)
        if self.atypia not in (None, True, False):
            raise InputError(
                f"Atypical hyperplasia is yes, no or unknown; got {self.atypia!r:.60}."
            )
        if self.atypia is not None and not self.biopsies:
            raise InputError(
                "Atypical hyperplasia is found by a biopsy. Give at least one biopsy, or leave "
                "that question unanswered."
            )
        if isinstance(self.first_birth, float) and self.first_birth < (self.menarche or 0):
            raise InputError(
                f"The first live birth, at {self.first_birth:g}, cannot come before the first "
                f"period, at {self.menarche:g}."
            )

    @property
    def unknown(self) -> dict[str, str]:
        """The unanswered questions, by name and in words. Atypia is asked only after a biopsy."""
        return {
            name: words
            for name, words in _QUESTIONS.items()
            if getattr(self, name) is None and (name != "atypia" or self.biopsies)
        }

    def check_age(self, age: float) -> None:
        """Refuse an event that she is too young to have had."""
        for name in ("menarche", "first_birth"):
            if isinstance(then := getattr(self, name), float) and then > age:
                raise InputError(
                    f"The {_QUESTIONS[name]}, {then:g}, is above her age now, {age:g}."
                )

    def ratio(self) -> ByAge:
        """(1 − attributable risk) × RR: her hazard over her group's, under 50 and from 50.

        ln RR is linear in the four answers' codes, with first birth × relatives and, from 50, a
        second term for biopsies. Atypia multiplies it.
        """
        row = find_group(self.group).constants

        def code(name: str) -> int:
            """How many of the cuts an answer has passed, towards higher risk; 0 if unknown."""
            answer, cuts = getattr(self, name), [float(cut) for cut in row[f"{name}_cuts"].split()]
            if answer is None:
                return 0
            if answer == "never":
                return int(row["no_births_code"])
            return sum(answer < cut if name == "menarche" else answer >= cut for cut in cuts)

        codes = {name: code(name) for name in ("menarche", "first_birth", "relatives", "biopsies")}
        codes["first_birth_relatives"] = codes["first_birth"] * codes["relatives"]
        rr = math.exp(sum(float(row[f"b_{name}"]) * each for name, each in codes.items()))
        if self.atypia is not None:
            rr *= float(row["with_atypia" if self.atypia else "without_atypia"])
        later = rr * math.exp(float(row["b_biopsies_from_50"]) * codes["biopsies"])
        shares = np.array([float(row["unattributed"]), float(row["unattributed_from_50"])])
        return ByAge([0, 50], shares * [rr, later])
