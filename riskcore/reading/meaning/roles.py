"""A guess at which of a population's series a table is for."""

import re
from itertools import dropwhile, takewhile

from riskcore.reading.layout.table import Table
from riskcore.reading.meaning.measures import measures
from riskcore.reading.vocabulary.events import (
    ALL_DEATHS,
    DISEASE_DEATHS,
    INCIDENCE,
    OTHER_DEATHS,
    role_named_by,
)
from riskcore.reading.vocabulary.headings import CAUSES, GROUP, KINDS
from riskcore.reading.vocabulary.names import name_words

# The lines of WONDER's footer that choose people, years or the look of the table, and no deaths.
_HARMLESS = re.compile(
    r"(title|group by|show .*|calculate .*|rate options|standard population|query parameters"
    r"|years?( month)?|(.* )?(ages?|age groups?)|sex|gender|(single )?race( \d+)?|ethnicity"
    r"|hispanic origin|states?|count(y|ies)|(census|hhs) (regions?|divisions?)"
    r"|.*urbanization|residence states?)"
)
_ALL_DEATHS_DATASETS = re.compile(r"cause of death|compressed mortality|provisional mortality")


def roles_offered(table: Table, file: str) -> list[str]:
    """The roles that the table seems to have series for, the same one at most once."""
    series = measures(table)
    if any(each.life for each in series):
        return [ALL_DEATHS]
    found = list(dict.fromkeys(filter(None, (role_named_by(each.name) for each in series))))
    if len(found) > 1 or (found and found != [DISEASE_DEATHS]):
        return found
    kinds = [column for column in table.having(GROUP) if KINDS.search(name_words(column.name))]
    values = [value for column in kinds for value in table.cells[column.at].unique()[:5]]
    query = _query(table)
    about = [role_named_by(text) for text in (*table.titles[:5], *query[:1], *values, file)]
    if query and DISEASE_DEATHS in (*found, *about):
        by_cause = any(CAUSES.search(name_words(column.name)) for column in table.having(GROUP))
        whole = any(line.startswith("Group By:") for line in query)
        return [ALL_DEATHS if whole and not (by_cause or restrictions(table)) else DISEASE_DEATHS]
    for role in (OTHER_DEATHS, ALL_DEATHS):
        if role in about:
            return [role]
    return found or [next(filter(None, about), INCIDENCE)]


def restrictions(table: Table) -> list[str]:
    """The lines of a WONDER footer by which the file holds less than every death."""
    found = []
    for line in _query(table):
        key, colon, value = line.partition(":")
        if key == "Dataset":
            found += [] if _ALL_DEATHS_DATASETS.search(name_words(value)) else [line]
        elif colon and name_words(value) not in ("all", "all causes of death", ""):
            found += [] if _HARMLESS.fullmatch(name_words(key)) else [line]
    return found


def _query(table: Table) -> list[str]:
    """WONDER's footer, from the name of its data set to the end of the query's parameters."""
    lines = dropwhile(lambda line: not line.startswith("Dataset:"), table.footnotes[:2000])
    return list(takewhile(lambda line: not line.startswith(("---", "Help:")), lines))
