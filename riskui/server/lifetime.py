"""What the server does as it starts, and for as long as it runs."""

import asyncio
import gc
import os
import sys
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import streamlit as st
from starlette.formparsers import MultiPartParser

import riskcore as rc
from riskui.server import forgetting, routes


@asynccontextmanager
async def lifespan(_app: st.App) -> AsyncIterator[None]:
    # Beyond this size an upload would wait in a temporary file. Streamlit refuses one so large.
    MultiPartParser.spool_max_size = 2 * st.get_option("server.maxUploadSize") << 20
    # A frame gives up Python's lock many times, and waits this long each time for a busy thread.
    sys.setswitchinterval(0.0005)
    if os.environ.get("RISK_DASHBOARD_ONE_CORE") == "1":
        _keep_to_one_core()
    rc.datasets()
    # No visitor has come yet. All that exists lasts for ever, so collections need not search it.
    gc.collect()
    gc.freeze()
    if not st.get_option("server.headless"):
        _open_browser()
    sweeper = asyncio.create_task(forgetting.keep_forgetting())
    try:
        yield
    finally:
        sweeper.cancel()


def _keep_to_one_core() -> None:
    """Processes on neighbouring ports take different cores."""
    if sys.platform == "linux":
        cores = sorted(os.sched_getaffinity(0))
        with suppress(OSError):
            os.sched_setaffinity(0, {cores[st.get_option("server.port") % len(cores)]})


def _open_browser() -> None:
    """`streamlit run` does this for a plain script, but not for an `st.App`."""
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    host = f"{st.get_option('browser.serverAddress')}:{st.get_option('server.port')}"
    address = f"{scheme}://{host}{routes.addresses()['home']}"
    asyncio.get_running_loop().run_in_executor(None, webbrowser.open, address)
