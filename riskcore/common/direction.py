"""Keeping a user's text from changing the order in which the words and digits around it show."""

import re

# The one mark that shows digits backwards leaves a trace, so that such a number is refused.
_MARKS = str.maketrans(
    dict.fromkeys("\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u2066\u2067\u2068\u2069", "")
    | {"\u202e": "\ufffd"}
)
_LEFTWARD = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_LEFTWARD_WORDS = re.compile(rf"""[{_LEFTWARD}](?:[ \u200c\u200d'"-]{{0,3}}[{_LEFTWARD}])*+""")
_ANY = re.compile(f"[{_LEFTWARD}\u200f\u202a-\u202e\u2066-\u2069]")
_ASCII = bytes(range(128))


def undirected(text: str) -> str:
    """`text` without the invisible marks that set the direction of writing."""
    return text if text.isascii() else text.translate(_MARKS)


def may_reorder(text: str) -> bool:
    if text.isascii():
        return False
    # A page is nearly all ASCII, which is far quicker to drop than to search.
    rest = text.encode(errors="ignore").translate(None, _ASCII)
    return bool(_ANY.search(rest.decode()))


def in_order(sentence: str) -> str:
    """A left-to-right `sentence` that shows in the order in which it was written.

    Figures after a Hebrew or Arabic name would join it, and "12 → 9" would show as "9 → 12". A
    left-to-right mark ends each such name.
    """
    if not may_reorder(sentence):
        return sentence
    return _LEFTWARD_WORDS.sub("\\g<0>\u200e", undirected(sentence))
