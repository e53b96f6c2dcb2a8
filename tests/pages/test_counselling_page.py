"""Changes, the note and the handout, read off the page and out of the PDF."""

import io
import math
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

import riskcore as rc
from riskui.counselling.page import PAGE
from riskui.curves.page import PAGE as CURVES
from riskui.sources.common import catalogue, names
from riskui.sources.typed_ratio import ratio
from riskui.state import populations
from tests import ode
from tests.pages.live import Screen

BREAST = rc.load("breast-female")
LINK = "age=49&rr=4.4&prevalence=10&years=20"
DEATHS = "dataset=death-male&to_age=80&model_risk=25&model_counts=deaths"
RR = 4.4 / 1.34


def sheets(screen, paper="A4"):
    """The text of the patient's part and of the workings, and the smallest type in either."""
    sizes = []

    def note(text, matrix, text_matrix, _font, size):
        sizes.extend([size * matrix[0] * text_matrix[0]] if text.strip() else [])

    pages = PdfReader(io.BytesIO(screen.download(f"handout_{paper}"))).pages
    whole = " ".join(" ".join(page.extract_text(visitor_text=note).split()) for page in pages)
    return whole.split("Workings and sources"), min(sizes)


def row(dataset, age, years, out_of, change, factors=(), **options):
    """Without and with, as a row of the table gives them."""
    risks = (
        ode.risk(rc.load(dataset), age, years, factors=factors, change=each, **options)
        for each in (None, change)
    )
    before, after = risks
    without = round(out_of * before)
    changed = without + round(out_of * (after - before))
    return (
        f"{without} {changed} {abs(changed - without)} {'more' if changed > without else 'fewer'}"
    )


@pytest.mark.parametrize(
    ("link", "treatment"),
    [
        ("treatment_rr=0.5", (0.5, 1, 99)),
        ("treatment_rr=0.5&treatment_years=7", (0.5, 1, 7)),
        ("treatment_rr=0.5&treatment_competing_rr=4", (0.5, 4, 99)),
        ("treatment_competing_rr=9&treatment_years=12", (1, 9, 12)),
    ],
)
def test_each_part_of_a_typed_change_reaches_the_result(link, treatment):
    treated = ode.risk(BREAST, 49, 20, RR, treatment=treatment)
    assert f"With it: {100 * treated:.1f}% " in Screen(PAGE, f"{LINK}&{link}").text("note")


@pytest.mark.parametrize(
    ("link", "rows"),
    [
        (
            "dataset=lung-male&age=55&years=25&factors=smoking:current,family_lung:yes"
            "&change=stop_smoking",
            {
                "Lung cancer For men like you": (
                    "lung-male",
                    ["smoking:current", "family_lung:yes"],
                ),
                "heart disease or stroke Allows for: Smokes now": (
                    "cardiovascular-male",
                    ["smoking:current"],
                ),
                "any cause Allows for: Smokes now": ("death-male", ["smoking:current"]),
            },
        ),
        (
            "age=45&years=35&factors=family_breast:one,density:d&change=tamoxifen",
            {
                "Breast cancer For women like you": (
                    "breast-female",
                    ["family_breast:one", "density:d"],
                ),
            },
        ),
        (
            "age=55&years=20&rr=9&change=hormone_therapy&confirmed=yes",
            {"Bowel cancer For the average woman": ("colorectal-female", [])},
        ),
        (
            "dataset=cardiovascular-male&age=60&years=10&factors=diabetes:yes&change=statin",
            {"disease For men like you": ("cardiovascular-male", ["diabetes:yes"])},
        ),
    ],
)
def test_benefits_and_harms_on_the_page_and_in_the_pdf(link, rows):
    screen = Screen(PAGE, link)
    age, years = (float(screen.link[name]) for name in ("age", "years"))
    (first, second), smallest = sheets(screen)
    for name, (dataset, factors) in rows.items():
        counts = row(dataset, age, years, 1000, screen.link["change"], factors)
        said = f"{name} In the next {years:g} years {counts}"
        assert said in screen.workings("consequences")
        assert said in second
    assert screen.answer in first
    assert "cannot be added" in second
    assert "not a recommendation" in second
    assert "÷" not in first
    assert "Source: " in second
    assert smallest >= 9


def test_a_changes_limits_give_ranges_for_the_difference_and_the_number_needed():
    screen = Screen(PAGE, "age=55&years=20&factors=biopsy:atypia&change=tamoxifen")
    person = (BREAST, 55, 20)
    most, least = (
        ode.risk(*person, factors=["biopsy:atypia"])
        - ode.risk(*person, factors=["biopsy:atypia"], change="tamoxifen", change_at=limit)
        for limit in ("low", "high")
    )
    assert (
        f"from {100 * least:.1f} fewer to {100 * most:.1f} fewer in 100 (number needed to "
        f"treat, {math.ceil(1 / most)} to {math.ceil(1 / least)})"
    ) in screen.workings("consequences")


def test_limits_that_enclose_no_effect_run_from_benefit_to_harm():
    screen = Screen(PAGE, LINK).edit("what_if", "typed").edit("treatment_rr", "0·9 (0·7–1·2)")
    said = screen.edit("treatment_name", "<i>A walk</i>").workings("consequences")
    assert re.search(r"fewer to [\d.]+ more .*to treat, \d+ or more; to harm, \d+ or more", said)
    assert "<i>A" not in screen.html()
    assert "Is this right for you: <i>A walk</i>?" in sheets(screen)[0][0]
    assert "This change may make no difference." in screen.view


