"""The names that a link may hold, and which of them cannot stand together."""

from riskui.state.inputs import FieldError, Inputs, as_text, choice
from riskui.state.scenario import Scenario

PERSON = ("dataset", "age", "years", "to_age", "baseline", "curves")
BANDS = ("rr_by_age", "rr_by_years")
# What belongs to one constant relative risk, and does not fit bands.
CONSTANT = ("rr", "rr_low", "rr_high", "exposed_rr", "power", "preset")
GAIL = tuple(
    f"gail_{answer}"
    for answer in ("group", "menarche", "first_birth", "relatives", "biopsies", "atypia")
)
# Where the risk comes from, and each choice's inputs.
SOURCES = {
    "rr": (*CONSTANT, *BANDS, "rr_name", "prevalence", "compared", "competing_rr", "odds_ratio"),
    "factors": ("factors",),
    "model": ("model_risk", "model_name"),
    "gail": GAIL,
}
NAMED_CHANGE = ("change", "continued", "confirmed")
TYPED_CHANGE = tuple(
    f"treatment_{part}" for part in ("rr", "years", "competing_rr", "name", "low", "high")
)
ALL = (
    *PERSON,
    "source",
    *(name for names in SOURCES.values() for name in names),
    *NAMED_CHANGE,
    *TYPED_CHANGE,
    "entered_for",
)
# An empty box for one of these is refused. For any other it means the default.
NEEDED = ("dataset", "age", "years", "to_age", "rr", "prevalence", "model_risk")
DEFAULTS = {
    name: as_text(getattr(Scenario(), name))
    for name in ("dataset", "age", "rr", "prevalence", "years")
}

_RIVALS = [
    (("years",), ("to_age",)),
    (CONSTANT, BANDS),
    (BANDS[:1], BANDS[1:]),
    (("change",), TYPED_CHANGE),
]


def source(inputs: Inputs) -> str:
    """The one that the link names, or else the last whose inputs it holds."""
    held = [each for each, names in SOURCES.items() if not inputs.keys().isdisjoint(names)]
    named = inputs.get("source", "").strip()
    return named if named in SOURCES else (held or ["rr"])[-1]


def spelt_out(inputs: Inputs) -> dict[str, str]:
    """With the main inputs written in, so that a link shows them."""
    unused = {"years"} if "to_age" in inputs else set()
    if source(inputs) != "rr":
        unused |= {"rr", "prevalence"}
    elif not inputs.keys().isdisjoint(BANDS):
        unused.add("rr")
    return {name: text for name, text in DEFAULTS.items() if name not in unused} | dict(inputs)


def check_agreement(inputs: Inputs) -> None:
    """Refuse a link that contradicts itself."""
    choice(inputs, "source", SOURCES, "rr")
    chosen = source(inputs)
    others = tuple(name for each in SOURCES if each != chosen for name in SOURCES[each])
    for these, those in [(others, (*SOURCES[chosen], "source")), *_RIVALS]:
        first, second = ([name for name in side if name in inputs] for side in (these, those))
        if first and second:
            raise Contradiction(first, second)


class Contradiction(FieldError):
    """`sides` are the names that cannot stand together."""

    def __init__(self, *sides: list[str]) -> None:
        super().__init__(
            sides[0][0],
            f"The link gives both “{sides[0][0]}” and “{sides[1][0]}”, which contradict each "
            "other. Remove one.",
        )
        self.sides = sides
