"""Bytes as text."""

import codecs
import re
from contextlib import suppress

from riskcore.common.errors import InputError

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a compressed archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_MAC_DASH = re.compile(rb"\d ?\xd0 ?\d")
_PIECE = 2**18


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise InputError(f"This file is {kind}. Save the table as CSV or as a plain .xlsx.")
    if known := encoding or _declared(data):
        try:
            return data.decode(known).lstrip("\ufeff"), []
        except (LookupError, TypeError):
            raise InputError(f"There is no text encoding {known!r}.") from None
        except UnicodeError:
            raise InputError(f"The file is not {known} text, or it is cut short.") from None
    if data[:4096].count(0) > 8:
        raise InputError("This file is not text. Save the table as CSV or as .xlsx.")
    page, name = (
        ("mac_roman", "Mac") if _MAC_DASH.search(data, 0, 4 * _PIECE) else ("cp1252", "Windows")
    )
    with suppress(UnicodeError):
        return data.decode("utf-8-sig"), []
    # Byte by byte, so that one stray byte does not spoil a file that is otherwise UTF-8.
    text = data.decode("utf-8-sig", "surrogateescape")
    letters = {0xDC00 + byte: bytes([byte]).decode(page, "replace") for byte in range(128, 256)}
    # In pieces, so that other threads run between them.
    pieces = (text[at : at + _PIECE].translate(letters) for at in range(0, len(text), _PIECE))
    return "".join(pieces), [
        f"The file is not UTF-8, so its letters were read as Western European ({name}). If "
        "names look wrong, choose another encoding."
    ]


def _declared(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of every plain letter.
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) / 4 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
