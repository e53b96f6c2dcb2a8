"""Dupont's seven figures, redrawn from the populations of the 1980s."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import streamlit as st

import riskcore as rc
from riskui import wording
from riskui.classroom import papers, views
from riskui.classroom.papers import BREAST, CARDIOVASCULAR, LUNG
from riskui.figures import curves, rates, retouch
from riskui.figures.chart import Chart
from riskui.state.scenario import YOUNGEST_RISING, Scenario
from riskui.widgets import charts, presenting
from riskui.widgets.text import paragraph

_HEIGHT = 420
_CLOSE_UP = 600


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str
    population: rc.Population
    chart: Chart


@lru_cache(maxsize=1)
def figures() -> tuple[Figure, ...]:
    """In the paper's order."""
    return (
        Figure(
            "Lifetime risk of breast cancer",
            "From middle age on, the older a woman is at entry, the lower her lifetime risk.",
            BREAST,
            _family(BREAST, "lifetime", Scenario().curves),
        ),
        Figure(
            "Breast cancer and all deaths in women, close up",
            "New cases climb steeply through middle age.",
            BREAST,
            rates.by_age(BREAST, top=_CLOSE_UP),
        ),
        Figure(
            "The same rates on their full scale",
            "In old age, deaths from all causes dwarf new cases of breast cancer.",
            BREAST,
            rates.by_age(BREAST),
        ),
        Figure(
            "Twenty-year risk of breast cancer",
            "Rising incidence lifts the curves, until other deaths pull them down.",
            BREAST,
            _family(BREAST, 20, Scenario().curves),
        ),
        Figure(
            "Twenty-year risk of cardiovascular death in men",
            "In adult life these curves never turn down.",
            CARDIOVASCULAR,
            _family(CARDIOVASCULAR, 20, (0.5, 1, 2, 3, 5, 10)),
        ),
        Figure(
            "Cardiovascular and all deaths in men",
            "The disease keeps pace with all other causes of death, which is why the curves of "
            "Figure 5 keep rising.",
            CARDIOVASCULAR,
            # Below its curve, where it does not cross that of all deaths.
            rates.by_age(CARDIOVASCULAR),
        ),
        Figure(
            "Twenty-year risk of death from lung cancer in men",
            "Solid: a constant relative risk. Dashed: the same at entry, then rising as age to "
            f"the power {rc.DOLL_POWER:g}. Each dashed curve nears its solid one in old age. "
            f"{papers.LUNG_DEATHS}",
            LUNG,
            _family(LUNG, 20, (1, 4, 10), rc.DOLL_POWER),
        ),
    )


def show() -> None:
    st.html(
        paragraph(
            f"Redrawn after {papers.DUPONT}. His own rates were never published. These are the "
            "nearest public ones, used by his method. The scales are ours, and so is the choice "
            "of relative risks in Figures 5 and 7.",
            "small",
        )
    )
    across = 1 if presenting.is_on() else 2
    for index, figure in enumerate(figures()):
        if index % across == 0:
            columns = st.columns(across, gap="large")
        with columns[index % across], st.container(gap="xsmall"):
            name = f"dupont-figure-{index + 1}"
            st.header(f"Figure {index + 1}. {figure.title}")
            chart = replace(retouch.sized(figure.chart, _HEIGHT), name=name)
            charts.show(chart, name)
            basis = f"Rates: {wording.rates(figure.population)}."
            st.html(paragraph(figure.caption) + paragraph(basis, "small"))
    views.show_sources(papers.DUPONTS_POPULATIONS)


def _family(
    population: rc.Population,
    years: float | Literal["lifetime"],
    rrs: tuple[float, ...],
    power: float = 0.0,
) -> Chart:
    patient = papers.patient(population, YOUNGEST_RISING, years, power=power)
    return curves.family(patient, rrs, marked=False)
