"""Comparing names as people mean them, whatever their case and spacing."""

import re
import unicodedata
from collections.abc import Iterable

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-") | dict.fromkeys("\u200b\u2060\ufeff\xad", ""))
# Unicode normalisation sorts a run of accents, in a time that grows with the run's square.
_ACCENTS = re.compile(r"((?:[^\w\x00-\x7f]|[\uff9e\uff9f]){30})(?:[^\w\x00-\x7f]|[\uff9e\uff9f])+")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\d)(?=[A-Z][a-z])")
_BRACKETS = re.compile(r"\([^()]*\)")
_LEFT_OVERS = re.compile(r"</?[a-z]{1,6}>|&nbsp;|\x1b\[[\d;]*m|\x00")
_BOTH = (
    r"both( sexes| genders)?|all (sexes|genders|persons|people)|persons|people"
    r"|(fe)?males? (and |\+ )?(fe)?males?|(wo)?men (and |\+ )?(wo)?men"
)
_SEXES = {
    "female": re.compile(r"f|females?|wom[ae]n|girls|weiblich|frauen|femmes|mujeres|vrouwen"),
    "male": re.compile(r"m|males?|m[ae]n|boys|mannlich|manner|hommes|hombres|mannen"),
    "both": re.compile(_BOTH),
}
_TOTAL = re.compile(
    rf"{_BOTH}|(all|any)(?! other)( .*)?|(.* )?(sub)?totals?( .*)?|(.* )?combined|overall|sum"
    r"|t|(ins)?gesamt|totale?|totaal|ensemble|tous|todos|"
)


def folded(text: str) -> str:
    """One spelling for texts that differ only in case, spacing or the kind of dash."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _ACCENTS.sub(r"\1", text)).translate(_DASHES)
    return " ".join(text.casefold().split())


def unmarked(text: str) -> str:
    """As it was meant to look: "Breast, <i>in situ</i>" without its markup."""
    return " ".join(_LEFT_OVERS.sub(" ", text).split()) or text


def identity(text: str) -> str:
    """`folded`, without what copying leaves around a label: markup, colour codes, a full stop."""
    return folded(_LEFT_OVERS.sub(" ", text)).strip(" .*") or text


def words(text: str) -> str:
    """`folded`, without accents or punctuation. Signs stay: "HER2+" is not "HER2-"."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", folded(text)))
    return " ".join(re.findall(r"[^\W_]+|[+<>%‰]", bare))


def uncamelled(name: str) -> str:
    """`name` with "AgeGroup" as two words."""
    return _CAMEL.sub(" ", name[:300])


def name_words(name: str) -> str:
    return words(uncamelled(name))


def any_of(pattern: str) -> re.Pattern[str]:
    """A search for whole words in what `words` gives."""
    return re.compile(rf"(?<!\S)(?:{pattern})(?!\S)")


def sex_of(value: str) -> str | None:
    """The sex that `value` names, as a `Population` spells it."""
    return next((sex for sex, form in _SEXES.items() if form.fullmatch(words(value))), None)


def sexes_in(text: str) -> set[str]:
    """The sexes that a title or a column's name mentions."""
    return {sex for word in words(text).split() if len(word) > 1 and (sex := sex_of(word))}


def is_total(value: str) -> bool:
    """Whether `value` names a sum of others. "Hispanic (All Races)" does not; a blank does."""
    return bool(_TOTAL.fullmatch(words(_BRACKETS.sub(" ", value))))


def matches(wanted: str, choices: Iterable[str]) -> list[str]:
    """The choices that `wanted` may mean, by the strictest rule that finds any."""
    options, start = list(choices), words(wanted) + " "
    for spelling in (str, identity, _letters, lambda text: _letters(_BRACKETS.sub("", text))):
        target = spelling(wanted) if spelling in (str, identity) else _letters(wanted)
        if target and (found := [each for each in options if spelling(each) == target]):
            return found
    if sex := sex_of(wanted):
        return [each for each in options if sex_of(each) == sex]
    # 2015 is not short for "2015-2019".
    if re.search(r"\d", wanted):
        return []
    return [each for each in options if words(each).startswith(start)]


def _letters(text: str) -> str:
    return words(identity(text)).replace(" ", "")
