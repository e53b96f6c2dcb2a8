"""From the chosen sources to a population, shown before it is used."""

import streamlit as st

import riskcore as rc
from riskcore import reading
from riskcore.reading import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE, Series, listed
from riskui import wording
from riskui.rates import checking, saving, state
from riskui.rates.choices import Choice
from riskui.rates.panel import Panel
from riskui.widgets import text

_START = (
    "Upload or paste rates by age, as they came from CDC WONDER, SEER*Explorer, SEER*Stat or "
    "another agency. A table needs age groups, and either yearly rates or counts with a "
    "population. A national life table gives the deaths from all causes.",
    "A population has three series: incidence (none if the outcome is a death), deaths from the "
    "disease, and deaths from all causes or other deaths. They may come from one file or several, "
    "and any of them may be borrowed from a built-in population.",
    "Your files serve this browser tab alone, and the server writes none of them to disk.",
)


def read(choices: list[Choice]) -> tuple[dict[str, Series | None], str]:
    """Draw each file's panel. Returns the series by role, and any conflict between them."""
    # A file that gives several series shows its cells once, unless the user unfolds the others.
    first = {each.upload: each for each in reversed(choices)}
    panels = {
        each.role: Panel(each.role, each.upload, unfolded=first[each.upload] is each)
        for each in choices
        if each.upload
    }
    lent = {each.role: reading.borrowed(each.role, each.lender) for each in choices if each.lender}
    while True:
        series = {each.role: lent.get(each.role) for each in choices}
        series |= {role: panel.series for role, panel in panels.items()}
        disease, everything = series.get(DISEASE_DEATHS), series.get(ALL_DEATHS)
        excess = reading.excess_deaths(disease, everything) if disease and everything else []
        mended = [
            panels[role].mend([pair[side] for pair in excess])
            for side, role in enumerate((DISEASE_DEATHS, ALL_DEATHS))
            if role in panels
        ]
        if not any(mended):
            break
    for panel in panels.values():
        panel.finish()
    return series, listed((fault.text for fault, _ in excess), 3, " ")


def likely_sex(series: dict[str, Series | None]) -> str | None:
    """That of the disease's own rates. Borrowed deaths do not tell whom a file is about."""
    first = next(iter(series.values()))
    return first.sex if first else None


def preview(series: dict[str, Series | None], conflict: str, details: dict[str, str]) -> None:
    missing = [role.lower() for role, found in series.items() if found is None]
    if not state.draft().files and not any(series.values()):
        st.html(
            text.paragraph("Use your own rates", "answer") + "".join(map(text.paragraph, _START))
        )
    elif conflict:
        text.refuse(f"{conflict} Mend the rows below, or check the units and the files chosen.")
    elif missing or not details["sex"]:
        needed = listed([*missing, *([] if missing else ["the population's sex"])])
        st.html(text.paragraph(f"Still needed: {needed}.", "answer"))
    else:
        try:
            *_, deaths = filter(None, series.values())
            population = reading.build(
                series.get(INCIDENCE), series.get(DISEASE_DEATHS), deaths, **details
            )
            _show(population)
        except rc.InputError as error:
            text.refuse(error)


def _show(population: rc.Population) -> None:
    st.html(text.paragraph(wording.population_name(population), "answer"))
    comparison = reading.compare(population)
    checking.show(population, comparison)
    confirmed = checking.confirmed(population, comparison)
    with st.container(horizontal=True):
        # Not a callback, which would use the population from before a value just typed.
        pressed = st.button("Use these rates", type="primary", disabled=not confirmed)
        saving.button(population)
    if cautions := [each for each in population.cautions if each not in comparison.doubts]:
        st.warning("\n\n".join(map(text.literal, cautions)))
    if pressed and confirmed:
        saving.use(population)
        st.rerun()
