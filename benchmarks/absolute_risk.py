"""The cost of a frame with named factors, and `absolute_risk` beside pyicare.

pyicare is installed into .venv-icare on first use. The argument `frames` leaves it out.
"""

import json
import resource
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import riskcore as rc
from riskcore.common.checks import Array
from riskcore.populations.rate_models import joinpoint

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE.parent / ".venv-icare"
POPULATION = rc.load("breast-female-1996")
YEARS = 20
WOMEN = rc.load("breast-female")
ENTRY_AGES = np.arange(100.0)


def cohort(size: int) -> tuple[Array, Array]:
    """Made-up people: whole ages from 20 to 85, which is all that iCARE takes, and risks."""
    random = np.random.default_rng(0)
    return random.integers(20, 86, size).astype(float), random.uniform(0.5, 11, size)


def ours(ages: Array, rrs: Array, repeats: int) -> tuple[float, Array]:
    def run() -> Array:
        return np.asarray(rc.absolute_risk(POPULATION, ages, YEARS, rrs, baseline="as_published"))

    return min(timeit.repeat(run, number=1, repeat=repeats)), run()


def theirs(ages: Array, rrs: Array, repeats: int) -> tuple[float, Array]:
    """iCARE takes a known R as one covariate ln R, with coefficient 1 and 200 zeros to compare."""
    python = ENVIRONMENT / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "pyicare==1.0.0"], check=True)
    job = {"ages": ages.astype(int).tolist(), "years": YEARS, "repeats": repeats}
    files = {
        "job.json": json.dumps(job),
        "incidence.csv": _yearly(POPULATION.incidence),
        "competing.csv": _yearly(POPULATION.other_deaths),
        "formula.txt": "log_rr",
        "coefficients.json": '{"log_rr": 1.0}',
        "reference.csv": "log_rr\n" + "0.0\n" * 200,
        "people.csv": "id,log_rr\n" + "".join(f"{i},{x}\n" for i, x in enumerate(np.log(rrs))),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_text(content)
        subprocess.run([python, "-I", HERE / "icare_side.py", folder], check=True)
        result = json.loads(Path(folder, "result.json").read_text())
    return result["seconds"], np.array(result["risks"])


def peak_megabytes(size: int) -> float:
    """The whole process's peak, interpreter and libraries included. Linux reports kilobytes."""
    ours(*cohort(size), repeats=1)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def _yearly(series: rc.Rates) -> str:
    rates = joinpoint(series).at(np.linspace(0.5, 109.5, 110))
    return "age,rate\n" + "".join(f"{age},{rate}\n" for age, rate in enumerate(rates))


def plain_frame(kind: str, step: float) -> None:
    """One move of a slider with a constant relative risk: `step` is new each time."""
    patient = rc.Patient(WOMEN, 45 + step, YEARS, 2 + step, prevalence=0.1)
    if kind == "counsel":
        rc.counsel(patient, treatment=rc.Treatment(0.7, 16), limits=(1.5, 4))
    else:
        patient.curves(ENTRY_AGES, [*range(1, 11), 2 + step])
        patient.risk(), patient.average().risk()


def factor_frame(kind: str, other: Callable[[float], rc.Exposure], step: float) -> None:
    """The same with dense breasts and one `other` factor: a curve for each level, or tamoxifen."""
    exposures = [rc.exposure("density", "d"), other(step)]
    patient = rc.Patient(WOMEN, 45 + step, YEARS, exposures=exposures)
    if kind == "counsel":
        rc.counsel(patient, treatment=rc.change("tamoxifen"))
    else:
        for level in exposures[0].factor.levels_for(WOMEN):
            patient.at_level("density", level).risk_by_age(ENTRY_AGES)
        patient.risk(), patient.average().risk()


def frames() -> None:
    others: dict[str, Callable[[float], rc.Exposure]] = {
        "family history": lambda step: rc.exposure("family_breast", "one"),
        "a score that is being dragged": lambda step: rc.exposure("score_breast", "prs313", z=step),
    }
    for kind in ("curves", "counsel"):
        jobs = [
            partial(plain_frame, kind),
            *(partial(factor_frame, kind, o) for o in others.values()),
        ]
        # They take turns, so that the machine's changes of speed fall on all alike.
        seconds = [
            [timeit.timeit(partial(job, step), number=1) for job in jobs]
            for step in np.linspace(0.01, 1, 100)
        ]
        plain, *named = np.median(seconds, axis=0)
        for name, cost in zip(others, named, strict=True):
            print(
                f"{kind}, density and {name}: {cost * 1e3:.2f} ms, {cost / plain:.2f}× the "
                f"{plain * 1e3:.2f} ms of a constant relative risk (target 2× at most)"
            )


def main() -> None:
    frames()
    if sys.argv[1:] == ["frames"]:
        return
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh_process:
        memory = fresh_process.submit(peak_megabytes, 100_000).result()
    ages, rrs = np.meshgrid(np.arange(20.0, 86), np.arange(1.0, 12))
    for name, people, repeats, target in [
        ("66 ages × 11 relative risks", (ages.ravel(), rrs.ravel()), 10, 10),
        ("100,000 people", cohort(100_000), 3, 12),
    ]:
        (mine, risks), (other, their_risks) = ours(*people, repeats), theirs(*people, repeats)
        print(
            f"{name}: {mine * 1e3:.1f} ms against iCARE's {other * 1e3:.0f} ms, "
            f"{other / mine:.1f}× faster (target {target}×); "
            f"results differ by at most {100 * np.abs(risks - their_risks).max():.2f} points"
        )
    print(f"100,000 people: peak memory {memory:.0f} MB (target under 300)")
    small, large = (ours(*cohort(size), repeats=3)[0] for size in (100_000, 1_000_000))
    print(f"A million people: {large:.2f} s, {large / small:.1f}× the time of 100,000 (target 12×)")


if __name__ == "__main__":
    main()
