"""Pearson's χ² for one table, and the counts that no association would give."""

from riskcore.studies.counts import FOR_ODDS_RATIO, TwoByTwo, require
from riskcore.studies.inference import Significance, chi_square

# The usual rule of thumb for when the χ² distribution fits the statistic.
_FEWEST_EXPECTED = 5


def expected_counts(table: TwoByTwo) -> tuple[float, ...]:
    """Each cell's row total times its column total, over the whole, in the order of `cells`.

    `table` counts people.

    >>> rc.studies.expected_counts(rc.TwoByTwo(30, 10, 20, 40))
    (20.0, 20.0, 30.0, 30.0)
    """
    require(table, "expected count", ["total"])
    return tuple(
        by_disease * by_exposure / table.total
        for by_disease in (table.cases, table.controls)
        for by_exposure in (table.exposed, table.unexposed)
    )


def pearson_test(table: TwoByTwo) -> Significance:
    """χ² = Σ(O − E)² / E, which is N(ad − bc)² over the product of the four margins.

    `table` counts people. There is no continuity correction. A note says if an E is below 5.

    >>> test = rc.studies.pearson_test(rc.TwoByTwo(13, 16, 6, 25))
    >>> round(test.statistic, 2), round(test.p, 3)
    (4.49, 0.034)
    """
    require(table, "χ² test", FOR_ODDS_RATIO)
    a, b, c, d = table.cells
    margins = table.cases * table.controls * table.exposed * table.unexposed
    notes: tuple[str, ...] = ()
    if min(expected_counts(table)) < _FEWEST_EXPECTED:
        notes = (
            f"An expected count is below {_FEWEST_EXPECTED}, so Pearson's χ² is unreliable. Go by "
            "Fisher's exact test.",
        )
    statistic = table.total * (a * d - b * c) ** 2 / margins
    return chi_square(statistic, "Pearson's χ² test", notes=notes)
