"""What the server does as it starts, and for as long as it runs."""

import asyncio
import gc
import logging
import os
import sys
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

import streamlit as st
from starlette.formparsers import MultiPartParser

from riskui.server import forgetting, logs, routes

_SECONDS_BETWEEN_LOOKS = 5


@asynccontextmanager
async def lifespan(_app: st.App, look_at_folder: Callable[[], object]) -> AsyncIterator[None]:
    """`look_at_folder` reads the administrator's files: before the first visitor, and from then
    on in a thread, so that no frame waits for the disk."""
    logs.withhold_messages()
    # Beyond this size an upload would wait in a temporary file. Streamlit refuses one so large.
    MultiPartParser.spool_max_size = 2 * st.get_option("server.maxUploadSize") << 20
    # A frame gives up Python's lock many times, and waits this long each time for a busy thread.
    sys.setswitchinterval(0.0005)
    if os.environ.get("RISK_DASHBOARD_ONE_CORE") == "1":
        _keep_to_one_core()
    look_at_folder()
    # No visitor has come yet. All that exists lasts for ever, so collections need not search it.
    gc.collect()
    gc.freeze()
    if not st.get_option("server.headless"):
        _open_browser()
    sweeper = asyncio.create_task(forgetting.keep_forgetting())
    watcher = asyncio.create_task(_keep_looking(look_at_folder))
    try:
        yield
    finally:
        sweeper.cancel()
        watcher.cancel()


async def _keep_looking(look: Callable[[], object]) -> None:
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        try:
            await asyncio.to_thread(look)
        except Exception:
            logging.getLogger(__name__).exception("The folder of populations could not be read.")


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
