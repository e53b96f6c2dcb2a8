"""A cable between the browser and a dashboard, both on loopback, that a test can pull out."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress


class _Wire(socketserver.BaseRequestHandler):
    def handle(self):
        cable = self.server
        with suppress(OSError), socket.create_connection(("127.0.0.1", cable.far_port)) as far:
            ends = {self.request: far, far: self.request}
            while not cable.pulled.is_set():
                for end in select.select(list(ends), [], [], 0.05)[0]:
                    if not (data := end.recv(1 << 16)):
                        return
                    if not cable.pulled.is_set():
                        ends[end].sendall(data)
        # The server sees the browser go. The browser hears nothing until the cable is back.
        while cable.pulled.is_set():
            threading.Event().wait(0.05)


@contextmanager
def cable_to(port):
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), _Wire) as cable:
        cable.daemon_threads, cable.far_port, cable.pulled = True, port, threading.Event()
        cable.url = f"http://127.0.0.1:{cable.server_address[1]}"
        threading.Thread(target=cable.serve_forever, daemon=True).start()
        try:
            yield cable
        finally:
            cable.pulled.clear()
            cable.shutdown()
