"""Our scripts and styles, on a Streamlit page."""

from functools import lru_cache

import orjson
import streamlit as st

from riskui.server import routes

# The scripts are modules that import one another, so the browser fetches them from our route.
# A tab keeps to the release that it began with, until it can be reloaded.
_LOADER = """export default async ({ parentElement, data, setTriggerValue }) => {
  const { script, addresses, ...given } = JSON.parse(new TextDecoder().decode(data));
  const load = (name, at) => import(new URL(`${at.assets}/${name}.js`, location.href));
  const ours = (window.riskAddresses ??= addresses);
  if (JSON.stringify(ours) !== JSON.stringify(addresses)) {
    const loadOld = (name) => load(name, ours);
    window.riskUpgrade ??= load("upgrade", addresses).then((it) => it.reloadWhenIdle(loadOld));
  }
  const send = (message) => setTriggerValue("sent", message);
  (await load(script, ours)).mount(parentElement, given, send);
};"""


@lru_cache(maxsize=16)
def asset(name: str) -> str:
    return (routes.ASSETS / name).read_text(encoding="utf-8")


def style(*names: str) -> None:
    st.html(f"<style>{''.join(map(asset, names))}</style>")


def mount(script: str, key: str, **data: object) -> object:
    """Have `assets/<script>.js` draw here. Its `mount` is given the element, `data`, and a function
    that sends a message back. That runs the page again, and the message is then returned."""
    loader = st.components.v2.component("risk", js=_LOADER, isolate_styles=False)
    given = encode(data | {"script": script, "addresses": routes.addresses()})
    return loader(key=key, data=given, on_sent_change=lambda: None).get("sent")


def encode(data: object) -> bytes:
    """Given a dictionary, Streamlit would search it and encode it twice, far more slowly."""
    return orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY)
