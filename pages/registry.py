"""Registry probabilities: of those free of a disease at one age, how many develop it by another."""

from riskui.registry.page import PAGE
from riskui.widgets import components, shell

shell.begin("Registry", PAGE)
components.style("registry.css")
