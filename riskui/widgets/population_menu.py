"""Choosing the population, on a live page."""

from riskui import wording
from riskui.state import link
from riskui.widgets import controls
from riskui.widgets.frame import Frame


def html(frame: Frame) -> str:
    names = {key: wording.population_name(each) for key, each in frame.populations.items()}
    menu = controls.menu(frame, "dataset", "Disease and sex", names, link.dataset({}))
    return frame.part("populations", menu)
