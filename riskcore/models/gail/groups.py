"""The model's constants and rates for each group of women, read from `data/gail/`."""

from dataclasses import dataclass
from functools import lru_cache

from riskcore.common.errors import InputError
from riskcore.populations.catalogue import Row, read_table
from riskcore.populations.population import Population, Source
from riskcore.populations.rates import Rates


@dataclass(frozen=True)
class Group:
    """`constants` is the group's row. The average woman may have later rates than the model."""

    constants: Row
    population: Population
    average: Population


def gail_groups() -> dict[str, str]:
    """The ids of the model's eleven groups of US women, each with its name.

    >>> rc.gail_groups()["hispanic_us_born"]
    'Hispanic, born in the US'
    """
    return {name: group.constants["name"] for name, group in _groups().items()}


def find_group(name: str) -> Group:
    if not isinstance(name, str) or name not in _groups():
        raise InputError(
            f"The Gail model has no group called “{name}”. Choose from: {', '.join(_groups())}."
        )
    return _groups()[name]


@lru_cache(maxsize=1)
def _groups() -> dict[str, Group]:
    bands = read_table("gail/rates.csv")
    sources = {
        row["key"]: Source(row["citation"], row["cautions"], row["copy"])
        for row in read_table("gail/sources.csv")
    }

    def population(row: Row, prefix: str) -> Population:
        own = [band for band in bands if band["rates"] == row[f"{prefix}rates"]]
        ages, cases, deaths = (
            [float(band[column]) for band in own] for column in ("age", "incidence", "other_deaths")
        )
        return Population(
            Rates(ages, cases),
            Rates([0], [0]),
            Rates(ages, deaths),
            id=f"gail-{prefix}{row['group']}",
            title=f"Invasive breast cancer, Gail model: {row['name']}",
            disease="breast cancer",
            sex="female",
            region="United States",
            periods=row[f"{prefix}periods"],
            sources=(sources[row["source"]],),
            disease_deaths_known=False,
        )

    return {
        row["group"]: Group(row, population(row, ""), population(row, "average_"))
        for row in read_table("gail/groups.csv")
    }
