"""Every figure of each risk factor and change, ours and the hospital's, with its source."""

from collections.abc import Iterable

import riskcore as rc
from riskcore import models
from riskui import wording
from riskui.review.item import Item, said, table
from riskui.sources.common import rate_changes
from riskui.sources.heart import plan
from riskui.state import population_folder
from riskui.wording import evidence

_OWN = " (this hospital's own)"
_AGAINST = {"population": "everyone", "per_sd": "each standard deviation"}
_TYPED = (
    "The clinician types a relative risk. It has no figures here, and the patient is told that its "
    "other effects are not known."
)


class _Sources:
    """One item's, numbered as its rows cite them."""

    def __init__(self) -> None:
        self._numbers: dict[rc.Citation, int] = {}

    def mark(self, source: rc.Citation | None) -> str:
        return f"[{self._numbers.setdefault(source, len(self._numbers) + 1)}]" if source else ""

    def html(self) -> str:
        cited = (
            said(
                f"[{number}]",
                evidence.cite([each]),
                "What was read is not given." * (not each.kind),
            )
            for each, number in self._numbers.items()
        )
        return f'<div class="sources">{"".join(cited)}</div>'


def factors() -> list[Item]:
    return [
        Item("factor", key, each.name + _OWN * (key not in rc.factors()), _factor(each))
        for key, each in population_folder.current().factors.items()
    ]


def changes() -> list[Item]:
    named = [
        Item("change", key, each.name + _OWN * (key not in rc.changes()), _change(each))
        for key, each in population_folder.current().changes.items()
    ]
    return [*named, Item("change", rate_changes.TYPED, "A change that is typed in", said(_TYPED))]


def _factor(factor: rc.Factor) -> str:
    cited = _Sources()
    ratios = table(
        "Ratios",
        ["Level", "Outcome", "For", "Ratio", "Against", "Note", "Source"],
        (
            [
                factor.level_name(e.level),
                e.outcome,
                _whom(e.sex, e.age_from),
                f"{e.measure} {evidence.with_limits(e)}".strip(),
                _AGAINST.get(e.compared, factor.reference),
                wording.sentences(evidence.notes([e])),
                cited.mark(e.source),
            ]
            for e in factor.effects
        ),
    )
    shares = table(
        "How common it is" + " at birth" * (factor.basis == "at_birth"),
        ["Level", "For", "Share", "Note", "Source"],
        (
            [
                factor.level_name(e.level),
                _whom(e.sex, e.age_from),
                f"{100 * e.share:g}%",
                e.note,
                cited.mark(e.source),
            ]
            for e in factor.shares
        ),
    )
    cautions = table(
        "Cautions",
        ["Outcome", "Level", "Through age", "For the clinician", "For the patient", "Source"],
        (
            [e.outcome, factor.levels.get(e.level), e.age_to, e.text, e.plain, cited.mark(e.source)]
            for e in factor.cautions
        ),
    )
    limits = [each.reason for each in (factor.oldest_end, *factor.windows) if each]
    return said(factor.caution, *limits) + ratios + shares + cautions + cited.html()


def _change(change: rc.Change) -> str:
    cited = _Sources()
    ratios = table(
        "Ratios, on a population's rates",
        ["Effect", "For", "Note", "Source"],
        (
            [
                evidence.effect(e),
                _whom(e.sex, only=[f"not with {e.unless}"] * bool(e.unless)),
                wording.sentences(evidence.notes([e])),
                cited.mark(e.source),
            ]
            for e in change.effects
        ),
    )
    counts = table(
        "Benefits and harms",
        ["Count", "Side", "For", "For the patient", "Source"],
        (
            [
                evidence.count(e),
                e.side,
                _whom(e.sex, e.age_from, e.age_to, e.only),
                "; ".join(filter(None, [e.plain, e.plain_whose])),
                cited.mark(e.source),
            ]
            for e in change.counts
        ),
    )
    facts = table(
        "Facts",
        ["Kind", "For", "For the clinician", "For the patient", "Source"],
        (
            [
                e.kind,
                _whom(e.sex, e.age_from, e.age_to, e.only),
                e.text,
                e.plain,
                cited.mark(e.source),
            ]
            for e in change.facts
        ),
    )
    return _conditions(change) + _on_the_heart(change) + ratios + counts + facts + cited.html()


def _conditions(change: rc.Change) -> str:
    only_for, not_for = ([e.name for e in each] for each in (change.only_for, change.not_for))
    ages = _whom("both", change.youngest, change.oldest)
    return (
        said(change.plain, lead="Its name for the patient")
        + said(f"{change.for_whom}.", f"Tested {ages}." * (ages != "all"), lead="Studied in")
        + said("; ".join(change.needs), lead="The clinician confirms")
        + said(" or ".join(only_for), change.ends.name if change.ends else "", lead="Only with")
        + said("; ".join(not_for) + "." * bool(not_for), change.not_for_reason, lead="Not with")
        + (
            said(change.continued().assumption, lead="If continued")
            if change.continued_name
            else ""
        )
    )


def _on_the_heart(change: rc.Change) -> str:
    if not (ratio := models.heart_ratios().get(change.id)):
        return ""
    doses = [[each.name, f"{each.ldl_fall:.0%}"] for each in rc.statins().values()]
    return said(
        plan.ratio_in_words(change.id, ratio), plan.TEN_YEARS, lead="On a heart attack or stroke"
    ) + table("Doses", ["Each day", "Fall in LDL"], doses * (change.id == plan.STATIN))


def _whom(
    sex: str, age_from: float | None = None, age_to: float | None = None, only: Iterable[str] = ()
) -> str:
    parts = [{"female": "women", "male": "men"}.get(sex, "")]
    parts += [f"from age {age_from:g}" if age_from else "", f"to age {age_to:g}" if age_to else ""]
    conditions = (each.replace("_", " ") for each in only)
    return ", ".join(filter(None, [" ".join(filter(None, parts)), *conditions])) or "all"
