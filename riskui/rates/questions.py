"""The reader's questions and faults, as widgets that answer and mend them."""

from dataclasses import replace

import streamlit as st

from riskcore.reading import meanings, roles, selection
from riskcore.reading.problems import Place, Question
from riskcore.reading.series import Answers
from riskcore.reading.table import Table
from riskui.rates import corrections
from riskui.rates.state import kept
from riskui.widgets import text


def ask(question: Question, answers: Answers, role: str, about: object) -> Answers | None:
    """`answers` with this one added; None while the user has not given it."""
    label = text.literal(question.text)
    widget = kept(f"ask_{question.keyword}", about, question.column or answers.select)
    if question.keyword == "select":
        fitting = [choice for choice in question.choices if roles.named_by(choice) == role]
        obvious = len(fitting) == 1 and all(map(roles.named_by, question.choices))
        values = st.multiselect(
            text.literal(question.column),
            question.choices,
            fitting if obvious else None,
            placeholder="Choose one, or several to pool",
            select_all=False,
            **widget,
        )
        return (
            replace(answers, select={**answers.select, question.column: values}) if values else None
        )
    if question.keyword == "per":
        units = corrections.UNITS
        per = st.selectbox(label, list(units), None, units.__getitem__, **widget)
        return replace(answers, per=per) if per else None
    if question.keyword == "decimal":
        marks = corrections.MARKS
        mark = st.radio(label, list(marks), None, marks.__getitem__, horizontal=True, **widget)
        return replace(answers, decimal=mark) if mark else None
    if question.keyword == "carry_on":
        ways = {True: "Yes, carry it on", False: "No, it is zero from there"}
        way = st.radio(label, list(ways), None, ways.__getitem__, horizontal=True, **widget)
        return None if way is None else replace(answers, carry_on=way)
    text.refuse(f"{question.text} If a column was misread, correct it below.")
    return None


def mend(table: Table, answers: Answers, places: list[Place], about: object) -> Answers:
    """Boxes for the cells at each of `places`; returns `answers` with what was typed."""
    parts = selection.choose(table, answers.select).parts
    figures = dict.fromkeys(column for part in parts for column in part.measure.columns)
    ages = table.having(meanings.AGE, meanings.START, meanings.END)
    rows = {number: cells for part in parts for number, cells in part.rows}
    mends = dict(answers.mend)
    for place in places:
        cells = rows[place] if isinstance(place, int) else None
        here = (about, answers.select, place)
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            typed = {
                column.name: st.text_input(
                    text.literal(f"{column.name[-50:]} {'in row' if cells else 'at ages'} {place}"),
                    placeholder=cells[column.at][:40] if cells else None,
                    max_chars=40,
                    width=215,
                    **kept("mend", here, column.at),
                ).strip()
                for column in ([*ages, *figures] if cells else figures)
            }
            if cells and st.checkbox(f"Set row {place} aside", **kept("aside", here)):
                mends[place] = None
            elif any(typed.values()):
                mends[place] = {name: value for name, value in typed.items() if value}
    return replace(answers, mend=mends)
