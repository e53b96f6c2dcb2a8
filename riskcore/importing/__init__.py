"""A whole registry at once: an agency's downloads become a population for each site and sex.

`riskcore.reading` describes each file and lays it out as a long table. Then:

    downloads, years_across             which sheet, with its years running down
    dimensions, narrowing               which columns divide people, and which rows are wanted
    holdings, tallies, withheld         each series, its years summed
    sites, all_deaths, joining          which series belong together, as a population
    naming, flags                       what it is called, and what to beware of
    whole, report, folder               all of them: what was built or left out, and its files
"""

from riskcore.importing.downloads import LARGE, Download
from riskcore.importing.folder import SAME, TAKEN, WRITTEN, file_names, write_all
from riskcore.importing.naming import built_in_diseases, place_and_group
from riskcore.importing.periods import span_of
from riskcore.importing.report import Report, Row, sites_and_people
from riskcore.importing.request import FILE_OF, Request
from riskcore.importing.whole import import_registry, opened, read_populations

__all__ = [
    "FILE_OF",
    "LARGE",
    "SAME",
    "TAKEN",
    "WRITTEN",
    "Download",
    "Report",
    "Request",
    "Row",
    "built_in_diseases",
    "file_names",
    "import_registry",
    "opened",
    "place_and_group",
    "read_populations",
    "sites_and_people",
    "span_of",
    "write_all",
]
