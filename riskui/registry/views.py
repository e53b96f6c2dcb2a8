"""The sections of the registry page. One that cannot be computed says why, and the rest stand."""

from collections.abc import Sequence

import streamlit as st

import riskcore as rc
from riskui.figures.cumulative import cumulative
from riskui.registry import inputs, words
from riskui.registry import tables as registry_tables
from riskui.registry.choices import Choices, Options
from riskui.widgets import charts, text
from riskui.wording import tables


def answers(population: rc.Population, choices: Choices) -> None:
    """The sentences for developing and for dying, and the chart under them."""
    sentences, problems = {}, []
    for dying in words.events(population):
        try:
            choices.check_ages()
            sentences[dying] = words.answer(population, choices, dying)
        except rc.InputError as error:
            problems.append(str(error))
    with st.container():
        for problem in dict.fromkeys(problems):
            text.refuse(problem)
        if sentences:
            body = "".join(sentences.values()) + words.small_print(population, choices)
            st.html(f'<div role="status">{body}</div>')
    if False in sentences:
        try:
            charts.show(cumulative(population, choices.start, choices.end, choices.options))
        except rc.InputError as error:
            text.refuse(error)


def by_ages(population: rc.Population, options: Options) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        dying = inputs.event("ages_event", population)
        limits = st.checkbox("Show confidence limits", **inputs.kept("limits"))
    try:
        both = registry_tables.by_ages(population, options, dying, limits)
    except rc.InputError as error:
        text.refuse(error)
        return
    caption = f"{words.caption(population, dying, options.net)} Model: {words.model(options)}."
    if limits:
        interval = both.saved.about.get("Interval")
        caption += f" In brackets: {interval} limits." if interval else " No counts, so no limits."
    _show(both, caption, "Start age by end age")


def by_models(population: rc.Population, choices: Choices) -> None:
    dying = inputs.event("models_event", population)
    both = registry_tables.by_models(population, choices, dying)
    if both.shown.rows:
        caption = f"{words.caption(population, dying, choices.options.net)} {words.COMPARISON}"
        _show(both, caption, "Models compared")
    else:
        text.refuse("No model gives an answer for these rates.")


def lifetimes(populations: Sequence[rc.Population], choices: Choices) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        inputs.lifetime_start(choices)
        dying = inputs.event("lifetime_event")
        compare = st.checkbox("Compare with the life table", **inputs.kept("life_table"))
    try:
        choices.check_lifetime_start()
    except rc.InputError as error:
        text.refuse(error)
        return
    both = registry_tables.lifetimes(
        populations, choices.lifetime_start, choices.options, dying, compare
    )
    _show(both, words.lifetime_caption(choices, dying, compare), "Lifetime risks")


def _show(both: registry_tables.Tables, caption: str, name: str) -> None:
    # Across a wide screen, the eye would lose its row between a few columns.
    width = 200 * len(both.shown.columns)
    st.html(text.paragraph(caption, "small") + both.shown.html(name), width=width)
    tables.download(both.saved, name.lower().replace(" ", "-"))
