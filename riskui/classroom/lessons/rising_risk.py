"""When a relative risk is not constant: Doll's model."""

from dataclasses import replace

import riskcore as rc
from riskcore import ingredients, published_figure, worked_examples
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart, curves, retouch
from riskui.figures.entry_age import Room
from riskui.wording import decimal, percent, ratio

(SMOKER,) = (each.patient for each in worked_examples() if each.id == "smoker-lung")
YOUNG, OLD = (replace(SMOKER, age=age) for age in (40, 80))
YOUNG_RISING, OLD_RISING = (replace(man, power=rc.DOLL_POWER).risk() for man in (YOUNG, OLD))
TASK_RR, TASK_FROM, TASK_TO = 4, 50, 70
RISEN = float(ingredients.risen_rr(TASK_RR, TASK_FROM, TASK_TO))


def view(power: float, age: float) -> View:
    constant = replace(SMOKER, age=age)
    rising, end = replace(constant, power=power), age + SMOKER.span
    figure = curves.family(rising, [1], room=Room(held=55))
    if power:
        risk = constant.risk()
        under = {"xanchor": "left", "yanchor": "top", "xshift": 6, "yshift": -2}
        figure = retouch.with_mark(
            figure, f"Held constant: {decimal(risk)}", age, 100 * risk, chart.BLUE, **under
        )
    return View(
        f"A heavy smoker of {age:g} has a {SMOKER.span:g}-year risk of death from lung cancer of "
        f"{percent(rising.risk())}. With a constant relative risk it is "
        f"{percent(constant.risk())}.",
        f"Compared with all men, his relative risk is {SMOKER.rr:g} now and "
        f"{ratio(float(rising.relative_risk(end)))} at {end:g}. Solid curves "
        "hold it constant." + " Dashed ones let it rise." * bool(power),
        f"The grey curves start at a relative risk of 1. {papers.LUNG_BASIS}",
        [figure],
    )


LESSON = Lesson(
    number=4,
    part="a",
    title="When a relative risk is not constant",
    idea="Doll's model of a smoker who goes on smoking.",
    guess=Guess(
        f"A heavy smoker of {YOUNG.age:g} has {SMOKER.rr:g} times the lung cancer risk of all "
        f"men. Held constant, that gives a {SMOKER.span:g}-year risk of death from it of "
        f"{percent(YOUNG.risk())}. Doll found that the relative risk grows for as long as he "
        "smokes. What does that do to his risk?",
        ["Adds a tenth", "Adds half", "More than doubles it"],
        "More than doubles it",
        f"It becomes {percent(YOUNG_RISING)}.",
    ),
    sliders=[
        Slider("power", "Power of age, k", 0, 5, rc.DOLL_POWER, 0.1),
        Slider("age", "Entry age", 30, 90, YOUNG.age),
    ],
    view=view,
    formulas=[r"r(t)=R\,\Big(\frac{t}{a}\Big)^{k}"],
    explanation=[
        "Doll found that lung cancer incidence grows as age to the power "
        f"{published_figure('doll-smokers'):g} in smokers, and "
        f"{published_figure('doll-non-smokers'):g} in non-smokers. Their ratio then grows with "
        f"the difference, k = {rc.DOLL_POWER:g}. Dupont starts it at R at entry age a, which "
        "gives r at each later age t. With k = 0 it is constant.",
        f"The choice matters most for the young. At {OLD.age:g} it only moves the risk from "
        f"{percent(OLD.risk())} to {percent(OLD_RISING)}: t/a stays nearer to 1, and few men live "
        "long enough for the rise to tell.",
        "The model assumes that he goes on smoking as before. Its power compares smokers with "
        "non-smokers, so applying it to the rates of all men is an approximation. It shows how "
        "much an assumption can matter, and is not the only model that fits.",
    ],
    exercise=Exercise(
        prompt=f"A smoker's relative risk is {TASK_RR} at age {TASK_FROM}. Under Doll's model, "
        f"what is it at {TASK_TO}? One decimal is enough.",
        answer=RISEN,
        tolerance=0.15,
        hint=f"Raise the ratio of the ages to the power {rc.DOLL_POWER:g}, then multiply by R.",
        working=f"{TASK_RR} × ({TASK_TO} ÷ {TASK_FROM}) to the power {rc.DOLL_POWER:g} is "
        f"{RISEN:.1f}.",
        slips=[(RISEN / TASK_RR, "That is how many times it grows. Multiply it by R.")],
    ),
    populations=[papers.LUNG],
    credit=f"{papers.DUPONT}, Figure 7, which draws on Doll 1971",
)
