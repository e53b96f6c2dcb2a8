"""The catalogue of her sentences, its Spanish, and a hospital's own words."""

import csv
import re

import pytest

import riskcore as rc
from riskui.counselling.page import PAGE
from riskui.state import languages, population_folder
from tests.pages.live import Screen
from tests.places import ROOT

ENGLISH = languages.read()[0]["en"]
HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'


def test_spanish_has_every_message_with_the_same_places():
    assert languages.faults_of("es") == []


def test_every_name_and_fact_that_a_patient_may_see_is_in_the_catalogue():
    files = [
        csv.DictReader(path.read_text(encoding="utf-8").splitlines())
        for path in ROOT.glob("data/library/*.csv")
    ]
    cells = (cell for file in files for row in file for cell in row.items())
    wanted = {text for column, text in cells if column.startswith("plain") and text}
    wanted |= {rc.load(each).disease for each in rc.datasets()}
    assert wanted - ENGLISH.names.keys() == set()
    assert ENGLISH.names.keys() - wanted == {"a heart attack or stroke", "Death from other causes"}


def test_every_key_in_the_source_is_in_the_catalogue_and_the_reverse():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("riskui/**/*.py"))
    kinds = "|".join({key.partition(".")[0] for key in ENGLISH.sentences if "." in key})
    used = set(re.findall(rf'"((?:{kinds})\.[a-z_.]+)"', source))
    assert used - ENGLISH.sentences.keys() == set()
    # These are made from an id, a verb or a sex.
    made = r"(ask|group|like|what|will|chance|matters|people|children)\.|.*_when$"
    unused = {key for key in ENGLISH.sentences if f'"{key}"' not in source}
    assert not [key for key in unused if not re.match(made, key)]


@pytest.mark.parametrize(
    ("link", "said"),
    {
        "age=50&rr=2": "Unas 11 de cada 100 mujeres como usted, de 50 años, tendrán cáncer de mama",
        "dataset=lung-male&age=60.5&rr=2": r"Unos \d+ de cada 100 hombres como usted, de 60,5 años",
        "age=60&years=1&rr=1": r"de cada 1\.000 mujeres de 60 años tendrán .* en el próximo año",
        "dataset=kidney-male&years=3&rr=1": r"Cerca de 1 de cada 1\.000 hombres .*? tendrá ",
        "dataset=stroke-male&age=80&rr=2": r"de ellos morirán .* Todos los hombres de su edad",
    }.items(),
)
def test_spanish_has_its_plurals_genders_and_numbers(link, said):
    assert re.search(said, Screen(PAGE, link, language="es").view)


def test_the_clinicians_side_stays_english_and_an_unknown_language_is_refused():
    screen = Screen(PAGE, "rr=3&language=es")
    assert "Estimated risk" in screen.text("note")
    assert screen.tab("workings").answer.startswith("About 15 in 100")
    assert Screen(PAGE, "rr=3&language=xx").press("Use English").answer


def hospital(folder, monkeypatch, **files):
    (folder / "words").mkdir()
    for code, entries in files.items():
        (folder / "words" / f"{code}.po").write_text(HEADER + entries, encoding="utf-8")
    monkeypatch.setenv(population_folder.VARIABLE, str(folder))
    return " ".join(population_folder.current().problems)


def entry(key, text):
    return f'msgctxt "{key}"\nmsgid "{ENGLISH.sentences[key].forms[0]}"\nmsgstr "{text}"\n\n'


def test_a_hospital_rewords_and_translates_and_its_text_stays_text(tmp_path, monkeypatch):
    problems = hospital(
        tmp_path,
        monkeypatch,
        en=entry("sure.nobody", "<b>Ask {us") + 'msgid "breast cancer"\nmsgstr "a breast tumour"\n',
        es=entry("group.all", "El promedio de {people}"),
        pl=entry("language", "Polski") + entry("ask.develop", "Ryzyko: {disease}?"),
    )
    assert re.fullmatch(r".*“words/pl.po”: \d+ of its messages stay in English.*", problems)
    screen = Screen(PAGE, "rr=3")
    assert "develop a breast tumour" in screen.answer
    assert "&lt;b&gt;Ask {us" in screen.html()
    assert "<b>Ask {us" in screen.handout()[0]
    assert screen.edit("language", "pl").view.startswith("Ryzyko: a breast tumour?")
    assert "El promedio de hombres" in Screen(PAGE, "dataset=lung-male&rr=3&language=es").view


@pytest.mark.parametrize(
    ("files", "problem"),
    [
        ({"en": entry("amount.most", "more than 99 in {total}")}, "must keep the {places}"),
        ({"en": entry("amount.fewer", "under 1 in {total} {count}")}, "must keep the {places}"),
        ({"en": 'msgctxt "sure.rough"\nmsgid "Old words"\nmsgstr "Ours"\n'}, "English has changed"),
        ({"es": 'msgid "a\nnonsense'}, "no gettext catalogue"),
        ({"ours": entry("language", "Ours")}, "a language's code"),
    ],
)
def test_a_message_that_could_mislead_is_left_out(tmp_path, monkeypatch, files, problem):
    before = Screen(PAGE, "rr=3").view
    assert problem in hospital(tmp_path, monkeypatch, **files)
    assert Screen(PAGE, "rr=3").view == before
