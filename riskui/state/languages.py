"""The patient's sentences in each language, from gettext catalogues: ours, and a hospital's.

`words/en.po` lists every message. A sentence of ours is found by its context, which is a key, and a
name or a fact from `data/` by its English text.
"""

import gettext
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.pofile import PoFileError, read_po

import riskcore as rc

ENGLISH = "en"
# The key of a language's own name.
NAME = "language"
PLACE = re.compile(r"\{(\w+)\}")
_OURS = Path(__file__).with_name("words")
_SEXES = ("/female", "/male", "/both")


@dataclass(frozen=True)
class Message:
    """`forms` has one for each of its language's plurals, which `plural` picks from a number."""

    forms: tuple[str, ...]
    plural: Callable[[int], int]


@dataclass(frozen=True, eq=False)
class Language:
    """A message that was not translated is there in English."""

    code: str
    locale: Locale
    sentences: Mapping[str, Message]
    names: Mapping[str, Message]


def read(folder: str = "") -> tuple[dict[str, Language], list[str]]:
    """Ours with those in the subfolder `words` of `folder`, and a sentence for each problem."""
    found, problems = dict(_built_in()), list[str]()
    # English goes first, so that a new language falls back on the hospital's own English.
    files = sorted(Path(folder).glob("words/*.po"), key=lambda each: each.stem != ENGLISH)
    for file in files if folder else ():
        try:
            found[file.stem], faults = _merged(file, found.get(file.stem, found[ENGLISH]))
        except rc.InputError as error:
            faults = [f"It was left out. {error}"]
        problems += [f"The server's file “words/{file.name}”: {each}" for each in faults[:5]]
    return found, problems


def stem(key: str) -> str:
    """A sentence's key, without the ending of a version for one sex."""
    return next((key.removesuffix(sex) for sex in _SEXES if key.endswith(sex)), key)


def faults_of(code: str) -> list[str]:
    """What is wrong with one of our own translations."""
    return _merged(_OURS / f"{code}.po", _built_in()[ENGLISH])[1]


@cache
def _built_in() -> dict[str, Language]:
    with (_OURS / f"{ENGLISH}.po").open("rb") as file:
        catalogue = read_po(file)
    sentences, names = dict[str, Message](), dict[str, Message]()
    plural = gettext.c2py(catalogue.plural_expr)
    for each in filter(lambda each: each.id, catalogue):
        forms = _forms(each.id)
        (sentences if each.context else names)[each.context or forms[0]] = Message(forms, plural)
    english = Language(ENGLISH, Locale.parse(catalogue.locale), sentences, names)
    others = (file for file in sorted(_OURS.glob("*.po")) if file.stem != ENGLISH)
    return {ENGLISH: english} | {file.stem: _merged(file, english, english)[0] for file in others}


def _merged(
    file: Path, base: Language, english: Language | None = None
) -> tuple[Language, list[str]]:
    """`base` with the file's messages. One that could put a wrong number in view is left out."""
    english = english or _built_in()[ENGLISH]
    try:
        locale = base.locale if base.code == file.stem else Locale.parse(file.stem)
        with file.open("rb") as opened:
            catalogue = read_po(opened, locale=locale, abort_invalid=True)
        plural = gettext.c2py(catalogue.plural_expr)
    except UnknownLocaleError:
        raise rc.InputError("Its name must be a language's code, such as pl.po.") from None
    except (OSError, PoFileError, ValueError, LookupError) as error:
        raise rc.InputError(f"It is no gettext catalogue in UTF-8 ({error!s:.80}).") from None
    sentences, names, faults, given = dict(base.sentences), dict(base.names), [], set()
    for each in catalogue:
        source, forms = _forms(each.id), _forms(each.string)
        if not (source[0] and any(forms)) or each.fuzzy:
            continue
        key = each.context or ""
        ours = english.sentences.get(stem(key))
        if ours and ours.forms != source:
            faults.append(f"“{key:.40}” was left out, because its English has changed.")
        elif not _same_places(source, forms):
            faults.append(f"“{key or source[0]:.40}” was left out: it must keep the {{places}}.")
        else:
            (sentences if key else names)[key or source[0]] = Message(forms, plural)
            given.add(key or source[0])
    # A reworded sentence must not be hidden by our own version of it for one sex.
    for key in given:
        for variant in {key + sex for sex in _SEXES} - given:
            sentences.pop(variant, None)
    missing = {*english.sentences, *english.names} - given
    if missing and base.code != file.stem:
        faults.append(f"{len(missing)} of its messages stay in English, such as “{min(missing)}”.")
    return Language(file.stem, locale, sentences, names), faults


def _forms(text: object) -> tuple[str, ...]:
    return tuple(map(str, text)) if isinstance(text, tuple | list) else (str(text or ""),)


def _same_places(source: tuple[str, ...], forms: tuple[str, ...]) -> bool:
    """Only a first form of several may be without the number, as "in the next year" is."""
    first, last = ({*PLACE.findall(each)} for each in (source[0], source[-1]))
    places = [{*PLACE.findall(each)} for each in forms]
    allowed = [first, last] if len(forms) > 1 else [last]
    return all(forms) and places[0] in allowed and all(each == last for each in places[1:])
