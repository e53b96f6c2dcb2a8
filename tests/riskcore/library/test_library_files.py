import csv
import re
from dataclasses import replace

import pytest

import riskcore as rc
from tests import ode
from tests.places import ROOT, SHARED, needs_shared

# Every figure here is made up.
FILES = {
    "factors.csv": "factor,name,basis,reference\n"
    "dust,Dusty work,by_age,Never\n"
    "gene,A gene,at_birth,No variant\n",
    "effects.csv": "factor,level,level_name,outcome,sex,age_from,rr,compared,source\n"
    "dust,yes,Worked in dust,kidney cancer,both,30,2.5,reference,ours\n"
    "dust,yes,Worked in dust,kidney cancer,both,60,1.5,reference,ours\n"
    "dust,yes,Worked in dust,any death,both,,1.2,reference,ours\n"
    "gene,yes,Carrier,kidney cancer,both,,40,reference,ours\n",
    "prevalence.csv": "factor,level,sex,age_from,percent,source\n"
    "dust,yes,both,20,12,ours\n"
    "gene,yes,both,,3,ours\n",
    "sources.csv": "key,citation\nours,A made-up audit\n",
}

# The rows whose figures came with the counts.
LATER = re.compile(r",one_young,|^brca\d,.*,ovarian cancer,|^(mastectomy|salpingo_oophorectomy),")


def read(folder, old="", new=""):
    (folder / "library").mkdir()
    for name, text in FILES.items():
        (folder / "library" / name).write_text(text.replace(old, new), encoding="utf-8-sig")
    return rc.read_factors(folder)


def test_a_hospitals_factors_need_no_code(tmp_path):
    found, problems = read(tmp_path)
    assert not problems
    rates, exposures = rc.load("kidney-male"), [rc.exposure(each, "yes") for each in found.values()]
    expected = ode.risk(
        rates, 45, 40, factors=["dust:yes", "gene:yes"], library=tmp_path / "library"
    )
    risk = rc.Patient(rates, 45, 40, exposures=exposures).risk()
    assert risk == pytest.approx(expected, abs=1e-9)  # well above the solver's own error


def test_the_manual_lists_the_library_and_its_example_loads(tmp_path):
    manual = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    assert all(f"`{name}`" in manual for name in (*rc.factors(), *rc.changes()))
    (tmp_path / "library").mkdir()
    for name, text in re.findall(r"`(\w+\.csv)`\n\n```csv\n(.*?)```", manual, re.DOTALL):
        (tmp_path / "library" / name).write_text(text)
    found, problems = rc.read_factors(tmp_path)
    assert (list(found), problems) == (["dust"], [])
    found, problems = rc.read_changes(tmp_path)
    assert (list(found), problems) == (["tablet"], [])


def as_european_excel(text):
    head, *rows = text.splitlines()
    lines = [f"{head.title()},Checked by", *(f"{row},Zoë" for row in rows), ",,"]
    text = "\r\n".join(lines).replace(",", ";").replace(".", ",").replace(";both", ";Both")
    return text.encode("cp1252")


def test_the_files_open_as_european_excel_saves_them(tmp_path):
    expected = read(tmp_path)
    for name, text in FILES.items():
        (tmp_path / "library" / name).unlink()
        (tmp_path / "library" / name.capitalize()).write_bytes(as_european_excel(text))
    assert rc.read_factors(tmp_path) == expected
    effects = as_european_excel(FILES["effects.csv"]).replace(b";40;", b";1.040;")
    (tmp_path / "library/Effects.csv").write_bytes(effects)
    assert "can be read two ways" in rc.read_factors(tmp_path)[1][0]


@needs_shared
@pytest.mark.parametrize("layout", ["16-library-capitals", "16-library-semicolons"])
def test_the_supplied_layouts(layout):
    found, problems = rc.read_factors(SHARED / "layouts" / layout)
    assert not problems
    assert [(each.rr, each.low) for each in found["dust"].effects] == [(2.5, 1.8), (1.5, 1.1)]
    assert [each.share for each in found["dust"].shares] == [0.125, 0.085]


