"""The designs of study, and what each calls its four counts on the page and in a link."""

from dataclasses import dataclass
from functools import cached_property

from riskcore.studies import ExampleStudy

MOST_STRATA = 50

_CASE_CONTROL = {
    "exposed_cases": "Exposed cases",
    "unexposed_cases": "Unexposed cases",
    "exposed_controls": "Exposed controls",
    "unexposed_controls": "Unexposed controls",
}
_COHORT = {
    "exposed_cases": "Exposed, fell ill",
    "unexposed_cases": "Unexposed, fell ill",
    "exposed_well": "Exposed, not ill",
    "unexposed_well": "Unexposed, not ill",
}
_PERSON_TIME = {
    "exposed_cases": "Exposed cases",
    "unexposed_cases": "Unexposed cases",
    "exposed_time": "Exposed person-years",
    "unexposed_time": "Unexposed person-years",
}
_PAIRS = {
    "case_only": "Only the case exposed",
    "control_only": "Only the control exposed",
    "both": "Both exposed",
    "neither": "Neither exposed",
}


@dataclass(frozen=True)
class Box:
    """`name` is its name in a link. It `holds` a "count", a "time" or a stratum's "name"."""

    name: str
    label: str
    holds: str


@dataclass(frozen=True)
class Design:
    """`cells` are labels by name, in the order of `TwoByTwo` or of `MatchedPairs`. `square` sets
    them out as papers do, row by row; it is empty for strata, where each has one row of four."""

    id: str
    name: str
    kind: str
    cells: dict[str, str]
    square: tuple[int, ...]
    guide: str

    @property
    def stratified(self) -> bool:
        return not self.square

    @cached_property
    def grid(self) -> list[list[Box]]:
        """The boxes, in rows as the page shows them."""
        cells = [
            Box(name, label, "time" if name.endswith("_time") else "count")
            for name, label in self.cells.items()
        ]
        if self.square:
            return [[cells[at] for at in half] for half in (self.square[:2], self.square[2:])]
        return [
            [
                Box(f"{box.name}_{number}", f"{box.label} in stratum {number}", box.holds)
                for box in (Box("stratum", "Name", "name"), *cells)
            ]
            for number in range(1, MOST_STRATA + 1)
        ]

    @cached_property
    def boxes(self) -> dict[str, Box]:
        return {box.name: box for row in self.grid for box in row}


_BY_EXPOSURE = (0, 2, 1, 3)
_PEOPLE = "Count people."
_WELL = (
    "Count people. “Not ill” is those who stayed free of the disease, not the group's total. In a "
    "trial, the exposed are the treated."
)
_YEARS = "Person-years are the years at risk of everyone in the group, added up."
_NOT_PEOPLE = "Count pairs, not people."

DESIGNS = {
    design.id: design
    for design in (
        Design(
            "case_control", "Case-control", "case-control", _CASE_CONTROL, _BY_EXPOSURE, _PEOPLE
        ),
        Design("cohort", "Cohort or trial", "cohort", _COHORT, _BY_EXPOSURE, _WELL),
        Design("person_time", "Person-time", "person-time", _PERSON_TIME, _BY_EXPOSURE, _YEARS),
        Design("matched", "Matched pairs", "matched", _PAIRS, (2, 0, 1, 3), _NOT_PEOPLE),
        Design(
            "case_control_strata",
            "Case-control in strata",
            "case-control",
            _CASE_CONTROL,
            (),
            _PEOPLE,
        ),
        Design("cohort_strata", "Cohort in strata", "cohort", _COHORT, (), _WELL),
    )
}
# The boxes of every design.
BOXES = tuple(dict.fromkeys(name for design in DESIGNS.values() for name in design.boxes))


def of(example: ExampleStudy) -> Design:
    return next(
        design
        for design in DESIGNS.values()
        if (design.kind, design.stratified) == (example.design, bool(example.strata))
    )
