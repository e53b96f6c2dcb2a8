"""What each edit does to the scenario's inputs. Most set one text; some reach further."""

from collections.abc import Mapping
from contextlib import suppress

import riskcore as rc
from riskui.state import link, lists, names, population_folder, typed
from riskui.state.inputs import Edit, Inputs, as_text, changed, tidied, without
from riskui.state.scenario import RANGES, Scenario

Populations = Mapping[str, rc.Population]

# The value of the menu of changes for one that is typed.
TYPED = "typed"
# The box that searches the populations. Choosing one empties it.
SEARCH = "_find"
# An input that is set aside waits under this prefix, out of the link, until it is wanted again.
ASIDE = "_aside:"
# Named factors and the Gail model's answers are refused for a disease that they do not fit. These
# figures would pass for any.
_FIGURES = (*names.SOURCES["rr"], *names.SOURCES["model"])
_LIMITS = {"rr": ("rr_low", "rr_high"), "treatment_rr": ("treatment_low", "treatment_high")}


def apply(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    if edit.name == "new_patient":
        start = population_folder.current().start or names.DEFAULTS["dataset"]
        return names.DEFAULTS | {"rr": "1", "dataset": start}
    # Choosing how a chart is drawn, or searching, changes nothing about the example.
    if edit.name in ("_scale", "_draw", SEARCH):
        return {**inputs, edit.name: edit.value}
    if link.is_example(inputs) and edit.name == "source":
        inputs = {**inputs, "rr": "1"}
    return names.spelt_out(_applied(names.spelt_out(inputs), edit, known))


def with_new_risk(inputs: Inputs, **risk: str) -> dict[str, str]:
    """The person and their horizon stay; whatever belonged to the last relative risk goes."""
    person = {name: inputs[name] for name in names.PERSON if name in inputs}
    if "years" in risk:
        person.pop("to_age", None)
    return names.spelt_out(changed(person, **risk))


def _applied(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name, value = edit.name, edit.value
    match name.split(":"):
        case ["dataset"]:
            return _with_population(inputs, value, known)
        case ["source"]:
            return _with_source(inputs, value)
        case ["horizon"]:
            return _with_horizon(inputs, value)
        case ["use_preset"]:
            return _with_preset(inputs, value)
        case ["average"]:
            return _without_figures(inputs)
        case ["rr"]:
            return _with_rr(inputs, edit)
        case ["treatment_rr"]:
            return _with_ratio(inputs, edit)
        case ["steps"]:
            return _with_steps(inputs, value)
        case ["band", row, "0" | "1" as column] if row.isdecimal():
            return _with_band(inputs, int(row), int(column), tidied(edit))
        case ["factor" | "z" | "_centile" as kind, *factor]:
            return _with_answer(inputs, kind, ":".join(factor), edit)
        case ["gail_biopsies"] if value in ("", "0"):
            return changed(inputs, gail_biopsies=value, gail_atypia="")
        case ["what_if"]:
            rest = without(inputs, *names.NAMED_CHANGE, *names.TYPED_CHANGE, "_typed")
            rest = without(rest, "_own_limits:treatment_rr")
            return changed(rest, _typed="yes") if value == TYPED else changed(rest, change=value)
        case ["rising"]:
            return changed(inputs, power=as_text(rc.DOLL_POWER) if value == "yes" else "")
        case ["continued" | "confirmed" | "odds_ratio"]:
            return changed(inputs, **{name: "yes" if value == "yes" else ""})
        case [link.TYPED_CURVES]:
            return _with_curves(inputs, edit)
    text = tidied(edit, RANGES[name].unit) if name in RANGES else value
    for ratio, limits in _LIMITS.items():
        if name in limits:
            inputs = {**inputs, f"_own_limits:{ratio}": "yes"}
    if name in names.TYPED_CHANGE:
        inputs = {**inputs, "_typed": "yes"}
    return {**inputs, name: text} if name in names.NEEDED else changed(inputs, **{name: text})


def _swapped(inputs: Inputs, away: tuple[str, ...], back: tuple[str, ...]) -> dict[str, str]:
    """With some inputs set aside, and others that were set aside brought back."""
    kept = without(inputs, *away, *(ASIDE + name for name in (*away, *back)))
    return (
        kept
        | {ASIDE + name: inputs[name] for name in away if name in inputs}
        | {name: inputs[ASIDE + name] for name in back if ASIDE + name in inputs}
    )


def _with_population(inputs: Inputs, dataset: str, known: Populations) -> Inputs:
    """A typed figure belongs to a disease and a sex. The link says so when those change."""
    first = inputs.get("entered_for", link.dataset(inputs))
    before, after = known.get(first), known.get(dataset)
    same = first == dataset or _subject(before) == _subject(after) != ()
    with suppress(rc.InputError):
        scenario = link.read(inputs)
        same = same or not (scenario.has_bare_rr or scenario.has_figures)
    inputs = without(inputs, SEARCH, *(ASIDE + name for name in _FIGURES))
    return changed(inputs, dataset=dataset, entered_for="" if same else first)


def _subject(population: rc.Population | None) -> tuple[str, ...]:
    return (population.disease, population.outcome, population.sex) if population else ()


def _without_figures(inputs: Inputs) -> Inputs:
    """Without what was typed. Named factors and the Gail model's answers stay."""
    source = names.source(inputs)
    if source == "rr":
        return with_new_risk(inputs, rr="1")
    typed_in = (*names.SOURCES["model"], *names.TYPED_CHANGE, "_typed", "entered_for")
    return changed(without(inputs, *typed_in), source=source)


def _with_source(inputs: Inputs, source: str) -> Inputs:
    if source not in names.SOURCES or source == (before := names.source(inputs)):
        return changed(inputs, source=source)
    inputs = _swapped(inputs, names.SOURCES[before], names.SOURCES[source])
    if "entered_for" in inputs:
        # Figures from another disease are not kept where the question about them cannot be seen.
        inputs = without(inputs, *(ASIDE + name for name in _FIGURES))
        if inputs.keys().isdisjoint(names.TYPED_CHANGE):
            del inputs["entered_for"]
    if "model" in (before, source):
        inputs = _with_other_horizon(inputs, "to_age:80" if source == "model" else "")
    if source == "rr" and inputs.keys().isdisjoint(("rr", *names.BANDS)):
        inputs["rr"] = "1"
    return changed(inputs, source="" if source == "rr" else source)


def _with_other_horizon(inputs: Inputs, first: str) -> dict[str, str]:
    """Another model's result has a horizon of its own, which comes and goes with it."""
    now = "to_age" if "to_age" in inputs else "years"
    held = f"{now}:{inputs[now]}"
    name, _, text = inputs.get("_other_horizon", first or held).partition(":")
    return without(inputs, "years", "to_age") | {name: text, "_other_horizon": held}


def _with_horizon(inputs: Inputs, kind: str) -> Inputs:
    years = inputs.get("years") if not link.is_lifetime(inputs) else None
    years = years or inputs.get("_years", names.DEFAULTS["years"])
    to_age = inputs.get("to_age") or inputs.get("_to_age", "80")
    rest = without(inputs, "years", "to_age") | {"_years": years, "_to_age": to_age}
    # Another model's risk was for the last horizon.
    rest.pop("model_risk", None)
    if kind == "to_age":
        return rest | {"to_age": to_age}
    return rest | {"years": "lifetime" if kind == "lifetime" else years}


def _with_preset(inputs: Inputs, chosen: str) -> Inputs:
    for preset in rc.presets():
        if preset.id == chosen:
            prevalence = preset.prevalence and round(100 * preset.prevalence, 9)
            change = (*names.NAMED_CHANGE, *names.TYPED_CHANGE)
            same = preset.dataset == inputs.get("entered_for", link.dataset(inputs))
            return with_new_risk(
                inputs,
                **{name: inputs[name] for name in change if same and name in inputs},
                dataset=preset.dataset,
                rr=as_text(preset.rr),
                compared=preset.compared,
                prevalence=as_text(prevalence) or inputs.get("prevalence", ""),
                exposed_rr=as_text(preset.exposed_rr),
                years=as_text(preset.years),
                preset=preset.id,
            )
    return inputs


def _with_ratio(inputs: Inputs, edit: Edit) -> dict[str, str]:
    """A pasted "0.62 (0.50–0.77)" fills the limits too.

    Limits that came with one ratio go with it. Those typed in their own boxes stay.
    """
    limits, own = _LIMITS[edit.name], f"_own_limits:{edit.name}"
    pasted = typed.ratio(edit.value) if edit.done else None
    text = as_text(pasted.value) if pasted else tidied(edit)
    if pasted and pasted.low is not None:
        given = dict(zip(limits, map(as_text, (pasted.low, pasted.high)), strict=True))
        return without(inputs, own) | given | {edit.name: text}
    outdated = text != inputs.get(edit.name) and own not in inputs
    return without(inputs, *(limits if outdated else ())) | {edit.name: text}


def _with_rr(inputs: Inputs, edit: Edit) -> Inputs:
    edited = _with_ratio(inputs, edit)
    if edited["rr"] != inputs.get("rr"):
        edited = without(edited, "preset")
        with suppress(rc.InputError):
            if not link.read(inputs).has_figures:
                edited = without(edited, "entered_for")
    # A figure from a journal says for itself whether it is an odds ratio.
    pasted = typed.ratio(edit.value) if edit.done else None
    if pasted and (pasted.low is not None or edit.value.strip()[0].isalpha()):
        return changed(edited, odds_ratio="yes" if pasted.odds else "")
    return edited


def _with_steps(inputs: Inputs, kind: str) -> Inputs:
    """`kind` is one of the names for bands, or "" for a constant relative risk."""
    wanted = (kind,) if kind in names.BANDS else names.CONSTANT
    held = tuple(name for name in (*names.CONSTANT, *names.BANDS) if name not in wanted)
    start = {kind: f"0:{inputs.get('rr', '')}"} if kind in names.BANDS else {"rr": "1"}
    return start | _swapped(inputs, tuple(name for name in held if name in inputs), wanted)


def _with_band(inputs: Inputs, row: int, column: int, text: str) -> Inputs:
    for name in names.BANDS:
        if name in inputs and row < lists.MOST_ROWS:
            table = lists.rows(inputs[name], 2)
            table += [["", ""] for _ in range(row + 1 - len(table))]
            table[row][column] = text
            while len(table) > 1 and not any(table[-1]):
                table.pop()
            return {**inputs, name: lists.text(table)}
    return inputs


def _with_answer(inputs: Inputs, kind: str, factor: str, edit: Edit) -> Inputs:
    """A factor's level, or a score's z or centile. The link holds the z."""
    table = lists.rows(inputs.get("factors", ""), 3)
    row = next((each for each in table if each[0].strip() == factor), [factor, "", ""])
    centile = ""
    if kind == "factor":
        row[1:] = [edit.value, ""]
    elif kind == "z":
        row[2] = tidied(edit)
    else:
        row[2], centile = "", tidied(edit, "%")
        with suppress(rc.InputError):
            row[2] = as_text(round(rc.z_from_centile(link.CENTILE.read("", centile)), 6) + 0.0)
    if row not in table:
        table.append(row)
    answers = lists.text(each for each in table if each is not row or row[1])
    return changed(inputs, source="factors", factors=answers, **{f"_centile:{factor}": centile})


def _with_curves(inputs: Inputs, edit: Edit) -> Inputs:
    inputs = {**inputs, link.TYPED_CURVES: edit.value}
    with suppress(rc.InputError):
        curves = link.curves(inputs)
        inputs = changed(inputs, curves="" if curves == Scenario().curves else as_text(curves))
        if edit.done:
            return without(inputs, link.TYPED_CURVES)
    return inputs
