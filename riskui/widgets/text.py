"""Putting text on a page so that it stays text, whoever wrote it."""

import re
from html import escape

import streamlit as st

from riskcore.common import in_order, may_reorder

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, emoji or arrows after escapes are gone.
_MAGIC = re.compile(r"(?i)(:(?=\S)|@|www(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==))")
_BETWEEN_TAGS = re.compile(r"(?:^|(?<=>))[^<>]+")
_WORD_JOINER = "\u2060"


def literal(text: str) -> str:
    """`text` for anything that Streamlit reads as Markdown: labels, captions, messages."""
    unlinked = _MAGIC.sub(rf"\1{_WORD_JOINER}", " ".join(in_order(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", unlinked)


def paragraph(text: str, style: str = "detail", *, strong: str = "") -> str:
    """HTML for `st.html`. `style` is "answer", "detail" or "small"; `strong` is stressed."""
    body, stressed = escape(text), escape(strong)
    # The stressed words may open the sentence, with a capital.
    if strong and body.startswith(opening := stressed[0].upper() + stressed[1:]):
        stressed = opening
    if strong:
        body = body.replace(stressed, f"<strong>{stressed}</strong>", 1)
    return html_in_order(f'<p class="{style}">{body}</p>')


def html_in_order(html: str) -> str:
    """`html` in which no name can reorder the words around it. The values in its tags stay."""
    if not may_reorder(html):
        return html
    return _BETWEEN_TAGS.sub(lambda words: in_order(words[0]), html)


def refuse(problem: object) -> None:
    """Say why there is no result."""
    st.error(literal(str(problem)))


def warn(notice: str) -> None:
    st.warning(literal(notice))
