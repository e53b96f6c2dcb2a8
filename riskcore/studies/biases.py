"""How a study makes an association out of none, or hides one (after Haenszel's paper)."""

import numpy as np
from numpy.typing import ArrayLike

from riskcore.common.checks import Array, Numbers, common_shape, numbers, plain
from riskcore.common.errors import InputError
from riskcore.consultation import frequencies
from riskcore.studies.counts import TwoByTwo

# Expected counts, which need not be whole, in the order of `TwoByTwo.cells`.
Cells = tuple[float, float, float, float]


def table_from_shares(case_exposure: float, control_exposure: float, size: int) -> TwoByTwo:
    """`size` cases and as many controls, with these shares exposed, to the nearest person.

    `case_exposure` and `control_exposure` are fractions.

    >>> rc.studies.biases.table_from_shares(0.6, 0.25, 200).cells
    (120, 80, 50, 150)
    """
    shares = numbers("The share exposed", [case_exposure, control_exposure], high=1)
    cases, controls = (frequencies.count(share, size) for share in shares)
    return TwoByTwo(cases, size - cases, controls, size - controls)


def case_exposure(control_exposure: float, odds_ratio: float) -> float:
    """p₁ = ψ p₂ / (1 + p₂(ψ − 1)): the share of cases exposed that gives the odds ratio ψ.

    `control_exposure` is p₂, a fraction above 0, and `odds_ratio` is ψ.

    >>> rc.studies.biases.case_exposure(0.25, 3)
    0.5
    """
    share = _share("The share of controls exposed", control_exposure)
    exposed = numbers("The odds ratio", odds_ratio) * share
    if not (whole := exposed + 1 - share):
        raise InputError("The odds ratio cannot be 0 when every control is exposed.")
    return float(exposed / whole)


def confounded_rr(
    strength: ArrayLike, *, among_exposed: ArrayLike, among_unexposed: ArrayLike
) -> Numbers:
    """The relative risk that a confounder lends to a harmless factor. `cornfield` inverts it.

    `strength` is the confounder's own relative risk, 1 or more. `among_exposed` and
    `among_unexposed` are its prevalences, as fractions.

    >>> rc.studies.biases.confounded_rr(11, among_exposed=0.5, among_unexposed=0.2)
    2.0
    """
    excess = numbers("The confounder's own relative risk", strength, low=1) - 1
    exposed = numbers("The confounder's prevalence among the exposed", among_exposed, high=1)
    unexposed = numbers("The confounder's prevalence among the unexposed", among_unexposed, high=1)
    common_shape(strength=excess, among_exposed=exposed, among_unexposed=unexposed)
    return plain((1 + exposed * excess) / (1 + unexposed * excess))


def tainted_exposure(exposure: float, tainted: float) -> float:
    """s + (1 − s) p: the share of controls exposed, if a share s is there because of the factor.

    p is the true share. Pearl's (1929) controls included people who had died of tuberculosis.

    `exposure` is p and `tainted` is s, both fractions.

    >>> rc.studies.biases.tainted_exposure(0.25, 0.5)
    0.625
    """
    true = float(numbers("The share exposed", exposure, high=1))
    return true + (1 - true) * float(numbers("The share chosen by the factor", tainted, high=1))


def tainted_share(exposure: float, observed: float) -> float:
    """The s at which `tainted_exposure` gives `observed`.

    `exposure` is the true share exposed, and `observed` the controls' share, no smaller. Both are
    fractions.

    >>> rc.studies.biases.tainted_share(0.25, 0.625)
    0.5
    """
    true = float(numbers("The share exposed", exposure, high=1))
    seen = float(numbers("The share of controls exposed", observed, low=true, high=1))
    return (seen - true) / (1 - true) if seen > true else 0.0


def admission(disease: ArrayLike, factor: ArrayLike) -> Numbers:
    """1 − (1 − a)(1 − f): the chance of admission with two conditions that act independently.

    `disease` is a and `factor` is f: the chances with each alone, as fractions.

    >>> rc.studies.biases.admission(0.5, 0.2)
    0.6
    """
    first = numbers("The chance of admission for the disease", disease, high=1)
    second = numbers("The chance of admission for the factor", factor, high=1)
    common_shape(disease=first, factor=second)
    return plain(first + second * (1 - first))


