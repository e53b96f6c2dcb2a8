"""From a page's inputs to its case, or to the reason that there is none."""

import riskcore as rc
from riskui import wording
from riskui.sources.common import catalogue, names, switching, undo
from riskui.sources.common.case import Case
from riskui.sources.common.source import Figures, Source
from riskui.state import link
from riskui.state.inputs import DROP, FieldError, Inputs, Refusal, as_text, blaming
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice


def consult(frame: Frame) -> tuple[Case | None, str]:
    """The case if there is one, and the notices that go above it or in its place."""
    inputs, notices = frame.inputs, undo.html(frame.inputs)
    try:
        if inputs.get("entered_for") and any(figures := switching.figures(inputs)):
            notices += _carried_over(frame, figures)
            if figures.firm:
                return None, notices
        case = case_of(inputs, frame.populations)
    except rc.InputError as error:
        return None, undo.html(inputs) + frame.refusal(error, *_ways_out(inputs, error))
    return case, notices


def case_of(inputs: Inputs, known: Populations) -> Case:
    """Raises `InputError`. Nothing takes the place of a bad value."""
    source = names.source(inputs)
    _check_topic(source, inputs, known)
    names.check_agreement(inputs)
    with blaming("age"):
        source.ages.check(link.read(inputs).age)
    if source.horizons:
        inputs = names.spelt_out(inputs)
        if link.read(inputs).horizon not in source.horizons:
            only = " or ".join(map(as_text, source.horizons))
            raise Refusal(
                f"{source.label} gives a risk over {only} years, and no other horizon.",
                (f"Use {as_text(source.horizons[0])} years", DROP, "years\nto_age"),
            )
    return source.case(inputs, known)


def warnings(case: Case) -> str:
    return "".join(map(notice, case.warnings()))


def _check_topic(source: Source, inputs: Inputs, known: Populations) -> None:
    if (dataset := source.dataset(inputs)) in source.topics:
        return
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
