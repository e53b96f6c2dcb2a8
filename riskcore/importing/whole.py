"""`read_populations`: a registry's files in, a population for each site and sex out."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median

from riskcore.common.errors import InputError
from riskcore.importing import flags, holdings, narrowing
from riskcore.importing.downloads import Download
from riskcore.importing.holdings import Holdings, Key
from riskcore.importing.joining import Registry
from riskcore.importing.periods import Years, checked
from riskcore.importing.refusals import Lacks, plain
from riskcore.importing.report import Report, Row, sites_and_people
from riskcore.importing.request import FILE_OF, Request
from riskcore.populations import catalogue
from riskcore.populations.population import Population
from riskcore.reading.description_files import Described, open_descriptions
from riskcore.reading.files import SHEET
from riskcore.reading.limits import File
from riskcore.reading.populations.plausibility import compare
from riskcore.reading.problems import Question, ReadingNote, listed, quoted
from riskcore.reading.vocabulary.events import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE
from riskcore.registry import developing

# What is being done, how many steps of it are done, and how many there are.
Progress = Callable[[str, int, int], object]

_SITES_TO_CHECK_A_UNIT = 9
# Countries differ by less than this in most cancers, and units differ by ten times or more.
_TIMES_THE_BUILT_IN = 3


def read_populations(
    incidence: File,
    disease_deaths: File | None,
    all_deaths: File | Population,
    *,
    years: Years | int | None = None,
    carry_on: bool | None = None,
    place: str = "",
    by: str | Sequence[str] = (),
    select: Mapping[str, str] | None = None,
    diseases: Mapping[str, str] | None = None,
    all_deaths_years: Years | int | None = None,
    per: float | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    age_codes: str | None = None,
    site: str = "",
    columns: Mapping[str, str] | None = None,
    same_columns: Mapping[str, str] | None = None,
    description: Described | File | None = None,
) -> list[Population]:
    """A population for each site and sex of a registry, titled with its site as the file names it.

    Each file is a path or an open file, zipped or not, of up to 250 MB and 2,000,000 rows. What
    is left out, and why, comes as a `ReadingNote` warning; `rc.importing.import_registry` gives
    the whole report. What the files leave open raises an `InputError` naming the argument to pass.

    incidence: new cases by site, sex and age, with populations or yearly rates.
    disease_deaths: deaths in the same form. It may be the same file. With None they come from
        `incidence` if it has them, and are otherwise not known.
    all_deaths: a life table or a table of deaths from all causes. Or a built-in population or its
        id, to borrow those of its place and year for each sex.
    years: the first and last calendar year. Their counts and person-years are summed.
    carry_on: whether a closed last group's rate holds at older ages (True) or is zero there.
    place: where the rates are from, such as "Scotland".
    by: the columns, such as "Race", each of whose values gets populations of its own. Of any
        other column the total is used.
    select: {"Race": "Black"}, one value in place of the total. "Sheet" chooses a sheet.
    diseases: {"C50": "breast cancer"}, by a site's code or name, says which built-in disease it
        is. The library's factors and changes apply to no other site.
    all_deaths_years: the years of `all_deaths`, if it lacks `years`.
    per: the unit of rates, such as 100_000, in a file that states none.
    decimal, encoding, age_codes: as in `read_rates`.
    site: the disease, in files that hold only one and do not name it.
    columns: {"Column 3": "site"}, as in `read_rates`, for the cases and the deaths from them.
    same_columns: {"Race": "Race and origin"} matches a column of the deaths to one of the cases.
    description: a saved file of descriptions, or a `rc.reading.Description` for any of
        "incidence", "disease_deaths" and "all_deaths".

    >>> import io
    >>> made_up = io.StringIO(
    ...     "Site,Sex,Year,Age,Cases,Deaths,Population\\n"
    ...     "Site A,Female,2020,0-59,30,3,90000\\nSite A,Female,2020,60+,50,20,25000\\n"
    ...     "Site A,Female,2021,0-59,34,4,91000\\nSite A,Female,2021,60+,54,22,26000\\n"
    ... )
    >>> (women,) = rc.read_populations(made_up, None, "death-female", years=(2020, 2021))
    >>> women.title, women.incidence.counts.tolist(), women.incidence.person_years.tolist()
    ('Site A', [64.0, 104.0], [181000.0, 51000.0])
    """
    request = Request(
        checked("years", years),
        place,
        by,
        select or {},
        diseases or {},
        checked("all_deaths_years", all_deaths_years),
        carry_on,
        per,
        decimal,
        age_codes,
        site,
        columns or {},
        same_columns or {},
        open_descriptions(description),
    )
    report = import_registry(*opened(incidence, disease_deaths, all_deaths, encoding), request)
    left_out = [
        f"Left out. {sites_and_people(rows)} {why}" for why, rows in report.left_out.items()
    ]
    if not report.populations:
        raise InputError(f"No population could be built. {listed(left_out, 3, ' ')}")
    for note in (*report.notes, *left_out):
        warnings.warn(note, ReadingNote, stacklevel=2)
    return report.populations


def opened(
    incidence: File,
    disease_deaths: File | None,
    all_deaths: File | Population,
    encoding: str | None = None,
) -> tuple[Download, Download | None, Download | str]:
    """The first arguments of `import_registry`, from those of `read_populations`. A file that is
    given twice is read once.

    >>> import io
    >>> rc.importing.opened(io.BytesIO(), None, rc.load("death-male"))[1:]
    (None, 'death-male')
    """
    read: dict[object, Download] = {}

    def once(file: File) -> Download:
        key = os.fspath(file) if isinstance(file, str | os.PathLike) else id(file)
        return read.get(key) or read.setdefault(key, Download.of(file, encoding))

    cases, deaths = once(incidence), None if disease_deaths is None else once(disease_deaths)
    if isinstance(all_deaths, Population):
        return cases, deaths, catalogue.load(all_deaths.id).id
    if isinstance(all_deaths, str) and all_deaths in catalogue.datasets():
        return cases, deaths, all_deaths
    return cases, deaths, once(all_deaths)


def import_registry(
    incidence: Download,
    disease_deaths: Download | None,
    all_deaths: Download | str,
    request: Request,
    progress: Progress = lambda *_: None,
) -> Report:
    """As `read_populations`, but with a row for all that was built or left out.

    `all_deaths` may be a built-in population's id. `progress` is called with what is being done,
    the steps done, and the steps in all.

    >>> made_up = b"Site,Sex,Age,Cases,Population\\nA,Male,0-59,3,9000\\nA,Male,60+,x,2500\\n"
    >>> file = rc.importing.Download("made-up.csv", made_up)
    >>> report = rc.importing.import_registry(file, None, "death-male", rc.importing.Request())
    >>> report.rows[0].why_not
    'Incidence, in “made-up.csv”: A count at ages 60+ is suppressed or missing.'
    """
    registry = _registry(incidence, disease_deaths, all_deaths, request, progress)
    rows, questions, assumed = [], [], []
    for done, key in enumerate(registry.cases.series):
        progress("Building", done, len(registry.cases.series))
        try:
            joined = registry.joined(key)
            population = joined.population
            risk = float(developing(population, population.first_age))
        except InputError as error:
            questions += [error] if isinstance(error, Question) else []
            flagged = tuple(flags.cautions(key.site))
            rows.append(Row(*_whose(registry, key), cautions=flagged, why_not=plain(error)))
            continue
        assumed += [population] if joined.unit_assumed else []
        cautions = (*flags.overlaps(key.site, registry.sites), *population.cautions)
        rows.append(Row(*_whose(registry, key), population, risk, cautions))
    # A question about a few sites leaves them out. One about most is about the files.
    if len(questions) > sum(row.population is not None for row in rows):
        raise questions[0]
    progress("Building", len(rows), len(rows))
    guessed = incidence.notes(request.description(INCIDENCE).encoding)
    notes = (*guessed, *([_checked_unit(assumed)] if assumed else []))
    held = zip(
        FILE_OF.values(), (registry.cases, registry.deaths, registry.everything), strict=True
    )
    files = {key: each for key, each in held if isinstance(each, Holdings)}
    return Report(
        (*rows, *_without_cases(registry)),
        notes,
        tuple(sorted(registry.cases.divided)),
        tuple(account for each in files.values() for account in each.accounts),
        {k: e.description for k, e in files.items() if disease_deaths or e is not registry.deaths},
    )


def _registry(
    incidence: Download,
    disease_deaths: Download | None,
    all_deaths: Download | str,
    request: Request,
    progress: Progress,
) -> Registry:
    def held(download: Download, role: str, cases: Holdings | None = None) -> Holdings:
        progress(f"Reading {role.lower()}", 0, 0)
        return holdings.of(download, role, request, cases)

    cases, deaths = held(incidence, INCIDENCE), None
    _check_columns(request.by, [cases])
    if disease_deaths:
        deaths = held(disease_deaths, DISEASE_DEATHS, cases)
    elif cases.has_other_events:
        alike = {FILE_OF[DISEASE_DEATHS]: request.description(INCIDENCE)}
        request = replace(request, descriptions={**request.descriptions, **alike})
        with suppress(Lacks):
            deaths = held(incidence, DISEASE_DEATHS, cases)
    if isinstance(all_deaths, str):
        everything: Holdings | str = catalogue.load(all_deaths).id
    else:
        everything = held(all_deaths, ALL_DEATHS, cases)
    files = [each for each in (cases, deaths, everything) if isinstance(each, Holdings)]
    no_groups = {narrowing.column_key(name) for name in (SHEET, *(each.event for each in files))}
    _check_columns([k for k in request.select if narrowing.column_key(k) not in no_groups], files)
    for name in sorted(request.columns.keys() - {name for each in files for name in each.pointed}):
        raise InputError(f"The files of cases and of their deaths have no column {quoted(name)}.")
    return Registry(cases, deaths, everything, request)


def _check_columns(wanted: Sequence[str], files: list[Holdings]) -> None:
    """A misspelt "Race" would otherwise give everyone's rates."""
    columns = sorted({column for each in files for column in each.columns})
    for name in wanted:
        if not any(narrowing.same_column(name, column) for column in columns):
            offer = f"Choose from: {listed(map(quoted, columns))}." if columns else "There is none."
            raise InputError(
                f"{quoted(name)} is no column of groups, such as race or area. {offer}"
            )


