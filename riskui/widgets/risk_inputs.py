"""Where the risk comes from, and the inputs of that choice alone."""

from html import escape
from statistics import NormalDist

import riskcore as rc
from riskui import wording
from riskui.state import link, lists, names, population_folder, typed
from riskui.state.scenario import Scenario, gail_fits
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording import gail

# Round numbers, about as far apart on a logarithmic track wherever they are.
_RR_STOPS = (
    *controls.steps(0.1, 0.19, 0.01),
    *controls.steps(0.2, 0.38, 0.02),
    *controls.steps(0.4, 0.95, 0.05),
    *controls.steps(1, 4.9, 0.1),
    *controls.steps(5, 9.5, 0.5),
    *controls.steps(10, 20),
)
_PREVALENCE_STOPS = controls.steps(0, 100, 0.5)
_SOURCES = {
    "rr": "A relative risk",
    "factors": "Risk factors",
    "model": "Another model's result",
    "gail": "The Gail model (NCI)",
}
_PRESETS = "Use a published relative risk"
_UNKNOWN = {"": "Unknown"}
_COUNTS = _UNKNOWN | {"0": "None", "1": "One", "2": "Two or more"}


def html(frame: Frame, population: rc.Population | None) -> str:
    source = names.source(frame.inputs)
    offered = {
        name: label
        for name, label in _SOURCES.items()
        if name != "gail" or name == source or (population and gail_fits(population))
    }
    menu = controls.menu(frame, "source", "The risk comes from", offered, source)
    if source == "factors":
        return menu + _factors(frame, population)
    return menu + {"rr": _relative_risk, "model": _model, "gail": _gail}[source](frame)


def banded(frame: Frame) -> str:
    """The name of the bands in use; empty for a constant relative risk."""
    return next((name for name in names.BANDS if name in frame.inputs), "")


def _relative_risk(frame: Frame) -> str:
    bands = banded(frame)
    comparison = controls.radios(
        frame,
        "compared",
        "The relative risk is compared with",
        {"unexposed": "Those without the factor", "population": "Everyone"},
        Scenario().compared,
        help="Most studies compare people who have a risk factor with people who do not (the "
        "unexposed). The rates describe everyone, so such a relative risk is converted, using how "
        "common the factor is.",
    )
    prevalence = controls.slider(
        frame,
        "prevalence",
        "Prevalence of the factor",
        names.DEFAULTS["prevalence"],
        _PREVALENCE_STOPS,
        exact="Exact prevalence",
        unit="%",
        disabled=frame.inputs.get("compared") == "population",
        help="The share of people who have the risk factor. It is taken to be the same at every "
        "age, and matters only when the comparison is with those without the factor.",
    )
    if bands:
        return _bands(frame, bands) + comparison + prevalence
    start = names.DEFAULTS["rr"]
    slider = controls.slider(
        frame, "rr", "Relative risk", start, _RR_STOPS, exact="Exact relative risk", log=True
    )
    presets = controls.menu(
        frame, "use_preset", _PRESETS, _presets(), frame.inputs.get("preset", ""), prompt=_PRESETS
    )
    return presets + slider + comparison + prevalence


@rc.remembered(1)
def _presets() -> dict[str, str]:
    return {
        preset.id: f"{preset.label} ({wording.people(rc.load(preset.dataset))})"
        for preset in rc.presets()
    }


def _bands(frame: Frame, name: str) -> str:
    """The rows end in an empty one, to type the next band in."""
    headings = ("From age" if name == "rr_by_age" else "From year", "Relative risk")
    cells = [f'<span class="label" aria-hidden="true">{each}</span>' for each in headings]
    for row, texts in enumerate([*lists.rows(frame.inputs[name], 2), ["", ""]]):
        for column, text in enumerate(texts):
            named = f'aria-label="{headings[column]}, band {row + 1}"'
            cells.append(controls.bare_box(frame, f"band:{row}:{column}", text, named))
    return f'<div class="bands" data-key="bands">{"".join(cells)}</div>'


