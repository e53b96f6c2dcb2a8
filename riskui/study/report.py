"""Everything that a study's counts give, gathered for the page and its download."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import riskcore as rc
from riskcore import studies
from riskcore.studies import GroupRisks, MatchedPairs, NumberNeeded, Significance, TwoByTwo
from riskui.figures.forest import Row
from riskui.study.designs import Design
from riskui.study.sheet import Counts
from riskui.wording import estimates

# Below this count in any cell, Woolf's large-sample interval gives way to the exact one.
_FEW = 5


@dataclass(frozen=True)
class Finding:
    """With a `unit`, the estimate is in that unit, and is no ratio."""

    name: str
    estimate: rc.Estimate[float]
    unit: str = ""


@dataclass(frozen=True)
class Report:
    """`main` is the `measure` to quote. `tests` are for no association, and `between_strata` for
    one common odds ratio. `crude` ignores the strata or the matching. `known_risks` and
    `known_ratio` come from an overall incidence, never from the rows. `exposure` is the share of
    controls, of a cohort or of its time that was exposed. `rates` are the exposed's, the
    unexposed's and their difference. `difference` is that, or the risk difference. With `expected`
    counts, the first test is Pearson's."""

    design: Design
    counts: Counts
    measure: str
    main: rc.Estimate[float]
    exposure: float
    findings: list[Finding]
    tests: list[Significance]
    forest: list[Row]
    notes: list[str] = field(default_factory=list)
    crude: rc.Estimate[float] | None = None
    between_strata: list[Significance] = field(default_factory=list)
    expected: tuple[float, ...] = ()
    difference: rc.Estimate[float] | None = None
    cohort_risks: tuple[rc.Estimate[float], rc.Estimate[float]] | None = None
    needed: NumberNeeded | None = None
    rates: list[Finding] = field(default_factory=list)
    incidence: float | None = None
    known_risks: GroupRisks | None = None
    known_ratio: rc.Estimate[float] | None = None

    @property
    def tables(self) -> dict[str, TwoByTwo]:
        """Of a design that counts people."""
        return _tables(self.counts)

    @property
    def homogeneity(self) -> Significance | None:
        return next(iter(self.between_strata), None)

    @property
    def unreliable(self) -> Significance | None:
        """Pearson's test, if the expected counts are too small for it. Its notes say so."""
        return self.tests[0] if self.expected and self.tests[0].notes else None

    @property
    def relative_risk(self) -> rc.Estimate[float]:
        """The best that the study offers for a relative risk."""
        return self.known_ratio or self.main

    @property
    def stands_in(self) -> bool:
        """Whether `relative_risk` is really an odds ratio."""
        return self.measure == "odds ratio" and not self.known_ratio


def analyse(
    design: Design, counts: Counts, *, level: float = 0.95, incidence: float | None = None
) -> Report:
    if design.stratified:
        return _strata(design, counts, level)
    if design.kind == "case-control":
        return _case_control(design, counts, level, incidence)
    by_kind = {"cohort": _cohort, "person-time": _person_time, "matched": _matched}
    return by_kind[design.kind](design, counts, level)


def _case_control(design: Design, counts: Counts, level: float, incidence: float | None) -> Report:
    table = TwoByTwo(*map(int, counts[""]))
    conditional = studies.conditional_odds_ratio(table, level=level)
    main = woolf = studies.odds_ratio(table, level=level)
    if min(table.cells) < _FEW:
        main = replace(conditional, value=woolf.value, method="exact limits")
    ratios = {"Odds ratio": main}
    findings = [Finding("Odds ratio", main)]
    if all(table.cells):
        findings += [Finding("Odds ratio", woolf)] * (main is not woolf)
        findings.append(Finding("Conditional odds ratio", conditional))
        ratios["Conditional odds ratio"] = conditional
    risks = ratio = None
    if incidence is not None:
        risks = studies.risks_from_incidence(table.case_exposure, table.control_exposure, incidence)
        if all(table.cells):
            ratio = studies.risk_ratio_from_incidence(table, incidence, level=level)
            ratios["Relative risk"] = ratio
            findings.append(Finding("Relative risk at the overall incidence given", ratio))
    return Report(
        design,
        counts,
        "odds ratio",
        main,
        table.control_exposure,
        findings,
        tests=[studies.pearson_test(table), studies.fisher_test(table)],
        expected=studies.expected_counts(table),
        forest=[
            Row(name, each, "main" if each is main else "plain") for name, each in ratios.items()
        ],
        notes=list(woolf.notes),
        incidence=incidence,
        known_risks=risks,
        known_ratio=ratio,
    )


def _cohort(design: Design, counts: Counts, level: float) -> Report:
    table = TwoByTwo(*map(int, counts[""]))
    main = studies.risk_ratio(table, level=level)
    risks = studies.cohort_risks(table, level=level)
    difference = studies.risk_difference(table, level=level)
    name, fraction = "Attributable fraction", studies.attributable_fraction
    if main.value < 1:
        name, fraction = "Prevented fraction", studies.prevented_fraction
    findings = [
        _per_cent("Risk among the exposed", risks[0]),
        _per_cent("Risk among the unexposed", risks[1]),
        Finding("Relative risk", main),
        _per_cent("Risk difference", difference, " per 100"),
        _per_cent(f"{name} among the exposed", fraction(table, level=level)),
        _per_cent(f"{name} in the whole cohort", fraction(table, among="population", level=level)),
    ]
    tests = [studies.fisher_test(table)]
    if table.controls:
        tests.insert(0, studies.pearson_test(table))
        findings.append(Finding("Odds ratio", studies.odds_ratio(table, level=level)))
    return Report(
        design,
        counts,
        "relative risk",
        main,
        table.overall_exposure,
        findings,
        tests,
        expected=studies.expected_counts(table) if table.controls else (),
        difference=difference,
        forest=[Row("Relative risk", main, "main")],
        notes=list(main.notes),
        cohort_risks=risks,
        needed=studies.number_needed(table, level=level),
    )


