"""Bach's model: lung cancer in people who smoke, or did."""

import math
from collections.abc import Mapping

import numpy as np

from riskcore.common.checks import Array, Numbers
from riskcore.models.columns import SEXES, Column, Invalid, Mask, People
from riskcore.models.measures import Measure
from riskcore.models.tables import rows

AGE = Measure("age", "For Bach's model, the age", 50, 75)
YEARS = Measure("years", "For Bach's model, the years ahead", 1, 10)
CIGARETTES = Measure("cigarettes", "Cigarettes a day", 10, 60)
STARTED = Measure("started", "The age of starting", 1, 75)
STOPPED = Measure("stopped", "The age of stopping", 1, 75)
FEWEST_YEARS_SMOKED, MOST_YEARS_SMOKED, MOST_YEARS_QUIT = 25, 55, 20
_FEW = 1000


def bach_risk(
    age: Column,
    years: Column,
    *,
    sex: Column,
    cigarettes: Column,
    started: Column,
    stopped: Column = None,
    asbestos: Column = False,
    invalid: Invalid = "raise",
) -> Numbers:
    """The chance of a diagnosis of lung cancer within `years`, as a fraction, by Bach's model.

    Each year, those still well get lung cancer with chance p, and of the rest q die of something
    else. Each chance is 1 − survival^exp(Σ figure × value), after Bach et al., J Natl Cancer Inst
    2003;95:470. Its authors have not endorsed this implementation. It is not for anyone with
    symptoms or past lung cancer, and needs 25 to 55 years of smoking, ended at most 20 years ago.

    age: 50 to 75.
    years: 1 to 10, whole.
    sex: "female" or "male".
    cigarettes: 10 to 60 a day, on average while smoking.
    started, stopped: the ages of starting and stopping. Where `stopped` is None or NaN, the person
        smokes throughout. Give the age now for someone who stops today.
    asbestos: whether they were exposed to it at work.
    invalid: as in `prevent_risk`.

    >>> rc.bach_risk(60, 10, sex="male", cigarettes=40, started=18, stopped=[None, 60]).round(4)
    array([0.0923, 0.0608])
    """
    people = People(
        invalid,
        age=age,
        years=years,
        sex=sex,
        cigarettes=cigarettes,
        started=started,
        stopped=stopped,
        asbestos=asbestos,
    )
    ages, horizon = people.number(AGE), people.number(YEARS)
    people.refuse("years", horizon % 1 != 0, "Bach's model gives whole years only.")
    smokes = people.missing("stopped")
    smoked, since = _history(people, ages, smokes)
    fixed: dict[str, Array | Mask] = {
        "constant": True,
        "female": people.choice("sex", SEXES) == SEXES.index("female"),
        "asbestos": people.yes("asbestos"),
        "cigarettes": people.number(CIGARETTES),
    }
    cancer, well = np.zeros(people.shape), np.ones(people.shape)
    lasting = {event: _predictor(event, fixed) for event in ("lung_cancer", "other_death")}
    # A few people's years are worked out together, and a great many people's one by one.
    ahead = np.arange(horizon.max(initial=0)).reshape(-1, *(1 for _ in people.shape))
    for some in [ahead] if well.size <= _FEW else ahead[:, None]:
        now = {
            "age": ages + some,
            "years_smoked": smoked + some * smokes,
            "years_quit": since + some * ~smokes,
        }
        chances = (_chance(event, part + _predictor(event, now)) for event, part in lasting.items())
        for year, p, q in zip(some, *chances, strict=True):
            cancer += well * p * (year < horizon)
            well *= (1 - p) * (1 - q)
    return people.result(cancer)


def _history(people: People, age: Array, smokes: Mask) -> tuple[Array, Array]:
    """The years smoked, and the years since."""
    start = people.number(STARTED)
    end = np.where(smokes, age, people.number(STOPPED, np.logical_not(smokes)))
    # Rounded, so that 60.1 − 35.1 is on the limit of 25.
    smoked, since = np.round(end - start, 9), np.round(age - end, 9)
    known = people.sound("age", "stopped")
    people.refuse("stopped", known & (since < 0), "The age of stopping is above the age now.")
    people.refuse(
        "stopped",
        known & (since > MOST_YEARS_QUIT),
        f"Bach's model is for people who stopped at most {MOST_YEARS_QUIT} years ago.",
    )
    outside = (smoked < FEWEST_YEARS_SMOKED) | (smoked > MOST_YEARS_SMOKED)
    people.refuse(
        "started",
        people.sound("age", "stopped") & outside,
        f"Bach's model is for people who have smoked for {FEWEST_YEARS_SMOKED} to "
        f"{MOST_YEARS_SMOKED} years.",
    )
    return smoked, since


def _predictor(event: str, values: Mapping[str, Array | Mask]) -> Array:
    """Σ figure × value over the rows of these terms. A row with a knot is a cubic spline's."""
    total = np.zeros(())
    for row in rows("bach"):
        if row["term"] in values:
            value = np.asarray(values[row["term"]])
            if row["knot"]:
                past = value - float(row["knot"])
                value = past * past * past * (value > float(row["above"]))
            total = total + float(row[event]) * value
    return total


def _chance(event: str, predictor: Array) -> Array:
    survival = next(float(row[event]) for row in rows("bach") if row["term"] == "survival_1y")
    return np.asarray(-np.expm1(math.log(survival) * np.exp(predictor)))
