"""Where a population's rates and the library's figures come from, and what to beware of."""

from collections.abc import Iterable
from html import escape

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.widgets.text import paragraph
from riskui.wording.evidence import Entry

_COPIED = (
    "Figures were model-transcribed from the public copies named here, not from the agencies' own "
    "sites. Where periods are mixed or tumours are counted, results differ from the agencies' "
    "published probabilities."
)


def show(population: rc.Population) -> None:
    st.html(html(population))


@rc.remembered(64)
def html(population: rc.Population) -> str:
    parts = [paragraph(f"{wording.population_name(population)}. {wording.rates(population)}.")]
    for source in population.sources:
        copy = f"Copy read on GitHub: {source.copy}." if source.copy else ""
        words = wording.sentences([f"{source.citation}.", source.cautions, copy])
        parts.append(paragraph(words, "small", strong=source.citation))
    parts += [paragraph(caution, "small") for caution in population.cautions]
    if any(source.copy for source in population.sources):
        parts.append(paragraph(_COPIED, "small"))
    return "".join(parts)


def entries(found: Iterable[Entry]) -> str:
    parts = [paragraph(rc.LIBRARY_CAUTION, "small")]
    for heading, paragraphs in found:
        parts += [f"<h3>{escape(heading)}</h3>", *(paragraph(e, "small") for e in paragraphs)]
    return "".join(parts)