def _person_time(design: Design, counts: Counts, level: float) -> Report:
    a, b, t1, t0 = counts[""]
    study = int(a), t1, int(b), t0
    main = studies.rate_ratio(*study, level=level)
    rates = {
        "Rate among the exposed": studies.incidence_rate(*study[:2], level=level),
        "Rate among the unexposed": studies.incidence_rate(*study[2:], level=level),
        "Rate difference": studies.rate_difference(*study, level=level),
    }
    per = 1000 if max(a / t1, b / t0) >= 0.001 else 100_000
    scaled = [
        Finding(
            name,
            replace(rate, value=per * rate.value, low=per * rate.low, high=per * rate.high),
            f" per {per:,} person-years",
        )
        for name, rate in rates.items()
    ]
    return Report(
        design,
        counts,
        "rate ratio",
        main,
        t1 / (t1 + t0),
        [Finding("Rate ratio", main), *scaled],
        tests=[studies.rate_test(*study)],
        forest=[Row("Rate ratio", main, "main")],
        notes=list(main.notes),
        rates=scaled,
        difference=scaled[-1].estimate,
    )


def _matched(design: Design, counts: Counts, level: float) -> Report:
    pairs = MatchedPairs(*map(int, counts[""]))
    discordant = pairs.case_only, pairs.control_only
    main = studies.matched_odds_ratio(*discordant, level=level)
    crude = studies.odds_ratio(pairs.pooled(), level=level)
    return Report(
        design,
        counts,
        "odds ratio",
        main,
        pairs.pooled().control_exposure,
        [Finding("Matched odds ratio", main), Finding("Pooled odds ratio (misleading)", crude)],
        tests=[
            studies.mcnemar_test(*discordant, method=method)
            for method in ("exact", "chi_square", "corrected")
        ],
        forest=[Row("Matched", main, "main"), Row("Pooled (misleading)", crude, "crude")],
        notes=list(main.notes),
        crude=crude,
    )


def _strata(design: Design, counts: Counts, level: float) -> Report:
    tables = _tables(counts)
    everyone, cohort = studies.pooled(tables), design.kind == "cohort"
    measure = "relative risk" if cohort else "odds ratio"
    single: Callable[..., rc.Estimate[float]] = studies.risk_ratio if cohort else studies.odds_ratio
    combined = studies.mantel_haenszel_risk_ratio if cohort else studies.mantel_haenszel
    main, crude = combined(tables, level=level), single(everyone, level=level)
    findings = [Finding(f"Mantel–Haenszel {measure}", main), Finding(f"Crude {measure}", crude)]
    rows, notes = [], list(main.notes)
    difference = needed = None
    if cohort:
        try:
            difference = studies.mantel_haenszel_risk_difference(tables, level=level)
            needed = studies.number_needed(tables, level=level)
            findings.append(_per_cent("Mantel–Haenszel risk difference", difference, " per 100"))
            if any(each.exposed and each.unexposed and not each.cases for each in tables.values()):
                notes.append("A stratum without cases still counts in the risk difference.")
        except rc.InputError as error:
            notes.append(str(error))
    for name, table in tables.items():
        try:
            estimate = single(table, level=level)
            findings.append(Finding(f"{measure.capitalize()}: {name}", estimate))
        except rc.InputError:
            estimate = None  # the combined estimate's notes say why
        rows.append(Row(name, estimate))
    if any(row.estimate and not 0 < row.estimate.value < math.inf for row in rows):
        notes.append("A stratum with a ratio of 0 or infinity has an empty cell, and is included.")
    tests, between = [], []
    try:
        tests += [studies.mantel_haenszel_test(tables, corrected=on) for on in (False, True)]
        between += [studies.breslow_day_test(tables, tarone=on) for on in (True, False)]
    except rc.InputError as error:
        notes.append(f"There is no {'Breslow–Day ' if tests else ''}test. {error}")
    return Report(
        design,
        counts,
        measure,
        main,
        everyone.overall_exposure if cohort else everyone.control_exposure,
        findings,
        tests,
        forest=[
            *rows,
            Row("Adjusted (Mantel–Haenszel)", main, "main"),
            Row("Crude", crude, "crude"),
        ],
        notes=notes,
        crude=crude,
        between_strata=between,
        difference=difference,
        needed=needed,
    )


def _tables(counts: Counts) -> dict[str, TwoByTwo]:
    return {name: TwoByTwo(*map(int, cells)) for name, cells in counts.items()}


def _per_cent(name: str, estimate: rc.Estimate[float], unit: str = "%") -> Finding:
    return Finding(name, estimates.in_per_cent(estimate), unit)
