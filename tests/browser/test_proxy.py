import http.client
import re
import ssl
import stat
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

import riskcore as rc
from riskui.widgets.shell import PAGES
from tests import ode
from tests.browser.proxy import LOGIN, loopbacks, nginx, service_options
from tests.browser.uploading import upload_and_use
from tests.browser.visitor import PATHS, Visitor
from tests.server import dashboard, free_port

SCENARIO = "?dataset=lung-male&age=61&rr=7.25&prevalence=20&years=15"
BROWSER = {"http_credentials": LOGIN, "ignore_https_errors": True}


class Site:
    """Two dashboard processes behind the example configuration."""

    def __init__(self, proxy, ports):
        self.proxy, self.ports = proxy, ports
        self.running = {}

    def start(self, *ports):
        for port in set(ports) - set(self.running):
            self.running[port] = ExitStack()
            self.running[port].enter_context(dashboard(*service_options(), port=port))

    def stop(self, *ports):
        for port in set(ports) & set(self.running):
            self.running.pop(port).close()

    def restart(self, ports=None):
        self.stop(*self.ports)
        self.start(*ports or self.ports)


@pytest.fixture(scope="module")
def site():
    ports = [free_port(), free_port()]
    with nginx(*ports) as proxy:
        site = Site(proxy, ports)
        try:
            site.restart()
            yield site
        finally:
            site.stop(*ports)


@pytest.fixture
def enter(site, visit):
    return lambda path: visit(path, base=site.proxy.url, **BROWSER)


def sentence(age):
    risk = ode.risk(rc.load("lung-male"), age, 15, 7.25 / 2.25)
    return re.compile(rf"About ({round(100 * risk)} in 100|{round(1000 * risk)} in 1,000) men")


@pytest.mark.parametrize("page", PAGES)
def test_a_cold_deep_link_to_each_page(site, enter, page):
    site.restart(site.ports[:1])
    visitor = enter(PATHS[page] + SCENARIO)
    expect(visitor.page).to_have_title(re.compile(page))
    assert visitor.query["rr"] == "7.25"
    visitor.go_to("Counselling" if page == "Risk curves" else "Risk curves")
    expect(visitor.answer).to_contain_text(sentence(61))


def test_two_processes_share_the_browsers_and_each_browser_keeps_one(site):
    site.restart()

    def served_by(**headers):
        response = site.proxy.get("/risk/_stcore/health", LOGIN["password"], **headers)
        assert response.status == 200
        site.proxy.get("/flush")  # nginx logs a request only after answering it
        (line, *_) = [each for each in site.proxy.access_log.splitlines()[::-1] if "health" in each]
        given = re.search(r"risk_route=\w+", response.getheader("Set-Cookie"))
        return given[0] if given else headers["Cookie"], int(line.rpartition(":")[2])

    first = dict(served_by() for _ in range(30))
    assert set(first.values()) == set(site.ports)
    assert dict(served_by(Cookie=cookie) for cookie in first) == first


def test_a_drag_and_the_pdf(enter):
    visitor = enter(f"counselling{SCENARIO}")
    visitor.grab("age")(0.75)
    expect(visitor.answer).to_contain_text(sentence(80))
    visitor.release()
    assert visitor.download(visitor.page.get_by_role("button", name="A4")).startswith(b"%PDF")


def test_an_upload_after_the_browsers_own_process_has_restarted(site, browser):
    site.start(*site.ports)
    visitor = Visitor(browser, site.proxy.url, **BROWSER)
    visitor.open("data")

    def process():
        cookies = {each["name"]: each["value"] for each in visitor.context.cookies()}
        return int(cookies["risk_route"])

    first = process()
    with visitor.page.expect_websocket(lambda socket: socket.url.endswith("stream")):
        site.stop(first)
    site.start(first)
    expect(visitor.page.locator("input[type=file]")).to_be_enabled()
    expect(visitor.page.get_by_text("connection to the server is lost")).to_have_count(0)
    dataset = upload_and_use(visitor)
    assert process() != first
    visitor.go_to("Risk curves")
    assert visitor.query["dataset"] == dataset
    expect(visitor.answer).to_contain_text("like you")
    visitor.leave()