def test_an_edited_factor_never_gets_the_old_answer(tmp_path):
    dust = read(tmp_path)[0]["dust"]
    edited = replace(dust, shares=[rc.Share("yes", 0.5)])
    before, after = (
        rc.Patient(rc.load("kidney-male"), 45, 10, exposures=[rc.exposure(each, "yes")]).risk()
        for each in (dust, edited)
    )
    assert after < before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2.5", '"2,5"', "effects.csv, row 2: “rr” must be a number"),
        ("2.5", "nan", "must be a number"),
        ("2.5", "0", "A ratio must be"),
        ("both,60", "both,30", "two ratios for the same ages"),
        ("both,60", "male,60", "same comparison and sex"),
        ("1.5,reference", "1.5,population", "same comparison"),
        ("1.5,reference,ours", "1.5,reference,theirs", "not in sources.csv"),
        ("dust,yes,both,20,12,ours\n", "", "needs both a share and a ratio"),
        ("20,12", "20,120", "prevalence.csv, row 2"),
        ("dust,yes,both", "dust,Yes,both", "level must be one of"),
        ("Dusty work,by_age", "Dusty work,at_birth", "takes no age"),
        ("dust,any death", "coal,any death", "two names"),
        ("dust,", "smoking,", "built-in"),
    ],
)
def test_a_faulty_factor_is_left_out_whole(tmp_path, old, new, message):
    found, (problem,) = read(tmp_path, old, new)
    assert list(found) == ["gene"]
    assert message in problem


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2.5", "2,5", "10 cells"),
        ("age_from", "age_form", "age_form"),
        ("compared", "against", "needs the column “compared”"),
        ("dust,yes,Worked in dust,any", "dsut,yes,Worked in dust,any", "“dsut” needs one row"),
        ("A made-up audit", '"A made-up', "not a CSV file"),
    ],
)
def test_a_faulty_file_leaves_every_factor_out(tmp_path, old, new, message):
    found, (problem,) = read(tmp_path, old, new)
    assert not found
    assert message in problem


def test_every_figure_has_its_source():
    assert (len(rc.factors()), len(rc.changes())) == (17, 9)
    figures = [each for factor in rc.factors().values() for each in factor.effects + factor.shares]
    figures += [each for change in rc.changes().values() for each in change.effects]
    figures += [each for change in rc.changes().values() for each in change.counts + change.facts]
    assert all(each.source.text for each in figures)
    assert {each.source.kind for each in figures} == {"paper", "abstract", "secondary", "label"}
    genes = [factor.id for factor in rc.factors().values() if factor.gene]
    assert genes == ["brca1", "brca2", "palb2", "chek2", "atm"]


@needs_shared
@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(name, name) for name in ("factors", "effects", "prevalence", "sources")]
    + [("change_effects", "changes")],
)
def test_the_figures_are_those_supplied(ours, theirs):
    kept, supplied = (
        list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        for path in (ode.LIBRARY / f"{ours}.csv", SHARED / "evidence" / f"{theirs}.csv")
    )
    reworded = {"name", "level_name", "reference", "caution", "note"}
    columns = (kept[0].keys() & supplied[0].keys()) - reworded
    if ours == "sources":  # The others are those of the counts.
        kept = kept[: len(supplied)]
    kept = [row for row in kept if not LATER.search(",".join(row.values()))]
    first, second = (sorted([row[c] for c in columns] for row in rows) for rows in (kept, supplied))
    assert first == second


@needs_shared
def test_the_carriers_ovarian_ratios_are_those_supplied():
    with (SHARED / "treatments/brca_ovary.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            for level in ("clinic", "general"):
                bands = rc.factors()[row["gene"]].bands(level, "ovarian cancer", "female")
                ratios = {each.age_from: each.rr for each in bands}
                assert ratios[float(row["age_from"])] == float(row["derived_rr"])
