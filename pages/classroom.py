"""The classroom: the papers' ideas as lessons to play with."""

import streamlit as st

from riskui.classroom import contents, examples, gallery, place, syllabus, views
from riskui.widgets import shell, text

course = syllabus.find()
shell.begin("Classroom", own=place.names(course))
here = place.toolbar(course)
for problem in course.problems:
    text.warn(problem)

if here.slug == syllabus.CONTENTS:
    contents.show(course)
elif here.slug == syllabus.GALLERY:
    gallery.show()
elif here.slug == syllabus.EXAMPLES:
    examples.show()
else:
    views.lesson(here, course.lessons[here.slug])

# Past the guess, the link follows the sliders and stands beside them.
if not here.guess:
    st.html(place.link(here))
