"""What is asked of an import, besides its files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from riskcore.common.checks import numbers, one_of
from riskcore.common.errors import InputError
from riskcore.importing.periods import Years, checked
from riskcore.reading.meaning.age_codes import SCHEMES, YEARS

_LONGEST_PLACE = 80


@dataclass(frozen=True)
class Request:
    """`read_populations` describes each field."""

    years: Years | None = None
    place: str = ""
    by: Sequence[str] = ()
    select: Mapping[str, str] = field(default_factory=dict)
    diseases: Mapping[str, str] = field(default_factory=dict)
    all_deaths_years: Years | None = None
    carry_on: bool | None = None
    per: float | None = None
    decimal: str | None = None
    age_codes: str | None = None

    def __post_init__(self) -> None:
        for name in ("years", "all_deaths_years"):
            object.__setattr__(self, name, checked(name, getattr(self, name)))
        if not isinstance(self.place, str) or len(self.place) > _LONGEST_PLACE:
            raise InputError(f"The place must be text of at most {_LONGEST_PLACE} letters.")
        by = [self.by] if isinstance(self.by, str) else self.by
        if not isinstance(by, Sequence) or not all(isinstance(name, str) for name in by):
            raise InputError(f"by must be a column's name, or a list of them; got {by!r:.60}.")
        object.__setattr__(self, "by", tuple(by))
        for name in ("select", "diseases"):
            given = getattr(self, name)
            if not isinstance(given, Mapping) or not all(
                isinstance(text, str) for pair in given.items() for text in pair
            ):
                raise InputError(f"{name} must be a dictionary of texts; got {given!r:.60}.")
        if self.carry_on not in (None, True, False):
            raise InputError(f"carry_on must be True or False; got {self.carry_on!r:.60}.")
        if self.per is not None and numbers("per", self.per, low=1).ndim:
            raise InputError(f"per must be one number; got {self.per!r:.60}.")
        if self.decimal is not None:
            one_of("decimal", self.decimal, (".", ","))
        if self.age_codes is not None:
            one_of("age_codes", self.age_codes, (*SCHEMES, YEARS))
