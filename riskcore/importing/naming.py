"""What an imported population is called: its disease in a sentence, and its region."""

import re
from collections.abc import Collection, Iterable, Mapping

from riskcore.common.errors import InputError
from riskcore.consultation.change_files import changes
from riskcore.importing.sites import Site, covered
from riskcore.library.evidence import tidy
from riskcore.library.factor_files import factors
from riskcore.populations import catalogue
from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import names

# A group is part of the region, since other outcomes' rates are matched by region and sex.
_BEFORE_GROUP = " · "
_A_DISEASE = names.any_of(
    r"cancers?|ca|\w+omas?|leuka?emias?|neoplasms?|tumou?rs?|malig\w*|diseases?|syndromes?|all"
    r"|total|other|miscellaneous"
)
_OF_CANCER = names.any_of(r"cancers?|leuka?emias?|lymphomas?|melanomas?")
_EPONYMS = ("Hodgkin", "Kaposi", "Burkitt", "Wilms", "Ewing", "Merkel")


def built_in_diseases() -> list[str]:
    """The diseases that a site can be said to be, so that the library applies to it.

    >>> rc.importing.built_in_diseases()[:2]
    ['breast cancer', 'prostate cancer']
    """
    built_in = map(catalogue.load, catalogue.datasets())
    return list(dict.fromkeys(each.disease for each in built_in if each.outcome == "diagnosis"))


def region(place: str, groups: Iterable[str]) -> str:
    return _BEFORE_GROUP.join([place, *groups])


def place_and_group(region: str) -> tuple[str, str]:
    """The two parts of a population's `region`. The group, such as a race, is empty for everyone.

    >>> rc.importing.place_and_group("United States · Black")
    ('United States', 'Black')
    """
    place, _, group = region.partition(_BEFORE_GROUP)
    return place, group


def diseases(sites: Collection[Site], said: Mapping[str, str]) -> dict[Site, str]:
    """Each site as it stands in a sentence. Only what the user `said` gives a name that the
    library knows."""
    library = {effect.outcome for each in factors().values() for effect in each.effects}
    library |= {effect.outcome for each in changes().values() for effect in each.effects}
    library |= set(built_in_diseases())
    cancers = sum(bool(_OF_CANCER.search(names.words(site.name))) for site in sites) > 1
    found = {}
    for site in sites:
        words = _in_a_sentence(site, cancers)
        found[site] = f"{words} (as registered)" if tidy(words) in library else words
    for key, disease in said.items():
        if tidy(disease) not in built_in_diseases():
            raise InputError(
                f"{quoted(disease)} is no built-in disease. Choose from: "
                f"{listed(built_in_diseases())}."
            )
        meant = [s for s in sites if names.identity(key) in map(names.identity, filter(None, s))]
        if len(meant) != 1:
            raise InputError(
                f"No one site has the name or code {quoted(key)}. Choose from: "
                f"{listed(meant or sites, 80)}."
            )
        found[meant[0]] = tidy(disease)
    return found


def _in_a_sentence(site: Site, among_cancers: bool) -> str:
    """A cancer registry names the organ alone: nobody develops "breast"."""
    words = re.sub(
        r"\b[A-Z][a-z]+",
        lambda word: word[0] if word[0].startswith(_EPONYMS) else word[0].lower(),
        site.name,
    )
    codes = covered(site.code)
    is_cancer = codes <= covered("C00-C97") if codes else among_cancers
    organ = is_cancer and not _A_DISEASE.search(names.words(site.name))
    return f"cancer of the {words}" if organ else words
