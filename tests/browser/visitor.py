"""A person at the dashboard: what they do, and whatever goes wrong around them."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from riskui.widgets.frame import PAGES

# Generous, for a busy machine; a passing test never waits this long.
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)

PATHS = {page: "" if file == "app.py" else Path(file).stem for page, file in PAGES.items()}

# On a deep link Streamlit probes for its server under the page's path too, and gets a 404.
_STREAMLIT_PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")


class Visitor:
    def __init__(self, browser, base, size=(1366, 768), **options):
        self.base, self.faults = base, []
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]}, **options
        )
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.page.on("console", self._on_console)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", lambda request: self._on_request(request.url))
        self.page.on("websocket", lambda socket: self._on_request(socket.url))

    def open(self, path=""):
        self.page.goto(f"{self.base}/{path}")
        expect(self.page.locator(".st-key-menu a").first).to_be_visible()
        self.settle()

    def settle(self):
        """Wait until the script has stayed idle for a moment and every chart is drawn."""
        self.page.evaluate("window.idleSince = null")
        self.page.wait_for_function(
            """() => {
                const idle = document.querySelector('[data-test-script-state="notRunning"]')
                    && !document.querySelector('[data-testid="stSkeleton"]')
                    && [...document.querySelectorAll('.plot')]
                        .every((plot) => !plot.clientWidth || plot.querySelector('svg'));
                window.idleSince = idle ? window.idleSince ?? performance.now() : null;
                return idle && performance.now() - window.idleSince > 350;
            }"""
        )
        self._look_for_traceback()

    def widget(self, key):
        return self.page.locator(f".st-key-{key}")

    def go_to(self, page):
        self.widget("menu").get_by_role("link", name=page).click()
        expect(self.page).to_have_title(re.compile(page))
        self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()
        self.settle()

    def choose(self, key, option):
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

    def slider(self, key):
        return float(self.widget(key).locator("input[type=range]").input_value())

    def grab(self, key):
        """Press the mouse on a slider's thumb; returns a function that moves it to 0..1."""
        thumb = self.widget(key).get_by_test_id("stSliderThumbValue").locator("..")
        thumb.scroll_into_view_if_needed()
        box, track = thumb.bounding_box(), thumb.locator("..").bounding_box()
        y = box["y"] + box["height"] / 2
        self.page.mouse.move(box["x"] + box["width"] / 2, y)
        self.page.mouse.down()
        return lambda to, steps=8: self.page.mouse.move(
            track["x"] + to * track["width"], y, steps=steps
        )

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
        return self.page.locator(".answer").first

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def leave(self):
        self._look_for_traceback()
        faults = list(self.faults)
        self.context.close()
        return faults

    def _look_for_traceback(self):
        self.faults += self.page.get_by_test_id("stException").all_inner_texts()

    def _on_console(self, message):
        if message.type == "error" and not _STREAMLIT_PROBE.search(message.location["url"]):
            self.faults.append(f"{message.text} ({message.location['url']})")

    def _on_request(self, url):
        parts = urlsplit(url)
        if parts.scheme not in ("data", "blob") and parts.netloc != urlsplit(self.base).netloc:
            self.faults.append(f"A request left for {url}")
