import csv
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import riskcore as rc
from tests import ode
from tests.patients import exposure, patient
from tests.places import SHARED, needs_shared

BREAST = rc.load("breast-female")
ODE = 1e-9  # a hundred times inside the promised 1e-7, and well above the solver's own error
EVERY_LEVEL = [
    (population.id, f"{factor.id}:{level}" + (":1.7" if factor.is_score else ""))
    for population in map(rc.load, rc.datasets())
    if not population.historical
    for factor in rc.factors(population).values()
    for level in factor.levels_for(population)
]


def yes_or_no(name, rr, share, **options):
    return rc.Factor(
        name,
        name,
        levels={"yes": "Yes"},
        reference="No",
        effects=[rc.Effect("yes", "breast cancer", rr)],
        shares=[rc.Share("yes", share)],
        **{"basis": "at_birth"} | options,
    )


@pytest.mark.parametrize(
    ("person", "change", "percent"),
    [
        (patient("breast-female", 40, 30, rr=rc.ByAge([20, 50, 65], [9, 4, 2])), None, 30.555184),
        (patient("breast-female", 49, 20, rr=rc.ByYears([0, 10], [9.8, 3.6])), None, 31.794147),
        (patient("breast-female", 45, 35, "family_breast:one", "density:d"), None, 25.640004),
        (
            patient("breast-female", 45, 35, "family_breast:one", "density:d"),
            "tamoxifen",
            23.383787,
        ),
        (patient("breast-female", 55, 20, "biopsy:atypia"), "anastrozole", 21.836927),
        (patient("breast-female", 25, 55, "brca1:clinic"), None, 72.744294),
        (patient("breast-female", 25, 55, "brca1:general"), None, 56.023896),
        (patient("breast-female", 20, 60, "score_breast:prs313:2.326"), None, 28.595382),
        (patient("lung-male", 55, 25, "smoking:reference"), None, 1.240723),
        (patient("lung-male", 55, 25, "smoking:current"), None, 12.397175),
        (patient("lung-male", 55, 25, "smoking:current"), "stop_smoking", 6.575853),
        (
            patient("cardiovascular-male", 60, 10, "smoking:current", "diabetes:yes"),
            "statin",
            11.051757,
        ),
        (patient("death-male", 45, 35, "smoking:current"), "stop_smoking", 48.144401),
        (patient("uterus-female", 55, 20), "tamoxifen", 2.309692),
    ],
)
def test_reference_table(person, change, percent):
    risk = rc.counsel(person, treatment=rc.change(change)).treated.risk if change else person.risk()
    assert 100 * risk == pytest.approx(percent, abs=5.1e-7)  # printed to six decimals


@pytest.mark.parametrize(
    ("dataset", "level", "percent"),
    [
        ("death-female", "reference", 70),
        ("death-female", "current", 38),
        ("death-male", "reference", 61),
        ("death-male", "current", 26),
    ],
)
def test_survival_from_25_to_80_is_near_that_of_jha_2013(dataset, level, percent):
    alive = 1 - patient(dataset, 25, rc.ToAge(80), f"smoking:{level}").risk()
    assert 100 * alive == pytest.approx(percent, abs=2)  # other years' rates, and nothing fitted


@pytest.mark.parametrize(("dataset", "answer"), EVERY_LEVEL)
def test_every_level_on_every_population_against_an_ode(dataset, answer):
    years = 46 if patient(dataset, 33.3, 66, answer).window else 66
    person = patient(dataset, 33.3, years, answer)
    expected = ode.solve(person.population, 33.3, years, factors=[answer])
    assert rc.counsel(person).person.final == pytest.approx(expected, abs=ODE)


@settings(max_examples=15)
@given(
    age=st.floats(18, 90),
    years=st.floats(0.5, 40),
    z=st.floats(-4, 4),
    density=st.sampled_from(["reference", "b", "d"]),
    baseline=st.sampled_from(rc.BASELINES),
    model=st.sampled_from(["maj", "constant"]),
)
def test_several_factors_against_an_ode(age, years, z, density, **options):
    answers = [f"score_breast:prs313:{z}", f"density:{density}", "brca1:reference"]
    person = patient("breast-female", 50, years, *answers, **options)
    expected = ode.risk(BREAST, age, years, factors=answers, **options)
    assert person.risk_by_age([age, 50])[0] == pytest.approx(expected, abs=ODE)


