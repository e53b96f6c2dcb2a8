import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskcore import InputError
from riskcore import studies as s

CASES, TIMES = st.integers(1, 10**6), st.floats(0.1, 1e8)


def test_the_worked_example():
    ratio = s.rate_ratio(15, 1000.5, 8, 1200)
    # The binomial interval for 15 of 23, to six decimals.
    expected = pytest.approx([2.248876, 0.895051, 6.124573], abs=5e-7)
    assert [ratio.value, ratio.low, ratio.high] == expected


@given(CASES, TIMES, CASES, TIMES, st.sampled_from([0.9, 0.95, 0.99]))
def test_each_limit_leaves_its_tail(a, t1, b, t0, level):
    ratio, tail = s.rate_ratio(a, t1, b, t0, level=level), (1 - level) / 2
    low, high = (limit * t1 / (limit * t1 + t0) for limit in (ratio.low, ratio.high))
    rate = s.incidence_rate(a, t1, level=level)
    tails = [stats.binom.sf(a - 1, a + b, low), stats.binom.cdf(a, a + b, high)]
    tails += [stats.poisson.sf(a - 1, rate.low * t1), stats.poisson.cdf(a, rate.high * t1)]
    # A share within 1e-8 of 1 keeps only half its digits.
    assert tails == pytest.approx([tail] * 4, rel=1e-5)


@given(st.integers(0, 40), st.floats(1, 5), st.integers(1, 40), st.floats(1, 5))
def test_the_test_agrees_with_the_limits(a, t1, b, t0):
    ratio, p = s.rate_ratio(a, t1, b, t0), s.rate_test(a, t1, b, t0).p
    chance = stats.binom(a + b, t1 / (t1 + t0))
    assert p == pytest.approx(min(1, 2 * chance.cdf(a), 2 * chance.sf(a - 1)))
    assert (p < 0.05) == (not ratio.low <= 1 <= ratio.high)


def test_a_group_with_no_cases():
    ratio, odds = s.rate_ratio(5, 100, 0, 300), 1 / (0.025**-0.2 - 1)
    assert (ratio.value, ratio.low, ratio.high) == (math.inf, pytest.approx(3 * odds), math.inf)
    assert "infinite" in ratio.notes[0]
    assert s.rate_ratio(0, 300, 5, 100).high == pytest.approx(1 / (3 * odds))
    gap = s.rate_difference(0, 100, 0, 200)
    assert (gap.low, gap.high) == pytest.approx((math.log(0.025) / 200, -math.log(0.025) / 100))


def test_with_many_cases_the_difference_has_walds_limits():
    gap, margin = s.rate_difference(90_000, 1e6, 40_000, 2e6), 1.959964 * math.sqrt(9e-8 + 1e-8)
    # Exact limits differ from Wald's by about 1/√cases.
    assert (0.07 - gap.low, gap.high - 0.07) == pytest.approx((margin, margin), rel=0.005)


@pytest.mark.parametrize(("first", "second"), [(0.5, 0.5), (3, 1), (10, 2), (2, 12), (15, 15)])
def test_the_differences_limits_cover_the_truth(first, second):
    counts, truth = np.arange(45), first / 100 - second / 250
    gaps = [[s.rate_difference(a, 100, b, 250) for b in counts] for a in counts]
    covered = np.array([[gap.low <= truth <= gap.high for gap in row] for row in gaps])
    assert stats.poisson.pmf(counts, first) @ covered @ stats.poisson.pmf(counts, second) >= 0.95


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((-1, 10, 2, 10), "exposed_cases"),
        ((1, 10, 2.5, 10), "unexposed_cases"),
        ((1, 0, 2, 10), "of the exposed must be one number above 0"),
        ((1, 10, 2, math.nan), "of the unexposed"),
        ((1, [1, 2], 2, 10), "one number"),
        ((1, 1e-320, 2, 10), "of the exposed"),
        ((0, 10, 0, 10), "nobody has the disease"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    for function in (s.rate_ratio, s.rate_test):
        with pytest.raises(InputError, match=message):
            function(*arguments)
