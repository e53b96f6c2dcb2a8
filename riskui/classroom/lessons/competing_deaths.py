"""Why lifetime risk falls with age while incidence rises."""

from dataclasses import replace

from numpy.typing import ArrayLike

import riskcore as rc
from riskcore import Numbers, ingredients
from riskui import wording
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.classroom.papers import BREAST
from riskui.figures import chart, curves, rates, retouch
from riskui.figures.entry_age import Room
from riskui.wording import percent, ratio

YOUNG, OLD = (papers.patient(BREAST, age, "lifetime") for age in (40, 80))
CASES, DEATHS = (
    float(ingredients.rate_at(series, OLD.age) / ingredients.rate_at(series, YOUNG.age))
    for series in (BREAST.incidence, BREAST.other_deaths)
)
TASK = replace(YOUNG, age=50, rr=4)
HAZARD = round(
    TASK.converted_rr
    * float(ingredients.cumulative_hazard(BREAST.incidence, TASK.age, rc.LIFETIME_AGE)),
    2,
)
RATES = retouch.titled(rates.by_age(BREAST, log=True), "The rates as they were")
RATES = retouch.moved(RATES, "Deaths from the disease", xanchor="center", xshift=-6, yshift=-24)
RATES = retouch.unpinned(RATES)


def shortcut(age: ArrayLike) -> Numbers:
    return ingredients.net_risk(
        ingredients.cumulative_hazard(BREAST.incidence, age, rc.LIFETIME_AGE)
    )


def view(age: float, other_deaths: float) -> View:
    woman = replace(YOUNG, age=age, competing_rr=other_deaths / 100)
    risk, net = woman.risk(), float(shortcut(age))
    family = curves.family(woman, [1], room=Room(held=25))
    family = retouch.with_curve(
        family, "1 − exp(−H)", shortcut, at=62, xanchor="left", yanchor="bottom", yshift=4
    )
    # The question's other woman, while there is room for both labels.
    if age > YOUNG.age + 15:
        younger = replace(woman, age=YOUNG.age).risk()
        said = f"At {YOUNG.age:g}: {wording.decimal(younger)}"
        family = retouch.with_mark(
            family, said, YOUNG.age, 100 * younger, chart.BLUE, yanchor="top", yshift=-8
        )
    return View(
        f"With other deaths at {other_deaths:g}% of their real rate, the average woman of "
        f"{age:g} has a lifetime risk of breast cancer of {percent(risk)}.",
        f"The shortcut 1 − exp(−H), where H is the cumulative hazard, gives {percent(net)}. "
        + (
            f"That is {net / risk:.2f} times her risk."
            if other_deaths
            else "With no other deaths it is exact."
        ),
        f"Lifetime is to age {rc.LIFETIME_AGE:g}. Rates: {wording.rates(BREAST)}, as published.",
        [retouch.titled(family, "Average woman (relative risk 1)"), RATES],
    )


LESSON = Lesson(
    number=2,
    title="Lifetime risk, incidence and age",
    idea="What deaths from other causes do to a lifetime risk.",
    guess=Guess(
        f"In the 1980s, new breast cancer was {CASES:.1f} times as common at {OLD.age:g} as at "
        f"{YOUNG.age:g}. Two average women of those ages are free of it. Who is likelier to "
        "develop it in the rest of her life?",
        ["The younger", "About the same", "The older"],
        "The younger",
        f"Her risk is {percent(YOUNG.risk())}, against {percent(OLD.risk())}. Now turn other "
        "deaths down to zero.",
    ),
    sliders=[
        Slider("other_deaths", "Other deaths, of their real rate", 0, 100, 100, unit="%"),
        Slider("age", "Entry age", 20, 95, OLD.age),
    ],
    view=view,
    formulas=[
        r"p=\int_a^{b} h\,\exp\Big(-\int_a^t (h+m\,o)\Big)\,dt\;\le\;1-e^{-H}",
        r"H=\int_a^{b} h\,dt",
    ],
    explanation=[
        "Here h is the incidence, o the rate of other deaths and m the slider's share of them. "
        f"The risk runs from entry age a to b = {rc.LIFETIME_AGE:g}.",
        f"From {YOUNG.age:g} to {OLD.age:g} the incidence grows {CASES:.1f} times, but other "
        f"deaths grow {DEATHS:.0f} times. Most older women die of something else first.",
        "The shortcut 1 − exp(−H) is the case m = 0, a world where nobody dies of anything else. "
        f"In the real one it overstates: {ratio(float(shortcut(YOUNG.age)) / YOUNG.risk())} times "
        f"at {YOUNG.age:g}, and {ratio(float(shortcut(OLD.age)) / OLD.risk())} times at "
        f"{OLD.age:g}.",
        "Even with no other deaths the curve slopes down, since an older woman has some of her "
        "years of risk behind her.",
    ],
    exercise=Exercise(
        prompt=f"A woman of {TASK.age:g} with {TASK.rr:g} times the risk of all women has a "
        f"cumulative hazard of {HAZARD:g} for the rest of her life. What lifetime risk does the "
        "shortcut give?",
        answer=100 * float(ingredients.net_risk(HAZARD)),
        tolerance=0.6,
        unit="%",
        hint="Work out 1 − exp(−H). The relative risk is in H already.",
        working=f"1 − exp(−{HAZARD:g}) is {percent(float(ingredients.net_risk(HAZARD)))}. "
        f"Allowing for other deaths, her risk is {percent(TASK.risk())}.",
        slips=[
            (100 * HAZARD, "That is H itself. A hazard is not a probability."),
            (
                100 - 100 * float(ingredients.net_risk(HAZARD)),
                "That is exp(−H), the chance of escaping it.",
            ),
        ],
    ),
    populations=[BREAST],
    credit=f"{papers.DUPONT}, Figures 1 to 3",
)
