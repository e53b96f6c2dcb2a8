"""The reference answer: the model as differential equations, with none of our arithmetic.

It reads the library's CSV files by itself. Every step function is evaluated at `left`, just inside
the piece that is being solved, so that the solver never sees a jump.
"""

import csv
import math
from itertools import pairwise, product

import numpy as np
from scipy.integrate import solve_ivp

from tests.places import ROOT

LIBRARY = ROOT / "data" / "library"
_DEATHS = {"any cause": "any death", "cardiovascular disease": "cardiovascular death"}


def solve(
    population,
    age,
    years,
    rr=1.0,
    *,
    power=0.0,
    competing_rr=1.0,
    baseline="disease_free",
    treatment=(1.0, 1.0, 0.0),
    model="maj",
    factors=(),
    factors_at="rr",
    change=None,
    change_at="rr",
    continued=False,
    stopped=None,
    library=LIBRARY,
):
    """(disease, other death, neither).

    `rr` and `competing_rr` are numbers, `ByAge` or `ByYears`, against the whole population.
    `treatment` is (rr, competing rr, years it lasts).
    `factors` are as in a link: ["smoking:current", "score_breast:prs313:1.5"]. `change` is an id.
    `factors_at` and `change_at` may be "low" or "high", for that confidence limit of the ratios.
    `stopped` is the age at which the change "stop_smoking" was made, if before `age`.
    """
    series = (population.incidence, population.disease_deaths, population.other_deaths)
    rates, corners = zip(*(_rate(each, model) for each in series), strict=True)
    outcome = population.disease
    if population.outcome == "death":
        outcome = _DEATHS.get(outcome, f"{outcome} death")
    named = [_Factor(each, library, population.sex, outcome, factors_at) for each in factors]
    effects = _rows(LIBRARY / "change_effects.csv", population.sex, change=change)
    assert not change or any(row["outcome"] == outcome for row in effects)
    kinks = [*np.concatenate(corners), age + treatment[2], *_steps(rr, age)[0]]
    kinks += [*_steps(competing_rr, age)[0], *(kink for each in named for kink in each.kinks)]
    kinks += [age + float(row[end] or 0) for row in effects for end in ("year_from", "year_to")]
    thinned = [each for each in named if each.thins]
    born = _joint([each.groups(0)[0] for each in thinned])

    def piece(left):
        c, d, o = (rate(left) for rate in rates)
        ratios = _joint([each.groups(left)[1] for each in thinned])
        on_disease, on_other = treatment[:2] if left < age + treatment[2] else (1.0, 1.0)
        on_disease *= _step(*_steps(rr, age), left)
        on_other *= _step(*_steps(competing_rr, age), left)
        for row in effects:
            end = np.inf if continued else float(row["year_to"] or "inf")
            if row["outcome"] == outcome and float(row["year_from"]) <= left - age < end:
                on_disease *= float(row[change_at] or 1)
        halves = {row["outcome"]: float(row["half_life"]) for row in effects if row["half_life"]}
        parts = [
            [(*f.ratio(key, left), halves.get(key) if f.name == "smoking" else None) for f in named]
            for key in (outcome, "any death")
        ]

        def slope(t, state):
            # The share of the living who never had the disease: cases leave it, and the
            # disease's deaths leave the living. Then each birth group's cumulative hazard.
            free, share = state[2:4].tolist()
            hazard = c(t) / (share if baseline == "disease_free" else 1)
            if thinned:
                remaining = born * np.exp(state[4:].min() - state[4:])
                hazard /= remaining @ ratios / remaining.sum()
            cohort = [d(t) * share - c(t), *(ratios * hazard).tolist()]
            if left < age:
                return [0, 0, 0, *cohort]
            r, m = (
                math.prod(
                    (1 + (R - 1) * 0.5 ** ((t - (stopped or age)) / H) if H else R) / D
                    for R, D, H in p
                )
                for p in parts
            )
            hazard *= on_disease * r * ((t / age) ** power if power else 1)
            dying = on_other * m * o(t)
            return [hazard * free, dying * free, -(hazard + dying) * free, *cohort]

        return slope

    state = np.array([0.0, 0.0, 1.0, 1.0, *np.zeros(born.size)])
    cuts = sorted({0, age, age + years, *(kink for kink in kinks if kink < age + years)})
    for start, end in pairwise(cuts):
        slope = piece(start + min(1e-9, (end - start) / 2))
        # Left to itself, the solver spends most of a smooth piece working up from a tiny step.
        accuracy = {"rtol": 1e-12, "atol": 1e-14, "first_step": min(end - start, 5)}
        state = solve_ivp(slope, (start, end), state, "DOP853", **accuracy).y[:, -1]
    return tuple(state[:3])


