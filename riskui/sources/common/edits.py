"""What each edit does to the scenario's inputs. A source sees to the edits of its own.

An edit may come from a control that an earlier edit has just removed, before the page was drawn
again. It then changes what is set aside, and nothing on the screen.
"""

from riskui import wording
from riskui.sources.common import catalogue, genes, names, switching, undo
from riskui.sources.common.source import Source
from riskui.state import link
from riskui.state.inputs import ASIDE, Edit, Inputs, changed, tidied, without
from riskui.state.offer import Populations
from riskui.state.scenario import RANGES
from riskui.widgets.population_menu import SEARCH

# Choosing how a chart is drawn, searching, or reading down a list changes nothing.
_LOOKING = ("_scale", "_draw", "_preset", SEARCH)
_SWITCHING = ("source", "dataset", "new_patient")
_REPLACING = {
    "new_patient": "This is a new patient.",
    "use_preset": "The published ratio has replaced the disease, the horizon and the last ratio.",
    "average": "The typed figures were cleared.",
}
# The choices that may reach beyond their own inputs, and those inputs.
_REACHING = {
    "dataset": ("dataset",),
    "source": ("source",),
    "horizon": ("years", "to_age"),
    "what_if": ("change", "continued", "confirmed"),
}
_CALLED = {
    "source": "where the risk comes from",
    "age": "the age",
    "years": "the horizon",
    "to_age": "the horizon",
}


def apply(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    if edit.name == undo.EDIT:
        return undo.undone(inputs)
    if edit.name in _LOOKING:
        return {**inputs, edit.name: edit.value}
    before = names.spelt_out(undo.forgotten(inputs))
    source = names.source(before)
    here = "factors" in source.names
    after = genes.edited(before, lambda each: _applied(each, edit, known), answered_here=here)
    if edit.name not in _SWITCHING and names.source(after) is not source:
        # The link only implied its source, by the answer that has just been cleared.
        after = changed(after, source=source.id)
    after = names.spelt_out(after)
    if after == before:
        # Leaving a box sends its text once more, which must not take Undo away.
        return names.spelt_out(inputs)
    said = _REPLACING.get(edit.name) or _what_else(before, after, edit)
    return undo.offering(after, before, said) if said else after


def _what_else(before: Inputs, after: Inputs, edit: Edit) -> str:
    """What an edit changed or cleared besides its own input. Setting aside is neither."""
    if edit.name not in _REACHING:
        return ""
    old, new = ({**each, "source": names.source(each).id} for each in (before, after))
    aside = {name.rpartition(":")[2] for name in after if name.startswith(ASIDE)}
    own = {*_REACHING[edit.name], "entered_for", genes.NAME, *names.source(before).sorted_names}
    if switching.UNCHOSEN in before:
        # Nothing has been answered, so only a horizon that the user set can be lost.
        usual = before.get(f"{ASIDE}own:years", before.get("years")) == link.DEFAULTS["years"]
        own |= old.keys() - (set() if usual else {"years", "to_age"})
    differ = [name for name in old if name[0] != "_" and name not in own]
    differ = [name for name in differ if old[name] != new.get(name)]
    called = [_CALLED.get(n, "other answers") for n in differ if n in _CALLED or n not in aside]
    return f"That also changed {wording.listed(list(dict.fromkeys(called)))}." if called else ""


def _applied(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name, value, source = edit.name, edit.value, names.source(inputs)
    if name not in (*link.NEEDED, "horizon", link.LANGUAGE):
        inputs = without(inputs, switching.UNCHOSEN)
    match name:
        case "new_patient":
            return switching.new_patient(inputs, known)
        case "dataset":
            return _sorted(switching.with_dataset(without(inputs, SEARCH), value, known), known)
        case "source":
            if (wanted := catalogue.sources().get(value)) in (None, source):
                return changed(inputs, source=value)
            return _sorted(switching.with_source(inputs, wanted or source, known), known)
        case "average":
            bare = source.changes.without_figures(source.without_figures(inputs))
            return without(bare, "entered_for")
        case "horizon":
            if source.horizons:
                return inputs
            inputs = _with_horizon(switching.horizon_chosen(inputs), value)
            return source.edited(inputs, edit) or inputs
        case "age":
            return without(inputs, names.AGE_ASSUMED) | {name: tidied(edit, RANGES[name].unit)}
        case "years" | "to_age":
            shown = name in inputs and not link.is_lifetime(inputs)
            text = tidied(edit, RANGES[name].unit)
            return switching.horizon_chosen(inputs) | {name if shown else f"_{name}": text}
    for form in (source, source.changes):
        if (edited := form.edited(inputs, edit)) is not None:
            return _sorted(edited, known)
    for other in catalogue.sources().values():
        if other is not source and (late := _set_aside(inputs, edit, other, known)):
            return late
    return changed(inputs, **{name: value})


def _sorted(inputs: Inputs, known: Populations) -> Inputs:
    source = names.source(inputs)
    return source.sorted_for(inputs, known.get(source.dataset(inputs)))


def _set_aside(inputs: Inputs, edit: Edit, owner: Source, known: Populations) -> Inputs | None:
    """The inputs after an edit of a source that is not in use. None if it is not that source's."""
    there = switching.with_source(inputs, owner, known)
    if (edited := owner.edited(there, edit) or owner.changes.edited(there, edit)) is None:
        return None
    back = switching.with_source(edited, names.source(inputs), known)
    kept = {name: text for name, text in inputs.items() if not name.startswith(ASIDE)}
    return kept | {name: text for name, text in back.items() if name.startswith(ASIDE)}


def _with_horizon(inputs: Inputs, kind: str) -> Inputs:
    years = inputs.get("years") if not link.is_lifetime(inputs) else None
    years = years or inputs.get("_years", link.DEFAULTS["years"])
    to_age = inputs.get("to_age") or inputs.get("_to_age", "80")
    rest = without(inputs, "years", "to_age") | {"_years": years, "_to_age": to_age}
    if kind == "to_age":
        return rest | {"to_age": to_age}
    return rest | {"years": "lifetime" if kind == "lifetime" else years}
