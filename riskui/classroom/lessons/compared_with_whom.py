"""Compared with whom? Prevalence and Dupont's equation (1)."""

from dataclasses import replace

import numpy as np

import riskcore as rc
from riskui.classroom import papers
from riskui.classroom.exercise import Exercise
from riskui.classroom.lesson import Guess, Lesson, Slider, View
from riskui.figures import chart, curves, retouch
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.figures.sweep import sweep
from riskui.wording import percent, ratio

SMOKING, HEAVY = papers.PRESETS["lung-smoker"], papers.PRESETS["lung-40"]
SHARE = SMOKING.prevalence or 0.0
SMOKER = papers.patient(papers.LUNG, 60, 20, SMOKING.rr, prevalence=SHARE)
AVERAGE = SMOKER.average()
NON_SMOKER, HEAVY_SMOKER = (replace(SMOKER, rr=rr, exposed_rr=SMOKER.rr) for rr in (1, HEAVY.rr))
TASK_RR, TASK_SHARE = 6, 0.2
CONVERTED = float(rc.population_rr(TASK_RR, prevalence=TASK_SHARE))


def view(prevalence: float, rr: float) -> View:
    smoker = replace(SMOKER, rr=rr, prevalence=prevalence / 100)
    non_smoker = replace(smoker, rr=1, exposed_rr=rr)
    conversion = sweep(
        "Against all men",
        lambda per_cent: rc.population_rr(rr, prevalence=per_cent / 100),
        inputs=np.arange(101.0),
        marked=prevalence,
        level=(f"Against non-smokers: {rr:g}", rr),
        x=chart.axis("Prevalence of smoking", range=[0, 100], ticksuffix="%"),
        y=chart.axis("A smoker's relative risk", range=[0, 14]),
        about={"Relative risk against non-smokers": f"{rr:g}"},
    )
    return View(
        f"If {prevalence:g}% of men smoke, a smoker with {rr:g} times a non-smoker's risk has "
        f"{ratio(smoker.converted_rr)} times the risk of all men.",
        f"At {smoker.age:g}, his {smoker.span:g}-year risk of death from lung cancer is "
        f"{percent(smoker.risk())}. A non-smoker's is {percent(non_smoker.risk())}, and the "
        f"average man's stays at {percent(AVERAGE.risk())}.",
        papers.LUNG_BASIS,
        [conversion, _risks(smoker)],
    )


def _risks(smoker: rc.Patient) -> Chart:
    family = curves.family(replace(AVERAGE, rr=smoker.converted_rr), [1], room=Room(held=65))
    return retouch.titled(family, "A smoker, beside all men (curve 1)")


LESSON = Lesson(
    number=3,
    title="Compared with whom?",
    idea="From a study's relative risk to one against everyone.",
    guess=Guess(
        f"Smokers have {SMOKER.rr:g} times the lung cancer risk of non-smokers, and "
        f"{100 * SHARE:g}% of men smoke. How many times the risk of all men does a smoker have?",
        ["Less than 3", "About 6", "About 9"],
        "Less than 3",
        f"It is {ratio(SMOKER.converted_rr)}, because “all men” includes the smokers.",
    ),
    sliders=[
        Slider("prevalence", "Prevalence of smoking", 0, 100, 100 * SHARE, 0.5, "%"),
        Slider("rr", "Relative risk, against non-smokers", 1, 12, SMOKING.rr, 0.1),
    ],
    view=view,
    formulas=[r"R_0=\frac{1}{1+p\,(R-1)},\qquad R_1=R\,R_0"],
    explanation=[
        "A study compares the exposed with the unexposed, which gives R. A registry's rates "
        "describe everyone: a mix of the two, with a share p exposed. Compared with everyone, the "
        "unexposed have the relative risk R₀ and the exposed R₁.",
        f"For smoking R₀ is {NON_SMOKER.converted_rr:.2f}. The same factor converts any dose: "
        f"the heaviest smokers' {HEAVY.rr:g} becomes {HEAVY_SMOKER.converted_rr:.1f}.",
        f"Leave the conversion out, and a smoker of {SMOKER.age:g} is told "
        f"{percent(replace(SMOKER, prevalence=None).risk())} instead of {percent(SMOKER.risk())}.",
        "The slider holds the rates of all men fixed and asks how they are shared out. It does "
        "not show what would happen if more men took up smoking. When the factor is very rare, "
        "the conversion changes almost nothing; when everyone has it, R₁ is 1.",
    ],
    exercise=Exercise(
        prompt=f"A made-up factor has a relative risk of {TASK_RR} compared with those without "
        f"it, and {percent(TASK_SHARE)} of people have it. What is their relative risk compared "
        "with everyone?",
        answer=CONVERTED,
        tolerance=0.05,
        hint="Divide R by 1 + p(R − 1), with p as a fraction.",
        working=f"{TASK_RR} ÷ (1 + {TASK_SHARE} × ({TASK_RR} − 1)) = {ratio(CONVERTED)}.",
        slips=[(CONVERTED / TASK_RR, "That is R₀, for the unexposed. Multiply it by R.")],
    ),
    populations=[papers.LUNG],
    uses=[("preset", SMOKING.id), ("preset", HEAVY.id)],
    credit=f"{papers.DUPONT}, equation (1) and Table I",
)
