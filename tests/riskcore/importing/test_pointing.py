"""Registries that need pointing at. All but Scotland's are made up."""

import io
import json

import pytest

import riskcore as rc
from riskcore.importing import Download, Request, import_registry
from riskcore.reading import Description, Limits, Question
from riskui.server import import_command
from tests import made_up_registry as made
from tests.made_up import text
from tests.places import ROOT, SHARED, needs_shared

pytestmark = pytest.mark.filterwarnings("ignore::riskcore.ReadingNote")


def path(number):
    return str(next((ROOT / "tests/layouts").glob(f"{number}-*")))


def built(cases, deaths=None, **options):
    files = [
        path(each) if isinstance(each, str) else each and io.BytesIO(each)
        for each in (cases, deaths)
    ]
    return rc.read_populations(*files, "death-female", **options)


def command(capsys, *arguments):
    status = import_command.run([*map(str, arguments), "--place=X", "--borrow-deaths", "--dry-run"])
    return status, " ".join(" ".join(capsys.readouterr()).split())


@pytest.mark.parametrize(
    ("files", "options", "count", "with_deaths"),
    [
        (["08"], {"columns": {"Column 3": "site"}, "per": 1e5}, 4, False),
        (["09a", "09b"], {"years": 2021}, 4, True),
        (["10"], {"years": 2021, "per": 1e5, "select": {"Type": "Incidence"}}, 4, True),
        (
            ["12a", "12b"],
            {"by": "Race and origin", "same_columns": {"Race": "Race and origin"}},
            8,
            True,
        ),
        (["14"], {"by": "Race", "site": "Gland cancer"}, 2, False),
    ],
)
def test_each_layout_gives_its_populations(files, options, count, with_deaths):
    assert [each.disease_deaths_known for each in built(*files, **options)] == [with_deaths] * count


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ([path("08")], '(“Column 3”), point it out'),
        ([path("11"), "--years=2020-2021"], "counts with no population. Download it again"),
        (
            [path("12a"), "--deaths", path("12b"), "--by=Race and origin"],
            '--same-column "Race=Race and origin"',
        ),
        ([path("14"), "--by=Race"], '--site "the disease"'),
        ([path("15")], "Download it again with populations"),
        ([path("09a"), "--column=Sight=site"], "no column “Sight”"),
    ],
)  # fmt: skip
def test_the_command_says_what_to_do(capsys, arguments, advice):
    status, said = command(capsys, *arguments)
    assert status == 1
    assert advice in said
    assert "--per" not in said


def test_a_site_of_one_sex_is_never_built_for_both():
    zeros = (ROOT / path("13")).read_bytes()
    for file in (zeros, zeros.replace(b"Ovary", b"Eierstock")):
        women, *kidney = built(file)
        assert (women.sex, round(100 * rc.developing(women, 0), 2)) == ("female", 1.73)
        assert [each.title for each in kidney] == ["Kidney"] * 3
    both = b"\n".join(line for line in zeros.splitlines() if b" and " in line or b"Site" in line)
    assert [each.title for each in built(both)] == ["Kidney"]


def test_a_saved_description_reads_the_next_download_or_says_why_not(capsys, tmp_path):
    description, later = tmp_path / "described.json", tmp_path / "later.csv"
    pointing = ["--column=Column 3=site", "--per=100000", "--save-description", description]
    assert "“Column 3” as the site" in command(capsys, path("08"), *pointing)[1]
    assert json.loads(description.read_bytes())["tables"].keys() == {"incidence"}
    download = (ROOT / path("08")).read_bytes().replace(b"2021", b"2022")
    later.write_bytes(download)
    again = [later, "--per=100000", "--description", description]
    assert "Built 4;" in command(capsys, *again)[1]
    later.write_bytes(download.replace(b";;;", b"Jahr;;;", 1))
    assert "no longer fits this file" in command(capsys, *again)[1]


def test_a_registry_in_an_unknown_language_with_years_across():
    rows = [
        [event, sex, "胃", age, *(n * (2 if event == "罹患" else 1) for n in counts), 1e5, 2e5]
        for event in ("罹患", "死亡")
        for sex in (1, 2)
        for age, counts in (("0-39歳", (1, 2)), ("40-79歳", (30, 40 + sex)), ("80歳以上", (90, 99)))
    ]
    header = ["種別", "性別", "部位", "年齢", "数 2020", "数 2021", "人口 2020", "人口 2021"]
    roles = ["event", "sex", "site", "age", "count", "count", "population", "population"]
    description = Description(
        heading="1",
        columns=dict(zip(header, roles, strict=True)),
        words={
            "種別": {"罹患": "Incidence", "死亡": "Deaths"},
            "性別": {"1": "Male", "2": "Female"},
        },
    )
    men, women = built(text([header, *rows]).encode(), description=description, years=(2020, 2021))
    assert (men.sex, women.sex, women.title) == ("male", "female", "胃")
    assert women.incidence == rc.Rates.from_counts([0, 40, 80], [6, 144, 378], [3e5] * 3)
    assert men.disease_deaths.counts.tolist() == [3, 71, 189]
    # Its 12 rows become 24.
    small = Download("a", text([header, *rows]).encode(), Limits(rows=20))
    with pytest.raises(rc.InputError, match="more than 20 rows"):
        import_registry(small, None, "death-male", Request(descriptions={"incidence": description}))


def test_a_group_that_only_the_cases_have_still_divides_people():
    cases = (ROOT / path("09a")).read_bytes().replace(b"Site,", b"Site,Race,")
    for site in (b"Stomach,", b"Kidney,"):
        cases = cases.replace(site, site + b"Hill people,")
    with pytest.raises(rc.InputError, match="different people"):
        built(cases, "09b", years=2021)


def test_a_life_table_that_does_not_say_is_asked_about():
    table = text([["Life table, women"], ["Age", "Value"], *([age, 0.05] for age in range(100))])
    files = Download.of(path("09a")), None, Download("life.csv", table.encode())
    with pytest.raises(Question, match="What are its figures"):
        import_registry(*files, Request(carry_on=True))
    told = {"all_deaths": Description(figures="probabilities")}
    women = import_registry(*files, Request(carry_on=True, descriptions=told)).populations[0]
    # −ln(0.95), to six decimals.
    assert women.other_deaths.rates[50] == pytest.approx(0.051293, abs=1e-6)


def test_an_age_without_deaths_takes_its_person_years_from_the_cases():
    def count(event, site, age, sex, race, year):
        none = (event, age, year) == ("Mortality", 5, 2016)
        return 0 if none else made.events(event, site, age, sex, race, year)

    files = (made.wide(event, [("C18", "A")], count=count) for event in ("Incidence", "Mortality"))
    women, _ = built(*files, years=(2015, 2017), per=1e5)
    people = sum(made.people(5, "Female", 0, year) for year in (2015, 2016, 2017))
    # The file prints its rates to nine decimals.
    assert women.disease_deaths.person_years[1] == pytest.approx(people, rel=1e-8)


@needs_shared
def test_scotland_keeps_mens_kidney_cancer_in_years_with_such_an_age():
    def of_men(part):
        header, *rows = (SHARED / f"registries/scotland-{part}.csv").read_bytes().splitlines()
        return b"\n".join([header, *(row for row in rows if b",Male" in row)])

    # Every site stays, since any of them could have lent its person-years.
    found = built(of_men("incidence"), of_men("cancer-deaths"), years=(2009, 2011))
    assert "Kidney" in {each.title for each in found}
