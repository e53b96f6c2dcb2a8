"""Starting the dashboard and Chromium, for the browser tests and the benchmarks."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
STREAMLIT = (sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py"))


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"


def free_port() -> int:
    """From below the ports that the system lends to outgoing connections, one of which could
    otherwise take it while a server starts or restarts."""
    for _ in range(100):
        port = 20_000 + secrets.randbelow(12_000)
        with socket.socket() as listener, suppress(OSError):
            listener.bind(("127.0.0.1", port))
            return port
    raise RuntimeError("No port on 127.0.0.1 is free.")


@contextmanager
def listening(command: Sequence[str], port: int, env: Mapping[str, str] = {}) -> Iterator[Server]:
    """Run `command` in an empty folder until the block ends, once it listens on `port`."""
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder) / "log").open("w") as file:
        process = subprocess.Popen(
            command, cwd=folder, env={**os.environ, **env}, stdout=file, stderr=file
        )
        try:
            deadline = time.monotonic() + 90
            while not _open(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command[0]} did not start:\n{log.read_text()}")
                time.sleep(0.05)
            yield Server(port, process.pid, log)
        finally:
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


@contextmanager
def dashboard(
    *options: str,
    command: Sequence[str] = STREAMLIT,
    port: int | None = None,
    env: Mapping[str, str] = {},
) -> Iterator[Server]:
    port = port or free_port()
    arguments = [*command, f"--server.port={port}", "--server.headless=true", *options]
    with listening(arguments, port, env) as server:
        yield server


@contextmanager
def chromium(*programs: str) -> Iterator[Browser]:
    """The one named by CHROMIUM; or the first on PATH of `programs` and `chromium`; or else
    Playwright's own."""
    found = filter(None, map(shutil.which, [*programs, "chromium"]))
    path = os.environ.get("CHROMIUM") or next(found, None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()


def _open(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
