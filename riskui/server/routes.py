"""Our own routes: the socket that carries frames, and the scripts that the pages load."""

import asyncio
import hashlib
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

import plotly
import streamlit as st
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, WebSocketRoute
from starlette.staticfiles import StaticFiles
from starlette.websockets import WebSocket, WebSocketDisconnect

ASSETS = Path(__file__).resolve().parent.parent / "assets"
LONGEST_REQUEST = 64 * 1024

# Takes a request and gives its reply. A ValueError says that it was no request of ours.
Answer = Callable[[bytes], Awaitable[bytes]]

_TOO_BIG, _UNREADABLE = 1009, 1007


class _Unchanging(StaticFiles):
    """Files whose address names their version, so that any cached copy is the right one."""

    def file_response(self, *arguments: Any, **options: Any) -> Response:
        response = super().file_response(*arguments, **options)
        response.headers["Cache-Control"] = "private, max-age=31536000, immutable"
        return response


class _Turns:
    """Whoever was served longest ago goes first, so that a single move overtakes the drags, and a
    sender who does not wait for replies gains nothing by it."""

    def __init__(self) -> None:
        self._waiting: dict[asyncio.Event, int] = {}
        self._numbers = count(1)

    async def after(self, last: int) -> int:
        """Wait for a turn, and give its number. `last` is that of this socket's last, or 0."""
        if not self._waiting:
            asyncio.get_running_loop().call_soon(self._call_next)
        self._waiting[called := asyncio.Event()] = last
        await called.wait()
        return next(self._numbers)

    def _call_next(self) -> None:
        """One for each pass of the event loop, which reads the sockets in between."""
        first = min(self._waiting, key=self._waiting.__getitem__)
        del self._waiting[first]
        first.set()
        if self._waiting:
            asyncio.get_running_loop().call_soon(self._call_next)


def addresses() -> dict[str, str]:
    """Where each route is. `st.App` does not put routes under the server's sub-path itself."""
    base = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/"))])
    return {
        "home": f"{base}/",
        "frames": f"{base}/_risk/frames",
        "assets": f"{base}/_risk/assets-{_assets_version()}",
        "plotly": f"{base}/_risk/plotly-{plotly.__version__}",
    }


def serving(answer: Answer) -> list[BaseRoute]:
    turns = _Turns()

    async def frames(socket: WebSocket) -> None:
        await socket.accept()
        turn = 0
        with suppress(WebSocketDisconnect):
            while (message := await socket.receive())["type"] == "websocket.receive":
                turn = await turns.after(turn)
                request = message.get("bytes") or (message.get("text") or "").encode()
                if len(request) > LONGEST_REQUEST:
                    return await socket.close(_TOO_BIG)
                try:
                    reply = await answer(request)
                except ValueError:
                    return await socket.close(_UNREADABLE)
                await socket.send_bytes(reply)

    at = addresses()
    return [
        WebSocketRoute(at["frames"], frames),
        Mount(at["assets"], _Unchanging(directory=ASSETS)),
        Mount(at["plotly"], _Unchanging(directory=Path(plotly.__file__).parent / "package_data")),
    ]


@lru_cache(maxsize=1)
def _assets_version() -> str:
    contents = b"".join(file.read_bytes() for file in sorted(ASSETS.glob("*.*")))
    return hashlib.sha256(contents).hexdigest()[:12]
