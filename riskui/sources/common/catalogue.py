"""Finding the sources, so that adding one is adding a module."""

import pkgutil
from functools import cache
from importlib import import_module

import riskui.sources
from riskui.sources.common.source import Source
from riskui.state import switches


@cache
def sources() -> dict[str, Source]:
    """By id, in the order of the menu. The first is that of a link which names none."""
    found = pkgutil.iter_modules(riskui.sources.__path__, "riskui.sources.")
    modules = (import_module(each.name) for each in found)
    declared = (module.SOURCE for module in modules if hasattr(module, "SOURCE"))
    return {each.id: each for each in sorted(declared, key=lambda each: each.rank)}


def offered() -> list[Source]:
    """Those that are not switched off."""
    return list(switches.offered("source", sources()).values())


def first() -> Source:
    return next(iter(sources().values()))


def topics() -> dict[str, str]:
    """What a talk can be about besides the populations."""
    return {key: name for each in sources().values() for key, name in each.topics.items()}
