"""Sockets take turns, however many requests one of them has sent."""

import asyncio

from starlette.websockets import WebSocket

from riskui.server import routes
from tests.loops import finished


def order_served(*tabs):
    """Each tab is its text, how many requests it sends, and how many replies go out before."""
    answered = []

    async def answer(request):
        answered.append(request.decode())
        return b"{}"

    async def ignore(message):
        pass

    async def tab(endpoint, text, times, after):
        while len(answered) < after:
            await asyncio.sleep(0)
        queue = asyncio.Queue()
        for kind in ["connect", *["receive"] * times, "disconnect"]:
            queue.put_nowait({"type": f"websocket.{kind}", "text": text})
        await endpoint(WebSocket({"type": "websocket"}, queue.get, ignore))

    async def everyone():
        endpoint = routes.serving(answer)[0].endpoint
        await asyncio.gather(*(tab(endpoint, *each) for each in tabs))

    finished(everyone())
    assert len(answered) == sum(times for _, times, _ in tabs)
    return answered


def test_a_socket_with_500_requests_waiting_lets_another_in():
    assert order_served(("flood", 500, 0), ("move", 1, 0)).index("move") <= 1


def test_a_single_move_overtakes_ten_drags_which_share_alike():
    served = order_served(*((str(drag), 5, 0) for drag in range(10)), ("move", 1, 25))
    assert served.index("move") <= 27
    served.remove("move")
    assert served == [*"0123456789"] * 5
