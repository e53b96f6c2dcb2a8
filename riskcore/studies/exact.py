"""Exact inference on an odds ratio ψ, given a table's margins.

Moving j people into a and d, and out of b and c, keeps the margins. The chance of that table is
proportional to ψʲ / ((a+j)! (b−j)! (c−j)! (d+j)!): Fisher's noncentral hypergeometric distribution.
Only the tables whose chance a float can register are summed, so large counts stay exact and quick.
"""

import math
from collections.abc import Sequence

import numpy as np

from riskcore.common.checks import Array
from riskcore.studies.counts import FOR_RISKS, TwoByTwo, require
from riskcore.studies.inference import Significance, lowest_ratio, quotient, tail

# In standard deviations. A limit's distribution is centred within 9 of the observed table, and
# has no weight 11 further on. A p-value underflows before 40.
_LIMIT_REACH = 20
_TEST_REACH = 40
# Equally likely tables must count as such despite rounding.
_TIE = 1e-9


def fisher_test(table: TwoByTwo) -> Significance:
    """Fisher's exact test: the chance, at ψ = 1, of all tables no likelier than this one.

    `table` counts people.

    >>> round(rc.fisher_test(rc.TwoByTwo(20, 10, 81, 95)).p, 3)
    0.048
    """
    require(table, "test", FOR_RISKS[:1])
    a, b, c, d = table.cells
    to_expected = (b * c - a * d) // table.total
    moves, logs = _window(
        a + to_expected, b - to_expected, c - to_expected, d + to_expected, _TEST_REACH
    )
    observed = logs[moves == -to_expected]
    chances = np.exp(logs - logs.max())
    p = chances[logs <= observed[0] + _TIE].sum() / chances.sum() if observed.size else 0.0
    return Significance(float(p), "Fisher's exact test")


def limits(tables: Sequence[TwoByTwo], level: float) -> tuple[float, float]:
    """Cornfield's (1956) limits: the ψ at which P(A ≥ a), and P(A ≤ a), is α/2.

    Give several tables only if all have bc = 0, or all ad = 0. The total of A is then at the end
    of its range, where its tail is the product of the tables' tails.
    """
    reverse = [table.reversed() for table in tables]
    return _lower_limit(tables, level), quotient(1, _lower_limit(reverse, level))


def likeliest(table: TwoByTwo) -> float:
    """The ψ at which the mean of A is a, for a table with no cell of 0."""
    moves, logs = _window(*table.cells, _LIMIT_REACH)
    return lowest_ratio(lambda ratio: bool(_tilted(moves, logs, ratio) @ moves < 0))


def _lower_limit(tables: Sequence[TwoByTwo], level: float) -> float:
    windows = [_window(*table.cells, _LIMIT_REACH) for table in tables]
    allowed = tail(level)

    def rejected(ratio: float) -> bool:
        chance = 1.0
        for moves, logs in windows:
            weights = _tilted(moves, logs, ratio)
            chance *= weights[moves >= 0].sum() / weights.sum()
        return chance < allowed

    return lowest_ratio(rejected)


def _tilted(moves: Array, logs: Array, ratio: float) -> Array:
    """In proportion to the moves' chances at ψ = `ratio`."""
    tilted = logs + math.log(ratio) * moves
    return np.asarray(np.exp(tilted - tilted.max()))


def _window(a: int, b: int, c: int, d: int, deviations: int) -> tuple[Array, Array]:
    """The moves j near this table, and the log of each one's chance at ψ = 1 over this table's."""
    deviation = sum(1 / (cell + 1) for cell in (a, b, c, d)) ** -0.5
    # Small cells have Poisson tails, which are longer than a normal curve's.
    reach = math.ceil(deviations * (deviation + 10))

    def outwards(rising: tuple[int, int], falling: tuple[int, int]) -> Array:
        j = np.arange(min(reach, *falling), dtype=np.float64)
        steps = (falling[0] - j) * (falling[1] - j) / ((rising[0] + j + 1) * (rising[1] + j + 1))
        return np.cumsum(np.log(steps))

    down, up = outwards((b, c), (a, d)), outwards((a, d), (b, c))
    moves = np.arange(-down.size, up.size + 1, dtype=np.float64)
    return moves, np.concatenate([down[::-1], [0.0], up])
