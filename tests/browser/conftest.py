import pytest

from tests.browser.visitor import Visitor
from tests.server import chromium, dashboard


@pytest.fixture(scope="session")
def browser():
    # The same engine with no window around it, which saves a third of each visit.
    with chromium("chromium-headless-shell") as browser:
        yield browser


@pytest.fixture(scope="session")
def server():
    with dashboard() as server:
        yield server
        assert "Traceback" not in server.log.read_text()


@pytest.fixture
def visit(browser, server):
    """Opens an address in a browser session of its own.

    The test fails on a console error, a traceback or a request to another origin.
    """
    visitors = []

    def open_address(path="", *, base=server.url, size=(1366, 768), **options):
        visitors.append(Visitor(browser, base, size, **options))
        visitors[-1].open(path)
        return visitors[-1]

    yield open_address
    faults = [fault for visitor in visitors for fault in visitor.leave()]
    assert not faults
