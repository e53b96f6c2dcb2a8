"""Showing a chart, with its table of values and its downloads."""

from pathlib import Path

import orjson
import plotly
import streamlit as st
from streamlit.components.v1 import declare_component

from riskui.figures.chart import Chart
from riskui.server import tuning
from riskui.widgets.components import component

_LIBRARY = "_plotly_address"


def show(chart: Chart, key: str | None = None) -> None:
    """`key` tells apart two charts of one name on a page."""
    data = encode(contents(chart) | {"library": _library_address()})
    component("chart")(key=key or f"chart_{chart.name}", data=data)


def contents(chart: Chart) -> dict[str, object]:
    """What `assets/chart.js` draws."""
    return {
        "name": chart.name,
        "description": chart.description,
        "traces": chart.traces,
        "layout": chart.layout,
        "columns": chart.table.columns,
        "rows": chart.table.rows,
        "about": chart.table.about,
    }


def encode(data: object) -> bytes:
    """Given a dictionary, Streamlit would search it and encode it twice, far more slowly."""
    return orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY)


def _library_address() -> str:
    """Serve plotly.js from the installed package, so that no request leaves the server.

    Declaring a folder as a version 1 component is the one public way to have Streamlit serve it.
    """
    if _LIBRARY not in st.session_state:
        folder = declare_component(
            f"plotly-{plotly.__version__}", path=Path(plotly.__file__).parent / "package_data"
        )
        st.session_state[_LIBRARY] = tuning.path("component", folder.name, "plotly.min.js")
    return str(st.session_state[_LIBRARY])
