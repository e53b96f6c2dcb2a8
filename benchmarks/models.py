"""How long each published model takes to score a DataFrame of a million made-up people.

Run with `python -m benchmarks.models`. The reference is pyprevent, called once a person.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import pyprevent

import riskcore as rc
from tests.model_people import cohorts

PEOPLE, TARGET = 1_000_000, 5.0
MODELS: dict[str, Callable[..., object]] = {
    "prevent": rc.prevent_risk,
    "score2": rc.score2_risk,
    "bach": rc.bach_risk,
}


def seconds(model: Callable[..., object], people: Any) -> float:
    start = time.perf_counter()
    model(**people)
    return time.perf_counter() - start


def reference(people: Any) -> float:
    order = "sex age total_cholesterol hdl systolic diabetes smoker bmi egfr on_pressure_drug"
    theirs = people[[*order.split(), "on_statin"]]
    theirs[["total_cholesterol", "hdl"]] /= rc.models.MG_DL.scale
    start = time.perf_counter()
    for person in theirs.itertuples(index=False, name=None):
        pyprevent.calculate_10_yr_ascvd_risk(*person)
    return time.perf_counter() - start


def main() -> int:
    people = cohorts(PEOPLE)
    theirs = reference(people["prevent"])
    print(f"Reference: pyprevent, {theirs:.2f} s")
    slowest = 0.0
    for name, model in MODELS.items():
        tenth, whole = seconds(model, people[name][: PEOPLE // 10]), seconds(model, people[name])
        print(
            f"{name:8} {whole:.2f} s (target {TARGET:g} s), {whole / theirs:.2f} of the reference, "
            f"{whole / tenth:.0f}× the time of a tenth as many"
        )
        slowest = max(slowest, whole)
    return slowest > TARGET


if __name__ == "__main__":
    sys.exit(main())
