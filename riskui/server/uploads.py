"""Turning an upload away before it is held, if there is no room for it.

Streamlit keeps every file of a batch until the last has come, and shows a refusal of its route
only as a status code. So the file's contents are swapped for the reason, which the page shows.
"""

import re

from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from streamlit import runtime
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager

import riskcore as rc
from riskcore import reading

# With the server's own 200 MB and one import, these fit the 2 GB of deploy/risk-dashboard@.service.
FOR_READING = 1200 * 2**20
FOR_ALL = 160 * 2**20
# A whole registry is three files.
FOR_A_SESSION = 3 * reading.MOST_BYTES + 2**20

_ROUTE = re.compile(r"/_stcore/upload_file/([^/]+)/[^/]+$")
_REFUSED = b"\x00refused\x00"
# More than the lines that a browser puts around a file.
_WRAPPING = 4096
_TOO_LARGE = f"The file is larger than {reading.MOST_BYTES >> 20} MB. {reading.SMALLER}"
_TOO_MANY = f"Files of {FOR_A_SESSION >> 20} MB in all can be taken at once. Add fewer."


def limited() -> Middleware:
    """Set the limit on reading, and give the middleware that keeps the others."""
    reading.ROOM.size = FOR_READING
    return Middleware(Admission)


def contents(data: bytes) -> bytes:
    """An upload's `data`, or the refusal that came in its place."""
    if data.startswith(_REFUSED):
        raise rc.InputError(data[len(_REFUSED) : _WRAPPING].decode(errors="replace"))
    return data


class Admission:
    """Middleware. A file counts from its first byte, by the size that its request declares."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._arriving: list[tuple[str, int]] = []

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "PUT" or not (route := _ROUTE.search(scope["path"])):
            return await self.app(scope, receive, send)
        headers = Headers(scope=scope)
        declared = "" if "transfer-encoding" in headers else headers.get("content-length", "")
        upload = route[1], int(declared) if declared.isdecimal() else reading.MOST_BYTES + _WRAPPING
        if reason := self._objection(*upload):
            unsized = [each for each in scope["headers"] if each[0] != b"content-length"]
            return await self.app({**scope, "headers": unsized}, _instead(receive, reason), send)
        self._arriving.append(upload)
        try:
            await self.app(scope, receive, send)
        finally:
            self._arriving.remove(upload)

    def _objection(self, session: str, size: int) -> str:
        others = [*self._arriving, *_held()]
        if size > reading.MOST_BYTES + _WRAPPING:
            return _TOO_LARGE
        if size + sum(taken for whose, taken in others if whose == session) > FOR_A_SESSION:
            return _TOO_MANY
        return reading.FULL if size + sum(taken for _, taken in others) > FOR_ALL else ""


def _held() -> list[tuple[str, int]]:
    """The session and size of each file that Streamlit holds."""
    manager = runtime.get_instance().uploaded_file_mgr
    assert isinstance(manager, MemoryUploadedFileManager)
    return [
        (session, len(file.data))
        for session, files in list(manager.file_storage.items())
        for file in list(files.values())
    ]


def _instead(receive: Receive, reason: str) -> Receive:
    """The same form, with its file's name, and with `reason` as that file's contents."""

    async def swapped() -> Message:
        start, more = b"", True
        while more:
            if (message := await receive())["type"] != "http.request":
                return message
            start += message.get("body", b"")[: _WRAPPING - len(start)]
            more = message.get("more_body", False)
        boundary = start.partition(b"\r\n")[0]
        head = start[: start.find(b"\r\n\r\n", max(start.find(b"filename="), 0))]
        body = b"%s\r\n\r\n%s%s\r\n%s--\r\n" % (head, _REFUSED, reason.encode(), boundary)
        return {"type": "http.request", "body": body, "more_body": False}

    return swapped
