"""A study's counts."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any

from riskcore.common.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

# More than there are people. It bounds the work of the exact methods.
LARGEST_COUNT = 10**10


def count(cell: str, value: Any) -> int:
    """`value` as a Python integer, whose products cannot overflow. `cell` names it in an error.

    It must be a whole number from 0 to 10¹⁰.

    >>> rc.studies.count("exposed cases", 12.0)
    12
    """
    if value is None or (isinstance(value, Real) and value != value):
        raise InputError(f"The count of {cell} is missing.")
    finite = isinstance(value, Real) or (isinstance(value, Decimal) and value.is_finite())
    if isinstance(value, bool) or not finite:
        raise InputError(f"The count of {cell} must be one whole number; got {value!r:.40}.")
    if value > LARGEST_COUNT:
        raise InputError(f"The count of {cell} must be at most {LARGEST_COUNT:,}.")
    if value < 0:
        raise InputError(f"The count of {cell} cannot be negative; got {value!s:.40}.")
    if value != int(value):
        raise InputError(f"The count of {cell} must be a whole number; got {value!s:.40}.")
    return int(value)


@dataclass(frozen=True)
class TwoByTwo:
    """People by exposure and disease. In a cohort, the "controls" are those who stayed free of it.

    The formulas call the cells a, b, c and d, in this order. Haenszel swaps b and c.

    `exposed_cases`, `unexposed_cases`, `exposed_controls` and `unexposed_controls` are whole
    numbers of people.

    >>> table = rc.TwoByTwo(499, 19, 462, 56)
    >>> table.cases, table.exposed, round(table.control_exposure, 3)
    (518, 961, 0.892)
    """

    exposed_cases: int
    unexposed_cases: int
    exposed_controls: int
    unexposed_controls: int

    def __post_init__(self) -> None:
        for field in fields(self):
            cell = f"{field.name.replace('_', ' ')} ({field.name})"
            object.__setattr__(self, field.name, count(cell, getattr(self, field.name)))

    @property
    def cells(self) -> tuple[int, int, int, int]:
        return (
            self.exposed_cases,
            self.unexposed_cases,
            self.exposed_controls,
            self.unexposed_controls,
        )

    @property
    def cases(self) -> int:
        return self.exposed_cases + self.unexposed_cases

    @property
    def controls(self) -> int:
        return self.exposed_controls + self.unexposed_controls

    @property
    def exposed(self) -> int:
        return self.exposed_cases + self.exposed_controls

    @property
    def unexposed(self) -> int:
        return self.unexposed_cases + self.unexposed_controls

    @property
    def total(self) -> int:
        return self.cases + self.controls

    @property
    def case_exposure(self) -> float:
        """The share of cases who were exposed: Haenszel's p₁."""
        require(self, "share of exposed cases", ["cases"])
        return self.exposed_cases / self.cases

    @property
    def control_exposure(self) -> float:
        """The share of controls who were exposed: Haenszel's p₂."""
        require(self, "share of exposed controls", ["controls"])
        return self.exposed_controls / self.controls

    @property
    def overall_exposure(self) -> float:
        """The share of everyone in the table who was exposed."""
        require(self, "share exposed", ["total"])
        return self.exposed / self.total

    def reversed(self) -> "TwoByTwo":
        """The exposed and the unexposed change places, which inverts every ratio.

        >>> rc.TwoByTwo(499, 19, 462, 56).reversed().cells
        (19, 499, 56, 462)
        """
        a, b, c, d = self.cells
        return TwoByTwo(b, a, d, c)

    def to_frame(self) -> "pd.DataFrame":
        """The counts, with a row for each exposure.

        >>> rc.TwoByTwo(499, 19, 462, 56).to_frame()
                   cases  controls
        exposed      499       462
        unexposed     19        56
        """
        import pandas as pd

        a, b, c, d = self.cells
        return pd.DataFrame({"cases": [a, b], "controls": [c, d]}, ["exposed", "unexposed"])


@dataclass(frozen=True)
class MatchedPairs:
    """Pairs of a case and a control, counted by which of the two were exposed.

    `case_only`, `control_only`, `both` and `neither` are whole numbers of pairs.

    >>> pairs = rc.MatchedPairs(case_only=30, control_only=10, both=60, neither=100)
    >>> rc.matched_odds_ratio(pairs.case_only, pairs.control_only).value
    3.0
    """

    case_only: int
    control_only: int
    both: int
    neither: int

    def __post_init__(self) -> None:
        for name, cell in PAIRS.items():
            object.__setattr__(self, name, count(cell, getattr(self, name)))

    def pooled(self) -> TwoByTwo:
        """The table that ignores the matching. Its odds ratio misleads.

        >>> rc.MatchedPairs(30, 10, 60, 100).pooled().cells
        (90, 110, 70, 130)
        """
        return TwoByTwo(
            self.case_only + self.both,
            self.control_only + self.neither,
            self.control_only + self.both,
            self.case_only + self.neither,
        )

    def to_frame(self) -> "pd.DataFrame":
        """The pairs, by the case's exposure in rows and the control's in columns.

        >>> rc.MatchedPairs(30, 10, 60, 100).to_frame()
                        control exposed  control unexposed
        case exposed                 60                 30
        case unexposed               10                100
        """
        import pandas as pd

        return pd.DataFrame(
            [[self.both, self.case_only], [self.control_only, self.neither]],
            ["case exposed", "case unexposed"],
            ["control exposed", "control unexposed"],
        )


PAIRS = {
    "case_only": "pairs with only the case exposed (case_only)",
    "control_only": "pairs with only the control exposed (control_only)",
    "both": "pairs with both exposed",
    "neither": "pairs with neither exposed",
}

_WHEN_EMPTY = {
    "total": "every count is 0",
    "exposed": "nobody was exposed",
    "unexposed": "everybody was exposed",
    "cases": "nobody has the disease",
    "controls": "everybody has the disease",
}
# The margins that must hold somebody for each measure to exist.
FOR_RISKS = ("total", "exposed", "unexposed")
FOR_RISK_RATIO = (*FOR_RISKS, "cases")
FOR_ODDS_RATIO = (*FOR_RISK_RATIO, "controls")


def lack(table: TwoByTwo, margins: Iterable[str]) -> str:
    """What is wrong with the first of `margins` that is empty, or "" if none is."""
    if not isinstance(table, TwoByTwo):
        raise InputError(f"A table must be a TwoByTwo; got {table!r:.60}.")
    return next((_WHEN_EMPTY[margin] for margin in margins if not getattr(table, margin)), "")


def require(table: TwoByTwo, measure: str, margins: Iterable[str]) -> None:
    if reason := lack(table, margins):
        raise InputError(f"There is no {measure}, because {reason}.")
