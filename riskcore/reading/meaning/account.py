"""Which sheet and columns were used, as what, and which were not."""

from collections.abc import Sequence

from riskcore.reading.layout.columns import Column
from riskcore.reading.layout.table import Table
from riskcore.reading.problems import listed, quoted
from riskcore.reading.vocabulary import headings, life_symbols

_TAKEN_AS = {
    headings.AGE: "the ages",
    headings.START: "the first ages",
    headings.END: "the last ages",
    headings.COUNT: "counts",
    headings.POPULATION: "person-years",
    headings.RATE: "yearly rates",
    headings.FIGURE: "yearly rates",
    headings.PROBABILITY: "probabilities of dying",
    headings.SURVIVORS: "survivors",
} | {label: f"the {label}" for label in headings.LABELS}


def account(table: Table, used: Sequence[Column]) -> str:
    """`used` are the columns of figures that gave the rates."""
    by_role: dict[str, list[str]] = {}
    for column in table.columns:
        if column.role in _TAKEN_AS and (column in used or column.role not in headings.FIGURES):
            turned = table.across and not column.sources and column.role == headings.AGE
            name = "the headings" if turned else quoted(column.name)
            by_role.setdefault(_TAKEN_AS[column.role], []).append(name)
    taken = "; ".join(f"{listed(found, 4)} as {role}" for role, found in by_role.items())
    sheet = f" from sheet {quoted(table.sheet.name)}" if table.sheet.name else ""
    if len(table.description.column_ranges) > 1:
        taken += f". Columns {table.description.blocks} were joined as one table"
    # Short of mx, a life table's last rates may come from its other columns, as a note then says.
    helping = any(column.symbol not in ("", life_symbols.RATE) for column in used)
    others = (*table.dropped, *table.having(headings.IGNORED, *headings.FIGURES))
    unused = [c.name for c in others if c not in used and not (helping and c.symbol)]
    rest = f" Not used: {listed(map(quoted, unused), 12)}." if unused else ""
    return f"Read{sheet}: {taken}.{rest}"
