"""What docs/deployment.md promises, on a real server."""

import os
import signal
import socket as sockets
import sys
import time

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from riskui.server.routes import LONGEST_REQUEST
from tests.browser import watched
from tests.browser.uploading import upload_and_use
from tests.browser.visitor import Visitor
from tests.server import ROOT, dashboard

SOCKETS = ["_stcore/stream", "_risk/frames"]


@pytest.fixture(scope="module")
def bare():
    command = (sys.executable, watched.__file__, "run", str(ROOT / "app.py"))
    with dashboard("--server.disconnectedSessionTTL=4", command=command) as server:
        yield server


def opened(server, path, origin=None):
    return connect(f"ws://127.0.0.1:{server.port}/{path}", origin=origin, proxy=None)


def census(server):
    before = server.log.read_text().count("CENSUS")
    os.kill(server.pid, signal.SIGUSR1)
    for _ in range(600):
        if len(found := server.log.read_text().split("CENSUS ")) > before + 1:
            return found[-1].splitlines()[0]
        time.sleep(0.1)
    raise TimeoutError


def test_the_first_and_only_visitor_is_forgotten(bare, visit):
    visitor = visit(f"data?age={watched.AGE}", base=bare.url)
    upload_and_use(visitor)
    visitor.go_to("Risk curves")
    visitor.go_to("Counselling")
    visitor.download(visitor.page.get_by_role("button", name="Handout (A4"))
    held = census(bare)
    assert all(kind in held for kind in ("Population", "Shelf", "text in"))
    visitor.page.goto("about:blank")
    time.sleep(3)
    for _ in range(10):
        if (left := census(bare)) == "[]":
            break
        time.sleep(1)
    assert left == "[]"
    assert str(watched.AGE) not in bare.log.read_text()


def test_an_error_on_a_streamlit_page_is_logged_without_its_message(bare, browser):
    visitor = Visitor(browser, bare.url)
    visitor.open(f"data?dataset={watched.FAILING}")
    assert visitor.leave()
    log = bare.log.read_text()
    assert "Traceback of a ZeroDivisionError" in log
    assert "population_menu" in log
    assert watched.FAILING not in log


def test_a_large_upload_stays_off_the_disk(bare, visit):
    visitor = visit("data", base=bare.url)
    large = {"name": "large.csv", "mimeType": "text/csv", "buffer": b"no table here\n" * 200_000}
    with visitor.page.expect_response("**/upload_file/**") as sent:
        visitor.page.locator("input[type=file]").set_input_files(large)
    assert sent.value.ok
    assert "TEMPORARY FILE" not in bare.log.read_text()


@pytest.mark.parametrize("path", SOCKETS)
@pytest.mark.parametrize("origin", ["https://another.example", "http://127.0.0.1:1", "null"])
def test_another_sites_page_is_refused_with_no_look_up(bare, path, origin):
    with pytest.raises(InvalidStatus, match="403"):
        opened(bare, path, origin)
    assert "LOOK-UP" not in bare.log.read_text()


def test_our_own_page_is_answered(bare):
    with opened(bare, "_risk/frames", bare.url) as socket:
        socket.send("")
        assert socket.recv() == b"{}"


@pytest.mark.parametrize(
    ("message", "code"),
    [(["x" * 1024] * (LONGEST_REQUEST // 1024 + 1), 1009), ("[]", 1007), ('{"page": 1}', 1007)],
    ids=["too long, in small pieces", "no object", "no page"],
)
def test_what_is_no_request_closes_the_socket(bare, message, code):
    logged = bare.log.read_text()
    with opened(bare, "_risk/frames") as socket:
        socket.send(message)
        with pytest.raises(ConnectionClosed) as closed:
            socket.recv()
    assert closed.value.rcvd.code == code
    assert "Traceback" not in bare.log.read_text().removeprefix(logged)


def test_no_request_names_the_patient_in_its_referer(bare, visit):
    visitor = visit("data", base=bare.url)
    requests = []
    visitor.page.on("request", lambda request: requests.append(request))
    visitor.open(f"counselling?age={watched.AGE}")
    referers = {each.all_headers().get("referer") for each in requests if "http" in each.url[:4]}
    assert referers - {None, ""} == {f"{bare.url}/"}


def test_an_administrator_can_name_the_proxys_origin_and_the_hosts():
    origin, hosts = "https://risk.example.org", "--server.allowedHosts=127.0.0.1"
    with dashboard(f"--server.corsAllowedOrigins={origin}", hosts) as server:
        for path in SOCKETS:
            with (
                sockets.create_connection(("127.0.0.1", server.port)) as line,
                pytest.raises(InvalidStatus, match="403"),
            ):
                connect(f"ws://rebound.example/{path}", sock=line, origin="http://rebound.example")
        with opened(server, "_risk/frames", origin) as socket:
            socket.send("")
            assert socket.recv() == b"{}"
        with pytest.raises(InvalidStatus, match="403"):
            opened(server, "_risk/frames", "https://another.example")


@pytest.mark.skipif(sys.platform != "linux", reason="The option is for Linux")
def test_a_process_keeps_to_one_core_only_when_told(bare):
    assert os.sched_getaffinity(bare.pid) == os.sched_getaffinity(0)
    with dashboard(env={"RISK_DASHBOARD_ONE_CORE": "1"}) as server, opened(server, "_risk/frames"):
        assert len(os.sched_getaffinity(server.pid)) == 1
