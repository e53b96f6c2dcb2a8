"""A population from three series, each read from a file or borrowed from a built-in population."""

from dataclasses import dataclass, replace

import numpy as np

from riskcore.common.errors import InputError
from riskcore.populations import catalogue
from riskcore.populations.population import NO_PLACE, Population, Source, other_deaths
from riskcore.populations.rates import Rates
from riskcore.reading.layout.table import Table
from riskcore.reading.meaning.roles import restrictions
from riskcore.reading.meaning.selection import described
from riskcore.reading.populations import plausibility, saved
from riskcore.reading.problems import Fault, Place, listed, quoted
from riskcore.reading.rates.series import Reading
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.events import ALL_DEATHS, INCIDENCE, role_named_by

_PEOPLE = {"female": "women", "male": "men", "both": "both sexes"}

WITHOUT_DISEASE_DEATHS = (
    "Deaths from the disease are not known, so incidence is taken as published and all deaths "
    "count as other deaths. That makes risks a little low, most of all at old ages. The chance "
    "of dying of the disease, and the registry's corrected probabilities, cannot be given."
)


@dataclass(frozen=True)
class Series:
    """`role` is one of the four in `roles`. `places` lists a file's rows for each age group."""

    role: str
    rates: Rates
    sources: tuple[Source, ...]
    cautions: tuple[str, ...] = ()
    sex: str | None = None
    origin: str = ""
    places: tuple[tuple[Place, ...], ...] = ()


def from_file(role: str, reading: Reading, file: str, table: Table) -> Series:
    # WONDER has no title, and says what the file is in its footer.
    titles = table.titles or [line for line in table.footnotes if line.startswith("Dataset:")]
    narrowed = restrictions(table)
    titles = list(dict.fromkeys([*titles, *narrowed]))
    sheet = f"sheet {quoted(table.sheet.name)}" if table.sheet.name else ""
    about = [quoted(title) for title in titles[:3]] + [sheet, described(reading.chosen)[:1000]]
    named = [names.sex_of(value) for values in reading.chosen.values() for value in values]
    sexes = {sex for sex in named if sex} or names.sexes_in(
        " ".join([*titles, table.sheet.name])
    ) - {"both"}
    cautions, column = list(reading.cautions), reading.columns[0].name
    if (seeming := role_named_by(column)) and (seeming == INCIDENCE) != (role == INCIDENCE):
        cautions.append(f"Check the column that was used, since it is called {quoted(column)}.")
    if narrowed and role == ALL_DEATHS:
        raise InputError(
            f"This file does not hold all deaths: its footer says {quoted(narrowed[-1])}."
        )
    if any(each.symbol for each in reading.columns) and role == INCIDENCE:
        raise InputError("This file is a life table, which gives deaths and no new cases.")
    return Series(
        role,
        reading.rates,
        (Source(f"{role}: {file[:200]}", "; ".join(filter(None, about))),),
        tuple(f"{role}: {caution}" for caution in cautions),
        "both" if len(sexes) > 1 else next(iter(sexes), None),
        places=tuple(map(tuple, reading.places)),
    )


def borrowed(role: str, dataset: str) -> Series:
    """A built-in population's other deaths leave out its own disease, so that is put back."""
    lender = catalogue.load(dataset)
    row = next(row for row in catalogue.read_table("populations.csv") if row["id"] == dataset)
    if role == ALL_DEATHS:
        rates = _all_deaths(lender)
        series = [row["all_deaths"]] if row["all_deaths"] else [row["other_deaths"]]
    else:
        name = "incidence" if role == INCIDENCE else "disease_deaths"
        rates, series = getattr(lender, name), [row[name]]
    keys = {row["source"] for row in catalogue.read_table("series.csv") if row["series"] in series}
    by_key = zip(row["sources"].split(), lender.sources, strict=True)
    return Series(
        role,
        rates,
        tuple(source for key, source in by_key if key in keys),
        (
            f"{role}: borrowed from the built-in population {quoted(lender.title)} "
            f"({lender.region}; {lender.periods}).",
            *(() if role == ALL_DEATHS else lender.cautions),
        ),
        lender.sex,
        f"{role.lower()} borrowed from the {lender.region}",
    )


