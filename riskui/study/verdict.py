"""Whether chance could explain a study, by its interval and by every test that the page shows."""

from riskcore.studies import Significance
from riskui import wording
from riskui.study.report import Report
from riskui.wording import estimates

_WHY = (
    "So the evidence is not clear-cut. The methods reckon chance in different ways, and can "
    "disagree when counts are small or a limit is near 1. Exact ones are usually more cautious."
)


def sentences(report: Report) -> str:
    """They follow the one that gives the interval."""
    main, gap = report.main, report.difference
    excludes, alpha = not main.low <= 1 <= main.high, round(1 - main.level, 9)
    tests = [test for test in report.tests if test is not report.unreliable]
    against = [test for test in tests if (test.p < alpha) != excludes]
    objections = []
    if against:
        names = " and ".join(f"{_name(test)} ({estimates.p_value(test.p)})" for test in against)
        finds = "could" if excludes else "is unlikely to"
        objections.append(f"by {names} chance {finds} explain it, at the {alpha:g} level")
    if gap and (gap.low <= 0 <= gap.high) == excludes:
        side = "includes" if excludes else "excludes"
        objections.append(f"the interval of the difference {side} 0")
    if objections:
        said = f"It {'excludes' if excludes else 'includes'} 1, but {', and '.join(objections)}."
    elif excludes:
        said = "It excludes 1, so chance is an unlikely explanation. Bias is not ruled out."
    else:
        said = "It includes 1, so the counts are also compatible with no association."
    leading = tests[: 2 if report.expected else 1]
    quoted = (
        f"{test.method}: {estimates.p_value(test.p)}." for test in leading if test not in against
    )
    return wording.sentences([said, *quoted, _WHY if objections else ""])


def _name(test: Significance) -> str:
    return f"{'the ' * test.method.startswith('Mantel')}{test.method}"
