"""What a chart is, and the look that all charts share.

Figures are plain dictionaries in Plotly's schema: building a `go.Figure` takes longer than all
the rest of a redraw. The tests check them against that schema.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from riskcore import Array
from riskui.wording.tables import Table

Plotly = dict[str, Any]

# From Okabe and Ito's palette, darkened to read on white. Lines also differ in dash or width.
BLUE = "#0b5c9e"
ORANGE = "#b84a00"
GREEN = "#007a5a"
GREY = "#7d8a97"
MUTED = "#4a5866"
INK = "#1c2733"


@dataclass(frozen=True)
class Chart:
    """`name` names its downloads. `description` is its text alternative, and heads a saved
    picture. `table` holds its numbers."""

    name: str
    description: str
    traces: Sequence[Plotly]
    layout: Plotly
    table: Table


def layout(x: Plotly, y: Plotly, *, height: int = 380, **more: Any) -> Plotly:
    """Margins are fixed, since automatic ones shift as tick labels change."""
    return {
        "height": height,
        "margin": {"l": 64, "r": 16, "t": 10, "b": 48},
        "font": {"family": '"Source Sans", Arial, sans-serif', "size": 14, "color": INK},
        "showlegend": False,
        "hovermode": "closest",
        "dragmode": False,
        "xaxis": x,
        "yaxis": y,
    } | more


def axis(title: str, **more: Any) -> Plotly:
    return {
        "title": {"text": label(title), "font": {"size": 15}},
        "fixedrange": True,
        "zeroline": False,
        "showline": True,
        "linecolor": GREY,
        "gridcolor": "#e6eaee",
    } | more


def line(
    name: str, x: ArrayLike, y: ArrayLike, colour: str, *, width: float = 2, dash: str = "solid"
) -> Plotly:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": label(name),
        "x": points(x),
        "y": points(y),
        "line": {"color": colour, "width": width, "dash": dash},
    }


def note(text: str, x: float, y: float, colour: str = INK, **more: Any) -> Plotly:
    """An annotation, for labelling a curve where it runs."""
    return {
        "text": label(text),
        "x": float(x),
        "y": float(y),
        "showarrow": False,
        "font": {"color": colour},
        "bgcolor": "rgba(255,255,255,0.85)",
    } | more


def heading(text: str, colour: str = INK) -> Plotly:
    """An annotation above the top left corner."""
    return note(text, 0, 1, colour, xref="paper", yref="paper", xanchor="left", yanchor="bottom")


def label(text: str) -> str:
    """`text` as Plotly must be given it, since it reads some HTML."""
    return escape(text, quote=False)


def points(values: ArrayLike) -> list[Any]:
    """Numbers for JSON, which has no NaN or infinity: those become gaps."""
    array = np.asarray(values, dtype=np.float64)
    finite = np.isfinite(array)
    if np.count_nonzero(finite) < finite.size:
        array = array.astype(object)
        array[~finite] = None
    listed: list[Any] = array.tolist()
    return listed


def percents(chances: ArrayLike) -> Any:
    return significant(100 * np.asarray(chances, dtype=np.float64))


def significant(values: Array) -> Array:
    """Four significant digits: short to send, and a small value never becomes 0."""
    scale = 10 ** (3 - np.floor(np.log10(np.maximum(np.abs(values), 1e-18))))
    return np.asarray(np.rint(values * scale) / scale)


def ceiling(value: float) -> float:
    """A round top for an axis. The steps are wide, so it seldom moves during a drag."""
    decade = 10 ** np.floor(np.log10(max(value, 1e-6)))
    return float(
        next(step * decade for step in (1, 1.5, 2, 3, 4, 6, 8, 10) if step * decade >= value)
    )
