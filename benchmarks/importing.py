"""Importing a whole registry, and the pages with 500 populations on offer.

Run it with `python -m benchmarks.importing`, on Linux. CDC's layout is filled with made-up figures;
its real file was not tried. The reference is Python's own `csv` module splitting the same file.
To time Scotland too, name the folder that holds its three files.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
import timeit
import zipfile
from datetime import date
from functools import partial
from pathlib import Path

from riskui.counselling import page as counselling
from riskui.curves import page as curves
from riskui.registry import page as registry
from riskui.sources.common import names
from riskui.state import population_folder, populations
from riskui.state.inputs import Edit
from riskui.state.offer import Populations
from riskui.widgets import live
from riskui.widgets.frame import Page
from tests.made_up_registry import CDC_HEADER, cdc_rows

COMMAND = [sys.executable, "-c", "from riskui.server.command import main; main()", "import"]
SITES = [f"Site {number}" for number in range(28)]
RACES = [f"Group {letter}" for letter in "ABCDE"]
# With these sites and races, each year is 19,152 rows.
YEARS = (13, 26, 53)
LAST_YEAR = 2022
AGES = range(40, 60)


def command(*arguments: object) -> tuple[float, float, str]:
    """Seconds, peak megabytes, and how many populations were built, in a process of its own."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        taken = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        said = output.read()
    assert process.returncode == 0, said
    return taken, usage.ru_maxrss / 1024, said.rpartition("\nBuilt ")[2].partition(";")[0]


def write_cdc(path: Path, years: int) -> int:
    """Returns the number of rows."""
    rows = 0
    with path.open("w") as file:
        print(CDC_HEADER, file=file)
        for row in cdc_rows(SITES, range(LAST_YEAR - years + 1, LAST_YEAR + 1), RACES):
            print(*row, sep="|", file=file)
            rows += 1
    return rows


def split(path: Path) -> None:
    with path.open(newline="") as file:
        for _ in csv.reader(file, delimiter="|"):
            pass


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def national(folder: Path) -> None:
    """Leaves the populations by race in `folder`/populations."""
    path, usual = folder / "BYAGE.TXT", ("--borrow-deaths", "--place", "Made-up land")
    recent = ("--years", f"{LAST_YEAR - 4}-{LAST_YEAR}")
    for years in YEARS:
        rows = write_cdc(path, years)
        reference = timeit.timeit(partial(split, path), number=1)
        taken, memory, built = command(path, *usual, *recent, "--dry-run")
        print(
            f"{rows:,} rows, {built} populations: {taken:.1f} s, {taken / reference:.0f} × the "
            f"reference; {memory:.0f} MB; {1e6 * taken / rows:.0f} µs and "
            f"{2**20 * memory / rows:.0f} bytes a row"
        )
    with zipfile.ZipFile(zipped := folder / "national.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(path, path.name)
    every_year = f"{LAST_YEAR - max(YEARS) + 1}-{LAST_YEAR}"
    taken, memory, built = command(
        zipped, *usual, "--years", every_year, "--by", "RACE", "--folder", folder / "populations"
    )
    print(
        f"The same zipped, every year and race, {built} populations saved: {taken:.1f} s, "
        f"{taken / reference:.0f} × the reference (target 30 s, {verdict(taken <= 30)}); "
        f"{memory:.0f} MB (target 1 GB, {verdict(memory <= 1024)})"
    )


def scotland(folder: Path) -> None:
    taken, memory, built = command(
        folder / "scotland-incidence.csv",
        *("--deaths", folder / "scotland-cancer-deaths.csv"),
        *("--all-deaths", folder / "scotland-life-tables.xlsx"),
        *("--place", "Scotland", "--years", "2015-2017", "--carry-on", "--dry-run"),
    )
    met = verdict(taken <= 10 and int(built) >= 75)
    print(
        f"Scotland: {built} populations in {taken:.1f} s (target 75 in 10 s, {met}); "
        f"{memory:.0f} MB"
    )


def sweep(page: Page, inputs: dict[str, str], known: Populations) -> None:
    for age in AGES:
        edits = [Edit("start" if page is registry.PAGE else "age", str(age))]
        live.drawn(page, inputs, edits, known, date.today(), names.of_scenario())


def frames(folder: Path) -> None:
    cases = {
        "Curves": (curves.PAGE, {"dataset": "breast-female", "rr": "2"}),
        "Counselling": (counselling.PAGE, {"rr": "3", "change": "tamoxifen", "confirmed": "yes"}),
        "Registry": (registry.PAGE, {"dataset": "breast-female", "end": "ever"}),
    }
    population_folder.watch()
    few = populations.available()
    os.environ[population_folder.VARIABLE] = str(folder)
    first, later = (timeit.timeit(population_folder.watch, number=1) for _ in range(2))
    print(
        f"{len(populations.available())} populations: {first:.1f} s at start-up, and "
        f"{1000 * later:.0f} ms for each later look, in a thread"
    )
    for name, case in cases.items():
        sweeps = [partial(sweep, *case, known) for known in (few, populations.available())]
        # In turns, since the machine's speed drifts.
        turns = [[timeit.timeit(each, number=1) for each in sweeps] for _ in range(9)]
        before, after = map(min, zip(*turns, strict=True))
        print(
            f"A frame of {name}: {1000 * after / len(AGES):.1f} ms, {after / before:.2f} × that "
            "with only the built-in populations"
        )


def main() -> None:
    for folder in sys.argv[1:]:
        scotland(Path(folder))
    with tempfile.TemporaryDirectory() as scratch:
        national(Path(scratch))
        frames(Path(scratch) / "populations")


if __name__ == "__main__":
    main()
