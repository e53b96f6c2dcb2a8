"""A report as tables: two for the page, and one for a spreadsheet."""

from riskui import wording
from riskui.study.report import Report
from riskui.wording import estimates
from riskui.wording.tables import Cell, Table


def measures(report: Report) -> Table:
    return Table(
        ["Measure", "Estimate", estimates.interval_name(report.main.level), "Method"],
        [
            [
                each.name,
                *estimates.texts(each.estimate, each.unit),
                wording.capital(each.estimate.method),
            ]
            for each in report.findings
        ],
    )


def tests(report: Report) -> Table:
    return Table(
        ["Test", "χ²", "Degrees of freedom", "Two-sided p"],
        [
            [
                test.method,
                None if test.statistic is None else f"{test.statistic:,.2f}",
                test.df,
                estimates.p_value(test.p).removeprefix("p ").removeprefix("= "),
            ]
            for test in report.tests
        ],
    )


def download(report: Report) -> Table:
    """The results and the counts behind them, so that the file stands by itself."""
    lines: list[dict[str, Cell]] = []
    for finding in report.findings:
        estimate = finding.estimate
        lines.append(
            {
                "Item": finding.name + f" ({finding.unit.strip()})" * bool(finding.unit),
                "Value": estimates.cell(estimate.value),
                "Lower limit": estimates.cell(estimate.low),
                "Upper limit": estimates.cell(estimate.high),
                "Method": estimate.method,
                "Notes": wording.sentences(estimate.notes),
            }
        )
    if report.known_risks and report.incidence:
        known = {
            "Overall incidence given (%)": report.incidence,
            "Risk among the exposed at that incidence (%)": report.known_risks.exposed,
            "Risk among the unexposed at that incidence (%)": report.known_risks.unexposed,
        }
        lines += [
            {"Item": name, "Value": estimates.cell(100 * float(risk))}
            for name, risk in known.items()
        ]
    lines += [
        {
            "Item": test.method,
            "χ²": None if test.statistic is None else estimates.cell(test.statistic),
            "Degrees of freedom": test.df,
            "Two-sided p": estimates.cell(test.p),
        }
        for test in report.tests
    ]
    lines += [
        {"Item": f"Count: {cell}" + f" ({stratum})" * bool(stratum), "Value": count}
        for stratum, counts in report.counts.items()
        for cell, count in zip(report.design.cells, counts, strict=True)
    ]
    columns = list(dict.fromkeys(column for line in lines for column in line))
    return Table(
        columns,
        [[line.get(column) for column in columns] for line in lines],
        {"Design": report.design.name, "Confidence level": f"{100 * report.main.level:g}%"},
    )
