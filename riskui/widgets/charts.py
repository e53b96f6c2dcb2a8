"""Showing a chart, with its table of values and its downloads."""

from riskui.figures import retouch
from riskui.figures.chart import Chart
from riskui.widgets import components, presenting


def show(chart: Chart, key: str | None = None) -> None:
    """Among Streamlit's own widgets. `key` tells apart two charts of one name on a page."""
    shown = retouch.projected(chart) if presenting.is_on() else chart
    components.mount("chart", key or f"chart_{chart.name}", **contents(shown))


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
