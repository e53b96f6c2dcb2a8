"""What stands before every route: another site's page is turned away, and ours names no patient
in its requests."""

from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from riskui.server.passes import Passes


class _SameOrigin:
    """Streamlit would refuse another site too, but only on its own socket, and after looking up
    this machine's public address."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        respond = self.app
        if scope["type"] != "lifespan" and _foreign(scope):
            refusal = PlainTextResponse("Another site's page may not use this server.", 403)
            respond = WebSocketClose() if scope["type"] == "websocket" else refusal
        await respond(scope, receive, send)


class _NoAddressInReferer:
    """The page's address holds the patient, and would go with each request for a script or font."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                # Under "no-referrer" an upload's origin would be "null", and so refused.
                MutableHeaders(scope=message)["Referrer-Policy"] = "strict-origin"
            await send(message)

        await self.app(scope, receive, with_policy)


MIDDLEWARE = [Middleware(_NoAddressInReferer), Middleware(_SameOrigin), Middleware(Passes)]


def _foreign(scope: Scope) -> bool:
    headers = Headers(scope=scope)
    # A site that points its own name at this machine has our origin, but not our host's name.
    if scope["type"] == "websocket" and not is_host_allowed(headers.get("host")):
        return True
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
