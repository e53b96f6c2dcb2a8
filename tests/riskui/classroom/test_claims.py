"""Each claim in the lessons' text, against an ODE solver, a paper, or arithmetic done here."""

import math
import re
from itertools import product

import numpy as np
import pytest

import riskcore as rc
from riskcore.studies import biases
from riskcore.teaching.published import published_figure, worked_examples
from riskui.classroom import gallery, syllabus
from riskui.classroom.lessons import a_gene
from riskui.classroom.papers import BREAST, CARDIOVASCULAR, FAYS_BREAST, LUNG
from riskui.wording import percent
from tests import ode

LESSONS = syllabus.find().lessons


def solved(population, age, years, rr=1.0, **options):
    return ode.risk(population, age, years, rr, **{"baseline": "as_published"} | options)


def text(lesson):
    return " ".join([lesson.guess.question, lesson.guess.reveal, *lesson.explanation])


def says(words, *parts):
    assert [part for part in parts if part not in words] == []


def shown(lesson, **values):
    view = lesson.view(**{each.name: each.start for each in lesson.sliders} | values)
    return f"{view.answer} {view.detail}"


def odds_ratio_shown(lesson, **values):
    return float(re.search(r"(?:odds ratio of|out at) (\d+(?:\.\d+)?)", shown(lesson, **values))[1])


def column(chart, name):
    at = list(chart.table.columns).index(name)
    return {row[0]: row[at] for row in chart.table.rows}


def rate(series, age):
    return np.interp(age, series.ages + series.widths / 2, series.rates)


def test_two_diseases():
    lesson = LESSONS["two-diseases"]
    lung, heart = solved(LUNG, 60, 20, 5.3), solved(CARDIOVASCULAR, 60, 20, 2)
    assert heart > 1.5 * lung
    assert lesson.guess.right == "Cardiovascular disease"
    times = rate(CARDIOVASCULAR.incidence, 60) / rate(LUNG.incidence, 60)
    says(text(lesson), f"{percent(heart)}, against {percent(lung)}", f"{times:.3g} times")
    says(text(lesson), "50% for cardiovascular", "28% for a diagnosis")
    says(shown(lesson), f"{percent(lung)} from lung", f"{percent(heart)} from cardiovascular")
    says(shown(lesson), f"would give {percent(solved(CARDIOVASCULAR, 60, 20, 5.3))}")
    assert solved(LUNG, 60, 20, 5.3, competing_rr=2) < lung
    assert solved(CARDIOVASCULAR, 60, 20, 2, competing_rr=2) < heart
    gap = solved(CARDIOVASCULAR, 50, 20, 3) - solved(LUNG, 50, 20, 3)
    assert lesson.exercise.answer == pytest.approx(100 * gap)
    read = re.findall(r"(\d+)% from", shown(lesson, age=50, lung_rr=3, heart_rr=3))
    assert lesson.exercise.mark(str(int(read[1]) - int(read[0]))).right


def test_competing_deaths():
    lesson = LESSONS["competing-deaths"]
    young, old = (solved(BREAST, age, 105 - age) for age in (40, 80))
    net_young, net_old = (solved(BREAST, age, 105 - age, competing_rr=0) for age in (40, 80))
    assert old < young < net_young
    assert old < net_old < net_young
    assert lesson.guess.right == "The younger"
    cases, deaths = (rate(s, 80) / rate(s, 40) for s in (BREAST.incidence, BREAST.other_deaths))
    assert 1 < cases < deaths
    assert ode.solve(BREAST, 80, 25)[1] > 0.5
    says(text(lesson), f"{percent(young)}, against {percent(old)}", f"grows {cases:.1f} times")
    says(text(lesson), f"grow {deaths:.0f} times", f"{net_young / young:.3g} times at 40")
    says(text(lesson), f"{net_old / old:.3g} times at 80")
    says(shown(lesson), f"of {percent(old)}", f"gives {percent(net_old)}", f"{net_old / old:.2f}")
    says(shown(lesson, other_deaths=0), f"of {percent(net_old)}", "exact")
    for other_deaths in (0, 1, 100):
        chart = lesson.view(age=80, other_deaths=other_deaths).charts[0]
        gaps = np.subtract(
            *(list(column(chart, name).values()) for name in ("1 − exp(−H) (%)", "RR 1 (%)"))
        )
        assert (gaps > 0).all() if other_deaths else not gaps.any()
    # The exercise rounds H to two decimals, which moves the risk by under half a point.
    net = solved(BREAST, 50, 55, 4, competing_rr=0)
    assert lesson.exercise.answer == pytest.approx(100 * net, abs=0.5)
    says(lesson.exercise.working, percent(solved(BREAST, 50, 55, 4)))


