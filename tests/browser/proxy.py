"""deploy/nginx.conf, run for real on loopback with only its addresses and paths changed."""

import http.client
import shlex
import shutil
import ssl
import subprocess
import tempfile
from base64 import b64encode
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.server import ROOT, free_port, listening

LOGIN = {"username": "clinician", "password": "a test password"}


def service_options():
    """The options that the systemd unit gives the dashboard, but for the port."""
    unit = (ROOT / "deploy/risk-dashboard@.service").read_text()
    (command,) = (line for line in unit.splitlines() if line.startswith("ExecStart="))
    return [option for option in shlex.split(command)[1:] if "%i" not in option]


@dataclass
class Proxy:
    port: int
    plain_port: int
    folder: Path

    @property
    def url(self):
        return f"https://127.0.0.1:{self.port}/risk"

    @property
    def access_log(self):
        return (self.folder / "risk-dashboard.log").read_text()

    @property
    def all_logs(self):
        return "".join(log.read_text() for log in self.folder.glob("*.log"))

    def get(self, path, password=None, **headers):
        if password:
            pair = f"{LOGIN['username']}:{password}".encode()
            headers["Authorization"] = f"Basic {b64encode(pair).decode()}"
        trust = ssl.create_default_context(cafile=self.folder / "certificate.pem")
        connection = http.client.HTTPSConnection("127.0.0.1", self.port, context=trust, timeout=20)
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        connection.close()
        return response


@contextmanager
def nginx(first_port, second_port):
    with tempfile.TemporaryDirectory() as name:
        folder, port, plain_port = Path(name), free_port(), free_port()
        folder.chmod(0o755)  # nginx's workers give up root
        _openssl(
            f"req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -keyout {folder}/key.pem "
            f"-addext subjectAltName=IP:127.0.0.1 -out {folder}/certificate.pem"
        )
        secret = _openssl(f"passwd -6 '{LOGIN['password']}'")
        (folder / "users").write_text(f"{LOGIN['username']}:{secret}")
        (folder / "users").chmod(0o644)
        example = (ROOT / "deploy/nginx.conf").read_text()
        for theirs, ours in {
            "listen 443": f"listen 127.0.0.1:{port}",
            "listen 80": f"listen 127.0.0.1:{plain_port}",
            ":8501 ": f":{first_port} ",
            ":8502 ": f":{second_port} ",
            "/etc/risk-dashboard": name,
            "/var/log/nginx": name,
        }.items():
            assert theirs in example
            example = example.replace(theirs, ours)
        scratch = "".join(
            f"{kind}_temp_path {folder}/{kind};"
            for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        # Like Debian's own default site, which logs whole requests.
        default = (
            f"server {{ listen 127.0.0.1:{plain_port} default_server; "
            f"access_log {folder}/default.log; return 404; }}"
        )
        (folder / "nginx.conf").write_text(
            f"daemon off; pid {folder}/pid; events {{}} http {{ {scratch}{default}\n{example} }}"
        )
        program = shutil.which("nginx") or "/usr/sbin/nginx"
        with listening([program, "-e", f"{folder}/main.log", "-c", f"{folder}/nginx.conf"], port):
            yield Proxy(port, plain_port, folder)


def _openssl(arguments):
    command = ["openssl", *shlex.split(arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout
