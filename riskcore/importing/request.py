"""What is asked of an import, besides its files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from riskcore.common.errors import InputError
from riskcore.importing.periods import Years, checked
from riskcore.reading.description import Description
from riskcore.reading.description_files import FILES, open_descriptions
from riskcore.reading.vocabulary.events import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE

FILE_OF = dict(zip((INCIDENCE, DISEASE_DEATHS, ALL_DEATHS), FILES, strict=True))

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
    site: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    same_columns: Mapping[str, str] = field(default_factory=dict)
    descriptions: Mapping[str, Description] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("years", "all_deaths_years"):
            object.__setattr__(self, name, checked(name, getattr(self, name)))
        for name in ("place", "site"):
            if not isinstance(text := getattr(self, name), str) or len(text) > _LONGEST_PLACE:
                raise InputError(f"The {name} must be text of at most {_LONGEST_PLACE} letters.")
        by = [self.by] if isinstance(self.by, str) else self.by
        if not isinstance(by, Sequence) or not all(isinstance(name, str) for name in by):
            raise InputError(f"by must be a column's name, or a list of them; got {by!r:.60}.")
        object.__setattr__(self, "by", tuple(by))
        for name in ("select", "diseases", "columns", "same_columns"):
            given = getattr(self, name)
            if not isinstance(given, Mapping) or not all(
                isinstance(text, str) for pair in given.items() for text in pair
            ):
                raise InputError(f"{name} must be a dictionary of texts; got {given!r:.60}.")
        if self.carry_on not in (None, True, False):
            raise InputError(f"carry_on must be True or False; got {self.carry_on!r:.60}.")
        Description(per=self.per, decimal=self.decimal, ages=self.age_codes, columns=self.columns)
        object.__setattr__(self, "descriptions", open_descriptions(self.descriptions))

    def description(self, role: str) -> Description:
        """That of the file for this role, with what was said of every file."""
        own = self.descriptions.get(FILE_OF[role], Description())
        names = {**own.names, **self.same_columns}
        return own.given(decimal=self.decimal, ages=self.age_codes, names=names)
