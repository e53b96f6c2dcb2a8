"""From a page's inputs to its case, or to the reason that there is none."""

from collections.abc import Iterator
from contextlib import suppress

import riskcore as rc
from riskui import wording
from riskui.sources.common import catalogue, names, switchable, switching, undo
from riskui.sources.common.case import Case
from riskui.sources.common.source import Figures, Source
from riskui.state import link, settings, switches
from riskui.state.inputs import DROP, FieldError, Inputs, Refusal, Unanswered, as_text, blaming
from riskui.state.offer import Populations
from riskui.state.scenario import RANGES
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph


def consult(frame: Frame) -> tuple[Case | None, str]:
    """The case if there is one, and the notices that go above it or in its place."""
    inputs = frame.inputs
    notices = standing = undo.html(inputs) + "".join(map(notice, _faulty_settings(inputs)))
    try:
        if inputs.get("entered_for") and any(figures := switching.figures(inputs)):
            notices += _carried_over(frame, figures)
            if figures.firm:
                return None, notices
        case = case_of(inputs, frame.populations)
    except Unanswered as wanting:
        needed, _, aside = str(wanting).partition("\n")
        return None, standing + notice(needed, kind="hint") + (paragraph(aside) if aside else "")
    except rc.InputError as error:
        return None, standing + frame.refusal(error, *_ways_out(inputs, error))
    return case, notices


def case_of(inputs: Inputs, known: Populations) -> Case:
    """Raises `InputError`. Nothing takes the place of a bad value."""
    source = names.source(inputs)
    switches.check(_uses(source, inputs))
    _check_topic(source, inputs, known)
    names.check_agreement(inputs)
    if not source.asks_age:
        with blaming("age"):
            source.ages.check(link.read(inputs).age)
    if source.horizons:
        inputs = names.spelt_out(inputs)
        _check_horizon(source, inputs)
    return source.case(inputs, known)


def warnings(case: Case) -> str:
    return "".join(map(notice, case.warnings()))


def _uses(source: Source, inputs: Inputs) -> Iterator[switches.Use]:
    advice = "Choose another source for the risk, or another disease."
    yield switches.Use("source", source.id, f"“{source.label}”", advice)
    yield from source.uses(inputs)
    yield from source.changes.uses(inputs)


def _faulty_settings(inputs: Inputs) -> list[str]:
    unknown = settings.faults(settings.MODEL, catalogue.sources())
    return unknown + switchable.faults() + names.source(inputs).faulty_settings()


def _check_horizon(source: Source, inputs: Inputs) -> None:
    with suppress(rc.InputError):
        if RANGES["years"].read("years", inputs.get("years", "")) in source.horizons:
            return
    first, *rest = map(as_text, sorted(source.horizons))
    only = " or ".join([first, *rest])
    if rest[1:] and len(rest) == float(rest[-1]) - float(first):
        only = f"{first} to {rest[-1]} whole"
    raise Refusal(
        f"{source.label} gives a risk over {only} years, and no other horizon.",
        (f"Use {as_text(source.horizons[0])} years", DROP, "years\nto_age"),
    )


def _check_topic(source: Source, inputs: Inputs, known: Populations) -> None:
    if (dataset := source.dataset(inputs)) in source.topics:
        return
    if not dataset:
        raise Unanswered("Choose a disease and sex from the list.")
    if dataset in catalogue.topics() or not source.fits(link.population(dataset, known)):
        raise rc.InputError(
            f"{source.label.partition(' (')[0]} is {source.scope}. Choose that disease, or "
            "another source for the risk."
            if source.scope
            else f"“{source.label}” gives no risk of that. Choose another source for the risk."
        )


def _ways_out(inputs: Inputs, error: rc.InputError) -> list[str]:
    """Some of a link's inputs have no control to mend them in."""
    if isinstance(error, Refusal) and error.ways_out:
        return [controls.button(*each) for each in error.ways_out]
    needed = {*link.NEEDED, *names.source(inputs).needed}
    if isinstance(error, FieldError) and error.field in inputs.keys() - needed:
        return [controls.button("Clear it", DROP, error.field)]
    return []


def _carried_over(frame: Frame, figures: Figures) -> str:
    def named(dataset: str) -> str:
        population = frame.populations.get(dataset)
        name = (
            wording.population_name(population) if population else catalogue.topics().get(dataset)
        )
        return f"“{name}”" if name else "another disease"

    now = names.source(frame.inputs).dataset(frame.inputs)
    return notice(
        f"The page holds {wording.listed(figures.names) or 'figures'} for "
        f"{named(frame.inputs['entered_for'])}. Is that right for {named(now)} too?",
        controls.button("No: clear it", "average"),
        controls.button("Yes: keep it", DROP, "entered_for"),
    )
