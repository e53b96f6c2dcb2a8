"""Our own routes: the socket that carries frames, and the scripts that the pages load."""

import hashlib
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
        with suppress(WebSocketDisconnect):
            while (message := await socket.receive())["type"] == "websocket.receive":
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
