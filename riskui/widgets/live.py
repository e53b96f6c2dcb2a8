"""Redrawing in mid-drag. `st.slider` itself reports only on release.

`assets/drag.js` watches the sliders. For each new value it can ask for a rerun, which works on any
page but makes the browser go through all of Streamlit's page several times. So a page may also
offer frames: the parts that change, fetched and put in place with no rerun. Either way Python
does all the arithmetic, and the last frame comes from the slider's own committed value.
"""

import math
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

import orjson
import streamlit as st
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

import riskcore as rc
from riskui.figures.chart import Chart
from riskui.server import tuning
from riskui.widgets import binding, charts
from riskui.widgets.components import component

Bounds = Mapping[str, tuple[float, float]]
# Charts, and HTML made by `part`. The page must already show each of them.
Frame = tuple[Chart | str, ...]

_KEY, _OFFER = "drag_watcher", "_frames"
_LONGEST_REQUEST = 1000


@dataclass
class _Offer:
    bounds: Bounds
    draw: Callable[[dict[str, float]], Frame]
    token: str = field(default_factory=secrets.token_urlsafe)


# Each session holds its own offer, so an entry goes when its session does.
_OFFERS: WeakValueDictionary[str, _Offer] = WeakValueDictionary()


def dragged(
    bounds: Bounds, frames: Callable[[dict[str, float]], Frame] | None = None
) -> dict[str, float]:
    """The value of the slider being dragged, by its key; empty if none is.

    Call it once a page, in the fragment that holds the sliders, whose keys and ranges are
    `bounds`. The value holds for this run alone. `frames` draws such a value outside any run,
    so it must not use Streamlit.
    """
    report = st.session_state.get(_KEY, {}).get("drag")
    report = report if isinstance(report, dict) else {}
    data = {"sliders": list(bounds), "answered": report.get("number")}
    if frames:
        offer = st.session_state.setdefault(_OFFER, _Offer(bounds, frames))
        offer.bounds, offer.draw = bounds, frames
        _OFFERS[offer.token] = offer
        data |= {"address": tuning.serve("frame", _answer), "token": offer.token}
    component("drag")(key=_KEY, data=orjson.dumps(data), on_drag_change=binding.note_activity)
    return _clamped(report, bounds)


def part(name: str, html: str, attributes: str = "") -> str:
    """`html` under a name by which a frame can replace it."""
    return f'<div data-part="{name}" {attributes}>{html}</div>'


def _clamped(report: Mapping[str, object], bounds: Bounds) -> dict[str, float]:
    key, value = str(report.get("slider")), report.get("value")
    if key not in bounds or not isinstance(value, int | float) or not math.isfinite(value):
        return {}
    low, high = bounds[key]
    return {key: float(min(max(value, low), high))}


async def _answer(request: Request) -> Response:
    """A frame, or nothing; the browser then asks for a rerun, which shows why."""
    try:
        if int(request.headers["content-length"]) > _LONGEST_REQUEST:
            return Response(status_code=413)
        report = orjson.loads(await request.body())
        offer = _OFFERS[report["token"]]
    except (KeyError, TypeError, ValueError, ClientDisconnect):
        return Response(status_code=204)
    try:
        frame = offer.draw(_clamped(report, offer.bounds))
    except rc.InputError:
        return Response(status_code=204)
    parts = [each if isinstance(each, str) else charts.contents(each) for each in frame if each]
    # "identity" keeps Streamlit from compressing it, which would take longer than drawing it.
    headers = {"Cache-Control": "no-store", "Content-Encoding": "identity"}
    return Response(charts.encode(parts), headers=headers, media_type="application/json")
