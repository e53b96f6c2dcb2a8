"""Pooling misleads: matched pairs."""

from dataclasses import replace

import riskcore as rc
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import forest, retouch
from riskui.wording import ratio, worked

PAIRS = rc.example_studies()["pairs"].pairs
assert PAIRS is not None
MATCHED = rc.matched_odds_ratio(PAIRS.case_only, PAIRS.control_only)
NO_AGREEMENT = rc.MatchedPairs(PAIRS.case_only, PAIRS.control_only, 0, 0)
BASIS = (
    f"Made-up counts. Only the case was exposed in {PAIRS.case_only} pairs, and only the control "
    f"in {PAIRS.control_only}."
)
TASK = rc.MatchedPairs(case_only=24, control_only=6, both=40, neither=30)
TASK_MATCHED = rc.matched_odds_ratio(TASK.case_only, TASK.control_only).value


def crude(pairs: rc.MatchedPairs) -> rc.Estimate[float]:
    return rc.odds_ratio(pairs.pooled())


def view(both: float, neither: float) -> View:
    pairs = replace(NO_AGREEMENT, both=round(both), neither=round(neither))
    rows = [forest.Row("Matched", MATCHED, "main"), forest.Row("Pooled", crude(pairs), "crude")]
    plot = forest.plot(rows, "Odds ratio", about={"Basis": BASIS})
    table = pairs.pooled()
    return View(
        f"Ignoring the matching gives an odds ratio of {ratio(crude(pairs).value)}. The matched "
        f"odds ratio stays at {ratio(MATCHED.value)}.",
        f"Of {table.cases} pairs, {table.exposed_cases} have an exposed case and "
        f"{table.exposed_controls} an exposed control.",
        BASIS,
        [retouch.held_forest(plot, (0.5, 1, 2, 5, 10, 30))],
        [
            worked.pairs(pairs, ratio(MATCHED.value)),
            worked.case_control("People, ignoring the pairs", table),
        ],
    )


LESSON = Lesson(
    number=7,
    part="b",
    title="Pooling matched pairs",
    idea="Which pairs count, and what ignoring the matching does.",
    guess=Guess(
        f"In a made-up study of matched pairs, only the case was exposed in {PAIRS.case_only} "
        f"pairs, and only the control in {PAIRS.control_only}. You then find {PAIRS.both} more "
        f"pairs with both exposed and {PAIRS.neither} with neither. What should happen to your "
        "estimate of the odds ratio?",
        ["It should fall", "It should stay the same", "It should rise"],
        "It should stay the same",
        f"It is {ratio(MATCHED.value)} either way. Pooling would give {ratio(crude(PAIRS).value)}.",
    ),
    sliders=[
        Slider("both", "Pairs with both exposed", 0, 200, PAIRS.both),
        Slider("neither", "Pairs with neither exposed", 0, 200, PAIRS.neither),
    ],
    view=view,
    formulas=[r"OR_{matched}=\frac{u}{v},\qquad OR_{pooled}=\frac{(u+w)(u+z)}{(v+w)(v+z)}"],
    explanation=[
        "Only the case is exposed in u pairs, and only the control in v. Both are in w, and "
        "neither in z. Each pair is a stratum of two people, and Mantel and Haenszel's estimate "
        "over those strata comes down to u ÷ v.",
        "A pair that agrees cannot say whether exposure goes with the disease. Yet such pairs "
        "decide the pooled figure: the more there are of both kinds, the nearer it comes to 1. "
        f"With none at all it is {ratio(crude(NO_AGREEMENT).value)}, the square of the right "
        "answer.",
        "Close matching on something tied to the exposure makes many pairs agree. A matched study "
        "therefore needs a matched analysis.",
    ],
    exercise=Exercise(
        prompt=f"In another made-up study, both were exposed in {TASK.both} pairs, only the case "
        f"in {TASK.case_only}, only the control in {TASK.control_only}, and neither in "
        f"{TASK.neither}. What is the odds ratio?",
        answer=TASK_MATCHED,
        tolerance=0.05,
        hint="Use only the pairs whose two members differ.",
        working=f"{TASK.case_only} ÷ {TASK.control_only} = {ratio(TASK_MATCHED)}.",
        slips=[
            (crude(TASK).value, "That is the pooled figure, which ignores the matching."),
            (1 / TASK_MATCHED, "That is upside down. Pairs with only the case exposed go on top."),
        ],
    ),
    credit=f"{papers.HAENSZEL}, which draws on Kraus 1958",
)
