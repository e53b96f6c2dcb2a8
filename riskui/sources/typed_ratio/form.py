"""A typed relative risk as a source, with its controls."""

from collections.abc import Iterator

import riskcore as rc
from riskui import wording
from riskui.sources.common import on_rates
from riskui.sources.common.case import Case
from riskui.sources.common.source import Figures
from riskui.sources.typed_ratio import editing, ratio
from riskui.sources.typed_ratio.case import RatioCase
from riskui.state import lists, switches
from riskui.state.inputs import Edit, Inputs, as_text
from riskui.state.offer import Populations
from riskui.state.scenario import Scenario
from riskui.widgets import controls
from riskui.widgets.frame import Frame

_PREVALENCE_STOPS = controls.steps(0, 100, 0.5)
_PRESETS = "Dupont's ratios, from 1989"
_STEPS = {"": "The same at every age", "rr_by_age": "By age band", "rr_by_years": "By years ahead"}
_FOLDED = (ratio.NAME, ratio.LOW, ratio.HIGH, ratio.DOSE, ratio.POWER, ratio.COMPETING)


class _TypedRatio(on_rates.RateSource):
    id, label, rank = "rr", "A relative risk", 0
    questions = ratio.QUESTIONS
    more_names = ("preset", *ratio.BANDS, "compared", "odds_ratio")
    needed = ("rr", "prevalence")
    holds_figures = True
    example = "dataset=breast-female&age=50&years=20&rr=2&prevalence=10"

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return RatioCase(inputs, known)

    def defaults(self, inputs: Inputs) -> dict[str, str]:
        """The relative risk is left out until it is entered, which is what marks the example."""
        return {"prevalence": ratio.DEFAULTS["prevalence"]}

    def begun(self, inputs: Inputs) -> Inputs:
        return inputs if ratio.banded(inputs) else {"rr": "1", **inputs}

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        return editing.edited(inputs, edit) or super().edited(inputs, edit)

    def uses(self, inputs: Inputs) -> Iterator[switches.Use]:
        if (preset := inputs.get("preset", "").strip()) in _presets():
            name = f"The published ratio “{_presets()[preset]}”"
            yield switches.Use("preset", preset, name, way_out=("Clear it", "average", ""))

    def figures(self, inputs: Inputs) -> Figures:
        typed = ratio.read(inputs)
        if typed.bands:
            return Figures(("the relative risk in bands",), True)
        entered = typed.rr != 1 and not ratio.is_example(inputs)
        return Figures((f"the relative risk of {typed.rr:g}",) * entered, typed.has_figures)

    def without_figures(self, inputs: Inputs) -> Inputs:
        return editing.with_new_risk(inputs, rr="1")

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        comparison = controls.radios(
            frame,
            "compared",
            "The relative risk is compared with",
            {"unexposed": "Those without the factor", "population": "Everyone"},
            "unexposed",
            help="Most studies compare people who have a risk factor with people who do not (the "
            "unexposed). The rates describe everyone, so such a relative risk is converted, using "
            "how common the factor is.",
        )
        prevalence = controls.slider(
            frame,
            "prevalence",
            ratio.PREVALENCE.label,
            ratio.DEFAULTS["prevalence"],
            _PREVALENCE_STOPS,
            exact="Exact prevalence",
            unit="%",
            disabled=frame.inputs.get("compared") == "population",
            help=ratio.PREVALENCE.help,
        )
        if bands := ratio.banded(frame.inputs):
            return _bands(frame, bands) + comparison + prevalence
        label = ratio.RR.label + " (a made-up example)" * ratio.is_example(frame.inputs)
        slider = controls.slider(
            frame,
            "rr",
            label,
            ratio.DEFAULTS["rr"],
            ratio.STOPS,
            exact="Exact relative risk",
            log=True,
        )
        return slider + comparison + prevalence

    def options(self, frame: Frame, population: rc.Population | None, curves: bool) -> str:
        bands = ratio.banded(frame.inputs)
        own = [
            ratio.NAME.control(frame),
            controls.menu(frame, "steps", "The relative risk is", _STEPS, bands),
            ratio.COMPETING.control(frame),
        ]
        if not bands:
            rising = frame.inputs.get("power", "0") != "0"
            own = [
                controls.row(ratio.LOW.control(frame), ratio.HIGH.control(frame)),
                controls.checkbox(frame, "odds_ratio", "It is an odds ratio"),
                *own[:2],
                ratio.DOSE.control(frame, disabled=frame.inputs.get("compared") == "population"),
                controls.checkbox(
                    frame, "rising", ratio.POWER.label, rising, help=ratio.POWER.help
                ),
                own[2],
                _curve_list(frame) if curves else "",
            ]
        in_use = any(each.name in frame.inputs for each in (ratio.LOW, ratio.HIGH, ratio.DOSE))
        folded = (*(each.name for each in _FOLDED), "curves", ratio.TYPED_CURVES)
        opened = in_use or not frame.faults.keys().isdisjoint(folded)
        more = on_rates.more_options(frame, population, *own, opened=opened)
        return (_preset_menu(frame) if curves and not bands else "") + more


def _preset_menu(frame: Frame) -> str:
    """Reading down the menu changes nothing. The button does."""
    in_use = frame.inputs.get("preset", "")
    if not (offered := switches.offered("preset", _presets())):
        return ""
    menu = controls.menu(frame, "_preset", _PRESETS, offered, in_use, prompt=_PRESETS)
    chosen = frame.values["_preset"]
    return controls.row(menu, controls.button("Use it", "use_preset", chosen) * (chosen != in_use))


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


def _curve_list(frame: Frame) -> str:
    return controls.box(
        frame,
        ratio.TYPED_CURVES,
        "Relative risks to draw",
        frame.inputs.get("curves", as_text(Scenario().curves)).replace(",", ", "),
        keyboard="text",
        help="Up to twelve, such as 0.5, 1, 2.",
    )


SOURCE = _TypedRatio()
