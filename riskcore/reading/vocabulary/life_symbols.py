"""The columns of a life table, by their actuarial symbols or in words."""

import re

from riskcore.reading.vocabulary.names import any_of, name_words

RATE, PROBABILITY, DYING, LIVED, EXPECTANCY, ALIVE = "m", "q", "d", "L", "e", "l"

# Case matters: lx is the survivors, and Lx the years that they live.
_SYMBOL = re.compile(r"(?<![A-Za-z])n?([mMqQdlLTeapP]) ?[(_]?x(?:, ?n)?\)?(?![a-z])|^(MX|QX)$")
_IN_WORDS = {
    PROBABILITY: any_of(
        r"probability of (dying|death)(?! (of|from|by|before|within (?!a|one|1 )))|probdeath"
        r"|death probability|sterbewahrscheinlichkeit\w*|quotients? de mortalite"
    ),
    "T": any_of(r"person years lived above|total number of person years"),
    LIVED: any_of(r"person years lived"),
    DYING: any_of(r"number dying"),
    ALIVE: any_of(r"number surviving|number of (lives|survivors)|survivors|uberlebende"),
    EXPECTANCY: any_of(r"life expectancy|expectation of life|lebenserwartung|esperance de vie"),
}
_TITLE = any_of(r"life ?tables?|(?>\w*?sterbetafel)\w*|tables? de mortalite")


def written(heading: str) -> str:
    """The letter of the symbol that `heading` holds, such as "q" for "nqx" or "q(x)"."""
    found = _SYMBOL.search(heading[:300])
    letter = (found[1] or found[2][0]) if found else ""
    return letter.lower() if letter in ("Q", "P") else letter


def named(heading: str) -> str:
    """The letter of the column that `heading` stands for, as a symbol or in words."""
    text = name_words(heading)
    return written(heading) or next(
        (key for key, form in _IN_WORDS.items() if form.search(text)), ""
    )


def is_title(text: str) -> bool:
    return bool(_TITLE.search(name_words(text)))
