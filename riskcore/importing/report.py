"""What an import built, and what it left out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from riskcore.importing.naming import built_in_diseases
from riskcore.populations.population import Population
from riskcore.reading.description import Description

if TYPE_CHECKING:
    import pandas as pd

_SEXES = {"female": "women", "male": "men", "both": "both sexes"}


@dataclass(frozen=True)
class Row:
    """One site, sex and group: its `population`, or `why_not`.

    `lifetime_risk` is `developing` from the population's first age, as a fraction. `cautions` are
    the population's, and the other sites that it is a total of.
    """

    site: str
    code: str
    sex: str
    group: str
    population: Population | None = None
    lifetime_risk: float | None = None
    cautions: tuple[str, ...] = ()
    why_not: str = ""

    @property
    def who(self) -> str:
        """Such as "women, Black"."""
        return ", ".join(filter(None, [_SEXES.get(self.sex, self.sex), self.group]))

    @property
    def risk_in_words(self) -> str:
        """Such as "13.38%", with the first age if that is not birth."""
        if self.population is None or self.lifetime_risk is None:
            return ""
        risk = f"{self.lifetime_risk:.2%}" if self.lifetime_risk >= 1e-4 else "under 0.01%"
        return f"{risk} from age {age:g}" if (age := self.population.first_age) else risk

    @property
    def library(self) -> str:
        """The built-in disease that the site was said to be, if any."""
        disease = self.population.disease if self.population else ""
        return disease if disease in built_in_diseases() else ""


@dataclass(frozen=True)
class Report:
    """`notes` hold for the whole import. `groups` are the columns that it could be divided by.

    `accounts` say how each file was read, and `descriptions` would read the next downloads so.
    """

    rows: tuple[Row, ...]
    notes: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    accounts: tuple[str, ...] = ()
    descriptions: Mapping[str, Description] = field(default_factory=dict)

    @property
    def populations(self) -> list[Population]:
        return [row.population for row in self.rows if row.population]

    @property
    def shared_cautions(self) -> list[str]:
        """Those that every population has, which a table need say only once."""
        built = [row.cautions for row in self.rows if row.population]
        return [each for each in built[0] if all(each in own for own in built)] if built else []

    @property
    def left_out(self) -> dict[str, list[Row]]:
        """By reason, with any caution that may explain it."""
        found: dict[str, list[Row]] = {}
        for row in (row for row in self.rows if not row.population):
            flagged = " ".join(each.split(". ")[0] + "." for each in row.cautions)
            found.setdefault(f"{row.why_not} {flagged}".strip(), []).append(row)
        return found

    def to_frame(self) -> "pd.DataFrame":
        """A row for each site, sex and group. Those left out have no `id`, and say `why_not`."""
        import pandas as pd

        return pd.DataFrame(
            {name: value for name, value in vars(row).items() if name != "population"}
            | {"cautions": " ".join(row.cautions), "id": row.population and row.population.id}
            for row in self.rows
        )


def sites_and_people(rows: Iterable[Row]) -> str:
    """Many `rows` in few words: the sites that have the same people stand together.

    >>> rows = [rc.importing.Row(site, "", "male", "") for site in ("Lip", "Tongue")]
    >>> rc.importing.sites_and_people(rows)
    'Men: Lip; Tongue.'
    """
    people: dict[str, list[str]] = {}
    for row in rows:
        people.setdefault(row.site, []).append(row.who)
    sites: dict[str, list[str]] = {}
    for site, whom in people.items():
        sites.setdefault(" / ".join(whom), []).append(site)
    return " ".join(f"{who[:1].upper()}{who[1:]}: {'; '.join(own)}." for who, own in sites.items())
