"""A pandas DataFrame as the sheet that it would be saved as."""

from __future__ import annotations

import datetime
import sys
from itertools import chain
from numbers import Real
from typing import TYPE_CHECKING

from riskcore.reading.cells.sheet import Keeper, Sheet
from riskcore.reading.limits import Limits
from riskcore.reading.vocabulary import numerals

if TYPE_CHECKING:
    import pandas as pd


def is_frame(value: object) -> bool:
    """Nobody holds a DataFrame before pandas is loaded, so this need not load it."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def read(frame: pd.DataFrame, limits: Limits) -> Sheet:
    """The headings are row 1. An index becomes columns, unless it only numbers the rows."""
    import pandas as pd

    limits.check_extent(*frame.shape)
    # Columns that are only numbered have no headings.
    levels = [] if isinstance(frame.columns, pd.RangeIndex) else range(frame.columns.nlevels)
    heads = [list(frame.columns.get_level_values(level)) for level in levels]
    body = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    if any(frame.index.names) or not pd.api.types.is_numeric_dtype(frame.index):
        heads = [[*frame.index.names, *row] for row in heads]
        labels = frame.index.to_frame().itertuples(index=False, name=None)
        body = ((*label, *row) for label, row in zip(labels, body, strict=True))
    return Sheet("", Keeper().rows(map(_text, row) for row in chain(heads, body)))


def _text(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, Real) and not isinstance(value, bool) and len(str(value)) < 99:
        return numerals.unmistakable(float(value))
    text = "" if value is None else str(value)
    # `read_csv` makes up a name for each blank heading.
    return "" if text.startswith("Unnamed: ") else text.encode(errors="replace").decode()