@given(rr=st.floats(0.1, 20), effect=st.floats(0.05, 2), age=st.integers(30, 80))
def test_the_difference_never_seems_to_contradict_the_number_needed(rr, effect, age):
    screen = Screen(PAGE, age=age, rr=rr, treatment_rr=effect)
    said = screen.workings().replace(",", "")
    gap = re.search(r"Before rounding the difference is ([\d.]+) in (\d+)", said)
    gap = gap or re.search(r"(\d+) (?:fewer|more) in (\d+)", said)
    if gap and (needed := re.search(r"About (\d+) wom", said)):
        # A tenth for the gap, and one person because the number needed is rounded up.
        implied = int(gap[2]) / float(gap[1])
        assert abs(implied - int(needed[1])) <= 0.115 * implied + 1


def offered(link):
    menu = re.search(r'name="what_if">(.*?)</select>', Screen(PAGE, link).html())[1]
    return set(re.findall(r'value="(\w+)"', menu)) - {"typed"}


def test_only_the_changes_that_fit_are_offered():
    assert offered("") == {"tamoxifen", "anastrozole", "raloxifene", "hormone_therapy"}
    assert offered("dataset=lung-male&factors=smoking:current") == {"stop_smoking"}
    assert offered("dataset=lung-male&factors=smoking:former") == set()
    assert offered("age=30&to_age=80&model_risk=25") == offered("")


@pytest.mark.parametrize(
    ("link", "reason"),
    {
        "dataset=lung-male&factors=smoking:former&change=stop_smoking": "only for someone",
        "dataset=lung-male&change=tamoxifen": "no figure here",
        f"{DEATHS}&change=statin": "lasts throughout",
        f"{DEATHS}&treatment_rr=0.5&treatment_years=5": "lasts throughout",
        "treatment_rr=0.5&treatment_low=0.6&treatment_high=0.9": "do not enclose",
        "change=anastrozole": "once that is confirmed",
    }.items(),
)
def test_a_change_that_cannot_be_applied_shows_no_effect_and_no_handout(link, reason):
    screen = Screen(PAGE, link)
    assert reason in screen.alerts
    assert "Benefits" not in screen.workings()
    assert "handout_A4" not in screen.frame.files


def test_a_confirmation_is_for_one_change():
    screen, box = Screen(PAGE, "age=55"), "confirmed:hormone_therapy"
    assert screen.edit("what_if", "hormone_therapy").frame.values[box] == "no"
    assert screen.edit(box, "yes").frame.values[box] == screen.link["confirmed"] == "yes"
    assert "The trial could not tell" in screen.workings("consequences")
    assert "Confirmed: She has a uterus" in screen.text("note")
    assert "once that is confirmed" in screen.edit("what_if", "raloxifene").alerts
    # The last change's box was still on the screen.
    assert "once that is confirmed" in screen.edit(box, "yes").alerts
    assert screen.link.keys().isdisjoint({box, "confirmed"})


def test_other_ages_and_gene_carriers_get_a_warning():
    alerts = Screen(PAGE, "age=30&factors=brca2:clinic&change=tamoxifen").alerts
    assert "not tested under age 35" in alerts
    assert "gene carriers" in alerts


def test_a_statin_can_be_continued_and_its_harm_is_left_out_only_for_one_who_has_it():
    screen = Screen(PAGE, "dataset=cardiovascular-male&age=60&source=factors&change=statin")
    assert "Getting diabetes" in screen.workings("consequences")
    screen.edit("factor:diabetes", "yes").edit("continued", "yes")
    assert "Getting diabetes" not in screen.workings("consequences")
    assert "This assumes" in screen.alerts
    man = rc.load("cardiovascular-male")
    risk = ode.risk(man, 60, 20, factors=["diabetes:yes"], change="statin", continued=True)
    assert f"With it: {100 * risk:.1f}% " in screen.text("note")


def test_any_death_has_two_outcomes():
    screen = Screen(PAGE, "dataset=death-male&age=45&years=35&factors=smoking:current")
    assert "will be alive at age 80" in screen.workings("answer")
    assert not re.search("something else|other causes", screen.view + screen.workings("table"))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_fullest_handout_and_long_cautions_shrink_nothing(paper):
    title = "<b>x</b> [a](b) $1$ Łódź Жβ"
    rates = replace(BREAST, id="own", title=title, cautions=["A made-up caution. " * 40] * 12)
    link = "dataset=own&age=45&factors=family_breast:three_plus,density:b,brca1:reference"
    known = {**populations.available(), "own": rates}
    screen = Screen(PAGE, f"{link}&change=hormone_therapy&confirmed=yes", known)
    (first, second), smallest = sheets(screen, paper)
    assert "What matters to you?" in first
    assert title in second
    assert smallest >= 9


_TEXTS = st.sampled_from(
    ["", "0", "1", "45", "80", "0,5", "yes", "x", "<b>", "typed", "to_age", "lifetime", "d"]
) | st.sampled_from(
    [*catalogue.sources(), *ratio.BANDS, *rc.changes(), "white", "lung-male", "current"]
)
_EDITS = st.sampled_from(
    [*names.of_scenario(), "horizon", "steps", "what_if", "band:0:0", "band:1:1", "factor:density"]
) | st.sampled_from(["source", "dataset", "factor:smoking", "z:score_breast", "average", "rising"])


@pytest.mark.parametrize("page", [PAGE, CURVES], ids=lambda page: page.name)
@given(edits=st.lists(st.tuples(_EDITS, _TEXTS), max_size=6))
def test_after_any_edits_the_link_gives_the_same_answer_or_a_reason(page, edits):
    screen = Screen(page)
    for name, value in edits:
        screen.edit(name, value)
    assert screen.answer or screen.alerts
    assert Screen(page, **screen.link).answer == screen.answer
    assert "<b>" not in re.sub(r"<b>[A-Z]", "", screen.html())
