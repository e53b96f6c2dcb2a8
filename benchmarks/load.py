"""The real curves page under load: `python -m benchmarks.load [part …]`."""

import asyncio
import random
import sys
import time
from collections.abc import Callable, Coroutine
from contextlib import AsyncExitStack
from functools import partial
from typing import Any

import numpy as np
import psutil

from benchmarks.client import Session, session
from benchmarks.yardstick import yardstick
from tests.server import chromium, dashboard

USERS, DRAGGERS, SECONDS = 100, 10, 30
# A browser tells a script of a moving hand once for each picture that it paints.
PAINT = 1 / 60
WAVES, SESSIONS_A_WAVE, MOVES = 10, 50, 40
SLIDERS = {"age": (20, 85, 1), "rr": (5, 200, 10), "prevalence": (0, 200, 2)}


async def move_something(user: Session, chance: random.Random) -> float:
    slider = chance.choice(list(SLIDERS))
    low, high, steps = SLIDERS[slider]
    return await user.move(slider, chance.randint(low, high) / steps)


def megabytes(server: Any) -> float:
    return psutil.Process(server.pid).memory_info().rss / 1e6


def cpu_seconds(server: Any) -> float:
    return sum(psutil.Process(server.pid).cpu_times()[:2])


def start() -> None:
    """Each time with a new server, and a browser that has nothing cached."""
    listening, drawn = [], []
    with chromium() as browser:
        for _ in range(3):
            page = browser.new_page()
            page.wait_for_timeout(1500)  # Chromium's own start-up is not ours.
            began = time.perf_counter()
            with dashboard() as server:
                listening.append(time.perf_counter() - began)
                page.goto(server.url)
                page.wait_for_selector(".plot .js-line", state="attached")
                drawn.append(time.perf_counter() - began)
                page.close()
    print(
        f"Start to first chart: {', '.join(f'{seconds:.1f}' for seconds in drawn)} s (target 5), "
        f"{np.median(drawn) / np.median(listening):.1f}× the time that Streamlit takes to listen"
    )


async def classroom(server: Any, page: str = "curves", draggers: int = 0) -> None:
    chance = random.Random(0)
    waits: list[float] = []
    drags: list[float] = []

    async def keep_moving(user: Session, first: float) -> None:
        for second in range(SECONDS):
            # Counted from when the move was due, so that a slow answer cannot hide the next one.
            await asyncio.sleep(first + second - time.perf_counter())
            await move_something(user, chance)
            waits.append(time.perf_counter() - first - second)

    async def keep_dragging(user: Session, end: float) -> None:
        while time.perf_counter() < end:
            drags.append(await move_something(user, chance))
            await asyncio.sleep(PAINT - drags[-1])

    async with AsyncExitStack() as stack:
        port = server.port
        users = [await stack.enter_async_context(session(port, page)) for _ in range(USERS)]
        alone = np.median([await move_something(users[0], chance) for _ in range(50)])
        now, busy = time.perf_counter(), cpu_seconds(server)
        runs = [keep_dragging(user, now + SECONDS) for user in users[:draggers]]
        runs += [keep_moving(user, now + chance.random()) for user in users[draggers:]]
        failures = [each for each in await asyncio.gather(*runs, return_exceptions=True) if each]
        busy = cpu_seconds(server) - busy
        median, slow = 1000 * np.percentile(waits, [50, 95])
        dragged = f"; each drag got {len(drags) / SECONDS / (draggers or 1):.0f} frames a second"
        print(
            f"{page}, {USERS} sessions, {draggers} dragging: median {median:.0f} ms, 95% within "
            f"{slow:.0f} ms (target {250 if draggers else 100}), {slow / 1000 / alone:.1f}× one "
            f"session's {1000 * alone:.1f} ms; {len(failures)} failed; {megabytes(server):.0f} MB "
            f"(target 500); {1000 * busy / len(waits + drags):.1f} ms of CPU a move"
            f"{dragged if draggers else ''}"
        )


async def memory(server: Any) -> None:
    chance = random.Random(0)

    async def come_and_go() -> None:
        async with session(server.port) as user:
            for _ in range(MOVES):
                await move_something(user, chance)

    sizes = []
    for _ in range(WAVES):
        await asyncio.gather(*(come_and_go() for _ in range(SESSIONS_A_WAVE)))
        sizes.append(megabytes(server))
    print(
        f"{WAVES * SESSIONS_A_WAVE} sessions, {WAVES * SESSIONS_A_WAVE * MOVES} moves: "
        f"{' '.join(f'{size:.0f}' for size in sizes)} MB; "
        f"the end is {sizes[-1] / sizes[WAVES // 2 - 1]:.2f}× the halfway figure"
    )


def main() -> None:
    runs: dict[str, list[Callable[[Any], Coroutine[None, None, None]]]] = {
        "classroom": [partial(classroom, page=page) for page in ("curves", "counselling")],
        "dragging": [
            partial(classroom, page=page, draggers=DRAGGERS) for page in ("curves", "counselling")
        ],
        "memory": [memory],
    }
    for name in sys.argv[1:] or ["start", *runs]:
        print(f"Yardstick: {yardstick():.1f} ms")
        if name == "start":
            start()
        for benchmark in runs.get(name, []):
            with dashboard() as server:
                asyncio.run(benchmark(server))


if __name__ == "__main__":
    main()
