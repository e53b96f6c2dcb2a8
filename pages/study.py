"""From a study's counts to a relative risk, and on to the curves."""

from riskui.study.page import PAGE
from riskui.widgets import components, shell

shell.begin("Study", PAGE)
components.style("study.css", "worked.css")
