"""How strong a confounder must be: Cornfield's condition."""

import math

import numpy as np

import riskcore as rc
from riskcore import published_figure
from riskcore.studies.biases import confounded_rr, only_carriers_ill
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart
from riskui.figures.sweep import log_axis, sweep
from riskui.wording import percent, ratio, worked

LUNG, CORONARY = published_figure("smoking-lung"), published_figure("smoking-coronary")
SMOKERS, OTHERS = 0.6, 0.1
LUNG_TEST, CORONARY_TEST = (
    rc.cornfield(rr, among_exposed=SMOKERS, among_unexposed=OTHERS) for rr in (LUNG, CORONARY)
)
STRONGEST = 1000
PEOPLE, CARRIERS_RISK = 1000, 0.1
BASIS = f"The gene and the counts are made up. The relative risk of {LUNG:g} is from Haenszel."
TASK_RR, TASK_SHARE = 4, 0.15
LEAST = TASK_SHARE * float(rc.cornfield_ratio(TASK_RR))


def view(smokers: float, others: float) -> View:
    shares = {"among_exposed": smokers / 100, "among_unexposed": others / 100}
    test = rc.cornfield(LUNG, **shares)
    needed = float(test.needed_rr)
    figure = sweep(
        "The gene alone",
        lambda strength: confounded_rr(strength, **shares),
        inputs=np.geomspace(1, STRONGEST, 61),
        marked=needed if needed <= STRONGEST else None,
        level=(f"Observed: {LUNG:g}", LUNG),
        x=log_axis("The gene's own relative risk", (1, 3, 10, 30, 100, 300, STRONGEST)),
        y=chart.axis("Smokers against non-smokers", range=[0, 23]),
        about={"Carriers": f"{smokers:g}% of smokers, {others:g}% of non-smokers", "Basis": BASIS},
        unmarked=f": nears {ratio(float(test.ratio))}",
    )
    cells = only_carriers_ill(CARRIERS_RISK, PEOPLE, **shares)
    table = worked.Worked(
        f"At the extreme: {percent(CARRIERS_RISK)} of carriers fall ill, and nobody else",
        worked.square(cells, worked.COHORT, ("Smokers", "Non-smokers")),
        [worked.risk_ratio(cells, ratio(float(test.ratio)))],
    )
    return View(
        f"The gene could explain a relative risk of {LUNG:g} if it multiplied the risk of lung "
        f"cancer by {ratio(needed)}."
        if math.isfinite(needed)
        else f"However much it raised the risk of lung cancer, this gene could not explain a "
        f"relative risk of {LUNG:g}.",
        f"It is {ratio(float(test.ratio))} times as common in smokers as in non-smokers.",
        BASIS,
        [figure],
        [table],
    )


LESSON = Lesson(
    number=7,
    part="c",
    title="How strong a confounder must be",
    idea="Cornfield's condition, on smoking and a made-up gene.",
    guess=Guess(
        f"Smokers die of lung cancer {LUNG:g} times as often as non-smokers. A sceptic blames a "
        f"gene, carried by {percent(SMOKERS)} of smokers and {percent(OTHERS)} of non-smokers. "
        "By how much must the gene multiply the risk to explain it all?",
        [f"About {LUNG:g} times", "About 50 times", "No amount is enough"],
        "No amount is enough",
        f"Even if only carriers fell ill, smokers' risk would be just "
        f"{ratio(float(LUNG_TEST.ratio))} times as high.",
    ),
    sliders=[
        Slider("smokers", "Smokers with the gene", 5, 100, 100 * SMOKERS, unit="%"),
        Slider("others", "Non-smokers with the gene", 5, 50, 100 * OTHERS, unit="%"),
    ],
    view=view,
    formulas=[r"R=\frac{1+f_1\,(G-1)}{1+f_0\,(G-1)}\;<\;\frac{f_1}{f_0}\quad(f_1>f_0)"],
    explanation=[
        "Suppose smoking did nothing, and a confounder multiplied the risk by G. It is found in a "
        "share f₁ of smokers and f₀ of non-smokers. Pooling carriers with everyone else then "
        "gives smoking the relative risk R.",
        "As G grows, R nears f₁ ÷ f₀ and never passes it. So to explain a relative risk, a "
        "confounder must be at least that many times as common among the exposed.",
        f"Weak associations are easier to explain away. The question's gene could account for "
        f"smokers' relative risk of {CORONARY:g} for coronary disease, with a G of only "
        f"{ratio(float(CORONARY_TEST.needed_rr))}.",
    ],
    exercise=Exercise(
        prompt=f"A made-up study finds a relative risk of {TASK_RR}. A suspected confounder is "
        f"present in {percent(TASK_SHARE)} of the unexposed. At the very least, how common must "
        "it be among the exposed to explain it all?",
        answer=100 * LEAST,
        tolerance=1,
        unit="%",
        hint="The ratio of its two prevalences must reach the relative risk.",
        working=f"{TASK_RR} × {percent(TASK_SHARE)} = {percent(LEAST)}, and then only if nobody "
        "without the confounder ever fell ill.",
        slips=[(100 * TASK_SHARE / TASK_RR, "It must be commoner among the exposed, not rarer.")],
    ),
    credit=f"{papers.HAENSZEL}, which draws on Cornfield and others 1959",
)
