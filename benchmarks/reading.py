"""Reading large files, and others' sliders meanwhile: `python -m benchmarks.reading [part …]`.

The files are made up. The reference for a text file is Python's own `csv` module splitting it into
cells.
"""

import asyncio
import csv
import io
import string
import sys
import tempfile
import time
import timeit
import tracemalloc
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from itertools import count, cycle, product
from pathlib import Path
from threading import Event

import numpy as np
import psutil

import riskcore as rc
from benchmarks.client import session
from riskcore.reading import ROOM, RateFile, ReadingNote, read_rates
from riskui.server import uploads
from tests.made_up import workbook
from tests.server import chromium, dashboard

HEADER = (
    '"Notes"\t"County"\t"County Code"\t"Year"\t"Year Code"\t"Sex"\t"Sex Code"\t'
    '"Single-Year Ages"\t"Single-Year Ages Code"\tDeaths\tPopulation\tCrude Rate\n'
)
AGES = ["< 1 year", *(f"{age} years" for age in range(1, 85)), "85+ years"]
YEARS = range(2010, 2020)
SELECT = {"County": "County 1", "Year": list(YEARS), "Sex": "Female"}


def wonder_file(megabytes: float) -> bytes:
    file = io.StringIO()
    file.write(HEADER)
    for county in count(1):
        for year, sex, (code, age) in product(YEARS, ("Female", "Male"), enumerate(AGES)):
            deaths, people = 10 + code * county + year % 7, 50_000 + 1_009 * county + year + code
            file.write(
                f'\t"County {county}"\t"{county}"\t"{year}"\t"{year}"\t"{sex}"\t"{sex[0]}"\t'
                f'"{age}"\t"{code}"\t{deaths}\t{people}\t{1e5 * deaths / people:.1f}\n'
            )
        if file.tell() >= megabytes * 2**20:
            break
    return (file.getvalue() + '"---"\n"Dataset: made up"\n').encode()


def read(data: bytes) -> rc.Rates:
    return read_rates(io.BytesIO(data), select=SELECT)


def split(data: bytes) -> object:
    return list(csv.reader(io.StringIO(data.decode()), delimiter="\t"))


def refuse(data: bytes) -> None:
    with suppress(rc.InputError):
        read(data)
        raise AssertionError("The file was not refused.")


def seconds(work: Callable[[], object], number: int = 1) -> float:
    # timeit turns garbage collection off, which would flatter code that makes many lists.
    return min(timeit.repeat(work, "import gc; gc.enable()", number=number, repeat=3)) / number


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def sizes() -> None:
    for megabytes in (2.5, 5, 10, 19):
        data = wonder_file(megabytes)
        taken, reference = (seconds(partial(work, data)) for work in (read, split))
        memory = peak_megabytes(partial(read, data))
        target = f" (target 3 s, {'met' if taken <= 3 else 'MISSED'})" if megabytes == 10 else ""
        print(
            f"{megabytes:g} MB: {taken:.2f} s{target}; {taken / reference:.1f} × the reference; "
            f"{taken / megabytes:.3f} s and {memory / megabytes:.1f} MB of memory for each MB"
        )
    for name, data in (("21 MB", wonder_file(21)), ("600,000 rows", b"40,1\n" * 600_000)):
        print(f"Refusing {name}: {1000 * seconds(partial(refuse, data)):.0f} ms")


def sheets() -> None:
    rows = [["Age", "Rate per 1,000", *"abcdefghij"], *([age, *[0.5] * 11] for age in range(101))]
    many, one = (workbook(**{str(n): rows for n in range(size)}) for size in (70, 1))

    def first(data: bytes) -> rc.Rates:
        return read_rates(io.BytesIO(data), select={"Sheet": "0"}, carry_on=True)

    taken, alone = (seconds(partial(first, data)) for data in (many, one))
    print(f"One sheet of 70: {taken:.2f} s, {taken / alone:.1f} × that sheet alone")


def accents() -> None:
    table = "\nAge,Cases,Population\n0+,1,100\n"
    odd, plain = (
        seconds(partial(lambda text: read_rates(io.StringIO(text)), title + table))
        for title in ("a" + "\u0315\u0300" * 15_000, "a" * 30_000)
    )
    print(f"A title of 30,000 accents: {1000 * odd:.0f} ms, {odd / plain:.1f} × one of letters")


def crowd() -> None:
    """Six users at once open the costliest text: 20 MB in which no cell is soon repeated."""
    labels = cycle(map("".join, product(string.ascii_letters, repeat=3)))
    lines = ["Age,Cases,Population," + ",".join(next(labels) for _ in range(20))]
    lines += [f"{n % 80},1,9," + ",".join(next(labels) for _ in range(20)) for n in range(240_000)]
    data = "\n".join(lines).encode()
    del lines

    def opened() -> RateFile | None:
        with suppress(rc.InputError):
            (file := RateFile(data)).table()
            return file
        return None

    ROOM.size, peak = uploads.FOR_READING, 0
    with ThreadPoolExecutor(6) as pool:
        users = [pool.submit(opened) for _ in range(6)]
        while wait(users, 0.02).not_done:
            peak = max(peak, psutil.Process().memory_info().rss)
    refused = sum(user.result() is None for user in users)
    print(f"Six of the costliest files at once: {refused} refused; at most {peak >> 20} MB")


async def drag(port: int, ready: Event, done: Event) -> list[tuple[float, float]]:
    """When each move began and how long its answer took, for one user who drags without pause."""
    moves, ages = [], cycle(range(20, 80))
    async with session(port) as user:
        ready.set()
        while not done.is_set():
            moves.append((time.perf_counter(), await user.move("age", next(ages))))
            await asyncio.sleep(1 / 60)
    return moves


def upload() -> None:
    """A browser uploads the largest file to the real server, while another user drags."""
    ready, done = Event(), Event()
    with (
        tempfile.TemporaryDirectory() as folder,
        dashboard() as server,
        chromium() as browser,
        ThreadPoolExecutor(1) as pool,
    ):
        (file := Path(folder) / "large.txt").write_bytes(wonder_file(19.7))
        page = browser.new_page()
        page.goto(f"{server.url}/data")
        page.wait_for_selector(".plot .js-line", state="attached")
        dragging = pool.submit(asyncio.run, drag(server.port, ready, done))
        try:
            ready.wait(60)
            page.wait_for_timeout(3000)
            began = time.perf_counter()
            page.locator("input[type=file]").set_input_files(file)
            page.get_by_placeholder("Choose one, or several").wait_for(timeout=120_000)
            taken = time.perf_counter() - began
        finally:
            done.set()
        starts, lags = np.array(dragging.result()).T
    before, during = 1000 * lags[starts < began], 1000 * lags[starts >= began]
    usual, slow = np.percentile(before, 95), np.percentile(during, 95)
    print(
        f"Uploading and reading 19.7 MB took {taken:.1f} s. Meanwhile 95% of another user's "
        f"{during.size} moves were answered within {slow:.0f} ms, {slow / usual:.1f} × as long as "
        f"before it; the slowest took {during.max():.0f} ms"
    )


def main() -> None:
    warnings.simplefilter("ignore", ReadingNote)
    parts = {part.__name__: part for part in (sizes, sheets, accents, crowd, upload)}
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
