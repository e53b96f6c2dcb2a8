"""The sources of risk: what each asks and warns of, a worked example, and its figures."""

from urllib.parse import parse_qsl

import riskcore as rc
from riskcore.models import MODELS_CAUTION, published
from riskui import wording
from riskui.review.item import Item, said, table
from riskui.sources.common import catalogue, names, words
from riskui.sources.common.source import Source
from riskui.state import populations
from riskui.wording import evidence

_MOST_ACROSS = 13


def sources() -> list[Item]:
    return [
        Item("source", each.id, _name(each), _example(each) + _figures(each))
        for each in catalogue.sources().values()
    ]


def presets() -> list[Item]:
    return [Item("preset", each.id, each.label, _preset(each)) for each in rc.presets()]


def _name(source: Source) -> str:
    return f"{source.label}, {source.scope}" if source.scope else source.label


def _example(source: Source) -> str:
    """It is worked out even if the source is switched off, since that is what is to be decided."""
    ages = said(f"{source.ages.low:g} to {source.ages.high:g}.", lead="Ages")
    if not source.example:
        return ages
    inputs = names.spelt_out({"source": source.id, **dict(parse_qsl(source.example))})
    case = source.case(inputs, populations.available())
    risk = f"{words.headline(case)} ({wording.decimal(case.risk)})"
    return (
        ages
        + said(case.basis(), risk, words.rates(case), lead="A made-up example")
        + said(*case.cautions(), *case.warnings(), lead="Said beside it")
        + said(f"{case.method}." * bool(case.method and not source.papers), lead="Method")
    )


def _figures(source: Source) -> str:
    if not source.papers:
        return ""
    citations, tables = published(*source.papers)
    shown = (table(name, *_arranged(rows)) for name, rows in tables.items())
    copied = MODELS_CAUTION * all(each.kind == "secondary" for each in citations)
    return said(evidence.cite(citations), copied) + f'<div class="figures">{"".join(shown)}</div>'


def _arranged(rows: list[dict[str, str]]) -> tuple[list[str], list[list[str]]]:
    """To fit a page: a column for each equation, and a wide table on its side."""
    columns = list(rows[0])
    if columns[-2:] == ["term", "beta"]:
        betas = {(" ".join(row[e] for e in columns[:-2]), row["term"]): row["beta"] for row in rows}
        groups, terms = (list(dict.fromkeys(each)) for each in zip(*betas, strict=True))
        return ["term", *groups], [[t, *(betas.get((g, t), "") for g in groups)] for t in terms]
    if len(columns) > _MOST_ACROSS:
        first, *rest = ([name, *(row[name] for row in rows)] for name in columns)
        return first, rest
    return columns, [list(row.values()) for row in rows]


def _preset(preset: rc.Preset) -> str:
    against = "everyone" if preset.compared == "population" else "those without the factor"
    return said(
        f"A relative risk of {preset.rr:g} against {against}.",
        f"Prevalence {100 * preset.prevalence:g}%." if preset.prevalence else "",
        f"All who have the factor: {preset.exposed_rr:g}." if preset.exposed_rr else "",
        preset.note,
        evidence.cite([rc.Citation(preset.source, "paper")]),
    )