def test_compared_with_whom():
    lesson = LESSONS["compared-with-whom"]
    everyone = 0.315 * 9.2 + 0.685
    assert lesson.guess.right == "Less than 3"
    smoker, unconverted = (solved(LUNG, 60, 20, rr) for rr in (9.2 / everyone, 9.2))
    # 0.28 and 5.3 are Dupont's.
    says(text(lesson), "It is 2.57", "R₀ is 0.28", "19 becomes 5.3")
    says(text(lesson), f"{percent(unconverted)} instead of {percent(smoker)}")
    says(shown(lesson), f"non-smoker's is {percent(solved(LUNG, 60, 20, 1 / everyone))}")
    average = f"stays at {percent(solved(LUNG, 60, 20))}"
    says(shown(lesson, prevalence=0), "has 9.2 times the risk of all", average)
    says(shown(lesson, prevalence=100), "has 1 times the risk of all", average)
    assert lesson.exercise.answer == pytest.approx(3)


def test_rising_risk():
    lesson = LESSONS["rising-risk"]
    young, young_rising, old, old_rising = (
        solved(LUNG, age, 20, 5.3, power=power) for age, power in product((40, 80), (0, 3.5))
    )
    assert young_rising / young > 2 > 1.25 > old_rising / old
    assert lesson.guess.right == "More than doubles it"
    assert published_figure("doll-smokers") - published_figure("doll-non-smokers") == rc.DOLL_POWER
    says(text(lesson), f"of {percent(young)}", f"becomes {percent(young_rising)}")
    says(text(lesson), f"from {percent(old)} to {percent(old_rising)}")
    assert ode.solve(LUNG, 80, 20, 5.3)[2] < 0.05
    says(shown(lesson), f"{5.3 * 1.5**3.5:.1f} at 60")
    assert shown(lesson, power=0).count(percent(young)) == 2
    assert lesson.exercise.answer == pytest.approx(4 * 1.4**3.5)


def test_steps_or_joinpoints():
    lesson = LESSONS["steps-or-joinpoints"]

    def steps_over_lines(start, end):
        lines = solved(FAYS_BREAST, start, min(end, 200) - start, baseline="disease_free")
        return rc.developing(FAYS_BREAST, start, end, model="constant") / lines

    assert steps_over_lines(40, 41) > 1.2
    assert steps_over_lines(44, 45) < 0.8
    assert 0.97 < steps_over_lines(40, 45) < 1.03
    assert 0.995 < steps_over_lines(0, math.inf) < 1.005
    assert lesson.guess.right == "The one-year risk at 44"
    year = solved(FAYS_BREAST, 44, 1, baseline="disease_free")
    # 13.32% is in Table II of Fay et al. 2003.
    says(text(lesson), f"to {year:.3%}", "from 13.32% to 13.28%", "13.280%, against 13.280%")
    says(shown(lesson), f"{year:.3%} with joinpoints", f"gives {year:.3%}")
    assert f"gives {year:.3%}" not in shown(lesson, step=5)
    says(lesson.exercise.prompt, "113 for ages 40–44 and 189 for 45–49")
    assert lesson.exercise.mark(str(113 + 76 * 3.5 / 5)).right


def test_disease_free():
    lesson = LESSONS["disease-free"]
    right, low = (solved(FAYS_BREAST, 70, 20, baseline=b) for b in ("disease_free", "as_published"))
    assert low < right
    assert lesson.guess.right == "Too low"
    says(text(lesson), f"comes to {low:.2%}, and should be {right:.2%}")
    says(shown(lesson), f"risk of {right:.2%}", f"gives {low:.2%}")
    # The chart's table has four digits.
    drawn = column(lesson.view(age=70).charts[0], "Rate as published (%)")[90]
    assert drawn == pytest.approx(100 * low, abs=5e-4)

    def diagnosed(age):
        """Over an instant, the two risks differ by exactly the share still at risk."""
        return 1 - solved(FAYS_BREAST, age, 1e-4) / ode.risk(FAYS_BREAST, age, 1e-4)

    assert diagnosed(40) < diagnosed(70) < diagnosed(80)
    says(text(lesson), f"{percent(diagnosed(40))} at 40", f"{percent(diagnosed(80))} at 80")
    says(shown(lesson), f"{percent(diagnosed(70))} have")
    assert rc.developing(LUNG, 70, 90, model="maj") == pytest.approx(solved(LUNG, 70, 20))
    assert lesson.exercise.answer == pytest.approx(500)


