"""Answering the browser's requests for frames. Each carries all its inputs, so none is remembered.

`assets/live.js` is the other half, and docs/architecture.md follows one drag through both.
"""

import asyncio
import logging
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

import orjson

from riskcore.common import in_order
from riskui.figures import retouch
from riskui.server import logs
from riskui.server.routes import Answer
from riskui.state import bounds, populations
from riskui.state.inputs import DROP, Edit, Inputs, without
from riskui.state.offer import Populations
from riskui.widgets import charts, components, controls, presenting, text
from riskui.widgets.frame import Frame, Page, notice

_MOST_EDITS, _MOST_INPUTS = 200, 1_000
# Beyond either of these, even a quick page is drawn in a thread.
_FEW_EDITS, _FEW_BYTES = 4, 8_000


@dataclass(frozen=True)
class _Request:
    """`have` are the versions of the parts that the browser holds, and `download` a button."""

    page: Page
    inputs: Inputs
    edits: list[Edit]
    have: frozenset[str]
    token: str
    today: date
    download: str


def answering(*pages: Page, shared: Collection[str]) -> Answer:
    """`shared` are the scenario's names, which any page's link may hold."""
    by_name = {page.name: page for page in pages}

    async def answer(message: bytes) -> bytes:
        # An empty message asks only whether the server is there.
        if not message:
            return b"{}"
        request = _read(message, by_name)
        small = len(request.edits) <= _FEW_EDITS and len(message) <= _FEW_BYTES
        if request.page.quick and small and not request.download:
            return _reply(request, shared)
        return await asyncio.to_thread(_reply, request, shared)

    return answer


def drawn(
    page: Page,
    inputs: Inputs,
    edits: Iterable[Edit],
    known: Populations,
    today: date,
    shared: Collection[str],
) -> Frame:
    """The page after these edits. Its outermost part is "page"."""
    inputs = bounds.inputs(inputs)
    present, inputs = inputs.get(presenting.NAME, ""), without(inputs, presenting.NAME)
    notices = ""
    for edit in map(bounds.edit, edits):
        if edit[:2] == (DROP, presenting.NAME):
            present = ""
        elif edit.name == DROP:
            inputs = without(inputs, *inputs.keys() & edit.value.split("\n"))
        elif bounds.outgrown(inputs, edited := page.edit(inputs, edit, known)):
            notices = notice(bounds.TOO_MUCH, kind="refusal")
        else:
            inputs = bounds.inputs(edited)
    frame = Frame(inputs, known, today)
    notices += _strangers({*shared, *page.own}, inputs)
    if problem := presenting.problem(present):
        notices += notice(problem, controls.button("Dismiss", DROP, presenting.NAME))
    frame.part("page", notices + page.draw(frame))
    for name, part in frame.parts.items():
        if isinstance(part, str):
            frame.parts[name] = text.html_in_order(part)
    if present:
        frame.inputs = {**frame.inputs, presenting.NAME: present}
    if present == "1":
        frame.parts = {
            name: part if isinstance(part, str) else retouch.projected(part)
            for name, part in frame.parts.items()
        }
    return frame


def _strangers(ours: set[str], inputs: Inputs) -> str:
    """A misspelt name would otherwise give a silently different patient."""
    if not (unknown := [name for name in inputs if name not in ours and name[:1] != "_"]):
        return ""
    said = " ".join(
        f"The link's “{name[:40]}” is no setting of this page, and was not used."
        for name in unknown[:5]
    )
    return notice(said, controls.button("Dismiss", DROP, "\n".join(unknown)))


def _read(message: bytes, pages: dict[str, Page]) -> _Request:
    try:
        sent = orjson.loads(message)
        edits = [Edit(name, value, bool(done)) for name, value, done in sent["edits"]]
        token, download = sent["token"], sent.get("download", "")
        texts = [*sent["inputs"].values(), *sent["have"], token, download]
        texts += [each for edit in edits for each in edit[:2]]
        too_many = len(edits) > _MOST_EDITS or len(sent["inputs"]) > _MOST_INPUTS
        if too_many or not all(isinstance(each, str) for each in texts):
            raise TypeError
        page, today = pages[sent["page"]], date.fromisoformat(sent["today"])
    except (AttributeError, KeyError, TypeError):
        raise ValueError("This is no request for a frame.") from None
    return _Request(page, sent["inputs"], edits, frozenset(sent["have"]), token, today, download)


def _reply(request: _Request, shared: Collection[str]) -> bytes:
    try:
        known = populations.available(request.token)
        frame = drawn(request.page, request.inputs, request.edits, known, request.today, shared)
        reply: dict[str, Any] = {"inputs": frame.inputs, "values": frame.values}
        reply["parts"] = {name: _part(frame, name, request.have) for name in frame.parts}
        if make := frame.files.get(request.download):
            reply["file"] = make().packed()
        return components.encode(reply)
    except Exception as error:
        logging.getLogger(__name__).error("%s", logs.described(error))
        return b'{"failed": true}'


def _part(frame: Frame, name: str, have: frozenset[str]) -> dict[str, object]:
    part = frame.parts[name]
    encoded = components.encode(part if isinstance(part, str) else charts.contents(part))
    version = f"{hash((name, encoded)):x}"
    if version in have:
        return {"version": version}
    if isinstance(part, str):
        return {"version": version, "html": orjson.Fragment(encoded)}
    return {"version": version, "chart": orjson.Fragment(in_order(encoded.decode()))}
