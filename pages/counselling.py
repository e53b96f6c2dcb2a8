"""Counselling: her chance as a picture, what could change it, and a handout."""

from riskui.counselling.page import PAGE
from riskui.widgets import components, shell

shell.begin("Counselling", PAGE)
components.style("counselling.css")