def test_odds_ratio():
    lesson = LESSONS["odds-ratio"]
    # A cohort with Breslow's exposures, in which 30% fall ill.
    cohort = rc.TwoByTwo(3 * 499, 3 * 19, 7 * 462, 7 * 56)
    exposed, unexposed = 3 * 499 / cohort.exposed, 3 * 19 / cohort.unexposed
    assert exposed / unexposed < 3.18
    assert lesson.guess.right == "Lower than the odds ratio"
    rare = rc.risk_ratio(rc.TwoByTwo(499, 19, 999 * 462, 999 * 56)).value
    says(text(lesson), f"would be {exposed / unexposed:.2f}", f"is {rare:.3f}", "odds ratio 3.183")
    says(shown(lesson), f"{percent(exposed)} for smokers and {percent(unexposed)}")
    says(shown(lesson, incidence=0.1), "relative risk is 3.18.", "stays at 3.18")
    protective = cohort.reversed()
    assert rc.odds_ratio(protective).value < rc.risk_ratio(protective).value < 1
    assert lesson.exercise.answer == pytest.approx(3.5)


def test_pooling():
    lesson = LESSONS["pooling"]
    assert lesson.guess.right == "Close to 1"
    says(text(lesson), "5% of cases and 1% of controls", "99% of cases and 95% of controls")
    says(text(lesson), "of 5.21", "52% of cases and 48%", "prints 1.3", "give 1.17", "It is 1.17")
    assert odds_ratio_shown(lesson) == round(0.52**2 / 0.48**2, 2)
    assert odds_ratio_shown(lesson, exposed=1) == 5.21
    for exposed in range(1, 96):
        view = lesson.view(exposed=exposed)
        first, second, combined, _ = column(view.charts[0], "Odds ratio").values()
        assert min(first, second) <= combined <= max(first, second)
        assert f"gives {combined:.2f}," in view.answer
        assert round(second, 1) == 5.2
    assert lesson.exercise.answer == pytest.approx(65**2 / 35**2)
    says(lesson.exercise.working, "itself gives 6.")


def test_matched_pairs():
    lesson = LESSONS["matched-pairs"]
    kinds = {(1, 0, 0, 1): 30, (0, 1, 1, 0): 10, (1, 0, 1, 0): 60, (0, 1, 0, 1): 100}
    strata = [rc.TwoByTwo(*cells) for cells, pairs in kinds.items() for _ in range(pairs)]
    assert rc.mantel_haenszel(strata).value == rc.mantel_haenszel(strata[:40]).value == 3
    assert lesson.guess.right == "It should stay the same"
    says(text(lesson), "3 either way", f"give {90 * 130 / (70 * 110):.2f}", "it is 9, the square")
    for grows in ("both", "neither"):
        pooled = [odds_ratio_shown(lesson, **{grows: pairs}) for pairs in (0, 50, 200)]
        assert pooled[0] > pooled[1] > pooled[2] > 1
    assert lesson.exercise.answer == 4


def test_confounder():
    lesson = LESSONS["confounder"]

    def lent(strength, smokers=0.6, others=0.1):
        return (smokers * strength + 1 - smokers) / (others * strength + 1 - others)

    assert lent(10) < lent(1e3) < lent(1e9) < 6
    assert lesson.guess.right == "No amount is enough"
    says(text(lesson), "just 6 times", "of 1.7 for coronary", "only 2.63")
    assert round(lent(2.63), 2) == 1.7
    says(shown(lesson), "could not explain")
    says(shown(lesson, smokers=90), "could not explain", "9 times as common")
    says(shown(lesson, smokers=100), "by 81.")
    assert lent(81, smokers=1) == pytest.approx(9)
    assert lesson.exercise.answer == pytest.approx(60)


def test_pearls_autopsies():
    lesson = LESSONS["pearls-autopsies"]
    assert lesson.guess.right == "About a tenth"
    odds_ratio = 54 * 683 / (762 * 133)
    spread = math.exp(1.96 * math.sqrt(1 / 54 + 1 / 762 + 1 / 133 + 1 / 683))
    says(text(lesson), "6.6% of people", "16.3% of controls", f"{79 / 762:.1%} is enough")
    says(text(lesson), f"from {odds_ratio / spread:.2f} to {odds_ratio * spread:.2f}")
    says(shown(lesson), "16.3% of your controls", f"at {odds_ratio:.2f}")
    assert odds_ratio_shown(lesson, tainted=0) == 1
    assert lesson.exercise.answer == pytest.approx(28)


