"""Recall bias: cases and controls who remember differently."""

import numpy as np

from riskcore.studies.biases import recall_odds_ratio, recalled
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart
from riskui.figures.sweep import log_axis, sweep
from riskui.wording import percent, ratio, worked

EXPOSED, CASES, CONTROLS = 0.3, 0.9, 0.6
FOUND = float(recall_odds_ratio(EXPOSED, cases=CASES, controls=CONTROLS))
PEOPLE = 1000
BASIS = (
    f"Made-up numbers. In truth {percent(EXPOSED)} of both groups had the injury, and nobody "
    "reports one that did not happen."
)
TASK_EXPOSED, TASK_RECALL = 0.5, 0.5
TASK_FOUND = float(recall_odds_ratio(TASK_EXPOSED, cases=1, controls=TASK_RECALL))


def view(cases: float, controls: float) -> View:
    found = float(recall_odds_ratio(EXPOSED, cases=cases / 100, controls=controls / 100))
    figure = sweep(
        "As reported",
        lambda per_cent: recall_odds_ratio(EXPOSED, cases=cases / 100, controls=per_cent / 100),
        inputs=np.arange(20.0, 101),
        marked=controls,
        level=("In truth: 1", 1),
        x=chart.axis("Injured controls who remember", range=[20, 100], ticksuffix="%"),
        y=log_axis("Odds ratio"),
        about={"Injured cases who remember": f"{cases:g}%", "Basis": BASIS},
    )
    cells = recalled(EXPOSED, PEOPLE, cases=cases / 100, controls=controls / 100)
    table = worked.Worked(
        f"As reported. In truth {EXPOSED * PEOPLE:g} of each group were injured",
        worked.square(cells, rows=("Injured", "Not injured")),
        [worked.odds_ratio(cells, ratio(found))],
    )
    return View(
        f"The interviews give the injury an odds ratio of {ratio(found)}. In truth it has nothing "
        "to do with the disease.",
        f"It is reported by {EXPOSED * cases:.1f}% of cases and {EXPOSED * controls:.1f}% of "
        "controls.",
        BASIS,
        [figure],
        [table],
    )


LESSON = Lesson(
    number=8,
    part="c",
    title="Recall bias: remembering differently",
    idea="When the exposure is known only from interviews.",
    guess=Guess(
        f"In a made-up study, {percent(EXPOSED)} of cases and of controls once had a harmless "
        f"injury. Of the injured, {percent(CASES)} of cases remember it, and {percent(CONTROLS)} "
        "of controls. Nobody invents one. What odds ratio will the interviews give?",
        ["Below 1", "Exactly 1", "Above 1.5"],
        "Above 1.5",
        f"It is {ratio(FOUND)}, though nobody has lied.",
    ),
    sliders=[
        Slider("controls", "Injured controls who remember", 20, 100, 100 * CONTROLS, unit="%"),
        Slider("cases", "Injured cases who remember", 20, 100, 100 * CASES, unit="%"),
    ],
    view=view,
    formulas=[r"OR=\frac{p\,r_1\,/\,(1-p\,r_1)}{p\,r_2\,/\,(1-p\,r_2)}"],
    explanation=[
        "A share p of both groups was exposed. Of them, r₁ of the cases and r₂ of the controls "
        "say so. People who are ill search their past for a cause, and healthy controls have no "
        "reason to. An interviewer who knows who is ill may also press harder.",
        "Forgetting alone makes no association here: when r₁ equals r₂, the odds ratio is 1, "
        "however poor the memories. The difference between the groups makes it.",
        "Doll and Hill had a check. Some of their patients were thought to have lung cancer when "
        "interviewed, and proved not to. They reported smoking like the other people without it, "
        "which spoke against recall as the explanation.",
    ],
    exercise=Exercise(
        prompt=f"In another made-up study, {percent(TASK_EXPOSED)} of both groups were exposed. "
        f"Every exposed case remembers, but only {percent(TASK_RECALL)} of exposed controls. What "
        "odds ratio is reported?",
        answer=TASK_FOUND,
        tolerance=0.05,
        hint="Find the share of each group that reports it, and turn both shares into odds.",
        working=f"It is reported by {percent(TASK_EXPOSED)} of cases and "
        f"{percent(TASK_EXPOSED * TASK_RECALL)} of controls. The ratio of their odds is "
        f"{ratio(TASK_FOUND)}.",
        slips=[(1 / TASK_RECALL, "That is the ratio of the shares. Turn each into odds first.")],
    ),
    credit=papers.HAENSZEL,
)
