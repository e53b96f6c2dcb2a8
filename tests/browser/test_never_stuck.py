"""Whatever the browser, the server or a paste refuses, the tab carries on and loses no work."""

import json
import shutil
import sys
from contextlib import ExitStack
from functools import partial

import pytest
from playwright.sync_api import expect
from websockets.sync.client import connect

from tests.browser.cable import cable_to
from tests.browser.engines import eventually
from tests.browser.test_in_step import LINK, in_100
from tests.browser.uploading import upload_and_use
from tests.browser.visitor import Visitor
from tests.server import ROOT, dashboard, free_port

# The dashboard, serving its scripts from another folder.
WITH_ASSETS = """
import pathlib, sys
sys.path.insert(0, sys.argv[1])
from riskui.server import routes
from streamlit.web import cli
routes.ASSETS = pathlib.Path(sys.argv[2])
cli.main(["run", f"{sys.argv[1]}/app.py", *sys.argv[3:]], prog_name="streamlit")
"""


def on_changes_of_address(visitor):
    """They are counted in `changes`, and refused as WebKit does while `refusing` is set."""
    visitor.page.add_init_script(
        """window.changes = 0;
        for (const name of ['pushState', 'replaceState']) {
            const real = history[name].bind(history);
            history[name] = (...entry) => {
                window.changes += 1;
                if (window.refusing) throw new DOMException('Too many', 'SecurityError');
                real(...entry);
            };
        }"""
    )
    visitor.open(LINK)


def test_a_held_key_and_a_refused_change_of_address(visit):
    visitor = visit()
    on_changes_of_address(visitor)
    page = visitor.page
    # Timers fire in order however busy the machine, so these counts do not depend on its speed.
    count = """async ([earlier, repeats, gap]) => {
        const { read, write } = await import(`${riskAddresses.assets}/address.js`);
        for (let each = 0; each < earlier; each += 1) history.replaceState({}, '', location.href);
        window.changes = 0;
        for (let repeat = 0; repeat < repeats; repeat += 1) {
            write({ ...read(), age: 20 + repeat });
            await new Promise((done) => setTimeout(done, gap));
        }
        return window.changes;
    }"""
    assert page.evaluate(count, [0, 25, 30]) <= 1
    page.wait_for_url("**age=44*")
    # After many changes, even taps that are far enough apart wait for a longer pause.
    assert page.evaluate(count, [40, 4, 200]) <= 2
    page.wait_for_url("**age=23*")

    page.evaluate("window.refusing = true")
    for age in (52, 53):
        visitor.control("age").fill(str(age))
        expect(visitor.answer).to_contain_text(in_100(age=age))
    page.evaluate("window.refusing = false")
    page.wait_for_url("**age=53*")

    page.evaluate("window.refusing = true")
    visitor.control("age").fill("54")
    visitor.go_to("Counselling")
    expect(visitor.answer).to_contain_text(in_100(age=54))


def test_a_copy_with_no_result_says_so_and_leaves_no_earlier_note(visit):
    visitor = visit(f"counselling{LINK}")
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page, button = visitor.page, visitor.page.get_by_role("button", name="Copy").first

    def clipboard_after_typing(text):
        """The edit is made in the very press, so no answer can come between them."""
        button.evaluate(
            """(button, value) => button.addEventListener('click', () => {
                const box = Object.assign(document.querySelector('[type=text][name=rr]'), {value});
                box.dispatchEvent(new InputEvent('input', {bubbles: true}));
            }, {once: true})""",
            text,
        )
        button.click()
        expect(page.locator(".said")).not_to_be_empty()
        return page.evaluate("navigator.clipboard.readText()")

    # As on a plain http address.
    page.evaluate("delete window.ClipboardItem")
    assert "8.2" in clipboard_after_typing("8.2")
    assert clipboard_after_typing("high") == "(Nothing was copied from the risk dashboard.)"
    expect(page.get_by_role("alert").filter(has_text="Nothing was copied")).to_be_visible()


