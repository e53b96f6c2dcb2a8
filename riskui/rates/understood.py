"""What the reader made of a file, and any series as a table."""

import streamlit as st

import riskcore as rc
from riskcore.reading import Place, Reading, account, described, listed
from riskcore.reading import Table as Cells
from riskui import wording
from riskui.widgets.text import paragraph
from riskui.wording.tables import Table

_PER = 100_000


def show(role: str, reading: Reading, cells: Cells) -> None:
    labels, rates = reading.rates.labels, reading.rates.rates * _PER
    shown = sorted({round(step * (len(labels) - 1) / 4) for step in range(5)})
    glimpse = "; ".join(f"{_rounded(rates[at]):,.10g} at {labels[at]}" for at in shown)
    unit = f"Given per {reading.per:,.0f}" if reading.per else "Counts over person-years"
    if reading.per == 1:
        unit = "Given per person"
    summary = [
        f"Ages {labels[0]} to {labels[-1]}, in {len(labels)} groups."
        if labels[1:]
        else f"Ages {labels[0]}.",
        f"{unit}.",
        f"{described(reading.chosen)}." if reading.chosen else "",
        f"Per 100,000 a year: {glimpse}.",
    ]
    by_reason: dict[str, list[Place]] = {}
    for number, reason in reading.set_aside:
        by_reason.setdefault(reason, []).append(number)
    aside = [
        f"Set aside ({reason}): row{'s' * (len(rows) > 1)} {listed(rows, 1000)}."
        for reason, rows in by_reason.items()
    ]
    read = account(cells, reading.columns)
    notes = [read, *reading.cautions, *reading.notes, *(aside or ["No row was set aside."])]
    st.html(
        paragraph(wording.sentences(summary)) + "".join(paragraph(note, "small") for note in notes)
    )
    with st.expander("Values as read"):
        values = table(reading.rates)
        places = [listed(group, 6) for group in reading.places] + [""]
        rows = [[*row, place] for row, place in zip(values.rows, places, strict=False)]
        st.html(Table([*values.columns, "Row of the file"], rows).html(f"{role}, as read"))


def table(series: rc.Rates, *, exact: bool = False) -> Table:
    """`exact` keeps every digit, for a download."""
    columns = {"Rate per 100,000": series.rates * _PER}
    if series.counts is not None and series.person_years is not None:
        columns = {"Count": series.counts, "Person-years": series.person_years} | columns
    rows = [
        [label, *(float(value) if exact else _rounded(value) for value in values)]
        for label, *values in zip(series.labels, *columns.values(), strict=True)
    ]
    return Table(["Age", *columns], rows)


def _rounded(value: float) -> float:
    return round(float(value), 1 if value >= 1000 else 3 if value >= 1 else 5)
