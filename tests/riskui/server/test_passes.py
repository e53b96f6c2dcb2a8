import time

from starlette.responses import Response

from riskui.server import passes
from tests import loops


def ask(app, path, **headers):
    """The status, and the cookie that is set."""
    sent = []

    async def send(message):
        sent.append(message)

    raw = [(name.replace("_", "-").encode(), text.encode()) for name, text in headers.items()]
    loops.finished(app({"type": "http", "path": path, "headers": raw}, None, send))
    cookie = dict(sent[0]["headers"]).get(b"set-cookie", b"")
    return sent[0]["status"], cookie.decode().partition(";")[0]


def process():
    return passes.Passes(lambda *request: Response()(*request))


def test_a_pass_is_earned_by_the_login_and_is_good_for_a_while_at_one_process(monkeypatch):
    app = process()
    assert ask(app, "/") == (200, "")
    _, cookie = ask(app, "/", risk_signed_in="yes")
    assert ask(app, "/_risk/pass", cookie=cookie) == (204, "")
    assert ask(process(), "/_risk/pass", cookie=cookie) == (401, "")
    for forged in ("", "risk_pass=", "risk_pass=é.é", cookie.replace("=", "=9"), cookie[:-1]):
        assert ask(app, "/_risk/pass", cookie=forged) == (401, "")
    later = time.time() + passes.SECONDS
    monkeypatch.setattr(time, "time", lambda: later)
    assert ask(app, "/_risk/pass", cookie=cookie) == (401, "")
