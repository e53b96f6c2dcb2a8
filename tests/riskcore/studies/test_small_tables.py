"""Pearson's χ², the conditional odds ratio and the risk difference across strata."""

import math

import numpy as np
import pytest
from scipy import stats

import riskcore as rc
from riskcore import studies
from riskcore.studies import TwoByTwo

TABLES = [TwoByTwo(*cells) for cells in np.random.default_rng(22).integers(1, 60, (15, 4)).tolist()]


def test_the_right_answers():
    test = studies.pearson_test(TwoByTwo(13, 16, 6, 25))
    assert (test.statistic, test.p) == pytest.approx((4.49288, 0.03404), abs=5e-6)  # as printed
    strata = [TwoByTwo(16, 5, 11, 20), TwoByTwo(12, 7, 16, 19)]
    gap = studies.mantel_haenszel_risk_difference(strata)
    right = (0.273760, 0.096503, 0.451017)
    assert (gap.value, gap.low, gap.high) == pytest.approx(right, abs=5e-7)  # as printed
    needed = studies.number_needed(strata)
    assert (needed.value, *needed.to_harm[::-1]) == pytest.approx([1 / x for x in right], rel=1e-5)


@pytest.mark.parametrize("table", [*TABLES, TwoByTwo(4, 1, 12, 175)], ids=lambda t: str(t.cells))
def test_one_table_against_scipy(table):
    square = np.reshape(table.cells, (2, 2))
    theirs, ours = stats.chi2_contingency(square, correction=False), studies.pearson_test(table)
    assert (ours.statistic, ours.p) == pytest.approx((theirs.statistic, theirs.pvalue))
    assert studies.expected_counts(table) == pytest.approx(theirs.expected_freq.ravel())
    assert bool(ours.notes) == (theirs.expected_freq.min() < 5)
    likeliest = stats.contingency.odds_ratio(square).statistic
    assert studies.conditional_odds_ratio(table).value == pytest.approx(likeliest)


def test_the_conditional_ratio_at_the_extremes():
    assert studies.conditional_odds_ratio(TwoByTwo(5, 0, 3, 10)).value == math.inf
    assert studies.conditional_odds_ratio(TwoByTwo(0, 5, 10, 3)).value == 0
    large = studies.conditional_odds_ratio(TwoByTwo(60000, 50000, 50000, 60000))
    assert large.value == pytest.approx(1.44, rel=1e-5)  # the two differ by about 1/N


def test_one_stratum_has_walds_limits():
    for table in TABLES:
        a, b, c, d = table.cells
        error = math.sqrt(a * c / table.exposed**3 + b * d / table.unexposed**3)
        gap = studies.mantel_haenszel_risk_difference([table], level=0.9)
        assert gap.value == pytest.approx(a / table.exposed - b / table.unexposed)
        assert gap.high == pytest.approx(min(gap.value + stats.norm.ppf(0.95) * error, 1))


def test_a_stratum_without_cases_dilutes_the_difference_and_an_empty_one_does_not():
    first = TwoByTwo(30, 10, 70, 90)
    for other, value in [(TwoByTwo(0, 0, 100, 100), 0.1), (TwoByTwo(0, 4, 0, 9), 0.2)]:
        assert studies.mantel_haenszel_risk_difference([first, other]).value == pytest.approx(value)


def test_an_interval_of_no_width_is_refused():
    with pytest.raises(rc.InputError, match="no interval"):
        studies.mantel_haenszel_risk_difference([TwoByTwo(3, 0, 0, 7), TwoByTwo(1, 0, 0, 2)])
