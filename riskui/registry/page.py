"""Registry probabilities: of those free of a disease at one age, how many develop it by another."""

from html import escape

from riskui import wording
from riskui.registry import choices, panel, views, words
from riskui.sources.common import looking
from riskui.state import link
from riskui.state.inputs import DROP, FieldError
from riskui.state.offer import Offer
from riskui.widgets import controls, provenance
from riskui.widgets.frame import Frame, Page, notice


def draw(frame: Frame) -> str:
    try:
        options = choices.options(frame.inputs)
        population = link.population(looking.at(frame.inputs), frame.populations)
    except FieldError as error:
        usual = choices.USUAL.get(error.field)
        buttons = [controls.button(f"Use “{usual}”", DROP, error.field)] if usual else []
        refusal = frame.result("answer", frame.refusal(error, *buttons))
        return controls.columns(panel.html(frame), refusal)

    answers = views.answers(frame, population, options)
    cautions = dict.fromkeys(
        (*words.cautions(population, options), *wording.own_cautions(population))
    )
    warnings = frame.result("cautions", "".join(map(notice, cautions)))
    offer = Offer.of(frame.populations)
    beside = offer.by_region[population.region] if offer.is_long else list(offer.values())
    where = f": {escape(population.region)}" if offer.is_long and population.region else ""
    sections = {
        "Start age by end age": views.by_ages(frame, population, options),
        "The three rate models": views.models(frame, population, options),
        "How much the model matters": views.by_models(frame, population, options),
        f"Remaining lifetime risk in every population{where}": views.every_population(
            frame, beside, options
        ),
        "Sources of the rates": frame.result("sources", provenance.html(population)),
    }
    return controls.columns(panel.html(frame) + warnings, answers) + "".join(
        f'<section class="stack"><h2>{title}</h2>{html}</section>'
        for title, html in sections.items()
    )


PAGE = Page(
    "registry",
    draw,
    choices.edited,
    own=(looking.NAME, *choices.AGES, *choices.USUAL),
    fleeting=(looking.NAME, *choices.AGES),
)
