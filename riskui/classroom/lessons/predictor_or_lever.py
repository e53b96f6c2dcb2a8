"""A predictor is not a lever: changing a model's inputs does not show a treatment."""

from functools import partial

import riskcore as rc
from riskcore import models
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart
from riskui.figures.chart import Chart
from riskui.wording import evidence
from riskui.wording.tables import Table

AGE, SYSTOLIC, FALL, TASK_FALL = 55, 145, 10, 20
TOTAL, HDL, EGFR = 5.5, 1.3, 90
RATIO = models.heart_ratios()["lower_pressure"]
FALLS = models.PRESSURE_FALL
BARS = {
    "No tablets": chart.MUTED,
    "Tablets, by retyping": chart.ORANGE,
    "Tablets, by the trials": chart.BLUE,
}
BASIS = (
    f"She is made up: total cholesterol {TOTAL} and HDL {HDL} mmol/L, eGFR {EGFR}, no smoking, "
    "diabetes or statin. The trials ran for about 4 years; 10 years is an assumption."
)
score = partial(
    rc.prevent_risk,
    AGE,
    sex="female",
    total_cholesterol=TOTAL,
    hdl=HDL,
    egfr=EGFR,
    diabetes=False,
    smoker=False,
    on_statin=False,
)


def untreated(systolic: float) -> float:
    return float(score(systolic=systolic, on_pressure_drug=False))


def retyped(systolic: float, fall: float) -> float:
    return float(score(systolic=systolic - fall, on_pressure_drug=True))


def by_trials(systolic: float, fall: float) -> float:
    after = rc.heart_risk_after(untreated(systolic), pressure_fall=fall, systolic=systolic)
    return float(after.value)


def shown(risk: float) -> str:
    """Two decimals, since the lesson turns on a tenth of a point."""
    return f"{100 * risk:.2f}%"


def view(systolic: float, fall: float) -> View:
    before, typed, tried = untreated(systolic), retyped(systolic, fall), by_trials(systolic, fall)
    person = f"a woman of {AGE} whose pressure goes from {systolic:g} to {systolic - fall:g} mmHg"
    return View(
        f"Retyped with tablets, her score {'rises' if typed > before else 'falls'} from "
        f"{shown(before)} to {shown(typed)}. By the trials, her risk falls to {shown(tried)}.",
        f"That is a heart attack or stroke in 10 years, for {person}.",
        BASIS,
        [_bars((before, typed, tried), person)],
    )


def _bars(risks: tuple[float, float, float], person: str) -> Chart:
    """Each is under its label. A dashed line carries the first one's end past the others."""
    percents = [100 * each for each in risks]
    traces = [chart.line("", [percents[0]] * 2, [0.2, -2.4], chart.MUTED, width=1.5, dash="dash")]
    labels = []
    for row, ((name, colour), risk) in enumerate(zip(BARS.items(), risks, strict=True)):
        traces.append(chart.line(name, [0, 100 * risk], [-row] * 2, colour, width=16))
        place = {"xanchor": "left", "yanchor": "bottom", "xshift": 4, "yshift": 12}
        labels.append(chart.note(f"{name}: {shown(risk)}", 0, -row, colour, **place))
    return Chart(
        name="predictor-or-lever",
        description="Her 10-year risk: with no tablets, as a retyped score, and by the trials.",
        traces=[each | {"hoverinfo": "skip"} for each in traces],
        layout=chart.layout(
            chart.axis("10-year risk", range=[0, 5], ticksuffix="%"),
            chart.axis("", range=[-2.4, 0.7], visible=False),
            annotations=labels,
            margin={"l": 16, "r": 16, "t": 10, "b": 48},
        ),
        table=Table(
            ["Estimate", "10-year risk (%)"],
            [[name, round(each, 2)] for name, each in zip(BARS, percents, strict=True)],
            {"Person": person, "Basis": BASIS},
        ),
    )


BEFORE = untreated(SYSTOLIC)
TASK_RATIO = RATIO.rr ** (TASK_FALL / RATIO.per)
TASK_RISK = 0.2
TASK = float(rc.heart_risk_after(TASK_RISK, pressure_fall=TASK_FALL, systolic=160).value)

LESSON = Lesson(
    number=9,
    title="A predictor is not a lever",
    idea="Pressure tablets, in a risk score and in trials.",
    guess=Guess(
        f"A woman of {AGE} has a systolic pressure of {SYSTOLIC}. PREVENT gives her a "
        f"{shown(BEFORE)} risk of a heart attack or stroke in 10 years. Tablets bring her to "
        f"{SYSTOLIC - FALL}. You type that in, and tick “takes pressure tablets”. Her score…",
        ["Falls by about a sixth", "Falls a little", "Rises"],
        "Rises",
        f"It becomes {shown(retyped(SYSTOLIC, FALL))}. Yet by the trials, the tablets lower her "
        f"risk to {shown(by_trials(SYSTOLIC, FALL))}.",
    ),
    sliders=[
        Slider("fall", "Fall on tablets (mmHg)", FALLS.low, FALLS.high, FALL),
        Slider("systolic", "Pressure before tablets (mmHg)", 140, 165, SYSTOLIC),
    ],
    view=view,
    formulas=[rf"p'=1-(1-p)^k,\qquad k={RATIO.rr:g}^{{\,d/{RATIO.per:g}}}"],
    explanation=[
        "A risk score compares different people, and nobody was given tablets at random. At the "
        "same pressure, a woman who needs tablets to stay there has a different past from one who "
        "does not, and PREVENT gives her the higher risk. The tablets mark that risk; they do not "
        "cause it. Retyping the inputs swaps her for someone else.",
        "A trial compares like with like, because chance decides who is treated. So keep her "
        "score p as the starting point, and apply the trials' ratio k for a fall of d mmHg. That "
        "is what “What if?” does on the Counselling page.",
        f"The ratio is {RATIO.rr:g} (95% limits {RATIO.low:g} to {RATIO.high:g}) for each "
        f"{RATIO.per:g} mmHg. {RATIO.note} {evidence.cite([RATIO.source])}",
    ],
    exercise=Exercise(
        prompt=f"A made-up man has a score of {TASK_RISK:.0%}. Tablets lower his pressure by "
        f"{TASK_FALL} mmHg. By the trials, what is his risk?",
        answer=100 * TASK,
        tolerance=0.2,
        unit="%",
        hint=f"Work out k for {TASK_FALL / RATIO.per:g} steps of {RATIO.per:g} mmHg, then p′.",
        working=f"k = {TASK_RATIO:.3f}, and 1 − {1 - TASK_RISK:g} to the power k is {TASK:.1%}.",
        slips=[
            (100 * TASK_RISK * TASK_RATIO, "Close: k acts on the rate, not on the risk itself."),
            (100 * (1 - (1 - TASK_RISK) ** RATIO.rr), f"That is for {RATIO.per:g} mmHg only."),
        ],
    ),
    uses=[("source", "prevent"), ("change", "lower_pressure")],
    credit=f"{models.citation('prevent').text}, in our own implementation",
)
