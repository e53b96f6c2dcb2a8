"""What a column of plain numbers may stand for, if not for single years of age."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

AgesAre: TypeAlias = str | Mapping[int, str]

YEARS, STARTS, MIDPOINTS = "years", "starts", "midpoints"


@dataclass(frozen=True)
class _Scheme:
    """Five-year groups up to an open one at `oldest`, numbered from `first`."""

    first: int
    infants_apart: bool
    oldest: int

    @property
    def labels(self) -> dict[int, str]:
        young = ["under 1", "1-4"] if self.infants_apart else ["0-4"]
        groups = [f"{age}-{age + 4}" for age in range(5, self.oldest, 5)]
        return dict(enumerate([*young, *groups, f"{self.oldest}+"], self.first))

    def __str__(self) -> str:
        shown = [f"{code} is {label.replace('-', '–')}" for code, label in self.labels.items()]
        return f"{shown[0]}, {shown[1]}, {shown[2]} … {shown[-1]}"


SCHEMES = {
    "seer": _Scheme(0, True, 85),
    "seer to 90": _Scheme(0, True, 90),
    "iarc": _Scheme(1, False, 85),
    "iarc to 90": _Scheme(1, False, 90),
    "seer from 1": _Scheme(1, True, 85),
    "iarc from 0": _Scheme(0, False, 85),
}
AGES_ARE = (*SCHEMES, YEARS, STARTS, MIDPOINTS)
