"""A 2×2 table with its totals, and under it the ratio worked with those numbers.

Counts are in the order of `TwoByTwo`. They may be fractions, as expected counts are.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

import riskcore as rc
from riskui.wording import estimates
from riskui.wording.tables import Table

Labels = tuple[str, str]
EXPOSURE = ("Exposed", "Unexposed")
CASE_CONTROL = ("Cases", "Controls")
COHORT = ("Fell ill", "Not ill")


@dataclass(frozen=True)
class Worked:
    """`working` has a line for each ratio."""

    title: str
    table: Table
    working: Sequence[str] = ()


def html(tables: Iterable[Worked], conclusion: str = "") -> str:
    """Side by side, for assets/worked.css. `conclusion` is a working that needs them all."""
    figures = "".join(
        f"<figure><figcaption>{escape(each.title)}</figcaption>{each.table.html(each.title)}"
        f"{''.join(map(_line, each.working))}</figure>"
        for each in tables
    )
    return f'<div class="worked">{figures}{conclusion and _line(conclusion)}</div>'


def square(
    cells: Sequence[float], columns: Labels = CASE_CONTROL, rows: Labels = EXPOSURE
) -> Table:
    a, b, c, d = cells
    lines = {rows[0]: (a, c), rows[1]: (b, d), "Total": (a + b, c + d)}
    return Table(
        ["Group", *columns, "Total"],
        [[name, *map(count, (*pair, sum(pair)))] for name, pair in lines.items()],
    )


def odds_ratio(cells: Sequence[float], result: str) -> str:
    a, b, c, d = map(count, cells)
    return equation("Odds ratio", f"({a} × {d}) ÷ ({b} × {c})", result)


def risk_ratio(cells: Sequence[float], result: str) -> str:
    a, b, c, d = cells
    return quotients("Relative risk", (a, a + c), (b, b + d), result)


def quotients(name: str, top: Sequence[float], bottom: Sequence[float], result: str) -> str:
    first, second = (" ÷ ".join(map(count, pair)) for pair in (top, bottom))
    return equation(name, f"({first}) ÷ ({second})", result)


def case_control(title: str, table: rc.TwoByTwo, rows: Labels = EXPOSURE) -> Worked:
    result = estimates.texts(rc.odds_ratio(table))[0]
    return Worked(title, square(table.cells, rows=rows), [odds_ratio(table.cells, result)])


def pairs(counts: rc.MatchedPairs, result: str) -> Worked:
    cells = (counts.both, counts.control_only, counts.case_only, counts.neither)
    return Worked(
        "Pairs",
        square(cells, ("Control exposed", "Control not"), ("Case exposed", "Case not")),
        [equation("Matched odds ratio", f"{counts.case_only:,} ÷ {counts.control_only:,}", result)],
    )


def mantel_haenszel(strata: Iterable[rc.TwoByTwo], result: str, *, cohort: bool = False) -> str:
    """With a term for each stratum that has anybody in it."""
    tops, bottoms = [], []
    for table in filter(lambda table: table.total, strata):
        a, b, c, d = table.cells
        tops.append(f"{a:,} × {table.unexposed if cohort else d:,} ÷ {table.total:,}")
        bottoms.append(f"{b:,} × {table.exposed if cohort else c:,} ÷ {table.total:,}")
    name = f"Mantel–Haenszel {'relative risk' if cohort else 'odds ratio'}"
    return equation(name, f"({' + '.join(tops)}) ÷ ({' + '.join(bottoms)})", result)


def equation(name: str, sums: str, result: str) -> str:
    return f"{name} = {sums} = {result}"


def count(value: float) -> str:
    """Whole if it is, and else with two decimals or three significant digits."""
    if 0 < value < 1:
        return estimates.number(value)
    return f"{value:,.2f}".rstrip("0").removesuffix(".")


def _line(working: str) -> str:
    """Its result is stressed, and it breaks only between its terms."""
    sums, _, result = escape(working).rpartition(" = ")
    for sign in "×÷":
        sums = sums.replace(f" {sign} ", f"\u00a0{sign}\u00a0")
    sums = sums.replace(")\u00a0÷", ") ÷")
    return f'<p class="working">{sums} =\u00a0<strong>{result}</strong></p>'
