"""Choosing the population, on a live page."""

from collections.abc import Mapping
from datetime import date

import riskcore as rc
from riskui.state.offer import Offer
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import population_steps

# The box that searches the populations. Choosing one empties it.
SEARCH = "_find"
_MOST_FOUND = 8


def html(frame: Frame, dataset: str, topics: Mapping[str, str] | None = None) -> str:
    """`topics` are further choices by their ids, which have no population."""
    offer, more = Offer.of(frame.populations), tuple((topics or {}).items())
    typed = frame.inputs.get(SEARCH, "")
    frame.values |= {"dataset": dataset, SEARCH: typed}
    fault = frame.faults.get("dataset", "")
    return frame.part("populations", _menus(offer, dataset, typed, fault, more))


@rc.remembered(64)
def _menus(
    offer: Offer, dataset: str, typed: str, fault: str, topics: tuple[tuple[str, str], ...]
) -> str:
    """Kept, since it is the same at every step of a slider."""
    frame = Frame({}, offer, date.min, faults={"dataset": fault} if fault else {})
    steps = population_steps.steps(offer, dataset)
    # They go among the diseases, or among the places until there is a menu of diseases.
    beside = steps[min(1, len(steps) - 1)]
    menus = [
        controls.menu(
            frame,
            "dataset",
            "Talking about" if topics and step is beside else step.label,
            dict(topics) | step.options if step is beside else step.options,
            key=step.key,
        )
        for step in steps
    ]
    if not offer.is_long:
        return "".join(menus)
    search = controls.box(frame, SEARCH, "Search", placeholder="Such as: lung men", keyboard="text")
    found = _found(offer, typed, dataset) if typed.strip() else ""
    return controls.row(menus[0], search) + found + "".join(menus[1:])


def _found(offer: Offer, typed: str, dataset: str) -> str:
    found = list(population_steps.search(offer, typed, dataset).items())
    buttons = [controls.button(name, "dataset", key) for key, name in found[:_MOST_FOUND]]
    more = len(found) - len(buttons)
    note = f"And {more:,} more. Add a word." if more else "" if found else "Nothing matches."
    return (
        f'<div class="found" data-key="found" role="group" aria-label="Populations found">'
        f"{''.join(buttons)}{paragraph(note, 'small') if note else ''}</div>"
    )
