"""The person-years that rates are given per, and whether a text says so of the rates."""

import re
from collections.abc import Iterable

from riskcore.reading.vocabulary import statistics
from riskcore.reading.vocabulary.names import any_of, folded, words

NOT_YEARS = any_of("(person)?(months?|weeks?|days?)")
_AMOUNTS = {"hundred thousand": 1e5, "thousand": 1e3, "million": 1e6, "mille": 1e3, "cent": 1e2}
PER = re.compile(
    r"(?:(?<![a-z])(?:per|pro|pour|por|je)|/|rate(?= ?1))[ _.:-]*(?:"
    r"(?:1e\+?|10\^|10\*\*|10(?=[356]\b))0?(?P<power>\d)"
    r"|(?P<digits>1(?:[ ,._'’]?0)+)(?![,.]?\d) ?(?P<thousands>k\b|thousand)?"
    rf"|(?:1 |one )?(?P<word>{'|'.join(_AMOUNTS)})"
    r"|(?P<one>person(?!s)|capita))"
)
_SIGN = re.compile(r"(?<![\d ]) ?\(?(‰|%|percent)\)?$")
_RATES = any_of(
    r"\w*rates?|\w*ziffern?|taux|tasas?|tass[oi]|taxas?|in[cz]iden\w+|mortal\w+|deaths|cases"
    r"|diagnoses|registrations|\w*falle|gestorbene|cas|casos|casi|deces|figures|values|units?"
)
_OTHER_THINGS = any_of(r"births?|infants?|density|interest|discount\w*|response|gdp|income")
# "45.2 per 1,000" and "12 deaths per 1,000" quote a figure. A year before the unit does not.
_QUOTED = re.compile(r"(?<![\w.,/–-])(?!(19|20)\d\d\b)\d[\d.,]*( (deaths?|cases?|new cases))? ?$")
_IN_PERCENT = re.compile(
    r"\brates?,? (\(|(are |is )?(given |shown |expressed )?(in |as )?(a )?)(%|per ?cent(ages?)?|‰)"
    r"(?! ?(of|higher|lower|change))\)?(\W|$)"
)


def stated(heading: str) -> float | None:
    """The unit in a column's heading, if it gives exactly one."""
    text = folded(heading)
    found = set(map(_amount, PER.finditer(text)))
    if found and NOT_YEARS.search(words(text)):
        return None
    if sign := _SIGN.search(text):
        found.add(1000.0 if sign[1] == "‰" else 100.0)
    return found.pop() if len(found) == 1 else None


def of_the_rates(titles: Iterable[str], footnotes: Iterable[str] = ()) -> float | None:
    """The unit, if the sentences that speak of the rates agree on one."""
    found: set[float | None] = set()
    for is_title, texts in ((True, titles), (False, footnotes)):
        for text in texts:
            for sentence in re.split(r"(?<=[a-z0-9)])[.;] ", folded(text)):
                found |= _in_sentence(sentence, is_title)
    return found.pop() if len(found) == 1 else None


def _in_sentence(sentence: str, is_title: bool) -> set[float | None]:
    """None stands for a unit that is not by the year."""
    found: set[float | None] = set()
    for per in PER.finditer(sentence):
        before = sentence[max(per.start() - 200, 0) : per.start()]
        subject = words(before + per[0])
        alone = not words(before) or (is_title and before.rstrip().endswith(tuple(",(:-[")))
        if (
            (alone or _RATES.search(subject))
            and per["word"] != "cent"
            and not _QUOTED.search(before)
            and not _OTHER_THINGS.search(words(before + sentence[per.start() : per.end() + 15]))
            and not (statistics.in_prose(before) and not statistics.names_a_rate(before))
        ):
            found.add(None if NOT_YEARS.search(words(sentence[per.end() :][:30])) else _amount(per))
    if (sign := _IN_PERCENT.search(sentence)) and not _OTHER_THINGS.search(words(sentence)):
        found.add(1000.0 if "‰" in sign[0] else 100.0)
    return found


def _amount(per: re.Match[str]) -> float:
    if per["digits"]:
        return float(10.0 ** (per["digits"][:12].count("0") + 3 * bool(per["thousands"])))
    return 10.0 ** int(per["power"]) if per["power"] else _AMOUNTS.get(per["word"], 1.0)