def excess_deaths(disease: Series, everything: Series) -> list[tuple[Fault, Fault]]:
    """Each age at which the disease kills more than all causes do, as a fault of either series."""
    ours, theirs = disease.rates, everything.rates
    ends = np.append(theirs.ages[1:], np.inf)
    mean, faults = ours.averaged_over(theirs), []
    # The same margin as in `other_deaths`, which would refuse without naming a row.
    for group in np.flatnonzero(mean > theirs.rates * (1 + 1e-12)):
        within = (np.append(ours.ages[1:], np.inf) > theirs.ages[group]) & (ours.ages < ends[group])
        own = [p for at, places in enumerate(disease.places) if within[at] for p in places]
        other = everything.places[group] if everything.places else ()
        rows = [f", row {listed(places, 4)}" if places else "" for places in (own, other)]
        text = (
            f"At ages {theirs.labels[group]}, deaths from the disease ({mean[group] * 1e5:,.6g} "
            f"per 100,000{rows[0]}) exceed deaths from all causes "
            f"({theirs.rates[group] * 1e5:,.6g}{rows[1]})."
        )
        faults.append((Fault(text, tuple(own)), Fault(text, other)))
    return faults


def build(
    incidence: Series | None,
    disease_deaths: Series | None,
    deaths: Series,
    *,
    disease: str,
    sex: str,
    region: str = "",
    periods: str = "",
) -> Population:
    """Without `incidence`, the outcome is death from the disease."""
    if (first := incidence or disease_deaths) is None:
        raise InputError("A population needs either incidence or deaths from the disease.")
    if incidence and disease_deaths and incidence.rates == disease_deaths.rates:
        raise InputError(
            "The incidence and the deaths from the disease are the same series. Choose another "
            "for one of them, or make the outcome a death."
        )
    fatal = disease_deaths.rates if disease_deaths else Rates([0], [0])
    given = [series for series in (incidence, disease_deaths, deaths) if series]
    cautions = [caution for series in given for caution in series.cautions]
    cautions += [
        f"{series.role}: these rates are for {_PEOPLE[series.sex]}, but the population is of "
        f"{_PEOPLE[sex]}."
        for series in given
        if series.sex and series.sex != sex
    ]
    if disease_deaths is None:
        cautions.append(WITHOUT_DISEASE_DEATHS)
    elif fatal.ages[0] > max(first.rates.ages[0], deaths.rates.ages[0]):
        cautions.append(f"Deaths from the disease are taken as zero before age {fatal.ages[0]:g}.")
    population = Population(
        first.rates,
        fatal,
        other_deaths(deaths.rates, fatal) if deaths.role == ALL_DEATHS else deaths.rates,
        title=disease[:1].upper() + disease[1:] if incidence else f"Death from {disease}",
        disease=disease,
        sex=sex,
        outcome="diagnosis" if incidence else "death",
        region=region or NO_PLACE,
        periods="; ".join(filter(None, [periods, *(series.origin for series in given)])),
        sources=tuple(dict.fromkeys(source for series in given for source in series.sources)),
        disease_deaths_known=disease_deaths is not None,
    )
    doubts = plausibility.compare(population).doubts
    return saved.admitted(replace(population, cautions=(*doubts, *cautions)))


def _all_deaths(population: Population) -> Rates:
    other = population.other_deaths
    rates = other.rates + population.disease_deaths.averaged_over(other)
    if other.person_years is None:
        return Rates(other.ages, rates)
    return Rates.from_counts(other.ages, (rates * other.person_years).round(6), other.person_years)
