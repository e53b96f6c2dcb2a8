"""Our own routes: the socket that carries frames, and the scripts that the pages load."""

import asyncio
import hashlib
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import plotly
import streamlit as st
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, WebSocketRoute
from starlette.staticfiles import StaticFiles
from starlette.types import Message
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
    async def frames(socket: WebSocket) -> None:
        await socket.accept()
        owed = 0.0
        with suppress(WebSocketDisconnect):
            while (message := await _in_turn(socket, owed))["type"] == "websocket.receive":
                began = time.monotonic()
                request = message.get("bytes") or (message.get("text") or "").encode()
                if len(request) > LONGEST_REQUEST:
                    return await socket.close(_TOO_BIG)
                try:
                    reply = await answer(request)
                except ValueError:
                    return await socket.close(_UNREADABLE)
                owed = time.monotonic() - began
                await socket.send_bytes(reply)

    at = addresses()
    return [
        WebSocketRoute(at["frames"], frames),
        Mount(at["assets"], _Unchanging(directory=ASSETS)),
        Mount(at["plotly"], _Unchanging(directory=Path(plotly.__file__).parent / "package_data")),
    ]


async def _in_turn(socket: WebSocket, owed: float) -> Message:
    """The next message. A browser waits for each reply, and the other sockets are served meanwhile.

    A sender who does not wait is made to, for the seconds `owed`: as long as its last reply took.
    """
    others_had_a_turn = asyncio.Event()
    asyncio.get_running_loop().call_soon(others_had_a_turn.set)
    message = await socket.receive()
    if not others_had_a_turn.is_set():
        await asyncio.sleep(owed)
    return message


@lru_cache(maxsize=1)
def _assets_version() -> str:
    contents = b"".join(file.read_bytes() for file in sorted(ASSETS.glob("*.*")))
    return hashlib.sha256(contents).hexdigest()[:12]
