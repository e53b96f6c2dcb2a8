"""Putting a population to use in this session, and saving it as a file."""

import re
import unicodedata

import riskcore as rc
from riskcore import reading
from riskui.rates import choosing, state
from riskui.widgets import downloads, session


def use(population: rc.Population) -> None:
    session.shelf().add(population)
    choosing.choose(population.id)
    state.show_next(state.BROWSE)


def button(population: rc.Population) -> None:
    downloads.button("Save as a file", "rates_save", lambda: _file(population))


def _file(population: rc.Population) -> downloads.File:
    plain = unicodedata.normalize("NFKD", population.title).encode("ascii", "ignore").decode()
    stem = "-".join(re.findall("[a-z0-9]+", plain.lower()))[:50] or "population"
    name = f"{stem}-{population.sex}.json"
    return downloads.File(name, "application/json", reading.to_bytes(population))
