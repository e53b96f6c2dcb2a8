"""A registry in CDC's layout and in Scotland's. Every figure and site in them is made up."""

import csv
import io
from itertools import product

CDC_HEADER = "AGE|CI_LOWER|CI_UPPER|COUNT|EVENT_TYPE|POPULATION|RACE|RATE|SEX|SITE|YEAR"
STARTS = [0, 1, *range(5, 90, 5)]
AGES = ["<1", "1-4", *(f"{age}-{age + 4}" for age in range(5, 85, 5)), "85+"]
SEXES = ("Female", "Male")
RACES = ("Group A", "Group B")


def people(age, sex, race, year):
    """`race` is a position in a list of races."""
    return 900_000 - 8_000 * age + 70_000 * race + 5_000 * (sex == "Male") + 1_000 * (year - 2000)


def events(event, site, age, sex, race, year):
    """`site` is a position in a list of sites."""
    cases = 40 + (site % 7 + 1) * age**2 // 40 + 3 * race + 5 * (sex == "Male") + year % 5
    return cases if event == "Incidence" else cases // 3 + 10


def cdc_rows(sites=("Site A", "Site B"), years=(2015, 2016, 2017), races=RACES):
    """With the totals over sexes and over races, as CDC has them."""
    sexes = {sex: [sex] for sex in SEXES} | {"Male and Female": SEXES}
    groups = {"All Races": range(len(races))} | {race: [at] for at, race in enumerate(races)}
    for (age, label), event, race, sex, (site, name), year in product(
        zip(STARTS, AGES, strict=True),
        ("Incidence", "Mortality"),
        groups,
        sexes,
        enumerate(sites),
        years,
    ):
        parts = [(age, one, group, year) for one in sexes[sex] for group in groups[race]]
        count = sum(events(event, site, *part) for part in parts)
        exposed = sum(people(*part) for part in parts)
        rate = 1e5 * count / exposed
        limits = f"{0.9 * rate:.1f}", f"{1.1 * rate:.1f}"
        yield [label, *limits, count, event, exposed, race, f"{rate:.1f}", sex, name, year]


def cdc(rows=None):
    lines = ("|".join(map(str, row)) for row in (cdc_rows() if rows is None else rows))
    return "\n".join([CDC_HEADER, *lines, ""]).encode()


def wide(event, sites, *, unit="", per=1e5, years=(2015, 2016, 2017), count=events):
    """Ages across the top, counts and rates, and no populations. `sites` are (code, name)."""
    starts = range(0, 90, 5)
    ages = ["Under5", *(f"{age}To{age + 4}" for age in starts[1:-1]), "85AndOver"]
    counted = "Incidences" if event == "Incidence" else "Deaths"
    writer = csv.writer(file := io.StringIO(), lineterminator="\n")
    writer.writerow(
        ["CancerSiteICD10Code", "CancerSite", "Sex", "Year"]
        + [f"{counted}Age{age}" for age in ages]
        + [f"{event}Rate{unit}Age{age}" for age in ages]
    )
    for (site, (code, name)), sex, year in product(enumerate(sites), SEXES, years):
        counts = [count(event, site, age, sex, 0, year) for age in starts]
        rates = [per * n / people(age, sex, 0, year) for n, age in zip(counts, starts, strict=True)]
        spelt = "Females" if (event, sex) == ("Incidence", "Female") else sex
        writer.writerow([code, name, spelt, year, *counts, *(f"{rate:.9f}" for rate in rates)])
    return file.getvalue().encode()


def life_table(level=1.0):
    """The rows of one sheet: the sexes side by side, and mx to age 100."""
    rows = [["Age", "Males", None, "Females", None], [None, "mx", "qx", "mx", "qx"]]
    for age in range(101):
        men, women = (level * (0.001 + scale * 1.1**age) for scale in (3e-5, 2e-5))
        rows.append([age, men, men / (1 + men / 2), women, women / (1 + women / 2)])
    return rows
