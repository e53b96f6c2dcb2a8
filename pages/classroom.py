"""The classroom: the papers' ideas as lessons to play with."""

import streamlit as st

from riskui.classroom import examples, gallery, place, syllabus, views
from riskui.widgets import shell, text

shell.begin("Classroom", own=place.PARAMETERS)
course = syllabus.find()
here = place.toolbar(course.menu)
for problem in course.problems:
    text.warn(problem)

if here.slug == syllabus.GALLERY:
    gallery.show(presenting=here.presenting)
elif here.slug == syllabus.EXAMPLES:
    examples.show()
else:
    views.lesson(here.slug, course.lessons[here.slug], presenting=here.presenting)

st.html(place.link(here.slug))
