"""The populations that this browser session can choose from."""

from dataclasses import dataclass

import streamlit as st

import riskcore as rc
from riskui.state import population_folder

MOST_UPLOADS = 10
_KEY = "_uploaded_populations"


@dataclass(frozen=True)
class _Upload:
    original: rc.Population
    in_menu: rc.Population


def available() -> dict[str, rc.Population]:
    """By id, in the order of the menu: built-in ones, the administrator's, this session's own."""
    own = {dataset: upload.in_menu for dataset, upload in _uploads().items()}
    return population_folder.current().menu | own


def add(population: rc.Population) -> None:
    """Offer this session a population that `riskcore.reading` has checked and given an id."""
    if population.id in (menu := available()):
        return
    if len(_uploads()) >= MOST_UPLOADS:
        raise rc.InputError(
            f"This session already holds {MOST_UPLOADS} uploaded populations. Remove one under "
            "Browse first."
        )
    in_menu = population_folder.labelled(population, "uploaded", menu)
    _uploads()[population.id] = _Upload(population, in_menu)


def remove(dataset: str) -> None:
    _uploads().pop(dataset, None)


def is_uploaded(dataset: str) -> bool:
    return dataset in _uploads()


def original(dataset: str) -> rc.Population | None:
    """The population as its saved file has it, without the menu's tag. None if it is built in."""
    if upload := _uploads().get(dataset):
        return upload.original
    return population_folder.current().originals.get(dataset)


def _uploads() -> dict[str, _Upload]:
    uploads: dict[str, _Upload] = st.session_state.setdefault(_KEY, {})
    return uploads
