"""Browser tabs that pass from one test to the next.

A new tab must fetch and compile Streamlit's and Plotly's scripts, which costs four times as much
as loading the page again in a used one. So a tab is wiped and kept, with only its caches left.
"""

from collections import defaultdict
from operator import attrgetter
from weakref import WeakKeyDictionary

# Wiping would not undo these, so a tab on which a test calls one is closed afterwards.
_LASTING = {
    "page": "on once route route_web_socket add_init_script expose_function expose_binding "
    "add_locator_handler emulate_media set_extra_http_headers set_default_timeout close",
    "context": "on once route route_web_socket add_init_script expose_function expose_binding "
    "set_extra_http_headers set_offline set_geolocation set_default_timeout new_cdp_session close",
    "page.keyboard": "down",
    "context.clock": "install pause_at set_fixed_time set_system_time",
}
# By browser, and then by the options that they were made with.
_SPARE = WeakKeyDictionary()


class Tab:
    """One page in a browser session of its own. `prepare(tab)` is called once, while it is new."""

    def __init__(self, browser, options, prepare):
        self.context = browser.new_context(**options)
        self.page = self.context.new_page()
        self._spare = _spare(browser, options)
        self._devtools = self.context.new_cdp_session(self.page)
        self._altered = False
        prepare(self)
        for owner, methods in _LASTING.items():
            for method in methods.split():
                self._watch(attrgetter(owner)(self), method)

    @classmethod
    def take(cls, browser, options, prepare):
        spare = _spare(browser, options)
        return spare.pop() if spare else cls(browser, options, prepare)

    def give_back(self):
        if self._altered or self.context.pages != [self.page]:
            self.context.close()
            return
        self.page.evaluate("try { localStorage.clear(); sessionStorage.clear(); } catch {}")
        self.page.goto("about:blank")
        self.page.mouse.move(0, 0)
        self.page.mouse.up()
        self._devtools.send("Page.resetNavigationHistory")
        self.context.clear_cookies()
        self.context.clear_permissions()
        self._spare.append(self)

    def _watch(self, owner, method):
        call = getattr(owner, method)

        def altering(*arguments, **options):
            self._altered = True
            return call(*arguments, **options)

        setattr(owner, method, altering)


def _spare(browser, options):
    return _SPARE.setdefault(browser, defaultdict(list))[repr(sorted(options.items()))]