def _whose(registry: Registry, key: Key) -> tuple[str, str, str, str]:
    return key.site.name, key.site.code, key.sex, ", ".join(registry.groups(key))


def _without_cases(registry: Registry) -> list[Row]:
    """The sites and sexes that only the file of deaths has."""
    matched = set()
    for site, sex in registry.cases.by_site_and_sex if registry.deaths else ():
        with suppress(InputError):
            matched.add((registry.match(site).site, sex))
    return [
        Row(*site, sex, "", why_not="It has deaths, but no incidence was matched to them.")
        for site, sex in (registry.deaths.by_site_and_sex if registry.deaths else ())
        if (site, sex) not in matched
    ]


def _checked_unit(populations: list[Population]) -> str:
    """Counts and rates alone cannot show the unit, so sites that are built in too must."""
    ratios = []
    for population in populations:
        if (comparison := compare(population)).same_disease:
            ratios.append(comparison.ours.lifetime_risk / comparison.theirs.lifetime_risk)
        if len(ratios) == _SITES_TO_CHECK_A_UNIT:
            break
    if not ratios or not 1 / _TIMES_THE_BUILT_IN < median(ratios) < _TIMES_THE_BUILT_IN:
        raise Question(
            "The files do not give the unit of their rates. Per how many people a year are they?",
            "Pass per=100_000 or per=1000, for instance.",
            "per",
        )
    return (
        "The files do not give the unit of their rates. They were read as per 100,000, by which "
        f"diseases that are also built in have about {median(ratios):.1f} times the built-in "
        "lifetime risk. Any other unit would be ten times off."
    )
