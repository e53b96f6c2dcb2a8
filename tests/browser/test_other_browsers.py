"""A consultation behind the login in WebKit, which every browser on an iPad is, and in Firefox."""

from urllib.parse import quote

import pytest
from pypdf import PdfReader

import riskcore as rc
from tests import ode
from tests.browser import engines
from tests.browser.engines import CONTROL, eventually
from tests.browser.proxy import LOGIN, nginx, service_options
from tests.server import dashboard, free_port

SETTLED = "Boolean(document.querySelector('.live[data-settled]'))"
# The server's answer comes well after the press, and the button stays in reach meanwhile.
SLOW_SERVER = """(copy) => {
    const send = WebSocket.prototype.send;
    const pressed = new Promise((done) => copy.addEventListener('click', done));
    const later = pressed.then(() => new Promise((done) => setTimeout(done, 1200)));
    WebSocket.prototype.send = function (message) { later.then(() => send.call(this, message)); };
    copy.style.setProperty('visibility', 'visible', 'important');
}"""


@pytest.fixture(scope="module")
def proxy():
    port = free_port()
    with nginx(port, free_port()) as proxy, dashboard(*service_options(), port=port):
        yield proxy


def control(kind, name):
    return f"document.querySelector('[type={kind}][name={name}]')"


def button(name):
    return f"[...document.querySelectorAll('button')].find((b) => b.textContent.includes('{name}'))"


def risk(age, rr):
    return 100 * ode.risk(rc.load("breast-female"), age, 20, rr / (1 + 0.1 * (rr - 1)))


def pasted(window):
    window.value("void document.body.append(window.box = document.createElement('textarea'))")
    window.value("box.focus()")
    window.keys(CONTROL + "v")
    text = window.wait_for("box.value")
    window.value("box.remove()")
    return text


def handout(folder):
    """Its first page, once the file is whole."""
    whole = (file for file in folder.glob("*.pdf") if file.read_bytes().rstrip().endswith(b"%%EOF"))
    return next((PdfReader(file).pages[0] for file in whole), None)


@pytest.mark.parametrize("engine", [engines.webkit, engines.firefox])
def test_sign_in_drag_copy_the_note_and_get_a_handout(proxy, engine, tmp_path):
    with engine(tmp_path) as window:
        login = f"{LOGIN['username']}:{quote(LOGIN['password'])}"
        window.open(f"{proxy.url.replace('//', f'//{login}@')}/_stcore/health")
        window.open(f"{proxy.url}/counselling?age=49&rr=4.4&prevalence=10&years=20")
        window.wait_for(SETTLED)

        slider = control("range", "age")
        window.press(*(window.place(slider, across) for across in (0.4, 0.5, 0.6)))
        window.wait_for(f"!location.search.includes('age=49') && {SETTLED}")
        age = int(window.value(f"{control('text', 'age')}.value"))
        assert age > 55
        answer = window.value("document.querySelector('.answer').innerText")
        assert f"{risk(age, 4.4):.0f} in 100" in answer

        window.click(button("Copy"))
        window.wait_for("document.querySelector('.said')?.innerText === 'Copied'")
        assert f"{risk(age, 4.4):.1f}%" in pasted(window)

        window.value(f"({SLOW_SERVER})({button('Copy')})")
        window.click(control("text", "rr"))
        window.keys(CONTROL + "a", *"8.2")
        window.click(button("Copy"))
        window.wait_for(f"{SETTLED} && document.querySelector('.said')?.innerText === 'Copied'")
        assert f"{risk(age, 8.2):.1f}%" in pasted(window)

        window.click(button("Handout"))
        saved = eventually(lambda: handout(tmp_path / "Downloads"))
        assert f"{risk(age, 8.2):.0f} in 100" in " ".join(saved.extract_text().split())
