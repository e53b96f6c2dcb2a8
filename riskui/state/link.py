"""From a page's inputs, which are its link, to the scenario."""

from collections.abc import Mapping
from typing import Any

import riskcore as rc
from riskui.state import lists, names, population_folder, typed
from riskui.state.inputs import FieldError, Inputs, Range, blaming, choice
from riskui.state.scenario import MOST_CURVES, RANGES, Scenario

_DEFAULT = Scenario()
# The list of curves as it was typed. In a link a comma always parts two numbers; in a box it
# may be a decimal mark.
TYPED_CURVES = "_curves"
# Below 1 it is more likely a fraction than a centile. Such a score can be given as a z.
CENTILE = Range("centile", 1, 99.999, "%")
_Z = Range("score's z", -5, 5)
_LONGEST_NAME = 60


def read(inputs: Inputs) -> Scenario:
    """The scenario that these inputs describe. Nothing takes the place of a bad value."""
    names.check_agreement(inputs)
    source = names.source(inputs)
    compared = choice(inputs, "compared", ("unexposed", "population"), _DEFAULT.compared)
    unused = ["years"] if is_lifetime(inputs) else []
    if compared == "population":
        unused += ["prevalence", "exposed_rr"]
    given = {"model_risk": ""} | dict(inputs) if source == "model" else inputs
    numbers: dict[str, Any] = {
        name: allowed.read(name, given[name])
        for name, allowed in RANGES.items()
        if name in given and name not in unused and (given[name].strip() or name in names.NEEDED)
    }
    typed_change = {name: numbers.pop(name) for name in names.TYPED_CHANGE if name in numbers}
    drawn = source == "rr" and inputs.keys().isdisjoint(names.BANDS)
    presets = [each.id for each in rc.presets()]
    return Scenario(
        **numbers,
        dataset=dataset(inputs),
        lifetime=is_lifetime(inputs),
        baseline=choice(inputs, "baseline", rc.BASELINES, _DEFAULT.baseline),
        curves=curves(inputs) if drawn else _DEFAULT.curves,
        example=is_example(inputs),
        entered_for=inputs.get("entered_for", ""),
        change=_named_change(inputs) or _typed_change(inputs, typed_change),
        confirmed=_yes(inputs, "confirmed"),
        source=source,
        bands=_bands(inputs),
        rr_name=_name(inputs, "rr_name"),
        compared=compared,
        odds_ratio=_yes(inputs, "odds_ratio"),
        preset=choice(inputs, "preset", presets, "") if inputs.get("preset") else "",
        factors=tuple(_exposure(inputs, *row) for row in lists.rows(inputs.get("factors", ""), 3)),
        model_name=_name(inputs, "model_name"),
        gail=_gail(inputs) if source == "gail" else None,
    )


def is_example(inputs: Inputs) -> bool:
    """Whether the scenario is still the made-up one of the bare address."""
    return inputs.keys().isdisjoint(names.ALL)


def is_lifetime(inputs: Inputs) -> bool:
    return inputs.get("years", "").strip().lower() == "lifetime"


def dataset(inputs: Inputs) -> str:
    return inputs.get("dataset", _DEFAULT.dataset).strip()


def population(inputs: Inputs, known: Mapping[str, rc.Population]) -> rc.Population:
    if (wanted := dataset(inputs)) not in known:
        raise FieldError(
            "dataset",
            f"This server has no population “{wanted[:80]}”. If it was an upload, open its saved "
            "file on the Rates page. Otherwise choose a disease and sex from the list.",
        )
    return known[wanted]


def curves(inputs: Inputs) -> tuple[float, ...]:
    with blaming(TYPED_CURVES if TYPED_CURVES in inputs else "curves"):
        if (text := inputs.get(TYPED_CURVES)) is None:
            text = inputs.get("curves", "")
            if " " not in text.strip():
                text = text.replace(",", " ")
        values = {RANGES["rr"].check(value) for value in typed.numbers(text)}
        if len(values) > MOST_CURVES:
            raise rc.InputError(f"Give up to {MOST_CURVES} relative risks; got {len(values)}.")
    return tuple(sorted(values)) or _DEFAULT.curves


def _yes(inputs: Inputs, name: str) -> bool:
    return choice(inputs, name, ("yes", "no"), "no") == "yes"


def _name(inputs: Inputs, field: str) -> str:
    if len(name := " ".join(inputs.get(field, "").split())) > _LONGEST_NAME:
        raise FieldError(field, f"A name may have up to {_LONGEST_NAME} letters; got {len(name)}.")
    return name


def _bands(inputs: Inputs) -> rc.ByAge | rc.ByYears | None:
    for name, start in zip(names.BANDS, ("age", "year"), strict=True):
        if name not in inputs:
            continue
        starts, values = [], []
        for index, (first, rr) in enumerate(lists.rows(inputs[name], 2) or [["", ""]]):
            if first.strip() or rr.strip() or not index:
                allowed = Range(f"first {start} of band {index + 1}", 0, rc.LIFETIME_AGE)
                starts.append(allowed.read(f"band:{index}:0", first))
                allowed = RANGES["rr"]._replace(name=f"relative risk of band {index + 1}")
                values.append(allowed.read(f"band:{index}:1", rr))
        return (rc.ByAge if start == "age" else rc.ByYears)(starts, values)
    return None


def _exposure(inputs: Inputs, name: str, level: str, z: str) -> rc.Exposure:
    name, level = name.strip(), level.strip()
    with blaming(f"factor:{name}"):
        if not (factor := population_folder.current().factors.get(name)):
            raise rc.InputError(f"This server has no risk factor called “{name[:40]}”.")
        if (centile := inputs.get(f"_centile:{name}")) is not None:
            CENTILE.read(f"_centile:{name}", centile)
        return rc.exposure(factor, level[:40], z=_Z.read(f"z:{name}", z) if z.strip() else None)


def _gail(inputs: Inputs) -> rc.GailAnswers:
    def number(answer: str, name: str) -> Any:
        field = f"gail_{answer}"
        text = inputs.get(field, "").strip()
        return None if text in ("", "unknown") else Range(name, 0, 90).read(field, text)

    if not inputs.get("gail_group"):
        raise FieldError("gail_group", "Choose her group. The model has its own rates for each.")
    atypia = choice(inputs, "gail_atypia", ("yes", "no", "unknown"), "unknown")
    never = inputs.get("gail_first_birth") == "never"
    return rc.GailAnswers(
        choice(inputs, "gail_group", rc.gail_groups(), ""),
        menarche=number("menarche", "age at her first period"),
        first_birth="never" if never else number("first_birth", "age at her first live birth"),
        relatives=number("relatives", "number of relatives"),
        biopsies=number("biopsies", "number of biopsies"),
        atypia=None if atypia == "unknown" else atypia == "yes",
    )


def _named_change(inputs: Inputs) -> rc.Change | None:
    continued = _yes(inputs, "continued")
    if "change" not in inputs:
        return None
    with blaming("continued"):
        return rc.change(choice(inputs, "change", rc.changes(), ""), continued=continued)


def _typed_change(inputs: Inputs, numbers: dict[str, float]) -> rc.Treatment | None:
    rr, competing = numbers.get("treatment_rr"), numbers.get("treatment_competing_rr", 1.0)
    if rr is None and competing == 1:
        return None
    low, high = numbers.get("treatment_low"), numbers.get("treatment_high")
    return rc.Treatment(
        1.0 if rr is None else rr,
        numbers.get("treatment_years"),
        competing,
        _name(inputs, "treatment_name"),
        None if low is None or high is None else (low, high),
    )
