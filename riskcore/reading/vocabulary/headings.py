"""What a column's name says about it."""

import re

from riskcore.reading.vocabulary import statistics, units
from riskcore.reading.vocabulary.names import any_of, folded, name_words, uncamelled, words

AGE, START, END = "age", "age start", "age end"
COUNT, POPULATION, RATE = "count", "population", "rate"
PROBABILITY, SURVIVORS = "probability", "survivors"
GROUP, IGNORED = "group", "ignore"
SITE, CODE, SEX, YEAR, EVENT = LABELS = "site", "site code", "sex", "year", "event"
# A guess's own: numbers that may be counts or rates, numbers under the heading of a group, and any
# other column.
FIGURE, UNKNOWN, OTHER = "count or rate", "unknown", "other"
MEANINGS = (
    AGE,
    START,
    END,
    COUNT,
    POPULATION,
    RATE,
    PROBABILITY,
    SURVIVORS,
    *LABELS,
    GROUP,
    IGNORED,
)
GUESSES = (*MEANINGS, FIGURE, UNKNOWN, OTHER)
FIGURES = (COUNT, POPULATION, RATE, PROBABILITY, SURVIVORS, FIGURE)

_AGE = any_of(
    r"age[sd]?|age(group|grp|band|cat|class|range|start|end|from|to|min|max)\w*"
    r"|alter|alters\w+|edad|eta|idade|leeftijd\w*|alder"
)
_START = any_of("(age)?(start|from|min)|begin|first|lower|low|lo|minimum|starting")
_END = any_of("(age)?(end|to|max)|stop|last(?! birthday)|upper|high|hi|maximum|ending")
ADJUSTED = any_of(
    r"age ?adj\w*|(?<!delay )adj(usted)?|(age)?standardi[sz]\w+|[ew]?asr|as[mid]r|aa[mi]?r|dsr"
)
_BESIDE_THE_POINT = any_of(
    r"(lower|upper|low|high)(?=$| (\d|%|rate|crude|per|est|val|count|case|death|incid|mortal))"
    r"|[lu]c[li]\d*|[lu]l|c i|ci\d*|cl|confidence|limits?|bounds?|errors?|err"
    r"|r?se|s e|sd|stderr|variance|standard|std|weights?|ratio|rr|smr|sir|cum|cumulative|change"
    r"|a?apc|p value|expected|rank"
    r"|mean age|median|flags?|qf"
)
_RATE = any_of(
    r"(?!(sepa|mode|accu|emi|ope|gene|lite|il+ite)rate)\w*rates?|hazard|mx|taux|tasa|tasso|taxa|‰"
)
_POPULATION = any_of(
    r"populations?|popn?|popsize|(person|patient|wom[ae]n|man) ?(years?|yrs?|time)|py|pyrs?|pys"
    r"|pyar|exposures?|at risk|denominator|residents|inhabitants|bevolkerung|einwohner"
    r"|poblacion|popolazione|populacao|bevolking"
)
_COUNT = any_of(
    r"counts?|cases?|deaths?|events?|numbers?|no|num|n|numerator|diagnoses|registrations|freq"
    r"|frequency|incidences|observed|(sterbe|todes)?falle|anzahl|cas|casos|casi|deces|defunciones|nombre"
)
_FIGURE = any_of("incidence|mortality|inzidenz|incidencia|values?|val|estimate|%|percent")
PEOPLE = any_of(
    r"sex|gender|years?|period|race|ethnic\w*|origin|state|county|country|region|area|registry"
    r"|province|location|geschlecht|jahr|sexe|sexo|annee|ano"
)
CAUSES = any_of(
    r"causes?|icd\w*|sites?|disease|diagnosis|cancers?|histology|stage|subtype|condition|outcome"
    r"|place of death|month|weekday"
)
KINDS = any_of(
    "(rate|risk|event|data|value|estimate) type|type of (rate|data|estimate)|measures?|metrics?"
    "|statistics?|indicators?|units?|uom"
)


def of(name: str) -> str:
    """A first guess, from the name alone."""
    text = name_words(name)
    # "Rate (95% CI)" holds the rate, with its limits after it in the same cell.
    core = re.sub(r"(?<=\S) ?\(95 ?% ?ci\)$", "", folded(name))
    measured = _RATE.search(text) or units.stated(name) not in (None, 100)
    if ADJUSTED.search(text):
        return IGNORED
    if statistics.in_heading(name) and not KINDS.search(text):
        return IGNORED
    if _AGE.search(text) and not (measured or _POPULATION.search(text)):
        if units.NOT_YEARS.search(text):
            return IGNORED
        if re.search(r"\b(mean|median|average|number of|age specific)\b", text):
            return COUNT if "number of" in text else OTHER
        return START if _START.search(text) else END if _END.search(text) else AGE
    if _BESIDE_THE_POINT.search(text if core == folded(name) else words(core)):
        return IGNORED
    if KINDS.search(text):
        return GROUP
    if is_code(name):
        return OTHER
    for meaning, found in (
        (RATE, measured),
        (POPULATION, _POPULATION.search(text) or re.match("(number|no) of (people|persons)", text)),
        (IGNORED, re.search("%|percent", text) and _COUNT.search(text)),
        (COUNT, _COUNT.search(text)),
        (FIGURE, _FIGURE.search(text)),
        (GROUP, names_a_group(name)),
    ):
        if found:
            return meaning
    return {"start": START, "from": START, "end": END, "to": END}.get(text, OTHER)


def names_a_group(name: str) -> bool:
    return any(kind.search(name_words(name)) for kind in (PEOPLE, CAUSES, KINDS))


def is_code(name: str) -> bool:
    return name_words(name).endswith((" code", " id"))


def is_period(name: str) -> bool:
    return bool(re.fullmatch(r"(19|20)\d\d([.,]0| ?(-|/|to) ?(19|20)?\d\d)?", folded(name)))


def multiplier(name: str) -> float:
    """1,000 for "Population (thousands)" or "Population ('000)"."""
    text = name_words(name)
    if re.search(r"\b(millions?|mio|mn)\b|1 ?000 ?000", text):
        return 1e6
    if re.search(r"\bx? ?100 ?000s?\b", text):
        return 1e5
    return 1e3 if re.search(r"\b(thousands?|x?1? ?000s?|k|tsd)\b", text) else 1.0


def qualifier(name: str) -> str:
    """The words that tell one column of figures from its like: "male" of "Male cases"."""
    text = words(units.PER.sub(" ", folded(uncamelled(name))))
    filler = any_of("crude|of|new|in|age specific|counts?|numbers?|no|n|thousands?|years?")
    for common in (_RATE, _POPULATION, filler):
        text = common.sub(" ", text)
    return " ".join(word.removesuffix("s") for word in text.split())
