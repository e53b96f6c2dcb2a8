"""A browser tab without the browser, on loopback: a Streamlit session, and our socket beside it.

That is all that a real tab sends. `tests/browser/test_dragging.py` checks that a move asks
Streamlit for nothing.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from datetime import date
from urllib.parse import parse_qsl

import orjson
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

PATIENCE = 60


class NoAnswer(RuntimeError):
    """The frame came, with a refusal in place of a result."""


@dataclass
class Session:
    socket: ClientConnection
    page: str
    token: str
    inputs: dict[str, str] = field(default_factory=dict)
    have: list[str] = field(default_factory=list)

    async def move(self, slider: str, value: float) -> float:
        """Put a slider at `value`; returns the seconds until the whole answer has come."""
        began = time.perf_counter()
        await self.frame([slider, f"{value:g}", True])
        if self.inputs[slider] != f"{value:g}":
            raise RuntimeError(f"The inputs are {self.inputs} after moving {slider} to {value}.")
        return time.perf_counter() - began

    async def frame(self, *edits: list[object]) -> None:
        """Ask for a frame as `assets/live.js` does, and fail unless it has an answer."""
        request = {"page": self.page, "token": self.token, "today": date.today(), "edits": edits}
        request |= {"inputs": self.inputs, "have": self.have}
        async with asyncio.timeout(PATIENCE):
            await self.socket.send(orjson.dumps(request).decode())
            reply = orjson.loads(await self.socket.recv())
        self.inputs = reply["inputs"]
        self.have = [part["version"] for part in reply["parts"].values()]
        if "answer" not in reply["parts"]:
            raise NoAnswer


@asynccontextmanager
async def session(port: int, page: str = "curves", query: str = "") -> AsyncIterator[Session]:
    """A tab that has opened the curves or the counselling page."""
    async with (
        _connect(port, "_stcore/stream", [Subprotocol("streamlit")]) as streamlit,
        frames_socket(port) as frames,
    ):
        opened = Session(frames, page, await _first_run(streamlit, page, query))
        opened.inputs = dict(parse_qsl(query))
        await opened.frame()
        yield opened


def frames_socket(port: int) -> connect:
    return _connect(port, "_risk/frames")


def _connect(port: int, path: str, subprotocols: list[Subprotocol] | None = None) -> connect:
    return connect(
        f"ws://127.0.0.1:{port}/{path}",
        subprotocols=subprotocols,
        proxy=None,
        compression=None,
        max_size=None,
        open_timeout=PATIENCE,
    )


async def _first_run(socket: ClientConnection, page: str, query: str) -> str:
    """Run the page's script, and return the token that it gives the live page."""
    request, token = BackMsg(), ""
    request.rerun_script.query_string = query
    request.rerun_script.page_name = "" if page == "curves" else page
    await socket.send(request.SerializeToString())
    async with asyncio.timeout(PATIENCE):
        while True:
            message = ForwardMsg.FromString(await socket.recv(decode=False))
            if message.WhichOneof("type") == "script_finished":
                break
            if data := message.delta.new_element.bidi_component.bytes:
                token = orjson.loads(data).get("token", token)
    if not token:
        raise RuntimeError("The page's script ended without its live page.")
    return token