def risk(*args, **options):
    return solve(*args, **options)[0]


class _Factor:
    """One person's answer for one factor."""

    def __init__(self, answer, library, sex, outcome, column):
        self.name, self.level, *z = answer.split(":")
        self.z, self.outcome, self.column = float(z[0]) if z else None, outcome, column
        (head,) = _rows(library / "factors.csv", sex, factor=self.name)
        self.effects = _rows(library / "effects.csv", sex, factor=self.name)
        self.shares = _rows(library / "prevalence.csv", sex, factor=self.name)
        assert any(row["outcome"] == outcome for row in self.effects)
        self.kinks = [float(row["age_from"] or 0) for row in self.effects + self.shares]
        self.at_birth = head["basis"] == "at_birth"
        self.thins = self.at_birth and not self._against_everyone(outcome)

    def ratio(self, outcome, t):
        """R, and D unless it thins out."""
        own = self._published(self.level, outcome, t) ** (1 if self.z is None else self.z)
        if self.at_birth or self._against_everyone(outcome):
            return own, 1.0
        return own, np.dot(*self.groups(t, outcome))

    def groups(self, t, outcome=None):
        """Everybody's shares and ratios. A score is summed on an even grid."""
        outcome = outcome or self.outcome
        if self.z is not None:
            z = np.arange(-9, 9.1, 0.3)
            return np.exp(-(z**2) / 2), self._published(self.level, outcome, t) ** z
        levels = sorted(
            {
                row["level"]
                for row in self.effects
                if (row["outcome"], row["compared"]) == (outcome, "reference")
            }
        )
        shares = [
            _band([row for row in self.shares if row["level"] == level], "percent", t, 0) / 100
            for level in levels
        ]
        return [*shares, 1 - sum(shares)], [*(self._published(j, outcome, t) for j in levels), 1]

    def _own(self, level, outcome):
        return [row for row in self.effects if (row["level"], row["outcome"]) == (level, outcome)]

    def _published(self, level, outcome, t):
        column = self.column if (level, outcome) == (self.level, self.outcome) else "rr"
        return _band(self._own(level, outcome), column, t, 1)

    def _against_everyone(self, outcome):
        return any(row["compared"] == "population" for row in self._own(self.level, outcome))


def _rate(series, model):
    ages = list(map(float, series.ages))
    ends = [*ages[1:], 2 * ages[-1] - ages[-2] if len(ages) > 1 else ages[0] + 1]
    middles = [(start + end) / 2 for start, end in zip(ages, ends, strict=True)]
    points = list(zip(middles, map(float, series.rates), strict=True))

    def rate(left):
        """The rate as a function of age, in the piece that holds `left`."""
        if model == "constant" or left < ages[0]:
            level = _step(ages, series.rates, left, 0.0)
            return lambda t: level
        for (start, low), (end, high) in pairwise(points):
            if start <= left < end:
                return lambda t: low + (high - low) * (t - start) / (end - start)
        return lambda t: points[0 if left < middles[0] else -1][1]

    return rate, ages if model == "constant" else [ages[0], *middles]


def _rows(path, sex, **wanted):
    rows = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    return [r for r in rows if wanted.items() <= r.items() and r.get("sex", sex) in (sex, "both")]


def _steps(ratio, age):
    """The ages at which a relative risk steps, and its values."""
    if not hasattr(ratio, "starts"):
        return [0], [ratio]
    shift = age if type(ratio).__name__ == "ByYears" else 0
    return [shift + start for start in ratio.starts], ratio.values


def _step(starts, values, t, before=1.0):
    return max((*(p for p in zip(starts, values, strict=True) if p[0] <= t), (-1, before)))[1]


def _band(rows, column, t, before):
    starts = [float(row["age_from"] or 0) for row in rows]
    return _step(starts, [float(row[column]) for row in rows], t, before)


def _joint(lists):
    return np.array([math.prod(each) for each in product(*lists)])
