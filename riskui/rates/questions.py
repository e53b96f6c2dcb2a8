"""The reader's questions and faults, as widgets that answer and mend them."""

import re
from dataclasses import replace
from typing import Any

import streamlit as st

import riskcore as rc
from riskcore.reading import Answers, Column, Place, Question, Table, cells_to_mend, role_named_by
from riskui.rates import pointing
from riskui.rates.state import LONGEST_TYPED, kept
from riskui.state import typed
from riskui.widgets import text


def ask(question: Question, role: str, about: object) -> Any:
    """The value for the question's keyword; None while the user has not given it."""
    label = text.literal(question.text)
    widget = kept(f"ask_{question.keyword}", about)
    if question.keyword == "select":
        fitting = [choice for choice in question.choices if role_named_by(choice) == role]
        obvious = len(fitting) == 1 and all(map(role_named_by, question.choices))
        values = st.multiselect(
            text.literal(question.column),
            question.choices,
            fitting if obvious else None,
            placeholder="Choose one, or several to pool",
            select_all=False,
            **widget,
        )
        return values or None
    if question.keyword == "per":
        return st.selectbox(label, list(pointing.UNITS), None, pointing.UNITS.__getitem__, **widget)
    plain: dict[str, dict[Any, str]] = {
        "decimal": pointing.MARKS,
        "carry_on": {True: "Yes, carry it on", False: "No, it is zero from there"},
    }
    if options := plain.get(question.keyword) or dict(question.labels):
        in_line = question.keyword in plain
        return st.radio(
            label, list(options), None, options.__getitem__, horizontal=in_line, **widget
        )
    refuse(question)
    return None


def refuse(problem: object) -> None:
    """Without its advice on Python's arguments."""
    if not isinstance(problem, Question):
        text.refuse(problem)
    elif problem.keyword == "columns":
        text.refuse(f"{problem.text} If it was misread, correct that under “{pointing.TITLE}”.")
    else:
        text.refuse(problem.text)


def described(question: Question, value: object) -> dict[str, object]:
    """An answer about the table itself, as the field of a description."""
    return {"ages" if question.keyword == "age_codes" else question.keyword: value}


def mend(table: Table, answers: Answers, places: list[Place], about: object) -> Answers | None:
    """Boxes for the cells at each of `places`. Returns `answers` with what was typed, or None if
    something typed cannot be read."""
    mends, problems = dict(answers.mend), []
    for place in places:
        in_file, cells = cells_to_mend(table, answers, place)
        here = (about, answers.select, place)
        values: dict[str, object] = {}
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            for column, cell in cells.items():
                label = f"{column.name[-50:]} {'in row' if in_file else 'at ages'} {place}"
                box = st.text_input(
                    text.literal(label),
                    max_chars=LONGEST_TYPED,
                    placeholder=cell[:40],
                    width=215,
                    **kept("mend", here, column.at),
                )
                try:
                    values |= {column.name: _value(column, box)} if box.strip() else {}
                except rc.InputError as error:
                    problems.append(f"{label}: {error}")
            if in_file and st.checkbox(f"Set row {place} aside", **kept("aside", here)):
                mends[place] = None
            elif values:
                mends[place] = values
    for problem in problems:
        text.refuse(problem)
    return None if problems else replace(answers, mend=mends)


def _value(column: Column, box: str) -> str | float:
    if column.meaning.startswith("age"):
        return box.strip()
    # In much of Europe this is how a count of thousands is written.
    if column.meaning in ("count", "population") and re.fullmatch(
        r"[1-9]\d{0,2}\.\d{3}", box.strip()
    ):
        whole = box.strip().replace(".", "")
        raise rc.InputError(f"Type {whole} if the point marks thousands, or {box.strip()}0 if not.")
    return typed.number(box)