@settings(max_examples=20)
@given(rr=st.floats(0.05, 500), share=st.floats(0.001, 0.9), end=st.floats(30, 105))
def test_levels_with_shares_at_birth_average_to_the_population(rr, share, end):
    first, second = yes_or_no("a", rr, share), yes_or_no("b", 4.4, 0.1)
    mean = sum(
        p * q * rc.Patient(BREAST, 0, end, exposures=[a, b]).risk()
        for a, p in [
            (rc.exposure(first, "yes"), share),
            (rc.exposure(first, "reference"), 1 - share),
        ]
        for b, q in [(rc.exposure(second, "yes"), 0.1), (rc.exposure(second, "reference"), 0.9)]
    )
    assert mean == pytest.approx(rc.absolute_risk(BREAST, 0, end), abs=ODE)


def test_a_score_averages_to_the_population():
    z = np.arange(-5, 5.1, 0.5)
    risks = [patient("breast-female", 0, 90, f"score_breast:prs313:{each}").risk() for each in z]
    mean = np.average(risks, weights=np.exp(-(z**2) / 2))
    assert mean == pytest.approx(rc.absolute_risk(BREAST, 0, 90), abs=1e-6)  # the tails beyond 5


@needs_shared
def test_the_integral_beside_pyicare():
    def table(name):
        return list(csv.DictReader((SHARED / "icare" / name).read_text().splitlines()))

    ages, cases, deaths = np.array([list(row.values()) for row in table("rates.csv")], float).T
    series = (rc.Rates(ages, cases), rc.Rates([0], [0]), rc.Rates(ages, deaths))
    rates = rc.Population(*series, disease="breast cancer")
    *plain, score = table("model.csv")
    factors = [
        yes_or_no(row["factor"], float(row["relative_risk"]), float(row["prevalence"]))
        for row in plain
    ]
    per_sd = rc.Effect("yes", "breast cancer", float(score["relative_risk"]), compared="per_sd")
    prs = replace(factors[0], id="prs", effects=[per_sd], shares=[])
    errors = []
    for row in table("answers.csv"):
        exposures = [
            rc.exposure(f, "yes" if float(row[f.id]) else "reference") for f in factors if row[f.id]
        ]
        exposures += [rc.exposure(prs, "yes", z=float(row["prs"]))] if row["prs"] else []
        age, end = float(row["age_from"]), rc.ToAge(float(row["age_to"]))
        woman = rc.Patient(
            rates, age, end, exposures=exposures, baseline="as_published", model="constant"
        )
        errors.append(100 * woman.risk() - float(row["exact_integral_pct_recomputed"]))
    assert len(errors) == 48
    assert np.abs(errors).max() < 0.03  # points; theirs holds the divisor through each year


def test_the_relative_risk_by_age():
    smoker = patient("lung-male", 40, 40, "smoking:current", "family_lung:yes")
    family = 1.51 / (1 + 0.071 * 0.51)
    expected = [4.5 / (1 + 0.126 * 3.5 + 0.181 * 0.6), 16.7 / (1 + 0.083 * 15.7 + 0.376 * 5.2)]
    assert smoker.relative_risk([40, 75]) == pytest.approx(family * np.array(expected), rel=1e-12)
    # At birth a score's divisor is the mean of a log-normal; then high scores thin out.
    born, old = patient("breast-female", 0, 80, "score_breast:prs313:0").relative_risk([0, 80])
    assert born == pytest.approx(math.exp(-(math.log(1.61) ** 2) / 2), rel=1e-9)  # fitted to 1e-9
    assert born < old < 1


def test_the_same_person_at_other_levels():
    answers = ["smoking:current", "diabetes:yes"]
    man = patient("cardiovascular-male", 60, 10, *answers)

    def solved(*factors):
        return pytest.approx(ode.risk(man.population, 60, 10, factors=factors), abs=ODE)

    assert man.at_level("smoking", "former").risk() == solved("smoking:former", "diabetes:yes")
    assert man.unexposed().risk() == solved("smoking:reference", "diabetes:reference")
    assert man.unexposed().unexposed() is None
    assert man.average().risk() == solved()
    assert man.factor_by_factor() == [
        (exposure(answers[0]), solved(answers[0])),
        (exposure(answers[1]), solved(*answers)),
    ]
    assert {man, replace(man, exposures=list(man.exposures))} == {man}
    assert (man.oldest_end.age, man.average().oldest_end) == (85, None)


