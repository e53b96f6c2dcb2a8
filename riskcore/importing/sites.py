"""Sites, their ICD-10 codes, and which site of one file is which of another."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from riskcore.common.errors import InputError
from riskcore.common.memo import remembered
from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import names

_SYSTEM = re.compile(r"\bicd[ -]?10\b:?")
_EXCEPT = re.compile(r"\b(?:excl\w*|except|without|but)\b")
_RANGE = re.compile(r"\b([a-z])(\d\d)(?:\.?(\d))?(?: ?- ?([a-z])?(\d\d)(?:\.?(\d))?)?\b")


class Site(NamedTuple):
    """As its file spells them. `code` is empty where the file gives none."""

    name: str
    code: str = ""

    def __str__(self) -> str:
        return f"{quoted(self.name)} ({self.code[:80]})" if self.code else quoted(self.name)


@dataclass(frozen=True)
class Match:
    """`caution` says where the two files disagree about the site."""

    site: Site
    caution: str = ""


@remembered(4096)
def covered(code: str) -> frozenset[int]:
    """The four-character ICD-10 codes that `code` takes in, as numbers. Empty if it is none."""
    included, *excluded = _EXCEPT.split(_SYSTEM.sub("", names.folded(code)))
    return frozenset(_numbers(included) - _numbers(" ".join(excluded)))


def match(site: Site, ours: Iterable[Site], theirs: Iterable[Site]) -> Match:
    """The one of `theirs` with the same code, or failing that the same name. `ours` are the sites
    of its own file."""
    ours, theirs = list(ours), list(theirs)
    by_code = [each for each in theirs if site.code and _code(each) == _code(site)]
    by_name = [each for each in theirs if _name(each) == _name(site)]
    if len(both := [each for each in by_code if each in by_name]) == 1:
        return Match(both[0])
    # A code that several sites share, as kinds of skin cancer may, identifies none of them.
    if len(by_code) == 1 and [_code(each) for each in ours].count(_code(site)) == 1:
        if covered(site.code):
            return Match(by_code[0])
        # Each file may number its sites in its own way.
        raise InputError(
            f"The deaths with its code are called {quoted(by_code[0].name)}, and the code is not "
            "ICD-10, so they may be another site's."
        )
    claimed = {_code(each) for each in ours if each.code and each != site}
    free = [each for each in by_name if _code(each) not in claimed]
    if len(free) == 1 and [_name(each) for each in ours].count(_name(site)) == 1:
        if site.code and free[0].code:
            return Match(
                free[0],
                f"The files give this site different codes, {quoted(site.code)} and "
                f"{quoted(free[0].code)}. Check that they count the same disease.",
            )
        return Match(free[0])
    if near := by_code or by_name:
        raise InputError(
            f"It is not certain that its deaths are those of {listed(near, 3, ' or ')}."
        )
    raise InputError("The file of deaths has no site with this code or name.")


@remembered(4096)
def _name(site: Site) -> str:
    return names.identity(site.name)


@remembered(4096)
def _code(site: Site) -> str:
    """One spelling for "ICD-10 C47+C49" and "C47, C49"."""
    return " ".join(re.findall(r"[\w.]+|-", _SYSTEM.sub("", names.folded(site.code))))


def _numbers(text: str) -> set[int]:
    found: set[int] = set()
    for letter, first, tenth, last_letter, last, last_tenth in _RANGE.findall(text):
        low = 1000 * ord(letter) + 10 * int(first) + int(tenth or 0)
        end = (last_tenth if last else tenth) or 9
        high = 1000 * ord(last_letter or letter) + 10 * int(last or first) + int(end)
        found.update(range(low, high + 1))
    return found
