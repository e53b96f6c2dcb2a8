"""Looking for text that crashes a page or holds it up: `python -m benchmarks.fuzz [part …]`.

Times are of the processor, so that other programs do not count. It exits with 1 on a finding.
"""

import ast
import random
import re
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import product
from pathlib import Path

from tests.odd_inputs import PIECES, STARTS, walk

ROOT = Path(__file__).resolve().parent.parent
WALKS, STEPS = 150, 20
SHORT, LONG = 500, 4_000
# Linear time grows 8-fold between those lengths, and quadratic time 64-fold.
MOST_GROWTH = 24
# The slowest ordinary frame, a study's exact interval, is allowed as much.
MOST_SECONDS = 0.5


def seconds(work: Callable[[], object], repeat: int = 1) -> float:
    taken = []
    for _ in range(repeat):
        began = time.thread_time()
        work()
        taken.append(time.thread_time() - began)
    return min(taken)


def searches() -> Iterator[tuple[str, re.Pattern[str], set[str]]]:
    """Each pattern that the source names or spells out, with the methods that use it."""
    for path in sorted([*ROOT.glob("riskcore/**/*.py"), *ROOT.glob("riskui/**/*.py")]):
        place, source = path.relative_to(ROOT), path.read_text(encoding="utf-8")
        module = import_module(".".join(place.with_suffix("").parts).removesuffix(".__init__"))
        for name, value in vars(module).items():
            for each in value.values() if isinstance(value, dict) else [value]:
                if isinstance(each, re.Pattern) and isinstance(each.pattern, str):
                    yield f"{place}: {name}", each, set(re.findall(rf"\b{name}\.(\w+)", source))
        for node in ast.walk(ast.parse(source)):
            match node:
                case ast.Call(
                    ast.Attribute(ast.Name("re"), method), [ast.Constant(str(pattern)), _, *_]
                ) if method != "compile":
                    yield f"{place}:{node.lineno}", re.compile(pattern), {method}


def patterns() -> list[str]:
    findings, worst, tried = [], 0.0, list(searches())
    for place, pattern, methods in tried:
        anchored = methods and methods <= {"match", "fullmatch"}
        search = getattr(pattern, min(methods)) if anchored else pattern.findall
        words = re.findall("[a-z]{3,}", pattern.pattern)[:4]
        for start, piece in product(set(STARTS), [*PIECES, *words, *(f"{w} " for w in words)]):
            short, long = (
                partial(search, f"{start}{piece * (length // len(piece))}!x\x00")
                for length in (SHORT, LONG)
            )
            # Anything quicker is too quick to measure, and to matter.
            if seconds(short) > 1e-4:
                growth = seconds(long, 3) / seconds(short, 3)
                worst = max(worst, growth)
                if growth > MOST_GROWTH:
                    findings.append(f"{place} grows {growth:.0f}-fold on {start!r}, {piece!r}…")
                    break
    print(f"{len(tried)} patterns: 8 times the text takes at most {worst:.0f} times as long")
    return findings


def pages() -> list[str]:
    findings, times = [], []
    for seed in range(WALKS):
        for about, step in walk(random.Random(seed), STEPS):
            where = f"Seed {seed}: {about!r:.100}, of {len(about[-1]):,} letters,"
            try:
                times.append((seconds(step), where))
            except Exception as error:
                findings.append(f"{where} raised {error!r:.100}")
                break
    times.sort()
    median, (slowest, where) = times[len(times) // 2][0], times[-1]
    print(f"{len(times):,} frames, median {1000 * median:.1f} ms. {where} took {slowest:.3f} s")
    return findings + [f"{at} took {taken:.2f} s" for taken, at in times if taken > MOST_SECONDS]


def main() -> None:
    parts = {part.__name__: part for part in (patterns, pages)}
    if findings := [each for name in sys.argv[1:] or parts for each in parts[name]()]:
        sys.exit("\n".join(findings))


if __name__ == "__main__":
    main()
