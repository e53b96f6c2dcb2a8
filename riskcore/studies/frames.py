"""Results as pandas DataFrames. pandas is slow to import, so it is loaded on first use."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    import pandas as pd


def frame(**columns: ArrayLike) -> "pd.DataFrame":
    """The columns are broadcast together, and flattened."""
    import pandas as pd

    arrays = np.broadcast_arrays(*columns.values())
    return pd.DataFrame(dict(zip(columns, map(np.ravel, arrays), strict=True)))
