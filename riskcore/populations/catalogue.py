"""The built-in populations and relative risks, read from `data/`."""

import csv
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from riskcore.common.errors import InputError
from riskcore.populations.population import Population, Source, other_deaths
from riskcore.populations.rates import Rates

# A wheel holds the folder inside this package; a checkout holds it alongside.
_PACKAGE = Path(__file__).resolve().parent.parent
DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"

Row = dict[str, str]


@dataclass(frozen=True)
class Preset:
    """A published relative risk, with all that is needed to apply it."""

    id: str
    label: str
    dataset: str
    rr: float
    compared: str
    prevalence: float | None
    exposed_rr: float | None
    years: float
    source: str
    note: str


def datasets() -> list[str]:
    """The ids of the built-in populations, current ones first.

    >>> rc.datasets()[:2]
    ['breast-female', 'prostate-male']
    """
    return list(_populations(DATA))


def load(dataset: str) -> Population:
    """The built-in population with this id.

    `dataset` is one of `datasets()`. The rates are per person-year, and `sources` cites them.

    >>> rc.load("death-male").title
    'Death from any cause'
    """
    populations = _populations(DATA)
    if not isinstance(dataset, str) or dataset not in populations:
        raise InputError(
            f"There is no built-in population {dataset!r}. Choose from: {', '.join(populations)}."
        )
    return populations[dataset]


@lru_cache(maxsize=1)
def presets() -> tuple[Preset, ...]:
    """The relative risks of Dupont's Table I.

    They are from Statistics in Medicine 1989;8:641. Each `prevalence` is a fraction.

    >>> rc.presets()[1].label, rc.presets()[1].rr
    ('Breast cancer: atypical hyperplasia', 4.4)
    """
    return tuple(
        Preset(
            id=row["id"],
            label=row["label"],
            dataset=row["dataset"],
            rr=float(row["rr"]),
            compared=row["compared"],
            prevalence=float(row["prevalence"]) / 100 if row["prevalence"] else None,
            exposed_rr=float(row["exposed_rr"]) if row["exposed_rr"] else None,
            years=float(row["years"]),
            source=row["source"],
            note=row["note"],
        )
        for row in read_table("presets.csv")
    )


def read_table(name: str, folder: Path = DATA) -> list[Row]:
    """The rows of one of the CSV files in `data/`."""
    with (folder / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, restval=""))


@lru_cache(maxsize=1)
def _populations(folder: Path) -> dict[str, Population]:
    series: dict[str, list[Row]] = {}
    for row in read_table("series.csv", folder):
        series.setdefault(row["series"], []).append(row)
    sources = {
        row["key"]: Source(row["citation"], row["cautions"], row["copy"])
        for row in read_table("sources.csv", folder)
    }
    populations = []
    for row in read_table("populations.csv", folder):
        try:
            populations.append(_population(row, series, sources))
        except (KeyError, ValueError) as error:
            problem = f"{error} is not defined." if isinstance(error, KeyError) else error
            raise InputError(f"In populations.csv, {row['id']}: {problem}") from None
    return {each.id: each for each in sorted(populations, key=lambda each: each.historical)}


def _population(row: Row, series: dict[str, list[Row]], sources: dict[str, Source]) -> Population:
    columns = ("incidence", "disease_deaths", "all_deaths" if row["all_deaths"] else "other_deaths")
    parts = [series[row[column]] for column in columns]
    incidence, disease_deaths, deaths = (_rates(part) for part in parts)
    suppressed = any("suppressed" in cell["note"] for part in parts for cell in part)
    return Population(
        incidence,
        disease_deaths,
        other_deaths(deaths, disease_deaths) if row["all_deaths"] else deaths,
        id=row["id"],
        title=row["title"],
        disease=row["disease"] or row["title"].lower().removeprefix("death from "),
        sex=row["sex"],
        outcome=row["outcome"],
        region=row["region"],
        periods=row["periods"],
        sources=tuple(sources[key] for key in row["sources"].split()),
        cautions=(
            ("Cells that the agency suppressed (under 16 events, all below age 40) count as 0.",)
            if suppressed
            else ()
        ),
        historical=row["historical"] == "yes",
    )


def _rates(rows: list[Row]) -> Rates:
    def column(name: str) -> list[float]:
        return [float(row[name]) for row in rows]

    if all(row["count"] and row["person_years"] for row in rows):
        return Rates.from_counts(column("age"), column("count"), column("person_years"))
    return Rates(column("age"), [rate / 1e5 for rate in column("rate_per_100k")])
