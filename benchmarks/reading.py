"""Reading a large WONDER file, refusing one that is too large, and listing the populations.

Run it with `python -m benchmarks.reading`. The files are made up. The reference is Python's own
`csv` module splitting the same file into cells.
"""

import csv
import io
import timeit
import tracemalloc
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count, product

import streamlit.logger

import riskcore as rc
from riskcore.reading import ReadingNote, read_rates
from riskui.state import populations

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


def main() -> None:
    warnings.simplefilter("ignore", ReadingNote)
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
    # Outside a server, Streamlit logs a warning at each use of the session's state.
    streamlit.logger.set_log_level("error")
    print(f"Listing the populations: {1e6 * seconds(populations.available, 2000):.0f} µs")


if __name__ == "__main__":
    main()
