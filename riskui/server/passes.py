"""Letting a browser that has signed in to the proxy open its sockets.

WebKit sends no Basic credentials on a WebSocket, but it does send cookies. So a request that has
passed the login earns a short-lived pass, and for each socket the proxy asks whether it has one.
deploy/nginx.conf is the other half.
"""

import hmac
import secrets
import time

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from riskui.server import routes

# A browser makes a plain request before it opens a socket again, and so gets a new pass.
SECONDS = 300

_COOKIE = "risk_pass"
# The proxy sets this on what has passed its login, and removes it from all else.
_SIGNED_IN = "risk-signed-in"


class Passes:
    """Middleware. A pass is good only at the process that gave it."""

    def __init__(self, app: ASGIApp) -> None:
        self.app, self._key = app, secrets.token_bytes()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request, home = Request(scope), routes.addresses()["home"]
        if scope["path"] == f"{home}_risk/pass":
            good = self._is_good(request.cookies.get(_COOKIE, ""))
            return await Response(status_code=204 if good else 401)(scope, receive, send)

        async def with_a_pass(message: Message) -> None:
            if message["type"] == "http.response.start":
                signed = self._signed(str(int(time.time()) + SECONDS))
                MutableHeaders(scope=message).append(
                    "Set-Cookie",
                    f"{_COOKIE}={signed}; Path={home}; Secure; HttpOnly; SameSite=Lax",
                )
            await send(message)

        await self.app(scope, receive, with_a_pass if _SIGNED_IN in request.headers else send)

    def _signed(self, expiry: str) -> str:
        return f"{expiry}.{hmac.digest(self._key, expiry.encode(), 'sha256').hex()}"

    def _is_good(self, shown: str) -> bool:
        expiry = shown.partition(".")[0]
        ours = hmac.compare_digest(shown.encode(), self._signed(expiry).encode())
        return ours and time.time() < int(expiry)
