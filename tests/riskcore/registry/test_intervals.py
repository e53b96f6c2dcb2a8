import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import riskcore as rc
from riskcore.registry import developing, developing_interval, dying, dying_interval
from tests.places import SHARED, needs_shared

INF = math.inf
BREAST = rc.load("breast-female-1996")

# Made up, with few events, and with groups and person-years that differ between the series.
SMALL = rc.Population(
    rc.Rates.from_counts([0, 20, 60], [0, 12, 30], [9000, 15000, 6000]),
    rc.Rates.from_counts([0, 20, 40, 60], [0, 1, 2.5, 9], [8000, 7000, 7000, 5000]),
    rc.Rates.from_counts([0, 50, 80], [20, 90, 150], [20000, 7000, 1000]),
)
FIELDS = ("incidence", "disease_deaths", "other_deaths")


def changed(population, field, group, by):
    series = getattr(population, field)
    counts = series.counts.copy()
    counts[group] = max(0, counts[group] + by)
    series = rc.Rates.from_counts(series.ages, counts, series.person_years)
    return replace(population, **{field: series})


def one_count_at_a_time(chance, population, method, fields, level):
    """The paper's recipe, with a whole new population for every change of a count."""
    cells = [(name, i) for name in fields for i in range(getattr(population, name).ages.size)]

    def moments(at, zero=0.0):
        mean = chance(at)
        return mean, sum(
            (chance(changed(at, name, i, 1)) - mean) ** 2 * (getattr(at, name).counts[i] or zero)
            for name, i in cells
        )

    def quantile(share, mean, variance):
        return stats.gamma.ppf(share, mean**2 / variance, scale=variance / mean)

    if method == "delta":
        mean, variance = moments(population, 0.5)
        return stats.norm.interval(level, mean, math.sqrt(variance))
    largest = max((changed(population, *cell, by) for cell in cells for by in (1, -1)), key=chance)
    tail = (1 - level) / 2
    return quantile(tail, *moments(population)), quantile(1 - tail, *moments(largest))


def test_fays_table_ii():
    # Fay et al. 2003: the estimate, then the gamma and the delta limits, in per cent.
    printed = [
        [13.3198, 13.2170, 13.4235, 13.2168, 13.4228],
        [1.8817, 1.8529, 1.9108, 1.8527, 1.9106],
        [13.4816, 13.3773, 13.5868, 13.3771, 13.5861],
        [6.2505, 6.1793, 6.3224, 6.1791, 6.3220],
    ]
    gamma, delta = (
        developing_interval(BREAST, [0, 30, 30, 50], [INF, 50, INF, 70], model="constant", method=m)
        for m in ("gamma", "delta")
    )
    found = 100 * np.column_stack([gamma.value, gamma.low, gamma.high, delta.low, delta.high])
    assert found.round(4).tolist() == printed


@needs_shared
def test_all_190_of_devcans_results():
    counts = pd.read_csv(SHARED / "devcan/counts.csv").query("sex == 'both'")
    devcan = pd.read_csv(SHARED / "devcan/results.csv")
    cases, deaths, all_deaths = (
        rc.Rates.from_counts(counts.age_start, counts[name], counts.person_years)
        for name in ("first_cancers", "cancer_deaths", "all_deaths")
    )
    population = rc.Population(cases, deaths, rc.other_deaths(all_deaths, deaths))
    found = developing_interval(population, devcan.start, devcan.end)
    assert (len(devcan), found.notes) == (190, ())
    # DevCan prints two decimals for an estimate and four for a limit. Its upper limits differ
    # from an independent implementation's by up to 0.001.
    assert 100 * found.value == pytest.approx(devcan.risk.to_numpy(), abs=0.0051)
    assert 100 * found.low == pytest.approx(devcan.lower.to_numpy(), abs=0.0001)
    assert 100 * found.high == pytest.approx(devcan.upper.to_numpy(), abs=0.001)


@pytest.mark.parametrize("model", ["constant", "maj", "pmaj", "wun"])
@pytest.mark.parametrize("method", ["gamma", "delta"])
@pytest.mark.parametrize(
    ("chance", "interval"), [(developing, developing_interval), (dying, dying_interval)]
)
def test_intervals_follow_the_recipe(chance, interval, method, model):
    ranges = [(20, 60), (60, INF)]
    found = interval(SMALL, *zip(*ranges, strict=True), model=model, method=method, level=0.8)
    for index, ages in enumerate(ranges):
        expected = one_count_at_a_time(
            lambda at, ages=ages: chance(at, *ages, model=model), SMALL, method, FIELDS, 0.8
        )
        # The same sums in another order.
        assert (found.low[index], found.high[index]) == pytest.approx(expected, rel=1e-9)
    assert (found.method, found.level) == (method, 0.8)


