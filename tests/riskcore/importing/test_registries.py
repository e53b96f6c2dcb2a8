"""Whole registries. Every file but Scotland's is made up, and CDC's real file was not tried."""

import gzip
import io
import random
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from riskcore import importing
from riskcore.importing import Download, Request, flags
from riskcore.reading import Limits
from tests import made_up_registry as made
from tests.made_up import workbook
from tests.places import SHARED, needs_shared

pytestmark = pytest.mark.filterwarnings("ignore::riskcore.ReadingNote")

YEARS = (2015, 2017)
ROWS = list(made.cdc_rows())
AGE, COUNT, EVENT, PEOPLE, RACE, SEX, SITE, YEAR = 0, 3, 4, 5, 6, 8, 9, 10
TOTALS = [each for each in ROWS if each[RACE] == "All Races"]
SITES = [("C18", "Site A"), ("C25", "Site B")]


def report(cases, deaths=None, everything="death-female", **options):
    files = (
        Download("made-up", each) if isinstance(each, bytes) else each
        for each in (cases, deaths, everything)
    )
    return importing.import_registry(*files, Request(**{"years": YEARS} | options))


def row(found, site="Site A", sex="female", group=""):
    return next(r for r in found.rows if (r.site, r.sex, r.group) == (site, sex, group))


def changed(value, column=COUNT, **where):
    """The rows of Site A's cases in women of all races, with `value` wherever `where` holds."""
    wanted = {SITE: ["Site A"], SEX: ["Female"], RACE: ["All Races"], EVENT: ["Incidence"]}
    wanted |= {{"ages": AGE, "years": YEAR}[name]: values for name, values in where.items()}
    rows = [list(each) for each in TOTALS]
    for each in rows:
        if all(each[at] in values for at, values in wanted.items()):
            each[column] = value
    return rows


def wide_report(ours=SITES, theirs=None, **options):
    files = made.wide("Incidence", ours), made.wide("Mortality", theirs or ours)
    return report(*files, per=100_000, **options)


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


@needs_shared
def test_scotland_gives_the_right_answers():
    parts = ("incidence.csv", "cancer-deaths.csv", "life-tables.xlsx")
    files = [SHARED / f"registries/scotland-{part}" for part in parts]
    found = {(p.title, p.sex): p for p in rc.read_populations(*files, years=YEARS, carry_on=True)}
    assert len(found) >= 75
    for key, cases, people, lifetime in [
        (("Breast", "female"), 1934, 627_004, 13.38),
        (("Trachea, bronchus and lung", "male"), 237, 592_029, 8.48),
        (("Malignant melanoma of the skin", "female"), 188, 627_004, 1.93),
    ]:
        series = found[key].incidence
        assert (series.ages[10], series.counts[10]) == (50, cases)
        assert round(series.person_years[10]) == people
        assert round(100 * rc.developing(found[key], 0), 2) == lifetime
    liver = found["Liver and intrahepatic bile ducts", "female"]
    assert "more deaths from the disease than diagnoses" in " ".join(liver.cautions)
    assert flags.TOTAL in found["All cancer types", "female"].cautions
    assert flags.MANY_TUMOURS in found["Non-melanoma skin cancer", "female"].cautions
    assert ("Connective tissue", "male") in found
    assert "acute" not in " ".join(found["Chronic lymphocytic leukaemia", "male"].cautions)


@settings(max_examples=3, deadline=None, derandomize=True)
@given(st.integers(2015, 2017), st.integers(0, 2), st.integers())
def test_years_are_summed_whatever_the_order_of_rows(first, more, seed):
    years = range(first, min(first + more, 2017) + 1)
    rows = random.Random(seed).sample(ROWS, len(ROWS))
    found = report(made.cdc(rows), years=(years[0], years[-1]), by="race", place="Land")
    assert len(found.populations) == len(found.rows) == 2 * 3 * 3
    ours = row(found, "Site B", "male", "Group B").population
    assert (ours.title, ours.region) == ("Site B", "Land · Group B")
    for series, event in ((ours.incidence, "Incidence"), (ours.disease_deaths, "Mortality")):
        cells = [[(age, "Male", 1, year) for year in years] for age in made.STARTS]
        assert series.ages.tolist() == made.STARTS
        assert series.counts.tolist() == [sum(made.events(event, 1, *c) for c in r) for r in cells]
        assert series.person_years.tolist() == [sum(made.people(*c) for c in r) for r in cells]


