"""Reading rates from the files that people have, and making a population of them.

A file passes through four stages, each a package that uses only those before it:

    cells      bytes → rows of text                  `RateFile`
    layout     rows → a long table                   `RateFile.table` gives a `Table`
    meaning    whose series, at what ages, of what   asks a `Question`, or refuses
    rates      mended, read as numbers, pooled       `read_series` gives a `Reading`

`read_rates` runs all four. `vocabulary` knows what one cell or heading says, and `populations`
joins series into a population, compares it with a built-in one and saves it.
"""

from riskcore.reading.files import RateFile, read_rates
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.limits import MOST_BYTES, SMALLER, Limits
from riskcore.reading.meaning.roles import (
    ALL_DEATHS,
    DISEASE_DEATHS,
    INCIDENCE,
    OTHER_DEATHS,
    role_named_by,
    roles_offered,
)
from riskcore.reading.meaning.selection import described
from riskcore.reading.populations.assembly import Series, borrowed, build, excess_deaths, from_file
from riskcore.reading.populations.plausibility import UNNAMED, Comparison, compare
from riskcore.reading.populations.saved import (
    from_bytes,
    looks_saved,
    open_population,
    save_population,
    to_bytes,
)
from riskcore.reading.problems import Fault, Faults, Place, Question, ReadingNote, listed, quoted
from riskcore.reading.rates.series import Answers, Reading, cells_to_mend, read_series
from riskcore.reading.room import FULL, ROOM
from riskcore.reading.vocabulary.headings import MEANINGS

__all__ = [
    "ALL_DEATHS",
    "DISEASE_DEATHS",
    "FULL",
    "INCIDENCE",
    "MEANINGS",
    "MOST_BYTES",
    "OTHER_DEATHS",
    "ROOM",
    "SMALLER",
    "UNNAMED",
    "Answers",
    "Column",
    "Comparison",
    "Fault",
    "Faults",
    "Limits",
    "Place",
    "Question",
    "RateFile",
    "Reading",
    "ReadingNote",
    "Series",
    "Table",
    "borrowed",
    "build",
    "cells_to_mend",
    "compare",
    "described",
    "excess_deaths",
    "from_bytes",
    "from_file",
    "listed",
    "looks_saved",
    "open_population",
    "quoted",
    "read_rates",
    "read_series",
    "role_named_by",
    "roles_offered",
    "save_population",
    "to_bytes",
]
