"""deploy/nginx.conf, run for real on loopback with only its addresses and paths changed."""

import grp
import http.client
import os
import re
import shlex
import shutil
import socket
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
    def trust(self):
        return ssl.create_default_context(cafile=self.folder / "certificate.pem")

    @property
    def access_log(self):
        return (self.folder / "risk-dashboard.log").read_text()

    @property
    def all_logs(self):
        return "".join(log.read_text() for log in self.folder.glob("*.log"))

    def get(self, path, password=None, address="127.0.0.1", **headers):
        if password:
            pair = f"{LOGIN['username']}:{password}".encode()
            headers["Authorization"] = f"Basic {b64encode(pair).decode()}"
        host = f"{address}:{self.port}"
        connection = http.client.HTTPSConnection(host, context=self.trust, timeout=20)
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
            f"-addext subjectAltName=IP:127.0.0.1,IP:::1 -out {folder}/certificate.pem"
        )
        secret = _openssl(f"passwd -6 '{LOGIN['password']}'")
        group = _password_file(folder)
        (folder / "users").write_text(f"{LOGIN['username']}:{secret}")
        example = (ROOT / "deploy/nginx.conf").read_text()
        for theirs, ours in {
            "listen 443": f"listen 127.0.0.1:{port}",
            "listen 80": f"listen 127.0.0.1:{plain_port}",
            "listen [::]:443": f"listen [::1]:{port}" if has_ipv6() else "#",
            "listen [::]:80": f"listen [::1]:{plain_port}" if has_ipv6() else "#",
            "/etc/risk-dashboard": name,
            "/var/log/nginx": name,
        }.items():
            assert theirs in example
            example = example.replace(theirs, ours)
        ports = {"8501": str(first_port), "8502": str(second_port)}
        example = re.sub(r"\b850[12]\b", lambda found: ports[found[0]], example)
        scratch = "".join(
            f"{kind}_temp_path {folder}/{kind};"
            for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        # Like Debian's own default site, which logs whole requests.
        listens = "".join(f"listen {each}:{plain_port} default_server;" for each in loopbacks())
        default = f"server {{ {listens} access_log {folder}/default.log; return 404; }}"
        (folder / "nginx.conf").write_text(
            f"daemon off; user nobody {group}; pid {folder}/pid; events {{}} "
            f"http {{ {scratch}{default}\n{example} }}"
        )
        program = shutil.which("nginx") or "/usr/sbin/nginx"
        with listening([program, "-e", f"{folder}/main.log", "-c", f"{folder}/nginx.conf"], port):
            yield Proxy(port, plain_port, folder)


def has_ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        return False
    return True


def loopbacks():
    return ["127.0.0.1", "[::1]"] if has_ipv6() else ["127.0.0.1"]


def _password_file(folder):
    """Make it with the manual's own command. Returns the group that nginx's workers must be in."""
    manual = (ROOT / "docs/deployment.md").read_text()
    command = re.search(r"^install .* /etc/risk-dashboard/users", manual, re.MULTILINE)[0]
    group = grp.getgrgid(os.getgid()).gr_name
    command = command.replace("/etc/risk-dashboard", str(folder)).replace("www-data", group)
    subprocess.run(shlex.split(command), check=True)
    return group


def _openssl(arguments):
    command = ["openssl", *shlex.split(arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout
