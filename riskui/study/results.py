"""A report as tables: two for the page, and one for a spreadsheet."""

from riskui import wording
from riskui.study import needed
from riskui.study.report import Report
from riskui.wording import estimates
from riskui.wording.tables import Cell, Table


def measures(report: Report) -> Table:
    rows = [
        [each.name, *estimates.texts(each.estimate, each.unit), each.estimate.method]
        for each in report.findings
    ]
    if people := report.needed:
        figures = estimates.number(people.value), needed.interval(people)
        rows.append([needed.name(people), *figures, people.method])
    return Table(
        ["Measure", "Estimate", estimates.interval_name(report.main.level), "Method"],
        [[*row, wording.capital(method)] for *row, method in rows],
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
            for test in (*report.tests, *report.between_strata)
        ],
    )


def download(report: Report) -> Table:
    """The results and the counts behind them, so that the file stands by itself."""
    lines: list[dict[str, Cell]] = []
    for finding in report.findings:
        estimate = finding.estimate
        lines.append(
            {
                "Item": finding.name + (finding.unit and f" ({finding.unit.strip()})"),
                "Value": estimates.cell(estimate.value),
                "Lower limit": estimates.cell(estimate.low),
                "Upper limit": estimates.cell(estimate.high),
                "Method": estimate.method,
                "Notes": wording.sentences(estimate.notes),
            }
        )
    if people := report.needed:
        # A row for each part of the interval, since two limits in one row would mislead.
        for way, (fewest, most) in needed.spans(people).items():
            own = people.harm == (way == "harm")
            lines.append(
                {
                    "Item": f"Number needed to {way}",
                    "Value": estimates.cell(people.value) if own else None,
                    "Lower limit": estimates.cell(fewest),
                    "Upper limit": estimates.cell(most),
                    "Method": people.method,
                    "Notes": needed.sentence(people),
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
            "Notes": wording.sentences(test.notes),
        }
        for test in (*report.tests, *report.between_strata)
    ]
    lines += [
        {"Item": f"Count: {cell}" + (stratum and f" ({stratum})"), "Value": count}
        for stratum, counts in report.counts.items()
        for cell, count in zip(report.design.cells.values(), counts, strict=True)
    ]
    lines += [
        {"Item": f"Expected count: {cell}", "Value": estimates.cell(count)}
        for cell, count in zip(report.design.cells.values(), report.expected, strict=False)
    ]
    columns = list(dict.fromkeys(column for line in lines for column in line))
    return Table(
        columns,
        [[line.get(column) for column in columns] for line in lines],
        {"Design": report.design.name, "Confidence level": f"{100 * report.main.level:g}%"},
    )
