"""The catalogue of sentences for patients, with every language beside the English."""

from collections.abc import Mapping
from html import escape

from riskui.review.item import Item, said, tag
from riskui.state import population_folder, switches
from riskui.state.languages import ENGLISH, NAME, Language, Message, stem
from riskui.wording.voice import Voice


def languages() -> list[Item]:
    return [
        Item("language", code, _name(each), said(_notice(each), lead="Its pages say"))
        for code, each in population_folder.current().languages.items()
        if code != ENGLISH
    ]


def html() -> str:
    spoken = list(population_folder.current().languages.values())
    keys = dict.fromkeys(stem(key) for each in spoken for key in each.sentences if key != NAME)
    rows = [_row(key, [_versions(e.sentences, key) for e in spoken], spoken) for key in keys]
    for name in dict.fromkeys(name for each in spoken for name in each.names):
        texts = [[Voice(each, "").name(name)] for each in spoken]
        rows.append(_row(switches.key_of_text(name), texts, spoken))
    headings = "".join(f"<th>{escape(each)}</th>" for each in ["Id", *map(_name, spoken)])
    return f"<table><thead><tr>{headings}</tr></thead><tbody>{''.join(rows)}</tbody></table>"


def _name(language: Language) -> str:
    return f"{language.locale.english_name or language.code}"


def _notice(language: Language) -> str:
    return Voice(language, "").phrase("translated")


def _versions(sentences: Mapping[str, Message], key: str) -> list[str]:
    """Its singular and plurals, and those for each sex."""
    found = (
        form + f" [{each.removeprefix(f'{key}/')}]" * (each != key)
        for each, message in sentences.items()
        if stem(each) == key
        for form in message.forms
    )
    return list(dict.fromkeys(found))


def _row(key: str, texts: list[list[str]], spoken: list[Language]) -> str:
    cells = "".join(
        f'<td lang="{escape(language.code)}" dir="auto">{"<br>".join(map(escape, forms))}</td>'
        for language, forms in zip(spoken, texts, strict=True)
    )
    return f"<tr><th>{tag('sentence', key)}</th>{cells}</tr>"
