"""Turning away another site's page, on every route.

Streamlit would refuse it too, but only after looking up this machine's public address.
"""

from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose


class _SameOrigin:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        respond = self.app
        if scope["type"] != "lifespan" and _foreign(Headers(scope=scope)):
            refusal = PlainTextResponse("Another site's page may not use this server.", 403)
            respond = WebSocketClose() if scope["type"] == "websocket" else refusal
        await respond(scope, receive, send)


MIDDLEWARE = [Middleware(_SameOrigin)]


def _foreign(headers: Headers) -> bool:
    if "origin" not in headers or not st.get_option("server.enableCORS"):
        return False
    try:
        origin = urlsplit(headers["origin"])
    except ValueError:
        return True
    return origin.netloc != headers.get("host") and origin.hostname not in _allowed_names()


def _allowed_names() -> set[str | None]:
    """The names that an administrator gave Streamlit, for a proxy that rewrites the host."""
    given = list(st.get_option("server.corsAllowedOrigins"))
    # "localhost" is our own setting, and would let in any other program on the user's machine.
    if (address := st.get_option("browser.serverAddress")) != "localhost":
        given.append(address)
    return {urlsplit(name if "//" in name else f"//{name}").hostname for name in given} - {None}
