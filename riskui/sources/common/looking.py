"""Looking at a population's rates, on a page that never changes the patient."""

from riskui.sources.common import catalogue, names
from riskui.state import link
from riskui.state.inputs import Inputs, changed, without
from riskui.widgets.population_menu import SEARCH

NAME = "look"


def at(inputs: Inputs) -> str:
    """The population in view. It starts as the patient's, if they have one."""
    own = names.source(inputs).dataset(inputs)
    return inputs.get(NAME, link.DEFAULTS["dataset"] if own in catalogue.topics() else own).strip()


def moved(inputs: Inputs, dataset: str) -> Inputs:
    inputs = without(inputs, NAME, SEARCH)
    return inputs if dataset == at(inputs) else changed(inputs, **{NAME: dataset})
