"""Tying a widget to a field of the scenario.

Streamlit's own `bind="query-params"` resets bad values silently and binds a menu's label, not
its id. So the scenario is the one truth, and widgets are told its values.

The browser sends every widget's value with each request. A request that left before a new value
arrived therefore looks like an edit back to the old one: type a relative risk, grab a slider at
once, and the typed number would be lost. `apply_edits` tells such echoes from real edits.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from riskui.state import session

Changes = Callable[[Any], dict[str, Any]]

_KEY = "_binding"
_REMEMBERED = 200


@dataclass
class _Widgets:
    """`in_transit` holds the values that a widget may still report without having been edited."""

    edits: dict[str, tuple[Any, Changes]] = field(default_factory=dict)
    in_transit: dict[str, list[Any]] = field(default_factory=dict)
    doubtful: set[str] = field(default_factory=set)
    other_activity: bool = False
    superseded: bool = False


def bound(key: str, value: Any, changes: Changes | None = None) -> dict[str, Any]:
    """Keyword arguments for a widget that shows `value`, which must be its default too.

    An edit sets the scenario's field named `key`, or the fields that `changes` returns.
    """
    widgets = _widgets()
    if key in st.session_state and (st.session_state[key] != value or key in widgets.doubtful):
        # Only when needed: setting a slider's state in mid-drag would snatch it from the hand.
        recent = widgets.in_transit.get(key, [])[-_REMEMBERED:]
        widgets.in_transit[key] = [*recent, st.session_state[key], value]
        st.session_state[key] = value
    else:
        widgets.in_transit.pop(key, None)
    widgets.doubtful.discard(key)
    return {"key": key, "on_change": _record, "args": (key, changes or (lambda new: {key: new}))}


def note_activity() -> None:
    """Say that something other than a bound widget asked for this run."""
    _widgets().other_activity = True


def supersede_edits() -> None:
    """Say that this run replaces the scenario, so edits that came with the request do not count."""
    _widgets().superseded = True


def apply_edits() -> None:
    """Move this run's edits into the scenario."""
    widgets = _widgets()
    edits, widgets.edits = widgets.edits, {}
    if widgets.superseded:
        widgets.doubtful |= edits.keys()
        edits, widgets.superseded = {}, False
    echoes = {key for key, (value, _) in edits.items() if value in widgets.in_transit.get(key, ())}
    only_cause = not widgets.other_activity and echoes == set(edits)
    widgets.other_activity = False
    # An edit may have crossed a value on its way to the same widget. However it is judged, the
    # widget is told the outcome, so the two always end up agreeing.
    widgets.doubtful |= edits.keys() & widgets.in_transit
    for key, (value, changes) in edits.items():
        if only_cause or key not in echoes:
            session.update(**changes(value))


def _record(key: str, changes: Changes) -> None:
    _widgets().edits[key] = (st.session_state[key], changes)


def _widgets() -> _Widgets:
    widgets: _Widgets = st.session_state.setdefault(_KEY, _Widgets())
    return widgets
