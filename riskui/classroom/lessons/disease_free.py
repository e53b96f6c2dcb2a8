"""From registry rates to probabilities: why the denominator must be the disease-free."""

import riskcore as rc
from riskcore import ingredients
from riskui import wording
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.classroom.papers import FAYS_BREAST
from riskui.figures import chart, retouch
from riskui.figures.cumulative import cumulative
from riskui.state.registry_options import Options
from riskui.wording.probabilities import percent

AGE, END = 70, 90
PUBLISHED = "Rate as published"
TASK_RATE, TASK_SHARE = 450, 0.1
CORRECTED = ingredients.among_disease_free(TASK_RATE, TASK_SHARE)


def risks(age: float) -> tuple[float, float]:
    """Among the disease-free, and with the registry's rate as it stands."""
    right = float(rc.developing(FAYS_BREAST, age, END, model="maj"))
    return right, papers.patient(FAYS_BREAST, age, END - age).risk()


def view(age: float) -> View:
    right, low = risks(age)
    figure = retouch.with_curve(
        cumulative(FAYS_BREAST, age, END, Options(model="maj")),
        PUBLISHED,
        lambda ages: rc.absolute_risk(FAYS_BREAST, age, ages - age, baseline="as_published"),
        at=END,
    )
    figure = retouch.moved(figure, "Dying of breast cancer", yanchor="top", yshift=-3)
    figure = retouch.unlabelled(figure, "Developing breast cancer", PUBLISHED)
    for name, risk, colour, side in (
        ("Developing it", right, chart.BLUE, {"xanchor": "right", "yanchor": "bottom"}),
        (PUBLISHED, low, chart.GREEN, {"xanchor": "left", "yanchor": "top", "yshift": -6}),
    ):
        said = f"{name}: {percent(risk)}"
        figure = retouch.with_mark(figure, said, END, 100 * risk, colour, **side)
    return View(
        f"The average woman who is free of breast cancer at {age:g} has a risk of "
        f"{percent(right)} of developing it by {END}. The rate as published gives {percent(low)}.",
        f"Of the women alive at {age:g}, "
        f"{wording.percent(ingredients.ever_diagnosed(FAYS_BREAST, age))} have "
        "had it already. The registry counts them, though they cannot be a first case again.",
        f"Rates: {wording.rates(FAYS_BREAST)}.",
        [retouch.held(figure, x={"range": [50, rc.LIFETIME_AGE]}, y={"range": [0, 14]})],
    )


LESSON = Lesson(
    number=5,
    part="b",
    title="From rates to probabilities: the denominator",
    idea="Who can still be a first case.",
    guess=Guess(
        "A registry divides first breast cancers by the number of women alive. You use that rate "
        f"for a woman of {AGE} who has never had it, and allow for other deaths. How does her "
        f"risk by {END} come out?",
        ["Too low", "Just right", "Too high"],
        "Too low",
        "It comes to {1}, and should be {0}.".format(*map(percent, risks(AGE))),
    ),
    sliders=[Slider("age", "Entry age", 50, 75, AGE)],
    view=view,
    formulas=[
        r"A(x,y)=\frac{\int_x^y c\,S_d\,S_o\,dt}{S_o(x)\,G(x)},\qquad G(x)=1-\int_0^x c\,S_d\,dt"
    ],
    explanation=[
        "Only a woman who has never had the disease can be a first case. Women who have had it "
        "swell the registry's denominator, so its rate c is too low for the rest.",
        "Fay's formula needs no count of them. Its top is the chance, from birth, of a first "
        "diagnosis between ages x and y. Its bottom is the chance of reaching x alive and free of "
        "the disease. The two S terms are survival from deaths from the disease (d) and from "
        "other deaths (o). It assumes that the disease does not change the rate of other deaths.",
        "The correction grows with the share of the living who have had the disease: here "
        f"{wording.percent(ingredients.ever_diagnosed(FAYS_BREAST, 40))} at 40, and "
        f"{wording.percent(ingredients.ever_diagnosed(FAYS_BREAST, 80))} at 80. When the outcome "
        "is a death, nobody lives on with it, and there is nothing to correct.",
    ],
    exercise=Exercise(
        prompt=f"A made-up registry finds {TASK_RATE} first cases a year per 100,000 women alive, "
        f"and {wording.percent(TASK_SHARE)} of those women have had the disease already. What is "
        "the rate per 100,000 women who are free of it?",
        answer=CORRECTED,
        tolerance=1,
        hint="Keep the cases, and take those who have had it out of the denominator.",
        working=f"{TASK_RATE} ÷ (1 − {TASK_SHARE}) = {CORRECTED:.0f}.",
        slips=[
            (TASK_RATE * (1 - TASK_SHARE), "The cases stay the same; the denominator shrinks."),
            (TASK_RATE * (1 + TASK_SHARE), "Divide by the share still at risk, rather than add."),
        ],
    ),
    populations=[FAYS_BREAST],
    credit=f"{papers.FAY}, equation (1)",
)
