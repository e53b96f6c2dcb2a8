"""Letting go of what a visitor left in memory, once their tab has closed.

Streamlit drops an expired session only when another one ends, so on a quiet server the last
visitors' stay for good. It has no option for that; this asks its runtime to close them.
"""

import asyncio
import gc
import time

import streamlit as st
from streamlit import runtime
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.runtime.scriptrunner import get_script_run_ctx

import riskcore as rc

# When each session was last known to have a browser.
_SEEN: dict[str, float] = {}


def watch_this_session() -> None:
    if context := get_script_run_ctx():
        _SEEN[context.session_id] = time.monotonic()


async def keep_forgetting() -> None:
    """A session can be closed only until it expires, so it goes at half that time."""
    expiry = st.get_option("server.disconnectedSessionTTL")
    while True:
        await asyncio.sleep(max(expiry / 12, 0.1))
        before = len(_SEEN)
        server, now = runtime.get_instance(), time.monotonic()
        for session, seen in list(_SEEN.items()):
            if server.is_active_session(session):
                _SEEN[session] = now
            elif now - seen >= expiry / 2:
                server.close_session(session)
                del _SEEN[session]
        if len(_SEEN) < before:
            await _displace_the_last(server)
        rc.forget(unused=True)
        # A session's objects refer to one another, and an idle server never collects by itself.
        gc.collect()


class _Nobody(runtime.SessionClient):
    def write_forward_msg(self, msg: object) -> None:
        """There is no browser to tell."""


async def _displace_the_last(server: runtime.Runtime) -> None:
    """The runtime's loop holds the last session that it served, closed or not. So it is given an
    empty one to serve."""
    empty = server.connect_session(_Nobody(), {})
    server.handle_backmsg(empty, BackMsg(app_heartbeat=True))
    await asyncio.sleep(0.2)
    server.close_session(empty)
