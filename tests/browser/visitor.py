"""A person at the dashboard: what they do, and whatever goes wrong around them."""

import re
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from riskui.widgets.shell import PAGES
from tests.browser.tabs import Tab

# Generous, for a busy machine; a passing test never waits this long.
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)

PATHS = PAGES
_THUMB = 16  # pixels

# On a deep link Streamlit probes for its server under the page's path too, and gets a 404.
_STREAMLIT_PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")


def _prepare(tab):
    """Whatever goes wrong in the tab is told to the visitor who has it at the time."""
    tab.context.set_default_timeout(PATIENCE)
    tab.context.add_init_script(path=Path(__file__).with_name("idle.js"))
    tab.page.on("console", lambda message: tab.visitor._on_console(message))
    tab.page.on("pageerror", lambda error: tab.visitor.faults.append(str(error)))
    for event in ("request", "websocket"):
        tab.page.on(event, lambda sent: tab.visitor._on_request(sent.url))
    for event, done in {"request": False, "requestfinished": True, "requestfailed": True}.items():
        tab.page.on(event, lambda sent, *, done=done: tab.visitor._on_loading(sent, done))
    tab.page.on("domcontentloaded", lambda _: tab.visitor._loaded.clear())


class Visitor:
    """`options` are those of Playwright's `new_context`."""

    def __init__(self, browser, base, size=(1366, 768), **options):
        self.base, self.faults, self._loaded = base, [], {}
        self._tab = Tab.take(browser, options, _prepare)
        self._tab.visitor = self
        self.context, self.page = self._tab.context, self._tab.page
        self.page.set_viewport_size({"width": size[0], "height": size[1]})

    def open(self, path=""):
        self.page.goto(f"{self.base}/{path}")
        expect(self.page.locator(".menu a").first).to_be_visible()
        self.settle()

    def settle(self):
        """Wait until the server has answered all that was asked, and every chart is drawn."""
        deadline = time.monotonic() + PATIENCE / 1000
        # A part of the page whose script is still on its way shows no sign of being busy.
        while True:
            before = dict(self._loaded)
            self.page.wait_for_function("ms => whenIdle(ms).then(() => true)", arg=PATIENCE - 1000)
            if before == self._loaded and all(before.values()):
                break
            assert time.monotonic() < deadline, "The page's scripts never finished loading"
        self._look_for_traceback()

    def widget(self, key):
        return self.page.locator(f".st-key-{key}")

    def control(self, name):
        """A live page's control. For a slider it is the box beside it."""
        return self.page.locator(f'.live [name="{name}"]').last

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def go_to(self, page):
        self.page.get_by_role("navigation").get_by_role("link", name=page).click()
        expect(self.page).to_have_title(re.compile(page))
        self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()
        self.settle()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def select(self, name, option):
        """Choose from a live page's menu."""
        self.control(name).select_option(label=option)
        self.settle()

    def choose(self, key, option):
        """Choose from one of Streamlit's menus."""
        box = self.widget(key).get_by_role("combobox")
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def type(self, label, value):
        box = self.page.get_by_label(label, exact=True)
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def paste(self, box, text):
        """Paste over all that the locator `box` holds."""
        self.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        box.select_text()
        self.page.keyboard.press("Control+v")
        self.settle()

    def slider(self, name):
        return float(self.control(name).input_value())

    def grab(self, name):
        """Press the mouse on a slider's thumb; returns a function that moves it to 0..1."""
        track = self.page.locator(f'[type=range][name="{name}"]')
        track.scroll_into_view_if_needed()
        box = track.bounding_box()

        def move(to, steps=8):
            x = box["x"] + _THUMB / 2 + to * (box["width"] - _THUMB)
            self.page.mouse.move(x, box["y"] + box["height"] / 2, steps=steps)

        move(float(track.input_value()), 1)
        self.page.mouse.down()
        return move

    def release(self):
        self.page.mouse.up()
        self.settle()

    def download(self, button):
        """The bytes that clicking the locator `button` saves."""
        with self.page.expect_download() as saved:
            button.click()
        return saved.value.path().read_bytes()

    @property
    def answer(self):
        return self.page.locator(".answer:visible").first

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def leave(self):
        self._look_for_traceback()
        faults = list(self.faults)
        self._tab.give_back()
        return faults

    def _look_for_traceback(self):
        self.faults += self.page.get_by_test_id("stException").all_inner_texts()

    def _on_console(self, message):
        if message.type == "error" and not _STREAMLIT_PROBE.search(message.location["url"]):
            self.faults.append(f"{message.text} ({message.location['url']})")

    def _on_loading(self, request, done):
        if request.resource_type in ("script", "stylesheet", "font"):
            self._loaded[request] = done

    def _on_request(self, url):
        parts = urlsplit(url)
        if parts.scheme not in ("data", "blob") and parts.netloc != urlsplit(self.base).netloc:
            self.faults.append(f"A request left for {url}")
