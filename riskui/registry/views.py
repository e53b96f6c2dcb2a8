"""The sections of the registry page. One that cannot be computed says why, and the rest stand."""

from collections.abc import Callable
from contextlib import suppress

import riskcore as rc
from riskui.figures.cumulative import cumulative
from riskui.figures.rate_models import CLOSE_UP, SERIES, rate_models
from riskui.registry import choices, lifetimes, tables, words
from riskui.state.inputs import FieldError, Range, as_text
from riskui.state.registry_options import Options
from riskui.widgets import controls, downloads
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import probabilities
from riskui.wording.tables import Table

_CLOSE_UP_AGE = Range("age of the close-up", 0, rc.LIFETIME_AGE, "years")
_rate_models = rc.remembered(64)(rate_models)


def answers(frame: Frame, population: rc.Population, options: Options) -> str:
    """The sentences for developing and for dying, and the chart under them."""
    try:
        start, end = choices.ages(frame.inputs)
    except rc.InputError as error:
        return frame.result("answer", frame.refusal(error))
    sentences, refusals, chart = {}, [], ""
    for dying in probabilities.events(population):
        try:
            sentences[dying] = words.answer(population, start, end, options, dying)
        except rc.InputError as error:
            refusals.append(frame.refusal(error))
    if False in sentences:
        try:
            chart = frame.chart(cumulative(population, start, end, options))
        except rc.InputError as error:
            refusals.append(frame.refusal(error))
    said = "".join(dict.fromkeys(refusals))
    if sentences:
        basis = words.small_print(population, end, options)
        said += f'<div role="status">{"".join(sentences.values())}{basis}</div>'
    return frame.result("answer", said) + chart


def by_ages(frame: Frame, population: rc.Population, options: Options) -> str:
    event, dying = _event(frame, "_ages_event", population)
    switches = controls.row(
        event,
        controls.checkbox(frame, "_limits", "Show confidence limits"),
        controls.checkbox(frame, "_younger", "Show younger ages"),
    )
    limits, age = frame.values["_limits"] == "yes", 0.0
    if frame.values["_younger"] != "yes":
        with suppress(rc.InputError):
            age = choices.start(frame.inputs)
    try:
        both = tables.by_ages(population, options, dying, limits, age)
    except rc.InputError as error:
        return switches + frame.result("ages", frame.refusal(error))
    caption = words.caption(population, dying, options.net)
    caption += f" Model: {probabilities.model(options)}."
    if limits:
        interval = both.saved.about.get("Interval")
        caption += f" In brackets: {interval} limits." if interval else " No counts, so no limits."

    def saved() -> Table:
        return tables.by_ages(population, options, dying, True, age).saved

    return switches + _table(frame, "ages", "Start age by end age", caption, both.shown, saved)


def models(frame: Frame, population: rc.Population, options: Options) -> str:
    left_out = {
        "incidence": population.outcome == "death",
        "disease_deaths": not population.disease_deaths_known,
    }
    offered = {name: label for name, label in SERIES.items() if not left_out.get(name)}
    menu = controls.radios(frame, "_series", "Rates of", offered, "")
    if frame.values["_series"] not in offered:
        frame.values["_series"] = next(iter(offered))
    series = frame.values["_series"]
    whole = frame.chart(_rate_models(population, series, step=options.step))

    usual = dict(zip(("_close_from", "_close_to"), map(as_text, CLOSE_UP), strict=True))
    try:
        low, high = (_CLOSE_UP_AGE.read(at, frame.inputs.get(at, usual[at])) for at in usual)
        if high < low + 1:
            raise FieldError("_close_to", "The close-up must end a year or more after it begins.")
        close_up = frame.chart(
            _rate_models(population, series, ages=(low, high), step=options.step)
        )
    except rc.InputError as error:
        close_up = frame.result("close-up", frame.refusal(error))
    boxes = controls.row(
        controls.box(frame, "_close_from", "Close-up from age", usual["_close_from"]),
        controls.box(frame, "_close_to", "Close-up to age", usual["_close_to"]),
        style="pair",
    )
    return paragraph(words.MODELS, "small") + controls.row(
        f"<div>{menu}{whole}</div>", f"<div>{boxes}{close_up}</div>", style="halves level"
    )


def by_models(frame: Frame, population: rc.Population, options: Options) -> str:
    event, dying = _event(frame, "_models_event", population)
    chosen = None
    with suppress(rc.InputError):
        chosen = choices.ages(frame.inputs)
    both = tables.by_models(population, chosen, options, dying)
    if not both.shown.rows:
        error = rc.InputError("No model gives an answer for these rates.")
        return event + frame.result("models", frame.refusal(error))
    caption = f"{words.caption(population, dying, options.net)} {words.COMPARISON}"
    return event + _table(
        frame, "models", "Models compared", caption, both.shown, lambda: both.saved
    )


def every_population(frame: Frame, populations: list[rc.Population], options: Options) -> str:
    event, dying = _event(frame, "_lifetime_event")
    tick = controls.checkbox(frame, "_life_table", "Compare with the life table")
    compare = frame.values["_life_table"] == "yes"
    try:
        age = choices.remaining_from(frame.inputs)
    except rc.InputError as error:
        table = frame.result("lifetimes", frame.refusal(error))
    else:
        table = _table(
            frame,
            "lifetimes",
            "Lifetime risks",
            words.lifetime_caption(age, options, dying, compare),
            lifetimes.shown(populations, age, options, dying, compare),
            lambda: lifetimes.saved(populations, age, options, dying),
        )
    box = controls.box(frame, "remaining_from", "From age", placeholder="The start age")
    return controls.row(box, event, tick) + table


def _event(frame: Frame, name: str, population: rc.Population | None = None) -> tuple[str, bool]:
    """A control, and whether it asks for dying. There is none if `population` has one event."""
    if population and probabilities.events(population) == (False,):
        return "", False
    events = {"developing": "Developing the disease", "dying": "Dying of it"}
    html = controls.radios(frame, name, "Probability of", events, "developing")
    return html, frame.values[name] == "dying"


def _table(
    frame: Frame, part: str, name: str, caption: str, shown: Table, saved: Callable[[], Table]
) -> str:
    file = name.lower().replace(" ", "-")
    button = frame.download(part, "Download CSV", lambda: downloads.csv(saved(), file))
    # Across a wide screen, the eye would lose its row between a few columns.
    return frame.result(
        part,
        f'<div class="stack" style="max-width: {200 * len(shown.columns)}px">'
        f"{paragraph(caption, 'small')}{shown.html(name)}{controls.row(button)}</div>",
    )
