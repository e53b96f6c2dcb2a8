"""Sockets take turns, however many requests one of them has sent."""

import asyncio

from starlette.websockets import WebSocket

from riskui.server import routes
from tests.loops import finished


def test_a_socket_with_500_requests_waiting_lets_another_in():
    answered = []

    async def answer(request):
        answered.append(request)
        return b"{}"

    async def ignore(message):
        pass

    async def tab(text, times):
        queue = asyncio.Queue()
        for kind in ["connect", *["receive"] * times, "disconnect"]:
            queue.put_nowait({"type": f"websocket.{kind}", "text": text})
        await routes.serving(answer)[0].endpoint(
            WebSocket({"type": "websocket"}, queue.get, ignore)
        )

    async def both():
        await asyncio.gather(tab("flood", 500), tab("move", 1))

    finished(both())
    assert len(answered) == 501
    assert answered.index(b"move") <= 1
