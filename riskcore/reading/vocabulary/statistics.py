"""Figures that agencies publish by age, and that look like yearly rates but are not."""

import re

from riskcore.reading.vocabulary.names import any_of, name_words, words

SHARES, COUNTS = "percentages or shares of a total", "counts"
RISKS = "risks over a span of years"
PREVALENCE = "prevalence, the people who have the disease"
SURVIVAL, RATIOS = "survival or fatality among patients", "ratios"
YEARS = "years of life, lost or expected"
FITTED = "a fitted line, and not the rates observed"

# These are plain in a sentence as well.
_PLAIN = {
    PREVALENCE: any_of(r"preval\w+|pravalenz|living with"),
    YEARS: any_of(
        r"(yll|yld|ypll|pyll|daly|qaly)s?|(life|years) lost|lived with disability"
        r"|(disability|quality) adjusted|life expectancy|expectation of life"
    ),
    SURVIVAL: any_of(r"survival|(case )?fatality (rates?|ratios?)|case fatality|uberleben\w*"),
    RISKS: any_of(
        r"(cumulative|cum|lifetime) (risks?|incidence|rates?|mortality|probabilit\w+)"
        r"|(years?|yr|absolute|cancer) (risks?|probabilit\w+)(?! (factors?|groups?))"
        r"|(risks?|probabilit\w+|chances?) of (being|developing|dying|diagnosis|death)"
        r"|(next|within) \d+ years"
    ),
    SHARES: any_of(
        r"(?<!\d )(%|percent(ages?)?|per cent|shares?|proportions?|fractions?) of"
        r"|(percent\w*|age) distribution|per \d[\d ]* (deaths|cases)"
    ),
}
# These are so only as the name of a figure: a title may well say "high risk".
_AS_A_NAME = {
    RISKS: any_of(
        r"(?<!at )(?<!high )(?<!low )risks?(?! (factors?|groups?|categor\w+|levels?|scores?))"
        r"|probabilit\w+|cumulative|cum|lifetime|over [12]?\d years"
        r"|([2-9]|\d\d|five|ten) (years?|yr) (incidence|mortality)(?! rates?)"
    ),
    SURVIVAL: any_of("(?<!000 )(survivors|surviving)"),
    FITTED: any_of("modell?ed|fitted|trend ?line"),
    YEARS: any_of("lost"),
    RATIOS: any_of("ratios?|odds|smr|sir|rr"),
    SHARES: any_of("shares?|proportions?|fractions?|distribution|anteil"),
}
_PERCENT = re.compile(
    r"(deaths? |cases? )?(in )?(%|per ?cent(ages?)?|pct?)( %| total| deaths| cases)?"
)
_ONE_YEAR = any_of(r"(annual|yearly) risks?")
_COUNTS = any_of(r"numbers?|counts?|nr|anzahl|nombre|frequency")
_RATE = any_of(r"\w*rates?|per|pro|pour|por|je|taux|tasas?|\w*ziffern?")
_EVENT_RATE = any_of(
    r"(?<!cumulative )(?<!cum )incidence|(death|mortality|crude|specific) rates?"
    r"|mortality and|and mortality"
)


def in_heading(heading: str) -> str | None:
    """What the figures under `heading` are, if it shows that they are no yearly rates."""
    text = _ONE_YEAR.sub("rate", name_words(heading))
    return SHARES if _PERCENT.fullmatch(text) else _named(text, _PLAIN) or _named(text, _AS_A_NAME)


def in_value(value: str) -> str | None:
    """The same for a cell of a column such as "metric", which says what each row's figure is."""
    return in_heading(value) or (COUNTS if speaks_of_counts(value) else None)


def in_prose(text: str) -> str | None:
    return _named(words(text), _PLAIN)


def speaks_of_counts(text: str) -> bool:
    return bool(_COUNTS.search(words(text))) and not speaks_of_rates(text)


def speaks_of_rates(text: str) -> bool:
    return bool(_RATE.search(name_words(text)))


def names_a_rate(text: str) -> bool:
    """Whether `text` names a rate of new cases or of deaths, whatever else it names."""
    return bool(_EVENT_RATE.search(words(text)))


def _named(text: str, forms: dict[str, re.Pattern[str]]) -> str | None:
    return next((kind for kind, form in forms.items() if form.search(text)), None)
