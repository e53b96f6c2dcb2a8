"""Pooling misleads: Mantel and Haenszel's example."""

import riskcore as rc
from riskcore import published_figure
from riskcore.studies.biases import case_exposure, table_from_shares
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import forest, retouch
from riskui.wording import estimates, ratio, worked

FIRST, SECOND = rc.example_studies()["pooling"].tables
EACH = rc.odds_ratio(FIRST).value
TOGETHER = rc.pooled([FIRST, SECOND])
POOLED = rc.odds_ratio(TOGETHER).value
# Enough people that rounding to whole ones leaves the second stratum's odds ratio alone.
SIZE = 10_000
BASIS = f"Made-up counts: {SIZE:,} cases and {SIZE:,} controls in each stratum."
TASK = (rc.TwoByTwo(20, 30, 5, 45), rc.TwoByTwo(45, 5, 30, 20))
TASK_COMBINED = rc.mantel_haenszel(TASK).value
TASK_POOLED = rc.pooled(TASK)
TASK_CRUDE = rc.odds_ratio(TASK_POOLED).value


def view(exposed: float) -> View:
    strata = [
        table_from_shares(case_exposure(share, EACH), share, SIZE)
        for share in (FIRST.control_exposure, exposed / 100)
    ]
    combined, crude = rc.mantel_haenszel(strata), rc.odds_ratio(rc.pooled(strata))
    named = dict(zip(("First stratum", "Second stratum"), strata, strict=True))
    rows = [
        *(forest.Row(name, rc.odds_ratio(table)) for name, table in named.items()),
        forest.Row("Mantel–Haenszel", combined, "main"),
        forest.Row("Pooled", crude, "crude"),
    ]
    plot = forest.plot(rows, "Odds ratio", about={"Basis": BASIS})
    return View(
        f"Pooling the two strata gives an odds ratio of {crude.value:.2f}. Mantel and Haenszel's "
        f"method gives {combined.value:.2f}, in line with each stratum.",
        f"In the first stratum {100 * FIRST.control_exposure:g}% of controls are exposed, and in "
        f"the second {exposed:g}%.",
        BASIS,
        [retouch.held_forest(plot, (0.8, 1, 2, 3, 5, 8))],
        [worked.case_control(*each) for each in (named | {"Their sum": rc.pooled(strata)}).items()],
        worked.mantel_haenszel(strata, estimates.texts(combined)[0]),
    )


def _shares(table: rc.TwoByTwo) -> str:
    return f"{table.case_exposure:.0%} of cases and {table.control_exposure:.0%} of controls"


LESSON = Lesson(
    number=7,
    part="a",
    title="Pooling two strata",
    idea="Mantel and Haenszel's example.",
    guess=Guess(
        f"In one stratum, {_shares(FIRST)} are exposed. In another of the same size, "
        f"{_shares(SECOND)} are. Each has an odds ratio of {ratio(EACH)}. What is the odds ratio "
        "when you add the two tables together?",
        ["Close to 1", "The same as in each", "About twice that"],
        "Close to 1",
        f"It is {ratio(POOLED)}, far below that of either stratum.",
    ),
    sliders=[
        Slider(
            "exposed",
            "Controls exposed in the second stratum",
            100 * FIRST.control_exposure,
            100 * SECOND.control_exposure,
            100 * SECOND.control_exposure,
            unit="%",
        )
    ],
    view=view,
    formulas=[r"OR_{MH}=\frac{\sum_i a_i d_i/N_i}{\sum_i b_i c_i/N_i}"],
    explanation=[
        "In each stratum of N people, a and b are the exposed and unexposed cases, and c and d "
        "the exposed and unexposed controls. Mantel and Haenszel's estimate compares people only "
        "within a stratum. It is a weighted average of the strata's odds ratios, so it cannot "
        "leave their range.",
        f"The pooled ratio can. Added together, {_shares(TOGETHER)} are exposed: the gulf between "
        "the strata swamps the difference within each. Make the strata alike, and pooling does "
        "no harm.",
        f"Haenszel's paper prints {published_figure('pooled-as-printed'):g} for the pooled figure. "
        f"That is a misprint: its own proportions give {ratio(POOLED)}.",
    ],
    exercise=Exercise(
        prompt=f"Two made-up strata have (a, b, c, d) = {TASK[0].cells} and {TASK[1].cells}. "
        "What odds ratio do you get by pooling them? Give two decimals.",
        answer=TASK_CRUDE,
        tolerance=0.05,
        hint="Add the tables cell by cell, then work out ad ÷ bc.",
        working=f"The sum is {TASK_POOLED.cells}, so ad ÷ bc = {ratio(TASK_CRUDE)}. Each stratum "
        f"by itself gives {ratio(TASK_COMBINED)}.",
        slips=[(TASK_COMBINED, "That is the right odds ratio. Now see what pooling makes of it.")],
    ),
    credit=f"{papers.HAENSZEL}, which takes the example from Mantel and Haenszel 1959",
)
