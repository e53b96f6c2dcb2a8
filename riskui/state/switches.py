"""What an administrator has switched off, by ids such as `factor:brca1` and `language:es`.

Menus list only what is `offered`, and whatever gives a result first has its uses `check`ed.
"""

import zlib
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple, TypeVar

from riskui.state import settings
from riskui.state.inputs import Refusal

Kind = Literal["source", "factor", "change", "preset", "language", "sentence"]
_Thing = TypeVar("_Thing")

# Each of these goes off with the source that offers it.
_PART_OF = {"factor": "source:factors", "preset": "source:rr"}


class Use(NamedTuple):
    """Something that a result needs. `name` opens a sentence, and `advice` follows it."""

    kind: Kind
    key: str
    name: str
    advice: str = ""
    way_out: tuple[str, str, str] | None = None


def id_of(kind: Kind, key: str) -> str:
    return f"{kind}:{key}".lower().replace(" ", "_")


def key_of_text(english: str) -> str:
    """For a name or a fact in the catalogue, which has no key but its English."""
    return f"{zlib.crc32(english.encode(errors='replace')):08x}"


def listed() -> list[str]:
    return settings.listed(settings.OFF)


def is_off(kind: Kind, key: str) -> bool:
    off = listed()
    return bool(off) and (id_of(kind, key) in off or _PART_OF.get(kind) in off)


def any_off(kind: Kind) -> bool:
    return any(each.startswith(f"{kind}:") for each in listed())


def offered(kind: Kind, things: Mapping[str, _Thing]) -> dict[str, _Thing]:
    if not listed():
        return dict(things)
    return {key: each for key, each in things.items() if not is_off(kind, key)}


def check(uses: Iterable[Use]) -> None:
    """Refuse at the first that is switched off."""
    for each in uses if listed() else ():
        if is_off(each.kind, each.key):
            said = f"{each.name} is switched off on this server, so there is no result."
            raise Refusal(f"{said} {each.advice}".strip(), *filter(None, [each.way_out]))
