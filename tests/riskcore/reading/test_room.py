"""The memory that a server's open files share."""

import gc
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

import riskcore as rc
from riskcore.reading import RateFile, files, from_bytes
from riskcore.reading.room import Room
from tests.made_up import HEADER, text

DATA = text(
    [["Place", *HEADER], *([f"P{n // 80}", n % 80, n, 10**6 + n] for n in range(4_000))]
).encode()


def opened():
    file = RateFile(DATA)
    file.table()
    return file


def test_files_are_refused_before_they_outgrow_the_room_and_taken_again_once_one_goes(monkeypatch):
    opened()  # Loading pandas is not the files' cost.
    monkeypatch.setattr(files, "ROOM", Room(size := 8 * 2**20))
    held = []
    tracemalloc.start()
    with pytest.raises(rc.InputError, match="as many large files"):
        held.extend(opened() for _ in range(30))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert held
    assert peak < size
    held.pop()
    gc.collect()
    assert len(opened().table().cells) == 4_000


def test_work_waits_for_other_work_but_small_work_passes():
    room, begun, order = Room(10), Event(), []

    def work(name, size):
        begun.set()
        with room.lending(size):
            order.append(name)

    with ThreadPoolExecutor(1) as pool, room.lending(6):
        pool.submit(work, "large", 6)
        begun.wait()
        work("small", 4)
        order.append("first")
    assert order == ["small", "first", "large"]


def test_endless_json_is_refused_unparsed():
    with pytest.raises(rc.InputError, match="too many values"):
        from_bytes(b'{"a": [' + b"[]," * 150_000 + b"[]]}")