def _factors(frame: Frame, population: rc.Population | None) -> str:
    """Genes and scores are folded away until one is answered."""
    library = population_folder.current().factors
    answers = {row[0].strip(): row[1:] for row in lists.rows(frame.inputs.get("factors", ""), 3)}
    plain, genetic, opened = [], [], False
    for factor, levels in _offered(tuple(library.values()), population) if population else ():
        level, z = answers.get(factor.id, ("", ""))
        if level and level not in levels:
            continue
        answers.pop(factor.id, None)
        options = {"": "Not asked"} | levels
        menu = controls.menu(frame, f"factor:{factor.id}", factor.name, options, level)
        if factor.gene or factor.is_score:
            genetic.append(
                menu + (_score(frame, factor.id, z) if factor.is_score and level else "")
            )
            opened |= bool(level)
        else:
            plain.append(menu)
    if not (plain or genetic or answers):
        return paragraph("The library holds no risk factor for this disease and sex.", "small")
    strays = "".join(_stray(name, level, library.get(name)) for name, (level, _) in answers.items())
    folded = controls.folded("Gene tests", *genetic, opened=opened) if genetic else ""
    return strays + "".join(plain) + folded


@rc.remembered(64)
def _offered(
    library: tuple[rc.Factor, ...], population: rc.Population
) -> list[tuple[rc.Factor, dict[str, str]]]:
    return [(factor, levels) for factor in library if (levels := factor.levels_for(population))]


def _stray(name: str, level: str, factor: rc.Factor | None) -> str:
    """An answer that has no figure for this disease stays until it is removed."""
    label = f"{factor.name if factor else name}: {level}"
    if factor and level in ("reference", *factor.levels):
        label = factor.level_name(level)
    remove = controls.button("Remove", f"factor:{name}")
    return f'<div class="notice refusal"><p>{escape(label[:120])}</p>{remove}</div>'


def _score(frame: Frame, factor: str, z: str) -> str:
    try:
        centile = f"{100 * NormalDist().cdf(typed.number(z)):.4g}"
    except rc.InputError:
        centile = ""
    return controls.row(
        controls.box(frame, f"_centile:{factor}", "Centile", centile),
        controls.box(frame, f"z:{factor}", "or z (standard deviations)", z, keyboard="text"),
    )


def _model(frame: Frame) -> str:
    """The horizon is part of that result, so it has no slider that would invite exploring."""
    name = "to_age" if "to_age" in frame.inputs else "years"
    lifetime = name == "years" and link.is_lifetime(frame.inputs)
    kinds = {"to_age": "By an age", "years": "Over some years", "lifetime": "Over a lifetime"}
    label = "By age" if name == "to_age" else "In how many years"
    return (
        controls.box(frame, "model_name", "Its name", placeholder="e.g. CanRisk", keyboard="text")
        + controls.menu(
            frame, "horizon", "It gives a risk", kinds, "lifetime" if lifetime else name
        )
        + controls.row(
            controls.box(frame, "model_risk", "That risk (%)"),
            "" if lifetime else controls.box(frame, name, label, names.DEFAULTS["years"]),
        )
        + paragraph("Copy both from its report, which must be for this person's age now.", "small")
    )


def _gail(frame: Frame) -> str:
    def question(answer: str, label: str, options: dict[str, str]) -> str:
        """A link may hold an answer that the menu does not list."""
        given = frame.inputs.get(f"gail_{answer}", "")
        listed = options if given in options else options | {given: given[:20]}
        return controls.menu(frame, f"gail_{answer}", label, listed)

    def ages(youngest: int, oldest: int) -> dict[str, str]:
        return {str(age): str(age) for age in range(youngest, oldest + 1)}

    asked = frame.inputs.get("gail_biopsies", "0") != "0" or "gail_atypia" in frame.inputs
    births = _UNKNOWN | {"never": "No births"} | ages(12, 55)
    atypia = _UNKNOWN | {"no": "No", "yes": "Yes"}
    return (
        paragraph(gail.NOT_FOR, "small")
        + question("group", "Her group", {"": "Choose…"} | rc.gail_groups())
        + controls.row(
            question("menarche", "Age at first period", _UNKNOWN | ages(7, 20)),
            question("first_birth", "Age at first live birth", births),
        )
        + question("relatives", "Mother, sisters and daughters with breast cancer", _COUNTS)
        + controls.row(
            question("biopsies", "Benign breast biopsies", _COUNTS),
            question("atypia", "Any atypical hyperplasia?", atypia) if asked else "",
        )
    )
