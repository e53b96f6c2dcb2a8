"""When an odds ratio is a relative risk."""

import numpy as np

import riskcore as rc
from riskcore.studies.biases import whole_population
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart
from riskui.figures.sweep import sweep
from riskui.wording import percent, ratio, worked

(TABLE,) = rc.example_studies()["lung"].tables
ODDS_RATIO = rc.odds_ratio(TABLE).value
RARE, COMMON = 0.001, 0.3
# So many that every stop of the slider gives whole people.
PEOPLE = 1000 * TABLE.cases
BASIS = (
    f"Smokers were {TABLE.exposed_cases} of {TABLE.cases} lung cancer cases and "
    f"{TABLE.exposed_controls} of {TABLE.controls} controls (Breslow and others, 1954). The "
    "incidence is made up, over whatever period the study covers."
)
TASK = rc.TwoByTwo(60, 30, 40, 70)
TASK_OR, TASK_RR = rc.odds_ratio(TASK).value, rc.risk_ratio(TASK).value


def at(incidence: float) -> rc.GroupRisks:
    return rc.risks_from_incidence(TABLE.case_exposure, TABLE.control_exposure, incidence)


def view(incidence: float) -> View:
    risks = at(incidence / 100)
    shares = TABLE.case_exposure, TABLE.control_exposure
    figure = sweep(
        "Relative risk",
        lambda per_cent: rc.risks_from_incidence(*shares, per_cent / 100).risk_ratio,
        inputs=np.arange(61.0),
        marked=incidence,
        level=(f"Odds ratio: {ratio(ODDS_RATIO)}", ODDS_RATIO),
        x=chart.axis("Share of everyone who develops the disease", range=[0, 60], ticksuffix="%"),
        y=chart.axis("Smokers against non-smokers", range=[1, 3.7]),
        about={"Basis": BASIS},
    )
    cells = whole_population(TABLE, incidence / 100, PEOPLE)
    table = worked.Worked(
        f"A made-up population of {PEOPLE:,}",
        worked.square(cells, worked.COHORT, ("Smokers", "Non-smokers")),
        [
            worked.risk_ratio(cells, ratio(float(risks.risk_ratio))),
            worked.odds_ratio(cells, ratio(ODDS_RATIO)),
        ],
    )
    return View(
        f"If {incidence:g}% of everyone develops the disease, the relative risk is "
        f"{ratio(float(risks.risk_ratio))}. The odds ratio stays at {ratio(ODDS_RATIO)}.",
        f"The risk is then {percent(float(risks.exposed))} for smokers and "
        f"{percent(float(risks.unexposed))} for non-smokers.",
        BASIS,
        [figure],
        [table],
    )


LESSON = Lesson(
    number=6,
    title="When an odds ratio is a relative risk",
    idea="One case-control study, with the disease rare or common.",
    guess=Guess(
        f"A case-control study of smoking finds an odds ratio of {ratio(ODDS_RATIO)}. Suppose the "
        f"disease struck {percent(COMMON)} of everyone. What would the relative risk be, smokers "
        "against non-smokers?",
        ["Lower than the odds ratio", "The same", "Higher than the odds ratio"],
        "Lower than the odds ratio",
        f"It would be {ratio(float(at(COMMON).risk_ratio))}. Slide the incidence down, and the "
        "two meet.",
    ),
    sliders=[Slider("incidence", "Incidence in everyone", 100 * RARE, 60, 100 * COMMON, 0.1, "%")],
    view=view,
    formulas=[
        r"RR=\frac{p_1}{1-p_1}\cdot\frac{(1-p_1)P+(1-p_2)(1-P)}{p_1P+p_2(1-P)}",
        r"OR=\frac{p_1}{1-p_1}\cdot\frac{1-p_2}{p_2}",
    ],
    explanation=[
        "A case-control study measures the shares exposed among cases, p₁, and among people who "
        "stayed free of the disease, p₂. It cannot measure the incidence P, because the "
        "investigator chose how many cases to take.",
        "The relative risk needs all three. As P nears 0 it drops out, and the odds ratio is "
        f"left. At an incidence of {percent(RARE)} the relative risk is {at(RARE).risk_ratio:.3f}, "
        f"and the odds ratio {ODDS_RATIO:.3f}.",
        "For a common disease the odds ratio lies further from 1 than the relative risk. Read as "
        "a relative risk, it exaggerates both harm and protection.",
    ],
    exercise=Exercise(
        prompt=f"In a made-up cohort, {TASK.exposed_cases} of {TASK.exposed} exposed people fall "
        f"ill, and {TASK.unexposed_cases} of {TASK.unexposed} unexposed. The relative risk is "
        f"{ratio(TASK_RR)}. What is the odds ratio?",
        answer=TASK_OR,
        tolerance=0.05,
        hint="The odds in each group are the ill divided by the well.",
        working=f"({TASK.exposed_cases} ÷ {TASK.exposed_controls}) ÷ ({TASK.unexposed_cases} ÷ "
        f"{TASK.unexposed_controls}) = {ratio(TASK_OR)}, well above the relative risk.",
        slips=[
            (TASK_RR, "That is the ratio of risks. Odds divide by the well, not by everyone."),
            (1 / TASK_OR, "That is upside down. Put the exposed on top."),
        ],
    ),
    credit=f"{papers.HAENSZEL}, which draws on Cornfield 1951",
)
