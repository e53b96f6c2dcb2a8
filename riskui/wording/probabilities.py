"""Registry probabilities in words: their figures, their events and their rate models."""

import riskcore as rc
from riskcore import frequencies
from riskui.state.registry_options import Options

MODEL_NAMES = {
    "pmaj": "Stepped joinpoint (PMAJ)",
    "maj": "Joinpoint (MAJ)",
    "constant": "Constant",
    "wun": "Life table",
}

_RAREST = 1_000_000


def events(population: rc.Population) -> tuple[bool, ...]:
    """The values of `dying` that have an answer of their own."""
    both = population.outcome != "death" and population.disease_deaths_known
    return (False, True) if both else (False,)


def one_in(chance: float) -> str:
    """ "1 in 8", "1 in 2.6", "7 in 10". It never reads as impossible, or as certain."""
    if chance > 0.5:
        tenths = frequencies.count(chance, 10)
        return f"{tenths} in 10" if tenths < 10 else "more than 9 in 10"
    if chance * _RAREST < 1:
        return f"fewer than 1 in {_RAREST:,}"
    # Below 5, a whole number could be off by a tenth or more.
    people = round(1 / chance, 1) if chance > 0.2 else round(float(f"{1 / chance:.3g}"))
    return f"1 in {people:,g}" if people < _RAREST else f"1 in {_RAREST:,}"


def decimals(chance: float, places: int = 2) -> str:
    """A chance in per cent, for a table. Rounding never makes it 0 or 100."""
    least, percent = 10.0**-places, 100 * chance
    if 0 < percent < least / 2:
        return f"<{least:.{places}f}"
    if 100 - least / 2 < percent < 100:
        return f">{100 - least:.{places}f}"
    return f"{percent:.{places}f}" if chance else "0"


def percent(chance: float) -> str:
    """ "13.28%", "0.714%": fine enough to tell an interval's limits apart."""
    shown = decimals(chance, 2 + (chance < 1e-2) + (chance < 1e-3))
    return f"{shown.replace('<', 'less than ').replace('>', 'more than ')}%"


def subject(population: rc.Population, dying: bool) -> str:
    """ "developing breast cancer", "dying of stroke"."""
    fatal = dying or population.outcome == "death"
    return f"{'dying of' if fatal else 'developing'} {population.disease}"


def condition(population: rc.Population, dying: bool) -> str:
    """Who is counted at the start age."""
    return "alive" if dying or population.outcome == "death" else "alive and free of it"


def model(options: Options) -> str:
    step = f", {options.step:g}-year steps" if options.model == "pmaj" else ""
    return f"{MODEL_NAMES[options.model]}{step}"
