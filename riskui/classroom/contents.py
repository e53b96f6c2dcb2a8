"""The page that the Classroom opens on."""

import streamlit as st

from riskui.classroom import place
from riskui.classroom.syllabus import BESIDES, Syllabus
from riskui.widgets.text import literal, paragraph


def show(course: Syllabus) -> None:
    entries = {slug: (lesson.name, lesson.idea) for slug, lesson in course.lessons.items()}
    listed = list((entries | BESIDES).items())
    half = (len(listed) + 1) // 2
    st.html(paragraph("In each lesson: guess, move the sliders, then try the exercise.", "answer"))
    with st.container(key="classroom_contents"):
        for column, part in zip(st.columns(2), (listed[:half], listed[half:]), strict=True):
            with column.container(gap=None):
                for slug, (name, idea) in part:
                    st.button(literal(name), type="tertiary", on_click=place.go, args=(slug,))
                    st.html(paragraph(idea, "small"))
