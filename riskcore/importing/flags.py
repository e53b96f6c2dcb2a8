"""Sites whose rates mislead: totals, and those in which one person often has many tumours."""

import re
from collections.abc import Iterable

from riskcore.importing.sites import Site, covered
from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import names

_SKIN = names.any_of(r"non ?melanoma|nmsc|keratinocyte|basal cell|squamous cell .*skin")
_WITHOUT = names.any_of(r"excl\w*|except|without|but|other than")
_EVERY_SITE = names.any_of(r"cancers?|sites?|neoplasms?|malignancies|tumou?rs|causes|combined")
_OF_ONE_SEX = re.compile(
    r"(cancer of (the )?)?(ovar(y|ies|ian)|cervix|cervical|corpus|uter(us|ine)|prostate"
    r"|test(is|icular))( uteri| cancer)?( c\d\d)?"
)
# C00 to C97 has 98 three-character codes.
_MOST_OF_CANCER = 600

TOTAL = (
    "This is a total of many sites. A person with two cancers is counted twice, so the risk of "
    "having at least one is lower than shown."
)
MANY_TUMOURS = (
    "One person often has many of these skin tumours. Where the registry counts each, the risk of "
    "having at least one is lower than shown."
)


def cautions(site: Site) -> list[str]:
    """Those that stay with the population, since they bear on a person's risk."""
    name, codes = names.words(site.name), covered(site.code)
    every = names.is_total(site.name) and (name in ("all", "total") or _EVERY_SITE.search(name))
    named = _SKIN.search(_WITHOUT.split(name)[0])
    found = [TOTAL] if every or len(codes) > _MOST_OF_CANCER else []
    return [*found, MANY_TUMOURS] if named or covered("C44") <= codes else found


def is_of_one_sex(site: Site) -> bool:
    """ICD-10 has a block for the female genital organs, and one for the male."""
    codes = covered(site.code)
    in_block = bool(codes) and any(codes <= covered(block) for block in ("C51-C58", "C60-C63"))
    return in_block or bool(_OF_ONE_SEX.fullmatch(names.words(site.name)))


def overlaps(site: Site, others: Iterable[Site]) -> list[str]:
    """For the report: the other sites that this one is a total of."""
    if TOTAL in cautions(site):
        return []
    codes = covered(site.code)
    parts = [each for each in others if frozenset() < covered(each.code) < codes]
    if not parts:
        return []
    return [f"A total that includes {listed((quoted(each.name) for each in parts), 3)}."]