def test_the_link_of_a_large_study_opens(enter):
    visitor = enter("study?design=cohort_strata")
    rows = [f"{'Новосибирская область ' * 6}{row}\t12\t7\t88\t93" for row in range(50)]
    visitor.paste(visitor.control("stratum_1"), "\n".join(rows))
    answer = visitor.answer.inner_text()
    assert len(visitor.page.url) > 40_000
    visitor.page.reload()
    expect(visitor.answer).to_have_text(answer)
    assert visitor.control("stratum_50").input_value().endswith("область 49")


def test_after_a_restart_a_reloaded_page_has_its_scenario(site, browser):
    visitor = Visitor(browser, site.proxy.url, **BROWSER)
    visitor.open(f"counselling{SCENARIO}")
    visitor.grab("age")(0.75)
    visitor.release()
    site.restart()
    visitor.page.reload()
    expect(visitor.answer).to_contain_text(sentence(80))
    expect(visitor.answer).to_contain_text("aged 80")
    visitor.leave()  # while the server was down, the browser rightly logged errors


@pytest.mark.parametrize("path", ["", "counselling", "_stcore/stream", "media/a.pdf"])
@pytest.mark.parametrize("password", [None, "wrong"])
def test_no_login_means_no_entry(site, path, password):
    assert site.proxy.get(f"/risk/{path}", password).status == 401


@pytest.mark.parametrize("path", ["_stcore/stream", "_risk/frames"])
def test_a_socket_opens_with_no_login_only_for_a_browser_that_has_signed_in(site, path):
    def cookies(password, **headers):
        given = site.proxy.get("/risk/_stcore/health", password, **headers).headers
        return "; ".join(each.split(";")[0] for each in given.get_all("Set-Cookie", []))

    def opened(cookie):
        address = f"{site.proxy.url.replace('https', 'wss')}/{path}"
        headers = {"Cookie": cookie, "Risk-Signed-In": "yes"}
        # This client reads and writes in two threads, and under TLS 1.3 it can lose its request.
        trust = site.proxy.trust
        trust.maximum_version = ssl.TLSVersion.TLSv1_2
        return connect(address, ssl=trust, additional_headers=headers, proxy=None)

    earned = cookies(LOGIN["password"])
    with opened(earned) as socket:
        assert socket.response.status_code == 101
    prolonged = earned.replace("risk_pass=", "risk_pass=1")
    for cookie in (cookies(None, **{"Risk-Signed-In": "yes"}), cookies("wrong"), prolonged):
        with pytest.raises(InvalidStatus, match="401"), opened(cookie):
            pass
    # A pass opens nothing else, and earns no other.
    assert site.proxy.get("/risk/", Cookie=earned).status == 401
    assert "risk_pass" not in str(site.proxy.get(f"/risk/{path}", Cookie=earned).headers)


def test_the_password_file_is_not_for_all_to_read(site):
    assert not (site.proxy.folder / "users").stat().st_mode & stat.S_IRWXO


def test_another_sites_page_is_turned_away(site):
    path, password = "/risk/_stcore/health", LOGIN["password"]
    assert site.proxy.get(path, password, Origin="https://127.0.0.1:1").status == 403
    assert site.proxy.get(path, password, Origin=site.proxy.url.removesuffix("/risk")).status == 200


def test_no_log_holds_a_scenario(site, enter):
    enter(SCENARIO)
    assert site.proxy.get(f"/risk{SCENARIO}").getheader("Location").endswith(f"/risk/{SCENARIO}")
    site.proxy.get(f"/risk/{SCENARIO}", "wrong")
    site.proxy.get(f"/elsewhere{SCENARIO}", LOGIN["password"])
    assert "GET /risk/" in site.proxy.access_log
    assert not re.search(r"\?|lung-male", site.proxy.all_logs)


@pytest.mark.parametrize("address", loopbacks())
def test_a_plain_http_link_is_sent_on_and_not_logged(site, address):
    connection = http.client.HTTPConnection(f"{address}:{site.proxy.plain_port}", timeout=20)
    connection.request("GET", f"/risk/{SCENARIO}", headers={"Host": "risk.example.org"})
    location = connection.getresponse().getheader("Location")
    connection.close()
    assert location == f"https://risk.example.org/risk/{SCENARIO}"
    assert site.proxy.get("/risk/", address=address).status == 401
    assert " 301 " in site.proxy.access_log
    assert "lung-male" not in site.proxy.all_logs
