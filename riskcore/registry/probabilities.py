"""The chance of developing a disease between two ages, and of dying of it."""

import math

from numpy.typing import ArrayLike

from riskcore.common.checks import Numbers, plain
from riskcore.populations.population import Population
from riskcore.populations.rate_models import DEVCAN_STEP
from riskcore.registry.question import ask


def developing(
    population: Population,
    start: ArrayLike,
    end: ArrayLike = math.inf,
    *,
    model: str = "pmaj",
    step: float = DEVCAN_STEP,
    net: bool = False,
) -> Numbers:
    """The chance that a person alive and free of the disease at `start` develops it before `end`.

    `model` says how rates run within an age group: "constant", "maj" (lines between midpoints),
    "pmaj" (those lines in steps of `step` years, as in DevCan) or "wun" (DevCan's earlier life
    table, from and to group boundaries only). `net=True` leaves out other deaths, and needs a
    finite `end`. The default `end` is infinite, whereas `absolute_risk`'s lifetime stops at 105.

    `cohort_cautions` says what is doubtful about the rates, such as unknown deaths from the
    disease.

    `population` holds the rates. `start` and `end` are exact ages in years, and may be arrays. The
    chance is a fraction.

    >>> women = rc.load("breast-female-1996")
    >>> round(rc.developing(women, 50, 70, model="constant"), 6)
    0.062505
    """
    question = ask(population, start, end, dying=False, model=model, step=step, net=net)
    return plain(question.answer().reshape(question.shape))


def dying(
    population: Population,
    start: ArrayLike,
    end: ArrayLike = math.inf,
    *,
    model: str = "pmaj",
    step: float = DEVCAN_STEP,
    net: bool = False,
) -> Numbers:
    """The chance that a person alive at `start` dies of the disease before `end`.

    It counts everyone alive at `start`, with the disease or without. The options are those of
    `developing`; "wun" uses the age groups of the deaths from the disease.

    `population` holds the rates. `start` and `end` are exact ages in years, and may be arrays. The
    chance is a fraction. `model`, `step` and `net` are as in `developing`.

    >>> women = rc.load("breast-female-1996")
    >>> round(rc.dying(women, 0), 5)
    0.03194
    """
    question = ask(population, start, end, dying=True, model=model, step=step, net=net)
    return plain(question.answer().reshape(question.shape))
