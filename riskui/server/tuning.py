"""Reaching into the running server, for what Streamlit has no option for."""

import gc
import os
import socket
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import lru_cache
from typing import TypeVar

import streamlit as st
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from streamlit import config

Kind = TypeVar("Kind")


@lru_cache(maxsize=1)
def apply() -> None:
    """Call it from the first run, since `streamlit run` gives the app no earlier moment."""
    # Without TCP_NODELAY the end of each answer waits 40 ms or more for an acknowledgement.
    # Connections still to come inherit it from the listening socket.
    for found in _running(socket.socket):
        with suppress(OSError, IndexError):
            if found.getsockname()[1] == st.get_option("server.port"):
                found.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    if _running(Starlette):
        # Every run searches all options for each of six theme sections.
        config.get_options_for_section = lru_cache(maxsize=16)(config.get_options_for_section)
        # The libraries' objects last for ever, and each full collection of them stalls everyone.
        gc.freeze()
        _keep_to_one_core()


@lru_cache(maxsize=4)
def serve(name: str, answer: Callable[[Request], Awaitable[Response]]) -> str | None:
    """Have the server pass POST requests for `name` to `answer`. Returns the path, if it can."""
    for application in _running(Starlette):
        application.router.routes.insert(0, Route(path(name), answer, methods=["POST"]))
    return path(name) if _running(Starlette) else None


def path(*parts: str) -> str:
    """An address on this server, under its sub-path if it has one."""
    return "/" + "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), *parts]))


def _keep_to_one_core() -> None:
    """Python runs one thread at a time, and handing over between cores took a quarter of each
    run. Processes on neighbouring ports take different cores."""
    if sys.platform == "linux" and os.environ.get("RISK_DASHBOARD_ONE_CORE") != "0":
        cores = sorted(os.sched_getaffinity(0))
        with suppress(OSError):
            # This sets the main thread's core, and every later run's thread inherits it.
            os.sched_setaffinity(os.getpid(), {cores[st.get_option("server.port") % len(cores)]})


def _running(kind: type[Kind]) -> list[Kind]:
    return [found for found in _parts() if isinstance(found, kind)]


@lru_cache(maxsize=1)
def _parts() -> list[object]:
    """Streamlit keeps its web application and sockets where only the collector can find them."""
    return [found for found in gc.get_objects() if type(found) in (Starlette, socket.socket)]
