"""The parts that a series can play in a population, and the words that name each."""

import re

from riskcore.reading.vocabulary.names import name_words

INCIDENCE, DISEASE_DEATHS = "Incidence", "Deaths from the disease"
ALL_DEATHS, OTHER_DEATHS = "Deaths from all causes", "Other deaths"

_WORDS = {
    OTHER_DEATHS: r"\bother (cause|death)",
    ALL_DEATHS: r"\b(all (cause|death)|total deaths|any cause)",
    DISEASE_DEATHS: r"death|mortal",
    INCIDENCE: r"\b(cases|incid|diagnos|registrations)",
}


def role_named_by(text: str) -> str | None:
    words = name_words(text)
    return next((role for role, form in _WORDS.items() if re.search(form, words)), None)
