"""Why one constant relative risk misleads for a gene."""

from dataclasses import replace

import riskcore as rc
from riskui import wording
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart, levels
from riskui.wording import evidence, percent, ratio

WOMEN = rc.load("breast-female")
GENE = rc.exposure("brca1", "clinic")
BANDS = GENE.effects(WOMEN)
YOUNG, OLD, END = 30, 60, 80
CARRIER = rc.Patient(WOMEN, YOUNG, 10, exposures=[GENE])
TO_THE_END = replace(CARRIER, years=rc.ToAge(END))
# The fairest constant there is: it gives her the right risk to 80.
CONSTANT = rc.solve_rr(TO_THE_END.average(), TO_THE_END.risk())
STEADY = replace(CARRIER.average(), rr=CONSTANT)
OLDER = replace(CARRIER, age=OLD).risk()
OLDER_STEADY = replace(STEADY, age=OLD, rr=round(CONSTANT, 1)).risk()
BASIS = f"Rates: {wording.rates(WOMEN)}. Ratios: {BANDS[0].source.text if BANDS[0].source else ''}."


def view(age: float, rr: float) -> View:
    carrier, steady = replace(CARRIER, age=age), replace(STEADY, age=age, rr=rr)
    curves = [
        levels.Curve(f"A constant {rr:g}", steady, chart.MUTED, 2, "dash"),
        levels.Curve("Ratios by age", carrier, chart.BLUE, 4),
    ]
    figure = levels.by_entry_age(curves, {"Person": GENE.name, "Basis": BASIS}, top=102)
    return View(
        f"A BRCA1 carrier of {age:g} has a ten-year risk of breast cancer of "
        f"{percent(carrier.risk())}. A constant relative risk of {rr:g} gives "
        f"{percent(steady.risk())}.",
        f"Against all women, her relative risk is {ratio(float(carrier.relative_risk(age)))} "
        f"now, and {ratio(float(carrier.relative_risk(age + 20)))} in twenty years.",
        f"{BASIS} They were model-read from a secondary copy.",
        [figure],
    )


LESSON = Lesson(
    number=4,
    part="b",
    title="Why a constant relative risk misleads for a gene",
    idea="BRCA1, with ratios by age and with one for all ages.",
    guess=Guess(
        f"A BRCA1 carrier of {YOUNG}, from a family seen in a cancer clinic, has a "
        f"{percent(TO_THE_END.risk())} risk of breast cancer by {END}. A constant relative risk of "
        f"{ratio(CONSTANT)} gives the same. What does it give for her next ten years?",
        ["About the right risk", "Far too little", "Far too much"],
        "Far too little",
        f"It gives {percent(STEADY.risk())}. The ratios by age give {percent(CARRIER.risk())}.",
    ),
    sliders=[
        Slider("age", "Entry age", 25, 70, YOUNG),
        Slider("rr", "The constant relative risk", 1, 50, round(CONSTANT, 1), 0.1),
    ],
    view=view,
    formulas=[r"p=\int_a^{a+s} r(t)\,h\,\exp\Big(-\int_a^t (r\,h+o)\Big)\,dt"],
    explanation=[
        "Dupont's relative risk r may change with age t. For this gene it falls from "
        f"{BANDS[0].rr:g} at {BANDS[0].age_from:g} to {BANDS[-1].rr:g} at {BANDS[-1].age_from:g}: "
        "a carrier's cancers come early, when the rate h in all women is still very low.",
        "A constant can be fitted to one horizon, but it puts the cases at the wrong ages. The one "
        f"that is right to {END} is far too low at {YOUNG}, when screening and surgery are being "
        f"weighed, and too high at {OLD}. No setting of the slider fits the whole curve.",
        "That is why the dashboard shows another model's result at its own horizon alone.",
        evidence.of_exposure(GENE, WOMEN).paragraphs[0],
    ],
    exercise=Exercise(
        prompt=f"For a carrier of {OLD}, by how many percentage points does a constant "
        f"{CONSTANT:.1f} overstate the ten-year risk?",
        answer=100 * (OLDER_STEADY - OLDER),
        tolerance=1,
        hint="Move the age, and take the smaller risk from the larger.",
        working=f"{percent(OLDER_STEADY)} less {percent(OLDER)}.",
    ),
    populations=[WOMEN],
    uses=[("factor", GENE.factor.id)],
    credit="Dupont 1989, with the ratios of Kuchenbaecker and others, 2017",
)
