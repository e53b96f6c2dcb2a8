"""Badly chosen controls: Berkson's admission bias."""

import numpy as np

from riskcore.studies.biases import admission, admitted, berkson_odds_ratio
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart
from riskui.figures.sweep import log_axis, sweep
from riskui.wording import percent, ratio, worked

CASES, CONTROLS, FACTOR = 0.1, 0.5, 0.3
FOUND = float(berkson_odds_ratio(cases=CASES, controls=CONTROLS, factor=FACTOR))
PEOPLE, WITH_FACTOR = 10_000, 0.1
BASIS = (
    f"Made-up numbers. The factor is another illness, which alone admits {percent(FACTOR)} of "
    "those who have it. Each illness leads to admission independently. In the population, "
    f"{percent(WITH_FACTOR)} of both groups have it."
)
TASK_DISEASE, TASK_FACTOR = 0.2, 0.4
TASK_BOTH = float(admission(TASK_DISEASE, TASK_FACTOR))


def view(cases: float, controls: float) -> View:
    shares = {"controls": controls / 100, "factor": FACTOR}
    found = float(berkson_odds_ratio(cases=cases / 100, **shares))
    with_factor = [float(admission(alone / 100, FACTOR)) for alone in (cases, controls)]
    figure = sweep(
        "In hospital",
        lambda per_cent: berkson_odds_ratio(cases=per_cent / 100, **shares),
        inputs=np.arange(5.0, 101),
        marked=cases,
        level=("In the population: 1", 1),
        x=chart.axis("Cases admitted for their disease alone", range=[0, 100], ticksuffix="%"),
        y=log_axis("Odds ratio"),
        about={"Controls admitted": f"{controls:g}%", "Basis": BASIS},
    )
    cells = admitted(WITH_FACTOR, PEOPLE, cases=cases / 100, **shares)
    table = worked.Worked(
        f"Those admitted, of {PEOPLE:,} with each disease",
        worked.square(cells, rows=("Factor", "No factor")),
        [worked.odds_ratio(cells, ratio(found))],
    )
    return View(
        f"Among hospital patients the factor has an odds ratio of {ratio(found)}. In the "
        "population it has nothing to do with the disease.",
        f"Having the factor takes admission from {cases:g}% to {with_factor[0]:.0%} for cases, "
        f"and from {controls:g}% to {with_factor[1]:.0%} for controls.",
        BASIS,
        [figure],
        [table],
    )


LESSON = Lesson(
    number=8,
    part="b",
    title="Badly chosen controls: Berkson's admission bias",
    idea="What a study of hospital patients sees.",
    guess=Guess(
        f"Three made-up illnesses are unrelated. Hospitals admit {percent(CASES)} of people with "
        f"your cases' disease, {percent(CONTROLS)} of those with your controls' disease, and "
        f"{percent(FACTOR)} of those with a third, your suspected risk factor. How will the "
        "factor look in a study of hospital patients?",
        ["Protective", "Unrelated", "Harmful"],
        "Harmful",
        f"Its odds ratio will be {ratio(FOUND)}.",
    ),
    sliders=[
        Slider("cases", "Cases admitted", 5, 100, 100 * CASES, unit="%"),
        Slider("controls", "Controls admitted", 5, 100, 100 * CONTROLS, unit="%"),
    ],
    view=view,
    formulas=[r"OR=\frac{\big(1-(1-a)(1-f)\big)\,/\,a}{\big(1-(1-c)(1-f)\big)\,/\,c}"],
    explanation=[
        "The chances of admission are a for the cases' disease, c for the controls' and f for "
        "the factor. Someone with two illnesses has two ways in, so the factor is commoner in "
        "hospital than outside.",
        "It gains most in the group that is seldom admitted otherwise. If that is the cases, the "
        "factor looks harmful; if the controls, protective. The bias vanishes when a equals c, or "
        "when the factor brings nobody to hospital.",
        "One safeguard is to take controls with many different diagnoses, and from outside the "
        "hospital too, and see whether they agree.",
    ],
    exercise=Exercise(
        prompt=f"A made-up disease admits {percent(TASK_DISEASE)} of those who have it. A second, "
        f"independently, admits {percent(TASK_FACTOR)}. What share of people with both is "
        "admitted?",
        answer=100 * TASK_BOTH,
        tolerance=0.5,
        unit="%",
        hint="First find the chance that neither illness leads to admission.",
        working=f"1 − (1 − {TASK_DISEASE}) × (1 − {TASK_FACTOR}) is {percent(TASK_BOTH)}.",
        slips=[
            (100 * (TASK_DISEASE + TASK_FACTOR), "Adding the two counts some people twice."),
            (100 * (1 - TASK_BOTH), "That is the share who stay at home."),
        ],
    ),
    credit=f"{papers.HAENSZEL}, which draws on Berkson 1946",
)