def berkson_odds_ratio(*, cases: ArrayLike, controls: ArrayLike, factor: ArrayLike) -> Numbers:
    """The odds ratio in hospital of a factor that is unrelated to the disease (Berkson 1946).

    The arguments are the chances of admission for the cases' disease, the controls' disease and
    the factor, each alone. Admission multiplies a group's odds of exposure by `admission` / a.

    `cases`, `controls` and `factor` are fractions, the first two above 0.

    >>> round(rc.studies.biases.berkson_odds_ratio(cases=0.1, controls=0.5, factor=0.2), 2)
    2.33
    """
    first = _share("The cases' chance of admission", cases)
    second = _share("The controls' chance of admission", controls)
    common_shape(cases=first, controls=second, factor=np.asarray(factor))
    return plain(admission(first, factor) / first / (admission(second, factor) / second))


def recall_odds_ratio(exposure: ArrayLike, *, cases: ArrayLike, controls: ArrayLike) -> Numbers:
    """r₁(1 − p r₂) / (r₂(1 − p r₁)): the odds ratio reported for a factor that does nothing.

    A share p of both groups was exposed. Of them, r₁ of the cases and r₂ of the controls say so,
    and nobody reports an exposure that did not happen.

    `exposure` is p, `cases` is r₁ and `controls` is r₂, all fractions above 0.

    >>> round(rc.studies.biases.recall_odds_ratio(0.5, cases=1, controls=0.5), 2)
    3.0
    """
    true = _share("The share exposed", exposure)
    first, second = _share("The cases' recall", cases), _share("The controls' recall", controls)
    common_shape(exposure=true, cases=first, controls=second)
    if (true == 1).any():
        raise InputError("There is no odds ratio if everybody was exposed.")
    return plain(first * (1 - true * second) / (second * (1 - true * first)))


def whole_population(table: TwoByTwo, incidence: float, size: int) -> Cells:
    """`size` people, of whom the fraction `incidence` fall ill, exposed as in a case-control study.

    >>> rc.studies.biases.whole_population(rc.TwoByTwo(60, 20, 20, 60), 0.1, 1000)
    (75.0, 25.0, 225.0, 675.0)
    """
    ill = size * float(_share("The overall incidence", incidence))
    return _split(ill, table.case_exposure) + _split(size - ill, table.control_exposure)


def only_carriers_ill(
    risk: float, size: int, *, among_exposed: float, among_unexposed: float
) -> Cells:
    """`size` exposed and as many unexposed, where only a confounder's carriers have a `risk`.

    `among_exposed` and `among_unexposed` are its prevalences. All three are fractions.

    >>> rc.studies.biases.only_carriers_ill(0.5, 100, among_exposed=0.6, among_unexposed=0.1)
    (30.0, 5.0, 70.0, 95.0)
    """
    (a, c), (b, d) = (_split(size, risk * share) for share in (among_exposed, among_unexposed))
    return a, b, c, d


def admitted(exposure: float, size: int, *, cases: float, controls: float, factor: float) -> Cells:
    """Those in hospital, of `size` people with each disease, for `berkson_odds_ratio`.

    The fraction `exposure` of both groups has the factor.

    >>> rc.studies.biases.admitted(0.5, 100, cases=0.5, controls=1, factor=0.5)
    (37.5, 25.0, 50.0, 50.0)
    """
    having, others = _split(size, exposure)
    return (
        having * float(admission(cases, factor)),
        others * cases,
        having * float(admission(controls, factor)),
        others * controls,
    )


def recalled(exposure: float, size: int, *, cases: float, controls: float) -> Cells:
    """What `size` cases and as many controls report, for `recall_odds_ratio`.

    >>> rc.studies.biases.recalled(0.5, 100, cases=1, controls=0.5)
    (50.0, 50.0, 25.0, 75.0)
    """
    return _split(size, exposure * cases) + _split(size, exposure * controls)


def _split(people: float, share: float) -> tuple[float, float]:
    some = people * float(numbers("A share of a group", share, high=1))
    return some, people - some


def _share(name: str, value: ArrayLike) -> Array:
    share = numbers(name, value, high=1)
    if not share.all():
        raise InputError(f"{name} must be above 0; got 0.")
    return share
