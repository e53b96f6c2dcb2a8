"""DevCan's table of 190 age ranges, with and without gamma intervals.

Run it with `python -m benchmarks.registry`. The reference is the same table from SciPy's `quad`.
"""

import math
import statistics
import timeit
from collections.abc import Callable
from functools import partial
from itertools import combinations, pairwise

import numpy as np
from scipy.integrate import quad

import riskcore as rc
from riskcore.common.checks import Array
from riskcore.populations.rate_models import joinpoint
from riskcore.registry import developing, developing_interval

# Its three series have 20, 20 and 22 age groups, all with counts; DevCan's have 20 each.
POPULATION = rc.load("colorectal-female")
AGES = [*range(0, 91, 5), math.inf]
START, END = np.array(list(combinations(AGES, 2))).T


def by_quad() -> Array:
    """Fay's formula under `maj`, by adaptive quadrature over each five years."""
    series = (POPULATION.incidence, POPULATION.disease_deaths, POPULATION.other_deaths)
    cases, deaths, other = map(joinpoint, series)

    def density(age: float, competing: float) -> float:
        at = np.array(age)
        return float(
            cases.at(at) * np.exp(-deaths.cumulative(at) - competing * other.cumulative(at))
        )

    crude, net = (
        np.cumsum([0, *(quad(density, *ages, args=(competing,))[0] for ages in pairwise(AGES))])
        for competing in (1.0, 0.0)
    )
    first, last = np.searchsorted(AGES, START), np.searchsorted(AGES, END)
    at_risk = np.exp(-other.cumulative(START)) * (1 - net[first])
    return np.asarray((crude[last] - crude[first]) / at_risk)


def milliseconds(work: Callable[[], object], repeat: int) -> float:
    work()
    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=repeat))


def main() -> None:
    reference = milliseconds(by_quad, 3)
    gap = np.abs(by_quad() - developing(POPULATION, START, END, model="maj")).max()
    print(f"Reference, quad without intervals: {reference:.0f} ms; differs from maj by {gap:.0e}")
    for name, compute, target in (
        ("without intervals", developing, 20),
        ("with gamma intervals", developing_interval, 1000),
    ):
        taken = milliseconds(partial(compute, POPULATION, START, END), 15)
        print(
            f"{START.size} ranges {name}: {taken:.1f} ms (target {target:,} ms, "
            f"{'met' if taken <= target else 'MISSED'}); {taken / reference:.3f} × the reference"
        )


if __name__ == "__main__":
    main()