@pytest.mark.parametrize("method", ["gamma", "delta"])
def test_a_mortality_outcome_counts_each_death_once(method):
    plain = replace(SMALL, incidence=SMALL.disease_deaths)
    expected = one_count_at_a_time(lambda at: dying(at, 40), plain, method, FIELDS[1:], 0.95)
    for population in (plain, replace(plain, outcome="death")):
        found = developing_interval(population, 40, method=method)
        assert (found.low, found.high) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("count", [0, 1, 7])
def test_a_single_count_gives_the_exact_poisson_interval(count):
    none = rc.Rates([0], [0])
    population = rc.Population(rc.Rates.from_counts([0], [count], [1e5]), none, none)
    found = developing_interval(population, 0, 10)
    low = stats.chi2.ppf(0.025, 2 * count) / 2 if count else 0
    high = stats.chi2.ppf(0.975, 2 * count + 2) / 2
    assert (found.low, found.high) == pytest.approx((low / 1e4, high / 1e4), rel=1e-9)
    assert type(found.low) is float


def test_limits_are_cut_at_0_and_1_with_a_note():
    none = developing_interval(SMALL, 0, 10, model="constant", method="delta")
    assert none.value == none.low == 0 < none.high
    few = rc.Rates.from_counts([0], [1], [100])
    # With one death fewer nobody would ever die, so there is no upper limit.
    lone = developing_interval(
        rc.Population(rc.Rates.from_counts([0], [1], [1000]), rc.Rates([0], [0]), few), 0
    )
    assert 0 < lone.low < lone.value < lone.high == 1
    assert all("cut at 0% or 100%" in found.notes[-1] for found in (none, lone))


def test_empty_ranges_and_no_ranges():
    found = developing_interval(SMALL, 40, 40)
    assert (found.value, found.low, found.high, found.notes) == (0, 0, 0, ())
    assert dying_interval(SMALL, np.empty((0, 2))).high.shape == (0, 2)


def test_many_ranges_agree_with_single_ones():
    ends = np.linspace(30, 100, 2100).reshape(3, -1)
    many, one = developing_interval(SMALL, 25, ends), developing_interval(SMALL, 25, 100)
    assert (many.low[-1, -1], many.high[-1, -1]) == pytest.approx((one.low, one.high), rel=1e-9)


def without_counts(field):
    series = getattr(SMALL, field)
    return replace(SMALL, **{field: rc.Rates(series.ages, series.rates)})


def test_a_series_without_counts_adds_no_variance_and_says_so():
    population = without_counts("other_deaths")
    found = developing_interval(population, 60)
    expected = one_count_at_a_time(
        lambda at: developing(at, 60), population, "gamma", FIELDS[:2], 0.95
    )
    assert (found.low, found.high) == pytest.approx(expected, rel=1e-9)
    assert "other deaths come without counts" in found.notes[0]
    assert developing_interval(population, 60, 80, net=True).notes == ()


def test_the_event_itself_needs_counts():
    with pytest.raises(rc.InputError, match="new cases come without counts"):
        developing_interval(without_counts("incidence"), 40)
    with pytest.raises(rc.InputError, match="deaths from the disease come without counts"):
        dying_interval(without_counts("disease_deaths"), 40)
    assert dying_interval(without_counts("incidence"), 40) == dying_interval(SMALL, 40)


@pytest.mark.parametrize("model", ["constant", "maj", "pmaj", "wun"])
def test_every_built_in_population_with_counts_has_intervals(model):
    for population in map(rc.load, rc.datasets()):
        if population.incidence.counts is not None:
            for interval in (developing_interval, dying_interval):
                found = interval(population, population.first_age, model=model)
                if population.other_deaths.rates.any():
                    assert 0 < found.low < found.value < found.high < 1
                else:
                    assert (found.low, found.value, found.high, found.notes) == (1, 1, 1, ())


@pytest.mark.parametrize("options", [{"level": 95}, {"level": 0}, {"level": 1}, {"method": "wald"}])
def test_bad_options_are_named(options):
    with pytest.raises(rc.InputError, match=next(iter(options))):
        developing_interval(BREAST, 40, **options)
