"""Saying the catalogue's sentences to one patient, in her language."""

from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_decimal

from riskui import wording
from riskui.state import switches
from riskui.state.languages import PLACE, Language, Message


@dataclass(frozen=True)
class Voice:
    """`sex` picks a sentence's version for women or for men, where the language has one.

    `said` gathers the key of each message that it has been asked for.
    """

    language: Language
    sex: str
    said: set[str] = field(default_factory=set, compare=False)

    def has(self, key: str) -> bool:
        return key in self.language.sentences

    def phrase(self, key: str, n: float = 2, **places: str | float) -> str:
        """The message `key`, in its plural for `n`, with numbers written the language's way."""
        self.said.add(key)
        sentences = self.language.sentences
        form = _form(sentences.get(f"{key}/{self.sex}") or sentences[key], n)
        return PLACE.sub(lambda place: self._written(places[place[1]]), form) if places else form

    def sentence(self, key: str, n: float = 2, **places: str | float) -> str:
        return wording.capital(self.phrase(key, n, **places))

    def name(self, english: str) -> str:
        """A name or a fact from a library or a population. One with no message stays as it is."""
        self.said.add(switches.key_of_text(english))
        message = self.language.names.get(english)
        return message.forms[0] if message else english

    def either(self, said: str) -> str:
        """What a source gives to be said: a sentence's key, or else its English text."""
        return self.phrase(said) if self.has(said) else self.name(said)

    def listed(self, items: list[str]) -> str:
        if len(items) < 2:
            return "".join(items)
        return self.phrase("list.two", first=", ".join(items[:-1]), last=items[-1])

    def date(self, day: date) -> str:
        return format_date(day, "long", self.language.locale)

    def _written(self, value: str | float) -> str:
        if isinstance(value, str):
            return value
        locale = self.language.locale
        return format_decimal(value, locale=locale) if value % 1 else _whole(int(value), locale)


def _form(message: Message, n: float) -> str:
    """Plural rules are for whole numbers. A fraction of a year goes as two do."""
    index = message.plural(int(n) if n == int(n) else 2)
    return message.forms[min(index, len(message.forms) - 1)]


@lru_cache(maxsize=4096)
def _whole(value: int, locale: Locale) -> str:
    """Only whole numbers are kept, since an exact age could tell who had been here."""
    return format_decimal(value, locale=locale)
