"""A registry whose years run across the top, turned so that they run down."""

from dataclasses import replace

from riskcore.common.errors import InputError
from riskcore.importing import periods
from riskcore.reading.description import YEARS
from riskcore.reading.layout import ages_across, columns
from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.limits import Limits
from riskcore.reading.problems import quoted
from riskcore.reading.vocabulary.headings import FIGURES, GROUP, IGNORED, YEAR


def turned(table: Table, allowed: Limits) -> Table:
    if table.description.across != YEARS or table.labelled(YEAR):
        return table
    figures: dict[str, Column] = {}
    keys: dict[int, tuple[int, str]] = {}
    for column in table.having(*FIGURES):
        if len(years := periods.mentioned(column.name.replace("_", " "))) != 1:
            raise InputError(f"Years run across the top, and {quoted(column.name)} names none.")
        name = columns.without_years(column.name) or "Value"
        figures.setdefault(name, replace(column, name=name, headings=(name,)))
        if (key := (list(figures).index(name), periods.in_words(years.pop()))) in keys.values():
            raise InputError(f"Two columns give {quoted(name)} for {key[1]}.")
        keys[column.at] = key
    rest = [column for column in table.columns if column.meaning not in (*FIGURES, IGNORED)]
    height = len(table.cells) * len({year for _, year in keys.values()})
    allowed.check_extent(height, len(rest) + 1 + len(figures))
    # A row of the file may stand twice in a folded table, so its place is used and not its number.
    cells = ages_across.stacked(table.cells.reset_index(drop=True), [c.at for c in rest], keys)
    found = [*rest, Column(0, "Year", GROUP, label=YEAR), *figures.values()]
    return replace(
        table,
        columns=[replace(column, at=at) for at, column in enumerate(found)],
        cells=cells.set_axis(table.cells.index[cells.index]),
    )