def test_without_by_only_the_total_is_used():
    found = report(made.cdc(), place="Land")
    assert {each.region for each in found.populations} == {"Land"}
    assert found.groups == ("RACE",)
    cells = [(0, "Female", race, year) for race in (0, 1) for year in (2015, 2016, 2017)]
    assert row(found).population.incidence.person_years[0] == sum(made.people(*c) for c in cells)


def test_a_group_is_never_passed_off_as_everyone():
    parts = [each for each in ROWS if each[RACE] != "All Races"]
    with pytest.raises(rc.InputError, match=r"no one total.*select=\{'RACE'"):
        report(made.cdc(parts))
    one = [each for each in ROWS if each[RACE] == "Group A"]
    hispanic = made.cdc(one).replace(b"Group A", b"All races Hispanic")
    for found, region in (
        (report(made.cdc(parts), select={"race": "group b"}, place="L"), "L · Group B"),
        (report(hispanic, place="L"), "L · All races Hispanic"),
    ):
        assert {each.region for each in found.populations} == {region}
        assert "not of the same group" in " ".join(found.shared_cautions)
    mixed = report(made.cdc(one), made.cdc(one).replace(b"Group A", b"Group B"))
    assert not mixed.populations
    with pytest.raises(rc.InputError, match="“Rase” is no column"):
        report(made.cdc(), by="Rase")


def test_areas_under_an_unknown_heading_are_not_added_up():
    file = made.cdc(each for each in ROWS if each[RACE] != "All Races").replace(b"RACE", b"HB")
    with pytest.raises(rc.InputError, match="“HB” has several values"):
        report(file)
    assert {each.group for each in report(file, by="HB").rows} == set(made.RACES)


def test_borrowed_deaths_are_each_sexs_own_and_say_so():
    found = report(made.cdc(), everything="breast-female")
    for sex in ("female", "male"):
        ours, lender = row(found, sex=sex).population, rc.load(f"death-{sex}").disease_deaths
        # The last group is 85+ here, so one rate of the disease applies at every older age.
        total = ours.other_deaths.rates[-1] + ours.disease_deaths.rates[-1]
        assert total == pytest.approx(lender.rates[-1])
        assert "borrowed from the United States" in ours.periods
    assert "no deaths from all causes for men" in (
        row(report(made.cdc(), everything="breast-female-1996"), sex="male").why_not
    )


def test_an_agencys_own_span_is_not_added_to_its_years():
    span = [[*each[:YEAR], "2015-2017"] for each in changed(777) if each[YEAR] == 2015]
    found = row(report(made.cdc(TOTALS + span)))
    assert set(found.population.incidence.counts) == {777}
    assert "do not give “RATE”" in " ".join(found.cautions)
    with pytest.raises(rc.InputError, match="cannot give 2014–2017"):
        report(made.cdc(), years=(2014, 2017))
    with pytest.raises(rc.InputError, match="Which years"):
        report(made.cdc(), years=None)


def without(rows):
    return [each for each in rows if each[COUNT] != "gone"]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (changed("~", ages=["60-64"], years=[2016]), "60–64 is suppressed"),
        (changed(".", ages=["35-39"]), "35–39 is suppressed"),
        (changed("~", years=[2016]), "is suppressed"),
        (changed("~"), "could hide"),
        (changed("-5", ages=["60-64"]), "“-5”, which is no count"),
        (changed("12x", ages=["60-64"]), "“12x”, which is no count"),
        (changed(".", PEOPLE, ages=["5-9"]), "gives no person-years"),
        (changed(900_000, ages=["60-64"]), "impossible cohort"),
        (without(changed("gone", ages=["60-64"], years=[2016])), "no row for ages 60–64 in 2016"),
        (without(changed("gone", years=[2017])), "in 2017"),
        (without(changed("gone", ages=["60-64"])), "gap"),
        (without(changed("gone", ages=["85+"])), "no row from age 85"),
        (changed(2015, YEAR, years=[2016]), "several rows"),
    ],
)
def test_one_bad_series_is_left_out_and_stops_no_other(rows, reason):
    found = report(made.cdc(each for each in rows if each[SEX] == "Female"), carry_on=True)
    assert reason in row(found).why_not
    assert [each.title for each in found.populations] == ["Site B"]