def test_admission_bias():
    lesson = LESSONS["admission-bias"]
    assert lesson.guess.right == "Harmful"
    says(text(lesson), f"will be {(37 / 10) / (65 / 50):.2f}")
    says(shown(lesson), "from 10% to 37%", "from 50% to 65%")
    for cases, controls in product((5, 50, 100), repeat=2):
        found = odds_ratio_shown(lesson, cases=cases, controls=controls)
        assert np.sign(found - 1) == np.sign(controls - cases)
    assert biases.berkson_odds_ratio(cases=0.1, controls=0.5, factor=0) == 1
    assert lesson.exercise.answer == pytest.approx(52)


def test_recall_bias():
    lesson = LESSONS["recall-bias"]
    assert lesson.guess.right == "Above 1.5"
    says(text(lesson), f"It is {(27 / 73) / (18 / 82):.2f}")
    says(shown(lesson), "27.0% of cases and 18.0% of controls", "1.68")
    for cases, controls in product((20, 60, 100), repeat=2):
        found = odds_ratio_shown(lesson, cases=cases, controls=controls)
        assert np.sign(found - 1) == np.sign(cases - controls)
    assert lesson.exercise.answer == pytest.approx(3)


def test_the_gallerys_captions():
    lifetime, close, whole, twenty, heart, deaths, lung = (f.chart for f in gallery.figures())

    def curves(chart, youngest):
        return np.array([row[1:] for row in chart.table.rows if row[0] >= youngest]).T

    assert (np.diff(curves(lifetime, 35)) < 0).all()
    cases = column(close, "New cases per 100,000")
    assert cases[60] > 5 * cases[35]
    assert max(cases.values()) < close.layout["yaxis"]["range"][1]
    assert column(whole, "All deaths per 100,000")[90] > 20 * cases[90]
    # Dupont puts the peak near 60; it comes earlier as the relative risk grows.
    assert all(55 <= 20 + curve.argmax() <= 66 for curve in curves(twenty, 20))
    assert (np.diff(curves(heart, 20)) >= 0).all()
    everything, cardiovascular = curves(deaths, 50)
    assert (cardiovascular > everything / 3).all()
    solid, dashed = np.split(curves(lung, 20), 2)
    assert (dashed > solid).all()
    assert (dashed[:, -1] < 1.1 * solid[:, -1]).all()
    # The charts' tables have four digits.
    drawn = column(twenty, "RR 8 (%)")[47]
    assert drawn == pytest.approx(100 * solved(BREAST, 47, 20, 8), abs=5e-3)


@pytest.mark.parametrize("example", worked_examples(), ids=lambda example: example.id)
def test_each_worked_example_differs_as_it_says(example):
    gap = example.patient.risk() - example.published
    claims = {"is higher": gap > 0, "within a point": abs(gap) < 0.01, "a lower one": gap < 0}
    assert [true for claim, true in claims.items() if claim in example.difference] == [True]


def test_no_constant_fits_a_gene():
    women, carrier = rc.load("breast-female"), {"factors": ["brca1:clinic"]}
    constant = a_gene.CONSTANT
    assert ode.risk(women, 30, 50, constant) == pytest.approx(ode.risk(women, 30, 50, **carrier))
    assert ode.risk(women, 30, 10, constant) < ode.risk(women, 30, 10, **carrier) / 2
    gap = ode.risk(women, 60, 10, round(constant, 1)) - ode.risk(women, 60, 10, **carrier)
    assert a_gene.LESSON.exercise.answer == pytest.approx(100 * gap)
    assert gap > 0.05


def test_tablets_raise_a_retyped_score_and_lower_the_risk():
    lesson = LESSONS["predictor-or-lever"]
    # The two scores were worked out separately, from the published coefficients.
    assert "3.02%" in lesson.guess.question
    assert "3.13%" in lesson.guess.reveal
    assert f"{1 - (1 - 0.0302) ** 0.91**2:.2%}" in lesson.guess.reveal
    assert "score rises" in lesson.view(systolic=145, fall=10).answer
    assert "score falls" in lesson.view(systolic=145, fall=20).answer
    assert lesson.exercise.answer == pytest.approx(100 * (1 - 0.8**0.91**4))
    for systolic, fall in product((140, 165), (5, 20)):
        (chart,) = lesson.view(systolic=systolic, fall=fall).charts
        before, typed, tried = (risk for _, risk in chart.table.rows)
        assert tried < min(before, typed)


def test_a_lesson_goes_with_the_figures_that_it_uses(monkeypatch):
    monkeypatch.setenv("RISK_DASHBOARD_OFF", "source:prevent factor:brca1")
    course = syllabus.find.__wrapped__()
    assert (
        set(course.off) == LESSONS.keys() - course.menu.keys() == {"a-gene", "predictor-or-lever"}
    )
