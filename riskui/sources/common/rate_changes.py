"""The changes that multiply a person's rates: the library's, and one that is typed in."""

from collections.abc import Iterator
from functools import cached_property

import riskcore as rc
from riskui import wording
from riskui.sources.common import genes, library_changes, ratio_boxes
from riskui.sources.common.case import Applied, Case
from riskui.sources.common.questions import Number, Question, ticked
from riskui.sources.common.source import Changes, Figures
from riskui.state import population_folder, switches
from riskui.state.inputs import (
    Edit,
    Inputs,
    Range,
    blaming,
    changed,
    check_rivals,
    choice,
    without,
)
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice

# The value of the menu of changes for one that is typed.
TYPED = "typed"
_RR = Number(
    "treatment_rr",
    "Relative risk with the change",
    Range("relative risk with the change", 0, 100),
    help="Compared with carrying on as now: 0.5 halves the rate of the disease, and 2 doubles it. "
    "Take the figure from a trial. Pasting 0.62 (0.50–0.77) fills the limits.",
)
_LOW = Number("treatment_low", "Its lower limit", Range("change's lower confidence limit", 0, 100))
_HIGH = Number(
    "treatment_high", "Its upper limit", Range("change's upper confidence limit", 0, 100)
)
_NAME = Question("treatment_name", "Name of the change")
_YEARS = Number(
    "treatment_years",
    "Years it lasts",
    Range("number of years that the change lasts", 0, 105, "years"),
    placeholder="Throughout",
    help="Its effect starts now, and stops altogether after this many years.",
)
_COMPETING = Number(
    "treatment_competing_rr",
    "Its effect on other deaths",
    Range("relative risk of other deaths with the change", 0, 100),
    placeholder="1 (none)",
    help="A relative risk too: stopping smoking, for one, also prevents other deaths.",
)
_QUESTIONS = (_RR, _LOW, _HIGH, _NAME, _YEARS, _COMPETING)
_TYPED_NAMES = tuple(each.name for each in _QUESTIONS)


class Candidate:
    """A patient, and the change that is `chosen` for them. `confirmed`: what it needs is so.

    `genes` are those that they carry, but that take no part in their risk.
    """

    patient: rc.Patient
    chosen: rc.Change | rc.Treatment | None
    confirmed: bool
    uterus: bool | None
    genes: tuple[rc.Exposure, ...]
    # Whether the source asks about genes itself, or is not for carriers.
    asks_genes = False

    def obstacle(self, change: rc.Change | rc.Treatment) -> str:
        """Why `change` does not fit this person; empty if it does."""
        if isinstance(change, rc.Change):
            return library_changes.obstacle(change.given(self.genes), self.patient, self.uterus)
        try:
            change.at_limits(self.patient)
        except rc.InputError as error:
            return str(error)
        return ""

    @cached_property
    def treatment(self) -> rc.Change | rc.Treatment | None:
        """The chosen change, once it is known to fit and what it needs is confirmed."""
        if not (change := self.chosen) or self.obstacle(change):
            return None
        if not isinstance(change, rc.Change):
            return change
        return None if change.needs and not self.confirmed else change.given(self.genes)


def read(inputs: Inputs) -> tuple[rc.Change | rc.Treatment | None, bool]:
    """The chosen change, and whether what it needs is confirmed."""
    check_rivals(inputs, ["change"], _TYPED_NAMES)
    continued, confirmed = ticked(inputs, "continued"), ticked(inputs, "confirmed")
    if "change" not in inputs:
        return _typed(inputs), confirmed
    library = population_folder.current().changes
    change = library[choice(inputs, "change", library, "")]
    with blaming("continued"):
        return change.continued() if continued else change, confirmed


def _typed(inputs: Inputs) -> rc.Treatment | None:
    rr, low, high, years, competing = (
        each.optional(inputs) for each in (_RR, _LOW, _HIGH, _YEARS, _COMPETING)
    )
    if rr is None and competing in (None, 1):
        return None
    return rc.Treatment(
        1.0 if rr is None else rr,
        years,
        1.0 if competing is None else competing,
        _NAME.text(inputs),
        None if low is None or high is None else (low, high),
    )