def test_no_text_or_request_is_sent_for_ever(visit):
    visitor = visit(LINK)
    visitor.paste(visitor.control("rr"), "x" * 299 + "😀😀")
    expect(visitor.page.get_by_role("alert")).to_be_visible()
    expect(visitor.page.get_by_text("connection to the server is lost")).to_have_count(0)
    visitor.type("Exact relative risk", 3)
    expect(visitor.answer).to_contain_text(in_100(rr=3))

    # Whatever else the server may refuse: here, any request with this age.
    visitor.page.evaluate(
        """() => {
            const send = WebSocket.prototype.send;
            WebSocket.prototype.send = function (message) {
                send.call(this, message.includes?.('"age","66"') ? '[]' : message);
            };
        }"""
    )

    def new_patient():
        visitor.click("New patient")
        visitor.select("source", "Risk factors")

    for cure in (lambda: visitor.type("Exact age", 50), new_patient):
        visitor.control("age").fill("66")
        expect(visitor.page.get_by_text("could not work this out")).to_be_visible()
        expect(visitor.answer).to_have_count(0)
        cure()
        expect(visitor.answer).to_contain_text("aged 50")


def test_a_paste_that_would_drop_the_connection_is_refused(visit):
    visitor = visit("data")
    visitor.page.get_by_text("Build your own").click()
    visitor.click("Paste a table")
    box = visitor.page.get_by_label("Table, with its header")
    box.fill("Age,Rate")
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    # 9 MB, in far fewer letters than that.
    visitor.page.evaluate("navigator.clipboard.writeText('年齢\\n'.repeat(1_300_000))")
    box.press("Control+v")
    expect(visitor.page.get_by_role("alert")).to_contain_text("Save it as a file")
    expect(box).to_have_value("Age,Rate")


@pytest.fixture
def upgradable(browser, tmp_path):
    """A visitor on a cable, whose server forgets at once and can be started with other scripts."""
    assets, port = shutil.copytree(ROOT / "riskui/assets", tmp_path / "assets"), free_port()
    command = (sys.executable, "-c", WITH_ASSETS, str(ROOT), str(assets))
    server = partial(dashboard, "--server.disconnectedSessionTTL=2", command=command, port=port)
    with ExitStack() as running, cable_to(port) as cable:
        visitor = Visitor(browser, cable.url)
        visitor.start, visitor.stop = lambda: running.enter_context(server()), running.close
        visitor.assets, visitor.cable = assets, cable
        visitor.start()
        yield visitor
        visitor.leave()


def server_holds(port, token, dataset):
    request = {"page": "curves", "token": token, "inputs": {"dataset": dataset}}
    with connect(f"ws://127.0.0.1:{port}/_risk/frames", proxy=None) as socket:
        socket.send(json.dumps(request | {"today": "2026-03-02", "edits": [], "have": []}))
        return b"made-up disease" in socket.recv()


def test_a_tab_keeps_its_population_and_its_work_through_a_sleep_and_an_upgrade(upgradable):
    visitor, page, cable = upgradable, upgradable.page, upgradable.cable
    visitor.open("study?design=cohort&exposed_cases=123")
    dataset = upload_and_use(visitor)
    visitor.go_to("Risk curves")

    token = page.evaluate("import(`${riskAddresses.assets}/shelf.js`).then((it) => it.shelf.token)")
    assert server_holds(cable.far_port, token, dataset)
    cable.pulled.set()
    eventually(lambda: not server_holds(cable.far_port, token, dataset))
    cable.pulled.clear()
    visitor.control("age").fill("41")
    expect(visitor.answer).to_contain_text("aged 41, will develop made-up disease")

    visitor.stop()
    with (visitor.assets / "shell.js").open("a") as script:
        script.write("window.upgraded = true;\n")
    visitor.control("age").fill("42")
    with page.expect_event("load"):
        visitor.start()
    expect(visitor.answer).to_contain_text("aged 42, will develop made-up disease")
    assert page.evaluate("window.upgraded")
    visitor.go_to("Study")
    expect(visitor.control("exposed_cases")).to_have_value("123")

    visitor.go_to("Rates")
    visitor.click("Remove")
    visitor.open(f"?dataset={dataset}")
    expect(page.get_by_role("alert")).to_contain_text("no population")
    assert page.evaluate("Object.keys(sessionStorage).filter((key) => /^risk/.test(key))") == []
