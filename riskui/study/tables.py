"""The tables behind a study's ratio."""

import riskcore as rc
from riskcore import studies
from riskui.study.report import Report
from riskui.wording import estimates, worked
from riskui.wording.tables import Table
from riskui.wording.worked import Worked


def observed(report: Report) -> str:
    result = estimates.texts(report.main)[0]
    if report.design.kind == "person-time":
        return worked.html([_person_time(report, result)])
    if report.design.kind == "matched":
        pairs = rc.MatchedPairs(*map(int, report.counts[""]))
        pooled = _table(report, "People, ignoring the pairs", pairs.pooled(), report.crude)
        return worked.html([worked.pairs(pairs, result), pooled])
    tables = report.tables
    if not report.design.stratified:
        return worked.html([_table(report, "The study's table", tables[""], report.main)])
    each = [
        _table(report, name, table, row.estimate)
        for (name, table), row in zip(tables.items(), report.forest, strict=False)
    ]
    return worked.html(
        [*each, _table(report, "Their sum", studies.pooled(tables), report.crude)],
        worked.mantel_haenszel(tables.values(), result, cohort=report.design.kind == "cohort"),
    )


def expected(report: Report) -> str:
    """The counts that Pearson's χ² sets the table against."""
    if not report.expected:
        return ""
    table = worked.square(report.expected, _columns(report))
    return worked.html([Worked("Expected counts, with no association", table)])


def _columns(report: Report) -> worked.Labels:
    return worked.COHORT if report.design.kind == "cohort" else worked.CASE_CONTROL


def _table(
    report: Report, title: str, table: rc.TwoByTwo, ratio: rc.Estimate[float] | None
) -> Worked:
    work = worked.risk_ratio if report.design.kind == "cohort" else worked.odds_ratio
    working = [work(table.cells, estimates.texts(ratio)[0])] if ratio else []
    return Worked(title, worked.square(table.cells, _columns(report)), working)


def _person_time(report: Report, result: str) -> Worked:
    a, b, t1, t0 = report.counts[""]
    lines = {"Exposed": (a, t1), "Unexposed": (b, t0), "Total": (a + b, t1 + t0)}
    rows = [[name, *map(worked.count, pair)] for name, pair in lines.items()]
    return Worked(
        "The study's table",
        Table(["Group", "Cases", "Person-years"], rows),
        [worked.quotients("Rate ratio", (a, t1), (b, t0), result)],
    )