@pytest.mark.parametrize(
    ("dataset", "answers", "method"),
    [
        ("breast-female", ["family_breast:one"], "99% confidence limits"),
        ("breast-female", ["family_breast:two", "density:d"], "95% and 99% confidence limits"),
        ("breast-female", ["score_breast:prs313:2"], "95% confidence limits"),
        ("breast-female", ["score_breast:prs313:-2"], "95% confidence limits"),
        ("lung-male", ["smoking:current"], "95% confidence limits"),
    ],
)
def test_the_range_against_an_ode(dataset, answers, method):
    person = patient(dataset, 45, 30, *answers)
    found = rc.risk_range(person)
    ends = [
        ode.risk(person.population, 45, 30, factors=answers, factors_at=at)
        for at in ("low", "high")
    ]
    assert [found.low, found.high] == pytest.approx(sorted(ends), abs=ODE)
    assert (found.method, bool(found.notes)) == (method, len(answers) > 1)
    result = rc.counsel(person)
    assert [result.low.risk, result.high.risk] == pytest.approx(sorted(ends), abs=ODE)
    assert result.risk_range.method == method


def test_a_low_score_widens_the_range_of_another_factor():
    def width(found):
        return found.high / found.low

    both = patient("breast-female", 45, 30, "density:d", "score_breast:prs313:-3")
    alone = [width(rc.risk_range(replace(both, exposures=[each]))) for each in both.exposures]
    assert (
        width(rc.risk_range(both)) > max(alone) * 1.1
    )  # nearly the product, 1.17 times the larger


def test_missing_limits_are_never_hidden():
    assert rc.risk_range(patient("breast-female", 30, 10, "brca1:clinic")) is None
    assert rc.risk_range(patient("lung-male", 50, 10, "smoking:reference")) is None
    partly = rc.risk_range(patient("death-male", 50, 10, "smoking:current", "diabetes:yes"))
    assert "“Smokes now” has no limits" in partly.notes[0]


@pytest.mark.parametrize(
    ("dataset", "answers", "message"),
    [
        ("breast-female", ["brca1:clinic", "family_breast:one"], "CanRisk.*another model's result"),
        ("breast-female", ["brca1:clinic", "brca2:general"], "overlap"),
        ("breast-female", ["biopsy:atypia", "density:d"], "overlap"),
        ("breast-female", ["score_breast:prs313:1", "family_breast:one"], "overlap"),
        ("breast-female", ["density:b", "density:d"], "twice"),
        ("lung-female", ["brca1:clinic"], "no figure here for lung cancer in women"),
        ("lung-female", ["brca1:reference"], "no figure"),
        ("kidney-male", ["smoking:current"], "no figure"),
        ("lung-male-1983", ["smoking:current"], "no figure here for death from lung cancer"),
        ("lung-male", ["smoking:heavy"], "no level “heavy”"),
        ("lung-male", ["vaping:yes"], "no risk factor"),
        ("lung-male", ["smoking:current:1"], "not a score"),
        ("breast-female", ["score_breast:prs313"], "needs the person's score"),
        ("breast-female", ["score_breast:prs313:90"], "-5 to 5"),
        ("prostate-male", ["score_prostate:reference"], "name the score"),
    ],
)
def test_what_has_no_answer_is_refused(dataset, answers, message):
    for ask in (rc.Patient.risk, rc.counsel, rc.risk_range, lambda p: p.risk_by_age([50])):
        with pytest.raises(rc.InputError, match=message):
            ask(patient(dataset, 50, 10, *answers))


def test_a_population_is_matched_by_disease_outcome_and_sex():
    imported = replace(BREAST, id="own-1", disease="Breast  Cancer", region="Scotland")
    assert rc.factors(imported) == rc.factors(BREAST) != {}
    assert not rc.factors(replace(BREAST, sex="male"))
    assert not rc.factors(replace(BREAST, sex="both"))
    # Smoking's ratio on other deaths is for one sex at a time, and must not be dropped.
    assert list(rc.factors(replace(rc.load("lung-male"), sex="both"))) == ["family_lung"]


def test_centiles():
    assert rc.z_from_centile(97.5) == pytest.approx(1.959964, abs=5e-7)  # tables give six decimals
    assert exposure("score_breast:prs313:4").name.endswith("centile 99.997")
    for centile in (0, 100, math.nan):
        with pytest.raises(rc.InputError, match="centile"):
            rc.z_from_centile(centile)


def test_a_gene_is_refused_beyond_the_ages_that_were_thinned():
    with pytest.raises(rc.InputError, match="end at age 150"):
        patient("breast-female", 100, 51, "atm:carrier").risk()
