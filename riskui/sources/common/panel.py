"""The column of inputs that the curves and counselling pages share."""

import math

import riskcore as rc
from riskui import wording
from riskui.sources.common import catalogue, names, switching
from riskui.sources.common.case import Case
from riskui.sources.common.source import Source
from riskui.state import link
from riskui.state.inputs import as_text
from riskui.state.scenario import RANGES
from riskui.widgets import controls, population_menu
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph


def html(frame: Frame, *, curves: bool = False, what_if: str = "") -> str:
    """Draw it after the result, so that it can mark the control at fault.

    `curves` says that the page draws the source's family. `what_if` stands after its questions.
    """
    source = names.source(frame.inputs)
    dataset = source.dataset(frame.inputs)
    population = frame.populations.get(dataset)
    person = ""
    if not source.asks_age:
        person = _age(frame, source, population)
        person += "" if source.asks_horizon else _horizon(frame, source)
    topics = {
        key: name
        for key, name in catalogue.topics().items()
        if key == dataset or switching.offered_for(key, None)
    }
    parts = [
        population_menu.html(frame, dataset, topics),
        person,
        _sources(frame, source, switching.offered_for(dataset, population)),
    ]
    if source in catalogue.offered():
        parts.append(source.controls(frame, population))
        parts += [what_if, source.options(frame, population, curves)]
    return frame.part("inputs", "".join(parts))


def what_if(frame: Frame, case: Case | None) -> str:
    return frame.part("what-if", names.source(frame.inputs).changes.controls(frame, case))


def _sources(frame: Frame, source: Source, offered: list[Source]) -> str:
    """Where the population is unknown, those that are for any are offered."""
    labels = {
        each.id: each.label
        for each in catalogue.offered()
        if each is source or each in offered or not (offered or each.scope or each.topics)
    }
    labels.setdefault(source.id, f"{source.label}: switched off")
    waiting = [each.label for each in switching.displaced(frame.inputs) if each.id not in labels]
    aside = f"Set aside until its disease is chosen again: {wording.listed(waiting)}."
    menu = controls.menu(frame, "source", "The risk comes from", labels, source.id)
    return menu + (paragraph(aside, "small") if waiting else "")


def _age(frame: Frame, source: Source, population: rc.Population | None) -> str:
    _, youngest, oldest, _ = source.ages
    if population:
        youngest = min(max(youngest, math.ceil(population.first_age)), oldest - 1)
    stops, start = controls.steps(youngest, oldest), link.DEFAULTS["age"]
    return controls.slider(frame, "age", "Age now (entry age)", start, stops, exact="Exact age")


def _horizon(frame: Frame, source: Source) -> str:
    if source.horizons:
        spans = {as_text(each): wording.duration(each) for each in source.horizons}
        first = next(iter(spans))
        return controls.menu(frame, "years", "Years ahead", spans, first) if len(spans) > 1 else ""
    name = "to_age" if "to_age" in frame.inputs else "years"
    lifetime = name == "years" and link.is_lifetime(frame.inputs)
    kinds = {
        "years": "Years ahead",
        "to_age": "To age",
        "lifetime": f"Lifetime (to {rc.LIFETIME_AGE:g})",
    }
    kind = controls.radios(frame, "horizon", "Horizon", kinds, "lifetime" if lifetime else name)
    stops = controls.steps(RANGES[name].low, RANGES[name].high)
    exact = "Exact years ahead" if name == "years" else "Exact end age"
    slider = controls.slider(frame, name, kinds[name], link.DEFAULTS["years"], stops, exact=exact)
    return f'<div class="horizon" data-key="horizon">{kind}{"" if lifetime else slider}</div>'
