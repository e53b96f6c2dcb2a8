"""The routes in docs/deployment.md: a folder of wheels, a git URL, and serving other machines."""

import re
import subprocess
import sys

import psutil
import pytest
from playwright.sync_api import expect

from riskui.widgets.shell import PAGES
from tests.server import ROOT, dashboard

# Stops, and reports, any attempt by the server to reach or look up another machine.
GUARD = """
import sys

def watch(event, arguments):
    if event == "socket.connect" and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in ("localhost", "0.0.0.0", "::1", None) and not str(host).startswith("127."):
        print("OUTSIDE", host, file=sys.stderr, flush=True)
        raise OSError("no network")

sys.addaudithook(watch)
print("GUARDED", file=sys.stderr, flush=True)
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A new environment, filled from a folder of wheels with pip's index turned off."""
    folder = tmp_path_factory.mktemp("offline")
    run(sys.executable, "-m", "pip", "wheel", "--wheel-dir", folder / "wheels", ROOT)
    run(sys.executable, "-m", "venv", folder / "env")
    pip = (folder / "env/bin/pip", "--isolated", "install", "--no-compile", "--no-index")
    run(*pip, "--find-links", folder / "wheels", "risk-dashboard")
    (folder / "sitecustomize.py").write_text(GUARD)
    return folder


@pytest.fixture
def start(installed):
    command = [str(installed / "env/bin/risk-dashboard")]
    # The first start compiles only the modules that it needs, and leaves them for the second.
    env = {"PYTHONPATH": str(installed), "PYTHONDONTWRITEBYTECODE": ""}
    return lambda *options: dashboard(*options, command=command, env=env)


def addresses(server):
    connections = psutil.Process(server.pid).net_connections()
    return {each.laddr.ip for each in connections if each.status == psutil.CONN_LISTEN}


def test_the_wheel_serves_every_page_to_this_machine_only_and_calls_nobody(start, visit):
    with start() as server:
        visitor = visit("?age=49&rr=4.4", base=server.url)
        expect(visitor.answer).to_contain_text("aged 49")
        for page in reversed(PAGES):
            visitor.go_to(page)
        visitor.go_to("Counselling")
        assert visitor.download(visitor.page.get_by_role("button", name="A4"))[:4] == b"%PDF"
        visitor.page.goto("about:blank")
        assert addresses(server) == {"127.0.0.1"}
        log = server.log.read_text()
    assert "GUARDED" in log
    assert not re.search("OUTSIDE|Traceback|age=|breast", log)


def test_one_option_serves_other_machines(start, visit):
    with start("--server.address=0.0.0.0") as server:
        assert addresses(server) == {"0.0.0.0"}
        # A loopback address other than the default one stands in for the machine's own.
        host = "127.0.0.2" if sys.platform == "linux" else "127.0.0.1"
        visitor = visit(base=f"http://{host}:{server.port}")
        expect(visitor.answer).to_contain_text("in 100")
        visitor.page.goto("about:blank")
        assert "OUTSIDE" not in server.log.read_text()


def test_a_git_url_installs_two_packages_and_the_command(tmp_path):
    run("git", "init", tmp_path / "repository")
    git = ("git", f"--git-dir={tmp_path}/repository/.git", f"--work-tree={ROOT}")
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "All")
    url = (tmp_path / "repository").as_uri()
    target = tmp_path / "target"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, f"git+{url}")
    names = {path.name for path in target.iterdir() if path.suffix != ".dist-info"}
    assert names == {"bin", "riskcore", "riskui"}
    command = [str(target / "bin/risk-dashboard")]
    with dashboard(command=command, env={"PYTHONPATH": str(target)}) as server:
        assert addresses(server) == {"127.0.0.1"}
    assert (target / "riskui/dashboard/pages/counselling.py").exists()