def test_small_suppressed_counts_of_the_young_are_zero_with_a_caution():
    found = row(report(made.cdc(changed("~", ages=["<1", "1-4"]))))
    assert found.population.incidence.counts[:2].tolist() == [0, 0]
    assert "Suppressed counts at ages 0–4 are taken as zero" in " ".join(found.cautions)


def test_a_site_of_one_sex_has_no_rate_for_both():
    found = report(made.cdc(r for r in ROWS if (r[SITE], r[SEX]) != ("Site A", "Male")))
    assert "of one sex" in row(found, sex="both").why_not
    assert row(found, "Site B", "both").population


def test_person_years_are_worked_back_and_lent_where_there_are_no_events():
    def count(event, site, age, *rest):
        return 0 if site == 0 and age < 20 else made.events(event, site, age, *rest)

    files = [made.wide(event, SITES, count=count) for event in ("Incidence", "Mortality")]
    ours = row(report(*files, per=100_000)).population
    years = (2015, 2016, 2017)
    expected = [sum(made.people(age, "Female", 0, y) for y in years) for age in range(0, 90, 5)]
    # The file prints its rates to nine decimals.
    assert ours.incidence.person_years == pytest.approx(expected, rel=1e-8)
    assert not ours.incidence.counts[:4].any()
    alone = [made.wide(event, SITES[:1], count=count) for event in ("Incidence", "Mortality")]
    series = row(report(*alone, per=100_000)).population.incidence
    assert series.counts is None
    assert series.rates == pytest.approx(ours.incidence.rates)


