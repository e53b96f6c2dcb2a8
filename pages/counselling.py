"""Counselling: this person's chance as a picture, what could change it, and a handout."""

from riskui.counselling.page import PAGE
from riskui.widgets import shell

shell.begin("Counselling", PAGE)