def applied(change: rc.Treatment) -> Applied:
    lasting = "throughout" if change.years is None else f"for {wording.duration(change.years)}"
    limits = " ({:g} to {:g})".format(*change.limits) if change.limits else ""
    other = f", and {change.competing_rr:g} for other deaths" if change.competing_rr != 1 else ""
    low, high = change.limits or (1, 1)
    name = f" ({change.name})" if change.name else ""
    return Applied(
        change.name or "With the change",
        f"The change{name}, {lasting}: a relative risk of {change.rr:g}{limits}{other}.",
        plain=change.name,
        reservations=("mind.perhaps_nothing",) * (change.limits is not None and low <= 1 <= high),
        typed=True,
        competing_rr=change.competing_rr,
    )


class _RateChanges(Changes):
    id = "rates"
    questions = (*_QUESTIONS, library_changes.UTERUS)
    more_names = ("change", "continued", "confirmed")

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        name, value = edit.name, edit.value
        if name == "what_if":
            rest = without(
                inputs, *_TYPED_NAMES, *self.more_names, "_typed", ratio_boxes.own_limits(_RR.name)
            )
            return changed(rest, _typed="yes") if value == TYPED else changed(rest, change=value)
        if name.startswith("confirmed:"):
            if name != f"confirmed:{inputs.get('change', '').strip()}":
                return inputs
            name = "confirmed"
        if name in ("continued", "confirmed"):
            return changed(inputs, **{name: "yes" if value == "yes" else ""})
        if name in _TYPED_NAMES:
            if "change" in inputs:
                # It comes from a box that the library's change has just replaced.
                return inputs
            inputs = {**inputs, "_typed": "yes"}
        if name in (_RR.name, _LOW.name, _HIGH.name):
            return ratio_boxes.edited(inputs, edit, _RR.name, (_LOW.name, _HIGH.name))
        return super().edited(inputs, edit)

    def uses(self, inputs: Inputs) -> Iterator[switches.Use]:
        way_out = ("Show no change", "what_if", "")
        if change := population_folder.current().changes.get(inputs.get("change", "").strip()):
            yield library_changes.use(change, way_out)
        if not inputs.keys().isdisjoint(_TYPED_NAMES):
            yield switches.Use("change", TYPED, "Typing in a change", way_out=way_out)

    def figures(self, inputs: Inputs) -> Figures:
        return Figures(("the typed change",), True) if _typed(inputs) else Figures()

    def without_figures(self, inputs: Inputs) -> Inputs:
        return without(inputs, *_TYPED_NAMES, "_typed")

    def controls(self, frame: Frame, case: Case | None) -> str:
        """The changes that fit are offered, and so is the chosen one, which may have ceased to."""
        library = switches.offered("change", population_folder.current().changes)
        chosen = frame.inputs.get("change", "")
        person = case if isinstance(case, Candidate) else None
        if not chosen and not frame.inputs.keys().isdisjoint((*_TYPED_NAMES, "_typed")):
            chosen = TYPED
        offered = {
            name: change.name
            for name, change in library.items()
            if name == chosen or (person and _fits(person, change))
        }
        offered |= switches.offered("change", {TYPED: "Another change, typed in…"})
        options = {"": "No change"} | offered
        if switches.is_off("change", chosen):
            options[chosen] = "Switched off"
        menu = controls.menu(frame, "what_if", "What if?", options, chosen)
        parts = [controls.row(menu, style="inline")]
        if chosen == TYPED and TYPED in offered:
            boxes = [each.control(frame) for each in _QUESTIONS]
            parts += [controls.row(*boxes[:3]), controls.row(*boxes[3:])]
        elif change := library.get(chosen):
            parts.append(library_changes.html(frame, change, person and person.patient))
        if person and not person.asks_genes:
            deciding = {name: _deciding(each, person) for name, each in library.items()}
            asked = list(dict.fromkeys(gene for each in deciding.values() for gene in each))
            parts.append(genes.menus(frame, asked, opened=bool(deciding.get(chosen))))
        if person and person.chosen and (obstacle := person.obstacle(person.chosen)):
            # The reason goes right under the menu, where it is seen without scrolling.
            parts.insert(1, notice(obstacle, kind="refusal"))
        elif person and person.chosen and not person.treatment:
            parts.append(notice("Its benefits and harms are shown once that is confirmed."))
        return "".join(parts)


def _fits(person: Candidate, change: rc.Change) -> bool:
    ways = [change, change.continued()] if change.continued_name else [change]
    return not all(map(person.obstacle, ways))


def _deciding(change: rc.Change, person: Candidate) -> list[rc.Factor]:
    """The genes that decide whether a change for this disease is counted."""
    named = (*change.only_for, *change.not_for)
    return [each for each in named if each.gene and change.effects_on(person.patient.population)]


CHANGES: Changes = _RateChanges()
