"""Reading rates from the files that people have, and making a population of them.

A file passes through four stages, each a package that uses only those before it:

    cells      bytes → rows of text                  `RateFile`
    layout     rows → a long table                   `RateFile.table` gives a `Table`
    meaning    whose series, at what ages, of what   asks a `Question`, or refuses
    rates      mended, read as numbers, pooled       `read_series` gives a `Reading`

A `Description` says where the table lies and what it holds. `layout` guesses whatever it leaves
open, and every later stage reads from it.

`read_rates` runs all four. `vocabulary` knows what one cell or heading says, and `populations`
joins series into a population, compares it with a built-in one and saves it.
"""

from riskcore.reading.cells.sheet import Sheet
from riskcore.reading.description import Description, letters
from riskcore.reading.description_files import (
    description_bytes,
    open_descriptions,
    save_description,
)
from riskcore.reading.files import RateFile, describe, read_rates
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.limits import MOST_BYTES, SMALLER, Limits
from riskcore.reading.meaning.account import account
from riskcore.reading.meaning.roles import roles_offered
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
from riskcore.reading.vocabulary.age_schemes import SCHEMES
from riskcore.reading.vocabulary.events import (
    ALL_DEATHS,
    DISEASE_DEATHS,
    INCIDENCE,
    OTHER_DEATHS,
    role_named_by,
)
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
    "SCHEMES",
    "SMALLER",
    "UNNAMED",
    "Answers",
    "Column",
    "Comparison",
    "Description",
    "Fault",
    "Faults",
    "Limits",
    "Place",
    "Question",
    "RateFile",
    "Reading",
    "ReadingNote",
    "Series",
    "Sheet",
    "Table",
    "account",
    "borrowed",
    "build",
    "cells_to_mend",
    "compare",
    "describe",
    "described",
    "description_bytes",
    "excess_deaths",
    "from_bytes",
    "from_file",
    "letters",
    "listed",
    "looks_saved",
    "open_descriptions",
    "open_population",
    "quoted",
    "read_rates",
    "read_series",
    "role_named_by",
    "roles_offered",
    "save_description",
    "save_population",
    "to_bytes",
]
