"""From registry rates to probabilities: what the rate does inside an age group."""

import math

import numpy as np

import riskcore as rc
from riskcore import ingredients, registry
from riskcore.registry import DEVCAN_STEP
from riskui import wording
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.classroom.papers import FAYS_BREAST
from riskui.figures import chart, retouch
from riskui.figures.rate_models import rate_models
from riskui.wording.probabilities import percent

AGE, TASK_AGE = 44, 46
_ABOVE = {"xanchor": "right", "yanchor": "bottom", "xshift": -4, "yshift": 3}
_BELOW = {"xanchor": "left", "yanchor": "top", "xshift": 4, "yshift": -3}
MIDPOINTS = (42.5, 47.5)
BELOW, ABOVE, BETWEEN = (
    1e5 * float(ingredients.rate_at(FAYS_BREAST.incidence, age)) for age in (*MIDPOINTS, TASK_AGE)
)


def chance(model: str, start: float, end: float, step: float = DEVCAN_STEP) -> float:
    return float(rc.developing(FAYS_BREAST, start, end, model=model, step=step))


YEAR_STEPS, YEAR_LINES = (chance(model, AGE, AGE + 1) for model in ("constant", "maj"))
LIFE_STEPS, LIFE_LINES, LIFE_SHORT = (
    chance(model, 0, math.inf) for model in ("constant", "maj", "pmaj")
)


def view(age: float, step: float) -> View:
    steps, lines, short = (chance(m, age, age + 1, step) for m in ("constant", "maj", "pmaj"))
    figure = retouch.shaded(rate_models(FAYS_BREAST, ages=(35, 55), step=step), age, age + 1)
    middle = age + 0.5
    for name, model, risk, other, colour in (
        ("Step", registry.constant, steps, lines, chart.MUTED),
        ("Line", registry.joinpoint, lines, steps, chart.ORANGE),
    ):
        rate = 1e5 * float(model(FAYS_BREAST.incidence).at(np.array(middle)))
        # The curves rise, so there is room above them to the left, and below to the right.
        side = _ABOVE if risk > other else _BELOW
        figure = retouch.with_mark(figure, f"{name}: {percent(risk)}", middle, rate, colour, **side)
    return View(
        f"The average woman of {age:g} has a one-year risk of breast cancer of {percent(steps)} "
        f"with a step for each age group, and {percent(lines)} with joinpoints.",
        f"Cutting the joinpoint lines into steps of at most {step:g} "
        f"{'year' if step == 1 else 'years'} gives {percent(short)}. The band marks her year, "
        "and the dots are labelled with its risk.",
        f"Rates: {wording.rates(FAYS_BREAST)}.",
        [figure],
    )


LESSON = Lesson(
    number=5,
    part="a",
    title="From rates to probabilities: steps or joinpoints",
    idea="What a rate does inside an age group.",
    guess=Guess(
        "A registry gives one breast cancer rate for each five years of age. You can draw them "
        "as steps, or join the groups' midpoints with lines. Which result does the choice change "
        "more, in proportion to its size?",
        [f"The one-year risk at {AGE}", "The lifetime risk", "Neither changes"],
        f"The one-year risk at {AGE}",
        f"It goes from {percent(YEAR_STEPS)} to {percent(YEAR_LINES)}; the lifetime risk only "
        f"from {percent(LIFE_STEPS)} to {percent(LIFE_LINES)}.",
    ),
    sliders=[
        Slider("age", "Entry age", 35, 54, AGE),
        Slider("step", "Short steps, in years", 0.25, 5, DEVCAN_STEP, 0.25),
    ],
    view=view,
    formulas=[r"c(t)=c_i+(c_{i+1}-c_i)\,\frac{t-t_i}{t_{i+1}-t_i}"],
    explanation=[
        "A probability needs a rate at every age. The constant model gives a whole group one "
        "rate, which jumps on a birthday. The joinpoint model (MAJ) puts each group's rate cᵢ at "
        "its midpoint tᵢ, and draws lines between them.",
        "Where rates rise, a step is too high early in its group and too low late in it. Over "
        "whole groups the two errors nearly cancel, so the choice matters for short spans and "
        "hardly for long ones.",
        "Lines need numerical integration. The piecewise model (PMAJ), which NCI's DevCan uses, "
        f"cuts them into steps of {DEVCAN_STEP:g} years, which have an exact formula. Its "
        f"lifetime risk here is {100 * LIFE_SHORT:.3f}%, against {100 * LIFE_LINES:.3f}% for the "
        "lines themselves.",
    ],
    exercise=Exercise(
        prompt=f"The rate per 100,000 is {BELOW:.0f} for ages 40–44 and {ABOVE:.0f} for 45–49. "
        f"What rate does the joinpoint model give on a woman's {TASK_AGE}th birthday?",
        answer=BETWEEN,
        tolerance=1,
        hint=f"The group 40–44 runs up to the 45th birthday, so its midpoint is {MIDPOINTS[0]}.",
        working=f"The midpoints are {MIDPOINTS[0]} and {MIDPOINTS[1]}. At {TASK_AGE}, the line "
        f"from {BELOW:.0f} to {ABOVE:.0f} has reached {BETWEEN:.0f}.",
        slips=[(ABOVE, "That is the step's rate. Go along the line between the midpoints.")],
    ),
    populations=[FAYS_BREAST],
    credit=f"{papers.FAY}, Figures 1 and 2",
)
