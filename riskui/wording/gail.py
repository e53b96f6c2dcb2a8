"""The Gail model's answers, its two usual risks and its cautions, in words."""

from dataclasses import replace

import riskcore as rc
from riskui import wording
from riskui.wording.tables import Table

NOT_FOR = (
    "The model is not for BRCA carriers, or for women who have had invasive or in situ breast "
    "cancer."
)
OWN_RATES = (
    "It counts invasive cancer on its own US rates, which are older than this dashboard's, so its "
    "results differ from the others here."
)
OURS = "This is our implementation, which NCI has not endorsed."


def answers(given: rc.GailAnswers) -> str:
    """Those that are known."""
    said = [rc.gail_groups()[given.group]]
    if given.menarche is not None:
        said.append(f"first period at {given.menarche:g}")
    if given.first_birth is not None:
        never = given.first_birth == "never"
        said.append("no live births" if never else f"first live birth at {given.first_birth:g}")
    if given.relatives is not None:
        said.append(f"{_count(given.relatives, 'close relative', 'close relatives')} with it")
    if given.biopsies is not None:
        said.append(_count(given.biopsies, "breast biopsy", "breast biopsies"))
    if given.atypia is not None:
        said.append("atypical hyperplasia" if given.atypia else "no atypical hyperplasia")
    return "; ".join(said)


def too_low(given: rc.GailAnswers) -> str:
    if not (unknown := list(given.unknown.values())):
        return ""
    return (
        f"Unknown: {wording.listed(unknown)}. The model counts an unknown answer as low risk, so "
        "this result is likely to be too low."
    )


def usual_risks(woman: rc.Patient) -> Table:
    """Over five years and to the model's last age, beside the average woman's."""
    horizons: list[float | rc.ToAge] = [5.0]
    if woman.oldest_end:
        horizons.append(rc.ToAge(woman.oldest_end.age))
    people = [replace(woman, years=years) for years in horizons]
    return Table(
        ["Invasive breast cancer", *(wording.capital(wording.period(each)) for each in horizons)],
        [
            ["This woman", *(wording.decimal(each.risk()) for each in people)],
            [
                "Average woman of her age and group",
                *(wording.decimal(each.average().risk()) for each in people),
            ],
        ],
    )


def usual_risks_sentence(woman: rc.Patient) -> str:
    table = usual_risks(woman)
    _, *columns = zip(table.columns, *table.rows, strict=True)
    return " ".join(f"{when}: {own} (average woman: {average})." for when, own, average in columns)


def _count(count: int, one: str, many: str) -> str:
    return {0: f"no {many}", 1: f"1 {one}"}.get(count, f"2 or more {many}")
