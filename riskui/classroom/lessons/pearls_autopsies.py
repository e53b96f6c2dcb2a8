"""Badly chosen controls: Pearl's autopsies."""

import riskcore as rc
from riskcore.studies.biases import table_from_shares, tainted_exposure, tainted_share
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import forest, retouch
from riskui.wording import percent, ratio, worked

(PEARL,) = rc.example_studies()["pearl"].tables
FOUND = rc.odds_ratio(PEARL)
CASES, CONTROLS = PEARL.case_exposure, PEARL.control_exposure
ENOUGH = tainted_share(CASES, CONTROLS)
BASIS = (
    f"{PEARL.cases} cases and as many controls, with Pearl's matching ignored. The slider is a "
    "what-if for two unrelated diseases: Haenszel does not say how many controls had died of "
    "tuberculosis."
)
TASK_TRUE, TASK_TAINTED = 0.1, 0.2
TASK_SEEN = tainted_exposure(TASK_TRUE, TASK_TAINTED)


def view(tainted: float) -> View:
    seen = tainted_exposure(CASES, tainted / 100)
    tables = {
        name: table_from_shares(CASES, share, PEARL.cases)
        for name, share in (("With fair controls", CASES), ("With your controls", seen))
    }
    fair, yours = map(rc.odds_ratio, tables.values())
    rows = [
        forest.Row("Fair controls", fair, "main"),
        forest.Row("Your controls", yours, "crude"),
        forest.Row("Pearl's controls", FOUND),
    ]
    plot = forest.plot(rows, "Odds ratio", about={"Basis": BASIS})
    return View(
        f"If {tainted:g}% of the controls died of tuberculosis, its odds ratio for cancer comes "
        f"out at {yours.value:.2f}. Fair controls would give {ratio(fair.value)}.",
        f"Active tuberculosis is found in {seen:.1%} of your controls, against {CASES:.1%} of "
        "the people with cancer.",
        BASIS,
        [retouch.held_forest(plot, (0.05, 0.1, 0.2, 0.5, 1, 2))],
        [worked.case_control(*each, ("Tuberculosis", "None")) for each in tables.items()],
    )


LESSON = Lesson(
    number=8,
    part="a",
    title="Badly chosen controls: Pearl's autopsies",
    idea="Did tuberculosis protect against cancer?",
    guess=Guess(
        f"At autopsy, Pearl found active tuberculosis in {CASES:.1%} of people with cancer and "
        f"{CONTROLS:.1%} of controls. Suppose the two diseases are unrelated. What share of "
        "controls, there only because tuberculosis killed them, would make the whole gap?",
        ["About a tenth", "About a third", "More than half"],
        "About a tenth",
        f"{ENOUGH:.1%} is enough to give his odds ratio of {FOUND.value:.2f}.",
    ),
    sliders=[
        Slider(
            "tainted", "Controls who died of tuberculosis", 0, 30, round(100 * ENOUGH, 1), 0.2, "%"
        )
    ],
    view=view,
    formulas=[r"p_2=s+(1-s)\,p"],
    explanation=[
        "Controls should show how common the factor is among the living who lack the disease. "
        "Say that is p, the same as in the cases. If a share s of controls was chosen because of "
        "the factor, all of those have it, and the controls show p₂ instead.",
        "Everyone at autopsy died of something, and many of Pearl's controls had died of "
        "tuberculosis. It seemed to protect against cancer, and patients were even treated with "
        "tuberculin. Carlson and Bell took their controls from deaths from heart disease, and "
        "found no difference.",
        f"The confidence interval gives no warning: Pearl's runs from {FOUND.low:.2f} to "
        f"{FOUND.high:.2f}. It allows for chance, and not for bias.",
    ],
    exercise=Exercise(
        prompt=f"A made-up factor is present in {percent(TASK_TRUE)} of people, ill or well. But "
        f"{percent(TASK_TAINTED)} of your controls come from a clinic for that very factor. What "
        "share of all your controls has it?",
        answer=100 * TASK_SEEN,
        tolerance=0.5,
        unit="%",
        hint="All of the clinic's controls have it, and the usual share of the rest.",
        working=f"{TASK_TAINTED} + (1 − {TASK_TAINTED}) × {TASK_TRUE} is {percent(TASK_SEEN)}.",
        slips=[
            (
                100 * (TASK_TRUE + TASK_TAINTED),
                "The usual share applies only to the other controls.",
            )
        ],
    ),
    credit=f"{papers.HAENSZEL}, which recounts Pearl 1929",
)
