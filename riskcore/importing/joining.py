"""One site, sex and group: its series from three files, joined into a population."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from riskcore.common.errors import InputError
from riskcore.importing import all_deaths, dimensions, flags, naming, periods, sites
from riskcore.importing.holdings import Held, Holdings, Key
from riskcore.importing.narrowing import column_key
from riskcore.importing.request import Request
from riskcore.importing.sites import Site
from riskcore.library.evidence import PEOPLE
from riskcore.populations.population import NO_PLACE, Population
from riskcore.reading.populations import assembly, saved
from riskcore.reading.problems import Question, listed, quoted
from riskcore.reading.vocabulary import names
from riskcore.reading.vocabulary.events import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE
from riskcore.registry import cohort_cautions

# Two files may cover somewhat different people, but a wrong unit is off by ten times or more.
_PEOPLE_DIFFER = 3


@dataclass(frozen=True)
class Joined:
    population: Population
    unit_assumed: bool


@dataclass
class Registry:
    """`everything` holds the deaths from all causes, or is the id of their built-in lender."""

    cases: Holdings
    deaths: Holdings | None
    everything: Holdings | str
    request: Request

    def __post_init__(self) -> None:
        self.sites = _sites(self.cases)
        self.diseases = naming.diseases(self.sites, self.request.diseases)
        fatal = _sites(self.deaths) if self.deaths else []
        self.match = cache(partial(sites.match, ours=self.sites, theirs=fatal))
        self._lent = cache(all_deaths.lent)
        if self.deaths:
            self.cases.lenders, self.deaths.lenders = self.deaths.people, self.cases.people

    def groups(self, key: Key) -> list[str]:
        """The values that set these people apart from everyone in the place."""
        values = (value for column, value in key.group if value and not self._is_place(column))
        return [each for each in values if names.folded(each) != names.folded(self.request.place)]

    def joined(self, key: Key) -> Joined:
        self._check_sex(key)
        match = self.match(key.site) if self.deaths else None
        everything = self._all_deaths(key)
        cases = self.cases.series[key]()
        fatal = self._disease_deaths(key, match.site) if match else None
        held = list(filter(None, (cases, fatal, everything)))
        _check_same_people(held)
        deaths = all_deaths.evened(everything.series, fatal.series) if fatal else everything.series
        place = next((v for column, v in key.group if v and self._is_place(column)), "")
        population = assembly.build(
            cases.series,
            fatal.series if fatal else None,
            deaths,
            disease=self.diseases[key.site][: saved.LONGEST_NAME],
            sex=key.sex,
            region=naming.region(self.request.place.strip() or place or NO_PLACE, self.groups(key)),
            periods=self._periods[0],
        )
        cautions = [
            *flags.cautions(key.site),
            *(cohort_cautions(population) if fatal else ()),
            match.caution if match else "",
            *population.cautions,
            *self._periods[1],
        ]
        title = key.site.name[: saved.LONGEST_NAME]
        named = replace(population, title=title, cautions=tuple(filter(None, cautions)))
        return Joined(saved.admitted(named), any(each.unit_assumed for each in held))

    def _is_place(self, column: str) -> bool:
        """A column that names the one place of the whole file."""
        return dimensions.is_place(column) and column not in self.cases.divided

    def _check_sex(self, key: Key) -> None:
        if key.sex not in PEOPLE:
            raise InputError(f"{quoted(key.sex)} is not a sex that rates can be given for.")
        if key.sex == "both" and (flags.is_of_one_sex(key.site) or self._one_sex_has_none(key)):
            raise InputError("The site is of one sex, so it has no rate for both together.")

    def _one_sex_has_none(self, key: Key) -> bool:
        """In a file that has both sexes, one has no rows of this site, or only zeros."""

        def has_cases(sex: str) -> bool:
            with suppress(InputError):
                own = self.cases.by_site_and_sex.get((key.site, sex), [])
                return any(self.cases.series[each]().series.rates.rates.any() for each in own)
            return True

        return self._has_both_sexes and has_cases("female") != has_cases("male")

    @cached_property
    def _has_both_sexes(self) -> bool:
        return {"female", "male"} <= {key.sex for key in self.cases.series}

    def _disease_deaths(self, key: Key, site: Site) -> Held:
        assert self.deaths
        read, differences = self._counterpart(self.deaths, DISEASE_DEATHS, key, site)
        if differences:
            raise InputError(f"Its cases and its deaths are of different people: {differences}.")
        return read()

    def _all_deaths(self, key: Key) -> Held:
        if isinstance(self.everything, str):
            held = Held(self._lent(self.everything, key.sex), False)
            differences = listed(map(quoted, self.groups(key)))
        else:
            site = next(iter(self.everything.series)).site
            read, differences = self._counterpart(self.everything, ALL_DEATHS, key, site)
            held = read()
        if not differences:
            return held
        caution = f"{ALL_DEATHS}: these are not of the same group as the cases ({differences})."
        return replace(held, series=replace(held.series, cautions=(*held.series.cautions, caution)))

    def _counterpart(
        self, other: Holdings, role: str, key: Key, site: Site
    ) -> tuple[Callable[[], Held], str]:
        """The series of `other` for the same people, and the groups that only one file has."""
        ours = {column_key(name): value for name, value in key.group}
        for candidate in other.by_site_and_sex.get((site, key.sex), ()):
            theirs = {column_key(name): value for name, value in candidate.group}
            shared = ours.keys() & theirs.keys()
            if all(names.identity(ours[name]) == names.identity(theirs[name]) for name in shared):
                alone = [
                    f"only one file has {quoted(name)}, which is {quoted(value)}"
                    for holdings, each in ((self.cases, key), (other, candidate))
                    for name, value in each.group
                    if value and column_key(name) not in shared
                    if name in holdings.divided or not dimensions.is_place(name)
                ]
                return other.series[candidate], "; ".join(alone)
        whom = [PEOPLE[key.sex]]
        if (site, key.sex) in other.by_site_and_sex:
            whom += [quoted(value or f"all of {name}") for name, value in key.group]
        raise InputError(f"{role}, in {quoted(other.file)}: There are none for {listed(whom)}.")

    @cached_property
    def _periods(self) -> tuple[str, list[str]]:
        """The years of each series, as far as its file says, and cautions where it does not."""
        files = {INCIDENCE: self.cases, DISEASE_DEATHS: self.deaths, ALL_DEATHS: self.everything}
        stated, cautions, asked = {}, [], self.request.years
        for role, each in files.items():
            if isinstance(each, Holdings):
                stated[role] = periods.in_words(each.years) if each.years else "years not stated"
                if asked and each.years != asked:
                    theirs = f"are for {stated[role]}" if each.years else "give no years"
                    cautions.append(
                        f"{role}: the rates {theirs}; {periods.in_words(asked)} was asked for."
                    )
        if len(set(stated.values())) == 1:
            return stated[INCIDENCE], cautions
        return "; ".join(f"{role.lower()} {years}" for role, years in stated.items()), cautions


def _sites(holdings: Holdings) -> list[Site]:
    return list(dict.fromkeys(key.site for key in holdings.series))


def _check_same_people(held: list[Held]) -> None:
    """Where a unit was assumed, the person-years worked back must agree between the files."""
    own = [each.series.rates.person_years for each in held if not each.series.origin]
    people = [years.sum() for years in own if years is not None]
    assumed = any(each.unit_assumed for each in held)
    if assumed and people and max(people) > _PEOPLE_DIFFER * min(people):
        raise Question(
            "The files give very different numbers of people, if rates without a unit are per "
            "100,000. Per how many people a year are they?",
            "Pass per=100_000 or per=1000, for instance.",
            "per",
        )
