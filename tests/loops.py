"""Running a coroutine in a test."""

import asyncio
from concurrent.futures import ThreadPoolExecutor


def finished(coroutine):
    """In a thread: once a browser test has run, Playwright's loop holds the main one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()
