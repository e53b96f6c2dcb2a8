import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

import riskcore as rc
from riskcore.registry import cohort_cautions, developing, dying
from tests import ode

INF = math.inf
SMOOTH = ("constant", "maj", "pmaj")
MODELS = (*SMOOTH, "wun")
BREAST = rc.load("breast-female-1996")

# Made up: three different sets of groups, two of which start late.
UNEVEN = rc.Population(
    rc.Rates([15, 40, 52.5, 70], [0.001, 0.003, 0.0, 0.006]),
    rc.Rates([20, 21, 25, 60, 85], [0.0, 0.0002, 0.0004, 0.002, 0.007]),
    rc.Rates([0, 1, 5, 50, 75, 90], [0.006, 0.0003, 0.001, 0.01, 0.07, 0.25]),
)


def flat(c, d, o, **options):
    return rc.Population(*(rc.Rates([0], [rate]) for rate in (c, d, o)), **options)


def steps(series, model, step):
    """The papers' step functions, group by group, as (first ages, rates)."""
    ages, rates = list(series.ages), list(series.rates)
    if model == "constant":
        return ages, rates
    middles = [(a + b) / 2 for a, b in pairwise([*ages, 2 * ages[-1] - ages[-2]])]
    firsts, values = [ages[0]], [rates[0]]
    for (left, low), (right, high) in pairwise(zip(middles, rates, strict=True)):
        m = math.ceil((right - left) / step)
        firsts += [left + h * (right - left) / m for h in range(m)]
        values += [low + (2 * h + 1) * (high - low) / (2 * m) for h in range(m)]
    return [*firsts, middles[-1]], [*values, rates[-1]]


def simulated(population, start, end, model, step=0.5):
    """(developing, dying) from the flows between well, ill and dead, by an ODE solver."""
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    tables = [steps(each, model, step) for each in series]
    cuts = sorted({0, start, end, *(age for ages, _ in tables for age in ages if age < end)})

    def flows(_, state, c, d, o):
        alive, well = state[:2]
        return [-(d + o) * alive, -c * alive - o * well, c * alive, d * alive]

    states = {0: np.array([1.0, 1.0, 0.0, 0.0])}
    for left, right in pairwise(cuts):
        now = [[0, *rates][np.searchsorted(ages, left, "right")] for ages, rates in tables]
        run = solve_ivp(
            flows, (left, right), states[left], "DOP853", args=now, rtol=1e-12, atol=1e-15
        )
        states[right] = run.y[:, -1]
    gained = states[end] - states[start]
    return gained[2] / states[start][1], gained[3] / states[start][0]


def test_lifetime_values_on_fays_counts():
    # Independently computed, to five decimals of a per cent.
    for model, percent in {"pmaj": 13.27958, "maj": 13.28037, "wun": 13.23647}.items():
        assert 100 * developing(BREAST, 0, model=model) == pytest.approx(percent, abs=5e-6)
    assert 100 * dying(BREAST, 0) == pytest.approx(3.19392, abs=5e-6)


@pytest.mark.parametrize(("model", "step"), [("constant", 0.5), ("pmaj", 0.5), ("pmaj", 1.7)])
@pytest.mark.parametrize(("start", "end"), [(15, 20.25), (33.3, 77.7), (91, INF)])
def test_step_models_match_an_ode_on_uneven_groups(model, step, start, end):
    # By 300 the cohort is down to e^−50. The tolerance is the solver's.
    expected = simulated(UNEVEN, start, min(end, 300), model, step)
    found = [each(UNEVEN, start, end, model=model, step=step) for each in (developing, dying)]
    assert found == pytest.approx(expected, rel=1e-9, abs=1e-14)


@pytest.mark.parametrize(("start", "end"), [(15, 16), (33.3, 77.7), (80, 115)])
def test_maj_matches_an_ode_on_uneven_groups(start, end):
    expected = ode.risk(UNEVEN, start, end - start)
    assert developing(UNEVEN, start, end, model="maj") == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("dataset", rc.datasets())
def test_every_built_in_population_under_every_model(dataset):
    population = rc.load(dataset)
    start = np.arange(population.first_age, 100, 3.3)[:, None]
    years = np.array([0.1, 5, 20])
    # The promise is 1e-7; both integrate to about 1e-11.
    assert developing(population, start, start + years, model="maj") == pytest.approx(
        rc.absolute_risk(population, start, years), abs=1e-10
    )
    for chance in (developing, dying):
        ever = [chance(population, population.first_age, model=model) for model in MODELS]
        # The life table is the furthest out, by 9% where the open group starts at 75.
        assert ever == pytest.approx([ever[2]] * 4, rel=0.1)
        assert 0 < ever[2] < 1 if population.other_deaths.rates.any() else ever == [1] * 4


