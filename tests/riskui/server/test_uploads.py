"""An upload that there is no room for is never held, and the page is told why."""

import asyncio
from configparser import ConfigParser

import pytest
from starlette.requests import Request

import riskcore as rc
from riskcore import reading
from riskui.server import uploads
from tests.loops import finished
from tests.places import ROOT

MB = 2**20
HEAD = b'--x\r\nContent-Disposition: form-data; name="f"; filename="a.csv"\r\n\r\n'


def sent(monkeypatch, *batch):
    """What comes of uploads that arrive together. Each is a session and a declared size in MB."""
    held, outcomes = [], []
    monkeypatch.setattr(uploads, "_held", lambda: held)

    async def store(scope, receive, send):
        async with Request(scope, receive).form() as form:
            assert form["f"].filename == "a.csv"
            try:
                outcomes.append(uploads.contents(await form["f"].read()))
                held.append(scope["upload"])
            except rc.InputError as refusal:
                outcomes.append(str(refusal))

    async def put(admission, session, size):
        pieces = [HEAD[:20], HEAD[20:] + b"Age", b"\r\n--x--\r\n"]

        async def receive():
            await asyncio.sleep(0)
            return {"type": "http.request", "body": pieces.pop(0), "more_body": bool(pieces)}

        headers = [(b"content-type", b"multipart/form-data; boundary=x")]
        headers += [(b"content-length", b"%d" % (size * MB))] if size else []
        scope = {"type": "http", "method": "PUT", "path": f"/_stcore/upload_file/{session}/1"}
        await admission(scope | {"headers": headers, "upload": (session, size * MB)}, receive, None)

    async def run():
        admission = uploads.Admission(store)
        for together in batch:
            await asyncio.gather(*(put(admission, *upload) for upload in together))

    finished(run())
    return outcomes


def test_twenty_files_that_are_too_large_are_each_refused_unheld(monkeypatch):
    outcomes = sent(monkeypatch, [("a", 21)] * 20, [("a", 20)])
    assert all("larger than 20 MB" in each for each in outcomes[:20])
    assert outcomes[20:] == [b"Age"]


@pytest.mark.parametrize("size", [20, 0], ids=["declared", "of no declared size"])
def test_a_session_has_room_for_three_large_files_and_leaves_room_for_others(size, monkeypatch):
    outcomes = sent(monkeypatch, [("a", size)] * 20, [("b", 20)])
    assert outcomes.count(b"Age") == 4
    assert sum("Add fewer" in str(each) for each in outcomes) == 17


def test_all_sessions_together_have_a_limit(monkeypatch):
    outcomes = sent(monkeypatch, *([(session, 20)] for session in range(10)))
    assert outcomes == [b"Age"] * 8 + [reading.FULL] * 2


def test_the_limits_fit_the_unit_and_a_killed_child_does_not_stop_it():
    unit = ConfigParser(strict=False, interpolation=None)
    unit.read(ROOT / "deploy/risk-dashboard@.service")
    assert unit["Service"]["OOMPolicy"] == "continue"
    cap = int(unit["Service"]["MemoryMax"].removesuffix("G")) * 1024 * MB
    # A file is in memory twice as its upload ends. The server and one import take 200 MB each.
    assert cap > uploads.FOR_READING + 2 * uploads.FOR_ALL + 400 * MB
    assert reading.Limits().memory * 3 // 2 + uploads.FOR_A_SESSION < uploads.FOR_READING
