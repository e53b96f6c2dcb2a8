"""What is said beside the counts: a change's facts, and a carrier's other cancers."""

import riskcore as rc
from riskui import wording
from riskui.sources.common.case import Amount, Case
from riskui.wording import evidence


def other_cancers(case: Case, amount: Amount) -> str:
    said = []
    for gene in dict.fromkeys(row.gene for row in case.other_cancers):
        said.append(f"The {gene.factor.name} raises the risk of other cancers too.")
        said += [_cancer(case, row, amount) for row in case.other_cancers if row.gene == gene]
    return wording.sentences([*said, "This list may not be complete." * bool(said)])


def sources_of_cancers(case: Case) -> list[evidence.Entry]:
    cited = evidence.cite(each for row in case.other_cancers for each in row.sources)
    return [evidence.Entry("The gene's other cancers", (cited,))] if cited else []


def sources_of_change(case: Case) -> list[evidence.Entry]:
    return [case.change.evidence] if case.change and case.change.evidence else []


def _cancer(case: Case, row: rc.OtherCancer, amount: Amount) -> str:
    if row.risk is None or row.average is None or row.years is None:
        return f"{row.plain}: there is no figure here for this {case.subject.person}."
    said = (
        f"{row.plain}: {amount(row.risk)} {wording.period(row.years)} (average "
        f"{case.subject.person}: {amount(row.average)})."
    )
    return wording.sentences([said, *(each.plain for each in row.cautions)])
