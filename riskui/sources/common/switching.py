"""Changing the disease or the source. What no longer applies is set aside, and comes back."""

from contextlib import suppress

import riskcore as rc
from riskui.sources.common import catalogue, names
from riskui.sources.common.source import Figures, Source
from riskui.state import link, population_folder, settings
from riskui.state.inputs import ASIDE, Edit, Inputs, as_text, changed, swapped, without
from riskui.state.offer import Populations

# Followed by a dataset: the source that was in use for it, until another disease displaced that.
_DISPLACED = "_source_for:"
# Set while the source is only the best for the disease, which nobody has chosen or answered.
UNCHOSEN = "_unchosen"
_HORIZON = ("years", "to_age")


def figures(inputs: Inputs) -> Figures:
    source = names.source(inputs)
    return source.figures(inputs).beside(source.changes.figures(inputs))


def offered_for(dataset: str, population: rc.Population | None) -> list[Source]:
    return [
        each
        for each in catalogue.offered()
        if dataset in each.topics or (population and each.fits(population))
    ]


def new_patient(inputs: Inputs, known: Populations) -> Inputs:
    """Where the administrator has it start, with nothing of the last patient's."""
    every = list(catalogue.sources().values())
    topics = (topic for each in _preferred(catalogue.offered()) for topic in each.topics)
    start = population_folder.current().start or next(topics, link.DEFAULTS["dataset"])
    habits = {
        ASIDE + name: text
        for each in every
        for name in each.lasting
        if (text := inputs.get(name, inputs.get(ASIDE + name)))
    }
    fresh = catalogue.first().begun({"dataset": start, UNCHOSEN: "yes", **habits})
    wanted = next(iter(_best_first(start, known)), catalogue.first())
    return fresh if wanted is catalogue.first() else with_source(fresh, wanted, known)


def _best_first(dataset: str, known: Populations) -> list[Source]:
    """The administrator's choice, a validated model, and then one that asks about the person.

    A model would ignore a hospital's own rates, so it is not put first for those.
    """
    population = known.get(dataset)
    ours = not population or (dataset in rc.datasets() and not population.historical)
    offered = offered_for(dataset, population)
    ranked = sorted(offered, key=lambda each: (not (each.validated and ours), each.holds_figures))
    return _preferred(offered) + ranked


def _preferred(sources: list[Source]) -> list[Source]:
    """Those of them that the administrator has named."""
    return [each for name in settings.listed(settings.MODEL) for each in sources if each.id == name]


def displaced(inputs: Inputs) -> list[Source]:
    """The sources whose answers wait for their disease to come back."""
    held = {text for name, text in inputs.items() if name.startswith(_DISPLACED)}
    return [
        each
        for each in catalogue.sources().values()
        if each.id in held and any(ASIDE + name in inputs for name in each.names)
    ]


def with_dataset(inputs: Inputs, dataset: str, known: Populations) -> Inputs:
    source = names.source(inputs)
    left, offered = source.dataset(inputs), offered_for(dataset, known.get(dataset))
    waiting = [inputs.get(_DISPLACED + dataset), "" if UNCHOSEN in inputs else source.id]
    waiting += [text for name, text in inputs.items() if name.startswith(_DISPLACED)]
    choices = [each for wanted in waiting for each in offered if each.id == wanted]
    wanted = next(iter(choices + _best_first(dataset, known)), source)
    first = inputs.get("entered_for", left)
    inputs = _entered_for(changed(inputs, dataset=dataset), first, known)
    inputs = {
        name: text
        for name, text in inputs.items()
        if not (name.startswith(_DISPLACED) and text == wanted.id)
    }
    if wanted is not source:
        inputs = with_source(inputs, wanted, known)
    inputs = wanted.edited(inputs, Edit("dataset", dataset)) or inputs
    if source in offered or not offered or UNCHOSEN in inputs:
        return inputs
    return {**inputs, _DISPLACED + left: source.id}


def with_source(inputs: Inputs, source: Source, known: Populations) -> Inputs:
    """What the two sources both ask stays. The rest waits for its source to come back."""
    before = names.source(inputs)
    dataset = before.dataset(inputs)
    first = inputs.get("entered_for", dataset)
    shared = set(before.names) & set(source.names)
    away, back = ([name for name in each.names if name not in shared] for each in (before, source))
    inputs = swapped(inputs, away, back)
    if before.changes is not source.changes:
        inputs = swapped(inputs, before.changes.names, (), f"{before.changes.id}:")
        inputs = swapped(inputs, (), source.changes.names, f"{source.changes.id}:")
    # Figures wait with the disease that they were entered for.
    if before.holds_figures:
        inputs[f"{ASIDE}{before.id}:for"] = first
    if (theirs := inputs.pop(f"{ASIDE}{source.id}:for", dataset)) != dataset:
        first = theirs
    if source.asks_age and names.AGE_ASSUMED in inputs:
        inputs = without(inputs, "age", names.AGE_ASSUMED)
    inputs = _with_its_horizon(inputs, before, source)
    inputs = changed(source.begun(inputs), source="" if source is catalogue.first() else source.id)
    return _entered_for(inputs, first, known)


def _entered_for(inputs: Inputs, first: str, known: Populations) -> dict[str, str]:
    """A typed figure belongs to a disease and a sex. The link says so while those differ."""
    now = names.source(inputs).dataset(inputs)
    same = first == now or _subject(known.get(first)) == _subject(known.get(now)) != ()
    with suppress(rc.InputError):
        same = same or not any(figures(inputs))
    return changed(inputs, entered_for="" if same else first)


def _subject(population: rc.Population | None) -> tuple[str, ...]:
    return (population.disease, population.outcome, population.sex) if population else ()


def _with_its_horizon(inputs: Inputs, before: Source, source: Source) -> Inputs:
    """The horizon stays, unless the source cannot give it, or holds a result for another.

    The user's own then waits, and comes back with the next source that takes it.
    """
    now = {name: inputs[name] for name in _HORIZON if name in inputs}
    if before.asks_horizon and any(ASIDE + name in inputs for name in before.needed):
        inputs = {**swapped(inputs, _HORIZON, (), f"{before.id}:"), **now}
    if _waits(inputs, "own:"):
        inputs = swapped(without(inputs, *_HORIZON), (), _HORIZON, "own:")
    if _waits(inputs, f"{source.id}:"):
        return swapped(swapped(inputs, _HORIZON, (), "own:"), (), _HORIZON, f"{source.id}:")
    if source.horizons and inputs.get("years", "") not in map(as_text, source.horizons):
        return swapped(inputs, _HORIZON, (), "own:")
    return inputs


def _waits(inputs: Inputs, owner: str) -> bool:
    return any(f"{ASIDE}{owner}{name}" in inputs for name in _HORIZON)


def horizon_chosen(inputs: Inputs) -> dict[str, str]:
    """The user has set the horizon, so no earlier one is to come back."""
    return without(inputs, *(f"{ASIDE}own:{name}" for name in _HORIZON))
