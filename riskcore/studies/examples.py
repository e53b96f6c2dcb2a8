"""The example studies, read from `data/studies.csv`."""

from dataclasses import asdict, dataclass, fields
from functools import lru_cache
from typing import TYPE_CHECKING

from riskcore.populations.catalogue import Row, read_table
from riskcore.studies.counts import MatchedPairs, TwoByTwo

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class ExampleStudy:
    """`design` is "cohort", "case-control" or "matched". A matched study has `pairs`; the others
    have `tables`, named by `strata` if there are several. `dataset` is the built-in population
    with the study's disease, if there is one.

    `source` says where the counts are from, and `note` what to know about them.

    >>> study = rc.example_studies()["lung"]
    >>> study.design, study.tables[0].cells
    ('case-control', (499, 19, 462, 56))
    """

    id: str
    label: str
    design: str
    tables: tuple[TwoByTwo, ...]
    strata: tuple[str, ...]
    pairs: MatchedPairs | None
    dataset: str
    source: str
    note: str

    def to_frame(self) -> "pd.DataFrame":
        """The counts, with a row for each stratum and the columns of `TwoByTwo` or `MatchedPairs`.

        >>> rc.example_studies()["pooling"].to_frame()["exposed_cases"].to_dict()
        {'First': 5, 'Second': 99}
        """
        import pandas as pd

        rows = [asdict(self.pairs)] if self.pairs else [asdict(table) for table in self.tables]
        return pd.DataFrame(rows, pd.Index(self.strata or ["all"], name="stratum"))


def example_studies() -> dict[str, ExampleStudy]:
    """By id: the examples of Haenszel's paper, and the Ille-et-Vilaine study.

    >>> rc.example_studies()["lung"].label
    'Smoking and lung cancer'
    """
    return {study.id: study for study in _read()}


@lru_cache(maxsize=1)
def _read() -> tuple[ExampleStudy, ...]:
    by_id: dict[str, list[Row]] = {}
    for row in read_table("studies.csv"):
        by_id.setdefault(row["id"], []).append(row)
    return tuple(map(_study, by_id.values()))


def _study(rows: list[Row]) -> ExampleStudy:
    first = rows[0]
    matched = first["design"] == "matched"
    cells = fields(MatchedPairs if matched else TwoByTwo)
    counts = [[int(row[cell.name]) for cell in cells] for row in rows]
    return ExampleStudy(
        tables=() if matched else tuple(TwoByTwo(*each) for each in counts),
        strata=tuple(row["stratum"] for row in rows if row["stratum"]),
        pairs=MatchedPairs(*counts[0]) if matched else None,
        **{name: first[name] for name in ("id", "label", "design", "dataset", "source", "note")},
    )
