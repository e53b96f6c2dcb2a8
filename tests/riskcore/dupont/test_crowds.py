"""People who share an age are summed by a series, which must give what each would get alone."""

import numpy as np
import pytest

import riskcore as rc

WOMEN = rc.load("breast-female")


@pytest.mark.parametrize("highest", [0, 1e-6, 11, 70, 5000])
@pytest.mark.parametrize(
    ("age", "years", "options"),
    [
        (45, 20, {}),
        (0, "lifetime", {"baseline": "as_published"}),
        (62.3, 0.4, {"model": "constant"}),
        (50, 0, {}),
        (30, 40, {"power": 3.5}),
        (70, 25, {"competing_rr": 3}),
        (40, 30, {"competing_rr": rc.ByYears([0, 7], [2, 0])}),
        (40, 30, {"competing_rr": np.linspace(0, 3, 400)}),
    ],
)
def test_a_crowd_gets_the_chances_that_a_few_would(highest, age, years, options):
    rrs = np.linspace(0, highest, 400)
    few = {name: e[::57] if isinstance(e, np.ndarray) else e for name, e in options.items()}
    expected = rc.outcomes(WOMEN, age, years, rrs[::57], **few).to_frame()
    found = rc.outcomes(WOMEN, age, years, rrs, **options).to_frame()[::57]
    # A few may be cut into other pieces than the crowd, and quadrature is good to about 1e-11.
    assert found.to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-10, abs=1e-15)


def test_a_crowd_meets_the_closed_form_for_constant_rates():
    disease, other, rrs = 0.004, 0.01, np.linspace(0, 20, 1000)
    rates = [rc.Rates([0], [each]) for each in (disease, 0, other)]
    found = rc.absolute_risk(rc.Population(*rates), 40, 20, rrs, baseline="as_published")
    total = rrs * disease + other
    # Eight nodes are exact to rounding for so small a hazard.
    assert found == pytest.approx(rrs * disease / total * -np.expm1(-20 * total), rel=1e-12)
