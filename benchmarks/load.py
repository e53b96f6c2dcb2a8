"""Curves and Counselling under load: `python -m benchmarks.load [part …]`."""

import asyncio
import random
import sys
import time
from collections.abc import Callable, Coroutine
from contextlib import AsyncExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import psutil

from benchmarks.client import NoAnswer, Session, session
from benchmarks.yardstick import yardstick
from riskui.state import link
from tests.consultations import sweep
from tests.server import chromium, dashboard

PAGES = ("curves", "counselling")
USERS, DRAGGERS, SECONDS = 100, 10, 20
# A browser tells a script of a moving hand once for each picture that it paints.
PAINT = 1 / 60
WAVES, SESSIONS_A_WAVE, MOVES = 10, 50, 30
YOUNGEST, OLDEST = 25, 84


@dataclass
class Consultation:
    """A tab whose age moves by a year at a time, and turns back where there is no result."""

    tab: Session
    step: int = 1
    refused: int = 0

    async def move(self) -> None:
        age = float(self.tab.inputs.get("age", link.DEFAULTS["age"]))
        if age >= OLDEST or age <= YOUNGEST:
            self.step = 1 if age <= YOUNGEST else -1
        try:
            await self.tab.move("age", age + self.step)
        except NoAnswer:
            self.step, self.refused = -self.step, self.refused + 1


def links(count: int) -> list[str]:
    """Different consultations: every source, with and without a change."""
    return random.Random(0).sample(list(dict.fromkeys(sweep(300))), count)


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


async def classroom(server: Any, page: str, size: int, draggers: int = 0) -> None:
    chance = random.Random(0)
    waits: list[float] = []
    drags: list[float] = []

    async def keep_moving(user: Consultation, first: float) -> None:
        for second in range(SECONDS):
            # Counted from when the move was due, so that a slow answer cannot hide the next one.
            await asyncio.sleep(first + second - time.perf_counter())
            await user.move()
            waits.append(time.perf_counter() - first - second)

    async def keep_dragging(user: Consultation, end: float) -> None:
        while (began := time.perf_counter()) < end:
            await user.move()
            drags.append(time.perf_counter() - began)
            await asyncio.sleep(PAINT - drags[-1])

    async with AsyncExitStack() as stack:
        users = [
            Consultation(await stack.enter_async_context(session(server.port, page, each)))
            for each in links(size)
        ]
        now, busy = time.perf_counter(), cpu_seconds(server)
        runs = [keep_dragging(user, now + SECONDS) for user in users[:draggers]]
        runs += [keep_moving(user, now + chance.random()) for user in users[draggers:]]
        failures = [each for each in await asyncio.gather(*runs, return_exceptions=True) if each]
        busy, moves = cpu_seconds(server) - busy, len(waits + drags)
        median, slow = 1000 * np.percentile(waits, [50, 95])
        print(
            f"{page}, {size} sessions, {draggers} dragging: median {median:.0f} ms, 95% within "
            f"{slow:.0f} ms (target 100); {len(failures)} failed; "
            f"{sum(user.refused for user in users) / moves:.0%} of moves refused; "
            f"{megabytes(server):.0f} MB (target 500); {1000 * busy / moves:.1f} ms of CPU a move"
        )
        if drags:
            print(
                f"  Each drag got {len(drags) / SECONDS / draggers:.0f} frames a second, 95% "
                f"within {1000 * np.percentile(drags, 95):.0f} ms"
            )


async def memory(server: Any) -> None:
    chance, everyone = random.Random(0), links(2 * USERS)

    async def come_and_go() -> None:
        async with session(server.port, chance.choice(PAGES), chance.choice(everyone)) as tab:
            user = Consultation(tab)
            for _ in range(MOVES):
                await user.move()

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
        "classroom": [partial(classroom, page=page, size=USERS) for page in PAGES],
        "dragging": [partial(classroom, page=e, size=USERS, draggers=DRAGGERS) for e in PAGES],
        "crowd": [partial(classroom, page=page, size=2 * USERS) for page in PAGES],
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
