"""What each edit does to the scenario's inputs. A source sees to the edits of its own."""

from contextlib import suppress

import riskcore as rc
from riskui.sources.common import catalogue, names
from riskui.sources.common.source import Figures, Source
from riskui.state import link, population_folder
from riskui.state.inputs import ASIDE, Edit, Inputs, as_text, changed, swapped, tidied, without
from riskui.state.offer import Populations
from riskui.state.scenario import RANGES
from riskui.widgets.population_menu import SEARCH


def apply(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    if edit.name == "new_patient":
        start = population_folder.current().start or link.DEFAULTS["dataset"]
        return names.spelt_out(catalogue.first().begun({"dataset": start}))
    # Choosing how a chart is drawn, or searching, changes nothing about the example.
    if edit.name in ("_scale", "_draw", SEARCH):
        return {**inputs, edit.name: edit.value}
    if names.is_example(inputs) and edit.name == "source":
        inputs = catalogue.first().begun(inputs)
    return names.spelt_out(_applied(names.spelt_out(inputs), edit, known))


def figures(inputs: Inputs) -> Figures:
    source = names.source(inputs)
    return source.figures(inputs).beside(source.changes.figures(inputs))


def _applied(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name, value, source = edit.name, edit.value, names.source(inputs)
    match name:
        case "dataset":
            return _with_dataset(inputs, value, known)
        case "source":
            return _with_source(inputs, value)
        case "average":
            bare = source.changes.without_figures(source.without_figures(inputs))
            return without(bare, "entered_for")
        case "horizon":
            inputs = _with_horizon(inputs, value)
            return source.edited(inputs, edit) or inputs
        case "age" | "years" | "to_age":
            return {**inputs, name: tidied(edit, RANGES[name].unit)}
    for form in (source, source.changes, *catalogue.sources().values()):
        if (edited := form.edited(inputs, edit)) is not None:
            return edited
    return changed(inputs, **{name: value})


def _without_figures_aside(inputs: Inputs) -> dict[str, str]:
    typed_in = (each for each in catalogue.sources().values() if each.holds_figures)
    return without(inputs, *(ASIDE + name for each in typed_in for name in each.names))


def _with_dataset(inputs: Inputs, dataset: str, known: Populations) -> Inputs:
    """A typed figure belongs to a disease and a sex. The link says so when those change."""
    source = names.source(inputs)
    first = inputs.get("entered_for", source.dataset(inputs))
    before, after = known.get(first), known.get(dataset)
    same = first == dataset or _subject(before) == _subject(after) != ()
    with suppress(rc.InputError):
        same = same or not any(figures(inputs))
    inputs = without(_without_figures_aside(inputs), SEARCH)
    inputs = changed(inputs, dataset=dataset, entered_for="" if same else first)
    offered = offered_for(dataset, after)
    if offered and source not in offered and (source.topics or not after):
        return _with_source(inputs, offered[0].id)
    return inputs


def offered_for(dataset: str, population: rc.Population | None) -> list[Source]:
    return [
        each
        for each in catalogue.sources().values()
        if dataset in each.topics or (population and each.fits(population))
    ]


def _subject(population: rc.Population | None) -> tuple[str, ...]:
    return (population.disease, population.outcome, population.sex) if population else ()


def _with_source(inputs: Inputs, wanted: str) -> Inputs:
    """What the two sources both ask stays. The rest waits for its source to come back."""
    before, source = names.source(inputs), catalogue.sources().get(wanted)
    if source is None or source is before:
        return changed(inputs, source=wanted)
    shared = set(before.names) & set(source.names)
    away, back = ([name for name in each.names if name not in shared] for each in (before, source))
    inputs = swapped(inputs, away, back)
    if before.changes is not source.changes:
        inputs = swapped(inputs, before.changes.names, (), f"{before.changes.id}:")
        inputs = swapped(inputs, (), source.changes.names, f"{source.changes.id}:")
    if "entered_for" in inputs:
        # Figures from another disease are not kept where the question about them cannot be seen.
        inputs = _without_figures_aside(inputs)
        with suppress(rc.InputError):
            if not any(source.changes.figures(inputs)):
                del inputs["entered_for"]
    if before.asks_horizon or source.asks_horizon:
        inputs = _with_other_horizon(inputs, "to_age:80" if source.asks_horizon else "")
    if source.horizons and inputs.get("years", "") not in map(as_text, source.horizons):
        inputs = without(inputs, "years", "to_age")
    return changed(source.begun(inputs), source="" if source is catalogue.first() else wanted)


def _with_other_horizon(inputs: Inputs, first: str) -> dict[str, str]:
    """A source that asks for the horizon has one of its own, which comes and goes with it."""
    now = "to_age" if "to_age" in inputs else "years"
    held = f"{now}:{inputs[now]}"
    name, _, text = inputs.get("_other_horizon", first or held).partition(":")
    return without(inputs, "years", "to_age") | {name: text, "_other_horizon": held}


def _with_horizon(inputs: Inputs, kind: str) -> Inputs:
    years = inputs.get("years") if not link.is_lifetime(inputs) else None
    years = years or inputs.get("_years", link.DEFAULTS["years"])
    to_age = inputs.get("to_age") or inputs.get("_to_age", "80")
    rest = without(inputs, "years", "to_age") | {"_years": years, "_to_age": to_age}
    if kind == "to_age":
        return rest | {"to_age": to_age}
    return rest | {"years": "lifetime" if kind == "lifetime" else years}