def test_an_unstated_unit_needs_the_word_of_a_built_in_disease_or_the_user():
    sites = [("C64", "Kidney")]

    def count(event, _site, age, *_):
        return (3 + age**2 // 15) // (1 if event == "Incidence" else 3)

    def files(per, named=sites):
        return [made.wide(each, named, per=per, count=count) for each in ("Incidence", "Mortality")]

    assumed = report(*files(1e5))
    assert "per 100,000" in assumed.notes[0]
    for wrong in (files(1e3), files(1e6), files(1e5, SITES), [files(1e5)[0], files(1e4)[1]]):
        with pytest.raises(rc.InputError, match="Pass per="):
            report(*wrong)
    told = report(*files(1e3), per=1000)
    assert not told.notes
    assert told.rows[0].lifetime_risk == pytest.approx(assumed.rows[0].lifetime_risk)


@pytest.mark.parametrize(
    ("theirs", "position"),
    [
        ([("C25", "Site A"), ("ICD-10 C18", "Other words")], 1),
        ([("", "Site B"), ("", "SITE  A")], 1),
        ([("C19", "Site A"), ("C25", "Site B")], 0),
        ([("C18-C20", "Site A and more"), ("C25", "Site B")], None),
        ([("C25", "Site A")], None),
    ],
)
def test_sites_match_by_code_then_by_name_and_never_by_likeness(theirs, position):
    found = row(wide_report(theirs=theirs))
    if position is None:
        assert not found.population
    else:
        deaths = [made.events("Mortality", position, 85, "Female", 0, y) for y in range(2015, 2018)]
        assert found.population.disease_deaths.counts[-1] == sum(deaths)
        assert ("different codes" in " ".join(found.cautions)) == (theirs[0][0] == "C19")


def test_numbers_that_each_file_gives_its_own_sites_match_nothing():
    found = wide_report([("1", "Site A"), ("2", "Site B")], [("1", "Site B"), ("2", "Site A")])
    assert not found.populations


def test_a_site_in_one_file_only_is_reported():
    found = wide_report(theirs=[SITES[0], ("C99", "Site C")])
    assert "no site with this code or name" in row(found, "Site B").why_not
    assert "no incidence" in row(found, "Site C").why_not
    assert found.to_frame()["id"].notna().sum() == 2


def test_totals_and_sites_of_many_tumours_are_flagged():
    sites = [
        ("C00-C97, excluding C44", "Everything"),
        ("C44", "Skin"),
        ("C18-C20", "Bowel"),
        *SITES,
        ("", "All Cancer Sites Combined"),
    ]
    found = wide_report(sites)
    own = {name: set(row(found, name).cautions) - set(found.shared_cautions) for _, name in sites}
    assert own["Everything"] == own["All Cancer Sites Combined"] == {flags.TOTAL}
    assert own["Skin"] == {flags.MANY_TUMOURS}
    assert own["Bowel"] == {"A total that includes “Site A”."}
    assert not own["Site A"]


def test_the_library_applies_only_where_the_user_says():
    sites, smoker = [("C34", "Lung cancer"), SITES[1]], rc.exposure("smoking", "current")
    assert not smoker.applies_to(row(wide_report(sites), "Lung cancer").population)
    for key in ("c34", "lung cancer"):
        found = wide_report(sites, diseases={key: "Lung cancer"})
        assert smoker.applies_to(row(found, "Lung cancer").population)
        assert not smoker.applies_to(row(found, "Site B").population)
    for wrong, message in (({"Lung": "lung cancer"}, "No one site"), ({"C34": "x"}, "no built-in")):
        with pytest.raises(rc.InputError, match=message):
            wide_report(sites, diseases=wrong)


def test_the_life_table_is_that_of_the_years_and_the_sex():
    book = workbook(**{"2016-2018": made.life_table(2), "2015-2017": made.life_table()})
    with pytest.raises(rc.InputError, match="carry_on=True"):
        wide_report(everything=book)
    men = row(wide_report(everything=book, carry_on=True), sex="male").population
    total = men.other_deaths.rates[70] + men.disease_deaths.rates[14]
    assert total == pytest.approx(0.001 + 3e-5 * 1.1**70)
    assert men.periods == "2015–2017"
    with pytest.raises(rc.InputError, match=r"none for 2016.*all_deaths_years="):
        wide_report(everything=book, years=(2016, 2016))
    other = row(wide_report(everything=book, carry_on=True, all_deaths_years=(2016, 2018)))
    assert "all causes 2016–2018" in other.population.periods


def test_a_young_age_without_deaths_does_not_refuse_a_disease():
    rows = made.life_table()
    rows[2 + 7][3:] = [0, 0]
    ours = row(wide_report(everything=workbook(T=rows), carry_on=True)).population
    total = ours.other_deaths.rates[5:10] + ours.disease_deaths.rates[1]
    assert total == pytest.approx(np.mean([each[3] for each in rows[7:12]]))


def test_files_in_the_wrong_places_are_refused():
    cases, deaths = made.wide("Incidence", SITES), made.wide("Mortality", SITES)
    with pytest.raises(rc.InputError, match="which file is which"):
        report(deaths, cases)
    with pytest.raises(rc.InputError, match="no one value for all causes"):
        report(cases, deaths, deaths)


def test_without_any_deaths_from_the_disease_they_are_not_known():
    found = report(made.cdc(each for each in ROWS if each[EVENT] == "Incidence"))
    assert [each.disease_deaths_known for each in found.populations] == [False] * 6


def test_archives_give_the_same_populations_within_the_limit():
    plain = made.cdc(each for each in TOTALS if each[SEX] == "Female")
    expected = report(plain).populations
    for packed in (
        zipped(a=plain),
        zipped(**{"x/BYAGE.TXT": plain, "b": ""}),
        gzip.compress(plain),
    ):
        assert report(packed).populations == expected
    for packed, message in (
        (zipped(a=plain, b=plain), "holds 2 files"),
        (zipped(a=plain)[:-40], "damaged"),
        (Download("a", zipped(a=plain * 100), Limits(size=2**20)), "larger than 1 MB"),
    ):
        with pytest.raises(rc.InputError, match=message):
            report(packed)


def test_read_populations_warns_of_what_it_left_out_and_takes_one_file_twice():
    file = io.BytesIO(made.cdc(changed("x", ages=["85+"])))
    with pytest.warns(rc.ReadingNote, match="Left out. Women: Site A."):
        assert len(rc.read_populations(file, file, rc.load("death-male"), years=YEARS)) == 5
    for wrong in ((2017, 2015), "2015", (2015,)):
        with pytest.raises(rc.InputError, match="first and a last year"):
            rc.read_populations(file, None, "death-male", years=wrong)


def test_markup_is_no_part_of_a_name_and_a_guessed_encoding_is_reported():
    plain = made.cdc(each for each in TOTALS if each[SEX] == "Female")
    marked = report(plain.replace(b"Site A", b"Site <i>A</i>").replace(b"All R", b"<b>All</b> R"))
    assert row(marked).lifetime_risk == row(report(plain)).lifetime_risk
    assert not marked.notes
    assert "not UTF-8" in report(plain.replace(b"Site A", b"Site \xc5")).notes[0]
