"""One relative risk, very different absolute risks."""

from dataclasses import replace

import riskcore as rc
from riskcore import ingredients, worked_examples
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import curves, retouch
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.wording import percent, ratio

EXAMPLES = {example.id: example for example in worked_examples()}
LUNG, HEART = EXAMPLES["smoker-lung"], EXAMPLES["smoker-cardiovascular"]
AGE, YEARS = LUNG.patient.age, LUNG.patient.span
TIMES = float(
    ingredients.rate_at(papers.CARDIOVASCULAR.incidence, AGE)
    / ingredients.rate_at(papers.LUNG.incidence, AGE)
)
TASK = replace(HEART.patient, age=50, rr=3)
TASK_LUNG = replace(TASK, population=papers.LUNG)
GAP = 100 * (TASK.risk() - TASK_LUNG.risk())


def view(age: float, lung_rr: float, heart_rr: float) -> View:
    lung = replace(LUNG.patient, age=age, rr=lung_rr)
    heart = replace(HEART.patient, age=age, rr=heart_rr)
    return View(
        f"A man of {age:g} has a {YEARS:g}-year risk of "
        f"death of {percent(lung.risk())} from lung cancer, or {percent(heart.risk())} from "
        "cardiovascular disease.",
        f"Against all men, his relative risks are {lung_rr:g} and {heart_rr:g}. The same "
        f"{lung_rr:g} for cardiovascular death would give "
        f"{percent(replace(heart, rr=lung_rr).risk())}."
        if lung_rr != heart_rr
        else f"Against all men, his relative risk is {lung_rr:g} for both.",
        f"Numbers on the curves are relative risks. {papers.LUNG_BASIS}",
        [_chart(lung, "Death from lung cancer"), _chart(heart, "Cardiovascular death")],
    )


def _chart(patient: rc.Patient, title: str) -> Chart:
    return retouch.titled(curves.family(patient, (1, 5, 10), room=Room(held=102)), title)


LESSON = Lesson(
    number=1,
    title="One relative risk, very different absolute risks",
    idea="A heavy smoker's risks of two causes of death.",
    guess=Guess(
        f"A man of {AGE:g} smokes heavily. Compared with all men in 1983, he has "
        f"{LUNG.patient.rr:g} times the risk of lung cancer and {HEART.patient.rr:g} times the "
        f"risk of cardiovascular death. Which is likelier to kill him within {YEARS:g} years?",
        ["Lung cancer", "About the same", "Cardiovascular disease"],
        "Cardiovascular disease",
        f"His risk is {percent(HEART.patient.risk())}, against {percent(LUNG.patient.risk())} "
        "for lung cancer.",
    ),
    sliders=[
        Slider("age", "Entry age", 30, 90, AGE),
        Slider("lung_rr", "Relative risk, lung cancer", 0.5, 10, LUNG.patient.converted_rr, 0.1),
        Slider(
            "heart_rr", "Relative risk, cardiovascular", 0.5, 10, HEART.patient.converted_rr, 0.1
        ),
    ],
    view=view,
    formulas=[r"p=\int_a^{a+s} R\,h(t)\,\exp\Big(-\int_a^t (R\,h+o)\Big)\,dt"],
    explanation=[
        "The risk p over s years from entry age a adds up, age by age, the chance of being still "
        "alive and well times the rate of the disease. R is the relative risk, h the rate of the "
        "disease in all men, and o the rate of other deaths.",
        f"R only multiplies h. At {AGE:g}, cardiovascular deaths were {ratio(TIMES)} times as "
        "common as lung cancer deaths, so the smaller relative risk gives the larger risk.",
        f"On his own rates Dupont found {percent(HEART.published)} for cardiovascular death, and "
        f"{percent(LUNG.published)} for a diagnosis of lung cancer. His heavy smoker has over 20 "
        "cigarettes a day for the first and over 40 for the second.",
        "Each risk takes other deaths as average. A smoker's are not, so both are somewhat too "
        "high for him, and the two must not be added.",
    ],
    exercise=Exercise(
        prompt=f"Give a man of {TASK.age:g} a relative risk of {TASK.rr:g} for both diseases. By "
        "how many percentage points does one risk exceed the other?",
        answer=GAP,
        tolerance=1,
        hint="Set the sliders, then take the smaller risk from the larger.",
        working=f"{percent(TASK.risk())} less {percent(TASK_LUNG.risk())} is about {GAP:.0f} "
        "points.",
        slips=[(TASK.risk() / TASK_LUNG.risk(), "That is their ratio. Subtract instead.")],
    ),
    populations=[papers.CARDIOVASCULAR, papers.LUNG],
    credit=f"{papers.DUPONT}, Figures 5 and 7",
)