def test_pmaj_closes_on_maj_with_the_square_of_its_step():
    limit = developing(BREAST, 0, model="maj")
    gaps = [developing(BREAST, 0, step=step) - limit for step in (1, 0.1, 0.01)]
    assert [gaps[0] / gaps[1], gaps[1] / gaps[2]] == pytest.approx([100, 100], rel=0.01)


@given(
    c=st.floats(0, 0.004),
    d=st.floats(1e-6, 0.01),
    o=st.floats(0.02, 3),
    start=st.floats(0, 110),
    years=st.floats(0, 60) | st.just(INF),
    model=st.sampled_from(SMOOTH),
)
def test_constant_rates_have_a_closed_form(c, d, o, start, years, model):
    population = flat(c, d, o)
    at_risk = math.exp(d * start) - c * math.expm1(d * start) / d
    lived = -math.expm1(-(d + o) * years) / (d + o)
    # Adding a tiny number of years to the start age rounds it, hence the absolute tolerance.
    close = {"rel": 1e-10, "abs": 1e-15}
    ages = (start, start + years)
    assert developing(population, *ages, model=model) == pytest.approx(c * lived / at_risk, **close)
    assert dying(population, *ages, model=model) == pytest.approx(d * lived, **close)


@pytest.mark.parametrize("top", [5.0, 1e3, 1e7])
def test_maj_keeps_its_digits_at_huge_hazards(top):
    deaths = rc.Rates([0, 10], [0.01, 0.01])
    population = rc.Population(deaths, deaths, rc.Rates([0, 10], [0, top]))
    reach = min(10, math.sqrt(1000 / top))
    expected, _ = quad(lambda t: 0.01 * math.exp(-0.01 * t - top * t * t / 20), 0, reach)
    assert developing(population, 5, 15, model="maj") == pytest.approx(expected, rel=1e-8)


def test_the_life_table_by_hand():
    population = rc.Population(
        rc.Rates([10, 30], [0.004, 0.005]),
        rc.Rates([0, 20, 30], [0.001, 0.003, 0.004]),
        rc.Rates([0, 30], [0.01, 0.1]),
    )
    alive, free = math.exp(-10 * 0.011), math.exp(-10 * 0.01)
    h = -math.log(1 - (1 - math.exp(-20 * 0.004)) * alive / free) / 20
    closed = free * (1 - math.exp(-20 * (h + 0.01))) * h / (h + 0.01)
    last = alive * math.exp(-20 * 0.012) * 0.005 / 0.104
    assert developing(population, 10, [30, INF], model="wun") == pytest.approx(
        [closed / free, (closed + last) / free], rel=1e-12
    )


@pytest.mark.parametrize("model", MODELS)
def test_net_probabilities_leave_out_other_deaths(model):
    immortal = replace(BREAST, other_deaths=rc.Rates([0], [0]))
    for chance in (developing, dying):
        net = chance(BREAST, 40, 80, model=model, net=True)
        assert net == chance(immortal, 40, 80, model=model) > chance(BREAST, 40, 80, model=model)


def test_net_dying_is_one_less_survival_from_the_disease():
    assert dying(flat(0.02, 0.01, 0.3), 10, 60, net=True) == pytest.approx(1 - math.exp(-0.5))


@pytest.mark.parametrize("model", MODELS)
def test_a_mortality_outcome_has_one_probability(model):
    population = rc.load("cardiovascular-male")
    assert developing(population, 60, model=model) == dying(population, 60, model=model)


@pytest.mark.parametrize("model", MODELS)
def test_no_cases_give_exactly_zero(model):
    ages = [0, 20, 40, 60]
    cases, none = rc.Rates(ages, [0, 0, 0.001, 0]), rc.Rates(ages, [0] * 4)
    population = rc.Population(cases, none, rc.Rates(ages, [0, 0, 0, 0.1]))
    assert developing(population, [0, 40], [20, 40], model=model).tolist() == [0, 0]
    assert dying(population, 0, model=model) == 0
    assert developing(flat(0, 0, 0), 0, 0, model=model) == 0


