"""WebKitGTK and Firefox, as Debian packages them. Playwright drives only its own builds.

Both take WebDriver's commands: WebKit over HTTP, and Firefox over its own socket, Marionette.
"""

import http.client
import json
import shutil
import socket
import subprocess
import time
from contextlib import closing, contextmanager

from tests.server import free_port, listening

_PATIENCE = 60
CONTROL = "\ue009"

# Marionette's name for each command, and its path in a WebDriver session.
_PATHS = {"Navigate": "url", "ExecuteScript": "execute/sync", "PerformActions": "actions"}


def eventually(find, what=""):
    deadline = time.monotonic() + _PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline, f"Waited in vain for {what or find}"
        time.sleep(0.05)
    return found


class Window:
    """Its mouse and keys are real to the page, so a press counts as the user's gesture."""

    def __init__(self, send):
        self._send = send

    def open(self, url):
        self._send("Navigate", url=url)

    def value(self, expression):
        return self._send("ExecuteScript", script=f"return {expression}", args=[])

    def wait_for(self, expression):
        return eventually(lambda: self.value(expression), expression)

    def place(self, element, across=0.5):
        """A point on the `element`, which is an expression, once it is in view and holds still."""
        self.value("void (window.point = null)")
        return self.wait_for(
            f"""((element) => {{
                if (!element) return null;
                element.scrollIntoView({{block: 'center'}});
                const {{x, y, width, height}} = element.getBoundingClientRect();
                const point = [x + {across} * width, y + height / 2].map(Math.round);
                const still = String(point) === window.point;
                window.point = String(point);
                return still && element.contains(document.elementFromPoint(...point)) && point;
            }})({element})"""
        )

    def press(self, first, *later):
        """Press the mouse at the first point, and let go at the last."""
        start, *moves = ({"type": "pointerMove", "x": x, "y": y} for x, y in (first, *later))
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self._act("pointer", [start, down, *moves, up])

    def click(self, element):
        self.press(self.place(element))

    def keys(self, *chords):
        """The keys of each chord go down together: `keys(*"8.2", CONTROL + "v")`."""
        actions = []
        for chord in chords:
            actions += [{"type": "keyDown", "value": key} for key in chord]
            actions += [{"type": "keyUp", "value": key} for key in reversed(chord)]
        self._act("key", actions)

    def _act(self, device, actions):
        self._send("PerformActions", actions=[{"type": device, "id": device, "actions": actions}])


@contextmanager
def webkit(home):
    """All that it writes goes in the folder `home`."""
    port = free_port()

    def call(method, path, body=None):
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=_PATIENCE)) as driver:
            driver.request(method, path, body and json.dumps(body))
            response = driver.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    with _screen() as display:
        env = _living_in(home) | {"DISPLAY": display, "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
        with listening([_program("WebKitWebDriver"), f"--port={port}"], port, env):
            wanted = {"capabilities": {"alwaysMatch": {"acceptInsecureCerts": True}}}
            session = f"/session/{call('POST', '/session', wanted)['sessionId']}"
            try:
                yield Window(lambda name, **body: call("POST", f"{session}/{_PATHS[name]}", body))
            finally:
                call("DELETE", session)


@contextmanager
def firefox(home):
    """All that it writes goes in the folder `home`, and what it saves in Downloads there."""
    port = free_port()
    settings = {
        "marionette.port": port,
        "browser.download.folderList": 2,
        "browser.download.dir": str(home / "Downloads"),
        "pdfjs.disabled": True,
    }
    (home / "user.js").write_text(
        "".join(f"user_pref({json.dumps(each)[1:-1]});\n" for each in settings.items())
    )
    command = [_program("firefox-esr", "firefox"), "--headless", "--marionette", "--profile", home]
    with (
        listening(command, port, _living_in(home)),
        socket.create_connection(("127.0.0.1", port), _PATIENCE) as line,
        line.makefile("rb") as replies,
    ):

        def receive():
            return json.loads(replies.read(int(b"".join(iter(lambda: replies.read(1), b":")))))

        def send(name, **body):
            message = json.dumps([0, 0, f"WebDriver:{name}", body]).encode()
            line.sendall(b"%d:%s" % (len(message), message))
            *_, error, result = receive()
            assert not error, error
            return result and result.get("value")

        receive()
        send("NewSession", acceptInsecureCerts=True)
        yield Window(send)


def _program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"{names[0]} is not installed. scripts/test installs it on Debian."
    return found


def _living_in(home):
    (home / "Downloads").mkdir()
    (home / ".config").mkdir()
    (home / ".config/user-dirs.dirs").write_text('XDG_DOWNLOAD_DIR="$HOME/Downloads"\n')
    return {"HOME": str(home), "XDG_CONFIG_HOME": str(home / ".config")}


@contextmanager
def _screen():
    """WebKitGTK has no headless mode. Xvfb prints the number of its display once it is ready."""
    command = [_program("Xvfb"), "-displayfd", "1", "-screen", "0", "1366x1024x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as xvfb:
        try:
            yield f":{int(xvfb.stdout.readline())}"
        finally:
            xvfb.terminate()
