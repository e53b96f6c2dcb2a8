import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore import studies as s


def test_the_worked_example_and_its_mirror():
    table = s.TwoByTwo(20, 10, 81, 95)
    harm, benefit = s.number_needed(table), s.number_needed(table.reversed())
    # Three significant digits.
    assert (harm.value, *harm.to_harm) == pytest.approx((9.73, 4.98, 177), rel=3e-3)
    assert (harm.harm, harm.to_treat) == (True, None)
    assert (benefit.harm, benefit.to_treat, benefit.to_harm) == (False, harm.to_harm, None)


def test_with_no_cases_either_way_is_possible():
    needed, z = s.number_needed(s.TwoByTwo(0, 0, 100, 50)), 1.959964
    # Wilson's upper limit for 0 of n is z² / (n + z²).
    assert needed.value == math.inf
    assert needed.to_harm == pytest.approx((1 + 100 / z**2, math.inf))
    assert needed.to_treat == pytest.approx((1 + 50 / z**2, math.inf))


@given(st.tuples(*[st.integers(1, 60)] * 4), st.floats(1, 500))
def test_a_number_is_inside_exactly_when_its_difference_is(cells, people):
    table = s.TwoByTwo(*cells)
    needed, gap = s.number_needed(table, level=0.9), s.risk_difference(table, level=0.9)
    for span, sign in ((needed.to_harm, 1), (needed.to_treat, -1)):
        inside = span is not None and span[0] <= people <= span[1]
        assert inside == (gap.low <= sign / people <= gap.high)