def test_very_old_ages_keep_their_digits():
    population = rc.load("cardiovascular-female")
    d, o = population.disease_deaths.rates[-1], population.other_deaths.rates[-1]
    found = dying(population, [110, 1000, 110], [INF, INF, 1e300])
    assert found == pytest.approx(d / (d + o), rel=1e-12)


def test_a_cohort_that_fails_only_centuries_on_has_a_lifetime_risk():
    population = rc.load("breast-female")
    assert population.incidence.rates[-1] > population.disease_deaths.rates[-1]
    assert developing(population, 0, [1000, INF]) == pytest.approx(developing(population, 0, 200))
    with pytest.raises(rc.InputError, match="more cases than people"):
        developing(population, 900)


@pytest.mark.parametrize("model", MODELS)
def test_impossible_cohorts_are_named(model):
    ages = [0, 10, 50]
    some, ending = rc.Rates(ages, [0.001] * 3), rc.Rates(ages, [0.001, 0.001, 0])
    immortal = rc.Population(some, ending, ending)
    crowded = rc.Population(rc.Rates(ages, [0.001, 0.05, 0.05]), some, rc.Rates([0], [0.2]))
    for population, name in ((immortal, "no deaths in the open"), (crowded, "more cases than")):
        assert 0 < developing(population, 0, 10, model=model) < 1
        with pytest.raises(rc.InputError, match=f"impossible cohort.*{name}"):
            developing(population, 0, model=model)
    with pytest.raises(rc.InputError, match="no deaths in the open"):
        dying(immortal, 0, model=model)
    assert 0 < dying(crowded, 0, model=model) < 1
    # Nobody runs out by 120, but these people live so long that the cases pass 100%.
    with pytest.raises(rc.InputError, match="more cases than people"):
        developing(flat(0.005, 0, 0.004), 0, model=model)


def test_more_deaths_than_diagnoses_gets_a_caution():
    (caution,) = cohort_cautions(flat(0.001, 0.002, 0.02))
    assert "more deaths from the disease than diagnoses" in caution
    # Prostate deaths outnumber diagnoses after 85, but those men were diagnosed earlier.
    for dataset in ("prostate-male", "lung-female", "stroke-male"):
        assert cohort_cautions(rc.load(dataset)) == ()
    assert "begin at age 20" in cohort_cautions(UNEVEN)[-1]


def test_unknown_deaths_from_the_disease():
    known = flat(0.003, 0.001, 0.02)
    unknown = flat(0.003, 0, 0.021, disease_deaths_known=False)
    assert developing(unknown, 0) == pytest.approx(developing(known, 0))
    assert developing(unknown, 60) > developing(known, 60)
    assert "too high" in cohort_cautions(unknown)[0]
    with pytest.raises(rc.InputError, match="dying needs deaths from the disease"):
        dying(unknown, 0)
    with pytest.raises(rc.InputError, match="net probability needs deaths from the disease"):
        developing(unknown, 0, 50, net=True)


@pytest.mark.parametrize("model", MODELS)
def test_arguments_broadcast(model):
    starts, ends = [0, 30], [50, 70, INF]
    table = developing(BREAST, np.array(starts)[:, None], ends, model=model)
    single = [[developing(BREAST, start, end, model=model) for end in ends] for start in starts]
    assert table == pytest.approx(np.array(single), rel=1e-12)
    assert type(single[0][0]) is float
    assert dying(BREAST, [], model=model).shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"start": -1}, "start age.*got -1"),
        ({"start": INF}, "start age"),
        ({"end": math.nan}, "end age"),
        ({"end": 39}, "got 40 to 39"),
        ({"start": [1, 2], "end": [3, 4, 5]}, "shapes"),
        ({"model": "spline"}, "model must be one of"),
        ({"model": "wun", "end": 52}, r"first age of an age group \(0, 5, .*got 52"),
        ({"step": 0}, "step must be above 0"),
        ({"step": 1e-9}, "too short"),
        ({"step": [1, 2]}, "one number"),
        ({"net": True}, "needs an end age"),
        ({"population": "breast-female"}, "must be a Population"),
        ({"population": rc.load("prostate-male"), "start": 29}, "begin at age 30"),
    ],
)
@pytest.mark.parametrize("chance", [developing, dying])
def test_bad_arguments_are_named(chance, arguments, message):
    with pytest.raises(rc.InputError, match=message):
        chance(**{"population": BREAST, "start": 40} | arguments)
