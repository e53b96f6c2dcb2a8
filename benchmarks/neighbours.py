"""One user's slider while another tab sends its worst: `python -m benchmarks.neighbours`.

The server is the benchmark's own, on loopback. The other tab is in a process of its own, so that
its work does not delay the clock.
"""

import asyncio
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from itertools import cycle

import numpy as np
import orjson

from benchmarks.client import frames_socket, session
from benchmarks.yardstick import yardstick
from tests.server import dashboard

SECONDS, PAINT = 4, 1 / 60


def request(page: str, inputs: dict[str, str], *edits: tuple[str, str]) -> str:
    sent = {"page": page, "token": "", "today": date.today(), "inputs": inputs, "have": []}
    return orjson.dumps(sent | {"edits": [[*edit, True] for edit in edits]}).decode()


# Each is the requests that are sent before any reply is read.
NUISANCES = {
    "Nothing": [],
    "An age of 30,000 digits and a letter": [request("curves", {"age": "1" * 30_000 + "x"})],
    "9,990 pasted newlines and a letter": [
        request("study", {}, ("paste_exposed_cases", "\n" * 9_990 + "x"))
    ],
    "500 requests sent without waiting": [
        request("counselling", {"age": str(20 + at % 60)}) for at in range(500)
    ],
    "200 edits and 900 unknown names in one request": [
        request(
            "counselling",
            {f"n{at}": "1" for at in range(900)},
            *(("rr", f"{at + 2} (1 to 999)") for at in range(200)),
        )
    ],
}


def bother(port: int, name: str) -> None:
    async def keep_sending() -> None:
        end = time.monotonic() + SECONDS
        async with frames_socket(port) as socket:
            while NUISANCES[name] and time.monotonic() < end:
                for each in NUISANCES[name]:
                    await socket.send(each)
                for _ in NUISANCES[name]:
                    reply = await socket.recv(decode=False)
                    if (b"Nothing was pasted" if "pasted" in name else b'"parts"') not in reply:
                        raise RuntimeError("The request did not reach its page.")
        await asyncio.sleep(end - time.monotonic())

    asyncio.run(keep_sending())


async def measure(port: int, pool: ProcessPoolExecutor) -> None:
    ages, alone = cycle(range(20, 80)), 0.0
    async with session(port) as user:
        for name in NUISANCES:
            other, waits = pool.submit(bother, port, name), []
            while not other.done():
                waits.append(1000 * await user.move("age", next(ages)))
                await asyncio.sleep(PAINT)
            other.result()
            slow = float(np.percentile(waits, 95))
            alone = alone or slow
            print(
                f"{name}: 95% of {len(waits)} moves within {slow:.0f} ms, {slow / alone:.1f}× "
                f"those alone; the slowest {max(waits):.0f} ms (target 100)"
            )


def main() -> None:
    print(f"Yardstick: {yardstick():.1f} ms")
    with dashboard() as server, ProcessPoolExecutor(1) as pool:
        # The worker starts before any socket is open, so that it inherits none.
        pool.submit(int).result()
        asyncio.run(measure(server.port, pool))


if __name__ == "__main__":
    main()
