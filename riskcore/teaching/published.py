"""Numbers that the papers print, read from `data/`, to set beside our own."""

from dataclasses import dataclass
from functools import lru_cache

from riskcore.common.checks import one_of
from riskcore.consultation.patient import Patient
from riskcore.populations.catalogue import load, read_table


@dataclass(frozen=True)
class WorkedExample:
    """`published` is the paper's risk, and `difference` says why that of `patient` is not it."""

    id: str
    label: str
    patient: Patient
    published: float
    difference: str
    source: str


@lru_cache(maxsize=1)
def worked_examples() -> tuple[WorkedExample, ...]:
    """Dupont's examples by his own method, on the public rates that come nearest to his.

    They are from Statistics in Medicine 1989;8:641. Risks are fractions.

    >>> first = rc.worked_examples()[0]
    >>> first.published, round(first.patient.risk(), 3)
    (0.11, 0.118)
    """
    return tuple(
        WorkedExample(
            id=row["id"],
            label=row["label"],
            patient=Patient(
                load(row["dataset"]),
                float(row["age"]),
                "lifetime" if row["years"] == "lifetime" else float(row["years"]),
                float(row["rr"]),
                baseline="as_published",
            ),
            published=float(row["published_percent"]) / 100,
            difference=row["difference"],
            source=row["source"],
        )
        for row in read_table("worked_examples.csv")
    )


def published_figure(name: str) -> float:
    """The value with this id in `published_figures.csv`.

    `name` is the id. The value is in the units that its paper prints.

    >>> rc.published_figure("doll-smokers")
    7.5
    """
    values = {row["id"]: row["value"] for row in read_table("published_figures.csv")}
    one_of("The published figure", name, list(values))
    return float(values[name])
