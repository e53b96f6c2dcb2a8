"""A woman in the Gail model, as a `Patient`."""

from dataclasses import dataclass, field, replace

from numpy.typing import ArrayLike

from riskcore.common.checks import Array, number, numbers
from riskcore.common.errors import InputError
from riskcore.consultation.patient import Patient
from riskcore.dupont.absolute import Hazards, ToAge, horizon
from riskcore.dupont.ratios import Ratios
from riskcore.library.factor import AgeLimit
from riskcore.models.gail.answers import FirstBirth, GailAnswers
from riskcore.models.gail.groups import find_group

_YOUNGEST = 20.0
_OLDEST = AgeLimit(90.0, "The Gail model's rates end at age 90.")


@dataclass(frozen=True)
class GailPatient(Patient):
    """A `Patient` whose risk is the Gail model's, from `gail_patient`.

    `answers` is None for the model's average woman. `replace` may change her `age` and `years`;
    any other relative risk or factor is refused. `risk_by_age` keeps her answers at every age.
    """

    baseline: str = "as_published"
    model: str = "constant"
    group: str = field(kw_only=True)
    answers: GailAnswers | None = field(kw_only=True)

    @property
    def oldest_end(self) -> AgeLimit:
        return _OLDEST

    def average(self) -> "GailPatient":
        """The model's own average woman of her age and group."""
        rates = find_group(self.group).average
        return GailPatient(rates, self.age, self.years, group=self.group, answers=None)

    def unexposed(self) -> None:
        """The model has no such woman."""

    def hazards(self, ages: ArrayLike | None = None, rrs: Array | None = None) -> Hazards:
        group = find_group(self.group)
        rates = group.population if self.answers else group.average
        name = self.answers.group if self.answers else self.group
        alone = GailPatient(rates, self.age, self.years, group=name, answers=self.answers)
        if self != alone or rrs is not None:
            raise InputError(
                "The Gail model has its own rates and factors, and cannot be combined with others."
            )
        start = numbers("The age", self.age if ages is None else ages)
        end = start + horizon(start, self.years)
        # The margin forgives the rounding of age + (90 − age).
        if (start < _YOUNGEST).any() or (end > _OLDEST.age + 1e-9).any():
            raise InputError(
                f"The Gail model covers ages {_YOUNGEST:g} to {_OLDEST.age:g}, so it gives no risk "
                f"from age {start.min():g} to age {end.max():g}."
            )
        if self.answers is None:
            return super().hazards()
        if ages is None:
            self.answers.check_age(self.age)
        return replace(super().hazards(), ratios=Ratios((self.answers.ratio(),)))


def gail_patient(
    age: float,
    end: float,
    *,
    group: str,
    menarche: float | None = None,
    first_birth: FirstBirth = None,
    relatives: int | None = None,
    biopsies: int | None = None,
    atypia: bool | None = None,
) -> GailPatient:
    """The woman of `gail_risk`, with the same parameters, as a `Patient` for `counsel`.

    Her horizon is `ToAge(end)`. For a five-year curve by entry age, `replace` it with `years=5`.

    >>> woman = rc.gail_patient(50, 90, group="white", menarche=12, first_birth=27, relatives=1)
    >>> round(woman.risk(), 3), round(woman.average().risk(), 3), list(woman.answers.unknown)
    (0.168, 0.112, ['biopsies'])
    """
    answers = GailAnswers(
        group,
        menarche=menarche,
        first_birth=first_birth,
        relatives=relatives,
        biopsies=biopsies,
        atypia=atypia,
    )
    start, until = number("The age", age), ToAge(end)
    if until.age <= start:
        raise InputError(f"The end age, {until.age:g}, must be above her age now, {start:g}.")
    woman = GailPatient(find_group(group).population, start, until, group=group, answers=answers)
    woman.hazards()
    return woman


def gail_risk(
    age: float,
    end: float,
    *,
    group: str,
    menarche: float | None = None,
    first_birth: FirstBirth = None,
    relatives: int | None = None,
    biopsies: int | None = None,
    atypia: bool | None = None,
) -> float:
    """The chance of invasive breast cancer from `age` to `end`, as a fraction, by the Gail model.

    It is `absolute_risk` (Dupont 1989) with the rates and relative risks of NCI's Breast Cancer
    Risk Assessment Tool. NCI has not endorsed this implementation. It is not for BRCA carriers, or
    after invasive or in situ breast cancer. Any answer but the group may be None, for unknown.

    age, end: in years, with 20 ≤ age < end ≤ 90.
    group: an id from `gail_groups`.
    menarche: her age at her first period.
    first_birth: her age at her first live birth, or "never".
    relatives: how many of her mother, sisters and daughters have had breast cancer.
    biopsies: how many benign breast biopsies she has had.
    atypia: whether any of them showed atypical hyperplasia.

    >>> answers = {"menarche": 13, "first_birth": "never", "relatives": 1, "biopsies": 0}
    >>> round(rc.gail_risk(45, 50, group="white", **answers), 4)
    0.0161
    """
    return gail_patient(
        age,
        end,
        group=group,
        menarche=menarche,
        first_birth=first_birth,
        relatives=relatives,
        biopsies=biopsies,
        atypia=atypia,
    ).risk()
